//! What is different on the page of an open poll: it counts visitors, and only its host ends it.

use maud::{Markup, html};

use super::View;
use crate::job::MAX_JUDGES;
use crate::ranking::MAX_VOTES;
use crate::wire::Judge;
use crate::words::{about, counted, grouped};

/// `confidence` is that of the standings so far.
pub(super) fn progress(view: &View, visitors: &[Judge], confidence: Option<f64>) -> Markup {
    let job = view.job;
    let votes = job.progress.answered;
    let voters = visitors.iter().filter(|visitor| !visitor.voided && visitor.answers > 0).count();
    html! {
        p.figure {
            strong { (grouped(votes)) } @if votes == 1 { " vote from " } @else { " votes from " }
            strong { (grouped(voters as u64)) } @if voters == 1 { " visitor" } @else { " visitors" }
        }
        @if let Some(confidence) = confidence.filter(|_| votes > 0) {
            p.figure { strong { (about(confidence)) } " sure so far, by our estimate" }
        }
        @if visitors.len() >= MAX_JUDGES {
            p.notice { "The poll is full: it has had its " (counted(MAX_JUDGES as u64, "visitor")) ", and takes no new one." }
        }
        p.hint {
            "It stays open until you close it"
            @if let Some(budget) = job.adaptive.budget.filter(|&budget| budget < MAX_VOTES) { ", or has " (counted(budget, "vote")) }
            ". It knows a visitor only by their browser, so it cannot stop one person with two browsers, a private window "
            "or a script from voting again. It takes at most " (counted(MAX_JUDGES as u64, "visitor")) "."
        }
    }
}
