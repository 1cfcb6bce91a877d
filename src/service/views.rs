//! A job in memory as the API shows it.

use super::live::Live;
use crate::items::{Item, ItemList};
use crate::job::{Baseline, Correction, Job, Method, Planned, Webhook};
use crate::numbers::ItemNumber;
use crate::ranking::Aim;
use crate::selection::{Figures, Phase};
use crate::store::Delivery;
use crate::wire::{self, CorrectionKind, WebhookState, timestamp};

pub(super) fn plan(job: &Job) -> wire::Plan {
    match &job.spec().method {
        Method::Planned(spec) => {
            let failure_bound = job.planned().map_or(spec.figures.failure_bound, Planned::failure_bound);
            wire::Plan::new(&spec.goal, &spec.layout, Figures { failure_bound, ..spec.figures })
        }
        Method::Adaptive { goal, .. } => wire::Plan::adaptive(goal, job.spec().cases.len()),
        Method::Baseline(goal) => {
            let fewest_cases = job.baseline().map_or(0, Baseline::fewest_cases);
            wire::Plan::quoted(goal, job.spec().cases.len(), fewest_cases)
        }
    }
}

fn bins(job: &Job) -> Option<Vec<wire::Bin>> {
    let bins = job.spec().method.bins();
    (!bins.is_empty()).then(|| bins.iter().map(wire::Bin::from).collect())
}

/// A job without its judge token and link, and with its webhook as it is before the end.
pub(super) fn job(live: &Live) -> wire::Job {
    let job = &live.job;
    let spec = job.spec();
    let plan = plan(job);
    let phase = match job.planned().map(|planned| planned.position().phase) {
        _ if job.ending().is_some() => "done",
        None | Some(Phase::Knockout) => plan.strategy.name(),
        Some(Phase::Reduction) => "reduction",
        Some(Phase::Tester) => "tester",
        Some(Phase::Tournament) => "tournament",
        Some(Phase::Race) => "race",
    };
    let aim = spec.method.aim();
    wire::Job {
        id: live.id,
        status: job.status().into(),
        phase: phase.to_owned(),
        title: spec.title.clone(),
        round: spec.round,
        question: spec.question.clone(),
        created_at: timestamp(job.created_at()),
        updated_at: timestamp(job.updated_at()),
        n: spec.method.n(),
        cases: (!spec.cases.is_empty()).then(|| spec.cases.len()),
        top_k: aim.top_k(),
        picks: aim.picks(),
        bins: bins(job),
        full_order: aim == Aim::Order,
        baseline: job.baseline().map(|baseline| live.items.get(baseline.goal().item).id),
        claim: job.baseline().map(|baseline| baseline.goal().claim.into()),
        confidence: spec.method.confidence(),
        error_rate: spec.method.error_rate(),
        adaptive: spec.into(),
        panel_size: spec.method.panel_size(),
        per_judge: spec.per_judge,
        seed: spec.seed,
        lease_seconds: spec.lease_seconds,
        blind: spec.blind,
        show: spec.display.show.clone(),
        text_format: spec.display.text_format.into(),
        plan,
        progress: progress(job),
        resting: resting(job, &live.items),
        result: result(job, &live.items),
        gap: job
            .gap()
            .map(|gap| wire::Gap { found_at: timestamp(gap.found_at), answers_left_out: gap.answers_left_out }),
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

pub(super) fn progress(job: &Job) -> wire::Progress {
    let position = job.planned().map(Planned::position);
    let (round, rounds) = position.and_then(|position| position.round).unzip();
    let (sets_done, sets) = position.and_then(|position| position.sets).unzip();
    let outlook = job.outlook();
    wire::Progress {
        answered: job.answered(),
        leased: job.leased(),
        estimated_fraction: outlook.fraction,
        estimated_comparisons_left: if job.status().is_over() { 0 } else { outlook.comparisons_left },
        round,
        rounds,
        sets_done,
        sets,
        tester_phase: position.and_then(|position| position.tester_phase),
        matches_needing_a_new_judge: job.matches_needing_a_new_judge(),
    }
}

fn resting(job: &Job, items: &ItemList) -> Vec<wire::Resting> {
    let told = |(item, judges): (ItemNumber, Vec<&str>)| wire::Resting {
        item: items.get(item).id,
        skipped_by: judges.into_iter().take(20).map(str::to_owned).collect(),
    };
    job.resting().map(told).collect()
}

/// The checks as they stand, if the job has a baseline.
fn checks(job: &Job, items: &ItemList) -> Option<Vec<wire::Check>> {
    let checks = job.baseline()?.checks();
    Some(checks.iter().map(|check| wire::Check::new(check, items.get(ItemNumber(check.item)))).collect())
}

pub(super) fn result(job: &Job, items: &ItemList) -> Option<wire::JobResult> {
    let ending = job.ending()?;
    let picks: Vec<Item> = job.picks().into_iter().map(|pick| items.get(pick)).collect();
    let corrections = job.corrections().iter().map(|&(at, correction)| {
        let (kind, judge, item) = match correction {
            Correction::TakenBack(judge, _) => (CorrectionKind::TakenBack, Some(judge), None),
            Correction::Voided(judge) => (CorrectionKind::Voided, Some(judge), None),
            Correction::Withdrawn(item) => (CorrectionKind::Withdrawn, None, Some(items.get(item).id)),
            Correction::Restored(item) => (CorrectionKind::Restored, None, Some(items.get(item).id)),
        };
        wire::Correction { kind, at: timestamp(at), judge: judge.map(|judge| job.judge_name(judge).to_owned()), item }
    });
    Some(wire::JobResult {
        basis: ending.into(),
        item: picks.first()?.clone(),
        items: picks,
        confidence: job.confidence()?,
        comparisons: job.answered(),
        earlier_votes: Some(job.earlier_count()).filter(|&count| count > 0),
        no_difference: job.found_no_difference(),
        stopped_by: ending.stopped_by().into(),
        checks: checks(job, items),
        categories: job
            .final_estimate()
            .and_then(|estimate| wire::CategoryWinner::all(estimate, &job.spec().categories.names(), items)),
        audit: job.audit().map(wire::Audit::from),
        corrections: corrections.collect(),
    })
}

/// What a webhook sends, if the job has a webhook and has ended. It holds no token.
/// `public_url` is empty if the server has none, and an upload's URL then stays relative.
pub(super) fn delivery(live: &Live, public_url: &str) -> Option<Delivery> {
    let job = &live.job;
    let Webhook { url, secret } = job.spec().webhook.clone().filter(|_| job.status().is_over())?;
    let title = job.spec().title.clone();
    let result = result(job, &live.items).map(|result| result.served_from(public_url));
    let event = wire::WebhookEvent {
        r#type: format!("job.{}", job.status().name()),
        timestamp: wire::timestamp(job.updated_at()),
        data: wire::EndedJob { id: live.id, title, status: job.status().into(), result },
    };
    Some(Delivery { url, secret, body: serde_json::to_string(&event).expect("an event is plain data") })
}
