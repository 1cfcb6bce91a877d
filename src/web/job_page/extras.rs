//! What a job's page needs beyond the API's view of the job, all read at one moment.

use super::limits::Limits;
use super::{Zoom, bracket, head_to_head, notes};
use crate::cases::CaseList;
use crate::items::ItemList;
use crate::job::{Job, Millis};
use crate::numbers::ItemNumber;
use crate::ranking::HeadToHead;

/// An item that keeps being skipped.
pub(super) struct Resting {
    pub(super) item: ItemNumber,
    pub(super) skipped_by: Vec<String>,
    pub(super) may_withdraw: bool,
}

pub(super) struct Extras {
    pub(super) drawing: Option<bracket::Drawing>,
    pub(super) head_to_head: Option<HeadToHead>,
    pub(super) items_left: u32,
    pub(super) resting: Vec<Resting>,
    /// Those that were withdrawn and can be brought back.
    pub(super) restorable: Vec<ItemNumber>,
    pub(super) is_correctable: bool,
    pub(super) limits: Limits,
    /// The judges that the job cannot go on without.
    pub(super) awaited: Vec<String>,
    pub(super) has_own_work: bool,
    pub(super) notes: Vec<notes::Note>,
    pub(super) has_older_notes: bool,
    pub(super) has_item_notes: bool,
    pub(super) has_released_notes: bool,
    pub(super) publication: Option<u32>,
    /// Whether another round could add anything.
    pub(super) can_go_on: bool,
}

impl Extras {
    pub(super) fn of(job: &Job, items: &ItemList, cases: &CaseList, zoom: Zoom, now: Millis) -> Self {
        let note = |note: crate::job::Note| notes::Note {
            judge: job.judge_name(note.judge).to_owned(),
            names: note.items.map(|item| items.get(item).name().to_owned()),
            case: note.case.map(|case| cases.id(case)),
            is_decided: note.is_decided,
            text: note.text.to_owned(),
        };
        let resting = |(item, judges): (ItemNumber, Vec<&str>)| Resting {
            item,
            skipped_by: judges.into_iter().map(str::to_owned).collect(),
            may_withdraw: job.can_withdraw(item),
        };
        let is_open = job.check_open_to_items().is_ok();
        let changeable = ItemNumber::all(if is_open { items.len() } else { 0 });
        let slots = job.planned().and_then(|planned| planned.bracket());
        Self {
            drawing: slots.and_then(|slots| bracket::Drawing::of(slots, items, zoom.node.unwrap_or(1))),
            head_to_head: zoom.head_to_head.then(|| head_to_head::of(job)).flatten(),
            items_left: job.items_left(),
            resting: job.resting().filter(|&(item, _)| is_open && !job.is_withdrawn(item)).map(resting).collect(),
            restorable: changeable.filter(|&item| job.is_withdrawn(item)).collect(),
            is_correctable: job.is_correctable() && !job.status().is_over(),
            limits: Limits::of(job),
            awaited: job.awaited(now).into_iter().map(|judge| job.judge_name(judge).to_owned()).collect(),
            has_own_work: job.has_own_work(),
            notes: job.notes().map(note).collect(),
            has_older_notes: job.has_older_notes(),
            has_item_notes: job.has_item_notes(),
            has_released_notes: job.has_released_notes(),
            publication: job.publication(),
            can_go_on: job.ending().is_some() && job.next_confidence().is_some(),
        }
    }
}
