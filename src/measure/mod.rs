//! Exact lengths, their text, and plane geometry.

mod axis;
mod length;
mod parse;
pub mod polygon;
mod rect;
mod solid;
mod text;

pub use axis::{Axis, Point};
pub use length::Length;
pub use rect::{Interval, Rect};
pub use solid::{Face, Plane, Solid};
pub use text::System;
