//! IFC: 2X3, 4 and 4X3 are read, and IFC4 is written.

mod arcs;
mod body;
mod context;
mod curve;
mod face;
mod layers;
mod model;
mod parse;
mod read;
mod shape;
pub mod step;
mod strips;
mod surface;
mod write;

pub use read::read;
pub use write::write;

/// The property set in which a wall carries all that its shape cannot say.
const DEFINITION: &str = "Wythe_Definition";
