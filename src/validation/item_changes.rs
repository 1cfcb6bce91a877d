//! Changes to the items of a job.

use super::cases::item_numbers;
use super::{Invalid, require};
use crate::items::{Item, ItemList, excerpt, line_of};
use crate::job::{Command, Job, NewItem};
use crate::numbers::ItemNumber;
use crate::wire::EditRequest;

pub(crate) fn addition(added: &ItemList, job: &Job, items: &ItemList) -> Result<Command, Invalid> {
    require(items.has_room_for(added), Invalid::AddedTooLarge)?;
    let numbers = item_numbers(items);
    let checked = |(item, line): (Item, &str)| {
        if let Some(&number) = numbers.get(&item.id) {
            return Err(Invalid::AddedTwice { id: excerpt(&item.id), is_withdrawn: job.is_withdrawn(number) });
        }
        hideable(&item, job)?;
        Ok(NewItem { line: line.to_owned() })
    };
    added.iter().zip(added.lines()).map(checked).collect::<Result<_, _>>().map(Command::Add)
}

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
