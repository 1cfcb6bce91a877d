//! The form's choice of a baseline, its settings and its quote.

use maud::{Markup, html};

use super::draft::Draft;
use super::entries::Entries;
use super::mistake::Mistake;
use super::questions::choice;
use crate::items::excerpt;
use crate::job::{BaselineGoal, Size};
use crate::wire::{AdaptiveSettings, Claim, Plan, Settings};
use crate::words::{baseline, grouped, range};

pub(super) const WANT: &str = "baseline";
pub(super) const NOT_WORSE: &str = "not_worse";

/// It suits systems on cases, or a few variants of one thing. A contest never meets it.
fn suits(Size { n, cases }: Size) -> bool {
    (2..=if cases > 0 { 100 } else { 4 }).contains(&n)
}

impl Draft {
    pub(super) fn wants_baseline(&self, size: Size) -> bool {
        self.field("want") == WANT && suits(size)
    }

    pub(super) fn against_baseline(&self, size: Size) -> Result<Settings, Mistake> {
        let near_tie =
            self.filled("margin").map(|_| self.share("margin", 50.1..=75.0).ok_or(Mistake::Margin)).transpose()?;
        Ok(Settings {
            baseline: Some(self.field("baseline").to_owned()),
            claim: Some(if self.field("claim") == NOT_WORSE { Claim::NotWorse } else { Claim::Better }),
            // Each case is judged once, by whoever comes.
            panel_size: Some(self.people()?).filter(|_| size.cases == 0),
            adaptive: AdaptiveSettings { near_tie, ..AdaptiveSettings::default() },
            ..Settings::default()
        })
    }
}

/// The script swaps it with the preview, since it lists the entries.
pub(super) fn question(draft: &Draft, entries: Option<&Entries>) -> Markup {
    let is_not_worse = draft.field("claim") == NOT_WORSE;
    html! {
        div #against {
            @if let Some(entries) = entries.filter(|entries| suits(entries.size())) {
                (choice("radio", "want", WANT, draft.field("want") == WANT, [
                    "Whether the others beat one of them",
                    "a pass or a fail for each, with a proof",
                ]))
                div.follow-up.for-baseline {
                    label.field {
                        "The one to beat"
                        select name="baseline" {
                            @for item in entries.items().iter() {
                                option value=(item.id) selected[item.id == draft.field("baseline")] { (excerpt(item.name())) }
                            }
                        }
                    }
                    (choice("radio", "claim", "better", !is_not_worse, ["They must be better", ""]))
                    (choice("radio", "claim", NOT_WORSE, is_not_worse, ["No worse is enough", "as for a cheaper one"]))
                    label.field {
                        "A difference matters from this share of the votes, in percent"
                        input type="number" name="margin" value=(draft.field("margin")) placeholder="55" min="50.1" max="75" step="any";
                        span.hint { "A higher one takes fewer comparisons." }
                    }
                }
            }
        }
    }
}

pub(super) fn quote(goal: &BaselineGoal, plan: &Plan) -> Markup {
    let cost = plan.estimated_comparisons.map(|cost| range([cost.easy, cost.hard], |count| grouped(count as u64)));
    html! {
        p.figure { "about " strong { (cost.unwrap_or_default()) } " comparisons" }
        p.hint { "That is for all judges together. It ends as soon as it can: early if the difference is clear." }
        p { (baseline::terms(&goal.for_gate(0))) }
        @if let Some(too_few) = &plan.too_few { p #too-few.notice { (baseline::too_few(too_few)) } }
    }
}
