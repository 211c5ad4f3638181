//! A scene with its layout and the figures that questions about it need.

use std::sync::{Arc, OnceLock};

use super::Tally;
use super::order::{Cut, CutList};
use crate::layout::{Layout, WallLayout};
use crate::measure::{Length, Rect, System};
use crate::mud::{Field, Shape, Unit};
use crate::scene::{BarSize, Catalog, Figure, Limit, Rate, RuleSet, Scene, WallId};

const STEEL_KG_M3: f64 = 7850.0;

#[derive(Clone)]
pub struct Job {
    pub scene: Arc<Scene>,
    pub layout: Arc<Layout>,
    pub catalog: Arc<Catalog>,
    pub system: System,
    /// Every cut in the scene, in order.
    cuts: Arc<OnceLock<Vec<Cut>>>,
}

impl Job {
    pub fn new(scene: Arc<Scene>, layout: Arc<Layout>, catalog: Arc<Catalog>) -> Self {
        Self { system: scene.system(), scene, layout, catalog, cuts: Arc::default() }
    }

    fn cuts(&self) -> &[Cut] {
        self.cuts.get_or_init(|| {
            let mut all = CutList::default();
            self.layout.walls.iter().for_each(|wall| all.add(wall, &[Rect::ALL]));
            all.0.into_keys().collect()
        })
    }

    /// A cut's number. It is the same in every order and drawing, whatever part of the scene that is of.
    pub fn mark(&self, cut: &Cut) -> usize {
        self.cuts().partition_point(|other| other < cut) + 1
    }

    /// With only some of its walls, laid as they are among the rest.
    pub fn of_walls(&self, walls: &[WallId]) -> Self {
        let mut layout = Layout { context: Vec::new(), ..Layout::clone(&self.layout) };
        layout.walls.retain(|own| walls.contains(&own.wall.id));
        Self { layout: layout.into(), cuts: Arc::new(self.cuts().to_vec().into()), ..self.clone() }
    }

    pub fn show(&self, length: Length) -> String {
        self.system.show(length)
    }

    pub fn rule_set(&self, wall: &WallLayout) -> RuleSet {
        let unit = &wall.section.facing_work().unit;
        self.scene.practice.rules.unwrap_or_else(|| match unit.record.text(Field::Country).unwrap_or_default() {
            country if country.starts_with("Germany") || country.starts_with("Netherlands") => RuleSet::Germany,
            country if country.starts_with("Canada") || unit.joint.is_round_in_inches() => RuleSet::NorthAmerica,
            _ => RuleSet::UnitedKingdom,
        })
    }

    /// With its source, unless the wall's rule set does not have it.
    pub fn limit(&self, wall: &WallLayout, limit: Limit) -> Option<(Figure, &str)> {
        let own = self.scene.practice.limits.iter().find(|own| own.0 == limit);
        own.map(|own| (own.1, "your own limit")).or_else(|| self.catalog.limit(self.rule_set(wall), limit))
    }

    pub fn rate(&self, rate: Rate) -> Figure {
        let own = self.scene.practice.rates.iter().find(|own| own.0 == rate);
        own.map_or_else(|| self.catalog.rate(rate, self.system), |own| own.1)
    }

    pub fn per_pallet(&self, unit: &Unit) -> i64 {
        let usual = self.rate(if unit.is_brick() { Rate::BricksAPallet } else { Rate::BlocksAPallet }).number();
        unit.record.count(Field::PerPallet).unwrap_or(usual as i64 * if unit.shape.is_half() { 2 } else { 1 })
    }

    /// For laying, cutting, grouting and placing bars. It adds up over regions.
    pub fn mason_days(&self, tally: &Tally) -> f64 {
        let rate = |rate| self.rate(rate).number();
        let laying = tally.stocked().map(|(unit, _, count)| {
            let slower =
                if unit.shape.whole() == Shape::Stretcher { 1.0 } else { 1.0 + rate(Rate::SpecialShare) / 100.0 };
            let a_day = rate(if unit.is_brick() { Rate::BricksADay } else { Rate::BlocksADay });
            (count.whole + count.cut) as f64 * slower / a_day + count.cut as f64 / rate(Rate::CutsADay)
        });
        laying.sum::<f64>() + tally.grout_m3 / rate(Rate::GroutADay) + tally.steel_kg() / rate(Rate::SteelADay)
    }
}

pub fn bar_kg(size: BarSize, length: Length) -> f64 {
    size.diameter().metres().powi(2) * std::f64::consts::FRAC_PI_4 * length.metres() * STEEL_KG_M3
}
