//! Pick one of the best k items from unreliable pairwise judges.

mod job;
pub mod selection;
