//! Checks a request for a job, plans it and stores it.

use std::collections::BTreeSet;
use std::sync::Arc;

use uuid::Uuid;

use super::earlier::Inherited;
use super::error::NO_SUCH_JOB;
use super::fingerprint::Fingerprint;
use super::live::Live;
use super::request::Intent;
use super::{Error, Result, Service, WebhookTargets, desks, quotes, views, webhooks};
use crate::cases::CaseList;
use crate::items::{ItemList, upload_of};
use crate::job::{CaseItems, EarlierVotes, Goal, Invitee, Job, Method, Size, Spec};
use crate::store::{Creation, NewJob};
use crate::validation::{self, Invalid, require};
use crate::wire::{self, JobRequest};

/// 53 bits survive a trip through JavaScript.
pub(super) fn random_seed() -> u64 {
    rand::random::<u64>() >> 11
}

/// Checks and plans a request. `inherited` comes from the job that it continues.
fn spec(request: &JobRequest, cases: &CaseList, inherited: Option<Inherited>, targets: WebhookTargets) -> Result<Spec> {
    require(request.items.len() > 0, Invalid::ItemsMissing)?;
    let goal = validation::goal(&request.settings(), Size { n: request.items.len(), cases: cases.len() })?;
    validation::presentation(request)?;
    let webhook = webhooks::checked(request.webhook_url.as_deref(), request.webhook_secret.as_deref(), targets)?;
    let blind = request.blind.unwrap_or(false);

    let seed = request.seed.unwrap_or_else(random_seed);
    let round = inherited.as_ref().map(|inherited| inherited.round);
    let (votes, codes) = inherited.map(|Inherited { votes, codes, .. }| (votes, codes)).unzip();
    let display = validation::display(request, cases)?;
    let listed = validation::case_items(cases, &request.items, blind)?;
    Ok(Spec {
        display,
        codes: codes.flatten().filter(|_| blind),
        method: method(request, cases, &listed, goal, votes, seed)?,
        cases: listed,
        categories: validation::categories(request.category_field.as_deref(), &request.items)?,
        seed,
        lease_seconds: request.lease_seconds.unwrap_or(Spec::DEFAULT_LEASE_SECONDS),
        per_judge: request.per_judge,
        round,
        title: request.title.clone(),
        question: request.question.clone(),
        unit: request.measure.as_ref().and_then(|measure| measure.unit.clone()),
        blind,
        webhook,
    })
}

fn method(
    request: &JobRequest,
    cases: &CaseList,
    listed: &CaseItems,
    goal: Goal,
    inherited: Option<EarlierVotes>,
    seed: u64,
) -> Result<Method> {
    let is_over_limit = |most: u64| request.max_comparisons.is_some_and(|limit| most > limit);
    match goal {
        Goal::Planned(goal) => {
            require(request.votes.is_none(), Invalid::NeedsAdaptive("votes"))?;
            require(inherited.is_none(), Invalid::NeedsAdaptive("continue_from"))?;
            let plan = quotes::plan(&goal)?;
            if is_over_limit(plan.max_comparisons()) {
                return Err(Error::OverBudget(Box::new(quotes::with_alternatives(&plan))));
            }
            Ok(Method::planned(plan, seed))
        }
        Goal::Adaptive(goal) => {
            require(!is_over_limit(goal.budget.into()), Invalid::LimitBelowBudget)?;
            require(request.votes.is_none() || goal.measure.is_none(), Invalid::VotesWithMeasure("votes"))?;
            let earlier = match &request.votes {
                Some(votes) => validation::earlier_votes(votes, &request.items, cases)?,
                None => validation::for_measure(inherited.unwrap_or_default(), goal.measure.map(Into::into))?,
            };
            Ok(Method::Adaptive { goal, earlier })
        }
        Goal::Baseline(goal) => {
            require(request.votes.is_none(), Invalid::EarlierVotesWithBaseline("votes"))?;
            require(inherited.is_none(), Invalid::EarlierVotesWithBaseline("continue_from"))?;
            require(
                !is_over_limit(wire::Plan::baseline(&goal, cases.len()).max_comparisons),
                Invalid::LimitBelowBudget,
            )?;
            let id = request.baseline.as_deref().unwrap_or_default();
            Ok(Method::Baseline(validation::with_its_item(goal, id, &request.items, listed)?))
        }
    }
}

/// Each once.
pub(super) fn uploads(items: &ItemList, cases: &CaseList) -> Vec<String> {
    let urls = items.with_media().filter_map(|item| item.media_url).chain(cases.media_urls());
    let names: BTreeSet<String> = urls.filter_map(|url| upload_of(&url).map(str::to_owned)).collect();
    names.into_iter().collect()
}

/// A job that has been checked, and is not stored yet.
pub(super) struct Checked {
    pub(super) spec: Spec,
    pub(super) items: ItemList,
    pub(super) cases: Arc<CaseList>,
    pub(super) judges: Vec<Invitee>,
}

/// An idempotency key, and the fingerprint of the request that came with it.
pub(super) struct Keyed<'a> {
    key: &'a str,
    print: Fingerprint,
}

impl Service {
    /// Creates a job, or returns the one that this idempotency key has already made.
    pub(crate) async fn create(&self, request: JobRequest, key: Option<&str>, base: &str) -> Result<wire::Job> {
        let Some(key) = key else { return self.store(self.checked(request).await?, None, base).await };
        let with_print = move || {
            let mut request = request;
            let print = Fingerprint::of(&mut request);
            (request, print)
        };
        let (request, print) = self.compute(with_print).await?;
        let keyed = Keyed { key, print };
        match self.created_with(&keyed, base).await? {
            Some(job) => Ok(job),
            None => self.store(self.checked(request).await?, Some(keyed), base).await,
        }
    }

    async fn checked(&self, mut request: JobRequest) -> Result<Checked> {
        let given = request.cases.take();
        let (cases, inherited) = match request.continue_from {
            None => (Arc::new(given.unwrap_or_default()), None),
            Some(from) => {
                require(request.items.len() == 0 && request.votes.is_none(), Invalid::ContinuedWithItems)?;
                let (items, cases, taken) = self.inheritance(from, given).await?;
                request.items = items;
                (cases, Some(taken))
            }
        };
        let targets = self.webhook_targets;
        let check = move || {
            let spec = spec(&request, &cases, inherited, targets)?;
            let judges = validation::invitees(request.judges.as_deref().unwrap_or_default(), &request.items)?;
            Ok(Checked { spec, items: request.items, cases, judges })
        };
        self.compute(check).await?
    }

    pub(super) async fn store(&self, checked: Checked, keyed: Option<Keyed<'_>>, base: &str) -> Result<wire::Job> {
        let public_url = self.desks.public_url.clone();
        let now = self.now();
        let stores_media = self.stores_media;
        let prepare = move || {
            let Checked { spec, items, cases, judges } = checked;
            let media = if stores_media { uploads(&items, &cases) } else { Vec::new() };
            let (job, record) = Job::create_for(spec, &judges, now);
            let mut live = Live::new(Uuid::new_v4(), job, Arc::new(items), cases);
            let first = desks::stage(&mut live, &[record], true, &public_url);
            (live, first, media)
        };
        let (live, first, media) = self.compute(prepare).await?;

        let idempotency = keyed.as_ref().map(|keyed| (keyed.key, keyed.print.text.as_str()));
        let new_job = NewJob {
            idempotency,
            items: live.items.as_stored(),
            cases: live.cases.as_stored(),
            media: &media,
            first: &first,
        };
        match self.catalog().create(new_job).await? {
            Creation::Created => self.welcome(live, base).await,
            Creation::KeyTaken => self.created_with(&keyed.ok_or(NO_SUCH_JOB)?, base).await?.ok_or(NO_SUCH_JOB),
            Creation::MediaMissing(name) => Err(Invalid::UploadMissing(name).into()),
        }
    }

    /// Announces and keeps a job that has just been stored.
    async fn welcome(&self, live: Live, base: &str) -> Result<wire::Job> {
        tracing::info!(job = %live.id, items = live.items.len(), "created");
        self.metrics().count_transition(live.job.status().name());
        if live.job.status().is_over() {
            self.desks.webhook_queued.notify_one();
        }
        let view = views::job(&live);
        self.desks.cache.insert(live);
        self.complete_view(view, base).await
    }

    async fn created_with(&self, Keyed { key, print }: &Keyed<'_>, base: &str) -> Result<Option<wire::Job>> {
        let Some((id, stored)) = self.catalog().find_key(key).await? else { return Ok(None) };
        if stored != print.text {
            let items = self.inspect(id, |_, items| items.clone()).await?;
            let print = print.clone();
            if !self.compute(move || print.matches_format_1(&stored, &items)).await? {
                return Err(Error::KeyReused);
            }
        }
        // The reply says that the job is stored, so it is asked for like a write.
        let view = self.desks.submit(id, Intent::Write, |turn| Ok(views::job(turn.live))).await?;
        self.complete_view(view, base).await.map(Some)
    }
}
