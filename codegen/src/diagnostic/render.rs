use annotate_snippets::{AnnotationKind, Element, Group, Level, Origin, Renderer, Snippet};

use super::{Diagnostic, Diagnostics, Source, printable};
use crate::syntax::Place;

/// A longer line is named but not shown.
const LONGEST_LINE: usize = 2000;

pub(super) fn all(diagnostics: &Diagnostics, colored: bool) -> String {
    let renderer = if colored { Renderer::styled() } else { Renderer::plain() };
    let files: Vec<File<'_>> =
        diagnostics.sources.iter().filter(|_| !diagnostics.is_empty()).map(File::new).collect();
    let mut texts: Vec<String> = diagnostics
        .iter()
        .map(|diagnostic| renderer.render(&[group(diagnostic, &files)]))
        .collect();
    if diagnostics.dropped > 0 {
        texts.push(format!("and {} more", diagnostics.dropped));
    }
    if diagnostics.cut_short {
        texts.push("the map was not checked to its end: mend these first".to_owned());
    }
    texts.join("\n\n")
}

struct File<'a> {
    name: String,
    lines: Vec<&'a str>,
}

impl<'a> File<'a> {
    fn new(source: &'a Source) -> Self {
        Self { name: printable(&source.name), lines: source.text.lines().collect() }
    }
}

fn group<'a>(diagnostic: &'a Diagnostic, files: &'a [File<'a>]) -> Group<'a> {
    let level = if diagnostic.is_error { Level::ERROR } else { Level::WARNING };
    let primary = diagnostic.place.map(|place| (place, AnnotationKind::Primary, None));
    let other = diagnostic
        .other
        .as_ref()
        .map(|(place, label)| (*place, AnnotationKind::Context, Some(&**label)));
    let marks: Vec<Mark<'_>> = primary.into_iter().chain(other).collect();
    let lines = marks.chunk_by(|(a, ..), (b, ..)| (a.file, a.line) == (b.file, b.line));
    Group::with_title(level.primary_title(&diagnostic.message))
        .elements(lines.filter_map(|marks| excerpt(files, marks)))
        .element(Level::HELP.message(&diagnostic.help))
}

/// A place to underline, how, and with what label.
type Mark<'a> = (Place, AnnotationKind, Option<&'a str>);

/// One line with its marks.
fn excerpt<'a>(files: &'a [File<'a>], marks: &[Mark<'a>]) -> Option<Element<'a>> {
    let (place, ..) = marks.first()?;
    let file = files.get(usize::from(place.file))?;
    let (number, column) = (place.line as usize, place.column as usize);
    let shown = |line: &&&str| line.len() <= LONGEST_LINE && column < line.chars().count();
    let Some(line) = file.lines.get(number.saturating_sub(1)).filter(shown) else {
        return Some(Origin::path(&file.name).line(number).char_column(column + 1).into());
    };
    // One character for each, so that the columns stay right.
    let harmless = |c: char| c == '\t' || printable(c.encode_utf8(&mut [0; 4])).starts_with(c);
    let line: String = line.chars().map(|c| if harmless(c) { c } else { '\u{FFFD}' }).collect();
    let offset =
        |column: usize| line.char_indices().nth(column).map_or(line.len(), |(offset, _)| offset);
    let annotations = marks.iter().map(|(place, kind, label)| {
        let start = place.column as usize;
        kind.span(offset(start)..offset(start + place.len.max(1) as usize)).label(*label)
    });
    let annotations: Vec<_> = annotations.collect();
    Some(Snippet::source(line).line_start(number).path(&file.name).annotations(annotations).into())
}
