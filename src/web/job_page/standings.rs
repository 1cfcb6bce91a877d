//! The standings on a job's page, or the card that stands in while they are hidden.

use maud::{Markup, html};

use super::{Extras, View, head_to_head};
use crate::web::case_pages;
use crate::web::results::{Sheet, Window};

fn pouring_link(view: &View, sheet: &Sheet) -> Markup {
    html! {
        @if sheet.has_codes() && !view.job.status.is_over() {
            a #pouring.button href={ (view.path()) "/pouring" } { "Pouring list" }
        }
    }
}

pub(super) fn hidden(view: &View, sheet: &Sheet) -> Markup {
    html! {
        section.card {
            h2 { "Standings and names are hidden" }
            p {
                "So you can judge too. They appear when the job is finished."
                @if sheet.has_codes() { " The pouring list says which number is which: leave it to someone who does not judge." }
            }
            div.row {
                (view.form("show", html! { button #show { "Show them" } }))
                (pouring_link(view, sheet))
            }
        }
    }
}

pub(super) fn shown(view: &View, sheet: &Sheet, extras: &Extras, window: Window) -> Markup {
    let tools = html! {
        div.row {
            @if view.job.baseline.is_none() && sheet.measure().is_none() && extras.head_to_head.is_none() && head_to_head::is_offered(extras.items_left) && view.job.progress.answered > 0 {
                a #duels.button href={ (view.path()) "?head_to_head=true#head-to-head" } { "Head to head" }
            }
            (pouring_link(view, sheet))
            @if !view.job.status.is_over() {
                @if sheet.measure().is_none() { (view.form("hide", html! { button #hide { "Hide, I am judging too" } })) }
            } @else if sheet.table.is_some() {
                a.button href={ (view.path()) "/standings" } download {
                    @if view.job.baseline.is_some() { "Standings as CSV" } @else { "Download as CSV" }
                }
            }
        }
    };
    html! {
        @if view.job.progress.answered > 0 || view.job.result.is_some() { (sheet.bins()) }
        @if !view.job.status.is_over() { (sheet.categories()) }
        (sheet.plot(&view.path(), window, tools))
        @if let Some(records) = &extras.head_to_head { (head_to_head::card(sheet, records)) }
        (case_pages::card(sheet, &view.path()))
        (sheet.unseen())
    }
}
