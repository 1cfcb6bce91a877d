//! Personal links.

use uuid::Uuid;

use super::judging::required_name;
use super::{Result, Service};
use crate::job::{Command, Refusal};
use crate::validation;
use crate::wire::{self, InviteRequest};

impl Service {
    /// A judge's personal link, which is made unless they have one that works.
    pub(crate) async fn invite(&self, id: Uuid, request: InviteRequest, base: &str) -> Result<wire::Invite> {
        let name = required_name(request.judge)?;
        self.invite_all(id, vec![wire::Invitee { name: name.clone(), own: request.own }]).await?;
        let invites = self.invites(id, base).await?;
        invites.into_iter().rfind(|invite| invite.judge == name).ok_or(Refusal::NoSuchInvite.into())
    }

    /// The same for all of these judges, or for none.
    pub(crate) async fn invite_all(&self, id: Uuid, judges: Vec<wire::Invitee>) -> Result<()> {
        let items = self.inspect(id, |_, items| items.clone()).await?;
        let judges = self.compute(move || validation::invitees(&judges, &items)).await??;
        self.command(id, Command::Invite(judges), "").await.map(drop)
    }

    pub(crate) async fn invites(&self, id: Uuid, base: &str) -> Result<Vec<wire::Invite>> {
        let links = self.inspect(id, |job, items| {
            let links = job.invites().map(|link| {
                let own = link.own.iter().map(|&item| items.get(item).id).collect();
                (link.judge.to_owned(), own, link.revoked)
            });
            links.collect::<Vec<(String, Vec<String>, bool)>>()
        });
        let invite = |(number, (judge, own, revoked))| {
            let (judge_token, judge_url) = self.judge_link(id, Some(number), base);
            wire::Invite { number, judge, own, revoked, judge_token, judge_url }
        };
        Ok((0..).zip(links.await?).map(invite).collect())
    }
}
