//! Two clicks that give a line: to measure, or to mirror in.

use glam::DVec2;

use super::snap::{FaceSnap, PlanSnap};
use super::{Pane, Pointer};
use crate::app::session::Session;
use crate::measure::{Length, Point};

#[derive(Default)]
pub struct Tape {
    /// Where it was clicked, in one pane.
    ends: Vec<(Pane, DVec2)>,
}

impl Tape {
    pub fn is_started(&self) -> bool {
        self.ends.len() == 1
    }

    fn snapped(&self, pointer: &Pointer, module: Length, session: &Session) -> DVec2 {
        let Pane::Elevation(wall, layer) = pointer.pane else {
            let module = if pointer.free { session.system().fine_step() } else { module };
            let origin = session.scene().walls.first().map(|wall| wall.from).unwrap_or_default();
            let snap = PlanSnap { session, module, origin, moving: &[] };
            let first = self.ends.first().filter(|own| self.is_started() && own.0 == Pane::Plan);
            return first
                .map_or_else(|| snap.point(pointer), |own| snap.next_point(Point::from_mm(own.1), None, pointer))
                .mm();
        };
        let Some(wall) = session.layout.wall(wall) else { return pointer.at };
        let (snap, (along, up)) = (FaceSnap::new(wall, wall.grid(layer), pointer, session), pointer.lengths());
        // The edges of features hold it too, since they may lie off the grid.
        let rects = || wall.wall.features.iter().filter_map(|own| own.rect(wall.module.face)).chain([wall.module.face]);
        let near = |edges: Vec<Length>, at: Length| {
            edges
                .into_iter()
                .filter(|&edge| !pointer.free && (edge - at).abs().mm() <= pointer.reach_mm)
                .min_by_key(|&edge| (edge - at).abs())
        };
        let along =
            near(rects().flat_map(|own| [own.along.from, own.along.to]).collect(), along).unwrap_or(snap.plumb(along));
        let up = near(rects().flat_map(|own| [own.up.from, own.up.to]).collect(), up).unwrap_or(snap.bed(up));
        DVec2::new(along.mm(), up.mm())
    }

    /// Gives the line once it is whole. A third click starts another.
    pub fn click(&mut self, pointer: &Pointer, module: Length, session: &Session) -> Option<[DVec2; 2]> {
        if !self.is_started() || self.ends[0].0 != pointer.pane {
            self.ends.clear();
        }
        self.ends.push((pointer.pane, self.snapped(pointer, module, session)));
        self.ends.first_chunk().map(|ends| ends.map(|own| own.1))
    }

    /// Until the second click, it runs to the pointer.
    pub fn line(&self, pointer: Option<Pointer>, module: Length, session: &Session) -> Option<(Pane, [DVec2; 2])> {
        let loose = pointer.map(|own| (own.pane, self.snapped(&own, module, session)));
        let (pane, from) = self.ends.first().copied().or(loose)?;
        Some((pane, [from, self.ends.get(1).copied().or(loose).filter(|own| own.0 == pane).map_or(from, |own| own.1)]))
    }
}
