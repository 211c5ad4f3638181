//! The 3D pane.

use bevy_egui::egui::{
    self, Align2, Color32, FontId, PointerButton, Pos2, Rect, Response, Sense, Shape, TextureId, Ui,
};
use glam::{DVec2, DVec3, UVec2};

use super::commands::Command;
use super::{Alone, header, menu, steer, theme};
use crate::analysis::{Ray, pick, pick_part};
use crate::app::camera::{Orbit, Side};
use crate::app::editor::Editor;
use crate::app::inside::Inside;
use crate::app::selection::{self, Selection};
use crate::app::tools::{Gesture, Ghost, Pane, Pointer, Tool};
use crate::layout::{Layout, WallLayout};
use crate::measure::Length;
use crate::scene::Choice;

/// No adapter is asked for a larger image than this.
const MOST_PIXELS: f32 = 4096.0;

pub fn show(ui: &mut Ui, editor: &mut Editor, picture: TextureId) {
    let fit = header(ui, editor, Alone::View, "3D", |ui, editor| {
        ui.spacing_mut().item_spacing.x = 2.0;
        let is_wide = ui.available_width() > 420.0;
        menu::toggle(ui, editor, Command::Orthographic, false);
        let sides = |ui: &mut Ui| Side::ALL.iter().for_each(|&side| menu::item(ui, editor, Command::Side(side)));
        let button = egui::Button::selectable(false, egui::RichText::new(Command::Side(Side::Top).icon()).size(15.0));
        egui::containers::menu::MenuButton::from_button(button).ui(ui, sides).0.on_hover_text("Standard views");
        for command in [Command::MockUp, Command::SeeThrough, Command::Peel, Command::Section] {
            menu::toggle(ui, editor, command, is_wide);
        }
    });
    let (before, scroll_pans) = (editor.camera, editor.preferences.scroll_pans);
    let layout = editor.session.layout.clone();
    let (response, pixels) = orbit(ui, &mut editor.camera, (&layout, &editor.inside), picture, scroll_pans);
    editor.pixels = pixels;
    let is_steered = editor.camera != before;
    if !std::mem::replace(&mut editor.panes.framed, true) {
        editor.zoom_to(&Selection::Scene);
    }
    // Until the user takes the camera, it keeps the whole building in view.
    editor.panes.steered = !fit && (editor.panes.steered || is_steered);
    if !editor.panes.steered && !editor.tools.is_dragging() {
        editor.camera.frame(&editor.inside.mock_up.clone().unwrap_or_default().extent(&layout), editor.aspect());
    }
    let places = matches!(
        editor.tools.tool,
        Tool::Window | Tool::Door | Tool::Joint | Tool::Detail | Tool::Paint | Tool::Region | Tool::Split
    );
    if let Some(place) = response.interact_pointer_pos().filter(|_| places && response.clicked()) {
        use_tool(editor.camera.ray(in_view(response.rect, place)), editor);
    } else if let Some(place) =
        response.interact_pointer_pos().filter(|_| response.clicked() || response.secondary_clicked())
    {
        let ray = editor.camera.ray(in_view(response.rect, place));
        let selection = area_hit(ray, editor).unwrap_or_else(|| selected_by(ray, &layout, &editor.inside));
        if ui.input(|input| input.modifiers.command) {
            // One of several is never a single unit.
            let region =
                selection.regions(&layout).first().map(|(wall, own)| Selection::Region(wall.wall.id, own.key.clone()));
            editor.session.select(editor.session.selection.toggled(region.unwrap_or_default()));
        } else if response.clicked() || editor.session.selection == Selection::Scene {
            editor.session.select(selection.clone());
        }
        if response.double_clicked() {
            editor.zoom_to(&selection);
        }
    }
    menu::context(&response, editor);
    overlay(&ui.painter_at(response.rect), editor, editor.camera);
}

/// A click on a wall does what it would do at that place in the wall's elevation.
fn use_tool(ray: Ray, editor: &mut Editor) {
    let layout = editor.session.layout.clone();
    let Some(hit) = pick(&layout, ray, |wall, laid| editor.inside.shows_unit(&layout, wall, laid)) else { return };
    let at = DVec2::new(hit.wall.axis.locate(hit.point.truncate()).x, hit.point.z - hit.wall.wall.base.mm());
    let pane = Pane::Elevation(hit.wall.wall.id, hit.wall.grids[0].layer);
    let pointer = Pointer { pane, at, reach_mm: 20.0, free: false, adds: false };
    [Gesture::Press(pointer), Gesture::Release(pointer)]
        .into_iter()
        .for_each(|own| editor.tools.handle(own, &mut editor.session));
    editor.tools.pointer = None;
}

/// A region of the view that is on.
fn area_hit(ray: Ray, editor: &Editor) -> Option<Selection> {
    let (all, layout) = (&editor.answers.view.as_ref()?.0, &editor.session.layout);
    let stands = |wall: &WallLayout, (along, up)| {
        editor
            .answers
            .staging
            .standing
            .get(&wall.wall.id)
            .is_none_or(|own| own.iter().any(|rect| rect.contains(along, up)))
    };
    let hit = pick(layout, ray, |wall, laid| stands(wall, laid.place) && editor.inside.shows_unit(layout, wall, laid))?;
    let area = all
        .areas
        .iter()
        .find(|area| area.wall == hit.wall.wall.id && area.contains(hit.laid.place.0, hit.laid.place.1))?;
    Some(Selection::of_area(all.view, area))
}

/// A unit if it is drawn, or else its region; or the feature that a part belongs to.
fn selected_by(ray: Ray, layout: &Layout, inside: &Inside) -> Selection {
    let unit = pick(layout, ray, |wall, laid| inside.shows_unit(layout, wall, laid));
    let part = pick_part(layout, ray, |wall, part, point| inside.shows_part(layout, wall, part, point));
    let is_nearer =
        |point: DVec3| unit.as_ref().is_none_or(|hit| point.distance(ray.origin) < hit.point.distance(ray.origin));
    match (part.filter(|&(.., point)| is_nearer(point) || inside.look.see_through), &unit) {
        (Some((wall, part, _)), _) => Selection::Region(wall.wall.id, part.owner.clone()).surviving(layout),
        (None, Some(hit)) => {
            let (id, (along, up)) = (hit.wall.wall.id, hit.laid.place);
            let region = hit.wall.region_at(along, up).filter(|_| !hit.is_shown() && inside.mock_up.is_none());
            region.map_or_else(|| Selection::of_unit(id, &hit.laid), |region| Selection::Region(id, region.key.clone()))
        }
        (None, None) => Selection::Scene,
    }
}

fn in_view(rect: Rect, place: Pos2) -> DVec2 {
    let offset = (place - rect.center()) / (rect.height() / 2.0);
    DVec2::new(offset.x.into(), (-offset.y).into())
}

/// Fills the rest of `ui` with the picture, lets the pointer steer `camera`, and tells the size that it wants.
pub fn orbit(
    ui: &mut Ui,
    camera: &mut Orbit,
    (layout, inside): (&Layout, &Inside),
    picture: TextureId,
    scroll_pans: bool,
) -> (Response, UVec2) {
    let (response, painter) =
        ui.allocate_painter(ui.available_size().max(egui::Vec2::splat(8.0)), Sense::click_and_drag());
    let rect = response.rect;
    painter.image(picture, rect, Rect::from_min_max(Pos2::ZERO, Pos2::new(1.0, 1.0)), Color32::WHITE);
    let (steering, by) = (steer::asked(ui, &response, scroll_pans), |points| in_view(rect, rect.center() + points));
    camera.pan(by(steering.pan));
    if response.dragged_by(PointerButton::Primary) && !steer::is_grabbing(ui) {
        let steer = if ui.input(|input| input.modifiers.shift) { Orbit::pan } else { Orbit::turn };
        steer(camera, by(response.drag_delta()));
    }
    if let Some((place, factor)) = steering.zoom {
        let (ray, level) = (camera.ray(in_view(rect, place)), camera.beside_target(in_view(rect, place)));
        // The ground stops it, or zooming in beside a building would go under that.
        let to_ground = (layout.lowest().mm() - ray.origin.z) / ray.direction.z;
        let level = if level.z < layout.lowest().mm() && to_ground > 0.0 {
            ray.origin + ray.direction * to_ground
        } else {
            level
        };
        camera.zoom_towards(
            pick(layout, ray, |wall, laid| inside.shows_unit(layout, wall, laid)).map_or(level, |hit| hit.point),
            factor,
        );
    }
    let size = rect.size() * ui.pixels_per_point();
    let size = (size * (MOST_PIXELS / size.max_elem()).min(1.0)).round();
    (response, UVec2::new(size.x as u32, size.y as u32).max(UVec2::ONE))
}

pub fn on_screen(camera: &Orbit, rect: Rect, point: DVec3) -> Option<Pos2> {
    camera.project(point).map(|at| rect.center() + egui::vec2(at.x as f32, -at.y as f32) * rect.height() / 2.0)
}

/// Outlines what is selected and what is about to be made.
fn overlay(painter: &egui::Painter, editor: &Editor, camera: Orbit) {
    let (rect, session) = (painter.clip_rect(), &editor.session);
    let outline = |points: Vec<DVec3>| {
        if let Some(points) =
            points.into_iter().map(|point| on_screen(&camera, rect, point)).collect::<Option<Vec<Pos2>>>()
        {
            painter.extend(
                [(3.5, Color32::from_white_alpha(170)), (1.8, theme::accent())]
                    .map(|stroke| Shape::closed_line(points.clone(), stroke)),
            );
        }
    };
    let on_face = |wall: &WallLayout, area| {
        let from_inside = wall.axis.locate(camera.eye().truncate()).y > wall.section.through.to.mm();
        outline(selection::outline(wall, area, if from_inside { wall.section.through.to } else { Length::ZERO }));
    };
    if let Some((_, laid)) = session.selection.unit(&session.layout) {
        for face in laid.piece.solids().iter().flat_map(|solid| &solid.faces) {
            let [corner, outside] =
                [face.corners[0], face.corners[0] + face.normal].map(|point| laid.piece.to_world(point));
            let shows = face.normal.y.abs() > 0.5
                || (face.normal.z > 0.5 && laid.piece.open_beds[1])
                || (face.normal.x.abs() > 0.5 && laid.piece.open_ends[usize::from(face.normal.x > 0.0)]);
            if shows && (outside - corner).dot(camera.eye() - corner) > 0.0 {
                outline(face.corners.iter().map(|&corner| laid.piece.to_world(corner)).collect());
            }
        }
    } else if let Some(element) = session.selection.element(&session.layout) {
        outline(element.outline().into_iter().map(|at| at.extend(element.up().to.mm())).collect());
    } else if let Some(service) = session.selection.service(&session.layout) {
        service.runs().for_each(|ends| outline(ends.to_vec()));
    } else if let Selection::Area { wall, bounds, .. } = session.selection {
        session.layout.wall(wall).into_iter().for_each(|wall| on_face(wall, bounds));
    } else if editor.inside.mock_up.as_ref() != Some(&session.selection) {
        session.selection.regions(&session.layout).into_iter().for_each(|(wall, region)| on_face(wall, region.bounds));
    }
    if let Some(Ghost::Feature(wall, area)) = editor.tools.ghost(session) {
        session.layout.wall(wall).into_iter().for_each(|wall| on_face(wall, area));
    }
    editor.answers.view.iter().for_each(|all| super::legend::show(painter, &all.0.legend));
    let hint = match editor.preferences.scroll_pans {
        true => "Drag to orbit · scroll to pan · pinch to zoom",
        false => "Drag to orbit · right-drag to pan · scroll to zoom",
    };
    let hint = painter.layout_no_wrap(hint.into(), FontId::proportional(11.5), theme::faint());
    let place = Align2::LEFT_BOTTOM.anchor_size(rect.left_bottom() + egui::vec2(8.0, -6.0), hint.size());
    if rect.contains_rect(place) {
        painter.rect_filled(place.expand2(egui::vec2(4.0, 2.0)), 4.0, theme::paper().gamma_multiply(0.9));
        painter.galley(place.min, hint, theme::faint());
    }
}
