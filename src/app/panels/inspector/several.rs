//! What several selected things have in common.

use super::super::commands::Command;
use super::super::form::Form;
use super::super::menu;
use super::{Change, lod, title, wall_type};
use crate::app::editor::Editor;
use crate::app::tools::{Things, Tool};
use crate::measure::{Length, Rect};
use crate::scene::{Edit, Wall};

/// A field that is empty while they differ. Gives what was typed.
fn shared(form: &mut Form, label: &str, mut all: impl Iterator<Item = Length>) -> Option<Length> {
    let before = all.next().filter(|&first| all.all(|other| other == first));
    let mut value = before;
    form.optional_length(label, &mut value, "they differ", form.system.bare_unit());
    value.filter(|_| value != before)
}

pub fn show(form: &mut Form, count: usize, editor: &mut Editor, change: &mut Change) {
    title(form, &format!("{count} selected"), "Ctrl-click adds one, or takes it away.");
    lod(form, &mut editor.session);
    let (scene, things) = (editor.session.scene().clone(), Things::selected(&editor.session));
    let (walls, features) = things.map(|own| (own.walls, own.features)).unwrap_or_default();
    if let Some(first) = walls.first().and_then(|wall| scene.wall_type(&wall.wall_type)) {
        let each =
            |change: &dyn Fn(&mut Wall)| Edit::All(walls.iter().map(|wall| Edit::of_wall(wall, change)).collect());
        if let Some(own) = wall_type::choose(form, first, &editor.session) {
            let put = Edit::PutWallType { replacing: own.name.clone(), wall_type: own.clone() };
            *change = Some(("Change wall type", Edit::All(vec![each(&|wall| wall.take_type(&own)), put])));
        }
        if let Some(height) = shared(form, "Height", walls.iter().map(|wall| wall.height)) {
            *change = Some(("Change walls", each(&|wall| wall.height = height)));
        }
        if let Some(base) = shared(form, "Base", walls.iter().map(|wall| wall.base)) {
            *change = Some(("Change walls", each(&|wall| wall.base = base)));
        }
    }
    let faces = features.iter().filter_map(|(wall, own)| Some((*wall, own, scene.wall(*wall)?.face())));
    let placed: Vec<_> = faces.filter_map(|(wall, own, face)| Some((wall, own, face, own.rect(face)?))).collect();
    type Field = (&'static str, fn(Rect) -> Length, fn(&mut Rect, Length));
    let fields: [Field; 3] = [
        ("Bottom", |rect| rect.up.from, |rect, to| *rect = rect.raised(to - rect.up.from)),
        ("Width", |rect| rect.along.size(), |rect, to| rect.along.to = rect.along.from + to),
        ("Height", |rect| rect.up.size(), |rect, to| rect.up.to = rect.up.from + to),
    ];
    for (label, get, set) in fields.into_iter().filter(|_| !placed.is_empty()) {
        let Some(to) = shared(form, label, placed.iter().map(|own| get(own.3))) else { continue };
        let edits = placed.iter().map(|&(wall, own, face, mut rect)| {
            let mut feature = Box::new(own.clone());
            set(&mut rect, to);
            feature.place(rect, face);
            Edit::PutFeature { wall, replacing: Some(own.name().into()), feature }
        });
        *change = Some(("Change features", Edit::All(edits.collect())));
    }
    form.ui.add_space(8.0);
    let all = [
        Command::MockUp,
        Command::Tool(Tool::Array),
        Command::Tool(Tool::Mirror),
        Command::CopyUpward,
        Command::Join,
        Command::Delete,
    ];
    form.ui.vertical_centered_justified(|ui| all.into_iter().for_each(|own| menu::item(ui, editor, own)));
}
