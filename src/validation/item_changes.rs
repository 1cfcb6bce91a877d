//! Changes to the items of a job.

use super::cases::item_numbers;
use super::categories::categories_of;
use super::{Invalid, require};
use crate::items::{Item, ItemList, excerpt};
use crate::job::{Command, Job, NewItem};
use crate::json_lines::line_of;
use crate::numbers::ItemNumber;
use crate::wire::EditRequest;

pub(crate) fn addition(added: &ItemList, job: &Job, items: &ItemList) -> Result<Command, Invalid> {
    require(items.has_room_for(added), Invalid::AddedTooLarge)?;
    let numbers = item_numbers(items);
    let checked = |(item, line): (Item, &str)| {
        if let Some(&number) = numbers.get(&item.id) {
            return Err(Invalid::AddedTwice { id: excerpt(&item.id), is_withdrawn: job.is_withdrawn(number) });
        }
        new_item(&item, line.to_owned(), job)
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
    let new = new_item(&item, line, job)?;
    Ok((new.line != line_of(&before)).then_some(Command::Edit { item: number, new }))
}

fn new_item(item: &Item, line: String, job: &Job) -> Result<NewItem, Invalid> {
    let is_outside = item.media_url.is_some() && item.upload().is_none();
    require(!(job.spec().blind && is_outside), Invalid::BlindWithOutsideMedia)?;
    Ok(NewItem { line, categories: categories_of(item, job.spec().method.category_field())? })
}
