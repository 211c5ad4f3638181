//! A unit's solid, generated from its parameters. Places are in millimetres along its length, width and height.

use std::f64::consts::{FRAC_PI_2, TAU};

use glam::{DVec2, DVec3};

use super::field::Field;
use super::record::Flaw;
use super::terms::{CoreShape, Kind, Shape};
use super::unit::Unit;
use crate::measure::{Length, Solid, Void, carved, polygon};

/// The groove of a sash block.
pub const SASH: Length = Length::millimetres(19);
const THINNEST: Length = Length::millimetres(3);
/// How far a void reaches out of the face that it opens.
const BEYOND_MM: f64 = 1.0;

/// Rows of like holes through a unit, from bed to bed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cores {
    /// In each row.
    pub count: i64,
    pub rows: i64,
    pub round: bool,
    pub shell: Length,
    pub web: Length,
    pub end_web: Length,
}

impl Cores {
    /// Shells and webs that are not stated are in usual proportion to the width.
    pub(super) fn of(unit: &Unit) -> Result<Option<Self>, Flaw> {
        let record = &unit.record;
        let Some(count) = record.count(Field::Cores).filter(|&count| count > 0) else { return Ok(None) };
        let rows = record.count(Field::CoreRows).unwrap_or(1);
        let round =
            record.word(Field::CoreShape).map_or(unit.kind != Kind::Block, |own: CoreShape| own == CoreShape::Round);
        let usual = if round { unit.width * 3 / 10 / rows } else { (unit.width / 5 / rows).min(Length::INCH * 5 / 4) };
        let shell = record.size(Field::Shell).unwrap_or(usual);
        let web = record.size(Field::Web).unwrap_or((shell * 4 / 5).min(unit.length / (count + 1) / 2));
        let cores = Self { count, rows, round, shell, web, end_web: record.size(Field::EndWeb).unwrap_or(web) };
        let thin = [(Field::Shell, shell), (Field::Web, web), (Field::EndWeb, cores.end_web)];
        if let Some(&(field, _)) = thin.iter().find(|(_, size)| *size < THINNEST) {
            return Err(Flaw::new(field, "it must be at least 3 mm"));
        }
        match cores.size(unit) {
            size if size.y < THINNEST.mm() => Err(Flaw::new(Field::Shell, "it leaves no room for the cores")),
            size if size.x < THINNEST.mm() => {
                Err(Flaw::new(Field::Cores, "with their webs they are longer than the unit"))
            }
            _ => Ok(Some(cores)),
        }
    }

    /// Whether they are those of a hollow block, which take bars and grout, and not mere perforations.
    pub fn are_cells(&self) -> bool {
        !self.round && self.rows == 1
    }

    fn margin(&self, unit: &Unit) -> DVec2 {
        DVec2::new((self.end_web + unit.detail(Field::EndRecess)).mm(), self.shell.mm())
    }

    fn size(&self, unit: &Unit) -> DVec2 {
        let room = unit.size_mm().truncate() - self.margin(unit) * 2.0 + self.web.mm();
        room / DVec2::new(self.count as f64, self.rows as f64) - self.web.mm()
    }
}

impl Unit {
    pub fn size_mm(&self) -> DVec3 {
        DVec3::new(self.length.mm(), self.width.mm(), self.height.mm())
    }

    fn detail(&self, field: Field) -> Length {
        self.record.size(field).unwrap_or_default()
    }

    /// The least and the greatest corner of the rectangle round each core. One at an open end reaches that end.
    pub fn core_bounds(&self) -> Vec<[DVec2; 2]> {
        let Some(cores) = self.cores else { return Vec::new() };
        let (size, open) = (cores.size(self), self.shape.open_ends().map(|open| open && cores.are_cells()));
        let bounds = |(core, row): (i64, i64)| {
            let low = cores.margin(self) + (size + cores.web.mm()) * DVec2::new(core as f64, row as f64);
            let high = low + size;
            [
                if core == 0 && open[0] { low.with_x(0.0) } else { low },
                if core + 1 == cores.count && open[1] { high.with_x(self.length.mm()) } else { high },
            ]
        };
        (0..cores.count).flat_map(|core| (0..cores.rows).map(move |row| (core, row))).map(bounds).collect()
    }

    /// Of the corners that are rounded, and whether the back one is as well as the front.
    pub fn bullnose(&self) -> Option<(Length, bool)> {
        let usual = matches!(self.shape.whole(), Shape::Bullnose | Shape::DoubleBullnose).then_some(Length::INCH);
        let radius = self.record.size(Field::Radius).or(usual.map(|usual| usual.min(self.width / 2)));
        radius.filter(|radius| !radius.is_zero()).map(|radius| (radius, self.shape.whole() == Shape::DoubleBullnose))
    }

    /// The grooves in its front: how many pitches its length is divided into, their width and their depth.
    pub fn grooves(&self) -> Option<(i64, Length, Length)> {
        let count = |field| self.record.count(field).filter(|&count| count > 0);
        let (pitches, usual) = match (count(Field::Ribs), count(Field::Scores)) {
            (Some(ribs), _) => (ribs, ((self.length + self.joint) / ribs / 3).min(Length::INCH * 3 / 4)),
            (None, scores) => (scores? + 1, self.joint),
        };
        let [width, depth] = [Field::GrooveWidth, Field::GrooveDepth].map(|own| self.record.size(own).unwrap_or(usual));
        Some((pitches, width, depth))
    }

    /// Whether more of it shows in a wall than the faces of a box.
    pub fn is_profiled(&self) -> bool {
        *self
            .is_profiled
            .get_or_init(|| self.bullnose().is_some() || self.grooves().is_some() || self.record.has(Field::Mesh))
    }

    /// Whether its sides are those of a box, so that it is open only at its beds.
    pub fn has_flat_sides(&self) -> bool {
        let is_open = self.shape.open_ends()[0] || self.shape.whole() == Shape::Sash || self.web_height.is_some();
        !(is_open || self.is_profiled() || self.legs().is_some()) && self.detail(Field::EndRecess).is_zero()
    }

    /// How far in from its sides its cores or its frog start, if it has either.
    pub fn solid_rim(&self) -> Option<Length> {
        let frog = || (!self.detail(Field::FrogDepth).is_zero()).then(|| self.rim());
        self.cores.map(|cores| cores.shell.min(cores.web).min(cores.end_web)).or_else(frog)
    }

    /// How deep a sash block's groove is.
    pub fn sash_depth(&self) -> Length {
        self.cores.map_or(SASH, |cores| SASH.min(cores.end_web - Length::millimetres(6)).max(Length::MILLIMETRE))
    }

    /// Its plan, with any corners rounded.
    fn outline(&self) -> Vec<DVec2> {
        let (radius, both) = self.bullnose().map_or((0.0, false), |(radius, both)| (radius.mm(), both));
        rounded([DVec2::ZERO, self.size_mm().truncate()], [radius, 0.0, 0.0, if both { radius } else { 0.0 }], 5)
    }

    fn rim(&self) -> Length {
        self.record.size(Field::FrogRim).unwrap_or(self.width.min(self.length) / 4)
    }

    /// The width of each leg of an L-shaped unit: the one along its front, and the one along its left end.
    fn legs(&self) -> Option<DVec2> {
        let front = self.record.size(Field::LegWidth)?;
        Some(DVec2::new(self.record.size(Field::LegLength).unwrap_or(front).mm(), front.mm()))
    }
}

/// Whether the details leave a unit in one piece.
pub(super) fn check(unit: &Unit) -> Result<(), Flaw> {
    let require = |holds: bool, field, cause: &str| if holds { Ok(()) } else { Err(Flaw::new(field, cause)) };
    let least = unit.width.min(unit.length);
    let is_lower = |size: Length| size + THINNEST <= unit.height;
    require(
        unit.web_height.is_none_or(|own| is_lower(own) && own >= THINNEST),
        Field::WebHeight,
        "it must be from 3 mm to less than the height",
    )?;
    require(
        unit.floor().is_none_or(is_lower),
        Field::Shell,
        "a lintel block's floor is as thick, and leaves no channel",
    )?;
    require(is_lower(unit.detail(Field::FrogDepth)), Field::FrogDepth, "it must be less than the height")?;
    require(unit.rim() >= Length::MILLIMETRE && unit.rim() * 2 < least, Field::FrogRim, "it leaves no frog or no rim")?;
    require(
        unit.detail(Field::EndRecess) * 3 < unit.length,
        Field::EndRecess,
        "it must be under a third of the length",
    )?;
    let fits = |(radius, both): (Length, bool)| radius <= if both { least / 2 } else { least };
    require(unit.bullnose().is_none_or(fits), Field::Radius, "it is too large for the unit")?;
    if let Some((pitches, width, depth)) = unit.grooves() {
        let behind = unit.cores.map_or(unit.width, |cores| cores.shell);
        require(depth < behind && !depth.is_zero(), Field::GrooveDepth, "it must be above 0, and less than the shell")?;
        let is_narrow = width + THINNEST <= (unit.length + unit.joint) / pitches;
        require(is_narrow && !width.is_zero(), Field::GrooveWidth, "it must be above 0, and leave ribs between")?;
    }
    let is_an_l = |legs: DVec2| legs.min_element() >= THINNEST.mm() && legs.cmplt(unit.size_mm().truncate()).all();
    require(unit.legs().is_none_or(is_an_l), Field::LegWidth, "each leg must be narrower than the unit")?;
    let bounds = [
        (Field::NetArea, unit.size_mm().truncate().element_product() / 1e2),
        (Field::NetVolume, unit.size_mm().element_product() / 1e3),
    ];
    bounds.into_iter().try_for_each(|(field, gross)| {
        require(unit.record.quantity(field).is_none_or(|net| net <= gross * 1.05), field, "it is more than the gross")
    })
}

pub(super) fn parts(unit: &Unit) -> Vec<Solid> {
    let size = unit.size_mm();
    let (length, width, height) = size.into();
    let mut voids = Vec::new();
    let mut hollow =
        |low: DVec2, high: DVec2, from: f64| voids.push(Void { plan: polygon::rectangle(low, high), from });
    let across = |rim: f64, from: f64, to: f64| (DVec2::new(from, rim), DVec2::new(to, width - rim));
    let shell = unit.cores.map_or(width / 4.0, |cores| cores.shell.mm());
    if let Some(floor) = unit.floor().or(unit.web_height) {
        let (low, high) = across(shell, -BEYOND_MM, length + BEYOND_MM);
        hollow(low, high, floor.mm());
    }
    let recess = unit.detail(Field::EndRecess).mm();
    let is_plain = |end: usize| {
        let is_special = matches!(unit.shape.whole(), Shape::Corner | Shape::Sash) || unit.bullnose().is_some();
        recess == 0.0 || (end == 0 && is_special)
    };
    for (end, (from, to)) in [(-BEYOND_MM, recess), (length - recess, length + BEYOND_MM)].into_iter().enumerate() {
        if !is_plain(end) {
            let (low, high) = across(shell, from, to);
            hollow(low, high, 0.0);
        }
    }
    if unit.shape.whole() == Shape::Sash {
        let (low, high) = across(((width - SASH.mm()) / 2.0).max(width / 4.0), -BEYOND_MM, unit.sash_depth().mm());
        hollow(low, high, 0.0);
    }
    if !unit.detail(Field::FrogDepth).is_zero() {
        let rim = DVec2::splat(unit.rim().mm());
        hollow(rim, size.truncate() - rim, height - unit.detail(Field::FrogDepth).mm());
    }
    if let Some((pitches, groove, depth)) = unit.grooves() {
        // The head joint is the middle of a groove, so that the ribs run on evenly from unit to unit.
        let pitch = (unit.length + unit.joint).mm() / pitches as f64;
        for middle in (0..=pitches).map(|index| pitch * index as f64 - unit.joint.mm() / 2.0) {
            let half = groove.mm() / 2.0;
            hollow(DVec2::new(middle - half, -BEYOND_MM), DVec2::new(middle + half, depth.mm()), 0.0);
        }
    }
    if let Some(legs) = unit.legs() {
        hollow(legs, size.truncate() + BEYOND_MM, 0.0);
    }
    voids.extend(core_plans(unit).into_iter().map(|plan| Void { plan, from: 0.0 }));
    carved(&unit.outline(), height, &voids)
}

fn core_plans(unit: &Unit) -> Vec<Vec<DVec2>> {
    let Some(cores) = unit.cores.filter(|_| unit.floor().is_none()) else { return Vec::new() };
    let plan = |[low, mut high]: [DVec2; 2]| {
        // A core that an L-shaped unit's notch reaches into keeps to the front leg.
        if let Some(legs) = unit.legs().filter(|legs| high.x > legs.x) {
            high.y = high.y.min(legs.y - cores.shell.mm());
        }
        let half = ((high - low) / 2.0).min_element();
        let corner = |corner: u8| low.midpoint(high) + DVec2::from_angle(f64::from(corner) * TAU / 12.0) * half;
        let radius = unit.detail(Field::CoreRadius).mm().min(half);
        let [left, right] = [low.x > 0.0, high.x < unit.length.mm()].map(|closed| if closed { radius } else { 0.0 });
        let plan = if cores.round {
            (0..12).map(corner).collect()
        } else {
            rounded([low, high], [left, right, right, left], 3)
        };
        (half > 0.0).then_some(plan)
    };
    unit.core_bounds().into_iter().filter_map(plan).collect()
}

/// A rectangle whose corners, counter-clockwise from the least, are each rounded in so many facets.
fn rounded([low, high]: [DVec2; 2], radii: [f64; 4], facets: u8) -> Vec<DVec2> {
    let arc = |(index, (corner, radius)): (usize, (DVec2, f64))| {
        let centre = corner + (low.midpoint(high) - corner).signum() * radius;
        let angle = move |facet: u8| (index as f64 + 2.0 + f64::from(facet) / f64::from(facets)) * FRAC_PI_2;
        (0..=facets).map(move |facet| centre + DVec2::from_angle(angle(facet)) * radius)
    };
    polygon::tidied(polygon::rectangle(low, high).into_iter().zip(radii).enumerate().flat_map(arc).collect())
}
