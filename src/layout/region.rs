//! Cuts a wall's face into regions. Their own areas do not overlap and leave nothing out, so every piece has one.

use super::facade;
use super::grid::SmartGrid;
use super::section::Section;
use crate::measure::{Interval, Length, Rect};
use crate::scene::{End, Feature, Lod, RegionKey, Wall};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RegionKind {
    Wall,
    Corner,
    Bay,
    Opening,
    Joint,
    Facade,
    Field,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Region {
    pub key: RegionKey,
    pub kind: RegionKind,
    /// Always earlier in the wall's list. The wall itself has none.
    pub parent: Option<usize>,
    /// What belongs to it and to no region inside it. It runs on without bound past the wall's edges.
    pub area: Vec<Rect>,
    /// Around it and all regions inside it, on the wall's face.
    pub bounds: Rect,
    /// Its own, or else its parent's.
    pub lod: Lod,
}

impl Region {
    pub fn name(&self) -> String {
        match &self.key {
            RegionKey::Wall => "Whole wall".into(),
            RegionKey::Corner(end) => end.pick("Left corner", "Right corner").into(),
            RegionKey::Feature(name) => name.clone(),
            RegionKey::Bay(name) => format!("Bay of {name}"),
            RegionKey::Above(name) => format!("Field above {name}"),
            RegionKey::Below(name) => format!("Field below {name}"),
            RegionKey::FirstField => "First field".into(),
            RegionKey::FieldAfter(name) => format!("Field after {name}"),
        }
    }
}

/// A region that a feature makes, with the area that it would have alone.
struct Claim {
    key: RegionKey,
    kind: RegionKind,
    area: Vec<Rect>,
    bounds: Rect,
}

/// How far a corner's region runs along a wall unless the user says: one unit past the other wall.
pub fn usual_extent(other_thickness: Length, grid: &SmartGrid) -> Length {
    (other_thickness.rounded_to(grid.plumb) + grid.plumb * 2).min(grid.face.along.size() / 2)
}

/// `corners` holds the extent at each end that is one.
pub fn divide(
    wall: &Wall,
    section: &Section,
    grid: &SmartGrid,
    corners: [Option<Length>; 2],
    scene_lod: Lod,
) -> Vec<Region> {
    let claims = claims(wall, section, grid, corners);
    let mut free = vec![grid.face];
    let mut areas: Vec<(RegionKey, RegionKind, Vec<Rect>)> = Vec::new();
    for claim in &claims {
        let shared = claim.area.iter().flat_map(|rect| free.iter().map(|other| rect.shared(*other)));
        areas.push((claim.key.clone(), claim.kind, shared.filter(|rect| !rect.is_empty()).collect()));
        claim.area.iter().for_each(|rect| rect.cut_from(&mut free));
    }
    for (key, rect) in fields(&free, &claims) {
        match areas.iter_mut().find(|(known, ..)| *known == key) {
            Some((.., area)) => area.push(rect),
            None => areas.push((key, RegionKind::Field, vec![rect])),
        }
    }
    let around = |area: &[Rect]| area.iter().copied().reduce(Rect::joined);
    let bounds_of = |key: &RegionKey, area: &[Rect]| {
        claims.iter().find(|claim| claim.key == *key).map(|claim| claim.bounds).or(around(area))
    };
    areas.sort_by_key(|(key, _, area)| bounds_of(key, area).map(|bounds| (bounds.along.from, bounds.up.from)));

    let mut tree = Tree { wall, claims: &claims, regions: Vec::new(), face: grid.face, scene_lod };
    tree.add(&RegionKey::Wall, RegionKind::Wall);
    for (key, kind, area) in areas {
        let (index, bounds) = (tree.add(&key, kind), bounds_of(&key, &area));
        tree.regions[index].area = area.into_iter().map(|rect| unbounded(rect, grid.face)).collect();
        for index in std::iter::successors(Some(index), |&index| tree.regions[index].parent).collect::<Vec<_>>() {
            let own = &mut tree.regions[index].bounds;
            *own = bounds.map_or(*own, |bounds| if own.is_empty() { bounds } else { own.joined(bounds) });
        }
    }
    for Region { bounds, .. } in tree.regions.iter_mut().filter(|region| !region.bounds.is_empty()) {
        bounds.up.to = bounds.up.to.min(wall.heights_over(bounds.along).to).max(bounds.up.from);
    }
    tree.regions
}

/// In the order in which they take their area: small things before the large ones around them.
fn claims(wall: &Wall, section: &Section, grid: &SmartGrid, corners: [Option<Length>; 2]) -> Vec<Claim> {
    let (face, unit) = (grid.face, grid.plumb * 2);
    let claim = |key, kind, area: Vec<Rect>| {
        let area: Vec<Rect> = area.into_iter().map(|rect| rect.shared(face)).filter(|rect| !rect.is_empty()).collect();
        area.iter().copied().reduce(Rect::joined).map(|bounds| Claim { key, kind, area, bounds })
    };
    let rise = grid.gauge.top_of(grid.gauge.nearest_courses(Length::inches(8)).max(1));
    let of_feature = |feature: &Feature| {
        let (key, Rect { along, up }) = (RegionKey::Feature(feature.name().into()), feature.rect(face)?);
        match feature {
            Feature::Opening(_) => {
                claim(key, RegionKind::Opening, vec![Rect { along: along.grown(unit), up: up.grown(rise) }])
            }
            Feature::Facade(own) => claim(key, RegionKind::Facade, facade::area(own, section, face.along.to)),
            _ => claim(key, RegionKind::Joint, vec![Rect { along: along.grown(unit), up }]),
        }
    };
    let mut claims: Vec<Claim> = wall.features.iter().filter_map(of_feature).collect();
    claims.sort_by_key(|claim| (claim.kind == RegionKind::Joint, (claim.bounds.square_metres() * 1e6) as i64));
    for (end, extent) in End::BOTH.into_iter().zip(corners).filter_map(|(end, extent)| Some((end, extent?))) {
        let along = Interval::between(face.along.pick(end), face.along.pick(end) - extent * end.outward());
        claims.extend(claim(RegionKey::Corner(end), RegionKind::Corner, vec![Rect { along, up: face.up }]));
    }
    claims
}

/// Names each part of what no feature has claimed, after the opening over or under it or the feature before it.
fn fields(free: &[Rect], claims: &[Claim]) -> Vec<(RegionKey, Rect)> {
    let dividers = || claims.iter().filter(|claim| matches!(claim.kind, RegionKind::Opening | RegionKind::Joint));
    let mut cuts: Vec<Length> = dividers().flat_map(|claim| [claim.bounds.along.from, claim.bounds.along.to]).collect();
    cuts.extend([Interval::ALL.from, Interval::ALL.to]);
    cuts.sort();
    let strips = cuts.windows(2).map(|pair| Rect { along: Interval::new(pair[0], pair[1]), up: Interval::ALL });
    let parts =
        strips.flat_map(|strip| free.iter().map(move |rect| rect.shared(strip))).filter(|rect| !rect.is_empty());
    let key = |rect: &Rect| {
        let name = |claim: &Claim| claim.key.feature().unwrap_or_default().to_owned();
        let in_bay = dividers().filter(|claim| claim.bounds.along.overlaps(rect.along));
        let under =
            in_bay.clone().filter(|claim| claim.bounds.up.to <= rect.up.from).max_by_key(|claim| claim.bounds.up.to);
        let over = in_bay.min_by_key(|claim| claim.bounds.up.from);
        let before = dividers()
            .filter(|claim| claim.bounds.along.to <= rect.along.from)
            .max_by_key(|claim| claim.bounds.along.to);
        let named = under.map(name).map(RegionKey::Above).or(over.map(name).map(RegionKey::Below));
        named.or(before.map(name).map(RegionKey::FieldAfter)).unwrap_or(RegionKey::FirstField)
    };
    parts.map(|rect| (key(&rect), rect)).collect()
}

/// Quoins and projections reach past the face's edges.
fn unbounded(rect: Rect, face: Rect) -> Rect {
    let open = |side: Interval, face: Interval| {
        let [from, to] = End::BOTH
            .map(|end| if side.pick(end) == face.pick(end) { Interval::ALL.pick(end) } else { side.pick(end) });
        Interval::new(from, to)
    };
    Rect { along: open(rect.along, face.along), up: open(rect.up, face.up) }
}

struct Tree<'a> {
    wall: &'a Wall,
    claims: &'a [Claim],
    regions: Vec<Region>,
    face: Rect,
    scene_lod: Lod,
}

impl Tree<'_> {
    /// The index of a region, which is added after its parents if it is new.
    fn add(&mut self, key: &RegionKey, kind: RegionKind) -> usize {
        if let Some(index) = self.regions.iter().position(|region| region.key == *key) {
            return index;
        }
        let parent = self.parent_of(key, kind).map(|(key, kind)| self.add(&key, kind));
        let lod = self.wall.own_lod(key).unwrap_or(parent.map_or(self.scene_lod, |parent| self.regions[parent].lod));
        let bounds = if parent.is_none() { self.face } else { Rect::default() };
        self.regions.push(Region { key: key.clone(), kind, parent, area: Vec::new(), bounds, lod });
        self.regions.len() - 1
    }

    fn parent_of(&self, key: &RegionKey, kind: RegionKind) -> Option<(RegionKey, RegionKind)> {
        let own = self.claims.iter().position(|claim| claim.key == *key);
        let around = own.and_then(|own| {
            let bounds = self.claims[own].bounds;
            self.claims[own + 1..]
                .iter()
                .find(|other| other.bounds.joined(bounds) == other.bounds && other.kind != RegionKind::Joint)
        });
        match (kind, key, around) {
            (RegionKind::Wall, ..) => None,
            (RegionKind::Corner, ..) => Some((RegionKey::Wall, RegionKind::Wall)),
            (.., Some(around)) => Some((around.key.clone(), around.kind)),
            (RegionKind::Opening, RegionKey::Feature(name), _)
            | (_, RegionKey::Above(name) | RegionKey::Below(name), _) => {
                Some((RegionKey::Bay(name.clone()), RegionKind::Bay))
            }
            _ => Some((RegionKey::Wall, RegionKind::Wall)),
        }
    }
}
