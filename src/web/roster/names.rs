//! Names as a host pastes them.

use std::collections::{HashMap, HashSet};

use super::likeness::{called_after, likeness};
use crate::http::Problem;
use crate::items::{ItemList, excerpt};
use crate::wire::{Invite, Invitee, is_name};

/// Why a list of names cannot be taken.
#[derive(Debug, PartialEq, thiserror::Error)]
pub(in crate::web) enum Unfit {
    #[error("give at least one name")]
    NoNames,
    #[error("{0:?} cannot be a name, which has 1 to 200 characters")]
    Name(String),
    #[error("{0:?} is in the list twice: tell the two apart, as by an initial")]
    Twice(String),
    #[error("{work:?}, after {judge:?}, names no entry: after a name and a tab, give only that judge's own work")]
    UnknownWork { judge: String, work: String },
    #[error("several entries are called {0:?}: say whose work each is under Entries")]
    AmbiguousWork(String),
}

impl From<Unfit> for Problem {
    fn from(unfit: Unfit) -> Self {
        Self::invalid(unfit.to_string())
    }
}

/// The names of those who have had a link.
pub(in crate::web) struct Spellings<'a> {
    exact: HashSet<&'a str>,
    by_likeness: HashMap<String, &'a str>,
}

impl<'a> Spellings<'a> {
    pub(in crate::web) fn of(invites: &'a [Invite]) -> Self {
        let names = || invites.iter().rev().map(|invite| invite.judge.as_str());
        Self { exact: names().collect(), by_likeness: names().map(|name| (likeness(name), name)).collect() }
    }

    /// The name as the job spells it, or as it was typed if it is new.
    pub(in crate::web) fn spelled(&self, typed: &str) -> Result<String, Unfit> {
        let name = typed.trim();
        if !is_name(name) {
            return Err(Unfit::Name(excerpt(name)));
        }
        let known = self.exact.get(name).or_else(|| self.by_likeness.get(&likeness(name)));
        Ok(known.copied().unwrap_or(name).to_owned())
    }
}

/// One judge a line. Further cells, as a sheet parts them with tabs, name that judge's own work.
pub(in crate::web) fn invitees(pasted: &str, known: &Spellings, items: &ItemList) -> Result<Vec<Invitee>, Unfit> {
    let mut ids: HashMap<String, Vec<String>> = HashMap::new();
    for item in items.iter().take_while(|_| pasted.contains('\t')) {
        ids.entry(item.name().to_owned()).or_default().push(item.id);
    }
    let mut judges: Vec<Invitee> = Vec::new();
    let mut seen = HashSet::new();
    for line in pasted.lines().filter(|line| !line.trim().is_empty()) {
        let mut cells = line.split('\t').map(str::trim);
        let name = known.spelled(cells.next().unwrap_or_default())?;
        if !seen.insert(likeness(&name)) {
            return Err(Unfit::Twice(excerpt(&name)));
        }
        let id_of = |work: &str| match ids.get(work).map(Vec::as_slice) {
            Some([id]) => Ok(id.clone()),
            Some(_) => Err(Unfit::AmbiguousWork(excerpt(work))),
            None => Err(Unfit::UnknownWork { judge: excerpt(&name), work: excerpt(work) }),
        };
        let own: Vec<String> = cells.filter(|cell| !cell.is_empty()).map(id_of).collect::<Result<_, _>>()?;
        judges.push(Invitee { name, own: Some(own).filter(|own| !own.is_empty()) });
    }
    if judges.is_empty() { Err(Unfit::NoNames) } else { Ok(judges) }
}

/// Gives each new judge whose work was not named the entries that are called after them, as the form does.
pub(in crate::web) fn find_own_work(judges: &mut [Invitee], known: &Spellings, items: &ItemList) {
    let newcomers = judges.iter_mut().filter(|judge| judge.own.is_none() && !known.exact.contains(judge.name.as_str()));
    let mut newcomers: HashMap<String, &mut Invitee> = newcomers.map(|judge| (likeness(&judge.name), judge)).collect();
    for item in items.iter() {
        for name in called_after(&item).collect::<HashSet<String>>() {
            if let Some(judge) = newcomers.get_mut(&name) {
                judge.own.get_or_insert_default().push(item.id.clone());
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(pasted: &str) -> Result<String, Unfit> {
        let items = r#"[{"id": "1", "label": "Owls"}, {"id": "2", "label": "Bees"}, {"id": "3", "label": "Bees"}]"#;
        invitees(pasted, &Spellings::of(&[]), &serde_json::from_str(items).unwrap())
            .map(|all| serde_json::to_string(&all).unwrap())
    }

    #[test]
    fn a_line_is_a_name_and_a_tab_starts_its_own_work() {
        let expected = r#"[{"name":"Ng, Ana"},{"name":"Ben","own":["1"]}]"#;
        assert_eq!(read(" Ng, Ana \t\r\n\r\nBen\tOwls\r\n").as_deref(), Ok(expected));
    }

    #[test]
    fn a_list_with_a_mistake_is_refused_whole() {
        assert_eq!(read(" \n"), Err(Unfit::NoNames));
        assert_eq!(read("Ana\nana"), Err(Unfit::Twice("ana".into())));
        assert_eq!(read("Ana Ng\nNg, Ana"), Err(Unfit::Twice("Ng, Ana".into())));
        assert_eq!(read("\tOwls"), Err(Unfit::Name(String::new())));
        assert_eq!(read("Ana\tBees"), Err(Unfit::AmbiguousWork("Bees".into())));
        assert_eq!(read("Ana\tNg"), Err(Unfit::UnknownWork { judge: "Ana".into(), work: "Ng".into() }));
    }
}
