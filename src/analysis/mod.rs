//! Questions put to a layout. No answer depends on a LOD.

mod guid;
mod pick;
mod takeoff;

pub use pick::{Hit, Ray, pick};
pub use takeoff::{Takeoff, Tally};
