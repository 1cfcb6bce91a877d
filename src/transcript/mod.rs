//! A job's log in words that need no database: JSON Lines that can be verified, or CSV for a spreadsheet.

mod entry;
mod table;
mod verify;

use serde::Deserialize;
use utoipa::ToSchema;
use uuid::Uuid;

pub(crate) use verify::verify;

use crate::items::ItemList;
use crate::job::{Event, Job, Millis, Misfit};
use crate::wire::timestamp;
use entry::{Entry, Line, Start};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Format {
    #[default]
    Jsonl,
    Csv,
}

/// Turns a job's events, given in order, into lines.
pub(crate) struct Writer<'a> {
    id: Uuid,
    items: &'a ItemList,
    format: Format,
    job: Option<Job>,
}

impl<'a> Writer<'a> {
    pub(crate) fn new(id: Uuid, items: &'a ItemList, format: Format) -> Self {
        Self { id, items, format, job: None }
    }

    /// The lines for the next event. The first event also lists the items.
    pub(crate) fn lines(&mut self, at: Millis, event: Event) -> Result<Box<dyn Iterator<Item = Vec<u8>> + 'a>, Misfit> {
        let json = move |entry: Entry| {
            let mut line = serde_json::to_vec(&Line { entry, at: timestamp(at) }).expect("an entry is plain data");
            line.push(b'\n');
            line
        };
        match (&mut self.job, event) {
            (None, Event::Created(spec)) => {
                let start = Entry::Job(Box::new(Start::new(self.id, &spec)));
                self.job = Some(Job::from_spec(*spec, at));
                let items = self.items.iter().map(|item| Entry::Item { id: item.id, label: item.label });
                Ok(match self.format {
                    Format::Jsonl => Box::new([start].into_iter().chain(items).map(json)),
                    Format::Csv => Box::new([table::header()].into_iter()),
                })
            }
            (None, _) => Err(Misfit("the job has no start")),
            (Some(job), event) => {
                job.apply(at, &event)?;
                let line = match self.format {
                    Format::Jsonl => Some(json(Entry::describe(self.id, job, &event, |item| self.items.get(item).id)?)),
                    Format::Csv => table::row(self.id, job, &event, self.items),
                };
                Ok(Box::new(line.into_iter()))
            }
        }
    }
}
