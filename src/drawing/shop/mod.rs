//! Shop drawings: a set of sheets that a foreman can build from.

mod details;
mod elevation;
pub mod font;
mod plan;
mod schedule;
mod sheet;

use crate::analysis::{Job, Order};
use crate::scene::Colour;
pub use sheet::{Mark, Paper, Pen, Sheet, Text};

/// So that lines and figures can be read over it.
fn pale(Colour(colour): Colour) -> Colour {
    Colour(colour.map(|part| 255 - (255 - part) / 4))
}

/// `reach` is told how far the work has come, and may stop it.
pub fn set(job: &Job, paper: Paper, reach: impl Fn(usize, usize) -> Result<(), String>) -> Result<Vec<Sheet>, String> {
    let (order, mut sheets) = (Order::of_scene(job), plan::sheets(job, paper));
    let (cuts, mut first_sheets) = (order.cuts.0.keys().zip(order.marks.iter().copied()).collect(), Vec::new());
    for (index, wall) in job.layout.walls.iter().enumerate() {
        reach(index, job.layout.walls.len() + 1)?;
        first_sheets.push(sheets.len() + 1);
        wall.grids.iter().for_each(|grid| sheets.extend(elevation::sheets(job, (index + 1, wall), grid, &cuts, paper)));
    }
    sheets.extend(details::corners(job, paper));
    sheets.extend(details::sections(job, paper));
    sheets.extend(schedule::sheets(job, &order, &first_sheets, paper));
    let count = sheets.len();
    sheets.iter_mut().zip(1..).for_each(|(sheet, number)| sheet.frame(&job.scene.name, paper, (number, count)));
    Ok(sheets)
}
