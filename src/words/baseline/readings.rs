//! A check's readings in words. A difference is the candidate's reading minus the baseline's.

use super::Terms;
use crate::baseline::Claim;
use crate::measure::{Better, Tolerance};
use crate::wire::{Check, CheckOutcome};
use crate::words::percent;
use crate::words::values::{exact, signed};

/// What a pass proves of the median difference, and what a fail does: "under +5%" and "over 0".
pub(super) fn edges(terms: &Terms) -> Option<[String; 2]> {
    let measure = terms.goal.measure?;
    let tolerance = measure.tolerance?;
    let (better, worse) = match measure.better {
        Better::Higher => (("over", '+', "more"), ("under", '-', "less")),
        Better::Lower => (("under", '-', "less"), ("over", '+', "more")),
    };
    let margin = match (tolerance, &terms.unit) {
        (Tolerance::Amount(0.0) | Tolerance::Share(0.0), _) => None,
        (Tolerance::Share(share), _) => Some(percent(share)),
        (Tolerance::Amount(amount), Some(unit)) => Some(format!("{} {unit}", exact(amount))),
        (Tolerance::Amount(amount), None) => Some(exact(amount)),
    };
    let beyond_zero = |(side, ..): (&str, char, &str)| format!("{side} 0");
    let within_margin = |(side, _, further): (&str, char, &str), (_, sign, _): (&str, char, &str)| match &margin {
        Some(margin) => format!("{side} {sign}{margin}"),
        None => format!("0 or {further}"),
    };
    Some(match terms.goal.claim {
        Claim::Better => [beyond_zero(better), within_margin(worse, better)],
        Claim::NotWorse => [within_margin(better, worse), beyond_zero(worse)],
    })
}

/// `edges` are those of the goal.
pub(super) fn outcome(claim: Claim, outcome: CheckOutcome, [pass, fail]: [String; 2], names: [&str; 2]) -> String {
    let [candidate, baseline] = names;
    match (claim, outcome) {
        (Claim::Better, CheckOutcome::Pass) => format!("{candidate} is better than {baseline}."),
        (Claim::Better, CheckOutcome::Fail) => {
            format!("{candidate} is not better than {baseline} by the tolerance: the true median difference is {fail}.")
        }
        (Claim::NotWorse, CheckOutcome::Pass) => {
            format!("{candidate} is not worse than {baseline} by the tolerance: the true median difference is {pass}.")
        }
        (Claim::NotWorse, CheckOutcome::Fail) => format!("{candidate} is worse than {baseline}."),
        (_, CheckOutcome::Undecided) => {
            let question = if claim == Claim::Better { "better" } else { "worse" };
            format!("The readings are too few to say whether {candidate} is {question} than {baseline}.")
        }
    }
}

/// The median difference, as "+1.20%", and its range. That is rounded outwards, so that it stays true.
pub(crate) fn difference(check: &Check) -> [String; 2] {
    let Some(difference) = &check.difference else { return ["-", "-"].map(str::to_owned) };
    let spell = |number: f64, round: fn(f64) -> f64| {
        if difference.is_share {
            format!("{}%", signed((100.0 * number).clamp(f64::MIN, f64::MAX), round))
        } else {
            signed(number, round)
        }
    };
    let range =
        match [difference.low.map(|low| spell(low, f64::floor)), difference.high.map(|high| spell(high, f64::ceil))] {
            [Some(low), Some(high)] => format!("{low} to {high}"),
            [Some(low), None] => format!("{low} or more"),
            [None, Some(high)] => format!("{high} or less"),
            [None, None] => "any".to_owned(),
        };
    [spell(difference.median, f64::round), range]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::baseline::Goal;
    use crate::measure::Measure;

    #[test]
    fn the_edges_follow_the_claim_and_the_direction() {
        for (claim, better, tolerance, expected) in [
            (Claim::NotWorse, Better::Lower, Tolerance::Share(0.05), ["under +5%", "over 0"]),
            (Claim::NotWorse, Better::Higher, Tolerance::Amount(0.5), ["over -0.5 ms", "under 0"]),
            (Claim::Better, Better::Lower, Tolerance::Share(0.05), ["under 0", "over -5%"]),
            (Claim::NotWorse, Better::Lower, Tolerance::Amount(0.0), ["0 or less", "over 0"]),
            (Claim::Better, Better::Lower, Tolerance::Share(0.0), ["under 0", "0 or more"]),
        ] {
            let goal = Goal { claim, measure: Some(Measure::new(better).within(tolerance)), ..Goal::new(2, 0) };
            assert_eq!(edges(&Terms { goal, unit: Some("ms".to_owned()) }).unwrap(), expected);
        }
    }
}
