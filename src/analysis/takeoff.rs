use std::collections::BTreeMap;
use std::sync::Arc;

use rayon::prelude::*;
use serde::Serialize;

use super::supplies::{Supplies, SupplyRow};
use crate::layout::{Amount, Fabric, Laid, Layout, PartKind, WallLayout, drawn_outline};
use crate::measure::{Interval, Length, Rect, polygon};
use crate::mud::Unit;
use crate::scene::{BarSize, Choice, Colour, Layer, MortarType, RegionKey};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Count {
    pub whole: i64,
    pub cut: i64,
}

/// Units, mortar, grout, bars and supplies, summed over any walls or regions.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tally {
    /// By unit, and by colour where that is not the unit's own.
    pub units: BTreeMap<(String, Option<Colour>), Count>,
    /// Those units, by name.
    pub stock: BTreeMap<String, Arc<Unit>>,
    pub mortar_m3: f64,
    pub grout_m3: f64,
    /// With laps.
    pub bars: BTreeMap<BarSize, Length>,
    /// The same mortar by its type and its colour, where those are given.
    pub mortars: BTreeMap<(Option<MortarType>, Option<Colour>), f64>,
    pub supplies: Supplies,
}

impl Tally {
    pub fn of(layout: &WallLayout, area: &[Rect]) -> Self {
        let mut tally = Self::default();
        for &rect in area {
            tally.count_units(layout, rect, |_| true);
            tally.count_parts(layout, rect, |_| true);
            for sheet in layout.sheets.iter().filter(|sheet| sheet.fabric != Fabric::Studs) {
                let volume = sheet.volume_m3(layout, rect);
                let amount = match sheet.fabric {
                    Fabric::Concrete => Amount::CubicMetres(volume),
                    _ => Amount::SquareMetres(volume / sheet.through.size().metres()),
                };
                tally.supplies.add(sheet.fabric.word(), &sheet.item, amount, 1.0);
            }
        }
        tally
    }

    /// With their mortar.
    pub(super) fn count_units(&mut self, layout: &WallLayout, rect: Rect, is_wanted: impl Fn(&Laid) -> bool) {
        let (mut units, mut mortar_m3) = (BTreeMap::<_, Count>::new(), vec![0.0; layout.section.layers.len()]);
        layout.count(rect, |laid, times| {
            if !is_wanted(&laid) {
                return;
            }
            mortar_m3[laid.layer] += laid.piece.mortar_m3() * times as f64;
            if laid.piece.laid {
                let count = units.entry((laid.piece.unit.name.as_str(), laid.colour)).or_default();
                *if laid.piece.cut { &mut count.cut } else { &mut count.whole } += times;
            }
        });
        for ((name, colour), count) in units {
            self.units.entry((name.into(), colour)).or_default().add(count);
            self.stock.extend(layout.unit(name).map(|unit| (name.into(), unit.clone())));
        }
        mortar_m3.into_iter().enumerate().for_each(|(layer, volume)| self.add_mortar(layout, layer, volume));
    }

    fn add_mortar(&mut self, layout: &WallLayout, layer: usize, volume_m3: f64) {
        let own = if let Layer::Masonry(own) = &layout.section.layers[layer] { own } else { &layout.section.facing.1 };
        if volume_m3 > 0.0 {
            self.mortar_m3 += volume_m3;
            *self.mortars.entry((own.mortar, own.mortar_colour)).or_default() += volume_m3;
        }
    }

    /// The bars, grout and parts of some features.
    pub(super) fn count_parts(&mut self, layout: &WallLayout, rect: Rect, is_wanted: impl Fn(&RegionKey) -> bool) {
        for member in layout.steel.within(rect).filter(|member| is_wanted(&member.owner)) {
            self.grout_m3 += member.grout_m3();
            member.bar().into_iter().for_each(|(size, length)| *self.bars.entry(size).or_default() += length);
        }
        for part in layout.fittings.parts.iter().filter(|part| is_wanted(&part.owner)) {
            match (part.kind, part.amount) {
                (PartKind::Bedding, Amount::CubicMetres(volume)) => {
                    self.add_mortar(layout, part.layer, volume * part.share_in(rect))
                }
                (kind, amount) => self.supplies.add(kind.word(), &part.item, amount, part.share_in(rect)),
            }
        }
    }

    /// Slabs, columns and beams.
    pub fn add_context(&mut self, layout: &Layout) {
        for own in &layout.context {
            self.supplies.add(own.element.kind(), own.element.name(), Amount::CubicMetres(own.volume_m3()), 1.0);
        }
    }

    pub fn stocked(&self) -> impl Iterator<Item = (&Arc<Unit>, Option<Colour>, Count)> {
        self.units.iter().filter_map(|((name, colour), count)| Some((self.stock.get(name)?, *colour, *count)))
    }

    pub fn total(&self) -> Count {
        self.units
            .values()
            .fold(Count::default(), |sum, own| Count { whole: sum.whole + own.whole, cut: sum.cut + own.cut })
    }

    pub fn steel_kg(&self) -> f64 {
        self.bars.iter().map(|(&size, &length)| super::job::bar_kg(size, length)).sum::<f64>() + 0.0
    }

    pub fn rebar_rows(&self) -> Vec<RebarRow> {
        self.bars
            .iter()
            .map(|(size, length)| RebarRow { bar: size.to_string(), length_m: rounded(length.metres()) })
            .collect()
    }

    pub fn mortar_rows(&self) -> Vec<MortarRow> {
        let row = |(&(kind, colour), &volume): (&(Option<MortarType>, _), _)| MortarRow {
            kind: kind.map(Choice::word),
            colour,
            volume_m3: rounded(volume),
        };
        self.mortars.iter().map(row).collect()
    }

    /// One for each unit.
    pub fn rows(&self) -> Vec<UnitRow> {
        let mut units: Vec<UnitRow> = Vec::new();
        for ((unit, colour), count) in self.units.clone() {
            let known = units.pop_if(|row| row.unit == unit);
            let mut row = known.unwrap_or(UnitRow { unit, count: Count::default(), colours: Vec::new() });
            row.count.add(count);
            row.colours.extend(colour.map(|colour| ColourRow { colour, count }));
            units.push(row);
        }
        units
    }

    pub fn add(&mut self, other: &Self) {
        self.mortar_m3 += other.mortar_m3;
        self.grout_m3 += other.grout_m3;
        self.stock.extend(other.stock.clone());
        self.supplies.add_all(&other.supplies);
        other.mortars.iter().for_each(|(&key, volume)| *self.mortars.entry(key).or_default() += volume);
        other.bars.iter().for_each(|(&size, &length)| *self.bars.entry(size).or_default() += length);
        for (key, count) in &other.units {
            self.units.entry(key.clone()).or_default().add(*count);
        }
    }
}

impl Count {
    fn add(&mut self, other: Self) {
        self.whole += other.whole;
        self.cut += other.cut;
    }
}

/// Quantities, net of waste.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Takeoff {
    pub units: Vec<UnitRow>,
    pub mortar_m3: f64,
    pub grout_m3: f64,
    pub rebar: Vec<RebarRow>,
    pub walls: Vec<WallRow>,
    pub mortars: Vec<MortarRow>,
    pub supplies: Vec<SupplyRow>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct MortarRow {
    #[serde(rename = "type")]
    pub kind: Option<&'static str>,
    pub colour: Option<Colour>,
    pub volume_m3: f64,
}

impl MortarRow {
    /// Its type and its colour, as far as they are given.
    pub fn name(&self) -> String {
        self.kind.map(String::from).into_iter().chain(self.colour.map(String::from)).collect::<Vec<_>>().join(", ")
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct UnitRow {
    pub unit: String,
    #[serde(flatten)]
    pub count: Count,
    /// Those of its units that are not in its own colour.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub colours: Vec<ColourRow>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct ColourRow {
    pub colour: Colour,
    #[serde(flatten)]
    pub count: Count,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct RebarRow {
    pub bar: String,
    pub length_m: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct WallRow {
    pub name: String,
    pub guid: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source_guid: Option<String>,
    pub gross_area_m2: f64,
    pub net_area_m2: f64,
    pub net_volume_m3: f64,
    pub openings: usize,
}

impl Takeoff {
    pub fn of(layout: &Layout, scene_name: &str) -> Self {
        let mut tally = Tally::default();
        let of_wall = |wall: &Arc<WallLayout>| (Tally::of(wall, &[Rect::ALL]), WallRow::of(wall, scene_name));
        let (tallies, rows): (Vec<_>, Vec<_>) = layout.walls.par_iter().map(of_wall).unzip();
        tallies.iter().for_each(|own| tally.add(own));
        tally.add_context(layout);
        Self::new(&tally, rows)
    }

    /// Of parts of walls. Each wall's row is that of the whole of it.
    pub fn of_shares(shares: &[super::Share], scene_name: &str) -> Self {
        let mut tally = Tally::default();
        shares.iter().for_each(|(wall, area)| tally.add(&Tally::of(wall, area)));
        Self::new(&tally, shares.iter().map(|(wall, _)| WallRow::of(wall, scene_name)).collect())
    }

    fn new(tally: &Tally, walls: Vec<WallRow>) -> Self {
        Self {
            units: tally.rows(),
            mortar_m3: rounded(tally.mortar_m3),
            grout_m3: rounded(tally.grout_m3),
            rebar: tally.rebar_rows(),
            walls,
            mortars: tally.mortar_rows(),
            supplies: tally.supplies.rows(),
        }
    }
}

impl WallRow {
    pub fn of(layout: &WallLayout, scene_name: &str) -> Self {
        let (wall, body) = (&layout.wall, &layout.body);
        let mut solid = vec![Rect::ALL];
        wall.openings().for_each(|opening| opening.rect().cut_from(&mut solid));
        let parts = solid.iter().flat_map(|&rect| body.solids(layout, rect, body.band.through));
        Self {
            name: wall.name.clone(),
            guid: wall.global_id(scene_name),
            source_guid: wall.source_guid.clone(),
            gross_area_m2: rounded(face_area_m2(layout, Rect::ALL)),
            net_area_m2: rounded(net_area_m2(layout, Rect::ALL)),
            net_volume_m3: rounded(
                parts.map(|part| part.volume_mm3()).sum::<f64>() / 1e9
                    + spandrels_m2(layout, Rect::ALL) * body.band.through.size().metres(),
            ),
            openings: wall.openings().count(),
        }
    }
}

/// The same as [`face_area_m2`], less openings.
pub(super) fn net_area_m2(layout: &WallLayout, rect: Rect) -> f64 {
    let mut solid = vec![rect];
    layout.wall.openings().for_each(|opening| opening.rect().cut_from(&mut solid));
    solid.iter().map(|&rect| face_area_m2(layout, rect)).sum::<f64>() + spandrels_m2(layout, rect)
}

/// What arches leave standing in the corners of their openings' rectangles.
fn spandrels_m2(layout: &WallLayout, rect: Rect) -> f64 {
    let spandrels = |opening: &crate::scene::Opening| {
        let own = opening.rect().shared(rect).shared(layout.module.face);
        let open = || polygon::area(&polygon::shared(&drawn_outline(opening), &own.outline())) / 1e6;
        if own.is_empty() { 0.0 } else { (face_area_m2(layout, own) - open()).max(0.0) }
    };
    layout.wall.openings().filter(|opening| opening.arch.is_some()).map(spandrels).sum()
}

/// How much of the wall's face, under its top, lies within `rect`.
pub(super) fn face_area_m2(layout: &WallLayout, rect: Rect) -> f64 {
    let rect = rect.shared(layout.module.face);
    let under = |slope: &[(Length, Length)]| {
        let along = Interval::new(slope[0].0, slope[1].0).shared(rect.along);
        if along.is_empty() || rect.is_empty() {
            return 0.0;
        }
        let height = |at: Length| {
            slope[0].1.metres() + (slope[1].1 - slope[0].1).metres() * (at - slope[0].0).ratio(slope[1].0 - slope[0].0)
        };
        // The mean height of the slope above a level, where that is positive.
        let above = |level: Length| {
            let (one, other) = (height(along.from) - level.metres(), height(along.to) - level.metres());
            if one.min(other) >= 0.0 {
                (one + other) / 2.0
            } else {
                one.max(other).max(0.0).powi(2) / (2.0 * (one - other).abs().max(1e-12))
            }
        };
        (above(rect.up.from) - above(rect.up.to)) * along.size().metres()
    };
    layout.wall.profile().windows(2).map(under).sum()
}

/// Sums in another order differ in their last digits, and that must not show.
pub fn rounded(quantity: f64) -> f64 {
    (quantity * 1e6).round() / 1e6 + 0.0
}
