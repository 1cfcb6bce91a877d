//! A job that goes on where another ended.

use uuid::Uuid;

use super::creation::{Checked, random_seed};
use super::{Result, Service};
use crate::job::{AdaptiveGoal, Bin, Categories, Job, Method, NamedAim, Size, Spec, are_by_limits, counts_of};
use crate::validation::{self, Invalid};
use crate::wire;

/// The same aim for the `n` items that are left. Bins keep their shares.
fn aim_among(aim: NamedAim, n: u32) -> Result<NamedAim> {
    Ok(match aim {
        NamedAim::Picks { picks, top_k } => NamedAim::Picks { picks, top_k: top_k.min(n) },
        NamedAim::Bins(bins) if are_by_limits(&bins) => NamedAim::Bins(bins),
        NamedAim::Bins(bins) => {
            validation::require(bins.len() <= n as usize, Invalid::MoreBinsThanItems(n))?;
            let sizes: Vec<f64> = bins.iter().map(|bin| f64::from(bin.count)).collect();
            let resized = bins.into_iter().zip(counts_of(&sizes, n));
            NamedAim::Bins(resized.map(|(bin, count)| Bin { count, ..bin }).collect())
        }
        NamedAim::Order => NamedAim::Order,
    })
}

/// As many comparisons again, and a higher confidence. Every other setting stays.
fn next_goal(job: &Job, n: u32) -> Result<AdaptiveGoal> {
    validation::require(job.baseline().is_none(), Invalid::NextRoundOfChecks)?;
    let method = &job.spec().method;
    let last = method.adaptive_goal().cloned().unwrap_or_else(|| {
        let aim = NamedAim::Picks { picks: method.aim().picks(), top_k: method.aim().top_k() };
        AdaptiveGoal {
            budget: job.answered() as u32,
            panel_size: method.panel_size(),
            ..AdaptiveGoal::new(Size { n, cases: job.spec().cases.len() }, aim)
        }
    });
    let goal = AdaptiveGoal {
        n,
        aim: aim_among(last.aim.clone(), n)?,
        confidence: job.next_confidence().ok_or(Invalid::NothingLeftToAsk)?,
        budget: last.budget.max(n),
        min_per_item: 2,
        ..last
    };
    goal.for_ranking().check().map_err(Invalid::from)?;
    Ok(goal)
}

impl Service {
    /// Starts an adaptive job with another's items, cases, votes, settings and roster. It has its own links, and no webhook.
    pub(crate) async fn next_round(&self, id: Uuid, base: &str) -> Result<wire::Job> {
        let (items, cases, inherited) = self.inheritance(id, None).await?;
        let n = items.len();
        let (last, goal) = self.inspect(id, move |job, _| (job.spec().clone(), next_goal(job, n))).await?;
        let method = Method::Adaptive { goal: goal?, earlier: inherited.votes };
        let checked = move || {
            let listed = validation::case_items(&cases, &items, last.blind)?;
            let categories = match validation::categories(method.category_field(), &items) {
                // All that were in one may have been withdrawn.
                Err(Invalid::NoCategories(_)) => Categories::default(),
                categories => categories?,
            };
            let spec = Spec {
                method,
                cases: listed,
                categories,
                seed: random_seed(),
                codes: inherited.codes,
                round: Some(inherited.round),
                webhook: None,
                ..last
            };
            Result::Ok(Checked { spec, items, cases, judges: inherited.judges })
        };
        self.store(self.compute(checked).await??, None, base).await
    }
}
