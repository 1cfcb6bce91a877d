//! A verdict as JUnit XML: one test for each candidate.

use std::io;

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesText, Event};

use super::{Report, one_line};
use crate::baseline::Claim;
use crate::cli::verdict::{Loss, Verdict};
use crate::wire::{Check, CheckOutcome};
use crate::words::baseline as words;

const LONGEST_TEXT: usize = 1000;

fn plain(text: &str) -> String {
    one_line(text, LONGEST_TEXT)
}

pub(super) fn xml(verdict: &Verdict, report: &Report) -> io::Result<Vec<u8>> {
    let count = |outcome: CheckOutcome| verdict.checks.iter().filter(|check| check.outcome == outcome).count();
    let tests = verdict.checks.len().to_string();
    let failures = count(CheckOutcome::Fail).to_string();
    let errors = count(CheckOutcome::Undecided).to_string();
    let totals = [("name", "pairpick"), ("tests", &tests), ("failures", &failures), ("errors", &errors)];

    let mut writer = Writer::new_with_indent(Vec::new(), b' ', 2);
    writer.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
    writer.create_element("testsuites").with_attributes(totals).write_inner_content(|writer| {
        let suite = writer.create_element("testsuite").with_attributes(totals);
        suite.write_inner_content(|writer| {
            verdict.checks.iter().try_for_each(|check| test(writer, verdict, check, report))
        })?;
        Ok(())
    })?;
    Ok([writer.into_inner(), b"\n".to_vec()].concat())
}

fn test(writer: &mut Writer<Vec<u8>>, verdict: &Verdict, check: &Check, report: &Report) -> io::Result<()> {
    let candidate = plain(&check.item.id);
    let baseline = plain(&verdict.baseline.id);
    let claim = if verdict.goal.claim == Claim::Better { "better" } else { "not worse" };
    let name = format!("{candidate} is {claim} than {baseline}");
    let message = words::outcome(&verdict.terms(plain), check.outcome, &candidate, &baseline);
    let named = words::headings(&verdict.terms(plain)).into_iter().zip(words::figures(&verdict.goal, check));
    let sentence = |(name, figure): (String, String)| format!("{}{}: {figure}.", name[..1].to_uppercase(), &name[1..]);
    let figures = named.map(sentence).collect::<Vec<String>>().join(" ");
    let mut lines = vec![message.clone(), figures, words::terms(verdict.terms(plain)), report.cost.clone()];
    lines.extend(report.doubts.iter().map(|doubt| format!("Warning: {doubt}")));
    lines.extend(verdict.losses_of(check).map(loss));

    let element = writer.create_element("testcase").with_attributes([("classname", "pairpick"), ("name", &name)]);
    element.write_inner_content(|writer| {
        let attributes = [("type", check.outcome.name()), ("message", &message)];
        // No pipeline should go green on an undecided check, as it would on a skipped test.
        let detail = match check.outcome {
            CheckOutcome::Pass => writer.create_element("system-out"),
            CheckOutcome::Fail => writer.create_element("failure").with_attributes(attributes),
            CheckOutcome::Undecided => writer.create_element("error").with_attributes(attributes),
        };
        detail.write_text_content(BytesText::new(&lines.join("\n")))?;
        Ok(())
    })?;
    Ok(())
}

fn loss(loss: &Loss) -> String {
    let case = loss.case.as_ref().map(|case| format!(" on {}", plain(&case.id)));
    let reason = loss.reason.as_ref().map(|reason| format!(": {}", plain(reason)));
    format!("Lost{}{}", case.unwrap_or_default(), reason.unwrap_or_default())
}
