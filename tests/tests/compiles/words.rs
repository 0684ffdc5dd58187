//! Text that is awkward in Rust or in rustdoc.

#[rustfmt::skip]
pub const NAMES: &[&str] = &[
    "type", "self", "Self", "super", "crate", "gen", "async", "fn", "true", "3phase", "0/20mA", "15", "1,5", "température",
    "cos φ", "温度", "Überlast", "Unknown", "unlisted", "Unlisted", "unlisted code", "Option", "Some", "None", "Ok", "Err",
    "Result", "Default", "Debug", "Clone", "Copy", "Into", "Sized", "Box", "String", "map", "MAP", "Map", "handles", "unit",
    "command", "reply", "rf", "rt", "core", "std", "serde", "regforge", "Device", "Selection", "Reading", "Value", "value",
    "fields", "load", "inputs", "put", "source", "visit", "bits", "word", "code", "from_bits", "to_bits", "default", "clone",
    "new", "len", "is_empty", "__unnamed", "__word", "_", "_x", "x_", "a__b", "?", "A-", "-", "%", "on", "no", "u8", "bool",
    "str", "f", "D", "S", "T", "H", "FORMAT_0", "format 0", "foo", "\"quoted\"", "it's", "back\\slash", "{0}", "#hash", "a|b",
    "<b>", "r#type", "zero\u{200B}width", "e\u{301}",
];

#[rustfmt::skip]
pub const UNITS: &[&str] = &[
    "V", "mW", "MW", "°C", "%", "‰", "m³/h", "Ω", "kΩ", "µs", "1/min", "in", "\"", "'", "Self", "str", "u8", "rf", "core",
    "Option", "f", "$", "kg·m²", "°", "mm H2O", "_", "[V]", "*/", "度",
];

#[rustfmt::skip]
pub const DOCS: &[&str] = &[
    "Plain words.", "\"double\" and 'single' quotes", "ends a comment */ and starts /* one", "[link] and [other](target) and [a][b]",
    "```\npanic!()\n```", "~~~\nfence\n~~~", "    indented();\n\n\ttabbed", "<script>alert(1)</script> Vec<u8>", "`unclosed",
    "# Heading", "- item\ncontinued", "1. item", "> quote", "| a | b |\n|---|---|", "http://example.com/a_b", "back\\slash\\",
    "[^note]", "{braces} {0}", "right \u{202E} to left", "bell \u{7} and nul \u{0}", "CamelCase snake_case a::b()", "type", "Self_",
    "\u{200B}", "---", "!", "/", "TODO: &amp; &#0;", "'", "a, b",
];
