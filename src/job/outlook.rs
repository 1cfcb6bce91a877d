//! How much of a job is left.

use super::{Job, Method, Status};

/// An estimate, which is not stored.
pub(crate) struct Outlook {
    /// The share that is done. Only a completed job has 1.
    pub(crate) fraction: f64,
    pub(crate) comparisons_left: u64,
}

impl Job {
    /// How many judges will share what is left: the panel, or all who have joined if they are more.
    pub(crate) fn expected_judges(&self) -> u64 {
        let joined = self.roster.active().count() as u64;
        joined.max(self.spec.method.panel_size().unwrap_or(1).into())
    }

    /// Whether it can be foreseen that the next answer may end the job, after which it cannot be taken back.
    pub(crate) fn is_at_its_last_answer(&self) -> bool {
        self.supply.is_at_its_last_answer(&self.ledger)
    }

    pub(crate) fn outlook(&self) -> Outlook {
        if self.status == Status::Completed {
            return Outlook { fraction: 1.0, comparisons_left: 0 };
        }
        let answered = self.answered() as f64;
        // Where the total is known, progress is a plain share of it. Otherwise the mean cost must stand in.
        let (fraction, left) = match (&self.spec.method, self.planned().and_then(|planned| planned.margins())) {
            (_, Some(margins)) => {
                let done = margins.all - margins.left;
                let votes_a_margin = ((answered + 5.0) / (done + 5.0)).max(1.0);
                (done / margins.all.max(1.0), margins.left * votes_a_margin)
            }
            (Method::Planned(spec), None) => by_mean(answered, spec.figures.expected_comparisons),
            (Method::Baseline(_), None) => {
                let expected = self.baseline().map_or(1.0, |baseline| baseline.expected_votes(self.answered()));
                (answered / expected.max(1.0), expected - answered)
            }
            (Method::Adaptive { goal, .. }, None) => {
                let budget = f64::from(goal.budget);
                let mean = goal.forecast(self.spec.cases.len()).map(|[_, middling, _]| middling.comparisons);
                match mean.filter(|mean| budget > 2.0 * mean).map(|mean| by_mean(answered, mean)) {
                    Some((fraction, left)) => (fraction, left.min(budget - answered)),
                    None => (answered / budget, budget - answered),
                }
            }
        };
        Outlook { fraction: fraction.clamp(0.0, 0.99), comparisons_left: left.ceil().max(1.0) as u64 }
    }
}

/// The share done and the comparisons left: linear up to 90% of the mean cost, then ever slower.
fn by_mean(answered: f64, mean: f64) -> (f64, f64) {
    let spent = answered / mean.max(1.0);
    (spent.min(0.9) + 0.09 * (1.0 - (-(spent - 0.9).max(0.0) / 0.2).exp()), (mean - answered).max(0.1 * mean))
}
