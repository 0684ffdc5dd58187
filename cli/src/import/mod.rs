//! Draft maps from vendors' tables and SunSpec models.
//!
//! A reader turns its file into a [`Draft`], and [`checked_yaml`] prints that once it passes
//! `check`. Whatever a reader cannot use or has to guess, it notes in the draft.

mod address;
mod draft;
mod names;
mod render;
mod sunspec;
mod table;
mod verify;
mod yaml;

use std::path::Path;

use regforge::__private::Numbering;
use regforge::Table;

use draft::Draft;
pub(crate) use table::Column;
pub(crate) use verify::checked_yaml;

/// What the user knows and the file may not say.
#[derive(Debug)]
pub(crate) struct Options {
    pub(crate) table: Option<Table>,
    pub(crate) numbering: Option<Numbering>,
    pub(crate) name: Option<String>,
    pub(crate) columns: Vec<(Column, String)>,
    pub(crate) low_word_first: Option<bool>,
    pub(crate) unit: Option<u8>,
    pub(crate) base: Option<String>,
    pub(crate) counts: Vec<(String, u16)>,
}

/// Reads `text`, which is the content of `file`. The error is the cause, in words.
pub(crate) fn draft(file: &Path, text: &str, options: &Options) -> Result<Draft, String> {
    let is_json = text.trim_start().starts_with('{')
        || file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json"));
    let mut draft = Draft::default();
    draft.name = names::snake(&file.file_stem().unwrap_or_default().to_string_lossy());
    draft.source = file.file_name().unwrap_or_default().to_string_lossy().into_owned();
    if is_json {
        if !options.columns.is_empty() || options.low_word_first.is_some() || options.unit.is_some()
        {
            return Err("--column, --word-order and --unit are for tables, not SunSpec".to_owned());
        }
        sunspec::read(text, options, &mut draft)?;
    } else {
        if options.base.is_some() || !options.counts.is_empty() {
            return Err("--base and --count are for SunSpec models, and this is a table".to_owned());
        }
        table::read(text, options, &mut draft)?;
    }
    if let Some(name) = &options.name {
        draft.name.clone_from(name);
    }
    Ok(draft)
}
