//! Counts wrong keys by address.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use axum::http::StatusCode;
use parking_lot::Mutex;

use super::{Peer, Problem};

const WINDOW: Duration = Duration::from_secs(60);
const MOST_FAILURES: u32 = 20;
/// When this many addresses have failed in one window, all further ones are refused too.
const MOST_PEERS: usize = 10_000;

/// The start of the window, and each address's failures in it.
pub(crate) struct Throttle(Mutex<(Instant, HashMap<Peer, u32>)>);

impl Default for Throttle {
    fn default() -> Self {
        Self(Mutex::new((Instant::now(), HashMap::new())))
    }
}

impl Throttle {
    /// Refuses an address that has failed too often this minute.
    pub(crate) fn check(&self, peer: Peer) -> Result<(), Problem> {
        let (start, failures) = &mut *self.0.lock();
        if start.elapsed() > WINDOW {
            (*start, *failures) = (Instant::now(), HashMap::new());
        }
        if failures.get(&peer).map_or(failures.len() < MOST_PEERS, |&count| count < MOST_FAILURES) {
            return Ok(());
        }
        Err(Problem::new(
            StatusCode::TOO_MANY_REQUESTS,
            "too_many_failures",
            "too many wrong keys came from this address: wait a minute",
        ))
    }

    /// Counts a failure of an address that passed [`Self::check`].
    pub(crate) fn count(&self, peer: Peer) {
        *self.0.lock().1.entry(peer).or_default() += 1;
    }
}
