//! The algorithms of Leucci and Liu, "Approximate Minimum Selection with Unreliable Comparisons in Optimal Expected
//! Time", one to a file. The paper's "small" is an item in the top k. `docs/algorithms.md` lists where we depart
//! from the text.

pub(crate) mod boost;
pub(crate) mod find_min;
pub(crate) mod oracle;
pub(crate) mod race;
pub(crate) mod reduction;
pub(crate) mod tester;
pub(crate) mod tournament;
