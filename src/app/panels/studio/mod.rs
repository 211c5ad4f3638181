//! The bond studio: a gallery, the chosen bonds in 3D and in plan, and a desk to write a new one at.

mod draft;
mod plans;

use bevy_egui::egui::{self, CentralPanel, Frame, Panel, RichText, ScrollArea, Sense, Slider, Ui, vec2};
use glam::DVec2;

use super::canvas::Canvas;
use super::form::Form;
use super::{theme, view};
use crate::analysis::facing_units_per_m2;
use crate::app::editor::Editor;
use crate::app::session::{Notice, Session};
use crate::app::studio::{Draft, Gallery, MOST_COURSES, Studio};
use crate::layout::Layout;
use crate::measure::{Length, System};
use crate::scene::{Bond, Edit, Layer, numbered};

/// The part of a sample that the gallery shows, in millimetres.
const THUMBNAIL: (DVec2, DVec2) = (DVec2::ZERO, DVec2::new(975.0, 490.0));

pub fn show(ui: &mut Ui, editor: &mut Editor, picture: bevy_egui::egui::TextureId) {
    let Editor { studio: Some(studio), session, panes, pixels, preferences, .. } = editor else { return };
    let (chrome, catalog) = (Frame::side_top_panel(ui.style()).inner_margin(8), session.document.catalog.clone());
    Panel::left("gallery")
        .exact_size(288.0)
        .frame(chrome)
        .show(ui, |ui| gallery(ui, studio, session, &mut panes.gallery));
    Panel::right("desk").resizable(true).default_size(350.0).size_range(310.0..=600.0).frame(chrome).show(ui, |ui| {
        ScrollArea::vertical()
            .auto_shrink(false)
            .show(ui, |ui| desk(&mut Form::new(ui, session.system()), studio, session));
    });
    studio.refresh(&catalog);
    let height = if studio.study.bonds.len() > 1 { 340.0 } else { 220.0 };
    Panel::bottom("courses")
        .exact_size(height)
        .frame(chrome.fill(theme::paper()))
        .show(ui, |ui| plans::show(ui, studio));
    CentralPanel::no_frame().show(ui, |ui| {
        let shown = (&*studio.layout, &Default::default());
        let (response, size) = view::orbit(ui, &mut studio.camera, shown, picture, preferences.scroll_pans);
        *pixels = size;
        name_samples(&ui.painter_at(response.rect), studio);
        studio.frame(f64::from(pixels.x) / f64::from(pixels.y), &catalog);
    });
}

/// At the foot of each, when two are compared.
fn name_samples(painter: &egui::Painter, studio: &Studio) {
    let (bonds, walls) = (&studio.study.bonds, &studio.layout.walls);
    for (bond, own) in bonds.iter().zip(walls.chunks((walls.len() / bonds.len()).max(1))).filter(|_| bonds.len() > 1) {
        let foot = own[0].wall.from.mm().midpoint(own[0].wall.to.mm()).extend(0.0);
        let Some(at) = view::on_screen(&studio.camera, painter.clip_rect(), foot) else { continue };
        let text = painter.layout_no_wrap(bond.label().into(), egui::FontId::proportional(14.0), theme::ink());
        let rect = egui::Align2::CENTER_TOP.anchor_size(at + vec2(0.0, 10.0), text.size());
        painter.rect_filled(rect.expand2(vec2(5.0, 2.0)), 4.0, theme::paper());
        painter.galley(rect.min, text, theme::ink());
    }
}

fn gallery(ui: &mut Ui, studio: &mut Studio, session: &Session, pictures: &mut Gallery) {
    let catalog = &session.document.catalog;
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        ui.horizontal_wrapped(|ui| {
            for bond in catalog.bonds_for(session.scene()) {
                let (rect, response) = ui.allocate_exact_size(vec2(128.0, 88.0), Sense::click());
                let (chosen, face) = (
                    studio.study.bonds.iter().any(|own| own.name == bond.name),
                    rect.shrink(3.0).with_max_y(rect.top() + 64.0),
                );
                if chosen || response.hovered() {
                    ui.painter().rect_filled(
                        rect,
                        4.0,
                        if chosen { ui.visuals().selection.bg_fill } else { theme::chrome() },
                    );
                }
                if ui.is_rect_visible(rect) {
                    Canvas::still(ui, face, THUMBNAIL, 0.0).drawing(pictures.picture(bond, catalog));
                }
                ui.painter_at(rect).text(
                    rect.center_bottom() - vec2(0.0, 4.0),
                    egui::Align2::CENTER_BOTTOM,
                    bond.label(),
                    egui::FontId::proportional(12.0),
                    theme::ink(),
                );
                if response.clicked() {
                    (studio.study.bonds[0], studio.draft) = (bond.clone(), None);
                }
            }
        });
    });
}

fn desk(form: &mut Form, studio: &mut Studio, session: &mut Session) {
    let (catalog, scene) = (session.document.catalog.clone(), session.scene().clone());
    for (index, (bond, sample)) in studio.study.bonds.iter().zip(&studio.finished).enumerate() {
        form.group(index, |form| about(form, bond, sample, session));
    }
    form.heading("Sample");
    let study = &mut studio.study;
    let mut other = study.bonds.get(1).cloned();
    let bonds = catalog.bonds_for(&scene).map(|bond| (Some(bond.clone()), bond.label().to_owned()));
    form.choice("Compare with", &mut other, [(None, "Nothing".to_owned())].into_iter().chain(bonds));
    study.bonds.splice(1.., other);
    let bricks = catalog.stretchers(&scene).filter(|unit| unit.kind == crate::mud::Kind::Brick);
    form.choice("Brick", &mut study.unit, bricks.map(|unit| (unit.clone(), super::capitalized(&unit.title))));
    if study.bonds.iter().any(Bond::has_headers) {
        form.switch(
            "Bricks thick",
            &mut study.wythes,
            &[
                (1, "½", "A veneer, with snapped headers"),
                (2, "1", "Two wythes"),
                (3, "1½", "Three wythes"),
                (4, "2", "Four wythes"),
            ],
        );
    }
    form.row("Courses laid", |ui| ui.add(Slider::new(&mut study.courses, 1..=MOST_COURSES)));
    if studio.draft.is_some() {
        return draft::show(form, studio, session);
    }
    form.heading("Use it");
    let bond = studio.study.bonds[0].clone();
    use_on_wall(form, &bond, session);
    let is_own = scene.bonds.contains(&bond);
    if bond.panel.is_none()
        && form.ui.button(if is_own { "Edit this bond" } else { "Make a new bond from this one" }).clicked()
    {
        let name =
            if is_own { bond.name.clone() } else { numbered("My bond ", |name| catalog.bond(&scene, name).is_some()) };
        studio.draft = Some(Draft::like(&bond, name));
    }
    if is_own && form.ui.button("Remove it from the scene").clicked() {
        session.apply("Remove bond", Edit::RemoveBond(bond.name));
    }
}

fn about(form: &mut Form, bond: &Bond, sample: &Layout, session: &Session) {
    form.ui.heading(bond.label());
    form.ui.add(egui::Label::new(RichText::new(&bond.about)).wrap());
    let Some(wall) = sample.walls.first() else { return };
    let (per_m2, lap) = (facing_units_per_m2(wall), wall.section.facing_work().pattern.own_lap());
    let count = if session.system() == System::Metric {
        format!("{per_m2:.1} per m²")
    } else {
        format!("{} per 100 ft²", (per_m2 * (Length::FOOT * 10).metres().powi(2) * 10.0).round() / 10.0)
    };
    form.fact("On the face", count);
    if bond.panel.is_none() {
        form.fact("Least lap", if bond.stacked { "none".into() } else { session.show(lap) });
    }
    form.ui.add_space(6.0);
}

/// Gives the bond to the facing of the wall in the elevation, and keeps it in the scene if it is the user's own.
fn use_on_wall(form: &mut Form, bond: &Bond, session: &mut Session) {
    let scene = session.scene().clone();
    let wall = session.elevated_wall();
    let Some((wall, wall_type)) = wall.as_ref().and_then(|wall| Some((wall, scene.wall_type(&wall.wall.wall_type)?)))
    else {
        return form.note("Draw a wall to use a bond on it.");
    };
    if bond.panel.is_some() {
        return form.note("This pattern needs a frame: draw one in the elevation with the Region tool.");
    }
    let mut changed = wall_type.clone();
    if let Layer::Masonry(facing) = &mut changed.layers[wall.grids[0].layer] {
        facing.bond.clone_from(&bond.name);
    }
    let own = (!session.document.catalog.bonds.contains(bond)).then(|| Edit::PutBond(bond.clone()));
    let mut offer = |label: String, edits: Vec<Edit>| {
        if form.ui.button(label).clicked()
            && session.apply("Change bond", Edit::All(own.iter().cloned().chain(edits).collect()))
        {
            session.notice = Some(Notice::Done(format!("{} is laid. Esc goes back to the building.", bond.label())));
        }
    };
    let shared = scene.walls.iter().filter(|other| scene.wall_type(&other.wall_type) == Some(wall_type)).count();
    let all = vec![Edit::PutWallType { replacing: wall_type.name.clone(), wall_type: changed.clone() }];
    if shared == 1 {
        return offer(format!("Use on {}", wall.wall.name), all);
    }
    changed.name = numbered(&format!("{} ", wall_type.name), |name| scene.wall_type(name).is_some());
    let assign = Edit::of_wall(&wall.wall, |wall| wall.take_type(&changed));
    offer(
        format!("Use on {} alone", wall.wall.name),
        vec![assign, Edit::PutWallType { replacing: changed.name.clone(), wall_type: changed }],
    );
    offer(format!("Use on all {shared} walls of its type"), all);
}
