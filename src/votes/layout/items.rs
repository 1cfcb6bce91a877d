//! Finds the two columns of items. Their names differ in one word: `model_a` and `model_b`, `winner` and `loser`.

use std::collections::HashMap;

use super::columns::{Column, Columns};
use super::heading::{CONTENTS, THINGS};
use crate::items::Row;
use crate::votes::Role;
use crate::votes::cells::{lists, number};
use crate::votes::report::Cause;

/// Words that say what a column tells of an item, which is then not the item.
const MEASURES: &str = "score scores points pts goals runs rank ranking rating elo win wins won winner votes count n \
    selected chosen preferred better odds prob probability age seed length len tokens time";
const NAMINGS: &str = "name label title";

/// Where a row names one of its items.
#[derive(Clone, Copy)]
pub(in crate::votes) struct ItemColumn {
    pub(in crate::votes) id: Column,
    pub(in crate::votes) label: Option<Column>,
}

/// An item as a row names it. Either may be empty.
#[derive(Clone, Copy)]
pub(crate) struct Named<'a> {
    pub(crate) id: &'a str,
    pub(crate) label: &'a str,
}

impl ItemColumn {
    /// With the column beside it that has its names: `winner_name` for `winner_id`.
    pub(super) fn new(columns: &Columns, id: Column) -> Self {
        let own = &columns.headings[id];
        let bare = own.without("id");
        let stem = bare.clone().unwrap_or_else(|| own.words.iter().map(String::as_str).collect());
        let others = || columns.free().filter(|&(column, _)| column != id);
        let with = |list: &str| others().find(|(_, other)| other.without(list).is_some_and(|rest| rest == stem));
        // A text may as well be what the item answered this time.
        let loosely = || {
            let found = others().find(|(_, other)| other.words == stem).or_else(|| with("text"));
            found.filter(|&(column, _)| bare.is_some() && is_constant_for(columns, id, column))
        };
        Self { id, label: with(NAMINGS).or_else(loosely).map(|(column, _)| column) }
    }

    pub(in crate::votes) fn of(self, row: &Row) -> Named<'_> {
        Named { id: row.cell(self.id), label: self.label.map_or("", |label| row.cell(label)) }
    }
}

fn is_constant_for(columns: &Columns, id: Column, other: Column) -> bool {
    let mut first = HashMap::new();
    columns.rows.iter().all(|row| *first.entry(row.cell(id)).or_insert(row.cell(other)) == row.cell(other))
}

/// How surely the rest of two names says that the columns hold the items, the surest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Claim {
    /// `left`, or `left_id`.
    Bare,
    /// `model_a`.
    Thing,
    /// `wine_a`.
    Words,
    /// `response_a`.
    Content,
    /// `batch_a`, with numbers.
    Figures,
}

#[derive(Clone)]
pub(super) struct Pair<'a> {
    pub(super) columns: [Column; 2],
    pub(super) claim: Claim,
    /// The words that the names share, without `id` or `name`.
    subject: Vec<&'a str>,
    /// Of `team_id`, `team` and `team_name`, which it is.
    spelling: usize,
}

/// The pairs of columns that differ by these words, the likeliest first. Each list has words of one meaning.
pub(super) fn pairs<'a>(columns: &'a Columns, markers: &[[&str; 2]]) -> Vec<Pair<'a>> {
    let mut pairs = Vec::new();
    for [firsts, seconds] in markers {
        let marked = |list| columns.free().filter_map(move |(column, heading)| Some((heading.without(list)?, column)));
        let partners: HashMap<Vec<&str>, Column> = marked(seconds).collect();
        for (stem, first) in marked(firsts).filter(|(stem, _)| !stem.iter().any(|word| lists(MEASURES, word))) {
            let second = partners.get(&stem).filter(|&&second| second != first);
            pairs.extend(second.map(|&second| Pair::new(columns, [first, second], &stem)));
        }
    }
    pairs.sort_by_key(|pair| (pair.claim, pair.spelling));
    pairs
}

impl<'a> Pair<'a> {
    fn new(all: &Columns, columns: [Column; 2], stem: &[&'a str]) -> Self {
        let subject: Vec<&str> = stem.iter().copied().filter(|word| *word != "id" && !lists(NAMINGS, word)).collect();
        let has_id = stem.contains(&"id");
        let claim =
            if all.is_prose(columns[0]) && !subject.is_empty() || subject.iter().any(|word| lists(CONTENTS, word)) {
                Claim::Content
            } else if subject.is_empty() && (has_id || stem.is_empty()) {
                Claim::Bare
            } else if subject.iter().all(|word| lists(THINGS, word)) {
                Claim::Thing
            } else if has_id || !all.most(columns[0], |cell| number(cell).is_some()) {
                Claim::Words
            } else {
                Claim::Figures
            };
        let spelling = if has_id { 0 } else { 1 + stem.len() - subject.len() };
        Self { columns, claim, subject, spelling }
    }
}

/// The likeliest of [`pairs`]. Between equals on different subjects `is_meant` decides, or else nothing does.
pub(super) fn likeliest<'a>(
    pairs: &[Pair<'a>],
    role: Role,
    is_meant: impl Fn(&Pair) -> bool,
) -> Result<Option<Pair<'a>>, Cause> {
    let Some(best) = pairs.first() else { return Ok(None) };
    let is_rival = |pair: &&Pair| {
        pair.claim == best.claim && !pair.subject.is_empty() && !best.subject.is_empty() && pair.subject != best.subject
    };
    let equals: Vec<&Pair> = [best].into_iter().chain(pairs.iter().filter(is_rival)).collect();
    let meant = || equals.iter().copied().find(|pair| is_meant(pair));
    match if equals.len() == 1 { Some(best) } else { meant() } {
        Some(pair) => Ok(Some(pair.clone())),
        None => Err(Cause::Rivals { role, columns: equals.iter().map(|pair| pair.columns[0]).collect() }),
    }
}
