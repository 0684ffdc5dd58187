//! Users' text stays text, and any name becomes a distinct one.

use crate::support::{import, on_file};

fn quoted(cell: &str) -> String {
    format!("\"{}\"", cell.replace('"', "\"\""))
}

#[test]
fn descriptions_read_back_as_they_were() {
    let texts = [
        "a: b",
        "a #b",
        "x}, y: {z",
        "[1]",
        "*alias",
        "&anchor",
        "!tag",
        "~",
        "null",
        "- item",
        "? key",
        "say \"hi\"",
        "C:\\new",
        "it's",
        "| block",
        "%",
        "@",
        "007",
        "温度",
        "a, b",
    ];
    let rows = texts.iter().zip(0..).map(|(text, at)| format!("{at},v{at},u16,{}\n", quoted(text)));
    let draft = import(format!("address,name,type,description\n{}", rows.collect::<String>()), "");
    let docs = draft.map.model().values.iter().map(|value| value.definition.about.doc.as_deref());
    assert_eq!(docs.flatten().collect::<Vec<_>>(), texts);
}

#[test]
fn no_line_end_escapes_a_comment_and_no_escape_reaches_the_terminal() {
    for end in ["\n", "\r", "\u{85}", "\u{2028}", "\u{B}"] {
        let cell = quoted(&format!("x{end}  extra: {{address: 9}}\u{1B}[2J"));
        let draft = import(format!("{cell}\naddress;name;type\n0;a;u16\n1;b;{cell}\n"), "");
        assert_eq!(draft.places(), ["a holding 0 r"]);
        assert!(!draft.yaml.contains('\u{1B}') && !draft.warnings.contains('\u{1B}'));
    }
}

#[test]
fn lines_are_counted_through_cells_of_several_lines() {
    import("address,name,type,description\n0,a,u16,\"one\ntwo\"\n\n1,b,quux,\n", "")
        .has("doc: one two}")
        .leaves(5, "unknown type");
}

#[test]
fn a_stray_quote_swallows_no_row() {
    let draft = import("address\tname\ttype\n0\t\"a\tu16\n1\tb\tu16\n2\tc 2\"\tu16\n", "");
    assert_eq!(draft.places(), ["a holding 0 r", "b holding 1 r", "c_2 holding 2 r"]);
}

#[test]
fn names_are_distinct_in_rust() {
    let names =
        ["Über-Last", "ueber last", "A1", "a_1", "Total kWh", "Ток", "", "a.b[0]", "text", "u16"];
    let rows =
        names.iter().zip(0..).map(|(name, at)| format!("{at};{name};u16;0=x, 1=X, {}=0\n", at + 2));
    let draft = import(
        format!("address;name;type;values\n{}20;s;string2;\n", rows.collect::<String>()),
        "",
    );
    let paths: Vec<&str> = draft.map.model().values.iter().map(|value| &*value.path).collect();
    let expected = "ueber_last ueber_last_2 a1 a_1_2 total_kwh ток holding_6 a_b_0 text u16 s";
    assert_eq!(paths.join(" "), expected);
    draft
        .has("label: Über-Last")
        .has("{0: x, 1: {name: x_2, label: X}, 2: {name: value_0")
        .has("type: text, length: 2");
    import("address,name,type,unit\n0,a,u16,µA\n1,b,u16,uA\n", "").warns(3, "is written `µA`");
}

/// Each file has one byte of a good one replaced.
#[test]
fn a_damaged_file_gives_a_valid_draft_or_an_error() {
    let files = [include_str!("fixtures/meter.csv"), include_str!("fixtures/model.json")];
    let mut state = 1_usize;
    for round in 0..120 {
        state = state.wrapping_mul(1_103_515_245).wrapping_add(12_345) % (1 << 31);
        let mut file = files[round % 2].as_bytes().to_vec();
        let at = (state >> 8) % file.len();
        file[at] = b"\",\n09-:{\\\x01"[round / 2 % 10];
        match on_file("import", &file, "") {
            (Some(0), yaml, _) => drop(regforge_codegen::Map::parse("draft", yaml).unwrap()),
            (status, yaml, message) => assert_eq!((status, &*yaml), (Some(1), ""), "{message}"),
        }
    }
}
