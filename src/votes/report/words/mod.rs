//! The one place that words the notes and the refusals.

mod notes;
mod refusals;

use crate::items::excerpt;

pub(crate) fn quoted(text: &str) -> String {
    format!("{:?}", excerpt(text))
}

/// "a, b and c", with at most so many.
pub(crate) fn listed(all: impl IntoIterator<Item = String>, most: usize) -> String {
    let mut all: Vec<String> = all.into_iter().collect();
    let more = all.len().saturating_sub(most);
    all.truncate(most);
    match if more > 0 { Some(format!("{more} more")) } else { all.pop() } {
        Some(last) if !all.is_empty() => format!("{} and {last}", all.join(", ")),
        last => last.unwrap_or_default(),
    }
}
