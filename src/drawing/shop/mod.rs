//! Shop drawings: a set of sheets that a foreman can build from.

mod details;
mod elevation;
pub mod font;
mod plan;
mod schedule;
mod sheet;

use rayon::prelude::*;

use crate::analysis::{Job, Order};
use crate::scene::Colour;
pub use sheet::{Mark, Paper, Pen, Sheet, Text};

/// So that lines and figures can be read over it.
fn pale(Colour(colour): Colour) -> Colour {
    Colour(colour.map(|part| 255 - (255 - part) / 4))
}

type Pending<'a> = Box<dyn FnOnce() -> Sheet + Send + 'a>;

/// So many elevations are drawn, and held, at a time.
const BATCH: usize = 8;

/// Hands each sheet to `take`, with its number from 1 and the number of sheets. That may stop the work.
pub fn set(
    job: &Job,
    paper: Paper,
    mut take: impl FnMut(&Sheet, usize, usize) -> Result<(), String>,
) -> Result<(), String> {
    let order = Order::of_scene(job);
    let (cuts, mut first_sheets) = (order.cuts.0.keys().zip(order.marks.iter().copied()).collect(), Vec::new());
    let drawn = |all: Vec<Sheet>| all.into_iter().map(|own| -> Pending { Box::new(|| own) });
    let mut all: Vec<Pending> = drawn(plan::sheets(job, paper)).collect();
    for (wall, number) in job.layout.walls.iter().zip(1..) {
        first_sheets.push(all.len() + 1);
        all.extend(wall.grids.iter().flat_map(|grid| elevation::sheets(job, (number, wall), grid, &cuts, paper)));
    }
    let last = [
        details::corners(job, paper),
        details::sections(job, paper),
        schedule::sheets(job, &order, &first_sheets, paper),
    ];
    all.extend(last.into_iter().flat_map(drawn));
    let count = all.len();
    for first in (1..=count).step_by(BATCH) {
        let batch: Vec<Sheet> = all.par_drain(..BATCH.min(all.len())).map(|draw| draw()).collect();
        for (mut sheet, number) in batch.into_iter().zip(first..) {
            sheet.frame(&job.scene.name, paper, (number, count));
            take(&sheet, number, count)?;
        }
    }
    Ok(())
}
