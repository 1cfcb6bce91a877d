//! Jobs that change while they run, and the rules about who judges what, through the API.

mod items;
mod judges;
mod notes;
mod results;
