//! A plain frame with its glass or its door leaf, so that a facade reads as one.

use glam::DVec2;

use super::Reserving;
use crate::layout::part::{Amount, Form, PartKind};
use crate::measure::{Interval, Length, Rect, Solid, polygon};
use crate::scene::{Frame, Opening, RegionKey};

const FACE_MM: f64 = 55.0;
const GLAZING_BAR_MM: f64 = 36.0;
const DEPTH: Length = Length::millimetres(70);
/// How far it laps the back of the facing.
const LAP: Length = Length::millimetres(25);

impl Reserving<'_> {
    /// In a cavity wall it covers the cavity, and in a solid one it stands in the middle.
    fn depth_of(&self, frame: &Frame) -> Interval {
        let section = &self.site.section;
        let (facing, backup) = (self.through(section.facing.0), section.backup_of(section.facing.0));
        let usual = if backup.is_some() { facing.to - LAP } else { facing.middle() - DEPTH / 2 };
        let from = frame.setback.unwrap_or(usual).min(section.through.to - DEPTH / 2);
        let reach = backup.map(|ply| self.through(ply).from + LAP).filter(|_| from < facing.to + DEPTH);
        Interval::new(from, reach.unwrap_or_default().max(from + DEPTH))
    }

    pub(super) fn frame(&mut self, opening: &Opening, frame: &Frame) {
        let (owner, depth, facing) =
            (RegionKey::Frame(opening.name.clone()), self.depth_of(frame), self.site.section.facing.0);
        let outline_in = |ply: usize| self.aperture(opening, ply).outline(self.stretch(ply));
        let is_beside = |&ply: &usize| self.through(ply).overlaps(depth) || (ply == facing && opening.returns);
        let fitted = (0..self.site.section.plies.len())
            .filter(is_beside)
            .map(outline_in)
            .reduce(|one, other| polygon::shared(&one, &other));
        let fitted = fitted.unwrap_or_else(|| outline_in(facing));
        // The ends of straight units stand into the jambs of a curved wall.
        let play = DVec2::X
            * self.masonry().map(|(_, work)| work.belly(&self.site.axis).mm() * 2.0).fold(0.0, f64::max).min(12.0);
        let narrowed = |outline: &[DVec2]| {
            [play, -play].iter().fold(polygon::inset(outline, 0.5), |own, by| {
                polygon::shared(&own, &outline.iter().map(|at| *at + *by).collect::<Vec<_>>())
            })
        };
        let outer = narrowed(&fitted);
        let inner = polygon::inset(&outer, FACE_MM);
        if inner.len() < 3 {
            return self.refuse(&owner, self.aperture(opening, facing).rect, "the opening is too small");
        }
        let within_wall = |ply| self.lack_of_room(&owner, ply, &polygon::inset(&outer, 6.0));
        if let Some(why) = self.masonry().map(|(ply, _)| ply).filter(is_beside).find_map(within_wall) {
            return self.refuse(&owner, Rect::around(&outer), &why);
        }
        let (front, middle) = (depth.from.mm(), (depth.from + DEPTH / 2).mm());
        let mut members = border(&outer, &inner, front, depth.to.mm());
        // Behind an arch or in a rebate, a board closes the backup's larger opening.
        let section = &self.site.section;
        if let Some(backup) = section.backup_of(facing).filter(|&ply| self.through(ply).overlaps(depth)) {
            let mut behind = narrowed(&outline_in(backup));
            if opening.returns {
                behind = polygon::shared(
                    &behind,
                    &Rect { along: Rect::around(&outer).along, ..Rect::around(&behind) }.outline(),
                );
            }
            let face = self.through(backup).from + LAP / 4;
            if polygon::area(&behind) > polygon::area(&outer) * 1.01 {
                members.extend(border(&behind, &outer, face.mm(), depth.to.mm()));
            }
        }
        let (low, high) = polygon::bounds(&inner);
        for (axis, lights) in [frame.across, frame.up].into_iter().enumerate().filter(|_| !frame.solid) {
            for bar in 1..lights {
                let (at, half) = (low.lerp(high, f64::from(bar) / f64::from(lights))[axis], GLAZING_BAR_MM / 2.0);
                let (mut from, mut to): (DVec2, DVec2) = (low, high);
                (from[axis], to[axis]) = (at - half, at + half);
                // Transoms stand a little behind mullions, so that no two faces lie in one plane.
                let depth = 24.0 - 2.0 * axis as f64;
                members.push(Solid::across(
                    &polygon::shared(&polygon::rectangle(from, to), &inner),
                    middle - depth,
                    middle + depth,
                ));
            }
        }
        let (rect, maker) =
            (Rect::around(&outer), self.maker(&owner, self.site.section.backup_of(facing).unwrap_or(facing)));
        let size = format!("{} × {}", self.show(opening.width), self.show(opening.height));
        let members = maker.part(PartKind::Frame, size.clone(), Amount::Count(1), members.into_iter().map(Form::Solid));
        let pane = |half: f64| [Form::Solid(Solid::across(&inner, middle - half, middle + half))];
        let infill = if frame.solid {
            maker.part(PartKind::DoorLeaf, size, Amount::Count(1), pane(22.0)).map(|leaf| leaf.coloured(frame.colour))
        } else {
            maker.part(PartKind::Glass, "", Amount::SquareMetres(polygon::area(&inner) / 1e6), pane(3.0))
        };
        self.out.fittings.parts.extend(members.map(|part| part.coloured(frame.colour)).into_iter().chain(infill));
        self.note_extent(&owner, rect);
    }
}

/// What is left of a convex outline round another inside it, extruded.
fn border(outer: &[DVec2], inner: &[DVec2], front: f64, back: f64) -> Vec<Solid> {
    let mut left = outer.to_vec();
    let member = |(from, to): (DVec2, DVec2)| {
        let own = polygon::left_of(&left, to, from - to);
        left = polygon::left_of(&left, from, to - from);
        Solid::across(&own, front, back)
    };
    polygon::sides(inner).map(member).collect()
}
