//! Builds the tree from the YAML parser's events. No other module knows that parser.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use saphyr_parser::{Event, Parser, ScalarStyle, ScanError, Span};

use super::{Entry, Node, NodeKind, Place};
use crate::diagnostic::{Diagnostic, quoted};
use crate::limits;

/// Parses the YAML text of file number `file`. There is no tree if the text cannot be followed.
pub fn parse(text: &str, file: u16) -> (Option<Rc<Node>>, Vec<Diagnostic>) {
    let mut builder = Builder {
        parser: Parser::new_from_str(text),
        text,
        file,
        anchors: HashMap::new(),
        nodes: 0,
        mistakes: Vec::new(),
    };
    let root = builder.document();
    let mut mistakes = builder.mistakes;
    (root.map_err(|fatal| mistakes.push(*fatal)).ok(), mistakes)
}

type Fatal<T> = Result<T, Box<Diagnostic>>;

/// A finished node, with its size and height once aliases are expanded.
#[derive(Clone)]
struct Built {
    node: Rc<Node>,
    nodes: usize,
    height: usize,
}

struct Builder<'a> {
    parser: Parser<'a, saphyr_parser::StrInput<'a>>,
    text: &'a str,
    file: u16,
    anchors: HashMap<usize, Built>,
    nodes: usize,
    mistakes: Vec<Diagnostic>,
}

impl<'a> Builder<'a> {
    fn document(&mut self) -> Fatal<Rc<Node>> {
        let mut root = None;
        loop {
            match self.next()? {
                (Event::StreamEnd, _) => {
                    let start = Place { file: self.file, line: 1, column: 0, len: 1 };
                    return Ok(root
                        .unwrap_or_else(|| Rc::new(Node { place: start, kind: NodeKind::Null })));
                }
                (
                    Event::StreamStart
                    | Event::DocumentStart(_)
                    | Event::DocumentEnd
                    | Event::Nothing,
                    _,
                ) => {}
                (event, place) => {
                    let node = self.node(event, place, 0)?.node;
                    if !matches!(node.kind, NodeKind::Null) && root.replace(node).is_some() {
                        return Err(Diagnostic::error(
                            place,
                            "the file holds a second YAML document",
                            "remove the `---` before it",
                        )
                        .into());
                    }
                }
            }
        }
    }

    fn next(&mut self) -> Fatal<(Event<'a>, Place)> {
        match self.parser.next_event() {
            Some(Ok((event, span))) => Ok((event, self.place(span))),
            Some(Err(error)) => Err(self.explain(&error).into()),
            None => Ok((Event::StreamEnd, Place::default())),
        }
    }

    fn place(&self, Span { start, end, .. }: Span) -> Place {
        let len =
            if start.line() == end.line() { end.col().saturating_sub(start.col()) } else { 1 };
        Place {
            file: self.file,
            line: start.line() as u32,
            column: start.col() as u32,
            len: len as u32,
        }
    }

    fn explain(&self, error: &ScanError) -> Diagnostic {
        let place = self.place(Span::empty(*error.marker()));
        if error.info().contains("recursion limit") {
            return too_deep(place);
        }
        // The parser often notices a line later than the mistake.
        let lines =
            (1..).zip(self.text.lines()).skip((place.line as usize).saturating_sub(2)).take(2);
        let odd = lines.filter_map(|(line, text)| {
            let column = text
                .chars()
                .take_while(|c| c.is_whitespace() || line == place.line)
                .position(|c| matches!(c, '\t' | '\u{A0}'))?;
            Some((
                Place { line, column: column as u32, ..place },
                text.chars().nth(column) == Some('\t'),
            ))
        });
        match odd.last() {
            Some((place, true)) => Diagnostic::error(
                place,
                "YAML does not allow a tab here",
                "replace tabs with spaces",
            ),
            Some((place, false)) => Diagnostic::error(
                place,
                "this is a no-break space",
                "replace it with an ordinary space",
            ),
            None => Diagnostic::error(
                place,
                format!("invalid YAML: {}", error.info()),
                "check the indentation and brackets, and put quotes around text that holds `: `, `#`, `,` or brackets, or starts with `%`, `*` or `&`",
            ),
        }
    }

    fn node(&mut self, event: Event<'a>, place: Place, depth: usize) -> Fatal<Built> {
        let before = self.nodes;
        self.count(1, depth, place)?;
        let (kind, anchor, height) = match event {
            Event::Alias(anchor) => {
                let cycle = || {
                    Diagnostic::error(
                        place,
                        "this alias is inside its own anchor",
                        "an alias can only repeat something finished",
                    )
                };
                let built = self.anchors.get(&anchor).cloned().ok_or_else(cycle)?;
                self.count(built.nodes, depth + built.height, place)?;
                return Ok(built);
            }
            Event::Scalar(text, ScalarStyle::Plain, anchor, _) if matches!(&*text, "" | "~") => {
                (NodeKind::Null, anchor, 0)
            }
            Event::Scalar(text, _, anchor, _) => (NodeKind::Scalar(text.into()), anchor, 0),
            Event::SequenceStart(anchor, _) => {
                let (items, height) = self.children(depth)?;
                (NodeKind::List(items), anchor, height)
            }
            Event::MappingStart(anchor, _) => {
                let (items, height) = self.children(depth)?;
                (NodeKind::Map(self.entries(&items)), anchor, height)
            }
            _ => {
                return Err(Diagnostic::error(
                    place,
                    "invalid YAML: a value is missing",
                    "check the brackets",
                )
                .into());
            }
        };
        let built =
            Built { node: Rc::new(Node { place, kind }), nodes: self.nodes - before, height };
        if anchor != 0 {
            self.anchors.insert(anchor, built.clone());
        }
        Ok(built)
    }

    fn count(&mut self, nodes: usize, depth: usize, place: Place) -> Fatal<()> {
        self.nodes += nodes;
        if depth > limits::YAML_DEPTH {
            return Err(too_deep(place).into());
        }
        if self.nodes > limits::YAML_NODES {
            let message = "the file expands to more than the limit of 1,000,000 YAML nodes";
            return Err(Diagnostic::error(
                place,
                message,
                "use `types` and `count` rather than aliases of aliases",
            )
            .into());
        }
        Ok(())
    }

    fn children(&mut self, depth: usize) -> Fatal<(Vec<Rc<Node>>, usize)> {
        let (mut items, mut height) = (Vec::new(), 0);
        loop {
            match self.next()? {
                (Event::SequenceEnd | Event::MappingEnd, _) => return Ok((items, height + 1)),
                (event, place) => {
                    let built = self.node(event, place, depth + 1)?;
                    height = height.max(built.height);
                    items.push(built.node);
                }
            }
        }
    }

    fn entries(&mut self, items: &[Rc<Node>]) -> Vec<Entry> {
        let mut entries: Vec<Entry> = Vec::with_capacity(items.len() / 2);
        let mut seen: HashMap<Rc<str>, Place> = HashMap::with_capacity(items.len() / 2);
        let mut merges = Vec::new();
        for [key, value] in items.as_chunks().0 {
            let NodeKind::Scalar(text) = &key.kind else {
                self.mistakes.push(Diagnostic::error(
                    key.place,
                    "a key must be plain text",
                    "put quotes around it",
                ));
                continue;
            };
            let entry = Entry {
                key: Rc::clone(text),
                place: key.place,
                key_node: Rc::clone(key),
                value: Rc::clone(value),
            };
            if &**text == "<<" {
                merges.push((entries.len(), Rc::clone(value)));
            } else if entries
                .last_mut()
                .is_some_and(|previous| self.rejoin_decimal_comma(previous, &entry))
            {
                continue;
            } else if let Some(first) = seen.insert(Rc::clone(text), key.place) {
                let mistake = Diagnostic::error(
                    key.place,
                    format!("duplicate key {}", quoted(text)),
                    "remove or rename one of the two",
                );
                self.mistakes.push(mistake.against(first, "first given here"));
            } else {
                entries.push(entry);
            }
        }
        if merges.is_empty() { entries } else { self.merge(entries, merges) }
    }

    /// Inside `{ }`, YAML reads `scale: 0,01` as `scale: 0` and a key `01`.
    fn rejoin_decimal_comma(&mut self, previous: &mut Entry, entry: &Entry) -> bool {
        let before = previous.value.place;
        let adjacent =
            before.line == entry.place.line && before.column + before.len + 1 == entry.place.column;
        let Some(whole) =
            previous.value.text().filter(|text| adjacent && super::integer(text).is_some())
        else {
            return false;
        };
        if !matches!(entry.value.kind, NodeKind::Null)
            || !entry.key.starts_with(|c: char| c.is_ascii_digit())
        {
            return false;
        }
        let (place, number) = (
            Place { len: before.len + 1 + entry.place.len, ..before },
            format!("{whole}.{}", entry.key),
        );
        let message = "inside `{ }` a comma separates entries, so it cannot be a decimal comma";
        self.mistakes.push(Diagnostic::error(place, message, format!("write {}", quoted(&number))));
        previous.value = Rc::new(Node { place, kind: NodeKind::Scalar(number.into()) });
        true
    }

    /// Applies `<<` keys. A mapping's own keys win, then those merged first.
    fn merge(&mut self, own: Vec<Entry>, merges: Vec<(usize, Rc<Node>)>) -> Vec<Entry> {
        let mut taken: HashSet<Rc<str>> = own.iter().map(|entry| Rc::clone(&entry.key)).collect();
        let mut ordered: Vec<(usize, bool, Entry)> =
            (0..).zip(own).map(|(index, entry)| (index, true, entry)).collect();
        for (index, value) in merges {
            let sources = if let NodeKind::List(items) = &value.kind {
                items.as_slice()
            } else {
                std::slice::from_ref(&value)
            };
            for source in sources {
                if !matches!(source.kind, NodeKind::Map(_)) {
                    self.mistakes.push(Diagnostic::error(
                        source.place,
                        "only a mapping can be merged",
                        "write `<<: *name`, after `&name {…}`",
                    ));
                }
                let fresh =
                    source.entries().iter().filter(|entry| taken.insert(Rc::clone(&entry.key)));
                ordered.extend(fresh.map(|entry| (index, false, entry.clone())));
            }
        }
        ordered.sort_by_key(|(index, own, _)| (*index, *own));
        ordered.into_iter().map(|(_, _, entry)| entry).collect()
    }
}

fn too_deep(place: Place) -> Diagnostic {
    Diagnostic::error(
        place,
        "the nesting is deeper than the limit of 64 levels",
        "look for brackets that are never closed",
    )
}
