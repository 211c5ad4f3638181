//! The fields of a wall.

use super::super::form::Form;
use super::{Change, lod, title, wall_type};
use crate::app::session::Session;
use crate::layout::WallLayout;
use crate::measure::{Length, Point};
use crate::scene::{Edit, End, GridRule, Join, Measured, Wall, WallType, numbered};

#[derive(Clone, Copy, PartialEq)]
enum Top {
    Level,
    Rake,
    Gable,
    Steps,
}

pub fn grid_rule(form: &mut Form, rule: &mut GridRule) {
    let choices = [
        (GridRule::Enforced, "Enforced", "What is drawn and dragged snaps to the module"),
        (GridRule::Soft, "Soft", "The grid is only a reference"),
    ];
    form.switch("Smart grid", rule, &choices);
}

pub fn show(form: &mut Form, layout: &WallLayout, session: &mut Session, change: &mut Change) {
    let (before, mut wall) = (&*layout.wall, Wall::clone(&layout.wall));
    let Some(own_type) = session.scene().wall_type(&wall.wall_type).cloned() else { return };
    let courses = layout.module.gauge.courses_in(wall.height);
    title(
        form,
        &before.name,
        &format!("Wall, {} long and {courses} courses high", layout.module.in_units(layout.axis.length)),
    );
    form.text("Name", &mut wall.name);
    let mut new_type = wall_type::choose(form, &own_type, session);
    let mut length = layout.axis.length;
    form.length("Length", &mut length);
    form.length("Height", &mut wall.height);
    form.length("Base", &mut wall.base);
    lod(form, session);
    grid_rule(form, &mut wall.grid);
    form.switch(
        "Measured to",
        &mut wall.measured,
        &[
            (Measured::Nominal, "Joints", "Lengths run to the centres of joints"),
            (Measured::Actual, "Faces", "Lengths run to the faces of units"),
        ],
    );
    if form.button("Flip outside") {
        *change = Some(("Flip wall", Edit::FlipWall(wall.id)));
    }
    form.heading("Shape and junctions");
    top(form, &mut wall, layout);
    bulge(form, &mut wall);
    junctions(form, &mut wall, layout);
    super::detail::add(form, layout, session, change);
    super::context::copy_upward(form, layout, session, change);

    let mut changed_type = own_type.clone();
    wall_type::show(form, &mut changed_type, session);
    let users =
        session.scene().walls.iter().filter(|other| crate::scene::same_name(&other.wall_type, &own_type.name)).count();
    if users > 1 {
        form.note(&format!("These layers are shared by {users} walls."));
        if form.ui.button("Give this wall its own type").clicked() {
            let name = numbered(&format!("{} ", own_type.name), |name| session.scene().wall_type(name).is_some());
            new_type = Some(WallType { name, ..own_type.clone() });
        }
    }

    if let Some(wall_type) = new_type {
        let assign = Edit::of_wall(before, |wall| wall.take_type(&wall_type));
        *change = Some((
            "Change wall type",
            Edit::All(vec![assign, Edit::PutWallType { replacing: wall_type.name.clone(), wall_type }]),
        ));
    } else if changed_type != own_type {
        *change = Some(("Change wall type", Edit::PutWallType { replacing: own_type.name, wall_type: changed_type }));
    } else if length != layout.axis.length {
        *change = Some(("Stretch wall", Edit::stretch(before, End::To, length.max(Length::ZERO))));
    } else if wall != *before {
        *change = Some(("Change wall", Edit::PutWall(Box::new(wall))));
    }
}

fn top(form: &mut Form, wall: &mut Wall, layout: &WallLayout) {
    let shape = match (wall.top.as_slice(), wall.height_at_end) {
        ([], None) => Top::Level,
        ([], Some(_)) => Top::Rake,
        (points, _) if points.windows(2).any(|pair| pair[0].0 == pair[1].0) => Top::Steps,
        _ => Top::Gable,
    };
    let mut chosen = shape;
    form.choice(
        "Top",
        &mut chosen,
        [(Top::Level, "Level"), (Top::Rake, "Rake"), (Top::Gable, "Gable"), (Top::Steps, "Steps")]
            .map(|(top, name)| (top, name.into())),
    );
    if chosen != shape {
        let (grid, length, eaves) =
            (&layout.module, layout.axis.length, wall.height.max(wall.height_at_end.unwrap_or_default()));
        let (rise, step) = (grid.nearest_bed(length / 3), grid.nearest_bed(eaves / 4));
        let [first, second] = [1, 2].map(|third| grid.nearest_plumb(length * third / 3));
        let (between, end) = match chosen {
            Top::Level => (vec![], eaves),
            Top::Rake => (vec![], eaves + rise),
            Top::Gable => (vec![(length / 2, eaves + rise)], eaves),
            Top::Steps => (
                vec![(first, eaves), (first, eaves - step), (second, eaves - step), (second, eaves - step * 2)],
                eaves - step * 2,
            ),
        };
        return wall.set_profile(&[vec![(Length::ZERO, eaves)], between, vec![(length, end)]].concat());
    }
    for (index, (at, height)) in wall.top.iter_mut().enumerate() {
        form.length(&format!("Point {} at", index + 1), at);
        form.length(&format!("Point {} height", index + 1), height);
    }
    if shape != Top::Level {
        let mut end = wall.height_at_end.unwrap_or(layout.wall.height);
        form.length("Height at end", &mut end);
        if end != wall.height_at_end.unwrap_or(layout.wall.height) {
            wall.height_at_end = Some(end);
        }
    }
}

/// How far the middle of the wall stands out from the straight line.
fn bulge(form: &mut Form, wall: &mut Wall) {
    let (axis, middle) = (wall.axis(), wall.from.mm().midpoint(wall.to.mm()));
    let outward = -(wall.to.mm() - wall.from.mm()).normalize_or_zero().perp();
    let before = Length::from_mm(outward.dot(axis.point(axis.length.mm() / 2.0, 0.0) - middle));
    let mut rise = before;
    form.length("Bulge", &mut rise);
    if rise != before {
        wall.through = (!rise.is_zero()).then(|| Point::from_mm(middle + outward * rise.mm()));
    }
}

fn junctions(form: &mut Form, wall: &mut Wall, layout: &WallLayout) {
    let choices = [
        (Join::Bonded, "Bonded", "Alternate courses run into the other wall"),
        (Join::Butted, "Butted", "It stops against the other wall, and is tied to it"),
    ];
    let mut join = |label: &str, own: &mut Option<Join>, usual: Join| {
        let mut chosen = own.unwrap_or(usual);
        form.switch(label, &mut chosen, &choices);
        if chosen != own.unwrap_or(usual) {
            *own = (chosen != usual).then_some(chosen);
        }
    };
    for end in End::BOTH {
        match (layout.corners[end as usize], layout.tees[end as usize]) {
            (Some(_), _) => join(end.pick("Left corner", "Right corner"), &mut wall.end_mut(end).join, Join::Bonded),
            (None, true) => join(end.pick("Left tee", "Right tee"), &mut wall.end_mut(end).join, Join::Butted),
            (None, false) => {}
        }
    }
    if layout.is_crossed {
        join("Crossings", &mut wall.crossings, Join::Butted);
    }
}
