//! What a wall's features add to its bonded masonry, and take from it.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::finding::{Finding, Severity};
use super::laid::Laid;
use super::panel::{Piece, PieceOf};
use super::part::Part;
use crate::measure::{Axis, Interval, Length, Rect};
use crate::mud::Unit;
use crate::scene::{BarSize, Colour, RegionKey, Wall};

const CANNOT_BUILD: (&str, Severity) = ("cannot-build", Severity::Error);

/// Tells a piece from the others of its wall: its ply, its place and its front.
pub type PieceKey = (usize, (Length, Length), Length);

/// A unit that a feature lays itself, outside the bond.
#[derive(Clone, Debug, PartialEq)]
pub struct Loose {
    pub piece: PieceOf<Arc<Unit>>,
    pub ply: usize,
    pub colour: Option<Colour>,
    /// The stretch of the wall's line that it lies behind.
    pub along: Interval,
    /// The place on the wall's face by which it belongs to a region.
    pub place: (Length, Length),
}

impl Loose {
    pub fn in_place_of(Laid { piece, ply, colour, along, place, .. }: Laid, unit: &Arc<Unit>) -> Self {
        Self { piece: piece.with_unit(unit.clone()), ply, colour, along, place }
    }

    pub fn new(piece: Piece, unit: &Arc<Unit>, ply: usize, colour: Option<Colour>, axis: &Axis, base: Length) -> Self {
        let [along, _, up] = piece.body.0;
        let middle = Length::from_mm(axis.locate(piece.to_world(piece.body.centre()).truncate()).x);
        let (along, place) = (along.shifted(middle - along.middle()), (middle, up.middle() - base));
        Self { piece: piece.with_unit(unit.clone()), ply, colour, along, place }
    }
}

/// A lintel of blocks, which is still to be laid and grouted.
#[derive(Clone, Debug, PartialEq)]
pub struct BlockLintel {
    pub opening: String,
    pub ply: usize,
    /// With its bearings, on the wall's face.
    pub rect: Rect,
    /// Where its blocks have closed bottoms.
    pub closed: Interval,
    pub bar: BarSize,
    pub bars: u8,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Fittings {
    pub loose: Vec<Loose>,
    /// The pieces of the bond that are not laid.
    pub lifted: BTreeSet<PieceKey>,
    pub parts: Vec<Part>,
    /// The places in the list of those earlier parts that are to be taken out again.
    pub withdrawn: Vec<usize>,
    pub block_lintels: Vec<BlockLintel>,
    /// For each opening: where flashing over it would lie, as a stretch and a height above the wall's base.
    pub heads: Vec<(String, Interval, Length)>,
    /// What each inner feature of an opening covers of the wall's face.
    pub extents: Vec<(RegionKey, Rect)>,
    pub findings: Vec<Finding>,
}

impl Fittings {
    pub fn append(&mut self, other: Self) {
        self.loose.extend(other.loose);
        self.lifted.extend(other.lifted);
        other.withdrawn.iter().rev().for_each(|&index| _ = self.parts.remove(index));
        self.parts.extend(other.parts);
        self.findings.extend(other.findings);
    }

    pub fn is_refused(&self, feature: &str) -> bool {
        self.findings.iter().any(|finding| finding.is_about(feature))
    }

    /// `subject` is a feature's name, or an inner feature.
    pub fn refuse(&mut self, wall: &Wall, subject: &RegionKey, rect: Option<Rect>, why: &str) {
        let message = format!("{} cannot be built: {why}", subject.leading_subject());
        self.report(wall, CANNOT_BUILD, Some(subject), rect, message);
    }

    /// The same for a part that is no feature of its own.
    pub fn refuse_part(&mut self, wall: &Wall, subject: &RegionKey, part: &str, why: &str) {
        let message = format!("The {part} of {} cannot be built: {why}", subject.leading_subject());
        self.report(wall, CANNOT_BUILD, Some(subject), None, message);
    }

    pub fn remark(&mut self, wall: &Wall, rule: (&'static str, Severity), rect: Option<Rect>, message: String) {
        self.report(wall, rule, None, rect, message);
    }

    fn report(
        &mut self,
        wall: &Wall,
        (rule, severity): (&'static str, Severity),
        subject: Option<&RegionKey>,
        rect: Option<Rect>,
        message: String,
    ) {
        let place = rect.map(|rect| (rect.along.middle(), rect.up.middle()));
        if self.findings.iter().all(|known| known.message != message) {
            let subject = subject.cloned();
            self.findings.push(Finding {
                rule,
                severity,
                wall: wall.name.clone(),
                message,
                place,
                subject,
                cause: None,
            });
        }
    }
}
