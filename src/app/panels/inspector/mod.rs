//! The fields of whatever is selected, under the settings of the tool in hand.

mod area;
mod context;
mod detail;
mod facade;
mod opening;
mod region;
mod service;
mod several;
mod tool;
mod unit;
mod wall;
pub mod wall_type;

use bevy_egui::egui::{Label, RichText, ScrollArea, Ui};

use super::form::Form;
use super::theme;
use crate::app::editor::Editor;
use crate::app::selection::Selection;
use crate::app::session::{Notice, Session};
use crate::app::tools::Tool;
use crate::measure::System;
use crate::scene::{Edit, Lod, RegionKey};

/// What the user changed in this frame, and what the step is called.
pub type Change = Option<(&'static str, Edit)>;

pub fn show(ui: &mut Ui, editor: &mut Editor) {
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        ui.set_width(ui.available_width() - 6.0);
        let (mut form, mut change) = (Form::new(ui, editor.session.system()), None);
        if editor.tools.tool != Tool::Select {
            form.group(editor.tools.tool as u8, |form| {
                tool::show(form, &mut editor.tools, &mut editor.session, &mut change)
            });
            form.ui.add_space(10.0);
        }
        let session = &mut editor.session;
        if let Some((view, area)) = editor.answers.selected(session) {
            form.group((area.wall, &area.name), |form| area::show(form, view, area, session, &mut change));
        } else if let (Selection::Several(all), Tool::Select) = (&session.selection, editor.tools.tool) {
            let count = all.len();
            form.group("several", |form| several::show(form, count, editor, &mut change));
        } else if !matches!(editor.tools.tool, Tool::Wall | Tool::Array)
            && !matches!(session.selection, Selection::Several(_))
        {
            form.group(session.selection.clone(), |form| selected(form, session, &mut change));
        }
        settle(form, editor, change);
    });
}

/// Makes the change that a form asked for, or says why a field's text was not taken.
pub fn settle(Form { ui, refusal, wanted, .. }: Form, editor: &mut Editor, change: Change) {
    wanted.into_iter().for_each(|purpose| editor.ask_for_path(purpose));
    let session = &mut editor.session;
    if let Some(cause) = refusal {
        session.notice = Some(Notice::Refused(cause));
    }
    // A value that is dragged is one step, however many frames that takes.
    let dragging = ui.ctx().dragged_id().is_some() && !editor.tools.is_dragging();
    match change {
        Some((step, edit)) if dragging => {
            editor.panes.adjusting = session.preview(edit).then_some(step).or(editor.panes.adjusting)
        }
        Some((step, edit)) => apply(session, step, edit),
        None if !dragging => editor.panes.adjusting.take().into_iter().for_each(|step| session.document.commit(step)),
        None => {}
    }
}

/// The selection follows a feature that is added or renamed.
fn apply(session: &mut Session, step: &str, edit: Edit) {
    let renamed = match &edit {
        Edit::PutFeature { replacing: Some(old), feature, .. } if old == feature.name() => None,
        Edit::PutWall(_) => None,
        _ => Selection::of_edit(&edit),
    };
    if session.apply(step, edit) {
        renamed.into_iter().for_each(|selection| session.select(selection));
    }
}

fn title(form: &mut Form, name: &str, about: &str) {
    form.ui.add(Label::new(RichText::new(name).heading()).truncate());
    form.ui.add(Label::new(RichText::new(about).color(theme::faint())).wrap());
    form.ui.add_space(3.0);
}

fn selected(form: &mut Form, session: &mut Session, change: &mut Change) {
    let layout = session.layout.clone();
    if let Some(element) = session.selection.element(&layout) {
        return context::element(form, element, session, change);
    }
    if let Some(service) = session.selection.service(&layout) {
        return service::show(form, service, session, change);
    }
    let Some(wall) = session.selection.wall().and_then(|wall| layout.wall(wall)) else {
        return scene(form, session, change);
    };
    match session.selection.clone() {
        Selection::Region(_, RegionKey::Wall) => wall::show(form, wall, session, change),
        Selection::Region(_, key) => region::show(form, wall, &key, session, change),
        _ => unit::show(form, session),
    }
}

fn scene(form: &mut Form, session: &mut Session, change: &mut Change) {
    let scene = session.scene().clone();
    title(form, "Scene", "Select a wall, an opening, a corner or a unit to see its fields.");
    let (mut name, mut system, mut lod) = (scene.name.clone(), scene.system(), scene.lod);
    form.text("Name", &mut name);
    form.switch(
        "Units",
        &mut system,
        &[
            (System::Imperial, "Feet, inches", "Any field also takes metric lengths"),
            (System::Metric, "Metric", "Any field also takes feet and inches"),
        ],
    );

    form.choice("LOD", &mut lod, Lod::ALL.map(|lod| (lod, lod.to_string())));
    form.note(&format!("LOD {} shows {}.", scene.lod, scene.lod.shows()));
    let own: usize = scene.walls.iter().map(|wall| wall.regions_with_own_lod().len()).sum();
    if own > 0 {
        form.note(&if own == 1 {
            "One wall or region keeps a LOD of its own.".into()
        } else {
            format!("{own} walls and regions keep a LOD of their own.")
        });
        *change = form.button("Make all follow the scene").then_some(("Clear LODs", Edit::ClearOwnLods));
    }
    context::storeys(form, session, change);
    if name != scene.name {
        *change = Some(("Rename scene", Edit::Rename(name)));
    } else if system != scene.system() {
        *change = Some(("Change units", Edit::SetDisplay(system)));
    } else if lod != scene.lod {
        *change = Some(("Set LOD", Edit::SetSceneLod(lod)));
    }
}

/// The selection's own LOD, if it has one.
fn lod(form: &mut Form, session: &mut Session) {
    let layout = session.layout.clone();
    let Some(&(wall, region)) = session.selection.regions(&layout).first() else { return };
    let (own, around) =
        (wall.wall.own_lod(&region.key), region.parent.map_or(session.scene().lod, |parent| wall.regions[parent].lod));
    let follow = (None, format!("As {} ({around})", if region.parent.is_some() { "around it" } else { "the scene" }));
    let levels = Lod::ALL.into_iter();
    let mut chosen = own;
    form.choice(
        "LOD",
        &mut chosen,
        [follow].into_iter().chain(levels.map(|lod| (Some(lod), format!("{lod}: {}", lod.shows())))),
    );
    if chosen != own {
        session.set_selected_lod(chosen);
    }
}
