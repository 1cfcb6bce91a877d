//! Whose work an entry is.

use std::collections::HashMap;

use super::Context;
use crate::http::Problem;
use crate::web::roster::Spellings;
use crate::wire::{Invite, Invitee};

impl Context<'_> {
    fn links(&self) -> impl Iterator<Item = &Invite> {
        self.invites.iter().filter(|invite| !invite.revoked)
    }

    /// Whether the forms ask whose work an entry is.
    pub(super) fn asks_for_makers(&self) -> bool {
        !self.job.status.is_over() && self.links().next().is_some()
    }

    /// The names of those who made each item, by its id.
    pub(super) fn makers(&self) -> HashMap<&str, Vec<&str>> {
        let mut makers: HashMap<&str, Vec<&str>> = HashMap::new();
        for invite in self.links() {
            for id in &invite.own {
                makers.entry(id).or_default().push(&invite.judge);
            }
        }
        makers
    }

    /// The judges whose own work changes if an item is by just these, who are named one a line.
    pub(super) fn makers_changed(&self, id: &str, typed: &str) -> Result<Vec<Invitee>, Problem> {
        if !self.asks_for_makers() {
            return Ok(Vec::new());
        }
        let known = Spellings::of(&self.invites);
        let mut names: Vec<String> = Vec::new();
        for line in typed.lines().filter(|line| !line.trim().is_empty()) {
            let name = known.spelled(line)?;
            if !names.contains(&name) {
                names.push(name);
            }
        }
        let change = |invite: &Invite| {
            let mut own: Vec<String> = invite.own.iter().filter(|own| *own != id).cloned().collect();
            own.extend(names.contains(&invite.judge).then(|| id.to_owned()));
            (own.len() != invite.own.len()).then(|| Invitee { name: invite.judge.clone(), own: Some(own) })
        };
        let newcomers = names.iter().filter(|name| self.links().all(|invite| invite.judge != **name));
        let newcomers = newcomers.map(|name| Invitee { name: name.clone(), own: Some(vec![id.to_owned()]) });
        Ok(self.links().filter_map(change).chain(newcomers).collect())
    }
}
