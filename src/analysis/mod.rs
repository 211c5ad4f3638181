//! Questions put to a layout. No answer depends on a LOD.

mod bond;
mod guid;
mod pick;
mod takeoff;

pub use bond::{BondSample, facing_units_per_m2};
pub use pick::{Ray, pick};
pub use takeoff::{Takeoff, Tally, WallRow};
