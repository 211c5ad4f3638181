//! The Masonry Unit Database: SQLite, built in memory from the unit list that is compiled into the program.

mod unit;

use std::sync::Arc;

use rusqlite::{Connection, Row, params};
use serde::Deserialize;

use crate::measure::Length;
pub use unit::{Cores, Gauge, Material, Shape, Unit};

#[derive(Debug, thiserror::Error)]
pub enum MudError {
    #[error("the unit database cannot be used: {0}")]
    Database(#[from] rusqlite::Error),
    #[error("the unit list cannot be read: {0}")]
    List(#[from] csv::Error),
    #[error("the unit list gives {0} a colour that is not like #a3523a")]
    Colour(String),
}

#[derive(Deserialize)]
struct Listed {
    name: String,
    title: String,
    material: String,
    family: String,
    shape: String,
    width: Length,
    height: Length,
    length: Length,
    joint: Length,
    gauge_courses: i64,
    gauge_height: Length,
    cores: i64,
    core_shape: Option<String>,
    shell: Option<Length>,
    web: Option<Length>,
    colour: String,
    web_height: Option<Length>,
}

pub struct Mud(Connection);

impl Mud {
    pub fn embedded() -> Result<Self, MudError> {
        let mud = Self(Connection::open_in_memory()?);
        mud.0.pragma_update(None, "foreign_keys", true)?;
        mud.0.execute_batch(include_str!("schema.sql"))?;
        let list = include_bytes!("../../assets/units.csv").as_slice();
        for listed in csv::ReaderBuilder::new().comment(Some(b'#')).from_reader(list).deserialize() {
            mud.insert(&listed?)?;
        }
        Ok(mud)
    }

    fn insert(&self, unit: &Listed) -> Result<(), MudError> {
        let colour = u32::from_str_radix(unit.colour.trim_start_matches('#'), 16)
            .map_err(|_| MudError::Colour(unit.name.clone()))?;
        self.0.prepare_cached("INSERT INTO unit VALUES (?, ?, ?, ?, ?, ?)")?.execute(params![
            unit.name,
            unit.title,
            unit.material,
            unit.family,
            unit.shape,
            colour
        ])?;
        self.0.prepare_cached("INSERT INTO geometry VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)")?.execute(params![
            unit.name,
            unit.width.ticks(),
            unit.height.ticks(),
            unit.length.ticks(),
            unit.joint.ticks(),
            unit.gauge_courses,
            unit.gauge_height.ticks(),
            unit.cores,
            unit.core_shape,
            unit.shell.map(Length::ticks),
            unit.web.map(Length::ticks),
            unit.web_height.map(Length::ticks),
        ])?;
        Ok(())
    }

    /// Every unit, in the order of the list.
    pub fn units(&self) -> Result<Vec<Arc<Unit>>, MudError> {
        let mut query = self.0.prepare("SELECT * FROM unit JOIN geometry ON unit = name ORDER BY unit.rowid")?;
        Ok(query.query_map([], |row| read_unit(row).map(Arc::new))?.collect::<Result<_, _>>()?)
    }
}

fn read_unit(row: &Row) -> rusqlite::Result<Unit> {
    let length = |column| row.get(column).map(Length::from_ticks);
    let is = |column, word| row.get::<_, String>(column).map(|stored| stored == word);
    let cores = match row.get("cores")? {
        0 => None,
        count => Some(Cores { count, round: is("core_shape", "round")?, shell: length("shell")?, web: length("web")? }),
    };
    let [_, red, green, blue] = row.get::<_, u32>("colour")?.to_be_bytes();
    Ok(Unit {
        name: row.get("name")?,
        title: row.get("title")?,
        material: if is("material", "clay")? { Material::Clay } else { Material::Concrete },
        family: row.get("family")?,
        shape: match row.get::<_, String>("shape")?.as_str() {
            "half" => Shape::Half,
            "bond beam" => Shape::BondBeam,
            "half bond beam" => Shape::HalfBondBeam,
            "lintel" => Shape::Lintel,
            "half lintel" => Shape::HalfLintel,
            "sash" => Shape::Sash,
            "half sash" => Shape::HalfSash,
            _ => Shape::Stretcher,
        },
        web_height: row.get::<_, Option<i64>>("web_height")?.map(Length::from_ticks),
        width: length("width")?,
        height: length("height")?,
        length: length("length")?,
        joint: length("joint")?,
        gauge: Gauge { courses: row.get("gauge_courses")?, height: length("gauge_height")? },
        cores,
        colour: [red, green, blue],
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_block_has_a_half_that_keeps_the_module_and_no_brick_has_one() {
        let units = Mud::embedded().unwrap().units().unwrap();
        for unit in units.iter().filter(|unit| unit.shape == Shape::Stretcher) {
            let half = units.iter().find(|half| half.family == unit.name && half.shape == Shape::Half);
            assert_eq!(half.is_some(), unit.material == Material::Concrete, "{}", unit.name);
            assert!(half.is_none_or(|half| half.length * 2 + half.joint == unit.length), "{}", unit.name);
        }
    }

    #[test]
    fn gauges_do_not_drift() {
        let units = Mud::embedded().unwrap().units().unwrap();
        let gauge = |name: &str| units.iter().find(|unit| unit.name == name).unwrap().gauge;
        assert_eq!(gauge("CL92.57.194").top_of(36), Length::inches(96));
        assert_eq!(gauge("CL110.76.230").top_of(700), Length::millimetres(60_000));
        assert_eq!(gauge("CL110.76.230").courses_in(gauge("CL110.76.230").top_of(3)), 3);
    }
}
