//! Looking at a job.

use std::collections::BTreeSet;

use super::Supply;
use crate::job::adaptive::Adaptive;
use crate::job::baseline::Baseline;
use crate::job::eligibility::Eligibility;
use crate::job::fit_input::FitInput;
use crate::job::ledger::Ledger;
use crate::job::planned::Planned;
use crate::job::roster::Roster;
use crate::job::{JudgeId, Millis, Refusal, Spec, Values};
use crate::numbers::ItemNumber;
use crate::ranking::Vote;

impl Supply {
    pub(in crate::job) fn planned(&self) -> Option<&Planned> {
        if let Self::Planned(planned) = self { Some(planned) } else { None }
    }

    pub(in crate::job) fn adaptive(&self) -> Option<&Adaptive> {
        if let Self::Adaptive(adaptive) = self { Some(adaptive) } else { None }
    }

    pub(in crate::job) fn baseline(&self) -> Option<&Baseline> {
        if let Self::Baseline(baseline) = self { Some(baseline) } else { None }
    }

    pub(in crate::job) fn is_correctable(&self) -> bool {
        self.planned().is_none_or(Planned::is_correctable)
    }

    pub(in crate::job) fn has_earlier_votes_of(&self, name: &str) -> bool {
        matches!(self, Self::Adaptive(adaptive) if adaptive.has_earlier_votes_of(name))
    }

    /// The answers that corrections have had gone through again so far.
    pub(in crate::job) fn replayed(&self) -> u64 {
        self.planned().map_or(0, Planned::replayed)
    }

    /// Whether some vote is wanted that nobody holds.
    pub(in crate::job) fn has_work(&self, ledger: &Ledger) -> bool {
        match self {
            Self::Planned(planned) => planned.has_work(),
            Self::Adaptive(adaptive) => adaptive.has_work(ledger),
            Self::Baseline(baseline) => baseline.has_work(),
        }
    }

    /// Whether it can be foreseen that the next answer may end the job.
    pub(in crate::job) fn is_at_its_last_answer(&self, ledger: &Ledger) -> bool {
        match self {
            Self::Planned(planned) => planned.margins().is_some_and(|margins| margins.left <= 1.0),
            Self::Adaptive(adaptive) => adaptive.is_at_its_last_answer(ledger),
            Self::Baseline(baseline) => baseline.is_at_its_last_answer(ledger),
        }
    }

    /// When this judge skipped pairs that may come round again.
    pub(in crate::job) fn skip_times(&self, judge: JudgeId, ledger: &Ledger) -> Vec<Millis> {
        match self {
            Self::Planned(planned) => planned.skip_times(judge, ledger),
            Self::Adaptive(adaptive) => adaptive.skip_times(judge),
            Self::Baseline(baseline) => baseline.skip_times(judge),
        }
    }

    /// Whether this judge has seen every pair that is wanted now.
    pub(in crate::job) fn has_seen_all(&self, eligibility: Eligibility) -> bool {
        match self {
            Self::Planned(planned) => planned.has_seen_all(eligibility),
            Self::Adaptive(adaptive) => adaptive.has_seen_all(eligibility),
            Self::Baseline(baseline) => baseline.has_seen_all(eligibility),
        }
    }

    /// Whether this judge has seen every pair that they may ever be given. Only an adaptive job knows all its pairs.
    pub(in crate::job) fn is_done(&self, eligibility: Eligibility) -> bool {
        matches!(self, Self::Adaptive(adaptive) if adaptive.is_done(eligibility))
    }

    /// The wanted pairs that none of these judges can be given.
    pub(in crate::job) fn needing_a_new_judge(&self, judges: &[Eligibility]) -> usize {
        match self {
            Self::Planned(planned) => planned.needing_a_new_judge(judges),
            Self::Adaptive(adaptive) => adaptive.needing_a_new_judge(judges),
            Self::Baseline(baseline) => baseline.needing_a_new_judge(judges),
        }
    }

    /// What a fit needs of the job as it was when only `votes` of its own votes had come.
    pub(in crate::job) fn fit_input(
        &self,
        votes: usize,
        spec: &Spec,
        ledger: &Ledger,
        roster: &Roster,
        withdrawn: &BTreeSet<ItemNumber>,
    ) -> Result<FitInput, Refusal> {
        match self {
            Self::Planned(_) | Self::Baseline(_) => {
                let fit_input =
                    FitInput::of_ledger(spec.method.n(), spec.method.aim(), spec.seed, ledger, withdrawn, votes)?;
                let fit_input = match spec.method.measure() {
                    Some(measure) => {
                        fit_input.with_values(measure, ledger.standing_values().flatten().take(votes).map(Values::both))
                    }
                    None => fit_input,
                };
                Ok(FitInput {
                    names: roster.iter().map(|(id, judge)| (id.0, judge.name.clone())).collect(),
                    ..fit_input
                })
            }
            Self::Adaptive(adaptive) => {
                Ok(adaptive.fit_input(roster).without_last((ledger.votes() as usize).saturating_sub(votes)))
            }
        }
    }

    /// The votes that stand, earlier ones included.
    pub(in crate::job) fn votes<'a>(&'a self, ledger: &'a Ledger) -> Box<dyn Iterator<Item = Vote> + 'a> {
        match self {
            Self::Planned(_) | Self::Baseline(_) => Box::new(ledger.standing_votes()),
            Self::Adaptive(adaptive) => Box::new(adaptive.votes().iter().copied()),
        }
    }

    pub(in crate::job) fn weight(&self) -> usize {
        match self {
            Self::Planned(planned) => planned.weight(),
            Self::Adaptive(adaptive) => adaptive.weight(),
            Self::Baseline(baseline) => baseline.weight(),
        }
    }
}
