//! What only the owner sees of a finished job: sharing it, going on, its files, and the check of the judges.

use maud::{Markup, html};

use super::invites::copyable;
use super::{Extras, View};
use crate::web::results::Sheet;
use crate::wire::{Audit, CorrectionKind, JobResult, Verdict};
use crate::words::{counted, grouped, percent};

pub(super) fn card(view: &View, sheet: &Sheet, result: &JobResult, extras: &Extras) -> Markup {
    let site = &view.organiser.site;
    let public_link = extras.publication.map(|number| site.service().published_link(view.job.id, number, &site.base));
    html! {
        section.card {
            h2 { "What next?" }
            @if let Some(link) = &public_link {
                p { "Anyone with this link can see the result, and the judges' pages show it too. No judge's name or note is on it." }
                (copyable("public-link", "The link to the result", link))
            } @else {
                p {
                    "Only you can see the result. Publish it to get a link for others"
                    @if sheet.measure().is_none() { ", and to turn the judges' pages into the reveal" } "."
                }
            }
            div.row {
                @if let Some(link) = &public_link {
                    a.button href=(link) target="_blank" { "Open it" }
                    (view.form("unpublish", html! { button #unpublish.danger { "Take it down" } }))
                } @else {
                    (view.form("publish", html! { button #publish.primary { "Publish" } }))
                }
                @if extras.can_go_on {
                    (view.form("continue", html! { button #continue { "Keep judging" } }))
                }
                (run_again(view))
            }
            (sheet.download_links(&view.path()))
            @if let Some(found) = &result.audit { (audit(found, result.comparisons)) }
            (corrections(sheet, result))
        }
    }
}

/// The form cannot start a job with a measure.
pub(super) fn run_again(view: &View) -> Markup {
    if view.job.adaptive.measure.is_some() {
        return html! {};
    }
    html! { a #again.button href=(view.organiser.site.link(format_args!("/jobs/new?again={}", view.job.id))) { "Run again" } }
}

fn audit(audit: &Audit, comparisons: u64) -> Markup {
    let next = percent(audit.suggested_error_rate.unwrap_or_default());
    html! {
        div #audit.notice.bad[audit.verdict == Verdict::Inconsistent].calm[audit.verdict != Verdict::Inconsistent] {
            strong {
                @match audit.verdict {
                    Verdict::Consistent => "Repeated answers agreed about as often as your error rate predicts, or more.",
                    Verdict::TooFewRepeats => "Too few pairs were repeated to check your error rate.",
                    Verdict::Inconsistent => {
                        "The answers disagreed or tied more often than your error rate allows, so do not rely on this result. "
                        "Next time, give " (next) " as the error rate."
                    }
                }
            }
            @if let Some(rate) = audit.observed_error_rate {
                " A rough estimate of the true rate, from " (counted(audit.repeated_votes, "repeated answer")) ", is " (percent(rate)) "."
            }
            " Ties: " (grouped(audit.ties)) " of " (counted(comparisons, "answer")) "."
            " This check cannot see a mistake that is made every time."
        }
    }
}

fn corrections(sheet: &Sheet, result: &JobResult) -> Markup {
    let of_kind = |kind: CorrectionKind| result.corrections.iter().filter(move |correction| correction.kind == kind);
    let taken_back = of_kind(CorrectionKind::TakenBack).count() as u64;
    html! {
        @if !result.corrections.is_empty() {
            p #corrections.hint {
                @for voided in of_kind(CorrectionKind::Voided) {
                    "You left out the answers of " bdi { (voided.judge.as_deref().unwrap_or_default()) } ". "
                }
                @for correction in &result.corrections {
                    @if let Some(id) = &correction.item {
                        @if correction.kind == CorrectionKind::Restored { "You brought back " } @else { "You withdrew " }
                        (sheet.name_of(id)) ". "
                    }
                }
                @if taken_back > 0 { "Judges took back " (counted(taken_back, "answer")) ". " }
                "The result assumes that this was not done to favour an entry."
            }
        }
    }
}
