//! DXF: plans are read, and sheets are written.

mod gaps;
mod read;
mod walls;
mod write;

pub use read::{Plan, Stroke};
pub use walls::{DrawingUnit, Lines, Tracing};
pub use write::write;
