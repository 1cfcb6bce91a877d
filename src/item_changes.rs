//! How a job's events change its list of items, which is stored as it was at the start.

use crate::items::ItemList;
use crate::job::Event;

/// For an event that the job has applied.
pub(crate) fn follow(items: &mut ItemList, event: &Event) {
    if let Event::Edited { item, line } = event {
        items.replace(*item, line);
    }
}
