//! The document: plain values, edits, history and file.

mod accessory;
mod bar;
mod bond;
mod catalog;
mod context;
mod copy;
mod document;
mod edit;
mod facade;
mod fault;
mod feature;
pub mod file;
mod lod;
mod mortar;
mod opening;
mod practice;
mod ron_text;
mod service;
mod sink;
mod split;
mod storey;
mod structure;
#[cfg(test)]
mod tests;
mod underlay;
pub mod validate;
mod wall;
mod wall_type;
mod zone;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::measure::{Length, System};
pub use crate::mud::Colour;
use crate::mud::Unit;
pub(crate) use crate::words::choice;
pub use crate::words::{Choice, same_name, unknown};
pub use accessory::{Coping, CopingKind, Flashing, MovementJoint, Sleeve, Ties};
pub use bar::BarSize;
pub use bond::{Bond, BondCourse, Face, Faces, PanelPattern, Position, Wild};
pub use catalog::{Catalog, CatalogError};
pub use context::{Beam, Column, Element, Floor, Storey};
pub use copy::reflected;
pub use document::Document;
pub use edit::Edit;
pub use facade::{Diaper, Facade, PaintedUnit, Share, Toothing};
pub use fault::Fault;
pub use feature::Feature;
pub use lod::{Lod, RegionKey};
pub use mortar::{MortarType, Tooling};
pub use opening::{Arch, ArchKind, Frame, LayerSize, Lintel, LintelKind, Opening, RingKind, Sill, SillKind};
pub use practice::{Allowed, Figure, Limit, Practice, Rate, RuleSet, set_entry};
pub use service::Service;
pub use structure::{BondBeam, Foundation, JointReinforcement, Niche, Parapet, Pilaster, ReliefAngle, VerticalBars};
pub use underlay::Underlay;
pub use wall::{End, GridRule, Join, Measured, Wall, WallId};
pub use wall_type::{Layer, Masonry, Sheet, Studs, WallType};
pub use zone::{Extent, View, Zone};

/// The newest scene format that this program reads, and the one that it writes.
pub const FORMAT: u32 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Scene {
    pub format: u32,
    #[serde(default, skip_serializing_if = "is_default")]
    pub name: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub display: Option<System>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub lod: Lod,
    #[serde(default, skip_serializing_if = "is_default")]
    pub bonds: Vec<Bond>,
    /// Copies of those that are not built in, so that it opens whole on any machine.
    #[serde(default, skip_serializing_if = "is_default")]
    pub units: Vec<Arc<Unit>>,
    pub wall_types: Vec<WallType>,
    /// Shared, so that a step of history costs only the walls that it changed.
    pub walls: Vec<Arc<Wall>>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub services: Vec<Service>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub storeys: Vec<Storey>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub context: Vec<Element>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub practice: Practice,
    #[serde(default, skip_serializing_if = "is_default")]
    pub underlay: Option<Underlay>,
}

impl Scene {
    pub fn new(display: System) -> Self {
        Self {
            format: FORMAT,
            name: String::new(),
            display: Some(display),
            lod: Lod::default(),
            bonds: Vec::new(),
            units: Vec::new(),
            wall_types: Vec::new(),
            walls: Vec::new(),
            services: Vec::new(),
            storeys: Vec::new(),
            context: Vec::new(),
            practice: Practice::default(),
            underlay: None,
        }
    }

    /// The chosen units, or else those that the walls were evidently drawn in.
    pub fn system(&self) -> System {
        self.display.unwrap_or_else(|| {
            let mut sizes = self.walls.iter().flat_map(|wall| [wall.height, wall.from.x, wall.to.y]);
            if sizes.all(Length::is_round_in_inches) { System::Imperial } else { System::Metric }
        })
    }

    pub fn wall(&self, id: WallId) -> Option<&Arc<Wall>> {
        self.walls.iter().find(|wall| wall.id == id)
    }

    pub fn wall_type(&self, name: &str) -> Option<&WallType> {
        self.wall_types.iter().find(|wall_type| same_name(&wall_type.name, name))
    }

    pub fn element(&self, name: &str) -> Option<&Element> {
        self.context.iter().find(|element| element.name() == name)
    }

    /// Each name by which a layer or a facade region asks for a unit.
    pub fn unit_names(&self) -> impl Iterator<Item = &str> {
        let facades = self.walls.iter().flat_map(|wall| wall.facades()).filter_map(|facade| facade.unit.as_deref());
        self.wall_types.iter().flat_map(WallType::masonry).map(|layer| layer.unit.as_str()).chain(facades)
    }

    pub fn next_wall_id(&self) -> WallId {
        WallId(self.walls.iter().map(|wall| wall.id.0 + 1).max().unwrap_or(0))
    }
}

/// `stem` with the first number that `taken` allows.
pub fn numbered(stem: &str, taken: impl Fn(&str) -> bool) -> String {
    (1u64..).map(|number| format!("{stem}{number}")).find(|name| !taken(name)).unwrap_or_default()
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

fn one() -> u8 {
    1
}

fn is_one(count: &u8) -> bool {
    *count == 1
}
