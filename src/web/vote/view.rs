//! What a judge sees: no standing, and no result until the host publishes it.

use axum::http::StatusCode;
use axum::response::Response;
use maud::{Markup, html};
use serde::Deserialize;

use super::controls::Remarks;
use super::pair::{self, Layout};
use super::scene::Scene;
use super::values::{self, Mistyped};
use super::{Visitor, controls, feedback};
use crate::job::Participation;
use crate::web::layout::Page;
use crate::wire::{Comparison, ItemNote, Status};
use crate::words::{counted, grouped};

/// A page with nothing to do looks for news so often, and less often in a crowd: about 50 of its pages a second do.
const LOOK_MILLIS: std::ops::RangeInclusive<u64> = 3000..=60_000;
const LOOK_MILLIS_A_JUDGE: u64 = 20;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Note {
    Late,
    Conflict,
    Undone,
}

/// What the page is for. The script and the styles know it by its name.
#[derive(Clone, Copy, PartialEq)]
enum State {
    Pair,
    Waiting,
    /// The judge has done their part, and the job goes on.
    Thanked,
    Done,
}

impl State {
    fn name(self) -> &'static str {
        match self {
            Self::Pair => "pair",
            Self::Waiting => "waiting",
            Self::Thanked => "thanked",
            Self::Done => "done",
        }
    }

    /// With its heading, and the sentence below that.
    fn of<'a>(scene: &'a Scene, comparison: Option<&Comparison>) -> (Self, &'a str, &'static str) {
        let has_done_their_part = scene.participation.as_ref().is_some_and(|participation| participation.is_done);
        match (scene.status, comparison) {
            (Status::Completed, _) => (
                Self::Done,
                "All done. Thank you!",
                "Keep this page open: the result appears here if the host publishes it.",
            ),
            (Status::Cancelled, _) => {
                (Self::Done, "This job was cancelled", "No more answers are needed. You can close this page.")
            }
            (_, Some(_)) => {
                let usual = if scene.measure.is_some() { "Measure both" } else { "Which is better?" };
                (Self::Pair, scene.question.as_deref().unwrap_or(usual), "")
            }
            _ if has_done_their_part => (
                Self::Thanked,
                "You have done your part. Thank you!",
                "If the host asks for more or publishes the result, it appears here.",
            ),
            (Status::Paused, None) => {
                (Self::Waiting, "The host has paused the job", "Keep this page open: it goes on by itself.")
            }
            (Status::Running, None) => (
                Self::Waiting,
                "Waiting for other judges",
                "There is nothing for you to compare right now. Keep this page open: it wakes by itself.",
            ),
        }
    }
}

pub(super) fn page(visitor: &Visitor, scene: &Scene, status: StatusCode, refresh: bool, main: Markup) -> Response {
    let title = scene.title.as_deref().unwrap_or("Judging");
    visitor
        .site
        .render(status, Page { title, styles: &["vote.css"], script: Some("vote.js"), refresh, header: None, main })
}

/// With a quota, a running job shows the judge's own progress in place of its own.
fn tally(scene: &Scene, state: State) -> Markup {
    let share = |&Participation { answers, is_done, .. }: &Participation| {
        let share = scene.share.filter(|_| state != State::Done)?;
        Some((answers, if is_done { answers } else { share.max(answers) })).filter(|&(_, share)| share > 0)
    };
    let own = scene.participation.as_ref().and_then(share);
    html! {
        header.tally {
            p { bdi { (scene.title.as_deref().unwrap_or("pairpick")) } }
            @if let Some(participation) = &scene.participation {
                p #count {
                    @if !scene.is_anonymous { bdi { (participation.name) } " · " }
                    @if let Some((answers, share)) = own {
                        (grouped(answers)) " of " (grouped(share)) " done"
                    } @else {
                        (counted(participation.answers, "answer"))
                        @if state == State::Pair && !scene.is_anonymous { " · about " (grouped(scene.left)) " left" }
                    }
                }
            }
            @if let Some((answers, share)) = own {
                progress value=(answers) max=(share) aria-label="Your progress" {}
            } @else if !scene.is_anonymous {
                progress value=(scene.fraction) aria-label="The whole job's progress" {}
            }
        }
    }
}

fn notice(note: Note) -> Markup {
    html! {
        p #note.notice {
            @match note {
                Note::Late => "That pair had moved on, so your last answer was not needed.",
                Note::Conflict => "You had already answered that pair, and your first answer stands.",
                Note::Undone => "Your last answer was taken back.",
            }
        }
    }
}

/// What the page holds besides the scene.
#[derive(Default)]
pub(super) struct Served {
    pub(super) comparison: Option<Comparison>,
    pub(super) note: Option<Note>,
    pub(super) mistyped: Option<Mistyped>,
    /// Those that came with mistyped values.
    pub(super) remarks: Remarks,
    /// On the judge's own work.
    pub(super) feedback: Vec<ItemNote>,
}

/// The pair, the wait, or the end.
pub(super) fn table(visitor: &Visitor, scene: &Scene, served: &Served) -> Response {
    let (state, heading, detail) = State::of(scene, served.comparison.as_ref());
    let comparison = served.comparison.as_ref().filter(|_| state == State::Pair);
    let layout = comparison.map_or(Layout::Cards, |comparison| Layout::of(comparison, scene));
    let awaits_news = state == State::Thanked || scene.status == Status::Completed;
    // Notes are read from the job's log, which takes longer.
    let pace = if scene.has_feedback { *LOOK_MILLIS.end() } else { scene.judges * LOOK_MILLIS_A_JUDGE };
    let look_millis = awaits_news.then(|| pace.clamp(*LOOK_MILLIS.start(), *LOOK_MILLIS.end()));
    let main = html! {
        form #vote.pictures[layout == Layout::Pictures].reading[layout == Layout::Reading]
            method="post"
            action=(visitor.site.link(visitor.path()))
            data-state=(state.name())
            data-lease=(scene.lease_millis)
            data-look=[look_millis]
        {
            (visitor.token.field())
            (tally(scene, state))
            @if let Some(note) = served.note.filter(|_| state != State::Done) { (notice(note)) }
            @if let Some(comparison) = comparison {
                h1 tabindex="-1" dir="auto" { (heading) }
                @if let Some((measure, mistyped)) = scene.measure.as_ref().zip(served.mistyped.as_ref()) {
                    (values::complaint(measure, mistyped))
                }
                (pair::contenders(comparison, scene, layout, served.mistyped.as_ref()))
            } @else if scene.has_feedback {
                (feedback::render(visitor, scene, &served.feedback))
            } @else {
                section class={ "card interlude " (state.name()) } {
                    div.mark aria-hidden="true" {}
                    h1 tabindex="-1" { (heading) }
                    p { (detail) }
                    @if awaits_news && !scene.own.is_empty() {
                        p { "Keep your link: it shows the notes on your work if the host releases them." }
                    }
                }
            }
            div.controls {
                @if comparison.is_some() && scene.is_at_its_last_answer { (controls::last_answer()) }
                @if comparison.is_some() && scene.measure.is_some() {
                    button #save.primary name="save" value="true" { "Save both values" }
                } @else if let Some(comparison) = comparison.filter(|_| layout == Layout::Reading) {
                    (pair::choices(comparison))
                }
                (controls::other_answers(scene, comparison.is_some()))
                @if let Some(comparison) = comparison { (controls::notes(scene, comparison, layout, &served.remarks)) }
            }
        }
    };
    page(visitor, scene, StatusCode::OK, state == State::Waiting || awaits_news && !scene.has_feedback, main)
}
