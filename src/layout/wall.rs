//! One wall's share of the layout.

use std::sync::Arc;

use glam::DVec3;

use super::facade;
use super::finding::Finding;
use super::finish::{Coat, Lattice};
use super::fittings::Fittings;
use super::grid::{GridPlace, SmartGrid};
use super::laid::Laid;
use super::outline::Patch;
use super::panel::{Detail, Panel, PatchId};
use super::region::{self, Region};
use super::section::Section;
use super::site::{Role, Site, rescaled};
use super::slab::{Sheet, Slab};
use super::steel::Steel;
use crate::measure::{Axis, Interval, Length, Rect, System};
use crate::mud::Unit;
use crate::scene::{End, Facade, Lod, Opening, RegionKey, Wall, WallId};

/// A leaf's patch in a laid panel.
#[derive(Clone)]
pub struct LaidLeaf {
    pub ply: usize,
    pub role: Role,
    pub panel: Arc<Panel>,
    pub patch: PatchId,
    /// Where the wall starts along the panel, and its length there.
    pub offset: Length,
    pub length: Length,
}

impl LaidLeaf {
    pub fn outline(&self) -> &Patch {
        &self.panel.plan.tiers[self.patch.tier].patches[self.patch.patch]
    }
}

impl PartialEq for LaidLeaf {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.panel, &other.panel)
            && (self.ply, self.patch, self.offset) == (other.ply, other.patch, other.offset)
    }
}

/// The wall that one of this wall's ends turns into.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Corner {
    pub wall: WallId,
    pub end: End,
    /// Of the corner's region along this wall.
    pub extent: Length,
}

#[derive(Clone, PartialEq)]
pub struct WallLayout {
    pub wall: Arc<Wall>,
    pub axis: Axis,
    pub section: Arc<Section>,
    pub grids: Vec<SmartGrid>,
    /// The grid that sizes are held to.
    pub module: SmartGrid,
    pub corners: [Option<Corner>; 2],
    pub tees: [bool; 2],
    pub is_crossed: bool,
    /// The walls that stop against this one or cross it, and how far along it.
    pub abutting: Vec<(WallId, Length)>,
    /// The walls that its features could touch.
    pub near: Vec<WallId>,
    /// A box in the world round it and all its parts.
    pub(super) reach: (DVec3, DVec3),
    pub regions: Vec<Region>,
    pub leaves: Vec<LaidLeaf>,
    pub sheets: Vec<Sheet>,
    /// Mitred at corners, and without its openings.
    pub body: Slab,
    pub steel: Steel,
    pub fittings: Fittings,
    pub findings: Vec<Finding>,
    pub(super) coats: Vec<Coat>,
}

impl WallLayout {
    /// `corners` holds the wall at each end, with its end and its thickness.
    pub fn new(
        site: &Site,
        leaves: Vec<LaidLeaf>,
        corners: [Option<(WallId, End, Length)>; 2],
        (scene_lod, system): (Lod, System),
    ) -> Option<Self> {
        let (wall, section) = (site.wall, &site.section);
        let grids = SmartGrid::of_layers(section, wall.face());
        let module = SmartGrid::governing(&grids)?.clone();
        let corners = End::BOTH.map(|own| {
            let (other, end, thickness) = corners[own as usize]?;
            Some(Corner {
                wall: other,
                end,
                extent: wall.end(own).extent.unwrap_or(region::usual_extent(thickness, &module)),
            })
        });
        let mut layout = Self {
            wall: wall.clone(),
            axis: site.axis,
            section: section.clone(),
            regions: region::divide(
                wall,
                section,
                &module,
                corners.map(|corner| corner.map(|corner| corner.extent)),
                &site.reserved.fittings.extents,
                scene_lod,
            ),
            sheets: site.sheets(system),
            body: site.slab(section.plies.len()),
            fittings: site.reserved.fittings.clone(),
            tees: site.tees,
            is_crossed: site.is_crossed,
            abutting: Vec::new(),
            near: Vec::new(),
            reach: Default::default(),
            steel: Steel::default(),
            findings: Vec::new(),
            coats: Vec::new(),
            grids,
            module,
            corners,
            leaves,
        };
        layout.reach = super::near::reach(&layout);
        let coat = |own: &Facade| Coat::new(own, facade::area(own, section, site.axis.length), layout.lattice(own));
        layout.coats = wall.facades().filter_map(coat).collect();
        Some(layout)
    }

    /// Lines a diaper up with the narrowest whole unit near the middle of its lowest courses.
    fn lattice(&self, facade: &Facade) -> Option<Lattice> {
        let (diaper, rect) = (facade.diaper?, facade.rect(self.axis.length));
        let lowest = Rect { up: Interval::new(rect.up.from, rect.up.from + self.grids[0].gauge.top_of(2)), ..rect };
        let mut best = None;
        for leaf in self.leaves.iter().filter(|leaf| leaf.ply == self.section.facing.0) {
            let work = &leaf.panel.plan.work;
            let period = work.pattern.shortest_repeat();
            let step = if work.bond.stacked { period } else { period / 2 };
            self.visit_leaf(leaf, lowest, Detail::Each, &mut |laid, _| {
                let off_centre = (laid.along.middle() - rect.along.middle()).abs();
                let regular = work.pattern.is_regular(laid.piece.body.0[0].size());
                let rank = (!regular, laid.along.size().rounded_to(Length::INCH), laid.course, off_centre);
                if best.is_none_or(|(other, _)| rank < other) {
                    best = Some((
                        rank,
                        Lattice {
                            along: laid.along.middle(),
                            course: laid.course,
                            step,
                            courses: i64::from(diaper.courses) / 2 * 2,
                        },
                    ));
                }
            });
        }
        best.map(|(_, lattice)| lattice)
    }

    /// Whether the two have the same units and layers, among the same walls.
    pub fn is_laid_like(&self, other: &Self) -> bool {
        (&self.wall, &self.section, &self.leaves, &self.sheets, &self.body)
            == (&other.wall, &other.section, &other.leaves, &other.sheets, &other.body)
            && (self.corners, self.tees, &self.abutting, &self.near)
                == (other.corners, other.tees, &other.abutting, &other.near)
            && (&self.fittings.loose, &self.fittings.lifted, &self.fittings.heads)
                == (&other.fittings.loose, &other.fittings.lifted, &other.fittings.heads)
    }

    pub fn region(&self, key: &RegionKey) -> Option<&Region> {
        self.regions.iter().find(|region| region.key == *key)
    }

    /// `None` for plain masonry.
    pub fn kind_of_feature(&self, key: &RegionKey) -> Option<&'static str> {
        Some(match key {
            RegionKey::Feature(name) => self.wall.feature(name)?.kind(),
            RegionKey::Corner(_) => "corner",
            RegionKey::Lintel(_) => "head",
            RegionKey::Sill(_) => "sill",
            RegionKey::Jambs(_) => "jambs",
            RegionKey::Frame(_) => "frame",
            _ => return None,
        })
    }

    pub fn region_at(&self, along: Length, up: Length) -> Option<&Region> {
        self.regions.iter().find(|region| region.area.iter().any(|rect| rect.contains(along, up)))
    }

    /// A region and all that are nested in it.
    pub fn family<'a>(&'a self, key: &'a RegionKey) -> impl Iterator<Item = &'a Region> {
        let lineage = |region: &'a Region| {
            std::iter::successors(Some(region), |region| region.parent.map(|parent| &self.regions[parent]))
        };
        self.regions.iter().filter(move |region| lineage(region).any(|region| region.key == *key))
    }

    /// What a region covers of the wall's face, with all that is nested in it.
    pub fn cover(&self, region: &Region) -> Vec<Rect> {
        let nested = || self.family(&region.key).flat_map(|region| region.area.iter().copied()).collect();
        if region.claimed.is_empty() { nested() } else { region.claimed.clone() }
    }

    /// The same, without bound past the wall's edges.
    pub fn whole_region(&self, region: &Region) -> Vec<Rect> {
        if region.parent.is_none() {
            vec![Rect::ALL]
        } else {
            self.cover(region)
                .into_iter()
                .map(|rect| rect.shared(self.module.face).unbounded(self.module.face))
                .collect()
        }
    }

    /// One that it is laid in, by its exact name.
    pub fn unit(&self, name: &str) -> Option<&Arc<Unit>> {
        let works = self
            .leaves
            .iter()
            .map(|leaf| &leaf.panel.plan.work)
            .flat_map(|work| [&work.unit].into_iter().chain(&work.specials));
        works.chain(self.fittings.loose.iter().map(|loose| &loose.piece.unit)).find(|unit| unit.name == name)
    }

    /// Between the faces of an opening's jambs in a ply.
    pub fn clear_span(&self, opening: &Opening, ply: usize) -> Interval {
        super::aperture::Aperture::new(opening, &self.section, ply, Length::ZERO).clear()
    }

    /// The least distance between head joints of neighbouring courses on a leaf's face, and where that is.
    pub fn least_lap(&self, leaf: &LaidLeaf) -> Option<(Length, (Length, Length))> {
        let mut ends = std::collections::BTreeMap::<Length, Vec<Interval>>::new();
        self.visit_leaf(leaf, Rect::ALL, Detail::Each, &mut |laid, _| {
            if laid.is_facing() && laid.piece.is_a_box() {
                ends.entry(laid.place.1).or_default().push(laid.along);
            }
        });
        let joint = leaf.panel.plan.work.joint;
        let joints = |(up, mut units): (Length, Vec<Interval>)| {
            units.sort();
            let beside = units.windows(2).filter(|pair| pair[1].from - pair[0].to <= joint * 2);
            (up, beside.map(|pair| (pair[0].to + pair[1].from) / 2).collect::<Vec<_>>())
        };
        let courses: Vec<_> = ends.into_iter().map(joints).collect();
        let laps = courses.windows(2).flat_map(|pair| {
            pair[1].1.iter().flat_map(move |&at| {
                let next = pair[0].1.partition_point(|&below| below < at);
                pair[0].1[next.saturating_sub(1)..]
                    .iter()
                    .take(2)
                    .map(move |&below| ((at - below).abs(), (at, pair[1].0)))
            })
        });
        laps.min()
    }

    /// Whether the wall is there all along a stretch at some height: under its top, and in no opening.
    pub fn is_solid(&self, along: Interval, up: Length) -> bool {
        let in_opening =
            self.wall.openings().map(Opening::rect).any(|rect| rect.up.contains(up) && rect.along.overlaps(along));
        !in_opening && Length::ZERO < up && up < self.wall.heights_over(along).from
    }

    pub fn grid(&self, layer: usize) -> &SmartGrid {
        self.grids.iter().find(|grid| grid.layer == layer).unwrap_or(&self.module)
    }

    pub fn grid_place(&self, laid: &Laid) -> GridPlace {
        GridPlace { course: laid.course, ..self.grid(laid.layer).place(laid.along.from, Length::ZERO) }
    }

    pub fn along_wall(&self, leaf: &LaidLeaf, along_panel: Length) -> Length {
        rescaled(along_panel - leaf.offset, leaf.length, self.axis.length)
    }

    /// A stretch of a line parallel to the wall's, as the wall's own measures it.
    pub fn along_line(&self, along: Interval, parallel: &Axis) -> Interval {
        let [from, to] = End::BOTH.map(|end| rescaled(along.pick(end), parallel.length, self.axis.length));
        Interval::new(from, to)
    }
}
