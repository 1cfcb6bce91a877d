//! Replays a transcript, trusting nothing in it that can be computed: the sample, sides, coins, bounds, audit and pick.

use std::collections::HashMap;
use std::io::BufRead;

use serde_json::Value;
use uuid::Uuid;

use super::entry::{Entry, FORMAT, Line, Start};
use crate::job::{Audit, Choice, Event, Job, Millis, Spec};
use crate::selection::{Figures, Selection};
use crate::wire::lease_id;

/// Logarithms may differ in their last digits from one machine to the next.
const TOLERANCE: f64 = 1e-9;

/// A job as its transcript shows it to be.
pub(crate) struct Verified {
    pub(crate) job: Job,
    pub(crate) ids: Vec<String>,
}

impl Verified {
    /// The picked item's id and the audit, if the job was completed.
    pub(crate) fn pick(&self) -> Option<(&str, &Audit)> {
        self.job.result().map(|(item, audit)| (self.ids[item as usize].as_str(), audit))
    }
}

/// The error names the first entry that does not fit.
pub(crate) fn verify(transcript: impl BufRead) -> Result<Verified, String> {
    let mut replay: Option<Replay> = None;
    for (index, text) in transcript.lines().enumerate() {
        let step = |text: String| {
            let text = text.trim_start_matches('\u{feff}').trim();
            if text.is_empty() {
                return Ok(());
            }
            let unreadable =
                |error: serde_json::Error| format!("this is not an entry of a JSON Lines transcript ({error})");
            let Line { entry, at } = serde_json::from_str(text).map_err(unreadable)?;
            match (&mut replay, entry) {
                (Some(replay), entry) => replay.step(at.as_millisecond(), &entry),
                (None, Entry::Job(start)) => {
                    Replay::start(at.as_millisecond(), *start).map(|started| replay = Some(started))
                }
                (None, _) => Err("a transcript starts with its job".to_owned()),
            }
        };
        text.map_err(|error| error.to_string())
            .and_then(step)
            .map_err(|why| format!("line {} does not fit: {why}", index + 1))?;
    }
    let Replay { job, ids, .. } = replay.ok_or("the file is empty")?;
    Ok(Verified { job, ids })
}

struct Replay {
    id: Uuid,
    job: Job,
    ids: Vec<String>,
    numbers: HashMap<String, u32>,
}

fn is_close(a: f64, b: f64) -> bool {
    (a - b).abs() <= TOLERANCE * a.abs().max(b.abs())
}

impl Replay {
    fn start(at: Millis, start: Start) -> Result<Self, String> {
        let Start { format, id, title, question, goal, layout, failure_bound, seed, seats, lease_seconds, blind } =
            start;
        if format > FORMAT {
            return Err("a newer pairpick wrote this transcript".to_owned());
        }
        goal.check().map_err(|error| error.to_string())?;
        if !layout.is_sound(&goal) {
            return Err("this is not a plan that its strategy could have".to_owned());
        }
        let figures = layout.figures(&goal);
        if !is_close(figures.failure_bound, failure_bound) {
            return Err(format!("failure_bound is {failure_bound}, but the plan gives {}", figures.failure_bound));
        }
        if failure_bound > goal.confidence.risk() * (1.0 + TOLERANCE) {
            return Err(format!("the plan does not reach a confidence of {}", goal.confidence.get()));
        }
        if seats != Selection::draw_seats(&layout, goal.n, seed) {
            return Err("the seats are not the sample that the seed draws".to_owned());
        }
        let figures = Figures { failure_bound, ..figures };
        let spec = Spec { goal, layout, figures, seed, seats, lease_seconds, title, question, blind, webhook: None };
        Ok(Self { id, job: Job::from_spec(spec, at), ids: Vec::new(), numbers: HashMap::new() })
    }

    fn step(&mut self, at: Millis, entry: &Entry) -> Result<(), String> {
        let n = self.job.spec().goal.n;
        if self.ids.len() < n as usize {
            let Entry::Item { id, .. } = entry else { return Err(format!("the job's {n} items must be listed first")) };
            self.ids.push(id.clone());
            let earlier = self.numbers.insert(id.clone(), self.ids.len() as u32 - 1);
            return earlier.map_or(Ok(()), |_| Err("this item is listed twice".to_owned()));
        }
        let event = self.event(entry)?;
        self.job.apply(at, &event).map_err(|misfit| misfit.to_string())?;
        let expected = Entry::describe(self.id, &self.job, &event, |item| self.ids[item as usize].clone());
        let expected = expected.map_err(|misfit| misfit.to_string())?;
        let as_json = |entry: &Entry| serde_json::to_value(entry).unwrap_or_default();
        if *entry == expected {
            Ok(())
        } else {
            difference("", &as_json(entry), &as_json(&expected)).map_or(Ok(()), Err)
        }
    }

    /// The event behind an entry, with everything that can be computed taken from the replay.
    fn event(&self, entry: &Entry) -> Result<Event, &'static str> {
        let job = &self.job;
        let judge = |name: &str| job.judge_named(name).ok_or("this judge had not joined");
        let lease = |comparison: &str| lease_id(self.id, comparison).ok_or("this is not a comparison of this job");
        Ok(match entry {
            Entry::Job(_) | Entry::Item { .. } => return Err("the job and its items had already been given"),
            Entry::Joined { judge } => Event::Joined { name: judge.clone() },
            Entry::Leased { judge: name, r#match, .. } => {
                Event::Leased { judge: judge(name)?, match_id: *r#match, first: job.next_side() }
            }
            Entry::Renewed { comparison, .. } => Event::Renewed(lease(comparison)?),
            Entry::Expired { comparison, .. } => Event::Expired(lease(comparison)?),
            Entry::Released { comparison, .. } => Event::Released(lease(comparison)?),
            Entry::TakenBack { comparison, .. } => Event::TakenBack(lease(comparison)?),
            Entry::Answered { comparison, winner, .. } => {
                let lease = lease(comparison)?;
                Event::Answered { lease, choice: *winner, coin: job.coin(lease).filter(|_| *winner == Choice::Tie) }
            }
            Entry::Voided { judge: name } => Event::Voided(judge(name)?),
            Entry::Withdrawn { item, .. } => {
                let item = self.numbers.get(item).filter(|&&item| job.can_withdraw(item));
                job.withdrawal(*item.ok_or("this item could not be withdrawn")?)
            }
            Entry::Invited { judge: name } => Event::Invited(judge(name)?),
            Entry::Revoked { invite } => Event::Revoked { invite: *invite },
            Entry::Paused => Event::Paused,
            Entry::Resumed => Event::Resumed,
            Entry::Cancelled => Event::Cancelled,
            Entry::Completed { .. } => job.completion().ok_or("the answers so far do not decide the job")?,
        })
    }
}

/// The first field in which an entry differs from the replay's.
fn difference(field: &str, given: &Value, expected: &Value) -> Option<String> {
    if let (Value::Object(given_fields), Value::Object(expected_fields)) = (given, expected) {
        return given_fields
            .keys()
            .chain(expected_fields.keys())
            .find_map(|name| difference(name, &given[name], &expected[name]));
    }
    let is_same = given == expected
        || given.is_f64() && given.as_f64().zip(expected.as_f64()).is_some_and(|(a, b)| is_close(a, b));
    (!is_same).then(|| format!("{field} is {given}, but the replay gives {expected}"))
}
