//! Every error as a problem document (RFC 9457).

use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};

use crate::job::Refusal;
use crate::selection::PlanError;
use crate::service::Error;
use crate::wire;

#[derive(Debug)]
pub(crate) struct Problem(pub(crate) Box<wire::Problem>);

impl Problem {
    pub(crate) fn new(status: StatusCode, code: &str, detail: impl Into<String>) -> Self {
        let title = status.canonical_reason().unwrap_or_default().to_owned();
        Self(Box::new(wire::Problem {
            title,
            status: status.as_u16(),
            code: code.to_owned(),
            detail: detail.into(),
            ..Default::default()
        }))
    }

    pub(crate) fn invalid(detail: impl Into<String>) -> Self {
        Self::new(StatusCode::UNPROCESSABLE_ENTITY, "invalid_value", detail)
    }

    pub(crate) fn status(&self) -> StatusCode {
        StatusCode::from_u16(self.0.status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR)
    }

    /// The seconds to wait before trying again, if waiting can help.
    pub(crate) fn retry_after(&self) -> Option<HeaderValue> {
        let is_slow = matches!(self.0.code.as_str(), "too_many_failures" | "job_limit");
        matches!(self.0.status, 429 | 503).then(|| HeaderValue::from_static(if is_slow { "60" } else { "1" }))
    }
}

fn classify(error: &Error) -> (StatusCode, &'static str) {
    use StatusCode as Status;
    match error {
        Error::NotFound(_) => (Status::NOT_FOUND, "not_found"),
        Error::Plan(PlanError::UnreachableConfidence { .. }) => {
            (Status::UNPROCESSABLE_ENTITY, "unreachable_confidence")
        }
        Error::Plan(PlanError::PanelUnsupported(_)) => (Status::UNPROCESSABLE_ENTITY, "panel_unsupported"),
        Error::Invalid(_) | Error::Plan(_) => (Status::UNPROCESSABLE_ENTITY, "invalid_value"),
        Error::PlanTooLarge(_) => (Status::UNPROCESSABLE_ENTITY, "plan_too_large"),
        Error::OverBudget(_) => (Status::UNPROCESSABLE_ENTITY, "over_budget"),
        Error::KeyReused => (Status::UNPROCESSABLE_ENTITY, "idempotency_key_reused"),
        Error::TooMany(_) => (Status::TOO_MANY_REQUESTS, "too_many_requests"),
        Error::Overloaded(_) => (Status::SERVICE_UNAVAILABLE, "overloaded"),
        Error::Store(_) => (Status::SERVICE_UNAVAILABLE, "database_unavailable"),
        Error::Internal(_) => (Status::INTERNAL_SERVER_ERROR, "internal"),
        Error::Refused(refusal) => match refusal {
            Refusal::NameMissing
            | Refusal::NoSuchJudge
            | Refusal::OnlyAdaptive(_)
            | Refusal::TooManyCategories
            | Refusal::TooManyItems
            | Refusal::NoSuchNote
            | Refusal::NoQuota
            | Refusal::NotRaised(..) => (Status::UNPROCESSABLE_ENTITY, "invalid_value"),
            Refusal::TooLargeToEstimate => (Status::UNPROCESSABLE_ENTITY, "too_large_to_estimate"),
            Refusal::NoSuchInvite => (Status::NOT_FOUND, "not_found"),
            Refusal::Revoked => (Status::UNAUTHORIZED, "link_revoked"),
            Refusal::NameReserved | Refusal::NotYourName => (Status::FORBIDDEN, "wrong_judge"),
            Refusal::NoPersonalLink => (Status::FORBIDDEN, "forbidden"),
            Refusal::NotesNotReleased | Refusal::NotesTooEarly => (Status::CONFLICT, "wrong_state"),
            Refusal::Voided => (Status::FORBIDDEN, "judge_voided"),
            Refusal::Over(_) | Refusal::LastItem | Refusal::NeededForChecks | Refusal::NoResult => {
                (Status::CONFLICT, "wrong_state")
            }
            Refusal::NameTaken(_) => (Status::CONFLICT, "name_taken"),
            Refusal::NothingToTakeBack => (Status::CONFLICT, "nothing_to_undo"),
            Refusal::NotCorrectable => (Status::CONFLICT, "corrections_unsupported"),
            Refusal::TooManyJudges | Refusal::TooManyLeases | Refusal::TooLittleProgress => {
                (Status::TOO_MANY_REQUESTS, "job_limit")
            }
        },
    }
}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        let (status, code) = classify(&error);
        if status.is_server_error() {
            tracing::error!(cause = error.cause(), "{code}");
        }
        let mut problem = Self::new(status, code, error.to_string());
        match error {
            Error::PlanTooLarge(plan) | Error::OverBudget(plan) => problem.0.plan = Some(plan),
            Error::Plan(PlanError::UnreachableConfidence { best_confidence, panel_size_needed }) => {
                problem.0.best_confidence = Some(best_confidence);
                problem.0.panel_size_needed = Some(panel_size_needed);
            }
            _ => {}
        }
        problem
    }
}

impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        let mut response =
            (self.status(), [(header::CONTENT_TYPE, "application/problem+json")], axum::Json(&self.0)).into_response();
        response.headers_mut().extend(self.retry_after().map(|seconds| (header::RETRY_AFTER, seconds)));
        if self.status() == StatusCode::UNAUTHORIZED {
            response.headers_mut().insert(header::WWW_AUTHENTICATE, HeaderValue::from_static("Bearer"));
        }
        response
    }
}
