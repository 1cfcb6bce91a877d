//! Renders an item's Markdown so that it can run nothing and load nothing.

use maud::{Markup, PreEscaped};
use pulldown_cmark::{Alignment, Event, HeadingLevel, Options, Parser, Tag, TagEnd};

use crate::items::is_web_address;

/// Raw HTML is shown as text, an image as a link to it, and a link that is not http(s) as its words alone.
pub(super) fn render(text: &str) -> Markup {
    let mut events = Vec::new();
    // For each link or image that is open, whether it became a link.
    let mut open = Vec::new();
    for event in Parser::new_ext(text, Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH) {
        match event {
            Event::Html(html) | Event::InlineHtml(html) => events.push(Event::Text(html)),
            Event::Start(Tag::HtmlBlock) => events.push(Event::Start(Tag::Paragraph)),
            Event::End(TagEnd::HtmlBlock) => events.push(Event::End(TagEnd::Paragraph)),
            Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
                let is_link = is_web_address(&dest_url) && !open.contains(&true);
                if is_link {
                    let address = maud::html! { (&*dest_url) }.into_string();
                    events.push(Event::InlineHtml(
                        format!(r#"<a href="{address}" target="_blank" rel="noreferrer">"#).into(),
                    ));
                }
                open.push(is_link);
            }
            Event::End(TagEnd::Link | TagEnd::Image) => {
                if open.pop() == Some(true) {
                    events.push(Event::InlineHtml("</a>".into()));
                }
            }
            Event::Start(Tag::Heading { level, id, classes, attrs }) => {
                events.push(Event::Start(Tag::Heading { level: below_the_name(level), id, classes, attrs }));
            }
            Event::End(TagEnd::Heading(level)) => events.push(Event::End(TagEnd::Heading(below_the_name(level)))),
            // Alignment would be an inline style, which the pages forbid.
            Event::Start(Tag::Table(columns)) => {
                events.push(Event::Start(Tag::Table(vec![Alignment::None; columns.len()])))
            }
            other => events.push(other),
        }
    }
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, events.into_iter());
    PreEscaped(html)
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
        let html = render(text).into_string();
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
}
