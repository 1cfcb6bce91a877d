//! Withdraws an item whose measurement fails, once it is clear that the rig itself still works.

use std::cell::RefCell;

use anyhow::Context;
use indicatif::ProgressBar;
use uuid::Uuid;

use super::{Command, Failed, Verdict};
use crate::cli::note;
use crate::cli::rig::Judge;
use crate::client::Client;
use crate::items::{Item, ItemList};
use crate::wire::Comparison;

/// So many items that have been measured are tried again, before the rig is taken to be broken.
const CONTROLS: usize = 2;

pub(crate) struct Withdrawer<'a> {
    command: &'a Command,
    owner: &'a Client,
    job: Uuid,
    items: &'a ItemList,
    bar: &'a ProgressBar,
    /// The latest items that were measured well.
    sound: RefCell<Vec<Item>>,
}

impl Judge for Withdrawer<'_> {
    /// `None` if one of the items was withdrawn, so that the comparison needs no answer.
    async fn judge(&self, comparison: Comparison, _: &ProgressBar) -> anyhow::Result<Option<Verdict>> {
        let case = comparison.case.as_ref();
        let sides = [(&comparison.left, &comparison.right), (&comparison.right, &comparison.left)];
        for (item, opponent) in sides {
            if let Err(error) = self.command.warm_up(item, case, self.bar).await {
                return self.withdraw(item, opponent, case, error.downcast()?).await.map(|()| None);
            }
        }
        let mut readings = [0.0; 2];
        for (reading, (item, opponent)) in readings.iter_mut().zip(sides) {
            match self.try_to_measure(item, case).await? {
                Ok(number) => *reading = number,
                Err(failure) => return self.withdraw(item, opponent, case, failure).await.map(|()| None),
            }
        }
        Ok(self.command.better().map(|better| Verdict::of_readings(readings, better)))
    }
}

impl<'a> Withdrawer<'a> {
    pub(crate) fn new(
        command: &'a Command,
        owner: &'a Client,
        job: Uuid,
        items: &'a ItemList,
        bar: &'a ProgressBar,
    ) -> Self {
        Self { command, owner, job, items, bar, sound: RefCell::default() }
    }

    async fn withdraw(&self, item: &Item, opponent: &Item, case: Option<&Item>, failure: Failed) -> anyhow::Result<()> {
        if !self.works_without(item, opponent, case).await? {
            return Err(failure)
                .context("other items fail as well, so the fault may be the rig's, and none is withdrawn");
        }
        let withdrawn = self.owner.withdraw(self.job, &item.id).await;
        withdrawn.with_context(|| format!("{failure}\n{:?} cannot be withdrawn", item.id))?;
        self.sound.borrow_mut().retain(|other| other.id != item.id);
        self.bar.suspend(|| note(format_args!("Withdrew {:?}: {failure}", item.id)));
        Ok(())
    }

    /// The outer error is one that no item can have caused, such as a command that does not start.
    async fn try_to_measure(&self, item: &Item, case: Option<&Item>) -> anyhow::Result<Result<f64, Failed>> {
        match self.command.measure(item, case, self.bar).await {
            Ok(number) => {
                let mut sound = self.sound.borrow_mut();
                sound.retain(|other| other.id != item.id);
                sound.insert(0, item.clone());
                sound.truncate(CONTROLS + 1);
                Ok(Ok(number))
            }
            Err(error) => error.downcast().map(Err),
        }
    }

    /// Whether another item can be measured now, after the failure. Until one has been, all are tried.
    async fn works_without(&self, suspect: &Item, opponent: &Item, case: Option<&Item>) -> anyhow::Result<bool> {
        // The case may be what is broken, and only the opponent is known to have an output on it.
        if case.is_some() {
            return Ok(self.try_to_measure(opponent, case).await?.is_ok());
        }
        let sound: Vec<Item> = self.sound.borrow().iter().filter(|item| item.id != suspect.id).cloned().collect();
        let untried = self.items.iter().take(if sound.is_empty() { usize::MAX } else { 0 });
        let others = sound.into_iter().take(CONTROLS).chain(untried);
        for control in [opponent.clone()].into_iter().chain(others.filter(|item| item.id != opponent.id)) {
            if control.id != suspect.id && self.try_to_measure(&control, None).await?.is_ok() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
