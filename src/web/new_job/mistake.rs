//! What can be wrong with the form's answers, in the form's words.

use crate::service;
use crate::validation::Invalid;

#[derive(Debug, thiserror::Error)]
pub(super) enum Mistake {
    #[error("say how many people judge: from 1 to 10,000")]
    People,
    #[error("give the judges' names, or choose the column that has them")]
    NoNames,
    #[error("a list can have up to 10,000 people")]
    ManyNames,
    #[error("{0:?} cannot be someone's name, which has up to 200 characters and no control character")]
    Name(String),
    #[error("nobody on the list would have a pair without their own work in it; add people or entries")]
    OnlyOwnWork,
    #[error("say how many winners there are")]
    Picks,
    #[error("give the comparisons for each person as a whole number, or leave it empty")]
    Each,
    #[error("write the groups best first, each with its share, as in Gold 10%, Silver 30%, Bronze 60%")]
    Groups,
    #[error("the groups add up to {:.0}%; make that 100%", 100.0 * .0)]
    GroupShares(f64),
    #[error("a proof finds winners, and no groups or ranking")]
    ProofOfGroups,
    #[error("the winners cannot be among fewer of the best than there are winners")]
    TopK,
    #[error("how sure it must be is a percentage from 50 to just under 100")]
    Confidence,
    #[error("how often an answer is wrong is a percentage from 0 to 49")]
    ErrorRate,
    #[error("the share of the votes that matters is a percentage from 50.1 to 75")]
    Margin,
    #[error("{}", .0.worded(name))]
    Refused(#[from] service::Error),
}

impl From<Invalid> for Mistake {
    fn from(invalid: Invalid) -> Self {
        Self::Refused(invalid.into())
    }
}

/// What the form calls a field of the API.
fn name(field: &str) -> String {
    let own = match field {
        "picks" => "the number of winners",
        "top_k" => "“Each winner among the best”",
        "bins" => "groups",
        "error_rate" => "error rate",
        "panel_size" => "“How many people”",
        "baseline" => "the one to beat",
        "category_field" => "the column of categories",
        "media_url" => "link",
        same => same,
    };
    own.to_owned()
}
