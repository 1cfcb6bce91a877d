//! Which column has which role. A name proposes a role, and the first values must bear it out.

mod columns;
mod extras;
mod figures;
mod header;
mod heading;
mod items;
mod matrix;
mod outcome;
mod shape;
mod sides;
mod winners;

use super::Role;
use super::cells::number;
use super::report::Cause;
use crate::items::Row;
pub(super) use columns::Column;
use columns::Columns;
pub(super) use extras::{Extras, Validity};
pub(super) use figures::Entrant;
pub(super) use header::{Header, Source};
pub(crate) use heading::words;
pub(super) use heading::{CONTENTS, THINGS};
pub(super) use items::ItemColumn;
pub(crate) use items::Named;
pub(super) use matrix::Matrix;
pub(super) use outcome::{Outcome, Verdicts};
pub(super) use shape::Shape;
pub(super) use sides::Sides;

/// So many rows tell what a column is like.
pub(super) const SAMPLED_ROWS: usize = 1000;

pub(super) struct Layout {
    pub(super) shape: Shape,
    pub(super) extras: Extras,
}

impl Layout {
    fn find(columns: &Columns) -> Result<Self, Cause> {
        let shape = Shape::find(columns)?;
        let taken: Vec<Column> = shape.roles().into_iter().map(|(_, column)| column).collect();
        let extras = match &shape {
            Shape::Matrix(_) | Shape::Transcript(_) => Extras::default(),
            Shape::Sided { outcome: Outcome::Wins { columns: wins, ties }, .. } => {
                let votes =
                    |row: &Row| wins.iter().chain(ties).filter_map(|&column| number(row.cell(column))).sum::<f64>();
                Extras::find(columns, &taken, columns.rows.iter().any(|row| votes(row) > 1.0))
            }
            _ => Extras::find(columns, &taken, false),
        };
        Ok(Self { shape, extras })
    }

    /// The columns that are read, and what for.
    pub(super) fn roles(&self) -> Vec<(Role, Column)> {
        let Extras { judge, case, tie, count, validity, .. } = self.extras;
        let valid = validity.map(|validity| validity.column);
        let extras =
            [(Role::Tie, tie), (Role::Count, count), (Role::Valid, valid), (Role::Judge, judge), (Role::Case, case)];
        let mut roles = self.shape.roles();
        roles.extend(extras.into_iter().filter_map(|(role, column)| Some((role, column?))));
        roles.sort_by_key(|&(role, _)| role);
        roles
    }
}
