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
    /// A lintel or arch, a sill or the jambs; or a niche, a sleeve or a pilaster.
    Insert,
    /// A feature that runs through other regions, like a bond beam or ties. Until it is given a LOD of its own it has
    /// no area, and is drawn by those regions.
    Through,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Region {
    pub key: RegionKey,
    pub kind: RegionKind,
    /// Always earlier in the wall's list. The wall itself has none.
    pub parent: Option<usize>,
    /// What belongs to it and to no region inside it. It runs on without bound past the wall's edges.
    pub area: Vec<Rect>,
    /// What its feature would have if it were alone. None for plain masonry.
    pub claimed: Vec<Rect>,
    /// Around it and all regions inside it, on the wall's face.
    pub bounds: Rect,
    /// Its own, or else its parent's.
    pub lod: Lod,
}

impl Region {
    pub fn name(&self) -> String {
        self.key.title()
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
    extents: &[(RegionKey, Rect)],
    scene_lod: Lod,
) -> Vec<Region> {
    let claims = claims(wall, section, grid, corners, extents);
    let mut free = vec![grid.face];
    let mut areas: Vec<(RegionKey, RegionKind, Vec<Rect>)> = Vec::new();
    for claim in &claims {
        let mut own = Vec::new();
        for rect in &claim.area {
            own.extend(free.iter().map(|other| rect.shared(*other)).filter(|rect| !rect.is_empty()));
            rect.cut_from(&mut free);
        }
        areas.push((claim.key.clone(), claim.kind, own));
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
        tree.regions[index].area = area.into_iter().map(|rect| rect.unbounded(grid.face)).collect();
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
fn claims(
    wall: &Wall,
    section: &Section,
    grid: &SmartGrid,
    corners: [Option<Length>; 2],
    extents: &[(RegionKey, Rect)],
) -> Vec<Claim> {
    let (face, unit) = (grid.face, grid.plumb * 2);
    let claim = |key, kind, rects: Vec<Rect>| {
        let mut area: Vec<Rect> = Vec::new();
        for rect in rects.into_iter().map(|rect| rect.shared(face)).filter(|rect| !rect.is_empty()) {
            rect.cut_from(&mut area);
            area.push(rect);
        }
        area.iter().copied().reduce(Rect::joined).map(|bounds| Claim { key, kind, area, bounds })
    };
    let rise = grid.gauge.top_of(grid.gauge.nearest_courses(Length::inches(8)).max(1));
    let extents_of =
        |key: &RegionKey| extents.iter().filter(|(own, _)| own == key).map(|(_, rect)| *rect).collect::<Vec<_>>();
    let mut claims: Vec<Claim> = Vec::new();
    for feature in &wall.features {
        let (name, rect) = (feature.name(), feature.rect(face).unwrap_or(face));
        let (key, around) =
            (RegionKey::Feature(name.into()), Rect { along: rect.along.grown(unit), up: rect.up.grown(rise) });
        let beside = |rect: Rect| Rect { along: rect.along.grown(grid.plumb), up: rect.up.grown(rise / 2) };
        let own = match feature {
            Feature::Opening(_) => {
                let inner = [RegionKey::Lintel, RegionKey::Sill, RegionKey::Jambs].map(|key| key(name.into()));
                let all = inner.iter().flat_map(extents_of).fold(around, Rect::joined);
                let frame = RegionKey::Frame(name.into());
                let frame = claim(frame.clone(), RegionKind::Through, extents_of(&frame));
                let inner =
                    inner.into_iter().filter_map(|key| claim(key.clone(), RegionKind::Insert, extents_of(&key)));
                claims.extend(inner.chain(frame.map(|frame| Claim { area: Vec::new(), ..frame })));
                claim(key, RegionKind::Opening, vec![all])
            }
            Feature::Facade(own) => claim(key, RegionKind::Facade, facade::area(own, section, face.along.to)),
            Feature::MovementJoint(_) => claim(key, RegionKind::Joint, vec![around]),
            Feature::Niche(niche) => claim(key, RegionKind::Insert, niche.rects().map(beside).collect()),
            Feature::Sleeve(_) | Feature::Pilaster(_) => claim(key, RegionKind::Insert, vec![beside(rect)]),
            _ => {
                let courses = courses_of(feature, section, face.up, rise);
                let own = claim(key, RegionKind::Through, vec![Rect { up: courses.unwrap_or(face.up), ..face }]);
                let takes_area = courses.is_some() && feature.lod().is_some();
                own.map(|own| if takes_area { own } else { Claim { area: Vec::new(), ..own } })
            }
        };
        claims.extend(own);
    }
    claims.sort_by_key(|claim| {
        let is_outer = !claim.key.is_inner() && !matches!(claim.kind, RegionKind::Insert | RegionKind::Through);
        (is_outer, claim.kind == RegionKind::Joint, (claim.bounds.square_metres() * 1e6) as i64)
    });
    for (end, extent) in End::BOTH.into_iter().zip(corners).filter_map(|(end, extent)| Some((end, extent?))) {
        let along = Interval::between(face.along.pick(end), face.along.pick(end) - extent * end.outward());
        claims.extend(claim(RegionKey::Corner(end), RegionKind::Corner, vec![Rect { along, up: face.up }]));
    }
    claims
}

/// The heights of a feature that runs from end to end in some courses.
fn courses_of(feature: &Feature, section: &Section, wall: Interval, rise: Length) -> Option<Interval> {
    let from = |bottom: Length| Interval::new(bottom, bottom + rise);
    Some(match feature {
        Feature::BondBeam(beam) => {
            section.plies[section.reinforced_ply(beam.layer.as_deref())].work()?.gauge.course(beam.course.into())
        }
        Feature::ReliefAngle(angle) => from(angle.up - rise).joined(from(angle.up)),
        Feature::Flashing(flashing) => from(flashing.up),
        Feature::Foundation(_) => from(wall.from),
        Feature::Coping(_) => from(wall.to - rise),
        Feature::Parapet(parapet) => Interval::new(wall.to - parapet.height, wall.to),
        _ => return None,
    })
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

impl Rect {
    /// Without bound where it reaches the edge of a wall's `face`, since quoins and projections reach past that.
    pub fn unbounded(self, face: Self) -> Self {
        let open = |side: Interval, face: Interval| {
            let [from, to] = End::BOTH
                .map(|end| if side.pick(end) == face.pick(end) { Interval::ALL.pick(end) } else { side.pick(end) });
            Interval::new(from, to)
        };
        Self { along: open(self.along, face.along), up: open(self.up, face.up) }
    }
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
        let claim = self.claims.iter().find(|claim| claim.key == *key);
        let claimed = claim.map(|claim| if claim.area.is_empty() { vec![claim.bounds] } else { claim.area.clone() });
        let claimed = claimed.into_iter().flatten().map(|rect| rect.unbounded(self.face)).collect();
        self.regions.push(Region { key: key.clone(), kind, parent, area: Vec::new(), claimed, bounds, lod });
        self.regions.len() - 1
    }

    fn parent_of(&self, key: &RegionKey, kind: RegionKind) -> Option<(RegionKey, RegionKind)> {
        let own = self.claims.iter().position(|claim| claim.key == *key);
        let around = own.and_then(|own| {
            let bounds = self.claims[own].bounds;
            self.claims[own + 1..].iter().find(|other| {
                other.bounds.joined(bounds) == other.bounds
                    && matches!(other.kind, RegionKind::Opening | RegionKind::Facade | RegionKind::Corner)
            })
        });
        match (kind, key, around) {
            (RegionKind::Wall, ..) => None,
            (_, key, _) if key.is_inner() => Some((RegionKey::Feature(key.feature()?.into()), RegionKind::Opening)),
            (RegionKind::Corner | RegionKind::Through, ..) => Some((RegionKey::Wall, RegionKind::Wall)),
            (.., Some(around)) => Some((around.key.clone(), around.kind)),
            (RegionKind::Opening, RegionKey::Feature(name), _)
            | (_, RegionKey::Above(name) | RegionKey::Below(name), _) => {
                Some((RegionKey::Bay(name.clone()), RegionKind::Bay))
            }
            _ => Some((RegionKey::Wall, RegionKind::Wall)),
        }
    }
}
