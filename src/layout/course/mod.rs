//! Where the head joints of a course go. Everything here is one-dimensional and nominal: joint centre to joint centre.

mod make_up;
mod pattern;
mod run;
mod search;
mod set_out;
mod wild;

pub use make_up::{Span, SpanEnd, make_up};
pub use pattern::{Anchor, Hand, Pattern, Sizes};
pub use run::{Line, Run};
pub use search::Blemish;
pub use set_out::{Fit, SetOut, Setting};
pub use wild::Scatter;
