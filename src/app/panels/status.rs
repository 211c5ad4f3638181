use bevy_egui::egui::{Align, Label, Layout, RichText, Ui};

use super::theme;
use crate::analysis::query;
use crate::app::editor::Editor;
use crate::app::session::Notice;
use crate::app::tools::Pane;
use crate::measure::Length;

/// What the tool expects next, and where the pointer is.
pub fn show(ui: &mut Ui, editor: &Editor) {
    let prompt = if editor.is_starting {
        "Choose where to start, or drop a scene, a model or a plan on the window."
    } else if editor.studio.is_some() {
        "Choose a bond to study it. Esc goes back to the building."
    } else if editor.is_browsing {
        "Type to search, and click a unit to see it. Ctrl-click compares. Esc goes back to the building."
    } else {
        editor.tools.prompt()
    };
    let message = match &editor.session.notice {
        Some(Notice::Refused(cause)) => RichText::new(cause).color(theme::alarm()),
        Some(Notice::Done(news)) => RichText::new(news).color(theme::accent()),
        None => RichText::new(prompt),
    };
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        ui.label(RichText::new(place(editor).unwrap_or_default()).color(theme::faint()));
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(Label::new(message).truncate()));
    });
}

fn place(editor: &Editor) -> Option<String> {
    let (session, pointer) = (&editor.session, editor.tools.pointer.filter(|_| editor.is_modelling())?);
    let [along, up] = pointer.at.to_array().map(Length::from_mm);
    let Pane::Elevation(wall, layer) = pointer.pane else {
        let [east, north] = [along, up].map(|at| session.show(at.rounded_to(session.system().fine_step())));
        return Some(format!("{east} east · {north} north"));
    };
    let wall = session.layout.wall(wall)?;
    let grid = wall.grid(layer);
    let plumb = grid.nearest_plumb(along);
    let there = query::at(wall, grid, grid.place(along, up)).filter(|_| grid.face.contains(along, up))?;
    let unit =
        there.units.iter().find(|own| own.layer == grid.layer_name).map(|own| format!("{}, {}", own.title, own.piece));
    let others = there.features.iter().filter(|name| Some(*name) != there.regions.first()).chain(&there.accessories);
    let words = unit.into_iter().chain(there.regions.first().into_iter().chain(others).cloned());
    let place = format!("{} · {} = {}", there.grid, session.show(plumb), grid.in_units(plumb + grid.origin));
    Some(words.chain([place]).collect::<Vec<_>>().join(" · "))
}
