//! Jobs that change while they run, and the rules about who judges what, through the API.

mod judges;
mod notes;
