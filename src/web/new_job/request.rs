//! The request that a filled form stands for.

use super::draft::Draft;
use super::entries::Entries;
use super::mistake::Mistake;
use super::roster::Roster;
use crate::cases::{Case, CaseList};
use crate::items::ItemList;
use crate::web::markdown;
use crate::wire::{JobRequest, TextFormat};

/// So many items or cases tell whether the texts are Markdown.
const SAMPLED: usize = 50;

impl Draft {
    pub(super) fn text_format(&self, items: &ItemList, cases: Option<&CaseList>) -> TextFormat {
        let outputs = |case: Case| case.outputs.unwrap_or_default().into_values().map(|output| output.text);
        let of_cases = cases.into_iter().flat_map(|cases| cases.iter().take(SAMPLED).flat_map(outputs));
        let mut texts = items.iter().take(SAMPLED).map(|item| item.text).chain(of_cases).flatten();
        let is_markdown = match self.field("text_format") {
            "" => texts.any(|text| markdown::looks_like(&text)),
            chosen => chosen == "markdown",
        };
        if is_markdown { TextFormat::Markdown } else { TextFormat::Plain }
    }

    pub(super) fn request(&self, entries: &Entries) -> Result<JobRequest, Mistake> {
        let items = entries.items();
        let (settings, _) = self.settings(entries.size())?;
        Ok(JobRequest {
            items: items.clone(),
            cases: entries.cases().cloned(),
            title: self.filled("title"),
            question: self.filled("question"),
            blind: Some(self.filled("blind").is_some()),
            show: Some(self.ticks.ticked.clone()),
            judges: self.roster.as_ref().map(Roster::invitees),
            text_format: Some(self.text_format(items, entries.cases())),
            ..settings.into()
        })
    }
}
