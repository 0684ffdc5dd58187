//! From files to one syntax tree, with the maps that it extends merged in.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::diagnostic::{Report, Source, quoted, suggest};
use crate::limits;
use crate::syntax::{self, Entry, Node, NodeKind, Place};

const FORMAT: i128 = 1;

/// Where a map's text is.
pub(crate) enum Locator<'a> {
    /// A path, or the name of a bundled map.
    File(PathBuf),
    /// A name for messages, the text, and the texts of the maps that it extends.
    Memory(&'a str, &'a [u8], &'a [&'a str]),
}

pub(crate) fn tree(locator: Locator<'_>, report: &mut Report) -> Option<Rc<Node>> {
    let (mut source, mut supplied) = match locator {
        Locator::File(path) => (open(Some(Path::new("")), &path), &[][..]),
        Locator::Memory(name, bytes, extended) => (in_memory(name, bytes), extended),
    };
    let mut chain = Vec::new();
    let mut asked_at = None;
    loop {
        let found =
            source.map_err(|(message, help)| report.error_at(asked_at, message, help)).ok()?;
        let canonical =
            |source: &Source| source.path.as_ref().and_then(|path| path.canonicalize().ok());
        let repeats = found.path.is_some()
            && report.sources.iter().any(|earlier| canonical(earlier) == canonical(&found));
        if repeats || chain.len() == limits::NESTING {
            let problem = if repeats {
                "the maps extend each other in a cycle"
            } else {
                "more than 16 maps extend each other"
            };
            report.error_at(asked_at, problem, "remove this `extends`");
            return None;
        }
        let folder = found.path.as_deref().and_then(Path::parent).map(Path::to_owned);
        let root = parse(found, report)?;
        let base = root
            .get("extends")
            .map(|entry| (entry.value.text().unwrap_or_default().to_owned(), entry.value.place));
        chain.push(root);
        let Some((base, place)) = base else { break };
        asked_at = Some(place);
        source = match supplied.split_off_first() {
            Some(text) => in_memory(&base, text.as_bytes()),
            None => open(folder.as_deref(), Path::new(&base)),
        };
    }
    chain.into_iter().rev().reduce(|base, extension| merged(&base, &extension, 0))
}

/// A message and a way to fix it.
type Failure = (String, String);

fn in_memory(name: &str, bytes: &[u8]) -> Result<Source, Failure> {
    let text = syntax::decode(bytes).map_err(|cause| unreadable(name, &cause))?;
    Ok(Source { name: name.to_owned(), path: None, text })
}

fn unreadable(name: &str, cause: &str) -> Failure {
    (
        format!("cannot read {}: {cause}", quoted(name)),
        "a map is a YAML text file of at most 4 MiB".to_owned(),
    )
}

/// Opens a file in `folder`, or failing that a bundled map. A map that is no file has no folder.
fn open(folder: Option<&Path>, name: &Path) -> Result<Source, Failure> {
    let written = name.to_string_lossy();
    let bundled_name = if folder.is_none() { written.trim_end_matches(".yaml") } else { &written };
    let path = folder.map(|folder| folder.join(name));
    match (path, regforge_maps::get(bundled_name)) {
        (Some(path), bundled) if path.is_file() || bundled.is_none() && path.exists() => {
            let name = path.display().to_string();
            let text = syntax::read(&path).map_err(|cause| unreadable(&name, &cause))?;
            Ok(Source { name, path: Some(path), text })
        }
        (_, Some(text)) => in_memory(&format!("{bundled_name}.yaml"), text.as_bytes()),
        (_, None) => Err((
            format!("there is no file or bundled map {}", quoted(&written)),
            suggest(&written, regforge_maps::NAMES.iter().copied()).unwrap_or_else(|| {
                format!("the bundled maps are {}", regforge_maps::NAMES.join(", "))
            }),
        )),
    }
}

/// Parses one file, and makes sure that it is a map in a format that this release knows.
fn parse(source: Source, report: &mut Report) -> Option<Rc<Node>> {
    let file = report.sources.len() as u16;
    let (root, mistakes) = syntax::parse(&source.text, file);
    report.sources.push(source);
    mistakes.into_iter().for_each(|mistake| report.add(mistake));
    let root = root?;
    let start = Place { len: 1, ..root.place };
    if !matches!(root.kind, NodeKind::Map(_)) {
        report.error(
            start,
            "this is not a register map",
            "a map starts with `format: 1`, `name:` and `registers:`",
        );
        return None;
    }
    if root.get("name").is_none() {
        report.error(start, "the map has no `name`", "add a line such as `name: boiler`");
    }
    match root.get("format").map(|entry| &entry.value) {
        None => report.error(start, "the map has no `format`", "add the line `format: 1`"),
        Some(format) if format.text().and_then(syntax::integer) != Some(FORMAT) => {
            let message = format!("unknown `format` {}", quoted(format.text().unwrap_or_default()));
            report.error(
                format.place,
                message,
                "this release reads `format: 1`; a later format needs a later regforge",
            );
            return None;
        }
        Some(_) => {}
    }
    Some(root)
}

/// Mappings merge key by key and `~` removes one. An entry with a `type` starts afresh, so that
/// it inherits no scale or limit by accident. Errata and assumptions add up.
fn merged(base: &Rc<Node>, extension: &Rc<Node>, depth: usize) -> Rc<Node> {
    let afresh = extension.get("type").is_some_and(|entry| entry.value.text().is_some());
    let (NodeKind::Map(old), NodeKind::Map(new), false) = (&base.kind, &extension.kind, afresh)
    else {
        return Rc::clone(extension);
    };
    let mut entries: Vec<Option<Entry>> = old.iter().cloned().map(Some).collect();
    let index: HashMap<&str, usize> =
        old.iter().enumerate().map(|(index, entry)| (&*entry.key, index)).collect();
    for entry in new {
        let Some(&at) = index.get(&*entry.key) else {
            entries.push(Some(entry.clone()));
            continue;
        };
        let value = match (&old[at].value.kind, &entry.value.kind) {
            (_, NodeKind::Null) => None,
            (NodeKind::List(first), NodeKind::List(second)) if depth == 0 => Some(Rc::new(Node {
                place: entry.value.place,
                kind: NodeKind::List([first.clone(), second.clone()].concat()),
            })),
            _ => Some(merged(&old[at].value, &entry.value, depth + 1)),
        };
        entries[at] = value.map(|value| Entry { value, ..entry.clone() });
    }
    Rc::new(Node {
        place: extension.place,
        kind: NodeKind::Map(entries.into_iter().flatten().collect()),
    })
}
