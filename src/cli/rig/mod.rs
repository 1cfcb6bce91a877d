//! A machine as the judge: its flags, and the loop that gives it comparisons.

mod args;
mod command;
mod local_files;
mod model;
mod runner;
mod verdict;

use indicatif::ProgressBar;

pub(super) use args::{NoDirection, RigArgs};
use command::Command;
pub(super) use command::{SECONDS, Withdrawer};
pub(super) use local_files::WithFiles;
pub(super) use model::{Model, Pictures};
pub(super) use runner::{Ended, Judge, Runner};
pub(super) use verdict::Verdict;

use crate::wire::Comparison;

pub(super) enum Rig {
    Command(Command),
    Model(Box<Model>),
}

impl Rig {
    pub(super) fn model(&self) -> Option<&Model> {
        match self {
            Self::Command(_) => None,
            Self::Model(model) => Some(model),
        }
    }

    /// The command, if it measures one item at a time.
    pub(super) fn measurer(&self) -> Option<&Command> {
        match self {
            Self::Command(command) if command.better().is_some() => Some(command),
            _ => None,
        }
    }
}

impl Judge for Rig {
    async fn judge(&self, comparison: Comparison, bar: &ProgressBar) -> anyhow::Result<Option<Verdict>> {
        Ok(Some(match self {
            Self::Command(command) => command.judge(comparison, bar).await?,
            Self::Model(model) => model.judge(comparison, bar).await?,
        }))
    }

    fn is_spent(&self) -> bool {
        self.model().is_some_and(Model::has_met_repeats)
    }
}
