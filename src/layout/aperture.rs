//! An opening as one ply has it.

use std::f64::consts::{PI, TAU};

use glam::DVec2;

use super::hole::{Hole, HoleKind, Side};
use super::section::{Fabric, Section};
use crate::measure::{Interval, Length, Rect, polygon};
use crate::scene::{ArchKind, Opening, same_name};

/// The chords of a whole circle.
const CHORDS: f64 = 48.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Head {
    Square,
    Arched { rise: Length },
    Round,
}

#[derive(Clone, Copy, Debug)]
pub struct Aperture {
    /// As it is drawn on the wall's face, with heights above the ground.
    pub rect: Rect,
    /// How far the faces of the masonry stand back from that at the jambs and round an arch.
    pub inset: Length,
    pub head: Head,
}

/// The circle of an arch, in millimetres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Curve {
    pub centre: DVec2,
    pub radius: f64,
    /// From the crown to either skewback, in radians.
    pub half_angle: f64,
}

impl Curve {
    /// The circle through both ends of a `span` and the crown.
    pub fn over(span: f64, rise: f64, middle_of_span: DVec2) -> Self {
        let radius = (span * span / 4.0 + rise * rise) / (2.0 * rise);
        let centre = middle_of_span + DVec2::Y * (rise - radius);
        Self { centre, radius, half_angle: (span / 2.0).atan2(radius - rise) }
    }

    /// Angles run counter-clockwise from the crown.
    pub fn point(&self, angle: f64, radius: f64) -> DVec2 {
        self.centre + DVec2::from_angle(angle).perp() * radius
    }
}

impl Head {
    pub fn of(opening: &Opening, rect: Rect) -> Self {
        let (width, height) = (rect.along.size(), rect.up.size());
        let arched = |rise: Length| Self::Arched { rise: rise.min(width / 2).min(height) };
        match opening.arch.as_ref().map(|arch| (arch.kind, arch.rise)) {
            None | Some((ArchKind::Flat, _)) => Self::Square,
            Some((ArchKind::Round, _)) => Self::Round,
            Some((ArchKind::Semicircular, _)) => arched(width / 2),
            Some((ArchKind::Segmental, rise)) => arched(rise.unwrap_or(width / 6)),
        }
    }
}

impl Aperture {
    /// Insulation and sheathing follow the ply that they are fixed to. A ply that has a lintel, and studs, have a
    /// square head over an arch.
    pub fn new(opening: &Opening, section: &Section, ply: usize, base: Length) -> Self {
        let leader = section.plies.iter().skip(ply).position(|own| own.is_structural()).map_or(ply, |next| ply + next);
        let own = section.plies.get(leader);
        let mut rect = opening.rect().raised(base);
        let name = own.and_then(|own| own.masonry.as_ref()).map(|(layer, _)| &layer.name);
        for size in opening.layers.iter().filter(|size| name.is_some_and(|name| same_name(name, &size.layer))) {
            let up = Interval::new(rect.up.from - size.lower, rect.up.to + size.higher);
            rect = Rect { along: rect.along.grown(size.wider), up };
        }
        let is_square = own.is_some_and(|own| {
            own.fabric == Fabric::Studs || opening.lintels.iter().any(|lintel| section.layer_of(lintel) == own.layer)
        });
        let mut head = if is_square { Head::Square } else { Head::of(opening, rect) };
        let work = section.plies.get(ply).and_then(|own| own.work());
        let in_cavity = ply > section.facing.0
            && section.plies.get(ply).zip(section.back_of_cavity()).is_some_and(|(own, back)| own.through.to <= back);
        if opening.returns && in_cavity && !opening.is_round() {
            let (facing, own) = (section.facing_work(), Self::new(opening, section, section.facing.0, base));
            rect.along = rect.along.joined(own.rect.along.grown(facing.unit.width + facing.joint));
            head = Head::Square;
        }
        Self { rect, inset: section.inset(work), head }
    }

    /// Between the faces of the jambs.
    pub fn clear(&self) -> Interval {
        self.rect.along.grown(self.inset)
    }

    /// The heights over which its jambs are upright.
    pub fn jambs(&self) -> Interval {
        let Interval { from, to } = self.rect.up;
        match self.head {
            Head::Square => self.rect.up,
            Head::Arched { rise } => Interval::new(from, to - rise),
            Head::Round => Interval::new(from, from),
        }
    }

    /// In a leaf that is `stretch` times as long as the wall's line.
    pub fn curve(&self, stretch: f64) -> Option<Curve> {
        let (Rect { along, up }, span) = (self.rect, self.rect.along.size().mm() * stretch);
        let middle = DVec2::new(along.middle().mm() * stretch, self.jambs().to.mm());
        match self.head {
            Head::Square => None,
            Head::Arched { rise } => Some(Curve::over(span, rise.mm().min(span / 2.0), middle)),
            Head::Round => {
                let radius = span.min(up.size().mm()) / 2.0;
                Some(Curve { centre: middle.with_y(up.middle().mm()), radius, half_angle: PI })
            }
        }
    }

    /// The part above the upright jambs, on the wall's face. It starts with the springing line, if it has one.
    fn curved_part(&self, stretch: f64) -> Vec<DVec2> {
        let Some(curve) = self.curve(stretch) else { return Vec::new() };
        let chords = (curve.half_angle * 2.0 / TAU * CHORDS).ceil().max(8.0);
        let arc = (0..=chords as u32).map(|chord| {
            let angle = curve.half_angle * (f64::from(chord) * 2.0 / chords - 1.0);
            curve.point(angle, curve.radius + self.inset.mm()) / DVec2::new(stretch, 1.0)
        });
        let half = (self.rect.along.size().mm() / 2.0 + self.inset.mm() / stretch) * DVec2::X;
        let middle = DVec2::new(self.rect.along.middle().mm(), self.jambs().to.mm());
        let springing = [middle - half, middle + half].into_iter().filter(|_| self.head != Head::Round);
        polygon::tidied(springing.chain(arc).collect())
    }

    pub fn hole(&self, ply: usize, stretch: f64) -> Option<Hole> {
        let mut hole = Hole::new(HoleKind::Passage, Some(ply), &self.curved_part(stretch), Side::Open);
        let (_, first) = hole.sides.first_mut()?;
        if self.head != Head::Round {
            *first = Side::Jointed(Length::ZERO);
        }
        Some(hole)
    }

    /// The way round what is clear, on the wall's face.
    pub fn outline(&self, stretch: f64) -> Vec<DVec2> {
        let mut outline = self.curved_part(stretch);
        let bottom = self.rect.up.from.mm();
        match self.head {
            Head::Square => return Rect { along: self.clear(), ..self.rect }.outline(),
            Head::Arched { .. } => _ = outline.splice(1..1, [outline[0].with_y(bottom), outline[1].with_y(bottom)]),
            Head::Round => {}
        }
        polygon::tidied(outline)
    }
}

/// The way round an opening as it is drawn, with heights above the wall's base.
pub fn drawn_outline(opening: &Opening) -> Vec<DVec2> {
    as_drawn(opening).outline(1.0)
}

/// The circle of an opening's arch as it is drawn.
pub fn drawn_curve(opening: &Opening) -> Option<Curve> {
    as_drawn(opening).curve(1.0)
}

fn as_drawn(opening: &Opening) -> Aperture {
    Aperture { rect: opening.rect(), inset: Length::ZERO, head: Head::of(opening, opening.rect()) }
}
