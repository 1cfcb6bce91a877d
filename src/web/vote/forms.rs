//! What a judge's page sends: a name, an answer, a sign of life, or an undo.

use axum::http::StatusCode;
use axum::response::IntoResponse;
use serde::Deserialize;

use super::controls::Remarks;
use super::values::{self, Mistyped};
use super::view::{self, Served};
use super::welcome::welcome;
use super::{Visitor, lease, scene};
use crate::http::Bytes;
use crate::job::{Access, Refusal};
use crate::service::Error;
use crate::web::layout::{OrPage, Outcome};
use crate::wire::{self, Answer, AnswerRequest, ItemNotes, UndoRequest, Winner};

/// Three full notes in any script.
const MAX_FORM_BYTES: usize = 128 << 10;

#[derive(Deserialize)]
struct Form {
    name: Option<String>,
    /// The name is taken, and the judge says that it is theirs.
    #[serde(default)]
    returning: bool,
    comparison: Option<String>,
    winner: Option<Winner>,
    value_left: Option<String>,
    value_right: Option<String>,
    note: Option<String>,
    note_left: Option<String>,
    note_right: Option<String>,
    /// The judge is still at the pair.
    #[serde(default)]
    keep: bool,
    /// The comparison whose answer to take back.
    undo: Option<String>,
}

impl Form {
    fn remarks(&self) -> Remarks {
        // A browser counts a line break as one character, and sends it as two.
        let tidied = |note: &Option<String>| note.as_ref().map(|note| note.replace("\r\n", "\n"));
        let on_items = ItemNotes { left: tidied(&self.note_left), right: tidied(&self.note_right) };
        Remarks { for_host: tidied(&self.note), on_items }
    }
}

/// Every answer that is taken redirects, so reloading never sends a form twice.
pub(in crate::web) async fn submit_form(visitor: Visitor, Bytes(body, _): Bytes<MAX_FORM_BYTES>) -> Outcome {
    let Visitor { site, job, access, .. } = &visitor;
    let judge = visitor.name.clone();
    let form: Form = visitor.token.read(site, &body)?;
    let remarks = form.remarks();
    match form {
        Form { name: Some(name), returning, .. } => join(&visitor, &name, returning).await,
        Form { keep: true, .. } => {
            let is_over = site.service().keep(*job, *access, judge).await.or_page(site)?.is_over();
            Ok(if is_over { StatusCode::RESET_CONTENT } else { StatusCode::NO_CONTENT }.into_response())
        }
        Form { undo: Some(comparison), .. } => {
            let request = UndoRequest { judge, comparison: Some(comparison) };
            match site.service().undo(*job, *access, request, "").await {
                Err(Error::Refused(Refusal::NothingToTakeBack | Refusal::Over(_))) => back(&visitor, ""),
                undone => back(&visitor, undone.map(|_| "?note=undone").or_page(site)?),
            }
        }
        Form { comparison: Some(comparison), winner: Some(winner), .. } => {
            answer(&visitor, Answer::new(comparison, winner), remarks).await
        }
        Form { comparison: Some(comparison), value_left: Some(left), value_right: Some(right), .. } => {
            answer_with_values(&visitor, comparison, [left, right], remarks).await
        }
        _ => back(&visitor, ""),
    }
}

fn back(visitor: &Visitor, query: &str) -> Outcome {
    Ok(visitor.site.redirect(format_args!("{}{query}", visitor.path())))
}

async fn answer(visitor: &Visitor, answer: Answer, Remarks { for_host, on_items }: Remarks) -> Outcome {
    let Visitor { site, job, access, name, .. } = visitor;
    let answers = vec![Answer { note: for_host, item_notes: Some(on_items), ..answer }];
    let request = AnswerRequest { judge: name.clone(), answers, next: None };
    let query = match site.service().answer(*job, *access, request, "").await.or_page(site)?.outcomes[0].outcome {
        wire::Outcome::Accepted | wire::Outcome::Duplicate => "",
        wire::Outcome::Conflict => "?note=conflict",
        wire::Outcome::Late | wire::Outcome::Unknown => "?note=late",
    };
    back(visitor, query)
}

async fn answer_with_values(visitor: &Visitor, id: String, typed: [String; 2], remarks: Remarks) -> Outcome {
    let scene = scene(visitor).await?;
    let Some(measure) = &scene.measure else { return back(visitor, "") };
    if let Some(values) = values::read(&typed, measure) {
        return answer(visitor, Answer::of_values(id, values), remarks).await;
    }
    let comparison = lease(visitor, false).await.or_page(&visitor.site)?.filter(|comparison| comparison.id == id);
    if comparison.is_none() {
        return back(visitor, "?note=late");
    }
    let served = Served { comparison, mistyped: Some(Mistyped(typed)), remarks, ..Served::default() };
    let page = (StatusCode::UNPROCESSABLE_ENTITY, view::table(visitor, &scene, &served)).into_response();
    visitor.site.app.replies.count(page).await.or_page(&visitor.site)
}

async fn join(visitor: &Visitor, name: &str, is_returning: bool) -> Outcome {
    let name = name.split_whitespace().collect::<Vec<&str>>().join(" ");
    if visitor.access != Access::Shared || visitor.name.is_some() {
        return Ok(visitor.site.redirect(visitor.path()));
    }
    let scene = scene(visitor).await?;
    if scene.is_anonymous {
        return Ok(visitor.with_name(&visitor.anonymous_name()));
    }
    match visitor.site.service().join(visitor.job, name.clone()).await {
        Ok(()) | Err(Error::Refused(Refusal::Over(_))) => Ok(visitor.with_name(&name)),
        Err(Error::Refused(Refusal::NameTaken(known))) if is_returning => Ok(visitor.with_name(&known)),
        Err(error @ (Error::Refused(_) | Error::Invalid(_))) => Ok(welcome(visitor, &scene, Some((&name, &error)))),
        Err(error) => Err(visitor.site.failure(error)),
    }
}
