//! Checks against a baseline in words. Names come ready for where they are shown.

mod readings;

pub(crate) use readings::difference;

use super::values::heading;
use super::{at_least, counted, grouped, percent, whole_percent};
use crate::baseline::{Claim, Goal};
use crate::measure::Tolerance;
use crate::wire::{Check, CheckOutcome, Limit, TooFew};

/// A goal, with the unit of its readings.
pub(crate) struct Terms {
    pub(crate) goal: Goal,
    pub(crate) unit: Option<String>,
}

impl From<&Goal> for Terms {
    fn from(&goal: &Goal) -> Self {
        Self { goal, unit: None }
    }
}

/// What one outcome says, in one sentence.
pub(crate) fn outcome(terms: &Terms, outcome: CheckOutcome, candidate: &str, baseline: &str) -> String {
    let goal = &terms.goal;
    if let Some(edges) = readings::edges(terms) {
        return readings::outcome(goal.claim, outcome, edges, [candidate, baseline]);
    }
    let [low, high] = goal.edges().map(percent);
    match (goal.claim, outcome) {
        (Claim::Better, CheckOutcome::Pass) => format!("{candidate} is better than {baseline}."),
        (Claim::Better, CheckOutcome::Fail) => {
            format!("{candidate} is not better than {baseline} by the margin: its true win rate is under {high}.")
        }
        (Claim::Better, CheckOutcome::Undecided) => {
            format!("The votes are too few to say whether {candidate} is better than {baseline}.")
        }
        (Claim::NotWorse, CheckOutcome::Pass) => {
            format!("{candidate} is not worse than {baseline} by the margin: its true win rate is over {low}.")
        }
        (Claim::NotWorse, CheckOutcome::Fail) => format!("{candidate} is worse than {baseline}."),
        (Claim::NotWorse, CheckOutcome::Undecided) => {
            format!("The votes are too few to say whether {candidate} is worse than {baseline}.")
        }
    }
}

/// The outcomes of all candidates, in one sentence.
pub(crate) fn verdict(
    terms: impl Into<Terms>,
    checks: &[Check],
    baseline: &str,
    name: impl Fn(&Check) -> String,
) -> String {
    if let [only] = checks {
        return outcome(&terms.into(), only.outcome, &name(only), baseline);
    }
    let count = |wanted: CheckOutcome| checks.iter().filter(|check| check.outcome == wanted).count();
    let undecided = match count(CheckOutcome::Undecided) {
        0 => String::new(),
        1 => "; 1 is undecided".to_owned(),
        several => format!("; {several} are undecided"),
    };
    format!(
        "Of {} against {baseline}, {} passed and {} failed{undecided}.",
        counted(checks.len() as u64, "candidate"),
        count(CheckOutcome::Pass),
        count(CheckOutcome::Fail)
    )
}

/// What a pass and a fail prove, never without the condition that they rest on.
pub(crate) fn terms(terms: impl Into<Terms>) -> String {
    let terms = terms.into();
    let goal = &terms.goal;
    let [low, high] = goal.edges().map(percent);
    let together = if goal.n > 2 { " for all candidates together" } else { "" };
    let proved = match readings::edges(&terms) {
        Some([pass, fail]) => {
            format!("that the true median difference from the baseline is {pass}, and a fail that it is {fail}")
        }
        None => format!("a true win rate over {low} and a fail one under {high}"),
    };
    format!(
        "A pass proves {proved}, with a confidence of {}{together}, provided that the comparisons are independent.",
        at_least(goal.confidence)
    )
}

/// What a job looks into: "whether 3 candidates are better than old".
pub(crate) fn question(goal: &Goal, candidates: u32, baseline: &str) -> String {
    let subject = if candidates == 1 { "the candidate is".to_owned() } else { format!("{candidates} candidates are") };
    let claim = if goal.claim == Claim::Better { "better" } else { "not worse" };
    format!("whether {subject} {claim} than {baseline}")
}

/// What a candidate with too few votes can still show.
pub(crate) fn too_few(too_few: &TooFew) -> String {
    let needs = |share: String| format!("without ties, it must win about {share} to pass");
    let [clear, narrow] = needed(too_few);
    format!(
        "{} Each takes about {clear} votes for a clear difference, and {narrow} for a narrow one.",
        shortage(too_few, needs)
    )
}

/// The same for any goal.
pub(crate) fn too_few_for(goal: &Goal, too_few: &TooFew) -> String {
    if goal.tolerance().is_none() {
        return self::too_few(too_few);
    }
    let needs = |share: String| format!("a pass needs about {share} of its pairs of readings to bear the claim out");
    let [clear, narrow] = needed(too_few);
    format!("{} Each takes about {clear} pairs with little noise, and {narrow} with much.", shortage(too_few, needs))
}

fn needed(TooFew { needed, .. }: &TooFew) -> [String; 2] {
    [needed.easy, needed.hard].map(|comparisons| grouped(comparisons as u64))
}

fn shortage(&TooFew { limit, comparisons, win_rate_needed, .. }: &TooFew, needs: impl Fn(String) -> String) -> String {
    let has = match limit {
        Limit::Cases => counted(comparisons, "case"),
        Limit::PanelSize => counted(comparisons, "judge"),
        Limit::Budget => format!("a budget of {} a candidate", counted(comparisons, "comparison")),
    };
    match win_rate_needed {
        Some(share) => format!("With only {has}, a candidate may well end undecided: {}.", needs(whole_percent(share))),
        None => format!("With only {has}, no candidate can pass, even if it always wins."),
    }
}

/// The names of a check's [`figures`].
pub(crate) fn headings(Terms { goal, unit }: &Terms) -> Vec<String> {
    let unit = unit.as_deref().filter(|_| !matches!(goal.tolerance(), Some(Tolerance::Share(_))));
    let of_votes = ["win rate", "true win rate", "won-lost-tied"].map(str::to_owned);
    chosen(goal, of_votes, [heading("median difference", unit), "true median".to_owned()], "pairs".to_owned())
}

pub(crate) fn figures(goal: &Goal, check: &Check) -> Vec<String> {
    chosen(goal, [win_rate(check), range(check), record(check)], difference(check), grouped(check.votes()))
}

/// With a tolerance, the win rate plays no part.
fn chosen(goal: &Goal, of_votes: [String; 3], of_readings: [String; 2], pairs: String) -> Vec<String> {
    match goal.measure {
        None => of_votes.into(),
        Some(measure) if measure.tolerance.is_none() => of_votes.into_iter().chain(of_readings).collect(),
        Some(_) => of_readings.into_iter().chain([pairs]).collect(),
    }
}

pub(crate) fn win_rate(check: &Check) -> String {
    check.win_rate.map_or("-".to_owned(), whole_percent)
}

/// "50.3% to 72.9%". It is rounded outwards, so that it stays true.
pub(crate) fn range(check: &Check) -> String {
    // An end that is exactly an edge, such as 0.45, must not be moved by its binary form.
    let low = (check.win_rate_low * 1e3 + 1e-9).floor() / 10.0;
    let high = (check.win_rate_high * 1e3 - 1e-9).ceil() / 10.0;
    format!("{low:.1}% to {high:.1}%")
}

/// "48-18-5".
pub(crate) fn record(check: &Check) -> String {
    format!("{}-{}-{}", check.wins, check.losses, check.ties)
}
