use std::collections::BTreeMap;

use serde::Serialize;

use super::guid;
use crate::layout::{Layout, WallLayout};
use crate::measure::{Interval, Length, Rect};
use crate::scene::{BarSize, Colour};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Count {
    pub whole: i64,
    pub cut: i64,
}

/// Units, mortar, grout and bars, summed over any walls or regions.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tally {
    /// By unit, and by colour where that is not the unit's own.
    pub units: BTreeMap<(String, Option<Colour>), Count>,
    pub mortar_m3: f64,
    pub grout_m3: f64,
    /// With laps.
    pub bars: BTreeMap<BarSize, Length>,
}

impl Tally {
    pub fn of(layout: &WallLayout, area: &[Rect]) -> Self {
        let (mut units, mut mortar_m3) = (BTreeMap::<_, Count>::new(), 0.0);
        for &rect in area {
            layout.count(rect, |laid, times| {
                mortar_m3 += laid.piece.mortar_m3() * times as f64;
                if laid.piece.laid {
                    let count = units.entry((laid.piece.unit.name.as_str(), laid.colour)).or_default();
                    *if laid.piece.cut { &mut count.cut } else { &mut count.whole } += times;
                }
            });
        }
        let units = units.into_iter().map(|((unit, colour), count)| ((unit.to_owned(), colour), count)).collect();
        let mut tally = Self { units, mortar_m3, ..Self::default() };
        for member in area.iter().flat_map(|&rect| layout.steel.within(rect)) {
            tally.grout_m3 += member.grout_m3();
            member.bar().into_iter().for_each(|(size, length)| *tally.bars.entry(size).or_default() += length);
        }
        tally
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
    pub gross_area_m2: f64,
    pub net_area_m2: f64,
    pub net_volume_m3: f64,
    pub openings: usize,
}

impl Takeoff {
    pub fn of(layout: &Layout, scene_name: &str) -> Self {
        let mut tally = Tally::default();
        layout.walls.iter().for_each(|wall| tally.add(&Tally::of(wall, &[Rect::ALL])));
        let rebar = tally
            .bars
            .iter()
            .map(|(size, length)| RebarRow { bar: size.to_string(), length_m: rounded(length.metres()) })
            .collect();
        let walls = layout.walls.iter().map(|wall| WallRow::of(wall, scene_name)).collect();
        Self {
            units: tally.rows(),
            mortar_m3: rounded(tally.mortar_m3),
            grout_m3: rounded(tally.grout_m3),
            rebar,
            walls,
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
            guid: guid::of_wall(scene_name, wall),
            gross_area_m2: rounded(face_area_m2(layout, Rect::ALL)),
            net_area_m2: rounded(solid.iter().map(|&rect| face_area_m2(layout, rect)).sum()),
            net_volume_m3: rounded(parts.map(|part| part.volume_mm3()).sum::<f64>() / 1e9),
            openings: wall.openings().count(),
        }
    }
}

/// How much of the wall's face, under its top, lies within `rect`.
fn face_area_m2(layout: &WallLayout, rect: Rect) -> f64 {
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
fn rounded(quantity: f64) -> f64 {
    (quantity * 1e6).round() / 1e6 + 0.0
}
