//! A piece of work for a job's desk.

use std::collections::VecDeque;

use tokio::sync::oneshot;

use super::Result;
use super::live::Live;
use crate::job::{Command, Millis, Record, Reply};

/// What a request may do to its job.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Intent {
    Read,
    /// May write, but often does not, as when a judge asks for work and there is none.
    MayWrite,
    Write,
    /// Writes after fitting a model, whatever the job's strategy.
    Fit,
}

/// A request's view of its job.
pub(super) struct Turn<'a> {
    pub(super) live: &'a mut Live,
    pub(super) now: Millis,
    pub(super) records: &'a mut Vec<Record>,
}

impl Turn<'_> {
    pub(super) fn decide(&mut self, command: &Command) -> Result<Reply> {
        let (reply, record) = self.live.job.decide(command, self.now)?;
        for event in &record.events {
            self.live.follow(event);
        }
        if !record.events.is_empty() {
            self.records.push(record);
        }
        Ok(reply)
    }
}

/// A request. It is run again if another replica got ahead, and only its last result is sent.
pub(super) trait Request: Send {
    fn intent(&self) -> Intent;
    fn run(&mut self, turn: &mut Turn);
    fn reply(self: Box<Self>, committed: Result<()>);
}

pub(super) type Queue = VecDeque<Box<dyn Request>>;

struct Closure<F, T> {
    intent: Intent,
    work: F,
    result: Option<Result<T>>,
    sender: oneshot::Sender<Result<T>>,
}

impl<F: FnMut(&mut Turn) -> Result<T> + Send, T: Send> Request for Closure<F, T> {
    fn intent(&self) -> Intent {
        self.intent
    }

    fn run(&mut self, turn: &mut Turn) {
        // A judge who has hung up should not be leased anything.
        if self.intent >= Intent::Write || !self.sender.is_closed() {
            self.result = Some((self.work)(turn));
        }
    }

    fn reply(self: Box<Self>, committed: Result<()>) {
        let Self { result, sender, .. } = *self;
        if let Some(result) = committed.err().map(Err).or(result) {
            let _ = sender.send(result);
        }
    }
}

/// Wraps `work` as a request, and gives the way to its result.
pub(super) fn request<T: Send + 'static>(
    intent: Intent,
    work: impl FnMut(&mut Turn) -> Result<T> + Send + 'static,
) -> (Box<dyn Request>, oneshot::Receiver<Result<T>>) {
    let (sender, receiver) = oneshot::channel();
    (Box::new(Closure { intent, work, result: None, sender }), receiver)
}

/// A batch takes no more requests once it has this many events.
const MAX_BATCH_EVENTS: usize = 4096;

/// What came of running some requests from the front of a queue.
pub(super) struct Decided {
    pub(super) served: usize,
    pub(super) records: Vec<Record>,
}

pub(super) fn run_batch(live: &mut Live, waiting: &mut Queue, now: Millis) -> Decided {
    let mut records: Vec<Record> = Vec::new();
    let mut served = 0;
    let mut events = 0;
    while served < waiting.len() && events < MAX_BATCH_EVENTS {
        let before = records.len();
        waiting[served].run(&mut Turn { live, now, records: &mut records });
        served += 1;
        events += records[before..].iter().map(|record| record.events.len()).sum::<usize>();
    }
    Decided { served, records }
}
