//! What walls stand on and stop against.

use glam::DVec2;
use serde::{Deserialize, Serialize};

use super::is_default;
use crate::measure::{Interval, Length, Point, polygon};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Storey {
    pub name: String,
    pub level: Length,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Element {
    Slab(Floor),
    Column(Column),
    Beam(Beam),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Floor {
    pub name: String,
    pub outline: Vec<Point>,
    pub top: Length,
    pub thickness: Length,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Column {
    pub name: String,
    /// Its centre.
    pub at: Point,
    /// From west to east.
    pub width: Length,
    pub depth: Length,
    #[serde(default, skip_serializing_if = "is_default")]
    pub base: Length,
    pub height: Length,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Beam {
    pub name: String,
    /// The ends of its centre line.
    pub from: Point,
    pub to: Point,
    pub width: Length,
    pub depth: Length,
    pub top: Length,
}

impl Element {
    pub fn name(&self) -> &str {
        let (Self::Slab(Floor { name, .. }) | Self::Column(Column { name, .. }) | Self::Beam(Beam { name, .. })) = self;
        name
    }

    pub fn name_mut(&mut self) -> &mut String {
        let (Self::Slab(Floor { name, .. }) | Self::Column(Column { name, .. }) | Self::Beam(Beam { name, .. })) = self;
        name
    }

    pub fn kind(&self) -> &'static str {
        match self {
            Self::Slab(_) => "slab",
            Self::Column(_) => "column",
            Self::Beam(_) => "beam",
        }
    }

    /// Above the ground.
    pub fn up(&self) -> Interval {
        match *self {
            Self::Slab(Floor { top, thickness: depth, .. }) | Self::Beam(Beam { top, depth, .. }) => {
                Interval::new(top - depth, top)
            }
            Self::Column(Column { base, height, .. }) => Interval::new(base, base + height),
        }
    }

    /// The way round it in plan, in millimetres.
    pub fn outline(&self) -> Vec<DVec2> {
        match self {
            Self::Slab(slab) => slab.outline.iter().map(|corner| corner.mm()).collect(),
            Self::Column(column) => {
                let half = DVec2::new(column.width.mm(), column.depth.mm()) / 2.0;
                polygon::rectangle(column.at.mm() - half, column.at.mm() + half)
            }
            Self::Beam(beam) => {
                let (from, to) = (beam.from.mm(), beam.to.mm());
                let side = (to - from).normalize_or_zero().perp() * beam.width.mm() / 2.0;
                vec![from - side, to - side, to + side, from + side]
            }
        }
    }

    /// The points that place it in plan.
    pub fn points_mut(&mut self) -> Vec<&mut Point> {
        match self {
            Self::Slab(slab) => slab.outline.iter_mut().collect(),
            Self::Column(column) => vec![&mut column.at],
            Self::Beam(beam) => vec![&mut beam.from, &mut beam.to],
        }
    }
}
