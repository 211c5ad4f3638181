//! Visits the pieces of a wall, each with its place, shape and colour.

use glam::DVec3;

use super::fittings::PieceKey;
use super::panel::{Detail, Piece, Repeat};
use super::site::{Role, rescaled};
use super::wall::{LaidLeaf, WallLayout};
use super::work::SLACK;
use crate::measure::{Interval, Length, Rect};
use crate::mud::Shape;
use crate::scene::{Colour, Feature};

/// A piece, with what its wall knows of it.
#[derive(Clone, Debug, PartialEq, Hash)]
pub struct Laid<'a> {
    pub piece: Piece<'a>,
    pub ply: usize,
    pub layer: usize,
    /// Where it is not the unit's own.
    pub colour: Option<Colour>,
    /// The stretch of the wall's line that it lies behind.
    pub along: Interval,
    /// The place on the wall's face by which it belongs to a region.
    pub place: (Length, Length),
    pub course: i64,
}

impl Laid<'_> {
    /// Whether it shows on the outer face of its ply.
    pub fn is_facing(&self) -> bool {
        self.piece.body.0[1].from == self.piece.band.through.from
    }

    pub fn key(&self) -> PieceKey {
        (self.ply, self.place, self.piece.body.0[1].from)
    }

    pub fn shown_colour(&self) -> Colour {
        self.colour.unwrap_or(Colour(self.piece.unit.colour))
    }

    /// The corners of each convex part, in world millimetres.
    pub fn parts(&self) -> Vec<Vec<DVec3>> {
        let solids = self.piece.solids();
        solids
            .iter()
            .map(|solid| solid.corners().into_iter().map(|corner| self.piece.to_world(corner)).collect())
            .collect()
    }
}

impl WallLayout {
    /// Visits every piece whose place is in `area`, and also the mortar where no piece could be laid.
    pub fn pieces_and_mortar<'a>(&'a self, area: Rect, mut visit: impl FnMut(Laid<'a>)) {
        self.leaves.iter().for_each(|leaf| self.visit_leaf(leaf, area, Detail::Each, &mut |laid, _| visit(laid)));
        self.loose(area).for_each(visit);
    }

    pub fn pieces<'a>(&'a self, area: Rect, mut visit: impl FnMut(Laid<'a>)) {
        self.pieces_and_mortar(area, |laid| {
            if laid.piece.laid {
                visit(laid);
            }
        });
    }

    /// As [`Self::pieces_and_mortar`], but alike pieces come once, with their number.
    pub fn count<'a>(&'a self, area: Rect, mut visit: impl FnMut(Laid<'a>, i64)) {
        self.alike(area, Detail::Counted, &mut |laid, repeat| visit(laid, repeat.times));
    }

    /// As [`Self::pieces_and_mortar`], but pieces that look alike come once. On a curve none do.
    pub fn repeats<'a>(&'a self, area: Rect, mut visit: impl FnMut(Laid<'a>, Repeat)) {
        self.alike(area, if self.axis.is_arc() { Detail::Each } else { Detail::Drawn }, &mut visit);
    }

    fn alike<'a>(&'a self, area: Rect, detail: Detail, visit: &mut dyn FnMut(Laid<'a>, Repeat)) {
        let coats = self
            .coats
            .iter()
            .flat_map(|coat| &coat.area)
            .filter(|rect| rect.along.grown(Length::METRE).overlaps(area.along));
        let painted = self.wall.painted.iter().map(|unit| Interval::new(unit.up, unit.up).grown(Length::METRE / 2));
        let coloured = coats.map(|rect| rect.up).chain(painted);
        for leaf in &self.leaves {
            // A course that has had pieces lifted or coloured is no plain repeat.
            let lifted = self.fittings.lifted.iter().filter(|(ply, ..)| *ply == leaf.ply);
            let lifted = lifted.map(|&(_, (_, up), _)| Interval::new(up, up).grown(SLACK));
            let uneven = Interval::merged(
                lifted.chain(coloured.clone().filter(|_| leaf.ply == self.section.facing.0)),
                Length::ZERO,
            );
            let even = area.up.without(uneven.iter().copied()).into_iter().map(|up| (up, detail));
            for (up, detail) in even.chain(uneven.iter().map(|up| (up.shared(area.up), Detail::Each))) {
                if !up.is_empty() {
                    self.visit_leaf(leaf, Rect { up, ..area }, detail, visit);
                }
            }
        }
        self.loose(area).for_each(|laid| visit(laid, Repeat::ONCE));
    }

    /// The units that features lay themselves.
    fn loose(&self, area: Rect) -> impl Iterator<Item = Laid<'_>> {
        self.fittings.loose.iter().filter(move |loose| area.contains(loose.place.0, loose.place.1)).map(|loose| {
            let (layer, piece) =
                (self.section.plies[loose.ply].layer, loose.piece.clone().with_unit(&*loose.piece.unit));
            let (ply, colour, along, place) = (loose.ply, loose.colour, loose.along, loose.place);
            let course = self.grid(layer).gauge.courses_in(place.1);
            let laid = Laid { piece, ply, layer, colour, along, place, course };
            let takes_finish =
                ply == self.section.facing.0 && laid.is_facing() && colour == self.section.facing.1.colour;
            Laid { colour: takes_finish.then(|| self.finish(&laid)).flatten().or(colour), ..laid }
        })
    }

    pub(super) fn visit_leaf<'a>(
        &'a self,
        leaf: &'a LaidLeaf,
        area: Rect,
        detail: Detail,
        visit: &mut dyn FnMut(Laid<'a>, Repeat),
    ) {
        let ply = &self.section.plies[leaf.ply];
        let Some((masonry, work)) = &ply.masonry else { return };
        let to_panel = |along: Length| rescaled(along, self.axis.length, leaf.length) + leaf.offset;
        let area = Rect {
            along: Interval::new(to_panel(area.along.from), to_panel(area.along.to)),
            up: area.up.shifted(self.wall.base),
        };
        let beam_in_this_ply = |feature: &Feature| match feature {
            Feature::BondBeam(beam) if self.section.reinforced_ply(beam.layer.as_deref()) == leaf.ply => {
                Some(i64::from(beam.course))
            }
            _ => None,
        };
        let takes_beams = leaf.role == Role::Ply && work.is_flat_stretchers();
        let beam_courses: Vec<i64> =
            self.wall.features.iter().filter_map(beam_in_this_ply).filter(|_| takes_beams).collect();
        leaf.panel.pieces(leaf.patch, area, detail, &mut |piece, times| {
            let along = piece.body.0[0];
            let place = (self.along_wall(leaf, piece.place.0), piece.place.1 - self.wall.base);
            if !self.fittings.lifted.is_empty()
                && self.fittings.lifted.contains(&(leaf.ply, place, piece.body.0[1].from))
            {
                return;
            }
            let along = Interval::new(self.along_wall(leaf, along.from), self.along_wall(leaf, along.to));
            let mut laid = Laid {
                ply: leaf.ply,
                layer: ply.layer,
                colour: masonry.colour,
                along,
                place,
                course: work.gauge.courses_in(place.1),
                piece,
            };
            if beam_courses.contains(&laid.course) {
                laid.piece.unit = work.special(Shape::BondBeam, laid.piece.unit).map_or(laid.piece.unit, |unit| unit);
            }
            super::shapes::choose(&mut laid, &leaf.panel.plan.work, self);
            if leaf.ply == self.section.facing.0 && laid.is_facing() && detail == Detail::Each {
                laid.colour = self.finish(&laid).or(laid.colour);
            }
            visit(laid, times);
        });
    }

    /// Paint goes over facade regions, and later regions over earlier ones.
    fn finish(&self, laid: &Laid) -> Option<Colour> {
        let (piece, (along, up)) = (&laid.piece, laid.place);
        let painted = self.wall.painted.iter().rev().find(|paint| self.shows_at(laid, paint.at, paint.up));
        let coats = self.coats.iter().rev().filter(|coat| coat.area.iter().any(|rect| self.holds(*rect, along, up)));
        let ground = || piece.to_world(piece.body.centre()).truncate();
        painted
            .map(|paint| paint.colour)
            .or_else(|| coats.filter_map(|coat| coat.colour(laid.along, laid.course, ground(), piece.place.1)).next())
    }

    /// A rectangle that reaches an end of the wall holds the quoin beyond it too.
    fn holds(&self, rect: Rect, along: Length, up: Length) -> bool {
        rect.contains(along.min(self.axis.length - Length::MILLIMETRE).max(Length::ZERO), up)
    }

    /// Whether a piece, cuts ignored, covers a place on the wall's face.
    pub fn shows_at(&self, laid: &Laid, along: Length, up: Length) -> bool {
        let body = laid.piece.body;
        let offset = DVec3::new((along - laid.along.middle()).mm(), 0.0, (up + self.wall.base).mm() - body.centre().z);
        let offset = if laid.piece.lean.is_upright() { offset } else { laid.piece.turn().inverse() * offset };
        offset.abs().cmple((body.high() - body.low()) / 2.0).all()
    }
}
