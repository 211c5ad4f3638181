//! The tabs under the panes, and the switch between the views.

mod findings;
mod fit;
mod grid;
mod order;
mod picture;
mod practice;
mod quantities;
mod regions;
mod units;

use bevy_egui::egui::{Align, ComboBox, Layout, ScrollArea, Ui};

use super::commands::{Command, VIEWS};
use super::menu;
use crate::app::editor::Editor;
use crate::scene::{Choice, choice};
pub use fit::Fitting;
pub use order::Ordering;
pub use quantities::Quantities;

choice!(Tab {
    Quantities: "Quantities",
    Order: "Order",
    Findings: "Findings",
    Regions: "Regions",
    Fit: "Fit to module",
    Practice: "Rates and limits",
    Inside: "Look inside",
    Picture: "Picture",
    Units: "Units",
});

pub fn show(ui: &mut Ui, editor: &mut Editor) {
    if editor.panes.quantities.refresh(&editor.session) {
        ui.ctx().request_repaint();
    }
    let findings = editor.answers.issues.last.as_ref().map_or(0, |all| all.len());
    let is_wide = ui.available_width() > 880.0;
    ui.horizontal_wrapped(|ui| {
        (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (1.0, 6.0);
        for &tab in Tab::ALL {
            let name =
                if tab == Tab::Findings && findings > 0 { format!("Findings ({findings})") } else { tab.word().into() };
            ui.selectable_value(&mut editor.panes.dock, tab, name);
        }
        if !is_wide {
            return;
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let shown = VIEWS.iter().find(|own| own.0 == editor.session.view).map_or("", |own| own.1);
            let combo = ComboBox::from_id_salt("view").width(150.0).selected_text(format!("View: {shown}"));
            combo
                .show_ui(ui, |ui| VIEWS.iter().for_each(|own| menu::item(ui, editor, Command::View(own.0))))
                .response
                .on_hover_text("Colour the walls by what you want to know (V)");
        });
    });
    let tab = editor.panes.dock;
    match tab {
        Tab::Order => order::controls(ui, editor),
        Tab::Regions => regions::controls(ui, editor),
        Tab::Fit => fit::controls(ui, editor),
        _ => {}
    }
    ui.spacing_mut().interact_size.y = 16.0;
    ui.style_mut().wrap_mode = Some(bevy_egui::egui::TextWrapMode::Extend);
    ScrollArea::both().min_scrolled_height(0.0).id_salt(tab as u8).auto_shrink(false).show(ui, |ui| match tab {
        Tab::Quantities => quantities::show(ui, editor),
        Tab::Order => order::show(ui, editor),
        Tab::Findings => findings::show(ui, editor),
        Tab::Regions => regions::show(ui, editor),
        Tab::Fit => fit::show(ui, editor),
        Tab::Practice => practice::show(ui, editor),
        Tab::Inside => super::inside::show(ui, editor),
        Tab::Picture => picture::show(ui, editor),
        Tab::Units => units::show(ui, editor),
    });
}
