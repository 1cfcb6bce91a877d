//! Figures in words, the same on pages and in the terminal.

pub(crate) mod baseline;
pub(crate) mod values;

use crate::ranking::Aim;
use crate::wire::{Basis, EasyToHard, Job, Plan, StoppedBy};

/// So many warnings are shown to a person, and the rest are counted.
pub(crate) const MOST_WARNINGS: usize = 5;

/// 1234567 as "1,234,567".
pub(crate) fn grouped(number: impl Into<u64>) -> String {
    indicatif::HumanCount(number.into()).to_string()
}

/// "1 answer", "2 answers".
pub(crate) fn counted(count: impl Into<u64>, noun: &str) -> String {
    let count = count.into();
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}

/// "1st", "12th", "1,002nd".
pub(crate) fn ordinal(place: usize) -> String {
    let ending = match (place % 100, place % 10) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    };
    format!("{}{ending}", grouped(place as u64))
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

/// An estimated share as a percentage, with no more digits than it deserves. Only certainty reads as 100% or 0%.
pub(crate) fn about(share: f64) -> String {
    match share {
        1.0.. => "100%".to_owned(),
        0.99.. => percent((share * 1e3).floor() / 1e3),
        0.01.. => percent((share * 1e2 + 1e-9).floor() / 1e2),
        _ => "<1%".to_owned(),
    }
}

/// A share of votes, to the nearest percent.
pub(crate) fn whole_percent(share: f64) -> String {
    format!("{:.0}%", 100.0 * share)
}

/// "the best of 12" or "among the best 3 of 12".
pub(crate) fn target(top_k: u32, n: u32) -> String {
    if top_k == 1 {
        format!("the best of {}", grouped(n))
    } else {
        format!("among the best {} of {}", grouped(top_k.min(n)), grouped(n))
    }
}

/// What a job looks for: "the best 3 of 12", "2 of the best 5 of 12", "12 items in 3 bins".
pub(crate) fn wanted(aim: &Aim, n: u32) -> String {
    wanted_in(aim, n, "bins")
}

/// The same with another word for bins.
pub(crate) fn wanted_in(aim: &Aim, n: u32, bins: &str) -> String {
    match *aim {
        Aim::Picks { top_k: 1, .. } => target(1, n),
        Aim::Picks { picks, top_k } if picks == top_k => format!("the best {} of {}", grouped(picks), grouped(n)),
        Aim::Picks { picks: 1, top_k } => format!("one of the best {} of {}", grouped(top_k), grouped(n)),
        Aim::Picks { picks, top_k } => format!("{} of the best {} of {}", grouped(picks), grouped(top_k), grouped(n)),
        Aim::Bins(ref sizes) => format!("{} in {} {bins}", counted(n, "item"), sizes.len()),
        Aim::Limits(ref limits) => format!("{} in {} {bins}", counted(n, "item"), limits.len() + 1),
        Aim::Order => format!("the order of {}", counted(n, "item")),
    }
}

/// "among the best 3 of 12 with a chance of ...", never without the condition that it rests on.
pub(crate) fn claim(top_k: u32, n: u32, confidence: f64, error_rate: f64) -> String {
    format!("{}, {}", chance(top_k, n, confidence), condition(error_rate))
}

fn chance(top_k: u32, n: u32, confidence: f64) -> String {
    if confidence < 1.0 {
        format!("{} with a chance of at least {}", target(top_k, n), at_least(confidence))
    } else {
        format!("{} for certain", target(top_k, n))
    }
}

fn condition(error_rate: f64) -> String {
    format!(
        "provided that each answer is wrong at most {} of the time, independently of the others",
        percent(error_rate)
    )
}

/// What a proof will promise, and on what condition: the two halves of one sentence.
pub(crate) fn pledge(aim: &Aim, n: u32, confidence: f64, error_rate: f64) -> [String; 2] {
    let picks = if aim.picks() == 1 { "The pick".to_owned() } else { format!("All {} picks", aim.picks()) };
    [format!("{picks} will be {},", chance(aim.top_k(), n, confidence)), format!("{}.", condition(error_rate))]
}

/// What an estimate found. Where the answers show no difference, it speaks of no leader.
pub(crate) fn finding(aim: &Aim, n: u32, confidence: f64, no_difference: bool) -> String {
    if no_difference && !aim.is_trivial(n) {
        "No difference was found: the answers are as equal items would get them, so the order says little.".to_owned()
    } else {
        estimate(aim, n, confidence)
    }
}

/// What an estimate's confidence says, in one sentence.
fn estimate(aim: &Aim, n: u32, confidence: f64) -> String {
    let share = about(confidence);
    let claim = match *aim {
        Aim::Picks { picks: 1, top_k } => format!("a chance of {share} that the leader is {}", target(top_k, n)),
        Aim::Picks { picks, top_k } => {
            format!("a chance of {share} that the first {} are all {}", grouped(picks), target(top_k, n))
        }
        Aim::Bins(_) | Aim::Limits(_) => format!("{share} of the items are in their right bin"),
        Aim::Order => format!("{share} of all pairs are in the right order"),
    };
    format!("Estimated: {claim}, counting near-ties as right.")
}

/// "40 to 90", or one value where both ends read the same.
pub(crate) fn range(ends: [f64; 2], spell: impl Fn(f64) -> String) -> String {
    let [low, high] = [ends[0].min(ends[1]), ends[0].max(ends[1])].map(spell);
    if low == high { low } else { format!("{low} to {high}") }
}

/// What a plan promises or expects, in one sentence.
pub(crate) fn forecast(aim: &Aim, n: u32, error_rate: Option<f64>, plan: &Plan) -> String {
    match (plan.confidence().zip(error_rate), plan.estimated_confidence) {
        (Some((confidence, rate)), _) => pledge(aim, n, confidence, rate).join(" "),
        (None, Some(EasyToHard { easy, hard })) => format!(
            "The result will be an estimate of {}, with a confidence of about {}.",
            wanted(aim, n),
            range([easy, hard], about)
        ),
        (None, None) if plan.basis == Basis::Estimate => {
            format!("The result will be an estimate of {}.", wanted(aim, n))
        }
        (None, None) => String::new(),
    }
}

/// What a completed job promises or estimates, in one sentence.
pub(crate) fn promise(job: &Job) -> Option<String> {
    let result = job.result.as_ref()?;
    Some(match (result.basis, job.error_rate) {
        (Basis::Proof, Some(rate)) => {
            let picks = match &result.items[..] {
                [only] => format!("{} is", only.name()),
                several => format!("All {} picks are", several.len()),
            };
            format!("{picks} {}.", claim(job.top_k, job.items_left(), result.confidence, rate))
        }
        _ => finding(&job.aim(), job.items_left(), result.confidence, result.no_difference),
    })
}

/// Why a job ended, in one sentence.
pub(crate) fn reason(stopped_by: StoppedBy) -> &'static str {
    match stopped_by {
        StoppedBy::Confidence => "It ended because it was as sure as asked.",
        StoppedBy::Budget => "It ended because its comparisons were used up.",
        StoppedBy::Exhausted => "It ended because there was nothing left that was worth asking.",
        StoppedBy::Owner => "It was finished early.",
    }
}

/// The same for any job.
pub(crate) fn ending(job: &Job, stopped_by: StoppedBy) -> &'static str {
    match stopped_by {
        StoppedBy::Confidence if job.baseline.is_some() => "It ended as soon as the answers gave a proof.",
        StoppedBy::Exhausted if job.baseline.is_some() && job.cases.is_some() => "It ended because the cases ran out.",
        _ => reason(stopped_by),
    }
}

/// What a quote for a job with cases leaves out.
pub(crate) const QUOTE_WITH_CASES: &str =
    "This takes every comparison to be on a fresh case. With fewer cases than comparisons, expect a less sure result.";

/// Text from outside, with nothing in it that a terminal would act on.
pub(crate) fn printable(text: &str) -> String {
    text.chars().map(|c| if c.is_control() && c != '\n' && c != '\t' { '\u{fffd}' } else { c }).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_estimate_is_never_rounded_to_certainty() {
        assert_eq!([0.0004, 0.29, 0.958, 0.9999, 1.0].map(about), ["<1%", "29%", "95%", "99.9%", "100%"]);
    }

    #[test]
    fn a_confidence_is_never_rounded_up() {
        let shown = [0.95, 0.951_99, 0.999_96, 1.0 - 1e-12, 1f64.next_down(), 1.0].map(at_least);
        assert_eq!(shown, ["95%", "95.1%", "99.996%", "99.9999999999%", "99.9999999999%", "100%"]);
    }
}
