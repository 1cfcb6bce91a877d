//! A job's cases.

use std::borrow::Cow;
use std::collections::HashSet;
use std::fmt;
use std::sync::OnceLock;

use serde::de::{Error, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::Groups;
use super::case::Case;
use crate::items::{self, Flaw, excerpt, is_link};
use crate::json_lines::{Given, JsonLines, line_of};
use crate::numbers::CaseNumber;

pub(crate) const MAX_CASES: usize = 100_000;
/// Of all cases with their outputs. A job is in memory whole.
pub(crate) const MAX_BYTES: usize = 768 << 20;
/// Of one output, and of a case without its outputs.
const MAX_PART_BYTES: usize = 1 << 20;

/// Why a case cannot join a list.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum Unfit {
    #[error("the id is empty; give every case one")]
    EmptyId,
    #[error("the id {0:?} repeats that of an earlier case; make the ids distinct")]
    RepeatedId(String),
    #[error("{0}")]
    Flaw(Flaw),
    #[error("a case has at most 1 MiB without its outputs; shorten it, or link to it with media_url")]
    Large,
    #[error("the output of {0:?} has neither text nor media_url; give it one, or leave it out")]
    EmptyOutput(String),
    #[error("the output of {0:?} is over 1 MiB; shorten it, or link to it with media_url")]
    LargeOutput(String),
    #[error("the output of {0:?}: {flaw}", flaw = Flaw::MediaUrl)]
    OutputUrl(String),
    #[error("a job has at most 100,000 cases, and 768 MiB of them and their outputs; take a random sample of yours")]
    LongList,
    #[error("there are no cases; give at least one")]
    NoCases,
}

/// From 1 to 100,000 valid cases with distinct ids, numbered from 0. The default has none.
#[derive(Clone, Debug, Default)]
pub(crate) struct CaseList {
    lines: JsonLines,
    /// Found when they are first wanted.
    groups: OnceLock<Groups>,
}

impl CaseList {
    /// Indexes what [`Self::as_stored`] gave.
    pub(crate) fn from_stored(lines: String) -> Self {
        Self { lines: JsonLines::new(lines), groups: OnceLock::new() }
    }

    pub(crate) fn as_stored(&self) -> &str {
        self.lines.text()
    }

    pub(crate) fn len(&self) -> u32 {
        self.lines.len()
    }

    fn line(&self, number: CaseNumber) -> &str {
        self.lines.line(number.index())
    }

    pub(crate) fn get(&self, number: CaseNumber) -> Case {
        serde_json::from_str(self.line(number)).expect("a list holds valid cases")
    }

    /// A case's id, without reading its outputs.
    pub(crate) fn id(&self, number: CaseNumber) -> String {
        self.lines.id(number.index())
    }

    /// The bytes of one case with its outputs.
    pub(crate) fn stored_len(&self, number: CaseNumber) -> usize {
        self.line(number).len()
    }

    /// The same for the largest.
    pub(crate) fn largest(&self) -> usize {
        self.lines.largest()
    }

    /// The first call reads every case.
    pub(crate) fn groups(&self) -> &Groups {
        self.groups.get_or_init(|| Groups::of(self.iter()))
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Case> {
        CaseNumber::all(self.len()).map(|number| self.get(number))
    }

    pub(crate) fn find(&self, id: &str) -> Option<CaseNumber> {
        self.lines.find(id).map(CaseNumber)
    }

    /// The stored lines, in a form that does not depend on how any `data` was laid out.
    pub(crate) fn canonical_lines(&self) -> impl Iterator<Item = Cow<'_, str>> {
        CaseNumber::all(self.len()).map(|number| {
            let line = self.line(number);
            if !line.contains("\"data\":") {
                return line.into();
            }
            let case = self.get(number);
            line_of(&Case { data: case.data.as_deref().map(items::canonical), ..case }).into()
        })
    }

    /// The `media_url` of each case and of each output that has one.
    pub(crate) fn media_urls(&self) -> impl Iterator<Item = String> {
        let likely = CaseNumber::all(self.len()).filter(|&number| self.line(number).contains("\"media_url\":"));
        likely.map(|number| self.get(number)).flat_map(|case| {
            let of_outputs = case.outputs.unwrap_or_default().into_values().filter_map(|output| output.media_url);
            case.media_url.into_iter().chain(of_outputs)
        })
    }

    /// The bytes held in memory.
    pub(crate) fn weight(&self) -> usize {
        self.lines.weight()
    }
}

/// Checks cases one by one, so that an overlong list is refused before it is all in memory.
#[derive(Default)]
pub(crate) struct Builder {
    lines: String,
    ids: HashSet<String>,
}

impl Builder {
    pub(crate) fn push(&mut self, case: Case) -> Result<(), Unfit> {
        check(&case)?;
        let line = line_of(&case);
        if self.ids.len() == MAX_CASES || self.lines.len() + line.len() > MAX_BYTES {
            return Err(Unfit::LongList);
        }
        if self.ids.contains(&case.id) {
            return Err(Unfit::RepeatedId(excerpt(&case.id)));
        }
        self.ids.insert(case.id);
        self.lines.push_str(&line);
        Ok(())
    }

    pub(crate) fn finish(mut self) -> Result<CaseList, Unfit> {
        if self.ids.is_empty() {
            return Err(Unfit::NoCases);
        }
        self.lines.shrink_to_fit();
        Ok(CaseList::from_stored(self.lines))
    }
}

fn check(case: &Case) -> Result<(), Unfit> {
    let shown = case.shown();
    shown.check().map_err(|flaw| if flaw == Flaw::EmptyId { Unfit::EmptyId } else { Unfit::Flaw(flaw) })?;
    if line_of(&shown).len() > MAX_PART_BYTES {
        return Err(Unfit::Large);
    }
    for (item, output) in case.outputs.iter().flatten() {
        let parts = || output.text.iter().chain(&output.media_url);
        if parts().next().is_none() {
            return Err(Unfit::EmptyOutput(excerpt(item)));
        }
        if parts().map(String::len).sum::<usize>() > MAX_PART_BYTES {
            return Err(Unfit::LargeOutput(excerpt(item)));
        }
        if output.media_url.as_deref().is_some_and(|url| !is_link(url)) {
            return Err(Unfit::OutputUrl(excerpt(item)));
        }
    }
    Ok(())
}

impl Serialize for CaseList {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter())
    }
}

impl<'de> Deserialize<'de> for CaseList {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Cases;

        impl<'de> Visitor<'de> for Cases {
            type Value = CaseList;

            fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
                formatter.write_str("an array of cases")
            }

            fn visit_seq<A: SeqAccess<'de>>(self, mut cases: A) -> Result<CaseList, A::Error> {
                let mut builder = Builder::default();
                while let Some(Given(case)) = cases.next_element()? {
                    let index = builder.ids.len();
                    builder.push(case).map_err(|why| A::Error::custom(format_args!("cases[{index}]: {why}")))?;
                }
                builder.finish().map_err(A::Error::custom)
            }
        }

        deserializer.deserialize_seq(Cases)
    }
}
