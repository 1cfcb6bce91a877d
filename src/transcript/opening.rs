//! Checks a transcript's first entries: the job, its items, its cases and its earlier votes.

use uuid::Uuid;

use super::entry::{Entry, Ids};
use super::fault::Fault;
use super::start::{FORMAT, Start, StartMethod};
use crate::cases::MAX_CASES;
use crate::job::{Choice, EarlierVote, EarlierVotes, Method, Millis, PlannedSpec, Spec};
use crate::names::Names;
use crate::numbers::{CaseNumber, ItemNumber};
use crate::ranking::MAX_VOTES;
use crate::selection::{Figures, Goal, Layout, Selection, check_panel};

/// Logarithms may differ in their last digits from one machine to the next.
const TOLERANCE: f64 = 1e-9;

pub(super) fn is_close(a: f64, b: f64) -> bool {
    (a - b).abs() <= TOLERANCE * a.abs().max(b.abs())
}

/// The ids that a transcript has listed.
#[derive(Default)]
pub(super) struct Listed {
    pub(super) items: Names,
    cases: Names,
}

impl Listed {
    pub(super) fn add_item(&mut self, id: &str) -> Result<(), Fault> {
        if self.items.find(id).is_some() {
            return Err(Fault::ItemRepeated);
        }
        self.items.place_of(id);
        Ok(())
    }

    pub(super) fn numbers(&self, ids: &[String]) -> Result<Vec<ItemNumber>, Fault> {
        ids.iter().map(|id| self.items.item(id).ok_or(Fault::UnknownItems)).collect()
    }

    /// The number of the case that an entry names, if it names one.
    pub(super) fn case_number(&self, id: Option<&str>) -> Result<Option<CaseNumber>, Fault> {
        id.map(|id| self.cases.find(id).map(CaseNumber).ok_or(Fault::UnknownCase)).transpose()
    }
}

impl Ids for Listed {
    fn item(&self, number: ItemNumber) -> String {
        self.items.names[number.index()].clone()
    }

    fn case(&self, number: CaseNumber) -> String {
        self.cases.names[number.index()].clone()
    }
}

pub(super) struct Opening {
    pub(super) id: Uuid,
    pub(super) at: Millis,
    ids: Listed,
    case_count: u32,
    spec: Spec,
    earlier_count: usize,
    judges: Names,
    votes: Vec<EarlierVote>,
}

impl Opening {
    pub(super) fn new(at: Millis, start: Start) -> Result<Self, Fault> {
        let Start { format, id, title, question, method, cases, seed, lease_seconds, per_judge, blind, unit } = start;
        if format > FORMAT {
            return Err(Fault::NewerFormat);
        }
        let (method, earlier_count) = match method {
            StartMethod::Planned { goal, layout, failure_bound, seats } => {
                let figures = checked_figures(&goal, &layout, failure_bound)?;
                if seats != Selection::draw_seats(&layout, goal.n, seed) {
                    return Err(Fault::Seats);
                }
                (Method::Planned(PlannedSpec { goal, layout, figures, seats }), 0)
            }
            StartMethod::Adaptive { adaptive: goal, earlier_votes } => {
                goal.for_ranking().check()?;
                if earlier_votes > MAX_VOTES as usize || check_panel(goal.panel_size).is_err() {
                    return Err(Fault::PastLimits);
                }
                (Method::Adaptive { goal, earlier: EarlierVotes::default() }, earlier_votes)
            }
            StartMethod::Baseline { baseline: goal } => {
                goal.for_gate(0).check()?;
                check_panel(goal.panel_size)?;
                (Method::Baseline(goal), 0)
            }
        };
        let case_count = cases.unwrap_or(0);
        if case_count as usize > MAX_CASES || case_count > 0 && method.error_rate().is_some() {
            return Err(Fault::UnsoundCases);
        }
        let spec = Spec { unit, lease_seconds, per_judge, title, question, blind, ..Spec::new(method, seed) };
        Ok(Self {
            id,
            at,
            ids: Listed::default(),
            case_count,
            spec,
            earlier_count,
            judges: Names::default(),
            votes: Vec::new(),
        })
    }

    fn lacks_items(&self) -> bool {
        self.ids.items.names.len() < self.spec.method.n() as usize
    }

    fn lacks_cases(&self) -> bool {
        self.spec.cases.len() < self.case_count
    }

    pub(super) fn is_complete(&self) -> bool {
        !self.lacks_items() && !self.lacks_cases() && self.votes.len() == self.earlier_count
    }

    pub(super) fn step(&mut self, entry: &Entry) -> Result<(), Fault> {
        match entry {
            Entry::Item(listing) if self.lacks_items() => {
                let number = ItemNumber(self.ids.items.names.len() as u32);
                self.ids.add_item(&listing.id)?;
                let is_sound = listing.categories.is_empty() || self.spec.method.category_field().is_some();
                if !is_sound || self.spec.categories.set(number, &listing.categories).is_err() {
                    return Err(Fault::UnsoundCategories);
                }
            }
            _ if self.lacks_items() => {
                return Err(Fault::ItemsMissing(self.spec.method.n()));
            }
            Entry::Case { id, items } if self.lacks_cases() => self.add_case(id, items.as_deref())?,
            _ if self.lacks_cases() => return Err(Fault::CasesMissing(self.case_count)),
            Entry::EarlierVote {
                judge,
                case,
                left,
                right,
                winner: choice @ (Choice::Left | Choice::Tie),
                shown_left,
                values,
            } => {
                let items =
                    self.ids.items.item(left).zip(self.ids.items.item(right)).filter(|(winner, loser)| winner != loser);
                let (winner, loser) = items.ok_or(Fault::VoteItems)?;
                let judge = judge.as_deref().map(|name| self.judges.place_of(name));
                if shown_left.as_ref().is_some_and(|shown| shown != left && shown != right) {
                    return Err(Fault::VoteSide);
                }
                let winner_was_left = shown_left.as_ref().map(|shown| shown == left);
                let case = self.ids.case_number(case.as_deref())?;
                let follows =
                    self.spec.method.measure().map(|measure| values.map(|values| values.choice(measure.better)));
                if follows.map_or(values.is_some(), |follows| follows != Some(*choice)) {
                    return Err(Fault::VoteValues);
                }
                self.votes.push(EarlierVote {
                    winner,
                    loser,
                    judge,
                    is_tie: *choice == Choice::Tie,
                    winner_was_left,
                    case,
                    values: *values,
                });
            }
            _ => return Err(Fault::VotesMissing(self.earlier_count)),
        }
        Ok(())
    }

    fn add_case(&mut self, id: &str, items: Option<&[String]>) -> Result<(), Fault> {
        if self.ids.cases.find(id).is_some() {
            return Err(Fault::CaseRepeated);
        }
        self.ids.cases.place_of(id);
        self.spec.cases.0.push(items.map(|ids| self.ids.numbers(ids)).transpose()?);
        Ok(())
    }

    /// The job's spec, and the ids of its items and cases.
    pub(super) fn finish(mut self) -> (Spec, Listed) {
        if let Method::Adaptive { earlier, .. } = &mut self.spec.method {
            *earlier = EarlierVotes { judges: self.judges.names, votes: self.votes };
        }
        (self.spec, self.ids)
    }
}

fn checked_figures(goal: &Goal, layout: &Layout, failure_bound: f64) -> Result<Figures, Fault> {
    goal.check()?;
    if !layout.is_sound(goal) {
        return Err(Fault::UnsoundPlan);
    }
    let figures = layout.figures(goal);
    if !is_close(figures.failure_bound, failure_bound) {
        return Err(Fault::FailureBound { given: failure_bound, own: figures.failure_bound });
    }
    if failure_bound > goal.confidence.risk() * (1.0 + TOLERANCE) {
        return Err(Fault::ConfidenceMissed(goal.confidence.get()));
    }
    Ok(Figures { failure_bound, ..figures })
}
