use std::collections::HashMap;
use std::sync::Arc;

use crate::layout::WallLayout;
use crate::scene::WallId;

/// A wall's layout as part of a key.
pub struct Same(pub Arc<WallLayout>);

impl PartialEq for Same {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

/// Something worked out for each wall, and kept until that wall's layout or the `key` changes.
pub struct PerWall<K, V>(HashMap<WallId, (Arc<WallLayout>, K, V)>);

impl<K, V> Default for PerWall<K, V> {
    fn default() -> Self {
        Self(HashMap::new())
    }
}

impl<K: PartialEq, V> PerWall<K, V> {
    pub fn get(&mut self, wall: &Arc<WallLayout>, key: K, work_out: impl FnOnce() -> V) -> &V {
        let id = wall.wall.id;
        if self.0.get(&id).is_some_and(|(known, old, _)| !Arc::ptr_eq(known, wall) || *old != key) {
            self.0.remove(&id);
        }
        &self.0.entry(id).or_insert_with(|| (wall.clone(), key, work_out())).2
    }
}
