//! The last word on parts that were set out before the walls round them were laid.

use rayon::prelude::*;

use super::Fitter;
use crate::layout::laid::Laid;
use crate::layout::outline::Block;
use crate::layout::part::{Part, PartKind};
use crate::measure::{Plane, Solid};
use crate::scene::Choice;

/// What reaches less than this into a unit only touches it.
const TOUCH_MM: f64 = 0.25;

impl Fitter<'_> {
    /// Takes out each lintel, sill, frame or sleeve that units are in the way of.
    pub(super) fn withdraw_clashes(&mut self) {
        let parts = self.wall.fittings.parts.par_iter().enumerate();
        let hit: Vec<_> = parts.filter(|(_, part)| part.kind != PartKind::Bedding && self.hits_a_unit(part)).collect();
        for (index, part) in hit {
            self.out.withdrawn.push(index);
            self.refuse(
                &part.owner,
                Some(part.rect),
                &format!("other masonry is in the way of its {}", part.kind.word()),
            );
        }
    }

    pub(super) fn hits_a_unit(&self, part: &Part) -> bool {
        let axis = &self.wall.axis;
        let in_world = |solid: Solid| solid.mapped(|at| axis.in_world(at));
        let solids: Vec<(Block, Solid)> =
            part.solids(axis, &[]).into_iter().map(in_world).map(|own| (Block::around(own.bounds()), own)).collect();
        let mut is_hit = false;
        self.units_near(part.rect.raised(self.base()), |laid, _| is_hit = is_hit || enters(&solids, &laid));
        is_hit
    }
}

fn enters(solids: &[(Block, Solid)], laid: &Laid) -> bool {
    let (piece, half) = (&laid.piece, (laid.piece.body.high() - laid.piece.body.low()) / 2.0);
    let way = piece.band.axis.direction_at(piece.body.centre().x).abs();
    let upright = (way * half.x + glam::DVec2::new(way.y, way.x) * half.y).extend(half.z);
    let reach = if piece.lean.is_upright() { upright } else { glam::DVec3::splat(half.length()) };
    let centre = piece.to_world(piece.body.centre());
    let near: Vec<&Solid> = solids
        .iter()
        .filter(|(bounds, _)| bounds.overlaps(&Block::around((centre - reach, centre + reach))))
        .map(|(_, own)| own)
        .collect();
    let is_entered = |unit: Solid| {
        let unit = unit.mapped(|at| piece.to_world(at));
        let inside: Vec<Plane> =
            unit.faces.iter().map(|face| Plane::new(face.corners[0], face.normal).grown(-TOUCH_MM)).collect();
        near.iter().any(|solid| solid.enters(&inside))
    };
    !near.is_empty() && piece.solids().into_iter().any(is_entered)
}
