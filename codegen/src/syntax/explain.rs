//! The YAML parser says where it gave up. This looks for the cause, which is often a line earlier.

use super::Place;
use crate::diagnostic::{Diagnostic, printable};

/// The mistake behind the parser's `complaint` at `place`, inside the collection at `open`.
pub(super) fn invalid(
    text: &str,
    complaint: &str,
    place: Place,
    open: Option<Place>,
) -> Diagnostic {
    if complaint.contains("recursion limit") {
        return too_deep(place);
    }
    let line =
        |number: u32| text.lines().nth((number as usize).wrapping_sub(1)).unwrap_or_default();
    for number in [place.line, place.line.saturating_sub(1)] {
        // Past the indentation, a tab is an ordinary space unless the parser says otherwise.
        let anywhere = number == place.line && complaint.contains("tab");
        let text = line(number);
        let indentation = text.len() - text.trim_start().len();
        for (column, (at, space)) in (0..).zip(text.char_indices()) {
            let after_colon = space != '\t' && text[..at].ends_with(':');
            if at >= indentation && !anywhere && !after_colon {
                continue;
            }
            let place = Place { line: number, column, ..place };
            match space {
                '\t' => {
                    return Diagnostic::error(
                        place,
                        "YAML does not allow a tab here",
                        "replace tabs with spaces",
                    );
                }
                '\u{A0}' => {
                    return Diagnostic::error(
                        place,
                        "this is a no-break space",
                        "replace it with an ordinary space",
                    );
                }
                _ => {}
            }
        }
    }
    if let Some(open) =
        open.filter(|open| open.line < place.line && is_left_open(line(open.line), open.column))
    {
        let help = "close it; text that holds ` #` or brackets needs quotes around it";
        return Diagnostic::error(open, "this bracket is never closed", help)
            .against(place, "noticed here");
    }
    let help = match line(place.line).chars().nth(place.column as usize) {
        Some(':') => "check the indentation, and put quotes around text that holds `: `".to_owned(),
        Some(sign @ ('%' | '*' | '&' | '@' | '`' | '!' | '|' | '>')) => {
            format!("text that starts with {sign} needs quotes around it")
        }
        _ => "check the indentation and brackets, and put quotes around text that holds `: `, `#`, `,` or brackets".to_owned(),
    };
    Diagnostic::error(place, format!("invalid YAML: {}", printable(complaint)), help)
}

/// Whether a bracket starts at `column`, and the line does not end as one that is meant to go on.
fn is_left_open(line: &str, column: u32) -> bool {
    let code = line.split(" #").next().unwrap_or(line).trim_end();
    matches!(line.chars().nth(column as usize), Some('{' | '[')) && !code.ends_with([',', '{', '['])
}

pub(super) fn too_deep(place: Place) -> Diagnostic {
    Diagnostic::error(
        place,
        "the nesting is deeper than the limit of 64 levels",
        "look for brackets that are never closed",
    )
}
