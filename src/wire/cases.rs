//! A job's cases, as their owner sees them.

use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, ToSchema};

use super::{Values, Winner};
use crate::cases::Case;

#[derive(Clone, Debug, Default, Serialize, Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
#[serde(deny_unknown_fields)]
pub(crate) struct CaseFilter {
    /// Only the case with this id.
    pub(crate) case: Option<String>,
    /// An item's id: only the cases on which it lost more votes than it won, the clearest loss first.
    pub(crate) lost_by: Option<String>,
    /// Only the cases that have votes, or only those that have none.
    pub(crate) voted: Option<bool>,
    /// With `value`: only the cases whose `data` has that value in this field.
    pub(crate) field: Option<String>,
    pub(crate) value: Option<String>,
    /// The `next_cursor` of the page before. While the job runs, a vote may move a case to another page.
    pub(crate) cursor: Option<String>,
    /// Fewer come back if the outputs are very large.
    #[param(minimum = 1, maximum = 1000, default = 50)]
    pub(crate) limit: Option<u32>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct CasePage {
    pub(crate) cases: Vec<JudgedCase>,
    /// How many cases the filter lets through.
    pub(crate) total: usize,
    /// Null on the last page.
    pub(crate) next_cursor: Option<String>,
    /// The job's groups of cases, whatever the filter. A field of `data` with up to 200 short values makes groups.
    pub(crate) groups: Vec<CaseGroup>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct JudgedCase {
    pub(crate) case: Case,
    /// The first 200 that stand. The transcript has them all.
    pub(crate) votes: Vec<CaseVote>,
    pub(crate) vote_count: usize,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct CaseVote {
    /// Null for an earlier vote that names none.
    pub(crate) judge: Option<String>,
    /// The items' ids.
    pub(crate) left: String,
    pub(crate) right: String,
    pub(crate) winner: Winner,
    /// In a job with a measure.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) values: Option<Values>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) note: Option<String>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct CaseGroup {
    pub(crate) field: String,
    pub(crate) value: String,
    pub(crate) cases: usize,
}
