//! Jobs that change while they run, and the rules about who judges what, through the API.

mod form;
mod items;
mod judge_page;
mod judges;
mod notes;
mod results;
