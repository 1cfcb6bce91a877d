//! A job in memory as the API shows it.

use super::live::Live;
use crate::items::{Item, ItemList};
use crate::job::{Correction, Job, Status};
use crate::selection::{Figures, Phase};
use crate::wire::{self, CorrectionKind, WebhookState, timestamp};

/// A job without its judge token and link, and with its webhook as it is before the end.
pub(super) fn job(live: &Live) -> wire::Job {
    let (job, spec) = (&live.job, live.job.spec());
    let phase = match job.planned().position().phase {
        _ if job.result().is_some() => "done",
        Phase::Knockout => spec.goal.strategy.name(),
        Phase::Reduction => "reduction",
        Phase::Tester => "tester",
        Phase::Tournament => "tournament",
        Phase::Race => "race",
    };
    wire::Job {
        id: live.id,
        status: job.status().into(),
        phase: phase.to_owned(),
        title: spec.title.clone(),
        question: spec.question.clone(),
        created_at: timestamp(job.created_at()),
        updated_at: timestamp(job.updated_at()),
        n: spec.goal.n,
        top_k: spec.goal.top_k,
        confidence: spec.goal.confidence.get(),
        error_rate: spec.goal.error_rate.get(),
        panel_size: spec.goal.panel_size,
        seed: spec.seed,
        lease_seconds: spec.lease_seconds,
        blind: spec.blind,
        plan: wire::Plan::new(
            &spec.goal,
            &spec.layout,
            Figures { failure_bound: job.planned().failure_bound(), ..spec.figures },
        ),
        progress: progress(job),
        result: result(job, &live.items),
        judge_token: String::new(),
        judge_url: String::new(),
        webhook: spec.webhook.as_ref().map(|webhook| wire::Webhook {
            url: webhook.url.clone(),
            secret: webhook.secret.clone(),
            state: WebhookState::Waiting,
            attempts: 0,
            next_attempt_at: None,
            last_error: None,
        }),
    }
}

pub(crate) fn progress(job: &Job) -> wire::Progress {
    let position = job.planned().position();
    let ((round, rounds), (sets_done, sets)) = (position.round.unzip(), position.sets.unzip());
    // Linear up to 90% of the expected cost, then ever slower, so that only a finished job shows as finished.
    let spent = job.answered() as f64 / job.spec().figures.expected_comparisons.max(1.0);
    let estimate = spent.min(0.9) + 0.09 * (1.0 - (-(spent - 0.9).max(0.0) / 0.2).exp());
    wire::Progress {
        answered: job.answered(),
        leased: job.leased(),
        estimated_fraction: if job.status() == Status::Completed { 1.0 } else { estimate },
        round,
        rounds,
        sets_done,
        sets,
        tester_phase: position.tester_phase,
        matches_needing_a_new_judge: job.matches_needing_a_new_judge(),
    }
}

pub(super) fn result(job: &Job, items: &ItemList) -> Option<wire::JobResult> {
    let (item, audit) = job.result()?;
    let corrections = job.corrections().iter().map(|&(at, correction)| {
        let (kind, judge, item) = match correction {
            Correction::TakenBack(judge, _) => (CorrectionKind::TakenBack, Some(judge), None),
            Correction::Voided(judge) => (CorrectionKind::Voided, Some(judge), None),
            Correction::Withdrawn(item) => (CorrectionKind::Withdrawn, None, Some(items.get(item).id)),
        };
        wire::Correction { kind, at: timestamp(at), judge: judge.map(|judge| job.judge_name(judge).to_owned()), item }
    });
    Some(wire::JobResult {
        item: items.get(item),
        confidence: job.planned().confidence(),
        comparisons: job.answered(),
        audit: audit.into(),
        corrections: corrections.collect(),
    })
}

/// What lists show. It is stored with the job, so a field that is added must have a default.
pub(super) fn summary(live: &Live) -> wire::JobSummary {
    let (job, spec) = (&live.job, live.job.spec());
    wire::JobSummary {
        id: live.id,
        status: job.status().into(),
        title: spec.title.clone(),
        created_at: timestamp(job.created_at()),
        n: spec.goal.n,
        top_k: spec.goal.top_k,
        answered: job.answered(),
        expected_comparisons: spec.figures.expected_comparisons,
        pick: job
            .result()
            .map(|(item, _)| live.items.get(item))
            .map(|item| Item { label: item.label, ..Item::named(item.id) }),
    }
}
