//! Changes to the items of a job.

use super::{Invalid, require};
use crate::items::{Item, ItemList, line_of};
use crate::job::{Command, Job};
use crate::numbers::ItemNumber;
use crate::wire::EditRequest;

/// `None` if the edit changes nothing.
pub(crate) fn edit(
    request: &EditRequest,
    number: ItemNumber,
    job: &Job,
    items: &ItemList,
) -> Result<Option<Command>, Invalid> {
    // A database that has gone back in time may have lost an item that was added.
    require(number.0 < items.len(), Invalid::UnknownItem("item"))?;
    let before = items.get(number);
    let item = request.clone().laid_over(before.clone());
    let line = items.line_for(number, &item).map_err(Invalid::Edited)?;
    hideable(&item, job)?;
    Ok((line != line_of(&before)).then_some(Command::Edit { item: number, line }))
}

fn hideable(item: &Item, job: &Job) -> Result<(), Invalid> {
    require(!job.spec().blind || item.media_url.is_none() || item.upload().is_some(), Invalid::BlindWithOutsideMedia)
}
