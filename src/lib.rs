//! Wythe lays every brick and block of a masonry building as a mason would.
//!
//! Open a scene with [`Model::open`], then ask for its pieces and quantities:
//!
//! ```
//! let model = wythe::Model::from_ron(
//!     r#"(format: 1,
//!         wall_types: [(name: "Block", layers: [Masonry(name: "leaf", unit: "CO8.8.16-STR", bond: "running")])],
//!         walls: [(name: "South", wall_type: "Block", from: ("0", "0"), to: ("4ft", "0"), height: "16in")])"#,
//! )?;
//! // Three blocks, then two between a pair of halves.
//! assert_eq!(model.pieces().count(), 7);
//! # Ok::<(), wythe::Error>(())
//! ```

// Much of the engine is there to be drawn and edited. Dead code is caught in the build that has the editor.
#![cfg_attr(not(feature = "app"), allow(unused))]

mod analysis;
#[cfg(feature = "app")]
mod app;
mod cli;
mod drawing;
mod exchange;
mod layout;
mod measure;
mod mesh;
mod model;
mod mud;
mod scene;
mod words;

#[cfg(feature = "app")]
#[doc(hidden)]
pub use app::probe;
pub use cli::run;
pub use model::{Error, Model, Piece, UnitCount, UnitDatabase};
