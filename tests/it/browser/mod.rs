//! The pages in real headless Chromium.

mod baseline;
mod cases;
mod hackathon;
mod judge;
mod occasions;
mod organiser;
mod other_origin;
mod poll;
mod roster;

use serde_json::{Value, json};

use crate::support::*;
