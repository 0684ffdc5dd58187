//! Mistakes in a map: collecting them all, and showing them.

mod render;
mod wording;

use std::collections::HashSet;
use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

pub(crate) use wording::quoted;
pub use wording::{printable, suggest};

use crate::limits;
use crate::syntax::Place;

/// The text of one map.
#[derive(Debug)]
pub(crate) struct Source {
    pub(crate) name: String,
    pub(crate) path: Option<PathBuf>,
    pub(crate) text: String,
}

/// One mistake in a map, or one warning.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    is_error: bool,
    message: String,
    help: String,
    place: Option<Place>,
    /// The other side of a conflict.
    other: Option<(Place, String)>,
}

impl Diagnostic {
    pub(crate) fn error(place: Place, message: impl Into<String>, help: impl Into<String>) -> Self {
        Self {
            is_error: true,
            message: message.into(),
            help: help.into(),
            place: Some(place),
            other: None,
        }
    }

    pub(crate) fn against(self, other: Place, label: impl Into<String>) -> Self {
        Self { other: Some((other, label.into())).filter(|_| Some(other) != self.place), ..self }
    }

    /// False for a warning.
    pub fn is_error(&self) -> bool {
        self.is_error
    }

    /// What is wrong.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// A way to fix it.
    pub fn help(&self) -> &str {
        &self.help
    }

    /// The line and the column, both from 1. `None` if the file could not be read at all.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.place.map(|place| (place.line as usize, place.column as usize + 1))
    }

    /// The line of the other side of a conflict.
    #[doc(hidden)]
    pub fn other_line(&self) -> Option<usize> {
        self.other.as_ref().map(|(place, _)| place.line as usize)
    }
}

/// The mistakes and warnings of a map, in the order of its lines. They print like rustc's.
#[derive(Clone)]
pub struct Diagnostics {
    items: Vec<Diagnostic>,
    /// How many more there were than are kept.
    dropped: usize,
    sources: Arc<[Source]>,
}

impl Diagnostics {
    /// Each mistake and warning.
    pub fn iter(&self) -> impl Iterator<Item = &Diagnostic> {
        self.items.iter()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    /// What they print as, with a terminal's colours.
    pub fn to_colored_string(&self) -> String {
        render::all(self, true)
    }

    pub(crate) fn sources(&self) -> &[Source] {
        &self.sources
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&render::all(self, false))
    }
}

/// The same as `Display`, so that `?` in `main` and `unwrap` stay readable.
impl fmt::Debug for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Diagnostics {}

/// Collects diagnostics while a map loads.
#[derive(Default)]
pub(crate) struct Report {
    pub(crate) sources: Vec<Source>,
    items: Vec<Diagnostic>,
    /// A type is resolved at each use and an array for each item, but a mistake is told once.
    told: HashSet<(Option<Place>, Option<Place>, String)>,
    dropped: usize,
    errors: usize,
}

impl Report {
    pub(crate) fn add(&mut self, diagnostic: Diagnostic) {
        self.errors += usize::from(diagnostic.is_error);
        let other = diagnostic.other.as_ref().map(|(place, _)| *place);
        if !self.told.insert((diagnostic.place, other, diagnostic.help.clone())) {
            return;
        }
        if self.is_full() { self.dropped += 1 } else { self.items.push(diagnostic) }
    }

    pub(crate) fn error(
        &mut self,
        place: Place,
        message: impl Into<String>,
        help: impl Into<String>,
    ) {
        self.add(Diagnostic::error(place, message, help));
    }

    pub(crate) fn error_at(
        &mut self,
        place: Option<Place>,
        message: impl Into<String>,
        help: impl Into<String>,
    ) {
        self.add(Diagnostic { place, ..Diagnostic::error(Place::default(), message, help) });
    }

    pub(crate) fn warning(
        &mut self,
        place: Place,
        message: impl Into<String>,
        help: impl Into<String>,
    ) {
        self.add(Diagnostic { is_error: false, ..Diagnostic::error(place, message, help) });
    }

    /// A suggestion for a misspelt word, or `otherwise`. None is sought once none would be shown.
    pub(crate) fn suggest<'a>(
        &self,
        word: &str,
        candidates: impl IntoIterator<Item = &'a str>,
        otherwise: &str,
    ) -> String {
        (!self.is_full())
            .then(|| suggest(word, candidates))
            .flatten()
            .unwrap_or_else(|| otherwise.to_owned())
    }

    fn is_full(&self) -> bool {
        self.items.len() >= limits::SHOWN_MISTAKES
    }

    /// How many errors were raised, repeats included.
    pub(crate) fn errors(&self) -> usize {
        self.errors
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.errors > 0
    }

    pub(crate) fn finish(mut self) -> Diagnostics {
        self.items.sort_by_key(|item| item.place);
        Diagnostics { items: self.items, dropped: self.dropped, sources: self.sources.into() }
    }
}
