//! A wall type, as a list of layers.

use bevy_egui::egui::{self, Sense, vec2};

use super::super::form::Form;
use super::super::{capitalized, theme};
use crate::app::files::Purpose;
use crate::app::session::Session;
use crate::layout::Section;
use crate::measure::{Length, System};
use crate::mesh::colour_of_fabric;
use crate::scene::{Colour, Layer, Masonry, Measured, Sheet, Studs, WallType, numbered};

/// Offers the scene's types and the ready ones. Gives the one chosen, if that is another.
pub fn choose(form: &mut Form, current: &WallType, session: &Session) -> Option<WallType> {
    let scene = session.scene();
    let ready = session.document.catalog.wall_types.iter().filter(|ready| scene.wall_type(&ready.name).is_none());
    let mut all: Vec<&WallType> = scene.wall_types.iter().chain(ready).collect();
    all.extend(all.iter().all(|known| known.name != current.name).then_some(current));
    let mut name = &current.name;
    form.choice("Wall type", &mut name, all.iter().map(|known| (&known.name, known.name.clone())));
    all.into_iter().find(|known| known.name == *name && *name != current.name).cloned()
}

pub fn show(form: &mut Form, wall_type: &mut WallType, session: &Session) {
    form.heading("Layers, from outside");
    section(form, wall_type, session);
    layers(form, wall_type, session);
}

pub fn layers(form: &mut Form, wall_type: &mut WallType, session: &Session) {
    form.text("Type name", &mut wall_type.name);
    let (mut removed, mut raised) = (None, None);
    let place = session.scene().wall_types.iter().position(|own| own.name == wall_type.name);
    for (index, layer) in wall_type.layers.iter_mut().enumerate() {
        form.group(index, |form| {
            form.ui.add_space(3.0);
            form.ui.horizontal(|ui| {
                ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                    removed = ui.small_button("Remove").clicked().then_some(index).or(removed);
                    raised = (index > 0 && ui.small_button("Outward").clicked()).then_some(index).or(raised);
                    let name = capitalized(layer.name());
                    ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                        ui.add(egui::Label::new(egui::RichText::new(name).strong()).truncate())
                    });
                })
            });
            match layer {
                Layer::Masonry(layer) => {
                    masonry(form, layer, session);
                    place
                        .into_iter()
                        .for_each(|wall_type| photos(form, layer, Purpose::Photo { wall_type, layer: index }));
                }
                Layer::Air(sheet) | Layer::Insulation(sheet) | Layer::Sheathing(sheet) | Layer::Concrete(sheet) => {
                    form.detail("Thickness", &mut sheet.thickness)
                }
                Layer::Studs(studs) => {
                    form.detail("Thickness", &mut studs.thickness);
                    form.detail("Spacing", &mut studs.spacing);
                }
                Layer::VapourBarrier | Layer::Primer => {}
            }
        });
    }
    raised.into_iter().for_each(|index| wall_type.layers.swap(index - 1, index));
    removed.into_iter().for_each(|index| _ = wall_type.layers.remove(index));
    let size = |half_inches: i64, mm: i64| {
        if session.system() == System::Imperial { Length::INCH * half_inches / 2 } else { Length::millimetres(mm) }
    };
    let sheet = |half_inches, mm| Sheet { thickness: size(half_inches, mm) };
    let name = numbered("leaf ", |name| wall_type.masonry().any(|layer| layer.name == name));
    let like = wall_type.masonry().next_back().map(|last| Layer::Masonry(Masonry { name, ..last.clone() }));
    form.ui.add_space(3.0);
    form.ui.horizontal_wrapped(|ui| {
        ui.weak("Add");
        let studs = Layer::Studs(Studs { thickness: size(11, 140), spacing: size(32, 600) });
        let sheets = [Layer::Air(sheet(4, 50)), Layer::Insulation(sheet(4, 50)), Layer::VapourBarrier, Layer::Primer];
        let backups = [Layer::Sheathing(sheet(1, 12)), studs, Layer::Concrete(sheet(16, 200))];
        let label =
            |layer: &Layer| if let Layer::Masonry(_) = layer { "Masonry".into() } else { capitalized(layer.name()) };
        wall_type
            .layers
            .extend(like.into_iter().chain(sheets).chain(backups).filter(|layer| ui.button(label(layer)).clicked()));
    });
}

fn masonry(form: &mut Form, layer: &mut Masonry, session: &Session) {
    let (scene, catalog) = (session.scene(), &session.document.catalog);
    let (mut unit, mut name) = (Some(layer.unit.clone()), None);
    form.unit(&mut unit, None, scene, catalog);
    let bond = catalog.bond(scene, &layer.bond);
    let bonds = catalog
        .bonds_for(scene)
        .filter(|bond| bond.panel.is_none())
        .map(|bond| (bond.name.clone(), bond.label().to_owned()));
    form.named("Bond", &mut name, bond.map(|bond| bond.name.as_str()), None, bonds);
    form.count("Wythes", &mut layer.wythes, 1..=6, "");
    if let Some(usual) = bond.and_then(|bond| bond.header_every) {
        let mut every = layer.header_every.unwrap_or(usual);
        form.count("Headers every", &mut every, 2..=12, " courses");
        layer.header_every =
            if every == layer.header_every.unwrap_or(usual) { layer.header_every } else { Some(every) };
    }
    if bond.is_some_and(|bond| bond.wild.is_some()) {
        form.count("Seed", &mut layer.seed, 0..=9999, "");
    }
    form.colour("Colour", &mut layer.colour, Some("The unit's"));
    form.optional_detail(
        "Joint",
        &mut layer.joint,
        catalog.unit(scene, &layer.unit).map_or(Length::ZERO, |unit| unit.joint),
    );
    form.detail("Joint tolerance", &mut layer.joint_tolerance);
    let family = catalog.unit(scene, &layer.unit).map(|unit| catalog.family(scene, unit)).unwrap_or_default();
    if layer.bullnose || family.iter().any(|unit| unit.bullnose().is_some()) {
        form.flag("Bullnose", &mut layer.bullnose, "Round the corners, jambs and ends");
    }
    form.word("Tooling", &mut layer.tooling);
    form.optional_word("Mortar", &mut layer.mortar, "Not stated");
    form.colour("Mortar colour", &mut layer.mortar_colour, Some("Natural"));
    layer.unit = unit.unwrap_or_default();
    layer.bond = name.unwrap_or(layer.bond.clone());
}

fn photos(form: &mut Form, layer: &mut Masonry, purpose: Purpose) {
    let is_wanted = form.row("Face photos", |ui| {
        let add = ui.button("Add…").on_hover_text("A photo of one unit's long face, cropped to its edges");
        let remove = format!("Remove {}", layer.photos.len());
        if !layer.photos.is_empty() && ui.button(remove).on_hover_text(layer.photos.join("\n")).clicked() {
            layer.photos.clear();
        }
        add.clicked()
    });
    form.wanted = form.wanted.take().or(is_wanted.then_some(purpose));
}

/// The layers to scale.
fn section(form: &mut Form, wall_type: &WallType, session: &Session) {
    let Some(section) = Section::new(wall_type, Measured::Actual, session.scene(), &session.document.catalog) else {
        return;
    };
    let rect = form.ui.allocate_exact_size(vec2(form.ui.available_width(), 24.0), Sense::hover()).0;
    let scale = f64::from(rect.width() - 80.0) / section.through.to.mm().max(400.0);
    let x = |through: Length| rect.left() + (through.mm() * scale) as f32;
    for ply in &section.plies {
        let colour = ply
            .masonry
            .as_ref()
            .map_or(colour_of_fabric(ply.fabric), |(layer, work)| layer.colour.unwrap_or(Colour(work.unit.colour)));
        form.ui.painter().rect_filled(
            egui::Rect::from_x_y_ranges(x(ply.through.from)..=x(ply.through.to), rect.y_range()),
            1.0,
            theme::of(colour),
        );
    }
    let text = session.show(section.through.size());
    form.ui.painter().text(
        rect.right_center(),
        egui::Align2::RIGHT_CENTER,
        text,
        egui::FontId::proportional(12.5),
        theme::faint(),
    );
}
