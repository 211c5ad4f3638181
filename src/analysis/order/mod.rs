//! A take-off to order from: with offcuts reused, waste, pallets, bags, labour and cost.

mod cuts;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use super::job::bar_kg;
use super::supplies::Measure;
use super::table::{Cell, Table};
use super::takeoff::{Count, face_area_m2, net_area_m2};
use super::{Job, Tally};
use crate::layout::WallLayout;
use crate::measure::{Dimension, Rect};
use crate::mud::Unit;
use crate::scene::{Colour, Rate, same_name};
use crate::words::capitalized;
pub use cuts::{Cut, CutList};

/// So much of one wall.
pub type Share = (Arc<WallLayout>, Vec<Rect>);

/// One thing to buy or to pay for.
#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    pub kind: String,
    pub item: String,
    pub quantity: f64,
    /// What that counts, like `bag` or `ft`.
    pub per: &'static str,
    pub note: String,
    /// The words by which the scene knows its price.
    pub priced_as: String,
    pub price: Option<f64>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct UnitLine {
    pub unit: Arc<Unit>,
    pub colour: Option<Colour>,
    pub count: Count,
    /// With offcuts reused.
    pub needed: i64,
    pub with_waste: i64,
    /// None where so few are wanted that they come loose.
    pub pallets: i64,
    pub ordered: i64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Order {
    pub title: String,
    pub units: Vec<UnitLine>,
    pub lines: Vec<Line>,
    pub cuts: CutList,
    /// The number of each of those.
    pub marks: Vec<usize>,
    pub gross_area_m2: f64,
    pub net_area_m2: f64,
    pub currency: String,
}

/// Without the error of floats making one more of it.
fn whole(quantity: f64) -> f64 {
    (quantity - 1e-6).ceil() + 0.0
}

impl Order {
    pub fn of_scene(job: &Job) -> Self {
        Self::of(
            job,
            "Whole scene",
            &job.layout.walls.iter().map(|wall| (wall.clone(), vec![Rect::ALL])).collect::<Vec<_>>(),
        )
    }

    /// Without a portion, of the whole scene.
    pub fn of_portion(job: &Job, portion: Option<&super::Portion>) -> Self {
        portion.map_or_else(|| Self::of_scene(job), |(name, shares)| Self::of(job, name, shares))
    }

    pub fn of(job: &Job, title: &str, shares: &[Share]) -> Self {
        let (mut tally, mut cuts) = (Tally::default(), CutList::default());
        for (wall, area) in shares {
            tally.add(&Tally::of(wall, area));
            cuts.add(wall, area);
        }
        let area = |of: fn(&WallLayout, Rect) -> f64| {
            shares.iter().flat_map(|(wall, area)| area.iter().map(move |&rect| of(wall, rect))).sum()
        };
        let units: Vec<UnitLine> =
            tally.stocked().map(|(unit, colour, count)| UnitLine::new(job, unit, colour, count, &cuts)).collect();
        let stated = units.iter().find_map(|own| own.unit.record.price()).map_or("", |(_, currency)| currency);
        let currency =
            Some(job.scene.practice.currency.as_str()).filter(|own| !own.is_empty()).unwrap_or(stated).to_owned();
        let mut order = Self {
            title: title.into(),
            units,
            lines: Vec::new(),
            marks: cuts.0.keys().map(|cut| job.mark(cut)).collect(),
            cuts,
            gross_area_m2: area(face_area_m2),
            net_area_m2: area(net_area_m2),
            currency,
        };
        order.lines = order.units.iter().map(|own| own.line(&order.currency)).chain(others(job, &tally)).collect();
        for line in &mut order.lines {
            let own = job.scene.practice.prices.iter().find(|(item, _)| same_name(item, &line.priced_as));
            line.price = own.map(|own| own.1).or(line.price);
        }
        order
    }

    /// Of what has a price, and how many lines have none.
    pub fn cost(&self) -> (f64, usize) {
        (
            self.lines.iter().filter_map(Line::cost).sum::<f64>() + 0.0,
            self.lines.iter().filter(|line| line.price.is_none()).count(),
        )
    }

    /// The order itself, its units, the cut list and the totals, each with its key in JSON.
    pub fn tables(&self) -> [(&'static str, Table); 4] {
        let colour =
            |own: Option<Colour>| (("colour", "Colour"), own.map_or(Cell::Empty, |own| own.to_string().into()));
        let line = |own: &Line| {
            vec![
                (("kind", "Kind"), capitalized(&own.kind).into()),
                (("item", "Item"), own.item.as_str().into()),
                (("quantity", "Order"), Cell::Number(own.quantity)),
                (("per", "Of"), own.per.into()),
                (("price", "Price"), Cell::Money(own.price)),
                (("cost", "Cost"), Cell::Money(own.cost())),
                (("note", "Note"), own.note.as_str().into()),
                (("priced_as", "Priced as"), own.priced_as.as_str().into()),
            ]
        };
        let unit = |own: &UnitLine| {
            let counts = [
                ("whole", "Whole", own.count.whole),
                ("cut", "Cut", own.count.cut),
                ("needed", "Offcuts reused", own.needed),
                ("with_waste", "With waste", own.with_waste),
                ("pallets", "Pallets", own.pallets),
                ("ordered", "Order", own.ordered),
            ];
            let first = [
                (("unit", "Unit"), own.unit.name.as_str().into()),
                (("title", "Called"), own.unit.title.as_str().into()),
                colour(own.colour),
            ];
            first.into_iter().chain(counts.map(|(key, title, count)| ((key, title), Cell::Count(count)))).collect()
        };
        let cut = |(mark, (own, &count)): (usize, (&Cut, &i64))| {
            let sizes = [("length_mm", "Length"), ("width_mm", "Width"), ("height_mm", "Height")]
                .into_iter()
                .zip(own.size.map(Cell::Length));
            let first = [
                (("mark", "Mark"), format!("C{mark}").into()),
                (("unit", "Unit"), own.unit.as_str().into()),
                colour(own.colour),
            ];
            let last = [
                (("cut", "Cut"), if own.is_shaped { "shaped, within" } else { "square" }.into()),
                (("count", "Pieces"), Cell::Count(count)),
            ];
            first.into_iter().chain(sizes).chain(last).collect()
        };
        let (cost, missing) = self.cost();
        let totals = vec![
            (("gross_area_m2", "Gross area"), Cell::Measure(self.gross_area_m2, &Dimension::FACE)),
            (("net_area_m2", "Net area"), Cell::Measure(self.net_area_m2, &Dimension::FACE)),
            (("cost", "Cost"), Cell::Money((missing == 0).then_some(cost))),
            (("priced_cost", "Of what has a price"), Cell::Money((missing < self.lines.len()).then_some(cost))),
            (("missing_prices", "Prices missing"), Cell::Count(missing as i64)),
            (("currency", "Currency"), self.currency.as_str().into()),
            (("of", "Of"), self.title.as_str().into()),
        ];
        [
            ("lines", Table::of("Order", self.lines.iter().map(line))),
            ("units", Table::of("Units", self.units.iter().map(unit))),
            ("cuts", Table::of("Cut list", self.marks.iter().copied().zip(&self.cuts.0).map(cut))),
            ("totals", Table::of("Totals", [totals])),
        ]
    }
}

impl Line {
    pub fn cost(&self) -> Option<f64> {
        self.price.map(|price| price * self.quantity)
    }

    fn new(kind: &str, item: &str, (quantity, per): (f64, &'static str), note: String) -> Self {
        let priced_as = [kind, item, &format!("per {per}")]
            .into_iter()
            .filter(|own| !own.is_empty())
            .collect::<Vec<_>>()
            .join(", ");
        Self { kind: kind.into(), item: item.into(), quantity, per, note, priced_as, price: None }
    }
}

impl UnitLine {
    fn new(job: &Job, unit: &Arc<Unit>, colour: Option<Colour>, count: Count, cuts: &CutList) -> Self {
        let needed = count.whole + cuts.units_needed(unit, colour, job.rate(Rate::Kerf).length());
        let (with_waste, a_pallet) =
            (whole(needed as f64 * (1.0 + job.rate(Rate::UnitWaste).number() / 100.0)) as i64, job.per_pallet(unit));
        let is_loose = (with_waste as f64) < a_pallet as f64 * job.rate(Rate::LooseUnder).number() / 100.0;
        let pallets = if is_loose { 0 } else { (with_waste + a_pallet - 1) / a_pallet };
        Self {
            unit: unit.clone(),
            colour,
            count,
            needed,
            with_waste,
            pallets,
            ordered: with_waste.max(pallets * a_pallet),
        }
    }

    /// The database's price is that of the unit in its own colour.
    fn line(&self, currency: &str) -> Line {
        let item = self.colour.map_or(self.unit.name.clone(), |colour| format!("{}, {colour}", self.unit.name));
        let packed =
            if self.pallets == 0 { "loose".into() } else { crate::words::counted(self.pallets as usize, "pallet") };
        let note = if self.unit.title == self.unit.name { packed } else { format!("{}; {packed}", self.unit.title) };
        let price = self
            .unit
            .record
            .price()
            .filter(|(_, own)| self.colour.is_none() && (own.is_empty() || same_name(own, currency)));
        Line {
            priced_as: item.clone(),
            price: price.map(|own| own.0),
            ..Line::new("unit", &item, (self.ordered as f64, "unit"), note)
        }
    }
}

fn others(job: &Job, tally: &Tally) -> Vec<Line> {
    let (system, mut lines) = (job.system, Vec::new());
    let with = |waste: Rate, net: f64| net * (1.0 + job.rate(waste).number() / 100.0);
    let mut bagged = |kind, item: &str, net_m3: f64, waste, bag: Rate| {
        let note =
            format!("{} net; {} with waste", system.show_volume(net_m3), system.show_volume(with(waste, net_m3)));
        let bags = whole(with(waste, net_m3) * 1e3 / job.rate(bag).number());
        lines.extend((bags > 0.0).then(|| Line::new(kind, item, (bags, "bag"), note)));
    };
    tally
        .mortar_rows()
        .iter()
        .for_each(|own| bagged("mortar", &own.name(), own.volume_m3, Rate::MortarWaste, Rate::MortarBag));
    bagged("grout", "", tally.grout_m3, Rate::GroutWaste, Rate::GroutBag);
    for (&size, &length) in &tally.bars {
        let stock = job.rate(Rate::BarStock).length();
        let note = format!(
            "{} with laps, weighing {}",
            system.show_run(length.metres()),
            Dimension::MASS.show(bar_kg(size, length), system)
        );
        let item = format!("{size}, {} long", system.show(stock));
        lines.push(Line::new("bar", &item, (whole(with(Rate::OtherWaste, length.ratio(stock))), "bar"), note));
    }
    for row in tally.supplies.rows() {
        let dimension = match row.quantity {
            Measure::Each => None,
            Measure::Metres => Some(&Dimension::RUN),
            Measure::SquareMetres => Some(&Dimension::FACE),
            Measure::CubicMetres => Some(&Dimension::BULK),
        };
        // Lintels and frames are made to number, but ties and weeps get lost.
        let is_made = dimension.is_none() && !["tie", "weep"].contains(&row.kind);
        let amount = dimension.map_or(row.value, |own| own.in_usual(row.value, system));
        let steps = if row.quantity == Measure::CubicMetres { 10.0 } else { 1.0 };
        let quantity = whole(if is_made { amount } else { with(Rate::OtherWaste, amount) } * steps) / steps;
        let note = if is_made { String::new() } else { format!("{} net", row.amount(system)) };
        lines.push(Line::new(
            row.kind,
            &row.item,
            (quantity, dimension.map_or("piece", |own| own.usual(system))),
            note,
        ));
    }
    let days = job.mason_days(tally);
    let note =
        format!("{:.1} days for a crew of {}", days / job.rate(Rate::Crew).number(), job.rate(Rate::Crew).number());
    lines.extend((days > 0.0).then(|| Line::new("labour", "", (whole(days * 10.0) / 10.0, "mason-day"), note)));
    lines
}
