//! Reading a backup, and finding every mistake that shows without the instrument.

use std::collections::HashSet;
use std::path::Path;

use regforge_codegen::__private::syntax::{self, Entry, Node, NodeKind, Place};
use regforge_codegen::__private::{Target, printable, suggest};
use regforge_dynamic::__private::{find, masks};
use regforge_dynamic::Map;

use super::{FORMAT, ancestors, parse, settings};
use crate::failure::Failure;
use crate::{capture, output};

const KEYS: [&str; 4] = ["format", "map", "extends", "values"];
const MOST_MISTAKES: usize = 100;

/// One line of a backup.
pub(crate) struct Saved<'a> {
    pub(crate) target: Target<'a>,
    pub(crate) content: Content,
    /// Its `file:line:column`.
    pub(crate) place: String,
}

pub(crate) enum Content {
    /// A value that the map must allow.
    Text(String),
    /// The bytes that the instrument held.
    Raw(Vec<u8>),
}

/// The values in a backup. Its mistakes are reported.
pub(crate) fn load<'a>(map: &'a Map, file: &Path) -> Result<Vec<Saved<'a>>, Failure> {
    let text =
        syntax::read(file).map_err(|cause| format!("cannot read {}: {cause}", file.display()))?;
    let (root, diagnostics) = syntax::parse(&text, 0);
    let mut reader = Reader { map, file, mistakes: Vec::new() };
    for diagnostic in diagnostics.iter().filter(|diagnostic| diagnostic.is_error()) {
        let (line, column) = diagnostic.position().unwrap_or((1, 1));
        let (message, help) = (diagnostic.message(), diagnostic.help());
        reader.mistakes.push(format!("{}:{line}:{column}: {message}; {help}", file.display()));
    }
    let saved = root.and_then(|root| reader.document(&root));
    for mistake in &reader.mistakes {
        output::note(&format!("error: {}", printable(mistake)));
    }
    saved.filter(|_| reader.mistakes.is_empty()).ok_or(Failure::Reported)
}

struct Reader<'a, 'f> {
    map: &'a Map,
    file: &'f Path,
    mistakes: Vec<String>,
}

impl<'a> Reader<'a, '_> {
    fn document(&mut self, root: &Node) -> Option<Vec<Saved<'a>>> {
        let format = self.required(root, "format")?;
        match format.text().and_then(syntax::integer) {
            Some(FORMAT) => {}
            Some(later) if later > FORMAT => {
                let problem = format!(
                    "this backup has format {later}, and this regforge reads format {FORMAT}; use a later regforge"
                );
                return self.mistake(format.place, &problem);
            }
            _ => return self.mistake(format.place, &format!("the format must be {FORMAT}")),
        }
        self.check_map(root)?;
        for entry in root.entries().iter().filter(|entry| !KEYS.contains(&&*entry.key)) {
            let hint = suggest(&entry.key, KEYS)
                .unwrap_or_else(|| "settings go under `values`".to_owned());
            self.mistake::<()>(entry.place, &format!("unknown key `{}`; {hint}", entry.key));
        }
        let values = self.required(root, "values")?;
        if values.entries().is_empty() {
            return self.mistake(values.place, "`values` must give paths and their values");
        }
        let known: HashSet<String> = settings(self.map.model()).iter().map(Target::path).collect();
        let mut saved = Vec::new();
        for entry in values.entries() {
            saved.extend(self.value(entry, &known));
            if self.mistakes.len() >= MOST_MISTAKES {
                break;
            }
        }
        Some(saved)
    }

    /// A backup suits its own map, and those that extend it or that it extends.
    fn check_map(&mut self, root: &Node) -> Option<()> {
        let (node, ours) = (self.required(root, "map")?, self.map.name());
        let theirs = node.text().unwrap_or_default();
        let extends_ours = match root.get("extends").map(|entry| &entry.value.kind) {
            Some(NodeKind::List(names)) => names.iter().any(|name| name.text() == Some(ours)),
            _ => false,
        };
        if theirs == ours {
            return Some(());
        }
        if extends_ours || ancestors(self.map).iter().any(|name| name == theirs) {
            output::note(&printable(&format!(
                "warning: this backup was made with the related map `{theirs}`"
            )));
            return Some(());
        }
        self.mistake(node.place, &format!("this backup is for the map `{theirs}`, not `{ours}`"))
    }

    fn value(&mut self, entry: &Entry, known: &HashSet<String>) -> Option<Saved<'a>> {
        let (path, node) = (&*entry.key, &entry.value);
        let target = match find(self.map.model(), path) {
            Ok(target) if known.contains(path) => target,
            Ok(target) if known.contains(&target.value.path) => {
                let word = &target.value.path;
                return self.mistake(
                    entry.place,
                    &format!("a backup holds the whole of `{word}`: give it as one number"),
                );
            }
            Ok(_) => {
                return self.mistake(
                    entry.place,
                    &format!("`{path}` is not a setting, so it is never restored"),
                );
            }
            Err(error) => return self.mistake(entry.place, &error.to_string()),
        };
        let place = if matches!(node.kind, NodeKind::Null) { entry.place } else { node.place };
        match content(target, node) {
            Ok(content) => Some(Saved { target, content, place: self.located(place) }),
            Err(problem) => self.mistake(place, &format!("{path}: {problem}")),
        }
    }

    fn required<'n>(&mut self, root: &'n Node, key: &str) -> Option<&'n Node> {
        let lack = || format!("there is no `{key}`, so this is not a file from `regforge backup`");
        root.get(key).map(|entry| &*entry.value).or_else(|| self.mistake(root.place, &lack()))
    }

    fn mistake<T>(&mut self, place: Place, problem: &str) -> Option<T> {
        self.mistakes.push(format!("{}: {problem}", self.located(place)));
        None
    }

    fn located(&self, place: Place) -> String {
        format!("{}:{}:{}", self.file.display(), place.line, place.column + 1)
    }
}

fn content(target: Target<'_>, node: &Node) -> Result<Content, String> {
    if let Some(text) = node.text() {
        let literal = parse(target, text)?;
        target
            .with_field(|field| field.precheck(literal.input()))
            .map_err(|refusal| regforge::Error::from(refusal).to_string())?;
        return Ok(Content::Text(text.to_owned()));
    }
    let raw =
        node.get("raw").filter(|_| node.entries().len() == 1).and_then(|raw| raw.value.text());
    let bytes = capture::hex(raw.ok_or("expected a value, or bytes such as {raw: \"0A 1B\"}")?)?;
    let cell = target.cell();
    if bytes.len() != usize::from(cell.shape.len) {
        return Err(format!("expected {} raw bytes, not {}", cell.shape.len, bytes.len()));
    }
    let spills = masks(cell).zip(&bytes).any(|((_, mask), byte)| byte & !mask != 0);
    if spills || cell.table.holds_bits() && !matches!(bytes[..], [0, 0 | 1]) {
        return Err("these bytes set bits that are not its own".to_owned());
    }
    Ok(Content::Raw(bytes))
}
