//! Writing a backup.

use regforge_codegen::__private::{Target, printable};
use regforge_dynamic::__private::Image;
use regforge_dynamic::{Map, Value};

use super::{FORMAT, ancestors, encode, is_configuration, objection, spelling};
use crate::show;

/// Words that some YAML readers do not take for text.
const KEYWORDS: [&str; 9] = ["null", "true", "false", "on", "off", "yes", "no", "y", "n"];

/// The file, and warnings about it. It has no date, so that like settings give like files.
pub(crate) fn to_yaml(map: &Map, settings: &[Target<'_>], image: &Image) -> (String, Vec<String>) {
    let model = map.model();
    let mut yaml = format!(
        "# Settings of: {}\n# `regforge restore` writes them back. A line that is deleted is left alone.\n\
         format: {FORMAT}\nmap: {}\n",
        comment(&model.title),
        scalar(map.name())
    );
    let ancestors: Vec<String> = ancestors(map).iter().map(|name| quoted(name)).collect();
    if !ancestors.is_empty() {
        yaml += &format!("extends: [{}]\n", ancestors.join(", "));
    }
    yaml += "values:\n";

    let mut warnings = Vec::new();
    for &target in settings {
        let objection = objection(image, target);
        let (value, remark) = match plain(image, target) {
            Some(plain) => plain,
            None => (
                format!("{{raw: \"{}\"}}", show::hex(&image.bytes(target.cell()))),
                objection.clone().unwrap_or_else(|| show::held(image, target)),
            ),
        };
        let remark = if remark.is_empty() { remark } else { format!("  # {}", comment(&remark)) };
        yaml += &format!("  {}: {value}{remark}\n", scalar(&target.path()));
        warnings.extend(
            objection.map(|cause| format!("{} is saved as raw bytes: {cause}", target.path())),
        );
    }
    let unread = model
        .values
        .iter()
        .filter(|value| is_configuration(value.whole()) && !value.definition.is_freely_readable());
    warnings.extend(
        unread.map(|value| format!("{} is not saved, since it cannot be read back", value.path)),
    );
    (yaml, warnings)
}

/// A value and a remark on it, if that value would be restored to the very same bytes.
fn plain(image: &Image, target: Target<'_>) -> Option<(String, String)> {
    let text = spelling(image, target)?;
    encode(image, target, &text).ok().filter(|bytes| *bytes == image.bytes(target.cell()))?;
    Some(match image.get(target) {
        Value::Number(_) => (text, target.value.definition.unit.clone().unwrap_or_default()),
        Value::Bool(_) => (text, String::new()),
        Value::Bits { .. } => {
            let names =
                show::held(image, target).split_once(' ').map(|(_, names)| names.to_owned());
            (text, names.unwrap_or_default())
        }
        Value::Name(_) => (scalar(&text), String::new()),
        _ => (quoted(&text), String::new()),
    })
}

fn comment(text: &str) -> String {
    printable(text).replace(is_unfit, "?")
}

/// YAML allows these in no file.
fn is_unfit(character: char) -> bool {
    matches!(character, '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}')
}

/// A name or a path, in quotes only if it needs them.
fn scalar(text: &str) -> String {
    let is_plain = text.starts_with(char::is_alphabetic)
        && text.chars().all(|character| character.is_alphanumeric() || "_.[]".contains(character))
        && !KEYWORDS.contains(&text.to_ascii_lowercase().as_str());
    if is_plain { text.to_owned() } else { quoted(text) }
}

fn quoted(text: &str) -> String {
    let escaped = text.chars().map(|character| match character {
        '"' | '\\' => format!("\\{character}"),
        _ if show::is_printable(character) && !is_unfit(character) => character.to_string(),
        ..='\u{FF}' => format!("\\x{:02X}", u32::from(character)),
        _ => format!("\\u{:04X}", u32::from(character)),
    });
    format!("\"{}\"", escaped.collect::<String>())
}
