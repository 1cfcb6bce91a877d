//! Renders an item's Markdown so that it can run nothing and load nothing.

use std::fmt;

use maud::{Markup, PreEscaped};
use parking_lot::Mutex;
use pulldown_cmark::{Alignment, Event, HeadingLevel, Options, Parser, Tag, TagEnd};

use crate::items::is_web_address;

/// Of quotes, lists, emphasis and links within each other. A level of a list counts as two.
const MAX_DEPTH: usize = 32;
/// Of spaces and `>` among the marks that start a line. Each level needs one, and they are counted before parsing,
/// because the parser's time is that of the depth times the lines.
const MAX_INDENT: usize = 256;
/// The HTML may be so many times as long as the text, as escaping alone can make it, and have so many bytes more.
const MAX_GROWTH: usize = 6;
const SPARE_BYTES: usize = 16 << 10;
/// A longer text can keep the parser for milliseconds, and take a hundred times its size.
const SHORT_TEXT: usize = 8 << 10;

/// Raw HTML is shown as text, an image as a link to it, and a link that is not http(s) as its words alone.
/// `None` if the text is nested too deeply or grows too much.
pub(super) fn render(text: &str) -> Option<Markup> {
    static LONG_TEXTS: Mutex<()> = Mutex::new(());
    if text.len() <= SHORT_TEXT {
        return within_limits(text);
    }
    // Other requests move to another thread meanwhile.
    tokio::task::block_in_place(|| {
        let _turn = LONG_TEXTS.lock();
        within_limits(text)
    })
}

fn within_limits(text: &str) -> Option<Markup> {
    if text.split(['\n', '\r']).any(|line| indent(line) > MAX_INDENT) {
        return None;
    }
    let mut depth = 0;
    let mut open_links = Vec::new();
    let events = Parser::new_ext(text, Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH).take_while(|event| {
        match event {
            Event::Start(_) => depth += 1,
            Event::End(_) => depth -= 1,
            _ => {}
        }
        depth <= MAX_DEPTH
    });
    let events = events.filter_map(|event| harmless(event, &mut open_links));
    let mut html = Bounded { text: String::new(), room: MAX_GROWTH * text.len() + SPARE_BYTES };
    pulldown_cmark::html::write_html_fmt(&mut html, events.flat_map(with_scrolling)).ok()?;
    (depth <= MAX_DEPTH).then_some(PreEscaped(html.text))
}

fn indent(line: &str) -> usize {
    let marks = line.bytes().take_while(|byte| byte.is_ascii_digit() || b" \t>-+*.)".contains(byte));
    marks.filter(|byte| b" \t>".contains(byte)).count()
}

/// A text that fails to grow past its room.
struct Bounded {
    text: String,
    room: usize,
}

impl fmt::Write for Bounded {
    fn write_str(&mut self, more: &str) -> fmt::Result {
        self.room = self.room.checked_sub(more.len()).ok_or(fmt::Error)?;
        self.text.write_str(more)
    }
}

/// `open_links` says of each link or image that is open whether it became a link.
fn harmless<'a>(event: Event<'a>, open_links: &mut Vec<bool>) -> Option<Event<'a>> {
    Some(match event {
        Event::Html(html) | Event::InlineHtml(html) => Event::Text(html),
        Event::Start(Tag::HtmlBlock) => Event::Start(Tag::Paragraph),
        Event::End(TagEnd::HtmlBlock) => Event::End(TagEnd::Paragraph),
        Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
            let is_link = is_web_address(&dest_url) && !open_links.contains(&true);
            open_links.push(is_link);
            let address = is_link.then(|| maud::html! { (&*dest_url) }.into_string())?;
            Event::InlineHtml(format!(r#"<a href="{address}" target="_blank" rel="noreferrer">"#).into())
        }
        Event::End(TagEnd::Link | TagEnd::Image) => open_links.pop()?.then(|| Event::InlineHtml("</a>".into()))?,
        Event::Start(Tag::Heading { level, id, classes, attrs }) => {
            Event::Start(Tag::Heading { level: below_the_name(level), id, classes, attrs })
        }
        Event::End(TagEnd::Heading(level)) => Event::End(TagEnd::Heading(below_the_name(level))),
        // Alignment would be an inline style, which the pages forbid.
        Event::Start(Tag::Table(columns)) => Event::Start(Tag::Table(vec![Alignment::None; columns.len()])),
        other => other,
    })
}

/// A table that is wider than its card scrolls sideways, also by keyboard.
fn with_scrolling(event: Event) -> impl Iterator<Item = Event> {
    let start = r#"<div class="sideways" tabindex="0" role="group" aria-label="Table">"#;
    let before = matches!(event, Event::Start(Tag::Table(_))).then(|| Event::Html(start.into()));
    let after = matches!(event, Event::End(TagEnd::Table)).then(|| Event::Html("</div>".into()));
    before.into_iter().chain([event]).chain(after)
}

/// An item's name is the second level of its page.
fn below_the_name(level: HeadingLevel) -> HeadingLevel {
    HeadingLevel::try_from(level as usize + 2).unwrap_or(HeadingLevel::H6)
}

/// Whether a text has marks that plain prose seldom has.
pub(super) fn looks_like(text: &str) -> bool {
    let is_marked = |line: &str| ["# ", "## ", "### ", "```", "|--", "| --"].iter().any(|mark| line.starts_with(mark));
    text.lines().any(is_marked) || text.matches("**").count() >= 2 || text.contains("](http")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_is_rendered_and_nothing_in_it_runs_or_loads() {
        let text = "# Title\n\n<script>x()</script>\n\n**bold** <img src=x> [bad](javascript:x()) [near](/logout) \
            ![a cat](https://example.org/\"cat.png)\n\n```\" onclick=\"x\n<b>\n```\n\n|a|\n|-:|\n|1|\n";
        let html = render(text).unwrap().into_string();
        for kept in
            ["<h3>Title</h3>", "<strong>bold</strong>", "&lt;script&gt;", "&lt;b&gt;", " bad near ", "<td>1</td>"]
        {
            assert!(html.contains(kept), "{kept} is not in {html}");
        }
        assert!(
            html.contains(r#"<a href="https://example.org/&quot;cat.png" target="_blank" rel="noreferrer">a cat</a>"#)
        );
        assert!(
            !["<script", "<img", "javascript:", "/logout", "style=", "\" onclick"].iter().any(|bad| html.contains(bad)),
            "{html}"
        );
    }

    #[test]
    fn a_text_that_is_nested_too_deeply_or_grows_too_much_is_not_rendered() {
        assert!(render(&format!("{} deep", ">".repeat(31))).is_some());
        assert!(render(&"Some *prose*, and:\n\n- a\n- list\n\n|a|b|\n|-|-|\n|1|2|\n\n".repeat(10_000)).is_some());
        for text in [
            format!("{} deep", ">".repeat(32)),
            ">".repeat(300_000) + &"lazy\n".repeat(100_000),
            "- ".repeat(100) + "deep",
            format!("{0}deep{0}", "*".repeat(100)),
            ">>>>>>>>\n\n".repeat(5000),
            // Each short row is filled up with cells.
            format!("{}\n{}\n{}", "|a".repeat(300), "|-".repeat(300), "|b\n".repeat(300)),
        ] {
            assert!(render(&text).is_none(), "{}", &text[..30]);
        }
    }
}
