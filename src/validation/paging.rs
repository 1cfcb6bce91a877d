//! How much of a list is asked for.

use super::{Invalid, require};

/// The rows of one page.
pub(crate) fn page_size(limit: Option<u32>) -> Result<usize, Invalid> {
    let limit = limit.unwrap_or(50);
    require((1..=1000).contains(&limit), Invalid::OutOfRange { field: "limit", least: 1, most: 1000 })?;
    Ok(limit as usize)
}
