//! A plan of each storey, with every wall's number.

use glam::DVec2;

use super::font::width_of;
use super::pale;
use super::sheet::{Anchor, Paper, Pen, Sheet, scale_for};
use crate::analysis::Job;
use crate::drawing;
use crate::layout::Colouring;
use crate::measure::{Length, polygon};
use crate::scene::Colour;

pub fn sheets(job: &Job, paper: Paper) -> Vec<Sheet> {
    let ((low, high), mut sheets) = (paper.room(), Vec::new());
    for (name, shares) in job.by_storey() {
        let footprints: Vec<_> =
            shares.iter().flat_map(|(wall, _)| drawing::footprint(wall, Colour([0xff; 3]))).collect();
        let points = footprints
            .iter()
            .flat_map(|own| &own.outline)
            .copied()
            .chain(shares.iter().map(|own| own.0.wall.from.mm()));
        let (least, most) = polygon::bounds(&points.collect::<Vec<_>>());
        let (ratio, scale) = scale_for(most - least, high - low - 70.0, job.system);
        let (mut sheet, on_paper) = (Sheet::new(paper, format!("Plan: {name}"), &scale), |at: DVec2| {
            low.midpoint(high) + (at - least.midpoint(most)) / ratio
        });
        // The middle and the half size of whatever a label must keep clear of. A slanting wall's box is mostly empty.
        let boxes = footprints
            .iter()
            .map(|own| polygon::bounds(&own.outline))
            .filter(|own| (own.1 - own.0).min_element() < 800.0);
        let mut labels: Vec<(DVec2, DVec2)> =
            boxes.map(|(low, high)| (on_paper(low.midpoint(high)), (high - low) / ratio / 2.0)).collect();
        for (wall, _) in &shares {
            let cut = Length::millimetres(1230)
                .min(wall.wall.heights_over(wall.module.face.along).from - Length::INCH)
                .max(Length::INCH);
            let figures = match ratio <= 100.0 {
                true => {
                    let own = drawing::plan(wall, cut, Colouring::Material);
                    [drawing::sheets_in_plan(wall, cut), own.units].concat()
                }
                false => drawing::footprint(wall, Colour([0; 3])),
            };
            figures
                .into_iter()
                .for_each(|own| sheet.shape(own.outline.into_iter().map(on_paper), Some(pale(own.fill)), Pen::Units));
        }
        for (wall, _) in &shares {
            let (length, number) = (
                wall.axis.length.mm(),
                job.layout.walls.iter().position(|own| own.wall.id == wall.wall.id).unwrap_or_default() + 1,
            );
            sheet.line(
                wall.axis.stations(0.0, length).map(|along| on_paper(wall.axis.point(along, 0.0))),
                Pen::Dimensions,
            );
            let text = format!("{number}: {}", job.show(wall.axis.length));
            let half = DVec2::new(width_of(&text, 3.2) / 2.0 + 1.2, 2.8);
            // On the outer side, wherever no other label is.
            let mut places = [0.0, 7.0, 14.0].into_iter().flat_map(|further| {
                [0.5, 0.3, 0.7, 0.15, 0.85].map(|share| {
                    let (foot, out) = (
                        on_paper(wall.axis.point(length * share, 0.0)),
                        -wall.axis.direction_at(length * share).perp(),
                    );
                    (foot, foot + out * (half.dot(out.abs()) + 3.0 + further))
                })
            });
            let is_free = |at: &DVec2| {
                labels.iter().all(|(other, size)| (*at - *other).abs().cmpgt(half + *size).any())
                    && (*at - half).cmpge(low).all()
                    && (*at + half).cmple(high).all()
            };
            if let Some((foot, at)) = places.find(|own| is_free(&own.1)) {
                sheet.line([foot, at], Pen::Dimensions);
                labels.push((at, half));
                sheet.shape(polygon::rectangle(at - half, at + half), Some(Colour([0xff; 3])), Pen::Dimensions);
                sheet.text(at, 3.2, Anchor::Middle, &text);
            }
        }
        sheet.text(low, 3.0, Anchor::Start, "Each label stands on a wall's outer side, and gives its number in the wall schedule and its length. North is up.");
        sheets.push(sheet);
    }
    sheets
}
