//! A job's log in words that need no database: JSON Lines that can be verified, or CSV for a spreadsheet.

mod completed;
mod entry;
mod fault;
mod opening;
mod start;
mod table;
mod verify;

use std::borrow::Cow;

use serde::Deserialize;
use utoipa::ToSchema;
use uuid::Uuid;

pub(crate) use verify::{Verified, verify};

use crate::cases::CaseList;
use crate::item_changes;
use crate::items::ItemList;
use crate::job::{Event, Job, Millis, Misfit, Spec};
use crate::numbers::{CaseNumber, ItemNumber};
use crate::wire::timestamp;
use entry::{Entry, Ids, Line, Listing};
use start::Start;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Format {
    #[default]
    Jsonl,
    Csv,
}

/// A job's items and cases.
#[derive(Clone, Copy)]
pub(crate) struct Lists<'a> {
    pub(crate) items: &'a ItemList,
    pub(crate) cases: &'a CaseList,
    /// A table then has columns for them.
    pub(crate) has_readings: bool,
}

impl Ids for Lists<'_> {
    fn item(&self, number: ItemNumber) -> String {
        self.items.get(number).id
    }

    fn case(&self, number: CaseNumber) -> String {
        self.cases.id(number)
    }
}

type Lines<'a> = Box<dyn Iterator<Item = Vec<u8>> + 'a>;

fn json(at: Millis, entry: Entry) -> Vec<u8> {
    let mut line = serde_json::to_vec(&Line { entry, at: timestamp(at) }).expect("an entry is plain data");
    line.push(b'\n');
    line
}

/// Turns a job's events, given in order, into lines.
pub(crate) struct Writer<'a> {
    id: Uuid,
    /// As the job was created.
    lists: Lists<'a>,
    /// The items as the events so far have left them.
    items: Cow<'a, ItemList>,
    format: Format,
    job: Option<Job>,
}

impl<'a> Writer<'a> {
    /// The items are those that the job was created with.
    pub(crate) fn new(id: Uuid, lists: Lists<'a>, format: Format) -> Self {
        Self { id, lists, items: Cow::Borrowed(lists.items), format, job: None }
    }

    /// The lines for the next event.
    pub(crate) fn lines(&mut self, at: Millis, event: Event) -> Result<Lines<'a>, Misfit> {
        match (&mut self.job, event) {
            (None, Event::Created(spec)) => {
                let lines = self.opening(at, &spec);
                self.job = Some(Job::from_spec(*spec, at));
                Ok(lines)
            }
            (None, _) => Err(Misfit("the job has no start")),
            (Some(job), event) => {
                job.apply(at, &event)?;
                if event.changes_items() {
                    item_changes::follow(self.items.to_mut(), &event);
                }
                let lists = Lists { items: &self.items, ..self.lists };
                let line = match self.format {
                    // The ids themselves show it.
                    _ if event == Event::Tagged => None,
                    Format::Jsonl => Some(json(at, Entry::describe(self.id, job, &event, &lists)?)),
                    Format::Csv => table::rows(self.id, job, &event, lists),
                };
                Ok(Box::new(line.into_iter()))
            }
        }
    }

    /// The job, its items, its cases and its earlier votes. A table has only the votes.
    fn opening(&self, at: Millis, spec: &Spec) -> Lines<'a> {
        let lists = self.lists;
        let earlier = spec.method.earlier_votes().clone();
        let places = 0..earlier.votes.len();
        if self.format == Format::Csv {
            let vote = move |place: usize| table::earlier_vote(at, &earlier, &earlier.votes[place], lists);
            return Box::new([table::header(lists)].into_iter().chain(places.map(vote)));
        }
        let start = Entry::Job(Box::new(Start::new(self.id, spec)));
        let categories = spec.categories.clone();
        let listed = move |(number, item)| Entry::Item(Listing::of(item, categories.of(number)));
        let items = (0..).map(ItemNumber).zip(lists.items.iter()).map(listed);
        let cases = (0..).map(CaseNumber).zip(spec.cases.0.clone()).map(move |(number, listed)| Entry::Case {
            id: lists.case(number),
            items: listed.map(|items| items.into_iter().map(|item| lists.item(item)).collect()),
        });
        let votes = places.map(move |place| Entry::earlier_vote(&earlier, &earlier.votes[place], &lists));
        Box::new([start].into_iter().chain(items).chain(cases).chain(votes).map(move |entry| json(at, entry)))
    }
}
