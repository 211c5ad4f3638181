//! Adds vertical bars and bond beams to a wall, and shows their fields.

use super::super::capitalized;
use super::super::form::Form;
use super::Change;
use crate::app::session::Session;
use crate::layout::WallLayout;
use crate::measure::System;
use crate::scene::{BarSize, BondBeam, Edit, Feature, VerticalBars, numbered, same_name};

/// Offered where the innermost masonry has cells to take bars.
pub fn add(form: &mut Form, wall: &WallLayout, session: &Session, change: &mut Change) {
    let work = wall.section.plies[wall.section.reinforced_ply(None)].work();
    let Some(work) = work.filter(|work| work.unit.face_shell().is_some()) else { return };
    let bar = if session.system() == System::Imperial { BarSize::NUMBER_5 } else { BarSize::TWELVE_MM };
    let name = |stem: &str| numbered(stem, |name| wall.wall.feature(name).is_some());
    let top_course = work.gauge.courses_in(wall.wall.heights_over(wall.module.face.along).from) - 1;
    let offers = [
        (
            "Add bars",
            Feature::VerticalBars(VerticalBars {
                name: name("Bars "),
                bar,
                spacing: work.pattern.stretcher * 2,
                layer: None,
            }),
        ),
        (
            "Add bond beam",
            Feature::BondBeam(BondBeam {
                name: name("Bond beam "),
                course: top_course.max(0) as u32,
                bar,
                bars: 1,
                layer: None,
            }),
        ),
    ];
    form.heading("Reinforcement");
    form.ui.horizontal(|ui| {
        for (step, feature) in offers.into_iter().filter(|(step, _)| ui.button(*step).clicked()) {
            *change =
                Some((step, Edit::PutFeature { wall: wall.wall.id, replacing: None, feature: Box::new(feature) }));
        }
    });
}

pub fn show(form: &mut Form, bar: &mut BarSize, layer: &mut Option<String>, wall: &WallLayout) {
    form.choice("Bar", bar, BarSize::all().map(|size| (size, size.to_string())));
    let names = || wall.grids.iter().map(|grid| grid.layer_name.as_str());
    let known_as = layer.as_ref().and_then(|layer| names().find(|name| same_name(name, layer)));
    form.named(
        "Layer",
        layer,
        known_as,
        Some("The innermost"),
        names().map(|name| (name.to_owned(), capitalized(name))),
    );
    form.note("Bars and grout show from LOD 350. The View menu can hide the masonry round them.");
}
