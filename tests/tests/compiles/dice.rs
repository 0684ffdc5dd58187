//! Seeded choices, and the YAML that they are written in.

use crate::words::{DOCS, NAMES};

pub struct Dice(pub fastrand::Rng);

impl Dice {
    pub fn one_in(&mut self, odds: u32) -> bool {
        self.0.u32(..odds) == 0
    }

    pub fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.0.usize(..options.len())].clone()
    }

    /// A quoted name, awkward more often than not.
    pub fn name(&mut self) -> String {
        if self.one_in(4) { format!("plain{}", self.0.u8(..)) } else { quoted(self.pick(NAMES)) }
    }

    /// One of `options` now and then.
    pub fn sometimes(&mut self, odds: u32, options: &[&str]) -> Option<String> {
        self.one_in(odds).then(|| self.pick(options).to_owned())
    }

    /// A `doc` and a `label`, or either, or neither.
    pub fn about(&mut self) -> Vec<String> {
        let labels = self.pick(&[DOCS, NAMES]);
        let doc = self.one_in(2).then(|| format!("doc: {}", quoted(self.pick(DOCS))));
        let label = self.one_in(2).then(|| format!("label: {}", quoted(self.pick(labels))));
        doc.into_iter().chain(label).collect()
    }
}

pub fn quoted(text: &str) -> String {
    let escaped = text.chars().map(|character| match character {
        '"' | '\\' | ..' ' | '\u{7F}'.. => format!("\\u{:04X}", u32::from(character)),
        _ => character.to_string(),
    });
    format!("\"{}\"", escaped.collect::<String>())
}

pub fn mapping(entries: impl IntoIterator<Item = String>) -> String {
    format!("{{{}}}", entries.into_iter().collect::<Vec<_>>().join(", "))
}
