//! The settings of each tool.

use super::super::form::Form;
use super::{Change, title, wall, wall_type};
use crate::app::session::Session;
use crate::app::tools::{FacadeStyle, Tool, Toolbox};
use crate::scene::Edit;

pub fn show(form: &mut Form, tools: &mut Toolbox, session: &mut Session, change: &mut Change) {
    match tools.tool {
        Tool::Select => {}
        Tool::Wall => walls(form, tools, session, change),
        Tool::Window => {
            title(form, "New window", "Its sizes are rounded to the wall's module.");
            ["Sill", "Width", "Height"]
                .into_iter()
                .zip(&mut tools.window)
                .for_each(|(label, size)| form.length(label, size));
        }
        Tool::Door => {
            title(form, "New door", "Its sizes are rounded to the wall's module.");
            ["Width", "Height"].into_iter().zip(&mut tools.door).for_each(|(label, size)| form.length(label, size));
        }
        Tool::Joint => title(form, "New movement joint", "It runs the full height, through every leaf."),
        Tool::Region => {
            title(form, "New facade region", "Everything about it can be changed afterwards.");
            form.ui.horizontal_wrapped(|ui| {
                FacadeStyle::ALL
                    .into_iter()
                    .for_each(|(style, name)| _ = ui.selectable_value(&mut tools.facade, style, name))
            });
        }
        Tool::Paint => {
            title(form, "Paint units", "Paint goes over the colours of facade regions.");
            form.colour("Colour", &mut tools.paint, Some("Remove"));
        }
    }
}

fn walls(form: &mut Form, tools: &mut Toolbox, session: &mut Session, change: &mut Change) {
    title(form, "New walls", "The line that you draw is the outer face.");
    let settings = &mut tools.wall;
    let before = settings.current_type(session).clone();
    if let Some(chosen) = wall_type::choose(form, &before, session) {
        settings.wall_type = chosen;
        return;
    }
    form.length("Height", &mut settings.height);
    form.length("Base", &mut session.level);
    form.switch(
        "Shape",
        &mut settings.curved,
        &[(false, "Straight", "Two clicks"), (true, "Curved", "Both ends, then the bulge")],
    );
    wall::grid_rule(form, &mut settings.grid);
    let mut changed = before.clone();
    wall_type::show(form, &mut changed, session);
    if changed == before {
        return;
    }
    if session.scene().wall_type(&before.name).is_some() {
        *change = Some(("Change wall type", Edit::PutWallType { replacing: before.name, wall_type: changed.clone() }));
    } else if !session.would_take(Edit::PutWallType { replacing: before.name, wall_type: changed.clone() }) {
        return;
    }
    settings.wall_type = changed;
}
