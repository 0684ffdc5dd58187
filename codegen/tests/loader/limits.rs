//! Small files that ask for a great deal are refused. Without the limits, these would not end.

use std::time::Instant;

use crate::{map_with, refusal};

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|index| line(index) + "\n").collect()
}

fn list(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(", ")
}

/// So many levels of types, each with eight members of the one before, and a use of the last.
fn pyramid(levels: usize, bottom: &str) -> String {
    let level = |level| {
        let members = list(8, |member| format!("m{member}: {{offset: 0, type: t{level}}}"));
        format!("  t{}: {{registers: {{{members}}}}}", level + 1)
    };
    format!(
        "types:\n  t0: {bottom}\n{}registers: {{a: {{address: 0, type: t{levels}}}}}",
        lines(levels, level)
    )
}

/// `--nocapture` shows how long each takes.
fn refuses(name: &str, yaml: &str, cause: &str) {
    let (yaml, start) = (map_with(yaml), Instant::now());
    let shown = refusal(&yaml);
    println!("{name}: {} kB in {:.2?}", yaml.len() / 1000, start.elapsed());
    assert!(shown.contains(cause), "{name}: {shown}");
    assert!(shown.len() < 1 << 20, "{name}: {} bytes of messages", shown.len());
}

#[test]
fn deep_or_large_yaml() {
    refuses("brackets", &format!("doc: {}", "[".repeat(900_000)), "limit of 64 levels");
    refuses("braces", &format!("doc: {}", "{a: ".repeat(200_000)), "limit of 64 levels");
    refuses("dashes", &format!("doc:\n{}", "- ".repeat(450_000)), "limit of 64 levels");
    refuses("size", &"# padding\n".repeat(420_000), "limit of 4 MiB");
    let wide =
        lines(30, |level| format!("- &a{} [{}]", level + 1, list(9, |_| format!("*a{level}"))));
    refuses("wide aliases", &format!("doc:\n- &a0 x\n{wide}"), "1,000,000 YAML nodes");
    let long = "x".repeat(500_000);
    refuses(
        "long aliases",
        &format!("doc: &a {long}\nerrata: [{}]", "{*a : 1},".repeat(5000)),
        "1,000,000 YAML nodes",
    );
    refuses(
        "commas",
        &format!("doc:\n- [{}]", ":,".repeat(600_000)),
        "commas, colons and brackets",
    );
    let deep = lines(100, |level| format!("- &a{} [*a{level}]", level + 1));
    refuses("deep aliases", &format!("doc:\n- &a0 x\n{deep}"), "limit of 64 levels");
    let merged = lines(60, |level| format!("- &a{} {{<<: [*a{level}, *a{level}]}}", level + 1));
    refuses("merge keys", &format!("doc:\n- &a0 {{x: y}}\n{merged}"), "1,000,000 YAML nodes");
}

#[test]
fn expansion() {
    let past = "expands past the limit";
    refuses("count", "registers: {a: {address: 0, type: u16, count: 4000000000}}", "out of range");
    refuses("types", &pyramid(12, "{type: u16}"), past);
    refuses(
        "descriptions",
        &pyramid(5, &format!("{{type: u16, doc: {}}}", "x".repeat(100_000))),
        past,
    );
    refuses(
        "enums",
        &pyramid(
            5,
            &format!("{{type: u16, enum: {{{}}}}}", list(5000, |code| format!("{code}: c{code}"))),
        ),
        past,
    );
    let views = |keys: &'static str| {
        lines(2000, move |row| format!("  r{row}: {{address: 0, overlaps: true, {keys}}}"))
    };
    refuses("arrays", &format!("registers:\n{}", views("type: u16, count: 65536")), past);
    refuses(
        "texts",
        &format!("registers:\n{}", views("type: text, length: 4096, count: 32")),
        past,
    );
    let uses = lines(5000, |row| format!("  r{row}: {{address: {row}, type: t}}"));
    let code = format!("{{type: u16, enum: {{? {} : off}}}}", "0".repeat(200_000));
    refuses("long codes", &format!("types: {{t: {code}}}\nregisters:\n{uses}"), past);
    let group = format!(
        "{{registers: {{a: {{offset: 0, type: u16}}}}, rules: [{}]}}",
        "{},".repeat(30_000)
    );
    refuses("rules in a type", &format!("types: {{t: {group}}}\nregisters:\n{uses}"), past);
    let chain = lines(5000, |level| format!("  t{level}: {{type: t{}}}", level + 1));
    refuses("type chain", &format!("types:\n{chain}"), "more than 16 types");
    let rule = format!("rules: [{{increasing: [{}]}}]", list(5000, |_| "a, b".to_owned()));
    let members = "registers: {a: {offset: 0, type: u16}, b: {offset: 1, type: u16}}";
    refuses(
        "rules",
        &format!("registers: {{g: {{address: 0, count: 20000, {members}, {rule}}}}}"),
        past,
    );
}

#[test]
fn very_many_mistakes() {
    let stopped = "not checked to its end";
    refuses("in a type", &pyramid(5, "{type: u16, scale: 0}"), stopped);
    refuses("keys", &lines(50_000, |row| format!("key{row}: 1")), stopped);
    refuses("duplicates", &"doc: 1\n".repeat(50_000), stopped);
    let long = "x".repeat(110);
    let types = lines(3000, |row| format!("  {long}{row}: {{type: u16}}"));
    let rows = lines(3000, |row| format!("  r{row}: {{address: {row}, type: {long}y{row}}}"));
    refuses("suggestions", &format!("types:\n{types}registers:\n{rows}"), stopped);
    refuses(
        "references",
        "registers: {a: {address: 0, type: u16, count: 65536, decimals: nowhere}}",
        "no register `nowhere`",
    );
    let same = lines(3, |row| format!("  r{row}: {{address: 0, type: u16, count: 60000}}"));
    refuses("overlaps", &format!("registers:\n{same}"), "overlaps");
}
