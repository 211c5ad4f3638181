//! Which of a wall's units, parts and bars one mesh draws.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHasher;

use crate::layout::{Member, Part, Region, RegionKind, WallLayout};
use crate::measure::{Interval, Rect};
use crate::scene::{Lod, RegionKey};

#[derive(Clone, Debug, PartialEq, Hash)]
pub struct Scope {
    pub area: Vec<Rect>,
    /// A feature whose parts it draws whole, wherever they lie.
    owner: Option<RegionKey>,
    /// It stands alone, so it draws every part in its area, whoever that belongs to.
    pub is_mock_up: bool,
    /// What is beside it may be drawn thinner, or not at all.
    pub stands_apart: bool,
    /// The heights that a mock-up is peeled over.
    pub peel_over: Option<Interval>,
}

/// Whether a feature's parts are drawn at its own LOD, not at those of the regions that they lie in.
fn draws_itself(wall: &WallLayout, owner: &RegionKey) -> bool {
    wall.region(owner).is_some_and(|region| match region.kind {
        RegionKind::Wall => false,
        RegionKind::Through => owner.is_inner() || wall.wall.own_lod(owner).is_some(),
        _ => true,
    })
}

impl Scope {
    pub fn of(wall: &WallLayout, region: &Region) -> Self {
        let owner = draws_itself(wall, &region.key).then(|| region.key.clone());
        let stands_apart = wall.regions.iter().any(|own| own.lod == Lod::MidPlane);
        Self { area: region.area.clone(), owner, is_mock_up: false, stands_apart, peel_over: None }
    }

    /// All that lies within some bounds on a wall's face.
    pub fn mock_up(wall: &WallLayout, bounds: Rect) -> Self {
        let area = vec![bounds.unbounded(wall.module.face)];
        Self { area, owner: None, is_mock_up: true, stands_apart: true, peel_over: Some(bounds.up) }
    }

    /// So much of it as has been built. Parts are cut off there, as in a mock-up.
    pub fn standing(self, built: &[Rect]) -> Self {
        Self {
            area: built.iter().flat_map(|&rect| self.within(rect)).collect(),
            owner: None,
            is_mock_up: true,
            stands_apart: true,
            ..self
        }
    }

    pub fn within(&self, rect: Rect) -> impl Iterator<Item = Rect> {
        self.area.iter().map(move |own| own.shared(rect)).filter(|own| !own.is_empty())
    }

    /// Those in a rectangle of its area, then with `None` those that it draws whole.
    fn places(&self) -> impl Iterator<Item = Option<Rect>> {
        self.area.iter().copied().map(Some).chain(self.owner.as_ref().map(|_| None))
    }

    fn takes(&self, wall: &WallLayout, owner: &RegionKey, place: Option<Rect>) -> bool {
        if place.is_some() { self.is_mock_up || !draws_itself(wall, owner) } else { self.owner.as_ref() == Some(owner) }
    }

    /// Each with the rectangle that it is to be cut to, if any.
    pub fn parts<'a>(&'a self, wall: &'a WallLayout) -> impl Iterator<Item = (&'a Part, Option<Rect>)> {
        self.places().flat_map(move |place| {
            let is_whole = move |part: &Part| {
                part.is_counted() && !(self.is_mock_up && part.rect.along.size() > crate::measure::Length::FOOT)
            };
            let is_there = move |part: &&Part| {
                place.is_none_or(
                    |rect| if is_whole(part) { part.share_in(rect) > 0.0 } else { part.rect.overlaps(rect) },
                )
            };
            let own =
                wall.fittings.parts.iter().filter(is_there).filter(move |part| self.takes(wall, &part.owner, place));
            own.map(move |part| (part, place.filter(|_| !is_whole(part))))
        })
    }

    pub fn members<'a>(&'a self, wall: &'a WallLayout) -> impl Iterator<Item = &'a Member> {
        self.places().flat_map(move |place| {
            wall.steel.within(place.unwrap_or(Rect::ALL)).filter(move |member| self.takes(wall, &member.owner, place))
        })
    }

    /// Changes whenever anything does that its mesh is made from, its LOD and its look apart.
    pub fn fingerprint(&self, wall: &WallLayout) -> u64 {
        let mut hasher = FxHasher::default();
        (wall.wall.from, wall.wall.base, &self.area).hash(&mut hasher);
        self.members(wall).for_each(|member| member.hash(&mut hasher));
        self.parts(wall)
            .for_each(|(part, _)| (part.kind, part.colour, part.layer, &part.forms, wall.axis).hash(&mut hasher));
        for layer in &wall.section.layers {
            layer.name().hash(&mut hasher);
        }
        for (layer, _) in wall.section.plies.iter().filter_map(|ply| ply.masonry.as_ref()) {
            (layer.tooling, layer.mortar_colour, &layer.photos).hash(&mut hasher);
        }
        for &rect in &self.area {
            wall.repeats(rect, |laid, repeat| (laid, repeat).hash(&mut hasher));
            for (slab, through) in
                wall.sheets.iter().map(|sheet| (&sheet.slab, Some(sheet.through))).chain([(&wall.body, None)])
            {
                for (cell, along) in slab.cells_in(wall, rect) {
                    let edges = cell.edges.map(|edge| edge.reach().overlaps(along).then_some(edge));
                    (slab.band, through, along, cell.up, cell.rake, edges).hash(&mut hasher);
                    let near = slab.cutouts.iter().filter(|cutout| cutout.bounds.overlaps(Rect { along, up: cell.up }));
                    near.for_each(|cutout| cutout.hash(&mut hasher));
                }
            }
        }
        hasher.finish()
    }
}
