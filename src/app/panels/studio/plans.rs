//! The plans of a bond's courses, side by side.

use std::collections::BTreeSet;

use bevy_egui::egui::{self, Sense, Ui, vec2};

use super::super::canvas::Canvas;
use super::super::{capitalized, form, theme};
use crate::app::studio::Studio;
use crate::drawing::{self, Drawing};
use crate::layout::{Colouring, Layout};
use crate::measure::{Length, Rect};

const MOST_PLANS: i64 = 4;

pub fn show(ui: &mut Ui, studio: &Studio) {
    let mut kinds = BTreeSet::new();
    for wall in studio.finished.iter().flat_map(|sample| &sample.walls) {
        wall.pieces(Rect::ALL, |laid| _ = kinds.insert(laid.piece.kind()));
    }
    ui.horizontal_wrapped(|ui| {
        for kind in kinds {
            form::swatch(ui, kind.colour(), 13.0, false);
            ui.label(capitalized(kind.word()));
            ui.add_space(8.0);
        }
    });
    let row = vec2(ui.available_width(), ui.available_height() / studio.finished.len().max(1) as f32 - 4.0);
    for (bond, sample) in studio.study.bonds.iter().zip(&studio.finished) {
        let Some(work) = sample.walls.first().map(|wall| wall.section.facing_work()) else { continue };
        let (rect, count) =
            (ui.allocate_exact_size(row, Sense::hover()).0, (work.pattern.courses() as i64).clamp(2, MOST_PLANS));
        for course in 0..count {
            let size = vec2(rect.width() / count as f32, rect.height());
            let cell = egui::Rect::from_min_size(rect.min + vec2(size.x * course as f32, 0.0), size);
            let plan = course_plan(sample, work.gauge.top_of(course + 1) - Length::inches(1));
            Canvas::still(ui, cell, plan.bounds(), 12.0).drawing(&plan);
            let caption = format!("{}, course {}", bond.label(), course + 1);
            ui.painter_at(cell).text(
                cell.min + vec2(10.0, 6.0),
                egui::Align2::LEFT_TOP,
                caption,
                egui::FontId::proportional(12.0),
                theme::faint(),
            );
        }
    }
}

fn course_plan(sample: &Layout, height: Length) -> Drawing {
    let mut plan = Drawing::default();
    for own in sample.walls.iter().map(|wall| drawing::plan(wall, height, Colouring::Kind)) {
        plan.ground.extend(own.ground);
        plan.units.extend(own.units);
    }
    plan
}
