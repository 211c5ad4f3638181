//! The plan pane, where walls are drawn.

use bevy_egui::egui::{self, Align2, Color32, FontId, Ui};
use glam::DVec2;

use super::canvas::Canvas;
use super::{Alone, header, theme};
use crate::app::editor::Editor;
use crate::app::selection::Selection;
use crate::app::session::Session;
use crate::app::tools::{Dimension, Ghost, Pane, Tool, elements_in_plan};
use crate::drawing;
use crate::layout::{Colouring, WallLayout};
use crate::measure::{Axis, Interval, Length, System, polygon};
use crate::mesh::{CONCRETE, PIPE};
use crate::scene::{Colour, Element, End, Feature, Service, Wall};

const POCHE: Colour = Colour([0x8a, 0x5a, 0x48]);

pub fn show(ui: &mut Ui, editor: &mut Editor) {
    if header(ui, editor, Alone::Plan, "Plan", levels) {
        editor
            .panes
            .plan
            .fit(Selection::Scene.extent(&editor.session.layout).into_iter().map(|point| point.truncate()));
    }
    // A plan that has been scaled is brought into view again.
    let traced = editor.session.underlay().map(|(own, backdrop)| backdrop.corners(own));
    if std::mem::replace(&mut editor.panes.traced, traced) != traced && editor.session.layout.walls.is_empty() {
        editor.panes.plan.fit(traced.into_iter().flatten());
    }
    let canvas = Canvas::pane(ui, editor, Pane::Plan);
    let Editor { session, panes, tools, inside, .. } = editor;
    let module = tools.wall.module(session).map_or(Length::METRE, |grid| grid.plumb);
    grid(&canvas, module, session.system());
    super::underlay::draw(&canvas, session, &mut panes.underlay);
    let (here, elsewhere): (Vec<_>, Vec<_>) = session.layout.walls.iter().partition(|wall| session.is_in_plan(wall));
    elsewhere.iter().for_each(|wall| canvas.flat(&drawing::footprint(wall, theme::wash(0.11))));
    let (slabs, frame): (Vec<_>, Vec<_>) = elements_in_plan(session).partition(|own| matches!(own, Element::Slab(_)));
    slabs.into_iter().for_each(|slab| element(&canvas, slab));
    let (low, high) = canvas.visible();
    let in_view = |wall: &WallLayout| {
        wall.wall.from.mm().clamp(low, high).distance(wall.wall.from.mm())
            <= (wall.axis.length + Length::METRE * 2).mm()
    };
    let here: Vec<_> = here.into_iter().filter(|wall| in_view(wall)).collect();
    here.iter().for_each(|wall| {
        canvas.flat(&drawing::footprint(wall, if canvas.shows_units() { theme::wash(0.05) } else { POCHE }))
    });
    for wall in &here {
        if canvas.shows_units() {
            let cut = session.plan_cut(wall);
            canvas.drawing(panes.plans.get(wall, cut, || drawing::plan(wall, cut, Colouring::Material)));
        }
    }
    here.iter().for_each(|wall| symbols(&canvas, wall, session));
    frame.into_iter().for_each(|own| element(&canvas, own));
    for own in &session.scene().services {
        service(&canvas, own, session.selection.each().contains(&Selection::Service(own.name.clone())));
    }
    if let Some((point, way)) = inside.section.map(|section| section.frame()).filter(|(_, way)| way.z == 0.0) {
        let (side, reach) = (way.truncate().perp(), point.truncate().distance(low) + low.distance(high));
        canvas.line([-reach, reach].map(|by| point.truncate() + side * by), (1.2, theme::alarm()));
    }
    session.selection.each().iter().for_each(|own| selection(&canvas, own, session));
    canvas.line(tools.measured.iter().copied(), (1.5, theme::accent()));
    tools
        .measured
        .iter()
        .for_each(|&at| _ = canvas.painter.circle_filled(canvas.view.to_screen(at), 4.0, theme::accent()));
    match tools.ghost(session) {
        Some(Ghost::Start(point)) => {
            _ = canvas.painter.circle_filled(canvas.view.to_screen(point), 4.0, theme::accent())
        }
        Some(Ghost::Element(own)) => canvas.outline(own.outline(), (1.5, theme::accent())),
        Some(Ghost::Service(own)) => service(&canvas, &own, true),
        Some(Ghost::Wall(wall)) => ghost_wall(&canvas, &wall, editor),
        Some(Ghost::Feature(wall, rect)) if tools.tool != Tool::Region => {
            session
                .layout
                .wall(wall)
                .into_iter()
                .for_each(|wall| highlight(&canvas, &wall.axis, rect.along, wall.section.through));
        }
        _ => {}
    }
    let session = &editor.session;
    if let Some(copies) = editor.tools.copies(session) {
        let through = editor.tools.wall.section(session).map(|own| own.through).unwrap_or_default();
        copies.walls.iter().for_each(|wall| highlight(&canvas, &wall.axis(), wall.face().along, through));
        copies.elements.iter().for_each(|own| canvas.outline(own.outline(), (1.5, theme::accent())));
        for (wall, feature) in copies.features.iter().filter_map(|own| Some((session.layout.wall(own.0)?, &own.1))) {
            let along = feature.rect(wall.module.face).unwrap_or(wall.module.face).along;
            highlight(&canvas, &wall.axis, along, wall.section.through);
        }
    }
    canvas.grips(editor, Pane::Plan);
    super::marks::show(&canvas, Pane::Plan, editor);
    super::retype::show(ui, &canvas, Pane::Plan, editor);
    if editor.session.layout.walls.is_empty() && !editor.tools.chain.is_started() && editor.session.underlay().is_none()
    {
        let hint = if editor.tools.tool == Tool::Wall {
            "Click here to start a wall"
        } else {
            "Choose Wall, then click here to draw"
        };
        canvas.painter.text(
            canvas.view.rect.center(),
            Align2::CENTER_CENTER,
            hint,
            FontId::proportional(15.0),
            theme::faint(),
        );
    }
}

/// A column is cut by the plan, a slab lies under it, and a beam is overhead.
fn element(canvas: &Canvas, element: &Element) {
    let (outline, concrete) = (element.outline(), theme::of(CONCRETE));
    let fill = match element {
        Element::Slab(_) => concrete.gamma_multiply(0.25),
        Element::Column(_) => concrete,
        Element::Beam(_) => concrete.gamma_multiply(0.4),
    };
    polygon::strips(&outline).into_iter().for_each(|strip| canvas.fill(strip, fill));
    canvas.outline(outline, (1.0, theme::faint()));
}

fn service(canvas: &Canvas, service: &Service, is_selected: bool) {
    let width = ((service.diameter.mm() * canvas.scale()) as f32).max(2.5);
    for ends in service.runs().map(|ends| ends.map(|at| at.truncate())) {
        canvas.line(ends, (width, if is_selected { theme::accent() } else { theme::of(PIPE) }));
        for end in ends.map(|at| canvas.view.to_screen(at)) {
            match is_selected {
                true => canvas.painter.circle(end, 4.0, theme::paper(), (1.5, theme::accent())),
                false => canvas.painter.circle_filled(end, width / 2.0, theme::of(PIPE)),
            };
        }
    }
}

/// Offers the heights that walls stand on, and those that walls could be stood on.
fn levels(ui: &mut Ui, editor: &mut Editor) {
    let session = &mut editor.session;
    let walls = session.layout.walls.iter().flat_map(|wall| [wall.wall.base, wall.wall.base + wall.wall.height]);
    let levels: std::collections::BTreeSet<Length> =
        walls.chain([session.level]).chain(session.scene().storeys.iter().map(|storey| storey.level)).collect();
    let (scene, system) = (session.scene().clone(), session.system());
    let name = |level: Length| {
        let storey = scene.storeys.iter().find(|storey| storey.level == level);
        format!("{} {}", storey.map_or("Level".into(), |storey| format!("{},", storey.name)), system.show(level))
    };
    let combo = egui::ComboBox::from_id_salt("level").width(70.0).selected_text(name(session.level));
    let shown = combo.show_ui(ui, |ui| {
        levels.into_iter().rev().for_each(|level| _ = ui.selectable_value(&mut session.level, level, name(level)))
    });
    shown.response.on_hover_text("The height that the plan shows, and that new walls stand on");
}

fn grid(canvas: &Canvas, module: Length, system: System) {
    let (low, high) = canvas.visible();
    let coarse = if system == System::Imperial { 6 } else { 5 };
    let steps = std::iter::successors(Some(module.mm()), |step| Some(step * f64::from(coarse)))
        .filter(|step| step * canvas.scale() >= 7.0);
    for (step, shade) in steps.zip([0.05, 0.11]) {
        let stroke = (1.0, theme::of(theme::wash(shade)));
        let lines = |from: f64, to: f64| {
            ((from / step).ceil() as i64..=(to / step).floor() as i64).map(move |line| line as f64 * step)
        };
        lines(low.x, high.x).for_each(|x| canvas.line([DVec2::new(x, low.y), DVec2::new(x, high.y)], stroke));
        lines(low.y, high.y).for_each(|y| canvas.line([DVec2::new(low.x, y), DVec2::new(high.x, y)], stroke));
    }
}

fn face(axis: &Axis, along: Interval, through: Length) -> impl DoubleEndedIterator<Item = DVec2> + use<> {
    axis.stations(along.from.mm(), along.to.mm()).map(|at| axis.point(at, through.mm())).collect::<Vec<_>>().into_iter()
}

fn strip(canvas: &Canvas, axis: &Axis, along: Interval, through: Interval, fill: Color32) {
    let sides: Vec<_> = face(axis, along, through.from).zip(face(axis, along, through.to)).collect();
    sides.windows(2).for_each(|pair| canvas.fill([pair[0].0, pair[1].0, pair[1].1, pair[0].1], fill));
}

fn highlight(canvas: &Canvas, axis: &Axis, along: Interval, through: Interval) {
    let margin = Length::from_mm(1.5 / canvas.scale());
    let (along, through) = (if along.is_empty() { along.grown(margin * 2) } else { along }, through.grown(margin));
    strip(canvas, axis, along, through, theme::accent().gamma_multiply(0.2));
    canvas.outline(face(axis, along, through.from).chain(face(axis, along, through.to).rev()), (1.5, theme::accent()));
}

/// The outer face in a heavy line, and the usual signs for openings and joints.
fn symbols(canvas: &Canvas, wall: &WallLayout, session: &Session) {
    let (axis, through, cut) = (&wall.axis, wall.section.through, session.plan_cut(wall));
    let open =
        wall.wall.openings().map(|opening| opening.rect()).filter(|rect| rect.up.contains(cut)).map(|rect| rect.along);
    wall.module
        .face
        .along
        .without(open)
        .into_iter()
        .for_each(|solid| canvas.line(face(axis, solid, Length::ZERO), (1.3, theme::ink())));
    for feature in &wall.wall.features {
        let Some(rect) = feature.rect(wall.module.face) else { continue };
        let along = rect.along.shared(wall.module.face.along);
        let across = |at: Length, beyond: f64| {
            [through.from.mm() - beyond, through.to.mm() + beyond].map(|side| axis.point(at.mm(), side))
        };
        match feature {
            Feature::Opening(_) if !along.is_empty() => {
                if rect.up.contains(cut) {
                    strip(canvas, axis, along, through, theme::paper());
                }
                End::BOTH.into_iter().for_each(|end| canvas.line(across(along.pick(end), 0.0), (1.0, theme::ink())));
                let lines = if feature.kind() == "door" {
                    vec![through.middle()]
                } else {
                    vec![through.from, through.middle(), through.to]
                };
                lines.into_iter().for_each(|line| canvas.line(face(axis, along, line), (0.8, theme::faint())));
            }
            Feature::MovementJoint(joint) => canvas.line(across(joint.at, 4.0 / canvas.scale()), (1.5, theme::ink())),
            _ => {}
        }
    }
}

fn selection(canvas: &Canvas, selected: &Selection, session: &Session) {
    if let Some(mut element) = selected.element(&session.layout).cloned() {
        canvas.outline(element.outline(), (1.8, theme::accent()));
        for point in element.points_mut() {
            canvas.painter.circle(canvas.view.to_screen(point.mm()), 4.0, theme::paper(), (1.5, theme::accent()));
        }
    }
    if let Some((_, laid)) = selected.unit(&session.layout) {
        let [along, through, _] = laid.piece.body.0;
        return highlight(canvas, &laid.piece.band.axis, along, through);
    }
    for (wall, region) in selected.regions(&session.layout) {
        let feature =
            region.key.feature().filter(|_| selected.feature().is_some()).and_then(|name| wall.wall.feature(name));
        let along = feature.and_then(|feature| feature.rect(wall.module.face)).unwrap_or(region.bounds).along;
        highlight(canvas, &wall.axis, along, wall.section.through);
        let [before, after] =
            [(Length::ZERO, along.from), (along.to, wall.axis.length)].map(|(from, to)| Interval::new(from, to));
        let sizes = match feature.filter(|own| own.rect(wall.module.face).is_some()) {
            _ if *selected != session.selection => Vec::new(),
            Some(_) => vec![
                (before, Some(Dimension::Before)),
                (along, Some(Dimension::Width)),
                (after, Some(Dimension::After)),
            ],
            None => vec![(along, selected.whole_wall().map(|_| Dimension::Width))],
        };
        for (along, what) in sizes {
            if along.size().mm() * canvas.scale() > 6.0 * session.show(along.size()).len() as f64 {
                let ends = [along.from, along.to].map(|at| wall.axis.point(at.mm(), 0.0));
                canvas.size(ends, if wall.axis.is_arc() { 0.0 } else { -20.0 }, (along.size(), what), session);
            }
        }
    }
}

fn ghost_wall(canvas: &Canvas, wall: &Wall, editor: &Editor) {
    let (axis, tools, session) = (wall.axis(), &editor.tools, &editor.session);
    let (along, through) =
        (Interval::new(Length::ZERO, axis.length), tools.wall.section(session).map(|section| section.through));
    highlight(canvas, &axis, along, through.unwrap_or_default());
    canvas.line(face(&axis, along, Length::ZERO), (2.5, theme::accent()));
    let in_units = tools.wall.module(session).map(|grid| grid.in_units(axis.length)).unwrap_or_default();
    let text = if tools.chain.typed.is_empty() {
        format!("{} = {in_units}", session.show(axis.length))
    } else {
        format!("{}|", tools.chain.typed)
    };
    canvas.dimension(wall.from.mm(), wall.to.mm(), -20.0, text, theme::accent());
}
