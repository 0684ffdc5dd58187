//! Reads a node as what its key calls for, or reports why not.

use std::ops::RangeInclusive;
use std::time::Duration;

use regforge::Decimal;

use super::Resolver;
use crate::diagnostic::{printable, quoted};
use crate::limits;
use crate::model::About;
use crate::syntax::{self, Entry, Node, NodeKind, Place};

/// What reading a scalar counts for beyond its text, so that very many short ones meet a limit too.
const SCALAR_BYTES: usize = 48;

/// A word without what people vary: `R/W` and `rw`, `Low-First` and `low_first`.
pub(super) fn squeezed(word: &str) -> String {
    word.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

impl<'a> Resolver<'a> {
    /// Reports a mistake, for a caller that then has no result.
    pub(super) fn fail<T>(
        &mut self,
        place: Place,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Option<T> {
        self.report.error(place, message, help);
        None
    }

    /// The entries of a mapping. An empty value has none.
    pub(super) fn mapping(&mut self, node: &'a Node) -> &'a [Entry] {
        if matches!(node.kind, NodeKind::Scalar(_) | NodeKind::List(_)) {
            self.report.error(
                node.place,
                "expected `key: value` entries",
                "write them inside `{ }` or on indented lines, with a space after each colon",
            );
        }
        node.entries()
    }

    /// A node that should have keys of ours, or `None` if it is something else.
    pub(super) fn keyed(&mut self, node: &'a Node) -> Option<&'a Node> {
        self.mapping(node);
        matches!(node.kind, NodeKind::Map(_) | NodeKind::Null).then_some(node)
    }

    /// The items of a list. A single item needs no brackets.
    pub(super) fn list(node: &'a Node) -> Vec<&'a Node> {
        match &node.kind {
            NodeKind::List(items) => items.iter().map(|item| &**item).collect(),
            NodeKind::Null => Vec::new(),
            _ => vec![node],
        }
    }

    /// The same, where a key with nothing after it is an item that lacks its value.
    pub(super) fn one_or_more(node: &'a Node) -> Vec<&'a Node> {
        if matches!(node.kind, NodeKind::Null) { vec![node] } else { Self::list(node) }
    }

    pub(super) fn text(&mut self, node: &'a Node) -> Option<&'a str> {
        match &node.kind {
            NodeKind::Scalar(text) => {
                self.spend(0, text.len() + SCALAR_BYTES, node.place).map(|()| &**text)
            }
            NodeKind::Null => self.fail(
                node.place,
                "a value is missing here",
                "give one, or remove the key; text that starts with `#` needs quotes around it",
            ),
            _ => self.fail(
                node.place,
                "expected a single value",
                "if this is text with `: ` or brackets in it, put quotes around it",
            ),
        }
    }

    /// Short text on one line.
    pub(super) fn name(&mut self, node: &'a Node) -> Option<&'a str> {
        let name = self.text(node)?.trim();
        self.check_name(name, node.place).map(|()| name)
    }

    fn check_name(&mut self, name: &str, place: Place) -> Option<()> {
        if name.is_empty()
            || name.chars().nth(limits::NAME_CHARS).is_some()
            || printable(name) != name
        {
            return self.fail(
                place,
                "a name must be 1 to 120 printable characters",
                "keep it short, and put the rest in `doc`",
            );
        }
        Some(())
    }

    /// The key of an entry, as one step of a path.
    pub(super) fn path_name(&mut self, entry: &'a Entry) -> Option<&'a str> {
        self.check_name(&entry.key, entry.place)?;
        if entry.key.contains(['.', '[', ']', '=', '*']) || entry.key.trim() != &*entry.key {
            let message = format!("{} cannot be part of a path", quoted(&entry.key));
            return self.fail(entry.place, message, "rename it without `.`, `[`, `]`, `=`, `*` or outer spaces; `label` can keep the manual's name");
        }
        Some(&entry.key)
    }

    pub(super) fn about(&mut self, label: Option<&'a Node>, doc: Option<&'a Node>) -> About {
        let [label, doc] = [label, doc].map(|node| {
            Some(self.text(node?)?.trim()).filter(|text| !text.is_empty()).map(Into::into)
        });
        About { label, doc }
    }

    pub(super) fn about_of(&mut self, node: &'a Node) -> About {
        self.about(child(node, "label"), child(node, "doc"))
    }

    pub(super) fn integer(&mut self, node: &'a Node, range: RangeInclusive<i128>) -> Option<i128> {
        let text = self.text(node)?;
        let help = || format!("give a whole number from {} to {}", range.start(), range.end());
        match syntax::integer(text) {
            Some(number) if range.contains(&number) => Some(number),
            Some(_) => self.fail(node.place, format!("{} is out of range", quoted(text)), help()),
            None => {
                self.fail(node.place, format!("{} is not a whole number", quoted(text)), help())
            }
        }
    }

    pub(super) fn decimal(&mut self, node: &'a Node) -> Option<Decimal> {
        let text = self.text(node)?;
        syntax::ratio(text).or_else(|| {
            let is_number = |text: &str| syntax::decimal(text).is_some();
            let (problem, help) = match text {
                _ if text
                    .split_once('/')
                    .is_some_and(|(top, bottom)| is_number(top) && is_number(bottom)) =>
                {
                    (
                        "has no exact decimal value",
                        "write it with as many decimals as you need, such as `0.016667`",
                    )
                }
                _ if text.contains(',') && is_number(&text.replace(',', "")) => (
                    "is ambiguous: the comma may separate thousands or decimals",
                    "use a point for decimals, and nothing for thousands",
                ),
                _ => (
                    "is not a number",
                    "write a number without a unit, such as `-1.5`, `0x1F` or `1/100`",
                ),
            };
            self.fail(node.place, format!("{} {problem}", quoted(text)), help)
        })
    }

    pub(super) fn boolean(&mut self, node: &'a Node) -> Option<bool> {
        let text = self.text(node)?;
        syntax::boolean(text).or_else(|| {
            self.fail(
                node.place,
                format!("{} is not true or false", quoted(text)),
                "write `true` or `false`",
            )
        })
    }

    /// A key that is false unless given.
    pub(super) fn flag(&mut self, node: Option<&'a Node>) -> bool {
        node.and_then(|node| self.boolean(node)).unwrap_or(false)
    }

    pub(super) fn duration(&mut self, node: &'a Node) -> Option<Duration> {
        let text = self.text(node)?;
        syntax::duration(text).or_else(|| {
            self.fail(
                node.place,
                format!("{} is not a time", quoted(text)),
                "write a time with its unit, such as `10ms` or `2s`",
            )
        })
    }

    /// One of a few words. Each option lists its proper spelling first, then others.
    pub(super) fn choice<T: Copy>(
        &mut self,
        node: &'a Node,
        what: &str,
        options: &[(&[&'static str], T)],
    ) -> Option<T> {
        let text = self.text(node)?;
        let word = squeezed(text);
        let found = options.iter().find(|(spellings, _)| {
            spellings.iter().any(|spelling| *spelling == text || squeezed(spelling) == word)
        });
        found.map(|(_, value)| *value).or_else(|| {
            let proper: Vec<&str> = options.iter().map(|(spellings, _)| spellings[0]).collect();
            let meant =
                self.report.nearest(text, proper.iter().copied().filter(|_| text.len() > 2));
            let help = meant.map_or_else(
                || format!("write one of `{}`", proper.join("`, `")),
                |meant| format!("did you mean `{meant}`?"),
            );
            self.report.error(node.place, format!("{} is not {what}", quoted(text)), help);
            // Going on with what was meant spares the mistakes that would follow from a guess.
            options
                .iter()
                .find(|(spellings, _)| Some(spellings[0]) == meant)
                .map(|(_, value)| *value)
        })
    }

    /// Whether an order is `low_first`.
    pub(super) fn low_first(&mut self, node: &'a Node) -> Option<bool> {
        let letters = [
            ("ABCD", "high", "high"),
            ("CDAB", "low", "high"),
            ("BADC", "high", "low"),
            ("DCBA", "low", "low"),
        ];
        let is_given =
            |order: &str| node.text().is_some_and(|text| text.eq_ignore_ascii_case(order));
        if let Some((order, words, bytes)) = letters.into_iter().find(|(order, ..)| is_given(order))
        {
            let help = format!("write `word_order: {words}_first` and `byte_order: {bytes}_first`");
            return self.fail(node.place, format!("`{order}` takes two keys"), help);
        }
        self.choice(node, "an order", &[(&["high_first"], false), (&["low_first"], true)])
    }

    /// Whether a `byte` is the low one.
    pub(super) fn low_byte(&mut self, node: &'a Node) -> Option<bool> {
        self.choice(node, "a byte of a word", &[(&["high"], false), (&["low"], true)])
    }

    /// The value of a key that must be there.
    pub(super) fn required(
        &mut self,
        node: &'a Node,
        key: &str,
        owner: Place,
        example: &str,
    ) -> Option<&'a Node> {
        child(node, key).or_else(|| {
            self.fail(owner, format!("`{key}` is missing"), format!("add `{key}: {example}`"))
        })
    }
}

/// The value of a key.
pub(super) fn child<'a>(node: &'a Node, key: &str) -> Option<&'a Node> {
    node.get(key).map(|entry| &*entry.value)
}
