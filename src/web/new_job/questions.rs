//! The form's questions after the list: what to find out, who judges, and whether a proof is wanted.

use maud::{Markup, html};

use super::draft::Draft;
use super::entries::Entries;
use super::{baseline, categories, who};

fn number(draft: &Draft, label: &str, name: &str, [min, max]: [&str; 2], hint: &str) -> Markup {
    let is_whole = !matches!(name, "confidence" | "error_percent");
    html! {
        label.field {
            (label)
            input type="number" name=(name) value=(draft.field(name)) min=(min) max=(max) step=[(!is_whole).then_some("any")];
            @if !hint.is_empty() { span.hint { (hint) } }
        }
    }
}

pub(super) fn choice(kind: &str, name: &str, value: &str, is_checked: bool, [label, hint]: [&str; 2]) -> Markup {
    html! {
        label.choice {
            input type=(kind) name=(name) value=(value) checked[is_checked];
            span { (label) " " span.hint { (hint) } }
        }
    }
}

fn tick(draft: &Draft, name: &str, words: [&str; 2]) -> Markup {
    choice("checkbox", name, "yes", !draft.field(name).is_empty(), words)
}

pub(super) fn aim(draft: &Draft, entries: Option<&Entries>) -> Markup {
    let want = |value: &str, words: [&str; 2]| choice("radio", "want", value, draft.field("want") == value, words);
    html! {
        fieldset.card {
            legend { h2 { "What do you want to know?" } }
            (want("winner", ["The winner", "with the runners-up behind it"]))
            (want("few", ["The best few", "for prizes, or a shortlist"]))
            div.follow-up.for-few { (number(draft, "How many", "picks", ["1", "10000"], "")) }
            (want("groups", ["Groups", "such as keep, maybe and drop"]))
            div.follow-up.for-groups {
                label.field {
                    "The groups, best first"
                    input name="groups" value=(draft.field("groups")) dir="auto";
                }
            }
            (want("order", ["The whole ranking", "from first to last"]))
            (baseline::question(draft, entries))
            (categories::question(draft))
        }
    }
}

pub(super) fn judges(draft: &Draft) -> Markup {
    html! {
        section.card {
            h2 { "Who judges?" }
            div.pair {
                (number(draft, "How many people", "panel_size", ["1", "10000"], "More may join, and anyone may leave early."))
                div.for-estimate {
                    (number(draft, "Comparisons for each", "each", ["1", "1000000"], "Leave it empty to take our suggestion."))
                }
            }
            (who::question(draft))
            (who::walking(draft))
            label.choice {
                input type="checkbox" name="blind" value="yes" checked[draft.filled("blind").is_some()];
                span {
                    "Blind "
                    span.hint.for-items { "Judges see a number in place of each name. You get a list to pour from." }
                    span.hint.for-cases { "Judges are not told which system made an output." }
                }
            }
            (choice("checkbox", "proof", "yes", draft.wants_proof(), [
                "I want a proof",
                "If you know how often judges are wrong. It may leave entries unseen.",
            ]))
            div.follow-up.for-proof {
                div.pair {
                    (number(draft, "Wrong answers, in percent", "error_percent", ["0", "49"], "At most. The proof holds only if this is true."))
                    (number(draft, "How sure, in percent", "confidence", ["50", "100"], ""))
                    (number(draft, "Each winner among the best", "top_k", ["1", "1000000"], "Leave it empty for the very best, which costs the most."))
                }
                (tick(draft, "may_repeat", ["A judge may get a pair again", "Right for a machine that measures afresh, and wrong for people."]))
            }
        }
    }
}
