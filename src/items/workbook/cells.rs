//! A cell as a person would read it.

use calamine::{DataRef, Style};
use ssfmt::{FormatOptions, NumberFormat};

/// A number format, if the bare number would mislead without it: a time, a duration, a percentage or leading zeros.
/// Other formats only round or decorate, and a rig wants the number.
pub(super) struct Format(Option<NumberFormat>);

impl Format {
    pub(super) fn of(style: &Style) -> Self {
        let code = style.number_format.as_ref().map(|format| format.format_code.as_str());
        Self(
            code.filter(|code| code.len() < 100 && changes_the_meaning(code))
                .and_then(|code| NumberFormat::parse(code).ok()),
        )
    }
}

fn changes_the_meaning(code: &str) -> bool {
    let unquoted: String = code.to_lowercase().split('"').step_by(2).collect();
    // Brackets hold colours and locales, but also the hours of `[h]:mm`.
    let signs: String = unquoted.split(['[', ']']).step_by(2).collect();
    let is_elapsed = ["[h", "[m]", "[mm]", "[s"].iter().any(|start| unquoted.contains(start));
    let is_time = signs.contains(':') && !signs.contains(['y', 'd']);
    is_elapsed || is_time || signs.contains('%') || signs.contains("00") && !signs.contains(['#', '.'])
}

pub(super) fn text(cell: &DataRef, format: Option<&Format>) -> String {
    let formatted = |number: f64| format?.0.as_ref()?.try_format(number, &FormatOptions::default()).ok();
    match cell {
        DataRef::Int(number) => formatted(*number as f64).unwrap_or_else(|| number.to_string()),
        DataRef::Float(number) => formatted(*number).unwrap_or_else(|| without_noise(*number).to_string()),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => text.clone(),
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::Bool(truth) => truth.to_string().to_uppercase(),
        DataRef::DateTime(time) => formatted(time.as_f64()).unwrap_or_else(|| {
            // Dates are written one way, since the sheet's own way depends on its reader's country.
            let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
            let text = format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}");
            // A time of day is stored as one on the day before the calendar starts.
            text.trim_start_matches("1899-12-31 ").trim_end_matches(" 00:00:00").to_owned()
        }),
        DataRef::Error(_) | DataRef::Empty => String::new(),
    }
}

/// A sheet shows 15 digits of a fraction, so that 0.1 + 0.2 is 0.3.
fn without_noise(number: f64) -> f64 {
    if number.fract() == 0.0 { number } else { format!("{number:.14e}").parse().unwrap_or(number) }
}
