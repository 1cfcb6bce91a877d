//! The two numbers that a job with a measure takes in place of a choice.

use maud::{Markup, html};

use crate::wire::{Measure, Values};

/// The left and the right value as they were typed, of which some cannot be read.
pub(super) struct Mistyped(pub(super) [String; 2]);

/// A decimal comma will do, unless it could also set off thousands. The unit may follow.
fn number(text: &str, measure: &Measure) -> Option<f64> {
    let text = text.trim();
    let text = measure.unit.as_deref().and_then(|unit| text.strip_suffix(unit)).unwrap_or(text).trim_end();
    let text = text.replace('−', "-");
    let may_be_thousands = |(whole, rest): (&str, &str)| rest.len() == 3 && whole.trim_start_matches('-') != "0";
    if text.split_once(',').is_some_and(may_be_thousands) {
        return None;
    }
    text.replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite())
}

pub(super) fn read([left, right]: &[String; 2], measure: &Measure) -> Option<Values> {
    Some(Values { left: number(left, measure)?, right: number(right, measure)? })
}

/// The field on one side's card.
pub(super) fn field(measure: &Measure, side: &str, mistyped: Option<&Mistyped>) -> Markup {
    let typed = mistyped.map(|mistyped| &mistyped.0[usize::from(side == "right")]);
    let is_wrong = typed.is_some_and(|typed| number(typed, measure).is_none());
    html! {
        label.field.value {
            span id={ "value-" (side) } { "Value" @if let Some(unit) = &measure.unit { " in " bdi { (unit) } } }
            // A field of type `number` drops what it does not know, and would take 3,2 for 32.
            input name={ "value_" (side) } value=[typed] required maxlength="100" autocomplete="off"
                aria-labelledby={ (side) " value-" (side) }
                aria-invalid=[is_wrong.then_some("true")]
                aria-describedby=[is_wrong.then_some("note")];
        }
    }
}

pub(super) fn complaint(measure: &Measure, mistyped: &Mistyped) -> Markup {
    html! {
        p #note.notice.bad.mistyped {
            @for typed in mistyped.0.iter().filter(|typed| number(typed, measure).is_none()) {
                @if typed.trim().is_empty() { "A value is missing. " } @else { "“" bdi { (typed) } "” cannot be read as a number. " }
            }
            "Write it like 1234.5, with no mark for thousands, or skip the pair. Nothing was saved."
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_is_read_as_people_write_it_and_never_guessed() {
        let measure: Measure = serde_json::from_str(r#"{"better": "lower", "unit": "ms"}"#).unwrap();
        for (text, value) in [(" 3.25 ", 3.25), ("3,25", 3.25), ("0,125", 0.125), ("−4 ms", -4.0), ("1e-3", 0.001)] {
            assert_eq!(number(text, &measure), Some(value), "{text}");
        }
        for text in ["", "fast", "1,234", "1,234.5", "1.234,5", "3 s", "NaN", "inf", "1e999"] {
            assert_eq!(number(text, &measure), None, "{text}");
        }
    }
}
