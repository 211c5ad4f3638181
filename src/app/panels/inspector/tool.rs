//! The settings of each tool.

use super::super::form::Form;
use super::{Change, title, wall, wall_type};
use crate::app::panels::capitalized;
use crate::app::session::Session;
use crate::app::tools::{Detail, ElementKind, FacadeStyle, Tool, Toolbox};
use crate::scene::{ArchKind, Choice, Edit};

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
            head(form, tools);
        }
        Tool::Door => {
            title(form, "New door", "Its sizes are rounded to the wall's module.");
            ["Width", "Height"].into_iter().zip(&mut tools.door).for_each(|(label, size)| form.length(label, size));
            head(form, tools);
        }
        Tool::Joint => {
            title(form, "New movement joint", "It runs the full height, through every leaf until you name one.")
        }
        Tool::Detail => {
            title(form, "New detail", "It gets the sizes that are usual for the wall.");
            form.ui.horizontal_wrapped(|ui| {
                Detail::ALL.iter().for_each(|&own| {
                    _ = ui.selectable_value(&mut tools.detail, own, own.word()).on_hover_text(own.about())
                })
            });
            form.note(tools.detail.about());
            if tools.detail.runs_along() {
                form.flag(
                    "Round corners",
                    &mut tools.all_round,
                    "Also in every wall that is joined to the one clicked",
                );
            }
        }
        Tool::Structure => {
            title(
                form,
                "New slab, column or beam",
                "A slab has its top at the plan's level. The others stand over that.",
            );
            form.ui.horizontal(|ui| {
                ElementKind::ALL.iter().for_each(|&own| _ = ui.selectable_value(&mut tools.element, own, own.word()))
            });
        }
        Tool::Region => {
            title(form, "New facade region", "Everything about it can be changed afterwards.");
            form.ui.horizontal_wrapped(|ui| {
                FacadeStyle::ALL
                    .into_iter()
                    .for_each(|(style, name)| _ = ui.selectable_value(&mut tools.facade, style, name))
            });
            if tools.facade.is_a_course() {
                form.flag(
                    "Round corners",
                    &mut tools.all_round,
                    "A band along a whole wall goes on in those joined to it",
                );
            }
        }
        Tool::Service => {
            title(form, "New pipe or duct", "The Services view shows where it is safe to pass.");
            super::service::size(form, &mut tools.service.diameter, &mut tools.service.height);
            form.length("Over the floor", &mut tools.service.above);
        }
        Tool::Zone => title(
            form,
            "New zone",
            &format!(
                "A region of your own in the {} view. It changes nothing that is laid.",
                session.view.unwrap_or_default().word()
            ),
        ),
        Tool::Underlay => {
            title(form, "Underlay", "A plan to trace. Walls snap to the ends of a DXF's lines.");
            match &session.scene().underlay {
                Some(own) => crate::app::panels::underlay::fields(form, own, tools, session, change),
                None => form.note("Choose one with File > Trace a plan."),
            }
        }
        Tool::Measure => title(form, "Measure", "It holds to corners, faces, the edges of openings and the module."),
        Tool::Split => {
            title(form, "Split a wall", "To make one of two again, select both and choose Edit > Join walls.")
        }
        Tool::Paste => title(form, "Paste", "Walls go to the plan's level, and features to the wall that you click."),
        Tool::Mirror => title(form, "Mirror", "The selection stays, and gets a mirrored copy."),
        Tool::Array => {
            title(form, "Array", "Each copy is one step on from the last.");
            let on_a_wall = crate::app::tools::Things::selected(session).is_some_and(|own| !own.features.is_empty());
            let crate::app::tools::Array { copies, step } = &mut tools.array;
            form.count("Copies", copies, 1..=200, "");
            let labels = if on_a_wall { ["Step along", "", "Step up"] } else { ["Step east", "Step north", "Step up"] };
            labels.into_iter().zip(step).filter(|own| !own.0.is_empty()).for_each(|(label, by)| form.length(label, by));
            form.button("Make the copies").then(|| tools.make_copies(session));
        }
        Tool::Paint => {
            title(form, "Paint units", "Paint goes over the colours of facade regions.");
            form.colour("Colour", &mut tools.paint, Some("Remove"));
        }
    }
}

fn head(form: &mut Form, tools: &mut Toolbox) {
    form.flag("Bare hole", &mut tools.bare, "Without the lintels, sill, jambs and frame that suit the wall");
    if !tools.bare {
        let kinds = ArchKind::ALL.iter().filter(|&&kind| tools.tool == Tool::Window || kind != ArchKind::Round);
        let all: Vec<_> = [(None, "Square".to_owned())]
            .into_iter()
            .chain(kinds.map(|&kind| (Some(kind), capitalized(kind.word()))))
            .collect();
        tools.arch = tools.arch.filter(|_| all.iter().any(|(kind, _)| *kind == tools.arch));
        form.choice("Head", &mut tools.arch, all);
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
