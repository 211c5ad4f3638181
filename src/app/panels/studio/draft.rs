//! Writing a new bond.

use bevy_egui::egui::{self, RichText, Sense, TextEdit, vec2};

use super::super::form::Form;
use super::super::theme;
use super::use_on_wall;
use crate::app::session::{Notice, Session};
use crate::app::studio::Studio;
use crate::layout::PieceKind;
use crate::scene::{Bond, Edit, Face, Position};

/// How many stretchers of each course are drawn.
const SHOWN: u32 = 7;
const COURSE_HEIGHT: f32 = 15.0;

pub fn show(form: &mut Form, studio: &mut Studio, session: &mut Session) {
    let Some(draft) = &mut studio.draft else { return };
    form.heading("Your bond");
    form.text("Name", &mut draft.bond.name);
    form.note("Write each course as units from the end of the wall: S stretcher, H header, Q queen closer, or a bat like 1/2 or 3/4. The start is laid once, then the repeat.");
    let mut removed = None;
    for (index, [start, repeat]) in draft.courses.iter_mut().enumerate().rev() {
        form.row(&format!("Course {}", index + 1), |ui| {
            let width = (ui.available_width() - 50.0) / 2.0;
            ui.add(
                TextEdit::singleline(start).font(egui::TextStyle::Monospace).hint_text("start").desired_width(width),
            );
            ui.add(
                TextEdit::singleline(repeat).font(egui::TextStyle::Monospace).hint_text("repeat").desired_width(width),
            );
            removed = ui.small_button("×").on_hover_text("Remove this course").clicked().then_some(index).or(removed);
        });
    }
    removed.into_iter().for_each(|index| _ = draft.courses.remove(index));
    if form.button("Add a course on top") {
        draft.courses.push([String::new(), "S".into()]);
    }
    form.row("", |ui| ui.checkbox(&mut draft.bond.stacked, "Joints may stand over joints"));
    draft.read().into_iter().for_each(|bond| courses(form.ui, &bond));
    let taken =
        session.document.catalog.bonds.iter().any(|known| crate::scene::same_name(&known.name, &draft.bond.name));
    match draft.sound().and_then(|bond| if taken { Err("a built-in bond has this name".into()) } else { Ok(bond) }) {
        Err(cause) => {
            _ = form.ui.add(
                egui::Label::new(RichText::new(format!("It cannot be laid: {cause}.")).color(theme::alarm())).wrap(),
            )
        }
        Ok(bond) => {
            use_on_wall(form, &bond, session);
            if form.ui.button("Save with the scene").clicked()
                && session.apply("Save bond", Edit::PutBond(bond.clone()))
            {
                session.notice =
                    Some(Notice::Done(format!("{} is in the gallery, and among the bonds of every wall.", bond.name)));
                studio.draft = None;
            }
            studio.study.bonds[0] = bond;
        }
    }
    if form.ui.button("Discard it").clicked() {
        studio.draft.take().into_iter().for_each(|draft| studio.study.bonds[0] = draft.original);
    }
}

/// The courses and the first again on top, with every straight joint marked.
fn courses(ui: &mut egui::Ui, bond: &Bond) {
    let stack: Vec<_> = bond.courses.iter().chain(bond.courses.first()).collect();
    let rect = ui.allocate_exact_size(vec2(ui.available_width(), COURSE_HEIGHT * stack.len() as f32), Sense::hover()).0;
    let painter = ui.painter_at(rect);
    let x = |units: f64| rect.left() + rect.width() * (units / f64::from(SHOWN)) as f32;
    let bed = |course: usize| rect.bottom() - COURSE_HEIGHT * course as f32;
    for (index, course) in stack.iter().enumerate() {
        let mut from = 0.0;
        for (face, to) in bond.faces_of(course, SHOWN) {
            let unit =
                egui::Rect::from_x_y_ranges(x(std::mem::replace(&mut from, to))..=x(to), bed(index + 1)..=bed(index));
            painter.rect_filled(unit.shrink(1.0), 1.0, theme::of(kind(face).colour()));
        }
    }
    for (index, pair) in stack.windows(2).enumerate().filter(|_| !bond.stacked) {
        for joint in bond.straight_joints(pair[0], pair[1], SHOWN) {
            painter.vline(x(joint), bed(index + 2)..=bed(index), (3.5, egui::Color32::from_rgb(230, 0, 0)));
        }
    }
}

fn kind(face: Face) -> PieceKind {
    match face {
        Face::Stretcher => PieceKind::Whole(Position::Stretcher),
        Face::Header => PieceKind::Whole(Position::Header),
        Face::QueenCloser => PieceKind::QueenCloser,
        Face::Bat(1, 2) => PieceKind::HalfBat,
        Face::Bat(3, 4) => PieceKind::ThreeQuarterBat,
        Face::Bat(..) => PieceKind::Cut,
    }
}
