//! How far a running job is.

use maud::{Markup, html};

use super::{Extras, View, poll, waiting};
use crate::wire::{Job, Judge};
use crate::words::{about, at_least, baseline, forecast, grouped, wanted_in};

/// `confidence` is that of the standings so far.
pub(super) fn card(view: &View, judges: &[Judge], extras: &Extras, confidence: Option<f64>) -> Markup {
    let job = view.job;
    html! {
        @if let Some(goal) = job.baseline_goal() {
            h2 { "Checking " (baseline::question(&goal, extras.items_left - 1, "the baseline")) }
        } @else {
            h2 { "Looking for " (wanted_in(&job.aim(), extras.items_left, "groups")) }
        }
        @if view.is_poll() {
            (poll::progress(view, judges, confidence))
        } @else {
            (count(job))
            (aim(job, confidence))
            (waiting::notice(view, judges, extras))
        }
        p { a #change-entries href={ (view.path()) "/entries" } { "Change the entries" } }
    }
}

fn count(job: &Job) -> Markup {
    html! {
        p.figure {
            strong { (grouped(job.progress.answered)) }
            @match job.adaptive.budget.filter(|_| job.baseline.is_none()) {
                Some(budget) => { " of at most " (grouped(budget)) }
                None => { " of about " (grouped(job.progress.answered + job.progress.estimated_comparisons_left)) }
            }
            " comparisons"
        }
        progress value=(job.progress.estimated_fraction) aria-label="Comparisons made" {}
    }
}

fn aim(job: &Job, confidence: Option<f64>) -> Markup {
    let enough = job.aim().stops_at(job.confidence);
    let unit = job.adaptive.measure.as_ref().and_then(|measure| measure.unit.clone());
    let of_prizes =
        if job.adaptive.category_field.is_some() { " It must be as sure of each category's winner." } else { "" };
    html! {
        @if let Some(goal) = job.baseline_goal() {
            p.hint { (baseline::terms(baseline::Terms { goal, unit })) " It ends as soon as each has passed or failed, which a clear difference brings much earlier." }
            @if let Some(too_few) = &job.plan.too_few { p.hint { (baseline::too_few_for(&goal, too_few)) } }
        } @else if job.error_rate.is_some() {
            p.hint { (forecast(&job.aim(), job.n, job.error_rate, &job.plan)) }
        } @else if let Some(confidence) = confidence.filter(|_| job.progress.answered > 0) {
            p.figure { strong { (about(confidence)) } " sure so far, by our estimate" }
            progress value=(confidence / enough) aria-label="Certainty reached" {}
            p.hint { "It ends by itself at " (at_least(enough)) ", or when the comparisons are used up." (of_prizes) }
        } @else {
            p.hint { "It ends by itself once it is " (at_least(enough)) " sure, or when the comparisons are used up." (of_prizes) }
        }
    }
}
