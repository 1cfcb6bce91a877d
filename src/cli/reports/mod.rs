//! Files for a pipeline: `--markdown` and `--junit`.

mod junit;
mod markdown;
#[cfg(test)]
mod tests;

use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};

use super::verdict::Verdict;
use crate::items::Item;
use crate::wire::{CategoryWinner, Standing, Warning};

#[derive(clap::Args)]
pub(super) struct ReportArgs {
    /// Write the result here as Markdown, for a pull request
    #[arg(long, value_name = "FILE")]
    markdown: Option<PathBuf>,
    /// With --baseline: write the result here as JUnit XML, with a test for each candidate
    #[arg(long, value_name = "FILE", requires = "baseline")]
    junit: Option<PathBuf>,
}

/// What was found. Its sentences hold no text of a user's.
pub(super) enum Finding<'a> {
    Verdict(&'a Verdict),
    Estimate { sentence: String, rows: &'a [Standing], warnings: &'a [Warning], categories: &'a [CategoryWinner] },
    Proof { sentence: String, picks: &'a [Item] },
}

pub(super) struct Report<'a> {
    pub(super) finding: Finding<'a>,
    /// What it took and why it ended, with no text of a user's.
    pub(super) cost: String,
    /// What speaks against the judge, with no text of a user's.
    pub(super) doubts: Vec<String>,
    /// The ids of items that were left out.
    pub(super) withdrawn: Vec<&'a str>,
}

pub(super) struct ReportFiles {
    markdown: Option<File>,
    junit: Option<File>,
}

impl ReportArgs {
    /// Empties the files, so that a command which fails leaves no earlier verdict behind. `others` are the files and
    /// folders that it reads or writes besides.
    pub(super) fn create<'a>(&self, others: impl IntoIterator<Item = &'a Path>) -> anyhow::Result<ReportFiles> {
        let resolve = |path: &Path| path.canonicalize().or_else(|_| std::path::absolute(path));
        let mut taken: Vec<PathBuf> = others.into_iter().flat_map(resolve).collect();
        for (flag, path) in [("--markdown", &self.markdown), ("--junit", &self.junit)] {
            let Some(path) = path.as_deref().map(resolve).transpose()? else { continue };
            let is_free = !taken.iter().any(|other| path.starts_with(other));
            ensure!(is_free, "{flag} names a file that this command also uses, or one in such a folder: name another");
            taken.push(path);
        }
        let create = |path: &Path| File::create(path).with_context(|| format!("cannot write {}", path.display()));
        Ok(ReportFiles {
            markdown: self.markdown.as_deref().map(create).transpose()?,
            junit: self.junit.as_deref().map(create).transpose()?,
        })
    }
}

impl ReportFiles {
    pub(super) fn are_wanted(&self) -> bool {
        self.markdown.is_some() || self.junit.is_some()
    }

    pub(super) fn write(self, report: &Report) -> anyhow::Result<()> {
        if let Some(mut file) = self.markdown {
            file.write_all(markdown::text(report).as_bytes()).context("cannot write the Markdown report")?;
        }
        if let (Some(mut file), Finding::Verdict(verdict)) = (self.junit, &report.finding) {
            file.write_all(&junit::xml(verdict, report)?).context("cannot write the JUnit report")?;
        }
        Ok(())
    }
}

/// A user's text on one line of at most so many characters, with none that XML forbids or that turns the line around.
fn one_line(text: &str, most: usize) -> String {
    let is_unsafe = |c: char| {
        c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    let words = text.split_whitespace().flat_map(|word| [" ", word]).skip(1);
    let mut characters = words.flat_map(str::chars).map(|c| if is_unsafe(c) { '\u{fffd}' } else { c });
    let mut line: String = characters.by_ref().take(most).collect();
    line.extend(characters.next().map(|_| '…'));
    line
}
