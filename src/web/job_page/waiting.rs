//! Who a running job waits for, and why.

use maud::{Markup, html};

use super::{Extras, View};
use crate::web::layout::listed;
use crate::wire::Judge;
use crate::words::counted;

const MOST_NAMES: usize = 8;

fn names<'a>(all: impl ExactSizeIterator<Item = (&'a str, Option<i64>)>) -> Markup {
    let named = |(name, minutes): (&str, Option<i64>)| {
        html! {
            strong { bdi { (name) } }
            @if let Some(minutes) = minutes.filter(|&minutes| minutes > 0) { " (" (minutes) " min)" }
        }
    };
    listed(all.map(named), MOST_NAMES)
}

pub(super) fn notice(view: &View, judges: &[Judge], extras: &Extras) -> Markup {
    let now = view.organiser.site.service().now();
    let mut holders: Vec<(i64, &str)> =
        judges.iter().filter_map(|judge| Some((judge.holding_since?.as_millisecond(), judge.name.as_str()))).collect();
    holders.sort_unstable();
    let holding = names(holders.iter().map(|&(since, name)| (name, Some((now - since) / 60_000))));
    let progress = &view.job.progress;
    let is_all_given_out =
        view.job.adaptive.budget.is_some_and(|budget| progress.answered + progress.leased as u64 >= budget.into());
    let can_take_over = |judge: &Judge| !judge.voided && !judge.done && judge.holding == 0;
    html! {
        @if judges.is_empty() {
            p { "Nobody has joined yet." }
        } @else if !extras.awaited.is_empty() || progress.matches_needing_a_new_judge > 0 {
            (stalled(view, judges, extras))
        } @else if !holders.is_empty() && is_all_given_out {
            div #last-pairs.notice {
                p {
                    "Waiting only for " (holding) "."
                    @if judges.iter().any(can_take_over) { " If they have gone, another judge takes over after a while." }
                }
                (view.form("finish", html! { button #finish-early { "Finish without waiting" } }))
            }
        } @else if !holders.is_empty() {
            p { "Judging now: " (holding) "." }
        }
    }
}

fn stalled(view: &View, judges: &[Judge], extras: &Extras) -> Markup {
    let needs_someone_new = view.job.progress.matches_needing_a_new_judge > 0;
    let is_idle = |judge: &&Judge| !judge.voided && (needs_someone_new || !extras.awaited.contains(&judge.name));
    let idle: Vec<&Judge> = judges.iter().filter(is_idle).collect();
    let at_quota = idle.iter().filter(|judge| judge.answers_left == Some(0)).count();
    let given = format!("given their {}", counted(view.job.per_judge.unwrap_or_default(), "comparison"));
    html! {
        div #stalled.notice {
            p {
                @if needs_someone_new && at_quota == idle.len() {
                    "Every judge so far has " (given) ". It needs someone new, or more from each."
                } @else if needs_someone_new {
                    "It needs someone new: there are pairs that every judge so far has already seen"
                    @if extras.has_own_work { ", or has work of their own in" }
                    @if at_quota > 0 { ", apart from those who have " (given) }
                    "."
                } @else {
                    "Waiting for " (names(extras.awaited.iter().map(|name| (name.as_str(), None)))) ". The others have "
                    @if at_quota > 0 { (given) }
                    @if at_quota > 0 && at_quota < idle.len() { ", or " }
                    @if at_quota < idle.len() { "seen every pair that they can be given" }
                    "."
                }
            }
            div.row {
                @if at_quota > 0 { a.button href="#quota" { "Let each give more" } }
                a.button href=(if extras.has_own_work { "#personal" } else { "#invite" }) { "Invite someone" }
                (view.form("finish", html! { button #finish-stalled { @if view.job.baseline.is_some() { "Finish as it stands" } @else { "Finish with an estimate" } } }))
            }
        }
    }
}
