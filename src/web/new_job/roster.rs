//! The people who get a link each, and whose work each entry is.

use std::collections::HashMap;

use super::columns::{self, Columns};
use crate::items::{Item, ItemList};
use crate::web::roster::{called_after, likeness, namesakes};
use crate::wire::Invitee;

/// What parts the people in a cell, besides commas.
const JOINTS: [&str; 6] = ["|", "\n", " / ", " & ", " and ", " + "];

pub(super) struct Person {
    pub(super) name: String,
    /// The ids of their own work.
    pub(super) own: Vec<String>,
}

#[derive(Default)]
pub(super) struct Roster {
    pub(super) people: Vec<Person>,
    /// Names that were pasted more than once.
    pub(super) repeated: Vec<String>,
    /// Whether some entry is called after the person who made it.
    pub(super) has_telling_names: bool,
    /// By the likeness of a name.
    places: HashMap<String, usize>,
}

fn tidied<'a>(names: impl Iterator<Item = &'a str>) -> Vec<String> {
    let spaced = names.map(|name| name.split_whitespace().collect::<Vec<&str>>().join(" "));
    spaced.filter(|name| !name.is_empty()).collect()
}

/// One a line, or all on one line.
fn pasted_names(text: &str) -> Vec<String> {
    if text.contains('\n') {
        tidied(text.lines().map(|line| line.trim_end_matches([',', ';'])))
    } else {
        tidied(text.split(if text.contains(';') { ';' } else { ',' }))
    }
}

fn names_in(cell: &str, commas_part_people: bool) -> Vec<String> {
    if let Ok(names) = serde_json::from_str::<Vec<String>>(cell) {
        return tidied(names.iter().map(String::as_str));
    }
    let parted = JOINTS.iter().fold(cell.to_owned(), |cell, joint| cell.replace(joint, ";"));
    let has_commas_between = commas_part_people && !cell.contains(';');
    tidied(parted.split(|letter| letter == ';' || letter == ',' && has_commas_between))
}

/// The people that a column names for each entry.
fn authors(items: &ItemList, columns: &Columns, column: &String) -> Vec<Vec<String>> {
    let cells: Vec<String> = items.iter().map(|item| columns.cell(&item, column).unwrap_or_default()).collect();
    let is_last_name_first = |cell: &String| cell.is_empty() || cell.matches(',').count() == 1;
    let commas_part_people = columns::is_of_teams(column) || !cells.iter().all(is_last_name_first);
    cells.iter().map(|cell| names_in(cell, commas_part_people)).collect()
}

impl Roster {
    /// The pasted names, or else everyone in the column of authors.
    pub(super) fn new(pasted: &str, items: &ItemList, columns: &Columns, column: Option<&String>) -> Self {
        let mut roster = Self::default();
        for name in pasted_names(pasted) {
            if !roster.add(&name) {
                roster.repeated.push(name);
            }
        }
        let is_pasted = !roster.people.is_empty();
        let mut authors = column.map(|column| authors(items, columns, column)).unwrap_or_default().into_iter();
        for item in items.iter() {
            let named = authors.next().unwrap_or_default();
            for name in &named {
                if !is_pasted {
                    roster.add(name);
                }
                roster.give(&likeness(name), &item);
            }
            for namesake in called_after(&item) {
                roster.give(&namesake, &item);
            }
            let shown = format!(" {} ", likeness(item.name()));
            let is_author_named = named.iter().any(|name| shown.contains(&format!(" {} ", likeness(name))));
            let is_namesake = namesakes(item.name()).any(|name| roster.places.contains_key(&name));
            roster.has_telling_names |= is_author_named || is_namesake;
        }
        roster
    }

    /// Whether the name is new.
    fn add(&mut self, name: &str) -> bool {
        let count = self.people.len();
        let is_new = *self.places.entry(likeness(name)).or_insert(count) == count;
        if is_new {
            self.people.push(Person { name: name.to_owned(), own: Vec::new() });
        }
        is_new
    }

    fn give(&mut self, likeness: &str, item: &Item) {
        let Some(&place) = self.places.get(likeness) else { return };
        let own = &mut self.people[place].own;
        if own.last() != Some(&item.id) {
            own.push(item.id.clone());
        }
    }

    /// Those who judged the same entries before keep the work that was theirs.
    pub(super) fn inherit(&mut self, earlier: &[Person]) {
        for person in earlier {
            let Some(&place) = self.places.get(&likeness(&person.name)) else { continue };
            let own = &mut self.people[place].own;
            own.extend(person.own.iter().cloned());
            own.sort_unstable();
            own.dedup();
        }
    }

    pub(super) fn has_own_work(&self) -> bool {
        self.people.iter().any(|person| !person.own.is_empty())
    }

    pub(super) fn invitees(&self) -> Vec<Invitee> {
        let invitee = |Person { name, own }: &Person| Invitee {
            name: name.clone(),
            own: Some(own.clone()).filter(|own| !own.is_empty()),
        };
        self.people.iter().map(invitee).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::items::{Overrides, read};

    /// Each person as "name: own work".
    fn roster(pasted: &str, sheet: &str) -> Vec<String> {
        let reading = read(sheet.as_bytes(), &Overrides::default()).unwrap();
        let columns = Columns::of(&reading);
        let roster = Roster::new(pasted, &reading.items, &columns, columns.authors());
        roster.people.iter().map(|person| format!("{}: {}", person.name, person.own.join(" "))).collect()
    }

    #[test]
    fn a_cell_may_name_several_people_and_a_person_may_have_several_entries() {
        let sheet = "id,Team members\na,\"Ana, Ben and Cas\"\nb,ana; Dee\nc,\n";
        assert_eq!(roster("", sheet), ["Ana: a b", "Ben: a", "Cas: a", "Dee: b"]);
        assert_eq!(roster("Dee, Eve", sheet), ["Dee: b", "Eve: "]);
    }

    #[test]
    fn a_last_name_that_comes_first_is_no_second_person() {
        let sheet = "id,Student\na,\"Silva, Ana\"\nb,\"Wei, Li\"\n";
        assert_eq!(roster("", sheet), ["Silva, Ana: a", "Wei, Li: b"]);
        assert_eq!(roster("ana silva\nWei Li", sheet), ["ana silva: a", "Wei Li: "]);
    }

    #[test]
    fn a_pasted_name_owns_the_entry_that_is_called_by_it_and_none_that_only_mentions_it() {
        let files = "ana_silva.pdf\nZoe\u{308} - draft.txt\nThe Rose\nAna\n";
        assert_eq!(
            roster("Ana Silva\nZoë\nRose", files),
            ["Ana Silva: ana_silva.pdf", "Zoë: Zoe\u{308} - draft.txt", "Rose: "]
        );
    }
}
