//! How a job's events change its list of items, which is stored as it was at the start.

use crate::items::ItemList;
use crate::job::Event;

/// For an event that the job has applied.
pub(crate) fn follow(items: &mut ItemList, event: &Event) {
    match event {
        Event::Added(added) => items.extend(added.iter().map(|item| item.line.as_str())),
        Event::Edited { item, new } => items.replace(*item, &new.line),
        _ => {}
    }
}
