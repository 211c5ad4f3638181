//! The scene as a tree: walls, and the regions in them.

use bevy_egui::egui::collapsing_header::CollapsingState;
use bevy_egui::egui::{Button, RichText, ScrollArea, Ui};

use super::theme;
use crate::app::editor::Editor;
use crate::app::selection::Selection;
use crate::layout::{RegionKind, WallLayout};
use crate::scene::RegionKey;

pub fn show(ui: &mut Ui, editor: &mut Editor) {
    ui.spacing_mut().item_spacing = bevy_egui::egui::vec2(2.0, 0.0);
    ui.spacing_mut().indent = 13.0;
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        let name = Some(editor.session.scene().name.clone()).filter(|name| !name.is_empty()).unwrap_or("Scene".into());
        entry(ui, editor, &name, editor.session.scene().lod.to_string(), Selection::Scene);
        let (scene, layout) = (editor.session.scene().clone(), editor.session.layout.clone());
        let storey_of = |wall: &WallLayout| scene.storey_at(wall.wall.base).map(|storey| (storey.level, &storey.name));
        let mut walls: Vec<_> = layout.walls.iter().collect();
        walls.sort_by_key(|wall| storey_of(wall));
        for storey in walls.chunk_by(|one, other| storey_of(one) == storey_of(other)) {
            storey_of(storey[0]).into_iter().for_each(|(_, name)| heading(ui, name));
            storey.iter().for_each(|wall| region(ui, editor, wall, 0));
        }
        if !scene.context.is_empty() {
            heading(ui, "Structure");
        }
        for name in scene.context.iter().map(|element| element.name()) {
            leaf(ui, editor, name, String::new(), Selection::Element(name.into()));
        }
        if !scene.services.is_empty() {
            heading(ui, "Pipes and ducts");
        }
        for service in &scene.services {
            leaf(ui, editor, &service.name, String::new(), Selection::Service(service.name.clone()));
        }
    });
}

fn heading(ui: &mut Ui, name: &str) {
    ui.add_space(6.0);
    ui.add(bevy_egui::egui::Label::new(RichText::new(name).small().color(theme::faint())).truncate());
}

/// A double click zooms to it.
fn entry(ui: &mut Ui, editor: &mut Editor, name: &str, lod: String, selection: Selection) {
    let button = Button::selectable(editor.session.selection.each().contains(&selection), name)
        .right_text(RichText::new(lod).small().color(theme::faint()));
    let response = ui.add(button.truncate().min_size(bevy_egui::egui::vec2(ui.available_width(), 0.0)));
    if response.double_clicked() {
        editor.zoom_to(&selection);
    }
    if response.clicked() && ui.input(|input| input.modifiers.command) {
        editor.session.select(editor.session.selection.toggled(selection));
    } else if response.clicked()
        || (response.secondary_clicked() && !editor.session.selection.each().contains(&selection))
    {
        editor.session.select(selection);
    }
    super::menu::context(&response, editor);
}

fn region(ui: &mut Ui, editor: &mut Editor, wall: &WallLayout, index: usize) {
    let (own, id) = (&wall.regions[index], wall.wall.id);
    // Of a campus, most walls are scrolled out of sight.
    let (key, row) =
        (ui.id().with((id, &own.key)), ui.cursor().with_max_y(ui.cursor().top() + ui.spacing().interact_size.y));
    if !ui.is_rect_visible(row)
        && !CollapsingState::load(ui.ctx(), key).is_some_and(|own| own.is_open())
        && editor.session.selection.wall() != Some(id)
    {
        ui.allocate_space(bevy_egui::egui::vec2(1.0, row.height()));
        return;
    }
    let name = if index == 0 { wall.wall.name.clone() } else { own.name() };
    let lod = wall.wall.own_lod(&own.key).map(|lod| lod.to_string()).unwrap_or_default();
    let selection = Selection::Region(id, own.key.clone());
    let mut inside: Vec<usize> =
        (0..wall.regions.len()).filter(|&other| wall.regions[other].parent == Some(index)).collect();
    inside.sort_by_key(|&other| {
        (
            wall.regions[other].kind == RegionKind::Through,
            (own.kind == RegionKind::Bay).then_some(wall.regions[other].bounds.up.from),
        )
    });
    if inside.is_empty() {
        return leaf(ui, editor, &name, lod, selection);
    }
    let mut state = CollapsingState::load_with_default_open(ui.ctx(), key, false);
    // A selection made in another pane is brought to light once.
    let selected = editor.session.selection.clone();
    let holds = matches!(&selected, Selection::Region(own_wall, key) if *own_wall == id && *key != own.key && wall.family(&own.key).any(|region| region.key == *key));
    let revealed = ui.data_mut(|data| {
        std::mem::replace(data.get_temp_mut_or_default::<Selection>(state.id().with("revealed")), selected.clone())
    });
    if holds && revealed != selected {
        state.set_open(true);
    }
    state.show_header(ui, |ui| entry(ui, editor, &name, lod, selection)).body(|ui| {
        inside.into_iter().for_each(|other| region(ui, editor, wall, other));
        // A feature that has no region, such as one that lies outside the wall, must still be within reach.
        let keys = wall.wall.features.iter().map(|feature| RegionKey::Feature(feature.name().into()));
        for key in keys.filter(|key| index == 0 && wall.region(key).is_none()) {
            leaf(ui, editor, key.feature().unwrap_or_default(), String::new(), Selection::Region(id, key.clone()));
        }
    });
}

fn leaf(ui: &mut Ui, editor: &mut Editor, name: &str, lod: String, selection: Selection) {
    ui.horizontal(|ui| {
        ui.add_space(ui.spacing().indent);
        entry(ui, editor, name, lod, selection);
    });
}
