//! From files to one syntax tree, with the maps that it extends merged in.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::diagnostic::{Report, Source, quoted, suggest};
use crate::keys::{Holds, Section};
use crate::syntax::{self, Entry, Node, NodeKind, Place};
use crate::{known_keys, limits};

const FORMAT: i128 = 1;
const ROOT: Holds = Holds::One(Section::Root);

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
    let (mut asked_at, mut nodes) = (None, 0);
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
        let root = parse(found, &mut nodes, report)?;
        let base = root
            .get("extends")
            .map(|entry| (entry.value.text().unwrap_or_default().to_owned(), entry.value.place));
        chain.push(root);
        let Some((base, place)) = base else { break };
        if base.trim().is_empty() {
            report.error(
                place,
                "`extends` names no map",
                "give one file name, or the name of a bundled map",
            );
            return None;
        }
        asked_at = Some(place);
        source = match supplied.split_off_first() {
            Some(text) => in_memory(&base, text.as_bytes()),
            None => open(folder.as_deref(), Path::new(&base)),
        };
    }
    chain.into_iter().rev().reduce(|base, extension| merged(&base, &extension, ROOT))
}

/// A message and a way to fix it.
type Failure = (String, String);

fn in_memory(name: &str, bytes: &[u8]) -> Result<Source, Failure> {
    let text = syntax::decode(bytes).map_err(|cause| unreadable(name, &cause))?;
    let doubtful = syntax::doubtful_code_page(bytes, &text);
    Ok(Source { name: name.to_owned(), path: None, text, doubtful })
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
            let bytes = syntax::read_bytes(&path).map_err(|cause| unreadable(&name, &cause))?;
            Ok(Source { path: Some(path), ..in_memory(&name, &bytes)? })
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
fn parse(source: Source, nodes: &mut usize, report: &mut Report) -> Option<Rc<Node>> {
    let file = report.sources.len() as u16;
    let (root, mistakes) = syntax::parse_counting(&source.text, file, nodes);
    if let Some(place) = source.doubtful {
        let message = "the file is not UTF-8 and was read as Windows-1252, which may be wrong here";
        report.warning(Place { file, ..place }, message, "save it as UTF-8");
    }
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
    if let Some(Entry { value: format, .. }) = root.get("format")
        && format.text().and_then(syntax::integer) != Some(FORMAT)
    {
        let message = format!("unknown format {}", quoted(format.text().unwrap_or_default()));
        report.error(
            format.place,
            message,
            "this release reads `format: 1`; a later format needs a later regforge",
        );
        return None;
    }
    let root = known_keys::mended(&root, ROOT, report);
    for (key, help) in
        [("format", "add the line `format: 1`"), ("name", "add a line such as `name: boiler`")]
    {
        if root.get(key).is_none() {
            report.error(start, format!("the map has no `{key}`"), help);
        }
    }
    (!report.is_saturated()).then_some(root)
}

/// Mappings merge key by key and `~` removes one. An entry with a `type` starts afresh, so that
/// it inherits no scale or limit by accident. Errata and assumptions add up.
fn merged(base: &Rc<Node>, extension: &Rc<Node>, holds: Holds) -> Rc<Node> {
    let afresh = matches!(holds, Holds::One(_)) && extension.get("type").is_some();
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
            // A heading with nothing under it yet must not remove all that it inherits.
            (NodeKind::Map(_) | NodeKind::List(_), NodeKind::Null) if entry.is_bare() => continue,
            (_, NodeKind::Null) if !entry.is_bare() => None,
            _ if holds == ROOT && matches!(&*entry.key, "errata" | "assumptions") => {
                let notes = [&old[at].value, &entry.value].map(|notes| match &notes.kind {
                    NodeKind::List(items) => items.clone(),
                    NodeKind::Null => Vec::new(),
                    _ => vec![Rc::clone(notes)],
                });
                Some(Rc::new(Node {
                    place: entry.value.place,
                    kind: NodeKind::List(notes.concat()),
                }))
            }
            _ => Some(merged(&old[at].value, &entry.value, holds.under(&entry.key))),
        };
        entries[at] = value.map(|value| Entry { value, ..entry.clone() });
    }
    Rc::new(Node {
        place: extension.place,
        kind: NodeKind::Map(entries.into_iter().flatten().collect()),
    })
}
