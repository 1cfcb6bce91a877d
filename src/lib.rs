//! Pick one of the best k items from unreliable pairwise judges.

pub mod selection;
