//! What the checks found, each with the way to it and its remedy.

use bevy_egui::egui::{Button, Label, RichText, Sense, Ui};

use super::grid;
use crate::analysis::check::Issue;
use crate::app::editor::Editor;
use crate::app::panels::{capitalized, theme};
use crate::app::selection::{self, Selection};
use crate::app::session::Notice;
use crate::measure::{Interval, Length, Rect};
use crate::scene::RegionKey;

/// So much of the wall stays in view round a finding's place.
const AROUND: Length = Length::millimetres(1500);

pub fn show(ui: &mut Ui, editor: &mut Editor) {
    let Some(issues) = editor.answers.issues.last.clone() else { return drop(ui.weak("Checking…")) };
    if issues.is_empty() {
        ui.weak(
            "Everything suits the bond, the gauge and the rules. These checks are advice, not a structural design.",
        );
        return;
    }
    let (remedies, width) = (230.0, (ui.clip_rect().width() - 470.0).max(200.0));
    grid::table(ui, &["Severity", "Wall", "Remedy", "Finding (click to go there)"], |ui| {
        for issue @ Issue { finding, remedy, .. } in issues.iter().take(grid::MOST_ROWS) {
            ui.label(RichText::new(capitalized(finding.severity.word())).color(theme::of_severity(finding.severity)));
            ui.allocate_ui([110.0, 16.0].into(), |ui| ui.add(Label::new(&finding.wall).truncate()));
            match remedy {
                Some(remedy) => {
                    let button = Button::new(&remedy.label).small().truncate();
                    let button = ui
                        .allocate_ui([remedies, 16.0].into(), |ui| {
                            ui.add_enabled(editor.answers.issues.is_current, button)
                        })
                        .inner
                        .on_hover_text(&remedy.label);
                    if button.clicked() && editor.session.apply(&remedy.label, remedy.edit.clone()) {
                        editor.session.notice = Some(Notice::Done(format!("{}: {}", finding.wall, remedy.label)));
                    }
                }
                None => _ = ui.label(""),
            }
            let message = ui.vertical(|ui| {
                ui.set_width(width);
                ui.add(Label::new(&finding.message).wrap().sense(Sense::click()))
            });
            if message.inner.clicked() {
                go_to(issue, editor);
            }
            ui.end_row();
        }
    });
    grid::left_out(ui, issues.len());
}

fn go_to(Issue { finding, wall, .. }: &Issue, editor: &mut Editor) {
    let Some(wall) = editor.session.layout.wall(*wall).cloned() else { return };
    let region = finding.place.and_then(|(along, up)| wall.region_at(along, up)).map(|region| region.key.clone());
    let subject = finding.subject.as_ref().and_then(RegionKey::feature).map(|name| RegionKey::Feature(name.into()));
    editor.session.select(Selection::Region(wall.wall.id, subject.or(region).unwrap_or(RegionKey::Wall)));
    let near = |(along, up)| {
        Rect { along: Interval::new(along, along), up: Interval::new(up, up) }.grown(AROUND).shared(wall.module.face)
    };
    let place = finding.place.map(near).filter(|rect| !rect.is_empty()).unwrap_or(wall.module.face);
    editor.zoom_around(&selection::around(&wall, place), true);
}
