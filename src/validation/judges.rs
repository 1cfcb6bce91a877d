//! The judges who are to have personal links.

use std::collections::{HashMap, HashSet};

use super::cases::item_numbers;
use super::{Invalid, require};
use crate::items::{ItemList, excerpt};
use crate::job::{Invitee, MAX_JUDGES};
use crate::numbers::ItemNumber;
use crate::wire::{self, is_name};

pub(crate) fn invitees(given: &[wire::Invitee], items: &ItemList) -> Result<Vec<Invitee>, Invalid> {
    require(given.len() <= MAX_JUDGES, Invalid::TooManyInvitees)?;
    let has_own_work = given.iter().any(|invitee| invitee.own.is_some());
    let numbers = if has_own_work { item_numbers(items) } else { HashMap::new() };
    let mut likenesses = HashSet::new();
    let checked = |(place, wire::Invitee { name, own }): (usize, &wire::Invitee)| {
        require(is_name(name), Invalid::InviteeName(place))?;
        require(likenesses.insert(name.to_lowercase()), Invalid::InvitedTwice(excerpt(name)))?;
        let own = own.as_deref().map(|ids| own_work(name, ids, &numbers)).transpose()?;
        Ok(Invitee { name: name.clone(), own })
    };
    given.iter().enumerate().map(checked).collect()
}

fn own_work(judge: &str, ids: &[String], numbers: &HashMap<String, ItemNumber>) -> Result<Vec<ItemNumber>, Invalid> {
    let unknown = |id: &str| Invalid::OwnUnknown { judge: excerpt(judge), id: excerpt(id) };
    let number = |id: &String| numbers.get(id).copied().ok_or_else(|| unknown(id));
    let mut own: Vec<ItemNumber> = ids.iter().map(number).collect::<Result<_, _>>()?;
    own.sort_unstable();
    own.dedup();
    Ok(own)
}
