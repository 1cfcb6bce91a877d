//! "Run again": the form, filled from an earlier job.

use std::sync::Arc;

use maud::{Markup, html};
use uuid::Uuid;

use super::columns::Columns;
use super::draft::Draft;
use super::entries::{BLIND_OFFERED, Entries};
use super::roster::Person;
use super::ticks::Ticks;
use super::who::{NAMES, WHO, Who};
use super::{baseline, categories};
use crate::cases::{self, CaseList};
use crate::items::{ItemList, Reading};
use crate::job::{self, AdaptiveGoal, Bin, Method, NamedAim, Spec, TextFormat};
use crate::numbers::ItemNumber;
use crate::service::{Error, Service};
use crate::web::layout::hidden;
use crate::words::grouped;

/// The field that has the earlier job's id.
pub(super) const AGAIN: &str = "again";

pub(super) struct Earlier {
    id: Uuid,
    spec: Spec,
    /// Without those that were withdrawn.
    items: ItemList,
    cases: Arc<CaseList>,
    /// The id of its baseline.
    baseline: Option<String>,
    pub(super) people: Vec<Person>,
}

impl Earlier {
    pub(super) async fn load(service: &Service, id: Uuid) -> Result<Self, Error> {
        let cases = service.case_list(id).await?;
        let parts = service.inspect(id, |job, items| {
            // A case's outputs need their systems, so none of those can be left out.
            let is_kept = |item: &ItemNumber| !job.is_withdrawn(*item) || !job.spec().cases.is_empty();
            let kept: Vec<ItemNumber> = ItemNumber::all(items.len()).filter(is_kept).collect();
            (job.spec().clone(), items.clone(), kept, job.invitees())
        });
        let (spec, items, kept, invitees) = parts.await?;
        let assemble = move || {
            let person = |job::Invitee { name, own }| {
                let own = own.into_iter().flatten().filter(|item| kept.binary_search(item).is_ok());
                Person { name, own: own.map(|item| items.get(item).id).collect() }
            };
            let people = invitees.into_iter().map(person).collect();
            let baseline = if let Method::Baseline(goal) = &spec.method { Some(items.get(goal.item).id) } else { None };
            Self { id, spec, items: items.only(&kept), cases, baseline, people }
        };
        service.compute(assemble).await
    }

    pub(super) fn entries(&self) -> Entries {
        let items = self.items.clone();
        if self.cases.len() == 0 {
            return Entries::Items(Reading { items, ..Reading::default() }, None);
        }
        let cases = CaseList::clone(&self.cases);
        Entries::Outputs(cases::Reading { items, cases, notes: Vec::new(), columns: Vec::new() })
    }

    /// A personal link or two beside the shared one are no roster.
    fn who(&self) -> Who {
        let is_whole_panel = self.people.len() >= self.spec.method.panel_size().unwrap_or(1) as usize;
        if self.spec.method.is_open_poll() {
            Who::Poll
        } else if is_whole_panel || self.people.iter().any(|person| !person.own.is_empty()) {
            Who::Roster
        } else {
            Who::Link
        }
    }

    pub(super) fn notice(&self) -> Markup {
        let withdrawn = self.spec.method.n() - self.items.len();
        html! {
            (hidden(AGAIN, self.id))
            p #again.notice.calm {
                "Filled in from the earlier job. Its entries are used again, unless you paste a list or add files. "
                "Not carried over: its answers and notes, its links, "
                @if withdrawn > 0 { "the entries that were withdrawn (" (grouped(withdrawn)) "), " }
                "and settings that this form does not have, such as a webhook or a measure."
            }
        }
    }
}

fn percent(share: f64) -> String {
    (f64::round(share * 1e12) / 1e10).to_string()
}

/// As shares, which also suit a list of another length.
fn groups(bins: &[Bin], n: u32) -> String {
    let group = |bin: &Bin| {
        let share = bin.share.unwrap_or(f64::from(bin.count) / f64::from(n));
        format!("{} {}%", bin.name, percent(f64::round(share * 1e5) / 1e5))
    };
    bins.iter().map(group).collect::<Vec<String>>().join(", ")
}

impl Draft {
    pub(super) fn after(earlier: Earlier) -> Self {
        let Earlier { spec, people, .. } = &earlier;
        let mut draft = Self::blank();
        draft.set("title", spec.title.as_deref().unwrap_or_default());
        draft.set("question", spec.question.as_deref().unwrap_or_default());
        draft.tick("blind", spec.blind);
        draft.tick(BLIND_OFFERED, true);
        if spec.display.text_format == TextFormat::Markdown {
            draft.set("text_format", "markdown");
        }
        draft.ticks = Ticks::settled(spec.display.show.clone(), Columns::of_items(&earlier.items));
        draft.set_number("panel_size", spec.method.panel_size());
        draft.set_number("each", spec.per_judge);
        match &spec.method {
            Method::Adaptive { goal, .. } => {
                draft.ask_for_estimate(goal);
                draft.set(WHO, earlier.who().value());
                draft.set(NAMES, &people.iter().map(|person| format!("{}\n", person.name)).collect::<String>());
            }
            Method::Planned(planned) => draft.ask_for_proof(&planned.goal),
            Method::Baseline(goal) => {
                draft.set("want", baseline::WANT);
                draft.set("baseline", earlier.baseline.as_deref().unwrap_or_default());
                draft.set("margin", &percent(goal.near_tie));
                if goal.claim == crate::baseline::Claim::NotWorse {
                    draft.set("claim", baseline::NOT_WORSE);
                }
            }
        }
        draft.earlier = Some(earlier);
        draft
    }

    fn set_number(&mut self, name: &str, number: Option<u32>) {
        if let Some(number) = number {
            self.set(name, &number.to_string());
        }
    }

    fn ask_for_picks(&mut self, picks: u32) {
        if picks > 1 {
            self.set("want", "few");
            self.set_number("picks", Some(picks));
        }
    }

    fn ask_for_estimate(&mut self, goal: &AdaptiveGoal) {
        match &goal.aim {
            NamedAim::Picks { picks, .. } => self.ask_for_picks(*picks),
            NamedAim::Order => self.set("want", "order"),
            NamedAim::Bins(bins) if bins.iter().any(|bin| bin.limit.is_some()) => self.set("want", "groups"),
            NamedAim::Bins(bins) => {
                self.set("want", "groups");
                self.set("groups", &groups(bins, goal.n));
            }
        }
        self.tick("keep_one", goal.keep_one);
        self.set(categories::FIELD, goal.category_field.as_deref().unwrap_or_default());
    }

    fn ask_for_proof(&mut self, goal: &crate::selection::Goal) {
        self.ask_for_picks(goal.picks);
        self.tick("proof", true);
        self.tick("may_repeat", goal.panel_size.is_none());
        self.set("error_percent", &percent(goal.error_rate.get()));
        self.set("confidence", &percent(goal.confidence.get()));
        self.set_number("top_k", Some(goal.top_k).filter(|&top_k| top_k > goal.picks));
    }
}
