//! What a run says at its start and its end, the reports that it writes, and how it exits.

use serde::Serialize;

use super::losses::losses;
use crate::cases::CaseList;
use crate::cli::reports::{Finding, Report, ReportFiles};
use crate::cli::rig::Model;
use crate::cli::verdict::Verdict;
use crate::cli::{Exit, note, plan, say, standings};
use crate::client::Client;
use crate::ranking::Aim;
use crate::wire::{Job, JobResult, Standing, Standings, Warning};
use crate::words;

/// Beside the picks, the values of so many items are shown.
const MOST_VALUES: usize = 20;

/// How the end of a run is told.
pub(super) struct Telling<'a> {
    pub(super) as_json: bool,
    pub(super) files: ReportFiles,
    pub(super) cases: &'a CaseList,
    pub(super) model: Option<&'a Model>,
}

pub(super) fn announce(job: &Job) {
    let task = match job.baseline_goal().zip(job.baseline.as_deref()) {
        Some((goal, baseline)) => format!("Checking {}", words::baseline::question(&goal, job.n - 1, baseline)),
        None => format!("Looking for {}", words::wanted(&job.aim(), job.n)),
    };
    note(format_args!("{task}: {}.", plan::cost(&job.plan)));
    if let Some((goal, too_few)) = job.baseline_goal().zip(job.plan.too_few) {
        note(words::baseline::too_few_for(&goal, &too_few));
    }
}

/// What a job found, by its kind.
enum Found {
    Verdict(Verdict),
    Estimate(Standings),
    Proof { error_rate: f64 },
}

impl Found {
    async fn of(client: &Client, job: &Job, telling: &Telling<'_>) -> anyhow::Result<Self> {
        if let Some(mut verdict) = Verdict::of(job) {
            if telling.files.are_wanted() {
                verdict.losses = losses(client, job.id, &verdict.baseline.id, telling.cases).await?;
            }
            return Ok(Self::Verdict(verdict));
        }
        Ok(match job.error_rate {
            Some(error_rate) => Self::Proof { error_rate },
            None => Self::Estimate(client.standings(job.id).await?),
        })
    }

    /// Picks get a line each, and checks, bins or an order a table. The categories' winners follow.
    fn printed(&self, job: &Job, result: &JobResult) -> String {
        let overall = match self {
            Self::Verdict(verdict) => verdict.table(),
            Self::Estimate(table) if !matches!(job.aim(), Aim::Picks { .. }) => {
                standings::table(&table.standings, None)
            }
            _ => result.items.iter().map(|item| item.id.as_str()).collect::<Vec<&str>>().join("\n"),
        };
        match result.categories.as_deref() {
            Some(winners) => format!("{overall}\n\n{}", standings::categories(winners)),
            None => overall,
        }
    }

    fn finding<'a>(&'a self, job: &Job, result: &'a JobResult) -> Finding<'a> {
        match self {
            Self::Verdict(verdict) => Finding::Verdict(verdict),
            Self::Estimate(Standings { standings, warnings, .. }) => Finding::Estimate {
                sentence: words::promise(job).unwrap_or_default(),
                rows: standings,
                warnings,
                categories: result.categories.as_deref().unwrap_or_default(),
            },
            &Self::Proof { error_rate } => {
                let subject = if result.items.len() == 1 { "The pick is" } else { "All picks are" };
                let claim = words::claim(job.top_k, job.items_left(), result.confidence, error_rate);
                Finding::Proof { sentence: format!("{subject} {claim}."), picks: &result.items }
            }
        }
    }
}

pub(super) async fn report(client: &Client, job: &Job, telling: Telling<'_>) -> anyhow::Result<Exit> {
    let Some(result) = &job.result else { return Ok(Exit::Cancelled) };
    let found = Found::of(client, job, &telling).await?;
    match &found {
        Found::Verdict(verdict) => verdict.announce(),
        _ => note(words::promise(job).unwrap_or_default()),
    }
    let remark = result.audit.as_ref().map_or(words::ending(job, result.stopped_by), |audit| &audit.summary);
    let cost = format!("It took {}. {remark}", words::counted(result.comparisons, "comparison"));
    note(&cost);

    let withdrawn: Vec<&str> = result.corrections.iter().filter_map(|correction| correction.item.as_deref()).collect();
    if !withdrawn.is_empty() {
        note(format_args!("Withdrawn, and left out of the result: {}.", withdrawn.join(", ")));
    }

    let mut output = Output { job, estimate: None };
    if let Found::Estimate(Standings { standings, warnings, .. }) = &found {
        standings::warn(warnings);
        if job.adaptive.measure.is_some() && matches!(job.aim(), Aim::Picks { .. }) && !telling.as_json {
            note_values(job, standings);
        }
        output.estimate = Some(Estimate { standings, warnings });
    }
    say(if telling.as_json { serde_json::to_string_pretty(&output)? } else { found.printed(job, result) })?;

    let cost = [Some(cost), telling.model.map(Model::summary)].into_iter().flatten().collect::<Vec<String>>().join(" ");
    let doubts = telling.model.iter().flat_map(|model| model.doubts()).map(|doubt| format!("{doubt}.")).collect();
    telling.files.write(&Report { finding: found.finding(job, result), cost, doubts, withdrawn })?;

    Ok(match found {
        Found::Verdict(verdict) => verdict.exit(),
        _ if result.audit.as_ref().is_some_and(|audit| !audit.consistent) => Exit::Doubted,
        _ => Exit::Done,
    })
}

/// Standard output has only the picks' ids.
fn note_values(job: &Job, rows: &[Standing]) {
    let shown = rows.len().min(MOST_VALUES.max(job.aim().picks() as usize));
    note(standings::table(&rows[..shown], Some(job.top_k)));
    if shown < rows.len() {
        note(format_args!("And {} more: --json has them all.", words::grouped((rows.len() - shown) as u64)));
    }
}

/// What `--json` prints.
#[derive(Serialize)]
struct Output<'a> {
    #[serde(flatten)]
    job: &'a Job,
    #[serde(flatten)]
    estimate: Option<Estimate<'a>>,
}

#[derive(Serialize)]
struct Estimate<'a> {
    standings: &'a [Standing],
    warnings: &'a [Warning],
}
