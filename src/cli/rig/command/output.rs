//! What a command may print. It is never guessed into a vote: it is clear, or it is a failure.

use serde::Deserialize;

use super::Verdict;
use crate::wire::Winner;

pub(super) const VERDICTS: &str = r#"just `left`, `right` or `tie`, or {"winner": "left", "note": "..."}"#;

/// A field that is unknown or repeated might say something else than `winner` does, so it is refused.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Reasoned {
    winner: String,
    note: Option<String>,
}

pub(super) fn verdict(output: &str) -> Option<Verdict> {
    let Reasoned { winner, note } = if output.starts_with('{') {
        serde_json::from_str(output).ok()?
    } else {
        Reasoned { winner: output.to_owned(), note: None }
    };
    let winner = match winner.to_ascii_lowercase().as_str() {
        "left" => Winner::Left,
        "right" => Winner::Right,
        "tie" => Winner::Tie,
        _ => return None,
    };
    Some(Verdict::new(winner, note))
}

pub(super) fn measurement(output: &str) -> Option<f64> {
    output.parse().ok().filter(|number: &f64| number.is_finite())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::wire::MAX_NOTE_CHARS;

    #[test]
    fn a_verdict_may_have_a_note_but_nothing_that_could_contradict_it() {
        assert_eq!(verdict("LEFT"), Some(Winner::Left.into()));
        assert_eq!(
            verdict(r#"{"note": "left is worse", "winner": "right"}"#),
            Some(Verdict::new(Winner::Right, Some("left is worse".into())))
        );
        let long = verdict(&format!(r#"{{"winner": "tie", "note": "{}"}}"#, "é".repeat(5000))).unwrap().note.unwrap();
        assert!(long.chars().count() == MAX_NOTE_CHARS && long.ends_with("[cut short]"));
        for unclear in [
            r#"{"winner": "left", "winner": "right"}"#,
            r#"{"winner": "left"} {"winner": "right"}"#,
            r#"{"winner": "left", "loser": "left"}"#,
            r#"{"winner": "left or right"}"#,
            r#"{"winner": "skip"}"#,
            r#"{"note": "left"}"#,
            r#"["left", "why"]"#,
            r#"I say {"winner": "left"}"#,
        ] {
            assert_eq!(verdict(unclear), None, "{unclear}");
        }
    }
}
