use pulldown_cmark::{Event, Options, Parser, Tag};

use super::*;
use crate::baseline::{Goal, Tally, check_recorded};
use crate::cli::verdict::{Loss, MOST_LOSSES};
use crate::wire::Check;

const HOSTILE: [&str; 6] = [
    "@team #12 :tada: https://example.com <img src=x> [a](b) **bold** $x$",
    "a | b \\| c \\\\| d \\",
    "` @team `` @team ```",
    "\n\n# @team\r\n- [ ] x\u{2028}@team",
    "]]></failure> &amp; \"quoted\" \u{0}\u{1b}[31m\u{ffff}\u{202e}",
    " ",
];

/// Candidates of that name, which have lost all their votes, each time with that text as the case and the reason.
fn verdict(text: &str, candidates: u32) -> Verdict {
    let goal = Goal::new(candidates + 1, 0);
    let lost = check_recorded(&goal, 1, [Tally { losses: 1, ..Tally::default() }; 30]).unwrap();
    let case = Item { text: Some(format!("{text}?")), ..Item::named(text) };
    let loss = |_| Loss { candidate: text.to_owned(), case: Some(case.clone()), reason: Some(text.to_owned()) };
    Verdict {
        goal,
        unit: Some(text.to_owned()),
        baseline: Item::named(text),
        checks: vec![Check::new(&lost, Item::named(text)); candidates as usize],
        losses: (0..MOST_LOSSES).map(loss).collect(),
    }
}

fn report(verdict: &Verdict) -> Report<'_> {
    Report {
        finding: Finding::Verdict(verdict),
        cost: String::new(),
        doubts: Vec::new(),
        withdrawn: vec![&verdict.baseline.id],
    }
}

fn as_markdown(verdict: &Verdict) -> String {
    markdown::text(&report(verdict))
}

#[test]
fn users_text_changes_nothing_in_markdown_but_its_code_spans() {
    let outline = |text: &str| -> Vec<Event> {
        let markdown = as_markdown(&verdict(text, 1));
        let events = Parser::new_ext(&markdown, Options::all()).map(Event::into_static);
        events.map(|event| if matches!(event, Event::Code(_)) { Event::Code("".into()) } else { event }).collect()
    };
    let plain = outline("plain");
    assert_eq!(plain.iter().filter(|event| matches!(event, Event::Start(Tag::TableCell))).count(), 12);
    for text in HOSTILE {
        assert_eq!(outline(text), plain, "{text}");
    }
}

#[test]
fn the_longest_markdown_fits_a_comment() {
    let length = as_markdown(&verdict(&"`".repeat(10_000), 500)).chars().count();
    assert!(length < 65_536, "{length}");
}

#[test]
fn users_text_stays_text_in_junit() {
    for text in HOSTILE {
        let verdict = verdict(text, 1);
        let xml = String::from_utf8(junit::xml(&verdict, &report(&verdict)).unwrap()).unwrap();
        assert!(!xml.contains(|c: char| c.is_control() && c != '\n' || c == '\u{ffff}'), "{xml}");
        let mut reader = quick_xml::Reader::from_str(&xml);
        let mut attributes = Vec::new();
        loop {
            match reader.read_event().unwrap() {
                quick_xml::events::Event::Start(tag) => attributes.push(tag.attributes().map(Result::unwrap).count()),
                quick_xml::events::Event::Eof => break,
                _ => {}
            }
        }
        assert_eq!(attributes, [4, 4, 2, 2], "{xml}");
    }
}
