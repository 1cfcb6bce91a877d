//! The service's time. Replicas follow the database's clock, so it does not matter if their own clocks differ.

use std::sync::Arc;
use std::sync::atomic::{AtomicI64, Ordering::Relaxed};

use crate::job::Millis;
use crate::store;

#[derive(Clone, Default)]
pub(crate) struct Clock {
    /// How far ahead of this machine's clock we are.
    offset: Arc<AtomicI64>,
}

impl Clock {
    pub(super) fn now(&self) -> Millis {
        jiff::Timestamp::now().as_millisecond() + self.offset.load(Relaxed)
    }

    pub(super) fn advance(&self, millis: Millis) {
        self.offset.fetch_add(millis, Relaxed);
    }

    /// Moves just enough for the database's reading to lie between the question and the answer.
    pub(super) async fn follow(&self, ask: impl Future<Output = store::Result<Option<Millis>>>) -> store::Result<()> {
        let asked = self.now();
        if let Some(reading) = ask.await? {
            self.advance(reading - reading.max(asked).min(self.now()));
        }
        Ok(())
    }
}
