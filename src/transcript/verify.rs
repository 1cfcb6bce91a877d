//! Replays a transcript, trusting nothing in it that can be computed: the sample, sides, coins, bounds, audit,
//! picks and checks. An estimate is compared with a fresh fit.

use std::io::BufRead;

use serde_json::Value;
use uuid::Uuid;

use super::completed::{Basis, Category, Completed};
use super::entry::{Entry, Line, Listing};
use super::fault::{Fault, Unverified};
use super::opening::{Listed, Opening, is_close};
use crate::job::{
    Agreement, CategoryWinner, Choice, Estimate, Event, Job, Method, Millis, NoteId, Pairing, Side, StoppedBy,
};
use crate::numbers::ItemNumber;
use crate::wire::ComparisonId;

/// A job as its transcript shows it to be.
pub(crate) struct Verified {
    id: Uuid,
    pub(crate) job: Job,
    ids: Listed,
    /// Whether an adaptive pair's sides have been seen to take turns. Releases before format 3 drew them every time.
    sides_take_turns: bool,
    /// What a fresh fit makes of the estimate that the job ended with.
    pub(crate) agreement: Option<Agreement>,
}

enum Stage {
    Empty,
    Opening(Box<Opening>),
    Replaying(Box<Verified>),
}

/// The error names the first entry that does not fit.
pub(crate) fn verify(transcript: impl BufRead) -> Result<Verified, Unverified> {
    let mut stage = Stage::Empty;
    for (index, text) in transcript.lines().enumerate() {
        let next = text.map_err(Fault::from).and_then(|text| stage.after(&text));
        stage = next.map_err(|fault| Unverified::Line { number: index + 1, fault })?;
    }
    match stage {
        Stage::Empty => Err(Unverified::Empty),
        Stage::Opening(_) => Err(Unverified::EndsEarly),
        Stage::Replaying(verified) => Ok(*verified),
    }
}

impl Stage {
    fn after(self, text: &str) -> Result<Self, Fault> {
        let text = text.trim_start_matches('\u{feff}').trim();
        if text.is_empty() {
            return Ok(self);
        }
        let Line { entry, at } = serde_json::from_str(text).map_err(Fault::NoEntry)?;
        match (self, entry) {
            (Self::Empty, Entry::Job(start)) => Ok(Self::Opening(Box::new(Opening::new(at.as_millisecond(), *start)?))),
            (Self::Empty, _) => Err(Fault::NoJob),
            (Self::Opening(mut opening), entry) => {
                opening.step(&entry)?;
                Ok(if opening.is_complete() {
                    Self::Replaying(Box::new(Verified::begin(*opening)))
                } else {
                    Self::Opening(opening)
                })
            }
            (Self::Replaying(mut replay), entry) => {
                replay.step(at.as_millisecond(), entry)?;
                Ok(Self::Replaying(replay))
            }
        }
    }
}

impl Verified {
    fn begin(opening: Opening) -> Self {
        let Opening { id, at, .. } = opening;
        let (spec, ids) = opening.finish();
        let sides_take_turns =
            !spec.cases.is_empty() || spec.method.measure().is_some() || matches!(spec.method, Method::Baseline(_));
        Self { id, job: Job::from_spec(spec, at), ids, sides_take_turns, agreement: None }
    }

    /// The ids of the items that the result names. Empty unless the job was completed.
    pub(crate) fn picks(&self) -> Vec<&str> {
        self.job.picks().into_iter().map(|item| self.item_id(item)).collect()
    }

    pub(crate) fn item_id(&self, item: ItemNumber) -> &str {
        &self.ids.items.names[item.index()]
    }

    fn step(&mut self, at: Millis, mut entry: Entry) -> Result<(), Fault> {
        if let Entry::Leased { comparison, .. } | Entry::TakenBack { asked_again_as: Some(comparison), .. } = &entry
            && ComparisonId::parse(comparison).is_some_and(ComparisonId::has_tag)
        {
            self.job.apply(at, &Event::Tagged)?;
        }
        let event = match &mut entry {
            Entry::Completed(completed) => {
                completed.upgrade();
                self.ending(at, completed)?
            }
            entry => self.event(entry)?,
        };
        self.job.apply(at, &event)?;
        let expected = Entry::describe(self.id, &self.job, &event, &self.ids)?;
        let as_json = |entry: &Entry| serde_json::to_value(entry).unwrap_or_default();
        if entry == expected {
            Ok(())
        } else {
            difference("", &as_json(&entry), &as_json(&expected)).map_or(Ok(()), Err)
        }
    }

    /// A proof's end is computed. An estimate's is taken as given, if a fresh fit agrees with it.
    fn ending(&mut self, at: Millis, completed: &Completed) -> Result<Event, Fault> {
        if self.job.baseline().is_some() {
            return Ok(Event::Checked { stopped_by: completed.stopped_by.unwrap_or(StoppedBy::Confidence) });
        }
        if completed.basis == Some(Basis::Proof) {
            let event = self.job.planned().is_some().then(|| self.job.completion(at)).flatten();
            return event.ok_or(Fault::Undecided);
        }
        let rows = completed.standings.iter().flatten().map(|row| row.standing).collect();
        let winner = |category: &Category| {
            let Some((id, confidence)) = category.item.as_deref().zip(category.confidence) else { return Ok(None) };
            Ok(Some(CategoryWinner { item: self.ids.items.item(id).ok_or(Fault::UnknownItems)?, confidence }))
        };
        let categories = completed.categories.iter().map(winner).collect::<Result<_, Fault>>()?;
        let bin_sizes = completed.bin_sizes.clone();
        let estimate =
            Box::new(Estimate { confidence: completed.confidence, rows, categories, bin_sizes, ..Estimate::default() });
        let fit_input = self.job.fit_input(self.job.moment().votes)?;
        self.agreement = Some(fit_input.check(&estimate)?);
        Ok(Event::Estimated { stopped_by: completed.stopped_by.unwrap_or(StoppedBy::Confidence), estimate })
    }

    /// The event behind an entry, with everything that can be computed taken from the replay.
    fn event(&mut self, entry: &Entry) -> Result<Event, Fault> {
        let job = &self.job;
        let judge = |name: &str| job.judge_named(name).ok_or(Fault::UnknownJudge);
        let lease = |comparison: &str| {
            ComparisonId::parse(comparison)
                .and_then(|given| given.lease_in(self.id, job))
                .ok_or(Fault::UnknownComparison)
        };
        Ok(match entry {
            Entry::Job(_) | Entry::Item(_) | Entry::Case { .. } | Entry::EarlierVote { .. } | Entry::Completed(_) => {
                return Err(Fault::OpeningRepeated);
            }
            Entry::Joined { judge } => Event::Joined { name: judge.clone() },
            Entry::Leased { judge: name, r#match: Some(match_id), .. } => {
                Event::Leased { judge: judge(name)?, match_id: *match_id, first: job.drawn_side() }
            }
            Entry::Leased { judge: name, case, left, right, .. } => {
                let (left, right) =
                    self.ids.items.item(left).zip(self.ids.items.item(right)).ok_or(Fault::UnknownItems)?;
                let items = [left.min(right), left.max(right)];
                let case = self.ids.case_number(case.as_deref())?;
                self.sides_take_turns |= Side::left_if(left < right) != job.drawn_side();
                let first =
                    if self.sides_take_turns { job.next_side_of(Pairing { items, case }) } else { job.drawn_side() };
                Event::Paired { judge: judge(name)?, items, case, first }
            }
            Entry::Renewed { comparison, .. } => Event::Renewed(lease(comparison)?),
            Entry::Expired { comparison, .. } => Event::Expired(lease(comparison)?),
            Entry::Released { comparison, .. } => Event::Released(lease(comparison)?),
            Entry::TakenBack { comparison, .. } => Event::TakenBack(lease(comparison)?),
            Entry::Answered { comparison, winner, values, note, item_notes, .. } => {
                let lease = lease(comparison)?;
                Event::Answered {
                    lease,
                    choice: *winner,
                    values: *values,
                    coin: job.coin(lease).filter(|_| *winner == Choice::Tie),
                    note: note.clone(),
                    item_notes: item_notes.clone(),
                }
            }
            Entry::Voided { judge: name } => Event::Voided(judge(name)?),
            Entry::Withdrawn { item, .. } => {
                let item = self.ids.items.item(item).filter(|&item| job.can_withdraw(item));
                job.withdrawal(item.ok_or(Fault::NotWithdrawable)?)
            }
            Entry::Restored { item } => Event::Restored(self.ids.items.item(item).ok_or(Fault::UnknownItems)?),
            Entry::Added { items } => {
                items.iter().try_for_each(|listing| self.ids.add_item(&listing.id))?;
                Event::Added(items.iter().map(Listing::new_item).collect())
            }
            Entry::Edited(listing) => Event::Edited {
                item: self.ids.items.item(&listing.id).ok_or(Fault::UnknownItems)?,
                new: listing.new_item(),
            },
            Entry::Raised(raise) => Event::Raised(*raise),
            Entry::Invited { judge: name } => Event::Invited(judge(name)?),
            Entry::Owns { judge: name, items } => Event::Owns { judge: judge(name)?, items: self.ids.numbers(items)? },
            Entry::Revoked { invite } => Event::Revoked { invite: *invite },
            Entry::Published => Event::Published,
            Entry::Unpublished => Event::Unpublished,
            Entry::NotesReleased { withheld } => {
                let note = |(comparison, side): &(String, Side)| Ok(NoteId(lease(comparison)?, *side));
                Event::NotesReleased { withheld: withheld.iter().map(note).collect::<Result<_, Fault>>()? }
            }
            Entry::NotesWithdrawn => Event::NotesWithdrawn,
            Entry::Gap { answers_left_out } => Event::Gap { answers_left_out: *answers_left_out },
            Entry::Paused => Event::Paused,
            Entry::Resumed => Event::Resumed,
            Entry::Cancelled => Event::Cancelled,
        })
    }
}

/// The first field in which an entry differs from the replay's.
fn difference(field: &str, given: &Value, expected: &Value) -> Option<Fault> {
    if let (Value::Object(given_fields), Value::Object(expected_fields)) = (given, expected) {
        return given_fields
            .keys()
            .chain(expected_fields.keys())
            .find_map(|name| difference(name, &given[name], &expected[name]));
    }
    if let (Value::Array(given), Value::Array(expected)) = (given, expected)
        && given.len() == expected.len()
    {
        return given.iter().zip(expected).find_map(|(given, expected)| difference(field, given, expected));
    }
    let is_same = given == expected
        || given.is_f64() && given.as_f64().zip(expected.as_f64()).is_some_and(|(a, b)| is_close(a, b));
    (!is_same).then(|| Fault::Differs {
        field: field.to_owned(),
        given: Box::new(given.clone()),
        expected: Box::new(expected.clone()),
    })
}
