//! The words for each invalid request: the field, and the remedy. Each front end brings its names for the fields.

use super::{AnswerFlaw, Invalid, UploadFlaw, VoteFlaw, WebhookFlaw};
use crate::cases::MOST_GROUPS;
use crate::media;

const NAME_RULE: &str = "must be a name of 1 to 200 characters, on one line";

impl Invalid {
    pub(crate) fn worded(&self, name: impl Fn(&str) -> String) -> String {
        let [top_k, top_fraction, bins, budget] = ["top_k", "top_fraction", "bins", "budget"].map(&name);
        let [error_rate, strategy, constants] = ["error_rate", "strategy", "constants"].map(&name);
        let [show, votes, continue_from, media_url] = ["show", "votes", "continue_from", "media_url"].map(&name);
        let baseline = name("baseline");
        match self {
            Self::OutOfRange { field, least, most } => format!("{} must be from {least} to {most}", name(field)),
            Self::TooLong { field, most } => format!("{} has at most {most} characters: shorten it", name(field)),

            Self::Proof(error) => error.worded(name),
            Self::Estimate(error) => error.worded(name),
            Self::AdaptiveWithErrorRate => {
                format!("adaptive learns how often judges err: leave out {error_rate}, or leave out {strategy}")
            }
            Self::ErrorRateMissing(planned) => format!(
                "{error_rate} is required for {}: say how often one answer is wrong, or leave out {strategy} for an \
                 estimate",
                planned.name()
            ),
            Self::ConstantsWithoutProof => {
                format!("{constants} is for the paper's strategies: leave it out, or give an {error_rate}")
            }
            Self::NeedsAdaptive(field) => {
                let field = name(field);
                format!(
                    "{field} needs the adaptive strategy: leave out {error_rate} and {strategy}, or leave out {field}"
                )
            }
            Self::TwoAims(one, other) => {
                format!("{} and {} ask for different things: give only one", name(one), name(other))
            }
            Self::TopKMissing => {
                format!("{top_k} or {top_fraction} is required: among how many best items must the pick be?")
            }
            Self::TopKTwice => format!("{top_k} and {top_fraction} say the same thing: give only one"),
            Self::TopFraction => format!("{top_fraction} must be above 0 and at most 1; for 10%, write 0.1"),
            Self::MoreBinsThanItems(n) => format!("{bins} has more bins than there are items: give at most {n}"),
            Self::BinName(place) => {
                format!("{bins}[{place}].name must be 1 to 200 characters on one line, and unlike the others")
            }
            Self::BinSizesMixed => format!("{bins}: give every bin a share above 0, or every bin a count above 0"),
            Self::BinShares(total) => {
                let total = (total * 1e6).round() / 1e6;
                format!("the shares of {bins} add up to {total}: make them add up to 1, and write 10% as 0.1")
            }
            Self::BinLimits => format!("{bins}: give every bin but the last a limit, and none a share or a count"),
            Self::Unit => format!("the unit of {} must be 1 to 40 characters, on one line", name("measure")),
            Self::MeasureWithProof => format!(
                "a proof counts only who won: leave out {error_rate} to use the values, or leave out {} and send them \
                 beside each winner",
                name("measure")
            ),
            Self::VotesWithMeasure(field) => format!(
                "{} has votes without readings, which a job with a {measure} cannot use: leave out one of the two",
                name(field),
                measure = name("measure")
            ),
            Self::LimitBelowBudget => {
                format!("{} is below this job's budget: give {budget} in its place", name("max_comparisons"))
            }

            Self::Baseline(error) => error.worded(name),
            Self::BaselineMissing(field) => {
                format!("{} needs a {baseline}: give the id of the item that the others are compared with", name(field))
            }
            Self::NotWithBaseline(field) => format!(
                "{} does not go with {baseline}, where each candidate passes or fails: leave out one of them",
                name(field)
            ),
            Self::EarlierVotesWithBaseline(field) => format!(
                "{} does not go with {baseline}, whose proof counts only comparisons that it drew itself: leave it \
                 out, or give recorded votes to `pairpick rank --baseline`",
                name(field)
            ),
            Self::PanelOnBaselineCases => format!(
                "with a {baseline}, a candidate meets each case once, however many people judge: leave out {}",
                name("panel_size")
            ),
            Self::UnknownBaseline(id) => format!("{baseline} is {id:?}, which is not the id of any item"),
            Self::NoCaseWithBaseline(id) => {
                format!("{id:?} has no output for a case that the baseline has one for: give it one, or leave it out")
            }
            Self::NextRoundOfChecks => {
                "a second round would add to the chance of a wrong pass: start a new job".to_owned()
            }

            Self::ItemsMissing => format!("items is required: give the ids, or {continue_from} a job"),
            Self::LeaseSeconds => format!("{} must be from 1 to 2592000 (30 days)", name("lease_seconds")),
            Self::BlindWithOutsideMedia => format!(
                "{blind} cannot hide an outside {media_url} from a judge's browser: upload the files, or switch {blind} off",
                blind = name("blind")
            ),
            Self::TooManyShown => format!("{show} holds at most 50 fields: give fewer"),
            Self::ShownTwice => format!("{show} names a field twice: give each once"),
            Self::ShownUnknown(field) => {
                format!("{show} names {field:?}, which is in no item's data: check its spelling")
            }
            Self::NoCategories(field) => {
                format!("{} names {field:?}, in which no item has a category: check its spelling", name("category_field"))
            }
            Self::TooManyCategories(field) => {
                format!("{} names {field:?}, which has over 100 categories: take another field", name("category_field"))
            }
            Self::Category(id) => {
                format!("the categories of {id:?} must be a name or an array of names, each of at most 200 characters")
            }
            Self::UploadMissing(upload) => {
                format!("{media_url} {upload} is not an upload, or is over a day old: upload the file again")
            }
            Self::OutputOfNoItem(place, id) => {
                format!(
                    "cases[{place}].outputs: {id:?} is not the id of any item; add the item, or leave out its output"
                )
            }
            Self::ItemWithoutCase(id) => format!(
                "{id:?} has no output for a case that another item has one for, so it could never be compared: give it \
                 one, or leave it out"
            ),
            Self::AddedCase(why) => format!("cases, added to those of {continue_from}: {why}"),
            Self::TooManyVotes => format!("{votes} holds at most 1000000 votes: give fewer"),
            Self::Vote(place, flaw) => flaw.worded(&format!("{votes}[{place}]")),
            Self::ContinuedWithItems => format!("{continue_from} brings its own items and votes: leave those out"),
            Self::ContinuedMissing => {
                format!("{continue_from} names no job: give the id of one that has not been deleted")
            }
            Self::ContinuedTooLarge => {
                format!(
                    "{continue_from} names a job of over 10000 items or a million votes: give fewer as items and votes"
                )
            }
            Self::ContinuedTheOtherWay => {
                format!("{continue_from} names a job in which the other way was better: give the same {}", name("measure"))
            }
            Self::NothingLeftToAsk => {
                "another round could add nothing: the judges have seen every pair, or the result is as sure as it can be".to_owned()
            }
            Self::Webhook(flaw) => flaw.worded(&name("webhook_url"), &name("webhook_secret")),

            Self::AddedTwice { id, is_withdrawn: false } => {
                format!("{id:?} is already in this job, so nothing was added: leave it out, or edit it")
            }
            Self::AddedTwice { id, is_withdrawn: true } => {
                format!("{id:?} was withdrawn from this job, so nothing was added: leave it out, and restore it")
            }
            Self::AddedTooLarge => "a job's items have at most 192 MiB together: add fewer, or shorter ones".to_owned(),
            Self::AddedWithoutOutputs => {
                "this job's cases have outputs, and a new item would have none: start a new job".to_owned()
            }
            Self::NothingToEdit => format!("give what is to change: label, text, {media_url} or data"),
            Self::Edited(flaw) => flaw.to_string(),

            Self::TooManyInvitees => format!("{} holds at most 10000 names: give fewer", name("judges")),
            Self::InviteeName(place) => format!("{}[{place}].name {NAME_RULE}", name("judges")),
            Self::InvitedTwice(judge) => {
                format!("{} has {judge:?} twice: tell the two apart, as by an initial", name("judges"))
            }
            Self::OwnUnknown { judge, id } => {
                format!("{judge:?} is said to own {id:?}, which is not the id of any item")
            }

            Self::JudgeName => format!("{} {NAME_RULE}", name("judge")),
            Self::WaitSeconds => format!("{} must be from 0 to 60; to wait longer, ask again", name("wait_seconds")),
            Self::TooManyAnswers => "answers holds at most 1000 answers: send them in several requests".to_owned(),
            Self::LongNote(place, field) => format!("answers[{place}].{field} has at most 4000 characters: shorten it"),
            Self::Answer(place, flaw) => format!("answers[{place}]{}", flaw.worded()),
            Self::UnknownItem(field) => format!("{} is not the id of any item in this job", name(field)),
            Self::UnknownCase => "case is not the id of any case in this job".to_owned(),
            Self::UnknownGroup => format!(
                "field and value name no group of this job's cases: take one that the list of cases has, from a field \
                 with at most {MOST_GROUPS} values"
            ),
            Self::HalfAGroup => "field and value name a group together: give both, or neither".to_owned(),
            Self::Cursor => "cursor must be the next_cursor of the page before".to_owned(),
            Self::CursorOutdated => "cursor is from before a correction or a new item: start again from the first page".to_owned(),
            Self::Upload(flaw) => flaw.worded(),
        }
    }
}

impl AnswerFlaw {
    fn worded(self) -> &'static str {
        match self {
            Self::NotFinite => ".values must be two finite numbers; for a reading that failed, skip",
            Self::WinnerMissing => ".winner is required: only a job with a measure takes values in its place",
            Self::ValuesWanted => ": this job has a measure, so give values and no winner, or skip",
            Self::SkipWithValues => ": a skip has no values; leave out one of the two",
        }
    }
}

impl VoteFlaw {
    fn worded(&self, vote: &str) -> String {
        match self {
            Self::UnknownItem { field, id } => {
                format!("{vote}.{field}: {id:?} is not the id of any item; add the item, or leave out the vote")
            }
            Self::UnknownCase(id) => {
                format!("{vote}.case: {id:?} is not the id of any case; add the case, or leave out the vote's")
            }
            Self::SameItem => format!("{vote}: winner and loser must be two different items"),
            Self::JudgeName => format!("{vote}.judge {NAME_RULE}"),
            Self::Left => format!("{vote}.left must be the id of the winner or of the loser"),
        }
    }
}

impl WebhookFlaw {
    fn worded(self, url: &str, secret: &str) -> String {
        match self {
            Self::SecretAlone => format!("{secret} needs a {url}"),
            Self::Url => format!("{url} must be an http or https URL of at most 2048 characters"),
            Self::Target(why) => format!("{url} is refused: {why}"),
            Self::Secret => format!("{secret} must be whsec_ and the base64 of 24 to 64 bytes, or be left out"),
        }
    }
}

impl UploadFlaw {
    fn worded(self) -> String {
        match self {
            Self::NoMedia => format!("the file must be an image, audio or video, or a PDF: {}", media::endings()),
            Self::Unshown(why) => why.to_string(),
            Self::Unfit(why) => why.to_string(),
            Self::NoMemory => "this server has too little memory to open the picture; scale it down".to_owned(),
            Self::NoRendition => "the picture is damaged or too large to show; upload it again as a JPEG".to_owned(),
        }
    }
}
