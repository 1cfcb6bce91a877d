//! What one judge may know of a job, all read at one moment.

use uuid::Uuid;

use crate::items::ItemList;
use crate::job::{Access, Caller, Display, Job, Participation};
use crate::numbers::ItemNumber;
use crate::wire::{ComparisonId, Measure, Status};

pub(super) struct Scene {
    pub(super) title: Option<String>,
    pub(super) question: Option<String>,
    pub(super) status: Status,
    pub(super) display: Display,
    pub(super) measure: Option<Measure>,
    pub(super) lease_millis: i64,
    pub(super) is_published: bool,
    /// They came by a poll's link, so they give no name and are shown none.
    pub(super) is_anonymous: bool,
    pub(super) judges: u64,
    pub(super) fraction: f64,
    /// About how many comparisons are left for one judge.
    pub(super) left: u64,
    /// With a quota: the most answers that this judge can give in all.
    pub(super) share: Option<u64>,
    pub(super) is_at_its_last_answer: bool,
    /// `None` until the judge has a name.
    pub(super) participation: Option<Participation>,
    /// The comparison whose answer can be taken back.
    pub(super) undoable: Option<ComparisonId>,
    /// Whether some judge has work in the job, and so could read a note on it.
    pub(super) takes_item_notes: bool,
    /// This judge's own work.
    pub(super) own: Vec<Work>,
    /// Whether they may now read the notes on it.
    pub(super) has_feedback: bool,
}

pub(super) struct Work {
    pub(super) id: String,
    pub(super) name: String,
}

fn own_work(job: &Job, access: Access) -> &[ItemNumber] {
    let Access::Invite(number) = access else { return &[] };
    job.invites().nth(number as usize).map_or(&[], |link| link.own)
}

/// The quota, unless there are fewer pairs for this judge.
fn share(job: &Job, participation: Option<&Participation>, own: usize) -> Option<u64> {
    let spec = job.spec();
    let (answers, votes_left) = participation.map_or((0, spec.per_judge), |part| (part.answers, part.votes_left));
    let quota = answers + u64::from(votes_left?);
    let others = u64::from(spec.method.n()).saturating_sub(own as u64);
    let pairs = others * others.saturating_sub(1) / 2 * u64::from(spec.cases.len().max(1));
    Some(if spec.method.forbids_repeats() { quota.min(pairs) } else { quota })
}

impl Scene {
    pub(super) fn of(id: Uuid, job: &Job, items: &ItemList, caller: &Caller) -> Self {
        let outlook = job.outlook();
        let participation = job.participation(caller).ok();
        let last_answer = participation.as_ref().and_then(|participation| participation.last_answer);
        let own = own_work(job, caller.access);
        let work = |&number: &ItemNumber| {
            let item = items.get(number);
            Work { name: item.name().to_owned(), id: item.id }
        };
        Self {
            title: job.spec().title.clone(),
            question: job.spec().question.clone(),
            status: job.status().into(),
            display: job.spec().display.clone(),
            measure: Measure::of(job.spec()),
            lease_millis: job.spec().lease_millis(),
            is_published: job.publication().is_some(),
            is_anonymous: job.spec().method.is_open_poll() && caller.access == Access::Shared,
            judges: job.expected_judges(),
            fraction: outlook.fraction,
            left: outlook.comparisons_left.div_ceil(job.expected_judges()),
            share: share(job, participation.as_ref(), own.len()),
            is_at_its_last_answer: job.is_at_its_last_answer(),
            participation,
            undoable: last_answer.map(|lease| ComparisonId::of(id, job, lease)),
            takes_item_notes: job.has_own_work(),
            own: own.iter().map(work).collect(),
            has_feedback: !own.is_empty() && job.item_notes(caller.access).is_ok(),
        }
    }
}
