//! What a view and the services add to an elevation.

use bevy_egui::egui;
use glam::DVec2;

use super::canvas::Canvas;
use super::elevation::{corners, highlight};
use super::{mm, theme};
use crate::analysis::Decomposition;
use crate::app::selection::Selection;
use crate::app::session::Session;
use crate::layout::WallLayout;
use crate::measure::{Interval, Length, Rect};
use crate::mesh::PIPE;
use crate::scene::Colour;

/// Colours on the wall's face, but not in its openings or over its top.
pub fn patches(canvas: &Canvas, wall: &WallLayout, all: &[(Rect, Colour)]) {
    for &(rect, colour) in all {
        for solid in wall.body.solids(wall, rect, Interval::default().grown(Length::MILLIMETRE)) {
            for face in solid.faces.iter().filter(|face| face.normal.y < -0.9) {
                canvas.fill(
                    face.corners.iter().map(|at| DVec2::new(at.x, at.z - wall.wall.base.mm())),
                    theme::of(colour),
                );
            }
        }
    }
}

/// The names of a view's regions where they fit, and the one that is selected.
pub fn areas(canvas: &Canvas, wall: &WallLayout, all: &Decomposition, session: &Session) {
    for area in all.areas.iter().filter(|area| area.wall == wall.wall.id) {
        let rects = || area.rects.iter().map(|rect| rect.shared(area.bounds)).filter(|rect| !rect.is_empty());
        if session.selection == Selection::of_area(all.view, area) {
            rects().for_each(|rect| highlight(canvas, rect));
        }
        let fits = |rect: &Rect| {
            rect.along.size().mm() * canvas.scale() > 6.5 * area.name.len() as f64 + 4.0
                && rect.up.size().mm() * canvas.scale() > 16.0
        };
        if let Some(rect) =
            rects().filter(fits).max_by(|one, other| one.square_metres().total_cmp(&other.square_metres()))
        {
            canvas.label(mm(rect.along.middle(), rect.up.middle()), egui::Vec2::ZERO, &area.name, theme::ink());
        }
    }
}

/// Pipes and ducts, where they pass through the wall or run in it.
pub fn services(canvas: &Canvas, wall: &WallLayout, session: &Session) {
    for service in &session.scene().services {
        let colour =
            if session.selection == Selection::Service(service.name.clone()) { theme::accent() } else { theme::ink() };
        for rect in crate::analysis::passages(wall, service) {
            canvas.fill(corners(rect), theme::of(PIPE));
            canvas.outline(corners(rect), (1.2, colour));
        }
    }
}
