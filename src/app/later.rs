//! An answer that is worked out beside the window, so that a large scene does not hold up its frames.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::Duration;

use bevy::platform::cell::SyncCell;

use crate::analysis::Job;
use crate::scene::Scene;

/// An answer that comes this soon is shown in the frame that asked for it. Tests wait for all.
const PATIENCE: Duration = if cfg!(test) { Duration::from_secs(600) } else { Duration::from_millis(2) };

pub struct Later<K, V> {
    asked: Option<(Arc<Scene>, K)>,
    /// In a cell, because a resource must be `Sync`.
    coming: Option<SyncCell<Receiver<V>>>,
    /// It stays until the next one is there.
    pub last: Option<Arc<V>>,
    /// Whether `last` answers the newest question. An edit that it proposes may be made only then.
    pub is_current: bool,
}

impl<K, V> Default for Later<K, V> {
    fn default() -> Self {
        Self { asked: None, coming: None, last: None, is_current: false }
    }
}

impl<K: PartialEq, V: Send + 'static> Later<K, V> {
    /// Questions that arise while one is being answered are dropped, but for the newest.
    pub fn ask(&mut self, job: &Job, key: K, work_out: impl FnOnce(&Job) -> V + Send + 'static) -> Option<Arc<V>> {
        self.receive(Duration::ZERO);
        let mut is_asked = self.asked.as_ref().is_some_and(|own| Arc::ptr_eq(&own.0, &job.scene) && own.1 == key);
        if !is_asked && self.coming.is_none() {
            let ((sender, receiver), job) = (channel(), job.clone());
            (self.asked, self.coming, is_asked) = (Some((job.scene.clone(), key)), Some(SyncCell::new(receiver)), true);
            // In a pool of its own, so that the laying of the next edit does not queue behind it.
            std::thread::spawn(move || {
                let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().ok()?;
                sender.send(pool.install(|| work_out(&job))).ok()
            });
            self.receive(PATIENCE);
        }
        self.is_current = is_asked && self.coming.is_none();
        self.last.clone()
    }

    fn receive(&mut self, patience: Duration) {
        match self.coming.as_mut().map(|coming| coming.get().recv_timeout(patience)) {
            None | Some(Err(RecvTimeoutError::Timeout)) => {}
            Some(answer) => (self.coming, self.last) = (None, answer.ok().map(Arc::new)),
        }
    }
}
