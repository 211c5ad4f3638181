//! Everything on an order that is neither a unit, a bar, mortar nor grout.

use std::collections::BTreeMap;

use serde::Serialize;

use super::takeoff::rounded;
use crate::layout::Amount;
use crate::measure::System;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(into = "&'static str")]
pub enum Measure {
    Each,
    Metres,
    SquareMetres,
    CubicMetres,
}

impl From<Measure> for &'static str {
    fn from(measure: Measure) -> Self {
        match measure {
            Measure::Each => "count",
            Measure::Metres => "length_m",
            Measure::SquareMetres => "area_m2",
            Measure::CubicMetres => "volume_m3",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct SupplyRow {
    pub kind: &'static str,
    pub item: String,
    pub quantity: Measure,
    pub value: f64,
}

impl SupplyRow {
    pub fn amount(&self, system: System) -> String {
        match self.quantity {
            Measure::Each => self.value.to_string(),
            Measure::Metres => system.show_run(self.value),
            Measure::SquareMetres => system.show_area(self.value),
            Measure::CubicMetres => system.show_volume(self.value),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Supplies(BTreeMap<(&'static str, String, Measure), f64>);

impl Supplies {
    /// So great a `share` of an amount.
    pub fn add(&mut self, kind: &'static str, item: &str, amount: Amount, share: f64) {
        let (measure, value) = match amount {
            Amount::Count(count) => (Measure::Each, count as f64),
            Amount::Metres(value) => (Measure::Metres, value),
            Amount::SquareMetres(value) => (Measure::SquareMetres, value),
            Amount::CubicMetres(value) => (Measure::CubicMetres, value),
        };
        if value * share > 0.0 {
            *self.0.entry((kind, item.into(), measure)).or_default() += value * share;
        }
    }

    pub fn add_all(&mut self, other: &Self) {
        other.0.iter().for_each(|(key, value)| *self.0.entry(key.clone()).or_default() += value);
    }

    pub fn rows(&self) -> Vec<SupplyRow> {
        let row = |(&(kind, ref item, quantity), &value)| SupplyRow {
            kind,
            item: String::clone(item),
            quantity,
            value: rounded(value),
        };
        self.0.iter().map(row).collect()
    }
}
