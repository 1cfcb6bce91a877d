//! Figures in words, the same on pages and in the terminal.

use crate::wire::{Job, Plan};

/// 1234567 as "1,234,567".
pub(crate) fn grouped(number: impl Into<u64>) -> String {
    indicatif::HumanCount(number.into()).to_string()
}

/// "1 answer", "2 answers".
pub(crate) fn counted(count: impl Into<u64>, noun: &str) -> String {
    let count = count.into();
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}

/// A share that was declared or measured, as a percentage.
pub(crate) fn percent(share: f64) -> String {
    format!("{}%", (share * 1e12).round() / 1e10)
}

/// A confidence as a percentage. It is rounded down, with enough digits that only certainty reads as 100%.
pub(crate) fn at_least(confidence: f64) -> String {
    let scale = 10f64.powf((1.0 - (1.0 - confidence).log10().floor()).clamp(3.0, 12.0));
    let floor = (confidence * scale * (1.0 + 1e-15)).floor();
    percent(if confidence < 1.0 { floor.min(scale - 1.0) } else { floor } / scale)
}

/// "the best of 12" or "among the best 3 of 12".
pub(crate) fn target(top_k: u32, n: u32) -> String {
    if top_k == 1 {
        format!("the best of {}", grouped(n))
    } else {
        format!("among the best {} of {}", grouped(top_k.min(n)), grouped(n))
    }
}

/// "among the best 3 of 12 with a chance of ...", never without the condition that it rests on.
pub(crate) fn claim(top_k: u32, n: u32, confidence: f64, error_rate: f64) -> String {
    let (target, rate) = (target(top_k, n), percent(error_rate));
    let chance = if confidence < 1.0 {
        format!("with a chance of at least {}", at_least(confidence))
    } else {
        "for certain".to_owned()
    };
    format!(
        "{target} {chance}, provided that each answer is wrong at most {rate} of the time, independently of the others"
    )
}

/// What a plan promises, in one sentence.
pub(crate) fn forecast(top_k: u32, n: u32, error_rate: f64, plan: &Plan) -> String {
    format!("The pick will be {}.", claim(top_k, n, plan.confidence(), error_rate))
}

/// What a completed job promises, in one sentence.
pub(crate) fn promise(job: &Job) -> Option<String> {
    let result = job.result.as_ref()?;
    let withdrawn = result.corrections.iter().filter(|correction| correction.item.is_some()).count() as u32;
    Some(format!(
        "{} is {}.",
        result.item.name(),
        claim(job.top_k, job.n - withdrawn, result.confidence, job.error_rate)
    ))
}

/// Text from outside, with nothing in it that a terminal would act on.
pub(crate) fn printable(text: &str) -> String {
    text.chars().map(|c| if c.is_control() && c != '\n' && c != '\t' { '\u{fffd}' } else { c }).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_confidence_is_never_rounded_up() {
        let shown = [0.95, 0.951_99, 0.999_96, 1.0 - 1e-12, 1f64.next_down(), 1.0].map(at_least);
        assert_eq!(shown, ["95%", "95.1%", "99.996%", "99.9999999999%", "99.9999999999%", "100%"]);
    }
}
