//! Standings for a spreadsheet.

use std::collections::{BTreeMap, BTreeSet};

use super::{Standing, Warning};
use crate::names::Names;
use crate::spreadsheet::{self, Cell};

const COLUMNS: [&str; 15] = [
    "rank",
    "id",
    "label",
    "score",
    "rank_low",
    "rank_high",
    "chance_top_k",
    "bin",
    "wins",
    "losses",
    "ties",
    "score_low",
    "score_high",
    "win_rate",
    "warnings",
];
/// With a measure, these follow.
const VALUE_COLUMNS: [&str; 5] = ["value", "value_low", "value_high", "unit", "readings"];
/// If the items' `data` has more fields than this, it gets one column, as JSON.
const MOST_FIELDS: usize = 500;

/// The columns that the items' `data` gets.
enum Data {
    Fields(Vec<String>),
    Whole,
}

impl Data {
    fn of(rows: impl Iterator<Item = Standing>) -> Self {
        let mut fields = Names::default();
        for row in rows {
            for name in row.item.field_names() {
                fields.place_of(&name);
            }
            if fields.names.len() > MOST_FIELDS {
                return Self::Whole;
            }
        }
        // The order of the rows must not change that of the columns.
        fields.names.sort();
        Self::Fields(fields.names)
    }

    /// A field that is called like one of the standings' own columns is told apart.
    fn headings(&self, taken: &[&str]) -> Vec<String> {
        let heading =
            |name: &String| if taken.contains(&name.as_str()) { format!("data.{name}") } else { name.clone() };
        match self {
            Self::Fields(names) => names.iter().map(heading).collect(),
            Self::Whole => vec!["data".to_owned()],
        }
    }

    fn texts(&self, row: &Standing) -> Vec<String> {
        match self {
            Self::Fields(names) => {
                let mut fields: BTreeMap<&str, String> = row.item.fields(names).into_iter().collect();
                names.iter().map(|name| fields.remove(name.as_str()).unwrap_or_default()).collect()
            }
            Self::Whole => vec![row.item.data.as_ref().map(ToString::to_string).unwrap_or_default()],
        }
    }
}

fn if_known<'a>(figure: Option<f64>) -> Cell<'a> {
    figure.map_or(Cell::Text(""), Cell::Number)
}

fn cells<'a>(row: &'a Standing, warnings: &'a str) -> [Cell<'a>; COLUMNS.len()] {
    [
        Cell::Number(row.rank.into()),
        Cell::Text(&row.item.id),
        Cell::Text(row.item.label.as_deref().unwrap_or_default()),
        Cell::Number(row.score),
        Cell::Number(row.rank_low.into()),
        Cell::Number(row.rank_high.into()),
        Cell::Number(row.chance_top_k),
        Cell::Text(row.bin.as_deref().unwrap_or_default()),
        Cell::Number(row.wins.into()),
        Cell::Number(row.losses.into()),
        Cell::Number(row.ties.into()),
        if_known(row.score_low),
        if_known(row.score_high),
        if_known(row.win_rate),
        Cell::Text(warnings),
    ]
}

fn value_cells(row: &Standing) -> [Cell<'_>; VALUE_COLUMNS.len()] {
    let [value, low, high] = [row.value, row.value_low, row.value_high].map(|figure| if_known(figure.flatten()));
    [value, low, high, Cell::Text(row.unit.as_deref().unwrap_or_default()), if_known(row.readings.map(f64::from))]
}

/// Every row has the warnings' codes, so that they outlast sorting and filtering. The items' `data` comes last.
pub(crate) fn standings_csv(rows: impl Iterator<Item = Standing> + Clone, warnings: &[Warning]) -> Vec<u8> {
    let codes: BTreeSet<&str> = warnings.iter().map(|warning| warning.code.name()).collect();
    let codes = Vec::from_iter(codes).join(" ");
    let data = Data::of(rows.clone());
    let has_values = rows.clone().next().is_some_and(|row| row.readings.is_some());
    let mut columns: Vec<&str> = COLUMNS.into_iter().chain(VALUE_COLUMNS.into_iter().filter(|_| has_values)).collect();
    let headings = data.headings(&columns);
    columns.extend(headings.iter().map(String::as_str));

    let mut csv = spreadsheet::header(&columns);
    for row in rows {
        let own = cells(&row, &codes).into_iter().chain(value_cells(&row).into_iter().filter(|_| has_values));
        let texts = data.texts(&row);
        csv.extend(spreadsheet::row(own.chain(texts.iter().map(|text| Cell::Text(text)))));
    }
    csv
}
