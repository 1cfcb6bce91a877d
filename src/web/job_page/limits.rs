//! A job's quota and budget, and the offers to raise them.

use maud::{Markup, html};

use super::View;
use crate::http::Problem;
use crate::job::{Job, Raise};
use crate::ranking::MAX_VOTES;
use crate::web::layout::hidden;
use crate::words::{counted, grouped};

#[derive(Clone, Copy)]
pub(super) struct Limits {
    per_judge: Option<u32>,
    /// Only an adaptive job has one that can be raised.
    budget: Option<u32>,
    /// How many judges are expected.
    people: u32,
}

fn capped(count: u64) -> u32 {
    count.min(MAX_VOTES.into()) as u32
}

impl Limits {
    pub(super) fn of(job: &Job) -> Self {
        let budget = job.spec().method.adaptive_goal().map(|goal| goal.budget);
        Self { per_judge: job.spec().per_judge, budget, people: capped(job.expected_judges()) }
    }

    /// The job ends at its budget, so that rises by what the judges may now give more.
    fn with_quota(self, per_judge: u32) -> Raise {
        let more = u64::from(per_judge.saturating_sub(self.per_judge.unwrap_or(0))) * u64::from(self.people);
        Raise { per_judge: Some(per_judge), budget: self.budget.map(|budget| capped(u64::from(budget) + more)) }
    }

    pub(super) fn with_typed_quota(self, typed: &str) -> Result<Raise, Problem> {
        Ok(self.with_quota(typed_from(typed, self.per_judge.unwrap_or(1))?))
    }

    pub(super) fn with_typed_budget(self, typed: &str) -> Result<Raise, Problem> {
        Ok(Raise { per_judge: None, budget: Some(typed_from(typed, self.budget.unwrap_or(1))?) })
    }

    /// Room for so many more comparisons, which with a quota the judges must be allowed to give.
    fn with_more(self, more: u64) -> Raise {
        match self.per_judge {
            Some(quota) => self.with_quota(capped(u64::from(quota) + more.div_ceil(self.people.into()))),
            None => Raise { per_judge: None, budget: self.budget.map(|budget| capped(u64::from(budget) + more)) },
        }
    }
}

fn typed_from(typed: &str, least: u32) -> Result<u32, Problem> {
    let number = typed.trim().parse().ok().filter(|number| (least..=MAX_VOTES).contains(number));
    let bounds = format!("a whole number from {} to {}", grouped(least), grouped(MAX_VOTES));
    number.ok_or_else(|| Problem::invalid(format!("the comparisons can only be raised: give {bounds}")))
}

fn raise_button(view: &View, id: &str, raise: Raise) -> Markup {
    let budget = raise.budget.unwrap_or_default();
    let button = html! {
        (hidden("subject", raise.per_judge.unwrap_or(budget)))
        button id=(id) {
            "Raise it to " (grouped(budget))
            @if let Some(each) = raise.per_judge { ", at " (grouped(each)) " each" }
        }
    };
    view.form(if raise.per_judge.is_some() { "raise_quota" } else { "raise_budget" }, button)
}

/// Says that entries were added, and whether enough comparisons are left for them.
pub(super) fn added(view: &View, limits: Limits, count: u32, items_left: u32) -> Markup {
    let Some(budget) = limits.budget.filter(|_| count > 0 && !view.job.status.is_over()) else { return html! {} };
    // A comparison has two entries.
    let share = (2 * u64::from(budget)).div_ceil(items_left.max(1).into());
    let wanted = share * u64::from(count);
    let left = u64::from(budget).saturating_sub(view.job.progress.answered);
    // The others still want their part of what is left.
    let is_short = left < wanted.saturating_mul(2).min(u64::from(budget) / 2 + 1) && budget < MAX_VOTES;
    html! {
        div #added.notice.good[!is_short] {
            p {
                @if count == 1 { "The entry was added" } @else { (grouped(count)) " entries were added" }
                ", and the judges' links stay as they are."
                @if is_short {
                    " But the job ends after " (counted(left, "more comparison")) ", at " (grouped(budget))
                    ", and on average an entry gets about " (grouped(share)) "."
                }
            }
            @if is_short { (raise_button(view, "raise-for-added", limits.with_more(wanted))) }
        }
    }
}

/// The field that raises the quota, if the job has one.
pub(super) fn quota(view: &View, limits: Limits) -> Markup {
    let Some(quota) = limits.per_judge.filter(|_| !view.job.status.is_over()) else { return html! {} };
    let field = html! {
        label for="per-judge" { "Let each give" }
        input #per-judge type="number" name="subject" required min=(quota) max=(MAX_VOTES) value=(quota);
        button #raise { "Raise" }
    };
    let all_together = capped(u64::from(quota) * u64::from(limits.people));
    let budget = limits.budget.filter(|&budget| budget < MAX_VOTES);
    html! {
        (view.form("raise_quota", field))
        @if let Some(budget) = budget.filter(|&budget| budget < all_together && !view.is_poll()) {
            div.notice {
                p {
                    "These judges could give " (counted(all_together, "comparison")) ", but the job ends at "
                    (grouped(budget)) ", so not all will get their " (grouped(quota)) "."
                }
                (raise_button(view, "raise-for-all", Raise { per_judge: None, budget: Some(all_together) }))
            }
        } @else if budget.is_some() {
            p.hint { "The job's total rises with it. Raise it before the last comparison, which ends the job." }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const CLASS: Limits = Limits { per_judge: Some(5), budget: Some(150), people: 30 };

    #[test]
    fn the_budget_rises_with_the_quota_and_only_once() {
        assert_eq!([8, 5].map(|quota| CLASS.with_quota(quota).budget), [Some(240), Some(150)]);
        assert_eq!(CLASS.with_quota(MAX_VOTES).budget, Some(MAX_VOTES));
        assert_eq!(Limits { budget: None, ..CLASS }.with_quota(8), Raise { per_judge: Some(8), budget: None });
    }

    #[test]
    fn more_comparisons_come_with_the_quota_to_give_them() {
        assert_eq!(CLASS.with_more(31), Raise { per_judge: Some(7), budget: Some(210) });
        assert_eq!(Limits { per_judge: None, ..CLASS }.with_more(31), Raise { per_judge: None, budget: Some(181) });
    }
}
