//! What a sheet's columns look like: where an entry stands, its link, who made it, what it competes in.

use serde_json::value::RawValue;

use crate::items::{Builder, Heading, Item, ItemList, Note, NoteKind, Notes, Place, Reading, is_web_address};
use crate::names::Names;
use crate::wire::MAX_SHOWN;

/// So many entries tell what the columns are.
const SAMPLED: usize = 200;
/// A longer cell is no table's number.
const PLACE_CHARS: usize = 30;

const PLACES: &str = "table booth stand stall station desk room tisch mesa";
const LINKS: &str = "link links url website site demo video repo repository github";
const CATEGORIES: &str =
    "track tracks category categories prize prizes award awards division kategorie catégorie categoría";
const AUTHORS: &str = "author student pupil learner artist photographer entrant submitter presenter speaker writer \
    creator participant schüler élève alumno autor auteur";
const TEAMS: &str = "authors students pupils members teammates presenters speakers participants names";
/// With one of these, a column is not for judges' eyes.
const PRIVATE: &str = "edit admin private contact profile linkedin email mail phone";
/// With one of these, a column says something of people, and is not their whole names.
const ABOUT_PEOPLE: &str = "id no number count size first last link url bio age school class statement";

fn has(column: &str, list: &str) -> bool {
    Heading::new(column).into_words().iter().any(|word| list.split(' ').any(|listed| listed == word))
}

/// Whether a column's name says that a cell may name several people.
pub(super) fn is_of_teams(column: &str) -> bool {
    has(column, TEAMS)
}

/// The columns that the reader took for the ids and for the labels.
fn roles(notes: &Notes) -> [Option<String>; 2] {
    let mut found = notes.of(NoteKind::Assumed).filter_map(|note| match note {
        Note::Roles { id, label, .. } => Some([id.clone(), label.clone()]),
        _ => None,
    });
    found.next().unwrap_or_default()
}

#[derive(Default)]
pub(super) struct Columns {
    /// Those that could be put on a card, in the sheet's order.
    pub(super) showable: Vec<String>,
    id: Option<String>,
    label: Option<String>,
    sample: Vec<Item>,
}

impl Columns {
    pub(super) fn of(Reading { items, notes, columns: header }: &Reading) -> Self {
        let [id, label] = roles(notes);
        let mut columns = Self { id, label, ..Self::of_items(items) };
        columns.showable.sort_by_key(|column| header.iter().position(|name| name == column));
        columns
    }

    pub(super) fn of_items(items: &ItemList) -> Self {
        let sample: Vec<Item> = items.iter().take(SAMPLED).collect();
        let mut names = Names::default();
        for item in &sample {
            let is_on_the_card =
                |value: &String| [&item.text, &item.media_url].into_iter().flatten().any(|shown| shown == value);
            for (column, _) in item.fields(&item.field_names()).iter().filter(|(_, value)| !is_on_the_card(value)) {
                names.place_of(column);
            }
        }
        names.names.truncate(MAX_SHOWN);
        Self { showable: names.names, sample, ..Self::default() }
    }

    /// With those of the ids and the labels.
    pub(super) fn all(&self) -> impl Iterator<Item = &String> {
        let naming = self.id.iter().chain(&self.label).filter(|column| !self.showable.contains(column));
        naming.chain(&self.showable)
    }

    pub(super) fn cell(&self, item: &Item, column: &String) -> Option<String> {
        if self.id.as_ref() == Some(column) {
            Some(item.id.clone())
        } else if self.label.as_ref() == Some(column) {
            item.label.clone()
        } else {
            item.fields(std::slice::from_ref(column)).pop().map(|(_, cell)| cell)
        }
    }

    fn cells(&self, column: &String) -> impl Iterator<Item = String> {
        self.sample.iter().filter_map(move |item| self.cell(item, column))
    }

    /// The one that says at which table or booth an entry is.
    pub(super) fn place(&self) -> Option<&String> {
        let is_short = |cell: String| cell.chars().count() <= PLACE_CHARS;
        self.showable.iter().find(|column| has(column, PLACES) && self.cells(column).all(is_short))
    }

    /// Those that a judge is likely to need: the place and the links.
    pub(super) fn for_judges(&self) -> Vec<String> {
        let is_link = |column: &&String| {
            has(column, LINKS) && !has(column, PRIVATE) && self.cells(column).any(|cell| is_web_address(&cell))
        };
        self.place().into_iter().chain(self.showable.iter().filter(is_link)).cloned().collect()
    }

    pub(super) fn categories(&self) -> Option<&String> {
        self.showable.iter().find(|column| has(column, CATEGORIES))
    }

    /// The one that says whose work an entry is.
    pub(super) fn authors(&self) -> Option<&String> {
        // Where the entries are called by another column, a bare "Name" is that of whoever sent one in.
        let is_sender = |column: &String| {
            let name = Heading::new(column).into_words().join(" ");
            ["your name", "full name"].contains(&name.as_str()) || name == "name" && self.showable.contains(column)
        };
        self.all().find(|column| {
            let is_of_people = has(column, AUTHORS) || is_of_teams(column) || is_sender(column);
            let has_words = || self.cells(column).all(|cell| cell.contains(char::is_alphabetic));
            is_of_people && !has(column, ABOUT_PEOPLE) && !has(column, PRIVATE) && has_words()
        })
    }
}

/// A card shows a label in place of the id. So ids that are table numbers also go into `data`, from where they can be
/// shown.
pub(super) fn with_places(reading: Reading) -> Reading {
    let [Some(column), Some(_)] = roles(&reading.notes) else { return reading };
    if !has(&column, PLACES) {
        return reading;
    }
    let mut builder = Builder::new(Place::Item);
    let copied = (1..).zip(reading.items.iter()).try_for_each(|(place, item)| {
        let data = with_id(&item, &column).or(item.data);
        builder.push(place, Item { data, ..item })
    });
    match copied.and_then(|()| builder.finish()) {
        Ok(items) => Reading { items, ..reading },
        Err(_) => reading,
    }
}

/// An item's `data` with its id as the first field. The others keep their order.
fn with_id(item: &Item, column: &str) -> Option<Box<RawValue>> {
    let others = item.data.as_ref().map_or("{}", |data| data.get()).strip_prefix('{')?.trim_start();
    let comma = if others == "}" { "" } else { "," };
    let first = format!("{}:{}", serde_json::to_string(column).ok()?, serde_json::to_string(&item.id).ok()?);
    RawValue::from_string(format!("{{{first}{comma}{others}")).ok().filter(|_| item.field(column).is_none())
}
