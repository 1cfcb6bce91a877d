//! From rows to items: finds the header, and which column is what.

use std::collections::{BTreeMap, BTreeSet};

use super::{Builder, Item, ItemList, Overrides, Row, Unreadable};

/// Column names for each role, the likeliest first.
const IDS: &[&str] = &["id", "identifier", "sku", "uuid"];
const KEYS: &[&str] = &["code", "serial", "ref", "key", "no", "number"];
const LABELS: &[&str] = &["label", "name", "title", "item", "nom", "nombre", "titel", "titre"];
const PEOPLE: &[&str] = &["your ", "first ", "last ", "full ", "contact ", "team "];
const TEXTS: &[&str] = &["text", "description"];
const MEDIA: &[&str] = &["media url", "media", "image url", "audio url", "video url"];
/// How far down a header is looked for.
const MOST_TITLE_ROWS: usize = 20;

/// A name in lower case, with one space between its words.
fn plain(name: &str) -> String {
    name.to_lowercase()
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}

fn is_known(name: &str) -> bool {
    [IDS, LABELS, TEXTS, MEDIA].concat().contains(&plain(name).as_str())
}

/// Whether a name is like "Cask ID" or "Project title".
fn ends_in(name: &str, words: &[&str]) -> bool {
    let name = plain(name);
    name.split(' ').count() <= 3 && words.iter().any(|word| name.rsplit(' ').next() == Some(word))
}

fn has_digit(cell: impl AsRef<str>) -> bool {
    cell.as_ref().contains(|c: char| c.is_ascii_digit())
}

fn filled(row: &Row) -> usize {
    row.cells.iter().filter(|cell| !cell.is_empty()).count()
}

/// The row that names the most known columns, where the rows above it could be titles.
pub(super) fn named_header(rows: &[Row]) -> Option<usize> {
    let known = |at: usize| rows[at].cells.iter().filter(|cell| is_known(cell) && !cell.ends_with(':')).count();
    let candidates = (0..rows.len().min(MOST_TITLE_ROWS)).filter(|&at| {
        let (row, above) = (&rows[at], &rows[..at]);
        // A title is narrower than the header, is set apart by a blank row, or stands directly above `id`.
        let is_set_apart = above.last().is_some_and(|last| last.number + 1 < row.number) && at <= 3;
        let is_below_title =
            at <= 2 && plain(&row.cells[0]) == "id" && above.iter().all(|title| title.cells[0].contains(' '));
        let is_title = |title: &Row| filled(title) < filled(row) || is_caption(title);
        known(at) > 1 || known(at) == 1 && (is_set_apart || is_below_title || above.iter().all(is_title))
    });
    candidates.min_by_key(|&at| std::cmp::Reverse(known(at)))
}

/// Whether a row is like "Date:, 1 May".
fn is_caption(row: &Row) -> bool {
    row.cells[0].ends_with(':')
}

/// The first cells of a column that are not empty.
fn sample(rows: &[Row], column: usize) -> impl Iterator<Item = &String> {
    rows.iter().take(200).filter_map(move |row| row.cells.get(column)).filter(|cell| !cell.is_empty())
}

/// Whether a row has a cell like "Project title" that is unlike those below it.
pub(super) fn has_title(first: &Row, rest: &[Row]) -> bool {
    let is_title = |cell: &String| ends_in(cell, &["id", "name", "title"]);
    first.cells.iter().enumerate().any(|(column, cell)| is_title(cell) && !sample(rest, column).any(is_title))
}

/// Whether a table's first row reads as column names, although none of them is a known one.
fn looks_like_header(first: &Row, rest: &[Row]) -> bool {
    if has_title(first, rest) {
        return true;
    }
    let below = |column: usize| sample(rest, column);
    let mut cells = first.cells.iter().enumerate().filter(|(_, cell)| !cell.is_empty());
    if cells.clone().count() < 2 {
        return false;
    }
    let is_above_numbers = |(column, cell): (usize, &String)| {
        !has_digit(cell) && below(column).count() > 0 && below(column).all(has_digit)
    };
    let is_like_below = |(column, cell): (usize, &String)| {
        below(column).any(|other| other == cell || has_digit(cell) && has_digit(other))
    };
    cells.clone().any(is_above_numbers) || !cells.any(is_like_below)
}

/// The header, if there is one, and the rows below it.
fn split_header<'a>(rows: &'a [Row], overrides: &Overrides, notes: &mut Vec<String>) -> (Option<&'a Row>, &'a [Row]) {
    if overrides.header == Some(false) || rows.is_empty() {
        return (None, rows);
    }
    let (top, sampled) = (&rows[..rows.len().min(MOST_TITLE_ROWS)], &rows[..rows.len().min(200)]);
    let id_name = overrides.id_column.as_deref().filter(|name| name.parse::<usize>().is_err()).map(plain);
    let chosen = id_name.and_then(|name| top.iter().position(|row| row.cells.iter().any(|cell| plain(cell) == name)));

    let is_table = 2 * sampled.iter().filter(|row| filled(row) > 1).count() >= sampled.len();
    let width = sampled[sampled.len() / 2..].iter().map(|row| row.cells.len()).min().unwrap_or(0);
    let is_title =
        |row: &Row| filled(row) < 2 || is_caption(row) || row.cells.len() < width && row.cells.iter().any(has_digit);
    let first = top.iter().position(|row| is_table && !is_title(row)).unwrap_or(0);
    let guessed =
        Some(first).filter(|&at| overrides.header == Some(true) || looks_like_header(&rows[at], &rows[at + 1..]));

    let Some(at) = chosen.or(named_header(rows)).or(guessed) else {
        notes.push(format!("no header: {} is the first item", quote(&rows[0])));
        return (None, rows);
    };
    let skipped = if at > 0 { ", and the rows above it were left out" } else { "" };
    notes.push(format!("{} was taken for the header{skipped}", quote(&rows[at])));
    (Some(&rows[at]), &rows[at + 1..])
}

/// A table's rows without a last one that is a total or a remark.
fn without_footer<'a>(body: &'a [Row], notes: &mut Vec<String>) -> &'a [Row] {
    let [rest @ .., before, last] = body else { return body };
    let is_table = filled(before) > 1 && rest.iter().all(|row| filled(row) > 1);
    let is_total =
        matches!(plain(&last.cells[0]).as_str(), "total" | "sum" | "grand total") && filled(last) < filled(before);
    let is_remark = filled(last) == 1 && last.number > before.number + 1 && last.cells[0].split(' ').count() > 3;
    if !is_table || !(is_total || is_remark) {
        return body;
    }
    notes.push(format!("{} was taken for a footer, and left out", quote(last)));
    &body[..body.len() - 1]
}

/// A row's number and its start.
fn quote(row: &Row) -> String {
    format!("row {} ({:?})", row.number, row.cells.join(", ").chars().take(40).collect::<String>())
}

/// Which column holds what.
pub(super) struct Roles {
    id: usize,
    label: Option<usize>,
    text: Option<usize>,
    media: Option<usize>,
}

impl Roles {
    /// `fallback` is the column of ids when no name suggests one.
    pub(super) fn new(names: &[String], fallback: Option<usize>, overrides: &Overrides) -> Result<Self, String> {
        let chosen = |option: &str, given: &Option<String>| {
            let Some(given) = given.as_deref().map(str::trim) else { return Ok(None) };
            let by_name = names
                .iter()
                .position(|name| name == given)
                .or(names.iter().position(|name| plain(name) == plain(given)));
            let by_number = given
                .parse::<usize>()
                .ok()
                .filter(|number| (1..=names.len()).contains(number))
                .map(|number| number - 1);
            let missing = || format!("{option} {given:?} is not a column; there are: {}", names.join(", "));
            by_name.or(by_number).map(Some).ok_or_else(missing)
        };
        let named = |known: &[&str]| known.iter().find_map(|word| names.iter().position(|name| plain(name) == *word));
        let ending = |words: &[&str]| names.iter().position(|name| ends_in(name, words));
        if overrides.id_column.is_none() && names.iter().filter(|name| plain(name) == "id").count() > 1 {
            return Err("two columns are called id; choose one by its number with id_column".to_owned());
        }
        // A form's answers have the sender's name too.
        let is_item_name = |name: &String| {
            ends_in(name, &["name", "title"]) && !PEOPLE.iter().any(|word| plain(name).starts_with(word))
        };
        let label = named(LABELS).or(names.iter().position(is_item_name)).or(ending(&["name", "title"]));
        // "Cask ID" or "Code" before the names identifies the row. After them, it is more likely something else's.
        let key = ending(IDS).or(ending(KEYS).filter(|&column| column == 0));
        let key = key.filter(|&column| label.is_none_or(|label| column < label));
        let id = chosen("id_column", &overrides.id_column)?.or(named(IDS)).or(key).or(label).or(fallback);
        let id = id.ok_or_else(|| {
            format!("there is no `id`; add one, or choose one of these with id_column: {}", names.join(", "))
        })?;
        Ok(Self {
            id,
            label: chosen("label_column", &overrides.label_column)?.or(label).filter(|&label| label != id),
            text: chosen("text_column", &overrides.text_column)?.or(named(TEXTS).filter(|&text| text != id)),
            media: chosen("media_column", &overrides.media_column)?.or(named(MEDIA)),
        })
    }

    pub(super) fn item(&self, cell: impl Fn(usize) -> Option<String>) -> Item {
        let [label, text, media_url] =
            [self.label, self.text, self.media].map(|column| cell(column?).filter(|cell| !cell.is_empty()));
        Item { id: cell(self.id).unwrap_or_default(), label, text, media_url, data: None }
    }

    pub(super) fn is_unused(&self, column: usize) -> bool {
        ![Some(self.id), self.label, self.text, self.media].contains(&Some(column))
    }

    pub(super) fn describe(&self, names: &[String]) -> String {
        let roles = [("ids", Some(self.id)), ("labels", self.label), ("texts", self.text), ("media", self.media)];
        let said = roles.iter().filter_map(|(role, column)| Some(format!("{role} from {:?}", names[(*column)?])));
        let rest = (0..names.len()).any(|column| self.is_unused(column)).then(|| "the rest kept as data".to_owned());
        said.chain(rest).collect::<Vec<String>>().join(", ")
    }
}

/// The items, and the names of the columns.
pub(super) fn items(
    rows: &[Row],
    overrides: &Overrides,
    notes: &mut Vec<String>,
) -> Result<(ItemList, Vec<String>), Unreadable> {
    let (header, body) = split_header(rows, overrides, notes);
    let body = without_footer(body, notes);
    let top = header
        .or(body.first())
        .ok_or_else(|| Unreadable("row 1: the list is empty; give at least one item".to_owned()))?;
    let at_top = |why: String| Unreadable(format!("row {}: {why}", top.number));
    if body.is_empty() {
        return Err(at_top(
            "this was read as the header, and no item follows it; put each item on a row of its own".to_owned(),
        ));
    }
    let widest = body.iter().map(|row| row.cells.len()).max().unwrap_or(0).max(top.cells.len());
    if widest > 1000 {
        return Err(at_top("the table has over 1000 columns; remove those that you do not need".to_owned()));
    }
    // A column without a name that few rows fill is a separator that should have been quoted.
    let is_beyond = |row: &&Row| header.is_some() && row.cells.len() > top.cells.len();
    if let Some(row) = body.iter().find(is_beyond).filter(|_| !body.iter().all(|row| is_beyond(&row))) {
        let (number, found, named) = (row.number, row.cells.len(), top.cells.len());
        let why = format!(
            "row {number}: it has {found} cells and the header {named}; put quotes around a cell that holds the separator"
        );
        return Err(Unreadable(why));
    }
    let name = |column: usize| header.and_then(|row| row.cells.get(column)).filter(|name| !name.is_empty());
    let names: Vec<String> =
        (0..widest).map(|column| name(column).cloned().unwrap_or(format!("column {}", column + 1))).collect();
    let mut roles =
        Roles::new(&names, top.cells.iter().position(|cell| !cell.is_empty()), overrides).map_err(at_top)?;
    // Bare numbers mean nothing to a judge, so the first column of distinct words names them.
    let is_number = |cell: &String| cell.parse::<f64>().is_ok();
    if [roles.label, roles.text, roles.media] == [None; 3] && sample(body, roles.id).all(is_number) {
        let is_naming = |column: usize| {
            sample(body, column).filter(|cell| !is_number(cell)).collect::<BTreeSet<_>>().len() == body.len().min(200)
        };
        roles.label = (0..widest).find(|&column| is_naming(column));
    }
    if widest > 1 {
        notes.push(roles.describe(&names));
    }

    let mut builder = Builder::new(|number| format!("row {number}"));
    // Files that were joined repeat their header, and a Markdown table has a rule below it.
    let is_rule = |row: &Row| {
        row.cells.iter().all(|cell| cell.chars().all(|c| c == '-' || c == ':')) && row.cells.concat().contains("---")
    };
    for row in body.iter().filter(|row| header.is_none_or(|header| header.cells != row.cells && !is_rule(row))) {
        let mut rest = BTreeMap::new();
        for (column, cell) in
            row.cells.iter().enumerate().filter(|(column, cell)| roles.is_unused(*column) && !cell.is_empty())
        {
            let name = &names[column];
            rest.insert(if rest.contains_key(name) { format!("{name} ({})", column + 1) } else { name.clone() }, cell);
        }
        let data =
            Some(rest).filter(|rest| !rest.is_empty()).and_then(|rest| serde_json::value::to_raw_value(&rest).ok());
        builder
            .push(row.number, Item { data, ..roles.item(|column| row.cells.get(column).cloned()) })
            .map_err(Unreadable)?;
    }
    Ok((builder.finish().map_err(at_top)?, names))
}
