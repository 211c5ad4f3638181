//! The elevation pane: one wall from outside, on its smart grid.

use std::sync::Arc;

use bevy_egui::egui::{self, Align2, FontId, Ui, vec2};
use glam::DVec2;

use super::canvas::Canvas;
use super::overlay::{areas, patches, services};
use super::per_wall::Same;
use super::{Alone, capitalized, header, mm, theme};
use crate::app::editor::Editor;
use crate::app::selection::Selection;
use crate::app::session::Session;
use crate::app::tools::{self, Dimension, Ghost, Pane, Tool};
use crate::drawing;
use crate::layout::{Laid, Member, RegionKind, SmartGrid, Tint, WallLayout, drawn_outline};
use crate::measure::{Interval, Length, Rect};
use crate::mesh::{GROUT, STEEL};
use crate::scene::{End, Feature, GridRule, RegionKey};

/// More units than this make too large a drawing to redo on every edit.
const MOST_UNITS: f64 = 60_000.0;

/// What a drawing depends on besides its wall: the layer, the walls whose quoins show, and a view's colours.
pub type Key = (usize, Vec<Same>, Option<Arc<Tint>>);

pub fn show(ui: &mut Ui, editor: &mut Editor) {
    let Some(wall) = editor.session.elevated_wall() else {
        header(ui, editor, Alone::Elevation, "Elevation", |_, _| {});
        let (response, painter) = ui.allocate_painter(ui.available_size(), egui::Sense::hover());
        painter.rect_filled(response.rect, 0.0, theme::paper());
        painter.text(
            response.rect.center(),
            Align2::CENTER_CENTER,
            "The selected wall shows here",
            FontId::proportional(15.0),
            theme::faint(),
        );
        return;
    };
    let fit = header(ui, editor, Alone::Elevation, &format!("Elevation of {}", wall.wall.name), |ui, editor| {
        controls(ui, editor, &wall)
    });
    let on_the_face = matches!(editor.tools.tool, Tool::Region | Tool::Paint);
    let layer = wall.grids.get(editor.panes.leaf).filter(|_| !on_the_face).unwrap_or(&wall.grids[0]).layer;
    let follows = editor.panes.elevation.is_fitted() && !editor.tools.is_dragging();
    if (editor.panes.fitted_to.replace(wall.wall.id) != Some(wall.wall.id)) || fit || follows {
        editor.panes.elevation.fit(
            corners(wall.fittings.parts.iter().map(|part| part.rect).fold(wall.module.face, Rect::joined)).into_iter(),
        );
    }
    let pane = Pane::Elevation(wall.wall.id, layer);
    let canvas = Canvas::pane(ui, editor, pane);
    // The gesture may have changed the wall.
    let Some(wall) = editor.session.layout.wall(wall.wall.id).cloned() else { return };
    let (session, grid) = (&editor.session, wall.grid(layer));
    let tint = |wall: &WallLayout| editor.answers.staging.tints.get(&wall.wall.id).cloned();
    let units = grid.face.square_metres() / (grid.plumb.metres() * 2.0 * grid.gauge.top_of(1).metres());
    if canvas.scale() * grid.gauge.top_of(1).mm() >= 1.2 && units <= MOST_UNITS {
        let corners =
            End::BOTH.into_iter().filter_map(|end| Some((wall.corners[end as usize]?.wall, grid.face.along.pick(end))));
        let quoins: Vec<_> = corners
            .chain(wall.abutting.iter().copied())
            .filter_map(|(other, along)| Some((session.layout.wall(other)?, along)))
            .collect();
        let key = (layer, quoins.iter().map(|&(other, _)| Same(other.clone())).collect(), tint(&wall));
        let colours = |wall: &WallLayout| {
            let tint = tint(wall).unwrap_or_default();
            move |laid: &Laid| tint.of(laid)
        };
        let drawings = editor.panes.elevations.get(&wall, key, || {
            let quoins =
                quoins.iter().map(|&(other, along)| drawing::quoins(&wall, layer, other, along, colours(other)));
            quoins.chain([drawing::elevation(&wall, layer, Rect::ALL, colours(&wall))]).collect()
        });
        drawings.iter().for_each(|drawing| canvas.drawing(drawing));
    } else {
        silhouette(&canvas, &wall);
        tint(&wall).iter().for_each(|tint| patches(&canvas, &wall, &tint.areas));
    }
    tint(&wall).iter().for_each(|tint| patches(&canvas, &wall, &tint.marks));
    if let Some(standing) = editor.answers.staging.standing.get(&wall.wall.id) {
        let mut to_come = vec![grid.face];
        standing.iter().for_each(|rect| rect.cut_from(&mut to_come));
        to_come.into_iter().for_each(|rect| canvas.fill(corners(rect), theme::paper().gamma_multiply(0.88)));
    }
    if !editor.panes.hide_grid {
        smart_grid(&canvas, grid, wall.wall.grid);
    }
    canvas.line([canvas.visible().0.with_y(0.0), canvas.visible().1.with_y(0.0)], (1.2, theme::ink()));
    steel(&canvas, &wall, layer, session);
    parts(&canvas, &wall, session);
    match &editor.answers.view {
        Some(all) => areas(&canvas, &wall, &all.0, session),
        None => regions(&canvas, &wall, session),
    }
    services(&canvas, &wall, session);
    session.selection.each().iter().for_each(|own| selection(&canvas, &wall, own, session));
    let copies =
        editor.tools.copies(session).into_iter().flat_map(|own| own.features).filter(|own| own.0 == wall.wall.id);
    copies.filter_map(|own| own.1.rect(wall.module.face)).for_each(|rect| highlight(&canvas, rect));
    match (editor.tools.ghost(session), editor.tools.pointer) {
        (Some(Ghost::Feature(id, rect)), _) if id == wall.wall.id => {
            highlight(&canvas, rect);
            sizes(&canvas, rect, session);
        }
        (_, Some(pointer)) if editor.tools.tool == Tool::Paint && pointer.pane == pane => {
            let unit = tools::unit_at(
                &wall,
                wall.section.facing.0,
                (Length::from_mm(pointer.at.x), Length::from_mm(pointer.at.y)),
            );
            unit.into_iter().for_each(|laid| {
                highlight(&canvas, Rect { along: laid.along, up: laid.piece.body.0[2].shifted(-wall.wall.base) })
            });
        }
        _ => {}
    }
    canvas.grips(editor, pane);
    super::marks::show(&canvas, pane, editor);
    super::retype::show(ui, &canvas, pane, editor);
}

fn controls(ui: &mut Ui, editor: &mut Editor, wall: &WallLayout) {
    let panes = &mut editor.panes;
    panes.hide_grid ^=
        ui.selectable_label(!panes.hide_grid, "Grid").on_hover_text("Show the smart grid, g[course][plumb]").clicked();
    if wall.grids.len() > 1 {
        let shown = wall.grids.get(panes.leaf).unwrap_or(&wall.grids[0]);
        egui::ComboBox::from_id_salt("leaf").width(60.0).selected_text(capitalized(&shown.layer_name)).show_ui(
            ui,
            |ui| {
                for (index, grid) in wall.grids.iter().enumerate() {
                    ui.selectable_value(&mut panes.leaf, index, capitalized(&grid.layer_name));
                }
            },
        );
    }
}

pub fn corners(Rect { along, up }: Rect) -> [DVec2; 4] {
    [mm(along.from, up.from), mm(along.to, up.from), mm(along.to, up.to), mm(along.from, up.to)]
}

fn silhouette(canvas: &Canvas, wall: &WallLayout) {
    let colour = theme::of(wall.section.facing_colour());
    for pair in wall.wall.profile().windows(2).filter(|pair| pair[0].0 < pair[1].0) {
        canvas.fill(
            [
                mm(pair[0].0, Length::ZERO),
                mm(pair[1].0, Length::ZERO),
                mm(pair[1].0, pair[1].1),
                mm(pair[0].0, pair[0].1),
            ],
            colour,
        );
    }
    wall.wall.openings().for_each(|opening| canvas.fill(drawn_outline(opening), theme::paper()));
}

/// Lines that run a little past the wall, where they are numbered. A soft grid is fainter.
fn smart_grid(canvas: &Canvas, grid: &SmartGrid, rule: GridRule) {
    let (face, (low, high), past) = (grid.face, canvas.visible(), 6.0 / canvas.scale());
    let colour = theme::accent().gamma_multiply(if rule == GridRule::Enforced { 0.26 } else { 0.13 });
    let every = |size: Length, points: f64| {
        [1, 2, 6, 12, 24, 60, 120, 600]
            .into_iter()
            .find(|&count| (size * count).mm() * canvas.scale() >= points)
            .unwrap_or(6000)
    };
    // Numbers stay at the pane's edges when the wall's are out of view.
    let number = |at: DVec2, align: Align2, number: i64| {
        let text = canvas.painter.layout_no_wrap(number.to_string(), FontId::proportional(10.0), theme::faint());
        let rect = align.anchor_size(canvas.view.to_screen(at), text.size());
        canvas.painter.rect_filled(rect.expand2(vec2(1.5, 0.0)), 2.0, theme::paper());
        canvas.painter.galley(rect.min, text, theme::faint());
    };
    let (first, last) = (
        grid.place(Length::from_mm(low.x), Length::from_mm(low.y)),
        grid.place(Length::from_mm(high.x), Length::from_mm(high.y)),
    );
    let end = grid.place(face.along.to - grid.origin, face.up.to);
    let lines = |from: i64, to: i64, step: i64| (from.max(0) / step..=to.div_euclid(step)).map(move |line| line * step);
    for plumb in lines(first.plumb, last.plumb.min(end.plumb), every(grid.plumb, 7.0)) {
        let x = grid.along(plumb).mm();
        canvas.line([DVec2::new(x, -past), DVec2::new(x, face.up.to.mm() + past / 2.0)], (1.0, colour));
    }
    for course in lines(first.course, last.course.min(end.course), every(grid.gauge.top_of(1), 7.0)) {
        let y = grid.gauge.top_of(course).mm();
        canvas.line([DVec2::new(-past, y), DVec2::new(face.along.to.mm() + past / 2.0, y)], (1.0, colour));
    }
    for plumb in lines(first.plumb, last.plumb.min(end.plumb), every(grid.plumb, 26.0)) {
        number(DVec2::new(grid.along(plumb).mm(), (-past).max(low.y + past * 2.2)), Align2::CENTER_TOP, plumb);
    }
    for course in lines(first.course, last.course.min(end.course), every(grid.gauge.top_of(1), 14.0)) {
        number(
            DVec2::new((-past * 1.3).max(low.x + past * 3.2), grid.gauge.top_of(course).mm()),
            Align2::RIGHT_CENTER,
            course,
        );
    }
}

/// The bars and grout of the layer that is shown, and those of the selected feature in any layer.
fn steel(canvas: &Canvas, wall: &WallLayout, layer: usize, session: &Session) {
    let is_selected = |member: &Member| matches!(&session.selection, Selection::Region(id, key) if *id == wall.wall.id && (*key == member.owner || (matches!(key, RegionKey::Feature(_)) && key.feature() == member.owner.feature())));
    let shown = || {
        wall.steel.members.iter().filter(|member| wall.section.plies[member.ply].layer == layer || is_selected(member))
    };
    for member in shown().filter(|member| member.bar().is_none()) {
        canvas.fill(
            corners(member.rect),
            if is_selected(member) { theme::accent() } else { theme::of(GROUT) }.gamma_multiply(0.45),
        );
    }
    for Rect { along, up } in shown().filter(|member| member.bar().is_some()).map(|member| member.rect) {
        let upright = [mm(along.middle(), up.from), mm(along.middle(), up.to)];
        let level = [mm(along.from, up.middle()), mm(along.to, up.middle())];
        canvas.line(if up.size() > along.size() { upright } else { level }, (1.6, theme::of(STEEL)));
    }
}

/// The parts of the selected feature, which may be hidden in the wall.
fn parts(canvas: &Canvas, wall: &WallLayout, session: &Session) {
    let Selection::Region(_, key) = &session.selection else { return };
    let least = Length::from_mm(1.5 / canvas.scale());
    for part in wall.fittings.parts.iter().filter(|part| part.owner == *key && *key != RegionKey::Wall) {
        let thin = |side: Interval| side.joined(Interval::new(side.middle(), side.middle()).grown(least));
        let rect = Rect { along: thin(part.rect.along), up: thin(part.rect.up) };
        canvas.fill(
            corners(rect),
            theme::accent().gamma_multiply(if part.rect.up.size() < least * 4 { 1.0 } else { 0.35 }),
        );
    }
}

/// Dashed borders, the names of openings, and the LOD of each region that has its own.
fn regions(canvas: &Canvas, wall: &WallLayout, session: &Session) {
    let dashed = |rect: Rect| {
        let [low, _, high, _] = corners(rect).map(|corner| canvas.view.to_screen(corner));
        let rect = egui::Rect::from_two_pos(low, high).intersect(canvas.view.rect.expand(8.0));
        let round = [rect.left_top(), rect.right_top(), rect.right_bottom(), rect.left_bottom(), rect.left_top()];
        canvas.painter.extend(
            egui::Shape::dashed_line(&round, (1.0, theme::ink().gamma_multiply(0.6)), 4.0, 3.0)
                .into_iter()
                .filter(|_| rect.is_positive()),
        );
    };
    let mut taken = Vec::new();
    for region in &wall.regions[1..] {
        if !matches!(region.kind, RegionKind::Field | RegionKind::Facade | RegionKind::Insert | RegionKind::Through) {
            dashed(region.bounds);
        }
        if wall.wall.own_lod(&region.key).is_some() {
            let top = mm(region.bounds.along.middle(), region.bounds.up.to);
            taken.push(canvas.label(top, vec2(0.0, 9.0), region.lod, theme::ink()));
        }
    }
    for feature in &wall.wall.features {
        match (feature, feature.rect(wall.module.face)) {
            (Feature::Opening(_), Some(rect))
                if session.selection.feature() != Some((wall.wall.id, feature.name()))
                    && rect.along.size().mm() * canvas.scale() > 24.0 =>
            {
                canvas.label_if_free(mm(rect.along.middle(), rect.up.middle()), feature.name(), &mut taken);
            }
            (Feature::MovementJoint(joint), Some(rect)) => canvas.line(
                [mm(joint.at, rect.up.from), mm(joint.at, wall.wall.heights_over(rect.along).to)],
                (1.5, theme::ink()),
            ),
            _ => {}
        }
    }
}

pub fn highlight(canvas: &Canvas, rect: Rect) {
    canvas.fill(corners(rect), theme::accent().gamma_multiply(0.22));
    canvas.outline(corners(rect), (1.5, theme::accent()));
}

fn sizes(canvas: &Canvas, rect: Rect, session: &Session) {
    let [_, right, top_right, top_left] = corners(rect);
    canvas.size([top_left, top_right], 16.0, (rect.along.size(), Some(Dimension::Width)), session);
    if !rect.along.is_empty() {
        canvas.size([right, top_right], -36.0, (rect.up.size(), Some(Dimension::Height)), session);
    }
}

fn selection(canvas: &Canvas, wall: &WallLayout, selected: &Selection, session: &Session) {
    if let Some((_, laid)) = selected.unit(&session.layout) {
        return highlight(canvas, Rect { along: laid.along, up: laid.piece.body.0[2].shifted(-wall.wall.base) });
    }
    let regions = selected.regions(&session.layout);
    let Some((_, region)) = regions.into_iter().find(|(own, _)| own.wall.id == wall.wall.id) else { return };
    if region.kind == RegionKind::Wall {
        let top = wall.wall.profile().into_iter().map(|(at, height)| mm(at, height));
        canvas.outline(top.chain([mm(wall.axis.length, Length::ZERO), DVec2::ZERO]), (1.5, theme::accent()));
        (*selected == session.selection).then(|| sizes(canvas, region.bounds, session));
        return;
    }
    for rect in wall.family(&region.key).flat_map(|region| &region.area) {
        canvas.fill(corners(rect.shared(wall.module.face)), theme::accent().gamma_multiply(0.22));
    }
    match selected.feature().and_then(|(_, name)| wall.wall.feature(name)?.rect(wall.module.face)) {
        Some(rect) => {
            canvas.outline(corners(rect), (1.5, theme::accent()));
            if *selected == session.selection {
                let [corner, ..] = corners(rect);
                sizes(canvas, rect, session);
                canvas.size(
                    [DVec2::ZERO, corner.with_y(0.0)],
                    -27.0,
                    (rect.along.from, Some(Dimension::Before)),
                    session,
                );
                canvas.size([corner.with_y(0.0), corner], 26.0, (rect.up.from, Some(Dimension::Below)), session);
            }
        }
        None => canvas.outline(corners(region.bounds), (1.5, theme::accent())),
    }
}
