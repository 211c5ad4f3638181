//! The fields of storeys, slabs, columns and beams.

use super::{Change, title};
use crate::app::panels::capitalized;
use crate::app::panels::form::Form;
use crate::app::session::Session;
use crate::layout::WallLayout;
use crate::measure::{Length, Point};
use crate::scene::{Edit, Element, Storey, numbered};

fn point(form: &mut Form, name: &str, point: &mut Point) {
    form.length(&format!("{name} east"), &mut point.x);
    form.length(&format!("{name} north"), &mut point.y);
}

pub fn element(form: &mut Form, before: &Element, session: &Session, change: &mut Change) {
    let mut element = before.clone();
    title(form, before.name(), &format!("{}. Walls stop against it.", capitalized(before.kind())));
    form.text("Name", element.name_mut());
    match &mut element {
        Element::Slab(slab) => {
            form.length("Top", &mut slab.top);
            form.detail("Thickness", &mut slab.thickness);
            for (index, corner) in slab.outline.iter_mut().enumerate().take(16) {
                point(form, &format!("Corner {}", index + 1), corner);
            }
        }
        Element::Column(column) => {
            point(form, "Centre", &mut column.at);
            form.detail("Width", &mut column.width);
            form.detail("Depth", &mut column.depth);
            form.length("Base", &mut column.base);
            form.length("Height", &mut column.height);
        }
        Element::Beam(beam) => {
            point(form, "From", &mut beam.from);
            point(form, "To", &mut beam.to);
            form.detail("Width", &mut beam.width);
            form.detail("Depth", &mut beam.depth);
            form.length("Top", &mut beam.top);
        }
    }
    if element != *before {
        *change =
            Some(("Change slab, column or beam", Edit::PutElement { replacing: Some(before.name().into()), element }));
    }
    form.ui.add_space(6.0);
    if form.ui.button("Delete").clicked() {
        *change = session.deletion();
    }
}

pub fn storeys(form: &mut Form, session: &Session, change: &mut Change) {
    let (scene, mut storeys, mut index) = (session.scene(), session.scene().storeys.clone(), 0);
    form.heading("Storeys");
    storeys.retain_mut(|storey| {
        let mut is_kept = true;
        index += 1;
        form.group(index, |form| {
            form.text("Storey", &mut storey.name);
            form.length("Its level", &mut storey.level);
            is_kept = !form.button("Remove");
        });
        is_kept
    });
    if form.ui.button("Add a storey").clicked() {
        let ground = scene.walls.iter().map(|wall| wall.base).min().unwrap_or_default();
        let highest = storeys.iter().map(|storey| storey.level).max().unwrap_or(ground);
        // As high as the walls of the storey below, or as the last one that has walls.
        let walls = scene.walls.iter().filter(|wall| wall.base <= highest).map(|wall| (wall.base, wall.height));
        let height = walls.max().map_or(Length::METRE * 3, |(_, height)| height.max(Length::METRE));
        storeys.extend(storeys.is_empty().then(|| Storey { name: "Storey 1".into(), level: ground }));
        let name = numbered("Storey ", |name| storeys.iter().any(|storey| storey.name == name));
        storeys.push(Storey { name, level: highest + height });
    }
    if storeys.len() > 1 {
        form.note("To repeat walls in the storeys above, select them and choose Edit > Copy upward.");
    }
    if storeys != scene.storeys {
        *change = Some(("Change storeys", scene.with_storeys(storeys)));
    }
}

pub fn copy_upward(form: &mut Form, wall: &WallLayout, session: &Session, change: &mut Change) {
    let (scene, copies) = (session.scene(), session.scene().bases_above(&wall.wall).len());
    form.heading("Copy upward");
    if copies == 0 {
        return form.note("A wall stands over this one wherever a copy would.");
    }
    let level = scene.walls.iter().filter(|other| other.base == wall.wall.base).map(|other| &**other);
    form.ui.horizontal(|ui| {
        if ui.button("This wall").clicked() {
            *change = Some(("Copy wall upward", scene.copying_upward([&*wall.wall])));
        } else if ui.button("Every wall at its level").clicked() {
            *change = Some(("Copy walls upward", scene.copying_upward(level)));
        }
    });
    let is_storeyed = scene.storeys.iter().any(|storey| storey.level > wall.wall.base);
    form.note(&match copies {
        _ if !is_storeyed => {
            "With no storey above, the copy stands on top of it. Add storeys in the scene's fields.".into()
        }
        1 => "To the one storey above that lacks it.".into(),
        _ => format!("To the {copies} storeys above that lack it."),
    });
}
