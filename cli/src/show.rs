//! Values as tables and as JSON.

use regforge_codegen::__private::printable;
use regforge_dynamic::{Entry, Value};
use serde_json::Value as Json;
use unicode_width::UnicodeWidthStr;

/// Rows as aligned columns.
pub(crate) fn table<const N: usize>(rows: impl IntoIterator<Item = [String; N]>) -> String {
    let rows: Vec<[String; N]> =
        rows.into_iter().map(|row| row.map(|cell| printable(&cell))).collect();
    let widths: [usize; N] =
        std::array::from_fn(|column| rows.iter().map(|row| row[column].width()).max().unwrap_or(0));
    let line = |row: &[String; N]| {
        let cells = row
            .iter()
            .zip(widths)
            .filter(|(_, width)| *width > 0)
            .map(|(cell, width)| format!("{cell}{}", " ".repeat(width + 2 - cell.width())));
        format!("{}\n", cells.collect::<String>().trim_end())
    };
    rows.iter().map(line).collect()
}

/// A value for people: with its unit, and bits by name.
pub(crate) fn text(entry: &Entry) -> String {
    match &entry.value {
        Value::Bits { fields, .. } => {
            let shown = fields.iter().filter_map(|(name, value)| match value {
                Value::Bool(true) => Some(name.clone()),
                Value::Bool(false) | Value::NotAvailable => None,
                other => Some(format!("{name}={other}")),
            });
            format!("{} {}", entry.value, shown.collect::<Vec<_>>().join(", "))
                .trim_end()
                .to_owned()
        }
        Value::Unlisted(code) => format!("{code} (not listed)"),
        Value::Text(text) if text.trim() != text || text.is_empty() => format!("\"{text}\""),
        _ => entry.to_string(),
    }
}

/// Values as a table of paths. Array items that are not in use are left out.
pub(crate) fn entries(entries: &[Entry]) -> String {
    table(
        entries
            .iter()
            .filter(|entry| entry.value != Value::Unused)
            .map(|entry| [entry.path.clone(), text(entry)]),
    )
}

/// A value for programs. Numbers keep every digit.
pub(crate) fn json(value: &Value) -> Json {
    match value {
        Value::Number(number) => number.to_string().parse().map_or(Json::Null, Json::Number),
        Value::Bool(flag) => (*flag).into(),
        Value::Unlisted(code) => (*code).into(),
        Value::Bits { fields, .. } => {
            fields.iter().map(|(name, value)| (name.clone(), json(value))).collect()
        }
        Value::NotAvailable | Value::Unused => Json::Null,
        other => other.to_string().into(),
    }
}

/// One flat object from path to value.
pub(crate) fn json_entries(entries: &[Entry]) -> Json {
    entries.iter().map(|entry| (entry.path.clone(), json(&entry.value))).collect()
}
