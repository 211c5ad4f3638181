use std::sync::Arc;

use super::{Bond, Scene, WallType, file, same_name};
use crate::mud::{Mud, MudError, Shape, Unit};

#[derive(Debug, thiserror::Error)]
pub enum CatalogError {
    #[error(transparent)]
    Units(#[from] MudError),
    #[error("the built-in bonds or wall types cannot be read: {0}")]
    Assets(#[from] ron::error::SpannedError),
}

/// What a scene can name without defining it.
#[derive(Debug)]
pub struct Catalog {
    units: Vec<Arc<Unit>>,
    pub bonds: Vec<Bond>,
    pub wall_types: Vec<WallType>,
}

impl Catalog {
    pub fn built_in() -> Result<Arc<Self>, CatalogError> {
        Ok(Arc::new(Self {
            units: Mud::embedded()?.units()?,
            bonds: file::dialect().from_str(include_str!("../../assets/bonds.ron"))?,
            wall_types: file::dialect().from_str(include_str!("../../assets/wall-types.ron"))?,
        }))
    }

    /// The units that a wall can be built of.
    pub fn stretchers(&self) -> impl Iterator<Item = &Arc<Unit>> {
        self.units.iter().filter(|unit| unit.shape == Shape::Stretcher)
    }

    /// By its name, or by what the trade calls it.
    pub fn unit(&self, name: &str) -> Option<&Arc<Unit>> {
        let named = self.units.iter().find(|unit| unit.name.eq_ignore_ascii_case(name.trim()));
        named.or_else(|| self.units.iter().find(|unit| same_name(&unit.title, name)))
    }

    /// Another shape from the family of a stretcher.
    pub fn shape_of(&self, unit: &Unit, shape: Shape) -> Option<&Arc<Unit>> {
        self.units.iter().find(|other| other.family == unit.name && other.shape == shape)
    }

    /// The scene's own bonds come first, so that a later built-in one of the same name cannot change a saved wall.
    pub fn bonds_for<'a>(&'a self, scene: &'a Scene) -> impl Iterator<Item = &'a Bond> {
        scene.bonds.iter().chain(&self.bonds)
    }

    pub fn bond<'a>(&'a self, scene: &'a Scene, name: &str) -> Option<&'a Bond> {
        self.bonds_for(scene).find(|bond| same_name(&bond.name, name))
    }
}
