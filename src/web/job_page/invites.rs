//! The links that bring judges in.

use maud::{Markup, html};

use super::{MOST_ROWS, View};
use crate::web::layout::hidden;
use crate::web::roster::qr_code;
use crate::wire::Invite;
use crate::words::{counted, grouped};

/// With more personal links than this, their list is folded away.
const MOST_UNFOLDED: usize = 5;

pub(super) fn copyable(id: &str, label: &str, link: &str) -> Markup {
    html! {
        div.copy {
            input id=(id) readonly value=(link) aria-label=(label);
            button.scripted id={ "copy-" (id) } type="button" data-copy=(id) { "Copy" }
        }
    }
}

/// Says so if a link would not work on a phone.
pub(in crate::web) fn local_link_hint(link: &str) -> Markup {
    let is_local = ["http://127.", "http://localhost", "http://[::1]"].iter().any(|start| link.starts_with(start));
    html! {
        @if is_local {
            p.hint {
                "These links work only on this computer. For phones, start the server with "
                code { "--listen 0.0.0.0:8080" }
                " and open this page at the computer's network address."
            }
        }
    }
}

pub(super) fn shared(view: &View) -> Markup {
    let link = &view.job.judge_url;
    html! {
        section.card.invite {
            h2 { @if view.is_poll() { "Share the poll" } @else { "Invite judges" } }
            (qr_code(link))
            div {
                p { @if view.is_poll() { "Anyone with this link can vote." } @else { "Anyone with this link can give a name and judge." } }
                (copyable("judge-link", "The judges' link", link))
                p {
                    a href=(link) target="_blank" { "Judge it yourself" }
                }
                (local_link_hint(link))
            }
        }
    }
}

/// In place of the shared link, where a person would have no reading to give.
pub(super) fn for_rigs(view: &View) -> Markup {
    html! {
        section.card.hand-out {
            h2 { "Connect a rig" }
            p { "This job takes readings. Give this link to " code { "pairpick judge" } ", with the command that reads an entry." }
            (copyable("judge-link", "The rigs' link", &view.job.judge_url))
        }
    }
}

/// Whether the page leads with [`hand_out`].
pub(super) fn hands_out(view: &View, has_own_work: bool) -> bool {
    has_own_work && !view.job.status.is_over()
}

/// In place of the shared link, where judges have work of their own in the job.
pub(super) fn hand_out(view: &View) -> Markup {
    html! {
        section.card.hand-out {
            h2 { "Invite judges" }
            p { "Give each their personal link, which never shows them their own work." }
            (handouts(view))
            details data-keep="shared" {
                summary { "The link for anyone" }
                p { "It asks for any name, so it would let someone judge their own work. Give it only to those who have none here." }
                (copyable("judge-link", "The judges' link", &view.job.judge_url))
            }
            (local_link_hint(&view.job.judge_url))
        }
    }
}

fn handouts(view: &View) -> Markup {
    html! {
        p.row {
            a #print-cards.button href={ (view.path()) "/cards" } { "Print QR cards" }
            a #download-links.button href={ (view.path()) "/links" } download { "Links as CSV" }
        }
    }
}

/// `typed` are names that were refused.
pub(super) fn personal(view: &View, invites: &[Invite], typed: &str, has_own_work: bool) -> Markup {
    let is_over = view.job.status.is_over();
    let working = invites.iter().filter(|invite| !invite.revoked).count();
    if invites.is_empty() && (is_over || view.is_poll() || view.job.adaptive.measure.is_some()) {
        return html! {};
    }
    let invitation = html! {
        textarea #invitees name="subject" required rows="2" placeholder="Names, one a line" aria-label="The judges' names, one a line" dir="auto" { (typed) }
        button #make-links { "Make links" }
    };
    let links = html! {
        @if invites.len() > MOST_ROWS { p.hint { "These are the latest " (MOST_ROWS) ". The CSV has all that work." } }
        @for invite in invites.iter().rev().take(MOST_ROWS).rev() { (personal_link(view, invite, has_own_work)) }
    };
    html! {
        section.card {
            h2 { "Personal links" }
            p.hint { "A personal link works for one judge only, and you can switch it off." }
            @if working > 0 && !hands_out(view, has_own_work) { (handouts(view)) }
            @if invites.len() > MOST_UNFOLDED {
                details data-keep="links" { summary { (counted(invites.len() as u64, "link")) } (links) }
            } @else {
                (links)
            }
            @if !is_over { (view.form("invite", invitation)) }
        }
    }
}

/// Own work is counted and not named, since a host who judges blind must not learn who made what.
fn personal_link(view: &View, invite: &Invite, has_own_work: bool) -> Markup {
    let Invite { number, judge, judge_url, revoked, own, .. } = invite;
    let revocation = html! {
        (hidden("subject", number))
        button.plain.danger id={ "revoke-" (number) } { "Switch off" }
    };
    html! {
        div.personal {
            strong {
                bdi { (judge) }
                @if has_own_work {
                    small.hint {
                        @match own.len() {
                            0 => "no own work",
                            1 => "made 1 entry",
                            count => { "made " (grouped(count as u64)) " entries" }
                        }
                    }
                }
            }
            @if *revoked {
                span.hint { "switched off" }
            } @else {
                (copyable(&format!("link-{number}"), &format!("The link of {judge}"), judge_url))
                (view.form("revoke", revocation))
            }
        }
    }
}
