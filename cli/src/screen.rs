//! A table that is redrawn in place on a terminal.

use regforge_codegen::__private::printable;
use terminal_size::{Height, Width, terminal_size};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

const GUTTER: usize = 4;

/// What scrolls the screen's contents away, so that drawing does not erase them.
pub(crate) fn make_room() -> String {
    "\n".repeat(size().1)
}

/// What replaces the screen's contents with a heading and as many rows as fit.
///
/// It changes no mode of the terminal, so there is nothing to put back however the program ends.
pub(crate) fn draw(heading: &[String], table: &str) -> String {
    let (width, height) = size();
    let lines = fit(heading, &table.lines().collect::<Vec<_>>(), width, height);
    format!(
        "\x1b[H{}\x1b[J",
        lines.iter().map(|line| format!("{line}\x1b[K\n")).collect::<String>()
    )
}

/// A message as lines that fit the screen.
pub(crate) fn wrap(message: &str) -> Vec<String> {
    let (width, mut lines) = (size().0, Vec::new());
    for paragraph in message.lines().map(printable) {
        let mut line = String::new();
        for word in paragraph.split_inclusive(' ') {
            if line.width() + word.width() >= width && !line.is_empty() {
                lines.push(std::mem::take(&mut line));
            }
            line += word;
        }
        lines.push(line);
    }
    lines
}

fn size() -> (usize, usize) {
    terminal_size().map_or((80, 24), |(Width(width), Height(height))| (width.into(), height.into()))
}

/// Lines that neither wrap nor scroll. Rows go side by side if they are too many for one column.
fn fit(heading: &[String], rows: &[&str], width: usize, height: usize) -> Vec<String> {
    let (width, height) = (width.saturating_sub(1), height.saturating_sub(1));
    let room = height.saturating_sub(heading.len()).max(1);
    let pitch = rows.iter().map(|row| row.width()).max().unwrap_or(0) + GUTTER;
    let columns = ((width + GUTTER) / pitch).max(1);
    let depth = if rows.len() > room * columns { room - 1 } else { room.min(rows.len()) };
    let shown = &rows[..rows.len().min(depth * columns)];

    let mut lines = heading.to_vec();
    lines.extend((0..depth).map(|line| {
        let cells = shown[line..].iter().step_by(depth);
        cells.map(|cell| format!("{cell}{}", " ".repeat(pitch - cell.width()))).collect::<String>()
    }));
    if shown.len() < rows.len() {
        lines.push(format!(
            "… {} more: name fewer paths, or enlarge the window",
            rows.len() - shown.len()
        ));
    }
    lines.iter().take(height).map(|line| clip(line.trim_end(), width)).collect()
}

/// Cuts at a space, since the start of a number would pass for another number.
fn clip(line: &str, width: usize) -> String {
    if line.width() <= width {
        return line.to_owned();
    }
    let mut used = 0;
    let fits = |character: &char| {
        used += character.width().unwrap_or(0);
        used < width
    };
    let start: String = line.chars().take_while(fits).collect();
    format!("{}…", start.rfind(' ').map_or(start.as_str(), |space| &start[..=space]))
}

#[cfg(test)]
mod tests {
    use super::*;

    const ROWS: [&str; 5] = ["a  1", "b  2", "c  3", "d  4", "e  5"];

    #[test]
    fn rows_go_side_by_side_only_when_too_many() {
        let heading = ["title".to_owned()];
        assert_eq!(fit(&heading, &ROWS[..2], 80, 24), ["title", "a  1", "b  2"]);
        assert_eq!(fit(&heading, &ROWS, 80, 5), ["title", "a  1    d  4", "b  2    e  5", "c  3"]);
    }

    #[test]
    fn rows_that_do_not_fit_are_counted() {
        assert_eq!(fit(&[], &ROWS, 12, 4), ["a  1", "b  2", "… 3 more: …"]);
        assert_eq!(fit(&[], &ROWS, 0, 0), [""; 0]);
    }

    #[test]
    fn a_number_is_never_cut_short() {
        assert_eq!(clip("power  123456 W", 11), "power  …");
    }
}
