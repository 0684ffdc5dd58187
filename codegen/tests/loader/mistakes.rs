//! Each map in `mistakes/` marks what must be reported: `#~ text` at the end of a line stands for
//! one diagnostic that points at that text. The file beside it has the messages in full, and
//! `REGFORGE_BLESS=1` rewrites that.

use std::path::MAIN_SEPARATOR;
use std::{env, fs};

use regforge_codegen::Map;

use crate::{files, map_with, package, refusal};

/// The map without its marks, and the line and column that each one means.
fn unmarked(text: &str) -> (String, Vec<(usize, usize)>) {
    let (mut yaml, mut positions) = (String::new(), Vec::new());
    for (number, line) in (1..).zip(text.lines()) {
        let mut parts = line.split(" #~ ");
        let line = parts.next().unwrap();
        for mark in parts {
            let starts_word =
                |at: &usize| !line[..*at].ends_with(char::is_alphanumeric) || mark.starts_with(':');
            let at = line.match_indices(mark).map(|(at, _)| at).find(starts_word);
            positions.push((number, line[..at.expect(mark)].chars().count() + 1));
        }
        yaml += &format!("{line}\n");
    }
    (yaml, positions)
}

#[test]
fn each_mistake_is_reported_once_at_its_place() {
    let (scratch, mut failures) = (tempfile::tempdir().unwrap(), Vec::new());
    for path in files(&package().join("tests/loader/mistakes"), "yaml") {
        let (yaml, expected) = unmarked(&fs::read_to_string(&path).unwrap());
        let copy = scratch.path().join(path.file_name().unwrap());
        fs::write(&copy, yaml).unwrap();
        let diagnostics =
            Map::load(&copy).map_or_else(|mistakes| mistakes, |map| map.warnings().clone());
        let found: Vec<_> = diagnostics.iter().filter_map(|mistake| mistake.position()).collect();
        let folder = format!("{}{MAIN_SEPARATOR}", scratch.path().display());
        let (shown, stored) =
            (format!("{diagnostics}\n").replace(&folder, ""), path.with_extension("stderr"));
        if env::var_os("REGFORGE_BLESS").is_some() {
            fs::write(&stored, &shown).unwrap();
        }
        if found != expected {
            failures.push(format!("{}: expected {expected:?}, found {found:?}", path.display()));
        } else if fs::read_to_string(&stored).ok().as_ref() != Some(&shown) {
            failures.push(format!("{} differs from:\n{shown}", stored.display()));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

#[test]
fn a_file_cannot_send_escape_codes_to_the_terminal() {
    let shown =
        refusal(map_with("registers:\n  \"a\\e[2J\": {address: x, type: u16} # \u{9B}2J \u{202E}"));
    assert!(shown.contains("is not an address"), "{shown}");
    assert!(!shown.contains(['\u{1B}', '\u{9B}', '\u{202E}']), "{shown:?}");
}

#[test]
fn mistakes_past_the_hundredth_are_counted() {
    let rows: String =
        (0..130).map(|row| format!("  r{row}: {{address: {row}, type: u61}}\n")).collect();
    let shown = refusal(map_with(&format!("registers:\n{rows}")));
    assert_eq!(shown.matches("unknown type").count(), 100);
    assert!(shown.ends_with("and 30 more"), "{shown}");
}
