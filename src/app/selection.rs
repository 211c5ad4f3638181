use std::collections::HashSet;

use glam::DVec3;

use crate::analysis::Area;
use crate::layout::{Laid, Layout, PartKind, Region, WallLayout};
use crate::measure::{Interval, Length, Rect};
use crate::scene::{Edit, Element, End, RegionKey, Service, View, WallId};

/// Finds a unit again in a later layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct UnitPlace {
    ply: usize,
    place: (Length, Length),
    along: Length,
    through: Length,
}

/// The one selection that all panes share.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub enum Selection {
    #[default]
    Scene,
    /// A wall, a corner and a feature are each selected as their region.
    Region(WallId, RegionKey),
    Unit(WallId, UnitPlace),
    /// A slab, column or beam, by its name.
    Element(String),
    /// A pipe or duct, by its name.
    Service(String),
    /// A region of one of the five views.
    Area {
        wall: WallId,
        view: View,
        name: String,
        bounds: Rect,
    },
    /// Two or more regions, elements or services.
    Several(Vec<Selection>),
}

impl Selection {
    /// Each once, and nothing that lies in a wall which is itself among them.
    pub fn of_all(all: impl IntoIterator<Item = Self>) -> Self {
        let is_a_thing = |own: &Self| matches!(own, Self::Region(..) | Self::Element(_) | Self::Service(_));
        let (all, mut seen): (Vec<Self>, _) = (all.into_iter().filter(is_a_thing).collect(), HashSet::new());
        let walls: HashSet<WallId> = all.iter().filter_map(Self::whole_wall).collect();
        let is_apart = |own: &&Self| own.whole_wall().is_some() || own.wall().is_none_or(|wall| !walls.contains(&wall));
        let mut all: Vec<Self> = all.iter().filter(is_apart).filter(|&own| seen.insert(own)).cloned().collect();
        if all.len() > 1 { Self::Several(all) } else { all.pop().unwrap_or_default() }
    }

    /// What an edit puts in the scene.
    pub fn of_edit(edit: &Edit) -> Option<Self> {
        match edit {
            Edit::PutWall(wall) => Some(Self::of_wall(wall.id)),
            Edit::PutFeature { wall, feature, .. } => Some(Self::of_feature(*wall, feature.name())),
            Edit::PutService { service, .. } => Some(Self::Service(service.name.clone())),
            Edit::PutElement { element, .. } => Some(Self::Element(element.name().into())),
            _ => None,
        }
    }

    pub fn each(&self) -> &[Self] {
        if let Self::Several(all) = self { all } else { std::slice::from_ref(self) }
    }

    /// With one more, or without it if it was there.
    pub fn toggled(&self, other: Self) -> Self {
        let rest = self.each().iter().filter(|&own| *own != other).cloned();
        Self::of_all(rest.chain((!self.each().contains(&other)).then(|| other.clone())))
    }

    pub fn whole_wall(&self) -> Option<WallId> {
        if let Self::Region(wall, RegionKey::Wall) = self { Some(*wall) } else { None }
    }

    pub fn of_wall(wall: WallId) -> Self {
        Self::Region(wall, RegionKey::Wall)
    }

    pub fn of_feature(wall: WallId, name: &str) -> Self {
        Self::Region(wall, RegionKey::Feature(name.into()))
    }

    pub fn of_unit(wall: WallId, laid: &Laid) -> Self {
        Self::Unit(wall, UnitPlace::of(laid))
    }

    pub fn of_area(view: View, area: &Area) -> Self {
        Self::Area { wall: area.wall, view, name: area.name.clone(), bounds: area.bounds }
    }

    pub fn service<'a>(&self, layout: &'a Layout) -> Option<&'a Service> {
        layout.services.iter().find(|own| matches!(self, Self::Service(name) if *name == own.name))
    }

    pub fn wall(&self) -> Option<WallId> {
        match self {
            Self::Scene | Self::Element(_) | Self::Service(_) => None,
            Self::Region(wall, _) | Self::Unit(wall, _) | Self::Area { wall, .. } => Some(*wall),
            Self::Several(all) => all.iter().rev().find_map(Self::wall),
        }
    }

    pub fn feature(&self) -> Option<(WallId, &str)> {
        if let Self::Region(wall, RegionKey::Feature(name)) = self { Some((*wall, name)) } else { None }
    }

    pub fn element<'a>(&self, layout: &'a Layout) -> Option<&'a Element> {
        let mut elements = layout.context.iter().map(|obstacle| &obstacle.element);
        elements.find(|element| matches!(self, Self::Element(name) if name == element.name()))
    }

    pub fn unit<'a>(&self, layout: &'a Layout) -> Option<(&'a WallLayout, Laid<'a>)> {
        let Self::Unit(wall, wanted) = self else { return None };
        let (wall, mut found) = (layout.wall(*wall)?, None);
        let around = |at: Length| Interval::new(at, at).grown(Length::MILLIMETRE);
        wall.pieces(Rect { along: around(wanted.place.0), up: around(wanted.place.1) }, |laid| {
            if UnitPlace::of(&laid) == *wanted {
                found = Some(laid);
            }
        });
        found.map(|laid| (&**wall, laid))
    }

    /// The selected regions: both legs of a corner, and for a unit the region that holds it.
    pub fn regions<'a>(&self, layout: &'a Layout) -> Vec<(&'a WallLayout, &'a Region)> {
        if let Self::Several(all) = self {
            return all.iter().flat_map(|own| own.regions(layout)).collect();
        }
        let Some(wall) = self.wall().and_then(|wall| layout.wall(wall)) else { return Vec::new() };
        let (own, other) = match self {
            Self::Region(_, key @ RegionKey::Corner(end)) => (wall.region(key), wall.corners[*end as usize]),
            Self::Region(_, key) => (wall.region(key), None),
            Self::Unit(_, unit) => (wall.region_at(unit.place.0, unit.place.1), None),
            _ => (None, None),
        };
        let other = other.and_then(|corner| {
            layout.wall(corner.wall).and_then(|wall| Some((&**wall, wall.region(&RegionKey::Corner(corner.end))?)))
        });
        own.map(|own| (&**wall, own)).into_iter().chain(other).collect()
    }

    /// For each wall, the panel that takes in all its selected regions.
    pub fn panels<'a>(&self, layout: &'a Layout) -> Vec<(&'a WallLayout, Rect)> {
        let mut all: Vec<(&WallLayout, Rect)> = Vec::new();
        for (wall, region) in self.regions(layout) {
            match all.iter_mut().find(|own| own.0.wall.id == wall.wall.id) {
                Some((_, rect)) => *rect = rect.joined(region.bounds),
                None => all.push((wall, region.bounds)),
            }
        }
        all
    }

    /// What is left of the selection in `layout`: itself, its wall, or nothing.
    pub fn surviving(self, layout: &Layout) -> Self {
        if let Self::Several(all) = self {
            return Self::of_all(all.into_iter().filter(|own| own.clone().surviving(layout) == *own));
        }
        if self.element(layout).is_some() || self.service(layout).is_some() {
            return self;
        }
        let Some(wall) = self.wall().and_then(|wall| layout.wall(wall)) else { return Self::Scene };
        let is_there = match &self {
            Self::Region(_, RegionKey::Feature(name)) => wall.wall.feature(name).is_some(),
            Self::Region(_, key) => wall.region(key).is_some(),
            Self::Area { .. } => true,
            _ => self.unit(layout).is_some(),
        };
        if is_there { self } else { Self::of_wall(wall.wall.id) }
    }

    /// Points in the world around what is selected, or around the whole scene.
    pub fn extent(&self, layout: &Layout) -> Vec<DVec3> {
        if let Self::Several(all) = self {
            return all.iter().flat_map(|own| own.extent(layout)).collect();
        }
        if let Some((_, laid)) = self.unit(layout) {
            return laid.parts().concat();
        }
        if let Some(element) = self.element(layout) {
            return corners_of(element);
        }
        if let Some(service) = self.service(layout) {
            return service
                .runs()
                .flatten()
                .flat_map(|at| [at - service.diameter.mm(), at + service.diameter.mm()])
                .collect();
        }
        if let Self::Area { wall, bounds, .. } = self
            && let Some(wall) = layout.wall(*wall)
        {
            return around(wall, *bounds);
        }
        let (mut regions, mut points) = (self.regions(layout), Vec::new());
        if regions.is_empty() {
            regions = layout.walls.iter().map(|wall| (&**wall, &wall.regions[0])).collect();
            points.extend(layout.context.iter().flat_map(|obstacle| corners_of(&obstacle.element)));
        }
        points.extend(regions.into_iter().flat_map(|(wall, region)| around(wall, region.bounds)));
        points
    }
}

fn corners_of(element: &Element) -> Vec<DVec3> {
    let up = element.up();
    element.outline().into_iter().flat_map(|at| [up.from, up.to].map(|z| at.extend(z.mm()))).collect()
}

/// Points round a rectangle of a wall's face through its whole thickness, and round a foundation or coping there.
pub fn around(wall: &WallLayout, rect: Rect) -> Vec<DVec3> {
    let mut points = End::BOTH.map(|face| outline(wall, rect, wall.section.through.pick(face))).concat();
    let beyond = wall.fittings.parts.iter().filter(|part| matches!(part.kind, PartKind::Foundation | PartKind::Coping));
    for own in beyond.map(|part| part.rect.shared(rect.unbounded(wall.module.face))).filter(|own| !own.is_empty()) {
        let corner = |at: glam::DVec2| wall.axis.point(at.x, 0.0).extend(at.y + wall.wall.base.mm());
        points.extend(own.outline().into_iter().map(corner));
    }
    points
}

impl UnitPlace {
    fn of(laid: &Laid) -> Self {
        Self { ply: laid.ply, place: laid.place, along: laid.along.from, through: laid.piece.body.0[1].from }
    }
}

/// The way round a rectangle of a wall's face, so far `through` the wall, and kept under its top.
pub fn outline(wall: &WallLayout, rect: Rect, through: Length) -> Vec<DVec3> {
    let stations: Vec<Length> =
        wall.axis.stations(rect.along.from.mm(), rect.along.to.mm()).map(Length::from_mm).collect();
    let bends = wall.wall.profile().into_iter().filter(|&(at, _)| rect.along.grown(-Length::MILLIMETRE).contains(at));
    let mut top: Vec<_> =
        stations.iter().map(|&at| (at, wall.wall.heights_over(Interval::new(at, at)).to)).chain(bends).collect();
    top.sort_by_key(|&(at, _)| at);
    let round = stations
        .iter()
        .map(|&at| (at, rect.up.from))
        .chain(top.into_iter().rev().map(|(at, top)| (at, top.min(rect.up.to).max(rect.up.from))));
    round.map(|(at, up)| wall.axis.point(at.mm(), through.mm()).extend((wall.wall.base + up).mm())).collect()
}
