//! Users' words inside our messages.

use crate::limits;

/// How many candidates a suggestion is sought among.
const CANDIDATES: usize = 2000;

/// Text that is safe for a terminal: control and direction-changing characters become escapes.
pub fn printable(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{2028}' | '\u{2029}' => {
                safe.extend(character.escape_unicode())
            }
            _ if character.is_control() => safe.extend(character.escape_default()),
            _ => safe.push(character),
        }
    }
    safe
}

/// A user's word in backquotes, shortened if it is very long.
pub(crate) fn quoted(text: &str) -> String {
    let start: String = text.chars().take(2 * limits::NAME_CHARS).collect();
    format!("`{}{}`", printable(&start), if start.len() < text.len() { "…" } else { "" })
}

/// "did you mean …?", if a candidate is close to `word`.
pub fn suggest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<String> {
    let word = word.to_lowercase();
    let reach = (word.chars().count() / 3).clamp(1, 4);
    let near = |candidate: &&str| {
        word.len() <= limits::NAME_CHARS && candidate.len().abs_diff(word.len()) <= reach
    };
    let distances = candidates
        .into_iter()
        .filter(near)
        .take(CANDIDATES)
        .map(|candidate| (strsim::osa_distance(&word, &candidate.to_lowercase()), candidate));
    let (_, nearest) = distances
        .filter(|(distance, _)| *distance <= reach)
        .min_by_key(|(distance, _)| *distance)?;
    Some(format!("did you mean {}?", quoted(nearest)))
}
