//! The unit browser, which takes the place of the panes while it is open.

mod detail;
mod draft;
mod filters;
mod pictures;
mod shelf;

use bevy_egui::egui::{CentralPanel, Frame, Label, Panel, RichText, ScrollArea, TextEdit, Ui};

use super::form::Form;
use super::theme;
use crate::app::editor::Editor;
use crate::app::files::Purpose;
use crate::app::library::{Draft, Library};
use crate::app::session::{Notice, Session};
use crate::mud::{MudError, Record};
use crate::words::{capitalized, counted};
pub use pictures::Pictures;

/// What a button asks of the editor round the browser.
#[derive(Clone)]
enum Request {
    Path(Purpose),
    Close,
}

pub fn show(ui: &mut Ui, editor: &mut Editor) {
    let Editor { library: Some(library), session, panes, .. } = editor else { return };
    let (chrome, pictures, mut request) =
        (Frame::side_top_panel(ui.style()).inner_margin(10), &mut panes.portraits, None);
    library.refresh(session.scene());
    let side = |ui: &mut Ui, session: &mut Session, fields: &mut dyn FnMut(&mut Form, &mut Session)| {
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.set_width(ui.available_width() - 6.0);
            let mut form = Form::new(ui, session.system());
            fields(&mut form, session);
            session.notice = form.refusal.map(Notice::Refused).or(session.notice.take());
        });
    };
    Panel::right("unit").resizable(true).default_size(390.0).size_range(300.0..=560.0).frame(chrome).show(ui, |ui| {
        side(ui, session, &mut |form, session| match &library.draft {
            Some(draft) => draft::preview(form, draft, pictures, session.system()),
            None => request = detail::show(form, library, pictures, session),
        })
    });
    if library.draft.is_some() {
        CentralPanel::default().frame(chrome).show(ui, |ui| request = draft::show(ui, library, session));
    } else {
        Panel::left("filters")
            .resizable(false)
            .exact_size(250.0)
            .frame(chrome)
            .show(ui, |ui| side(ui, session, &mut |form, session| filters::show(form, library, session)));
        if !library.compared.is_empty() {
            let height = ui.available_height();
            let panel = Panel::bottom("compared")
                .resizable(true)
                .default_size(height * 0.5)
                .size_range(80.0..=(height - 120.0).max(80.0));
            panel.frame(chrome).show(ui, |ui| shelf::compared(ui, library, pictures, session.system()));
        }
        CentralPanel::default().frame(chrome.fill(theme::paper())).show(ui, |ui| {
            request = bar(ui, library, session).or(request.take());
            let is_new = library.refresh(session.scene());
            shelf::show(ui, library, pictures, is_new);
        });
    }
    match request {
        Some(Request::Path(purpose)) => editor.ask_for_path(purpose),
        Some(Request::Close) => editor.is_browsing = false,
        None => {}
    }
}

fn bar(ui: &mut Ui, library: &mut Library, session: &mut Session) -> Option<Request> {
    let mut request = None;
    ui.horizontal_wrapped(|ui| {
        let search = TextEdit::singleline(&mut library.query.words).hint_text("Search: a name, size, colour, maker…");
        let field = ui.add(search.id_salt("search").desired_width(250.0));
        if std::mem::take(&mut library.is_fresh) {
            field.request_focus();
        }
        ui.add(Label::new(RichText::new(counted(library.found.len(), "result")).weak()).extend());
        if ui.button("New unit").clicked() {
            library.draft = Some(Draft::blank(session.system()));
        }
        let buttons = [
            ("Import…", "Read a maker's sheet, in CSV or xlsx", Request::Path(Purpose::ImportUnits)),
            ("Export list…", "Write the listed units as a sheet, in CSV or xlsx", Request::Path(Purpose::ExportUnits)),
            ("Close", "Back to the scene (Esc)", Request::Close),
        ];
        for (label, about, own) in buttons {
            request = ui.button(label).on_hover_text(about).clicked().then_some(own).or(request.take());
        }
    });
    if let Some(trouble) = library.trouble.clone() {
        ui.add(Label::new(RichText::new(capitalized(&trouble)).color(theme::alarm())).wrap());
        if ui.button("Try again").clicked() {
            library.reload();
        }
    }
    if let Some(removed) = library.removed.clone()
        && ui.button(format!("Put {} back", removed.name())).clicked()
        && succeeds(library.keep(Record::clone(&removed), None, session), session)
    {
        library.removed = None;
    }
    ui.add_space(4.0);
    request
}

/// If not, the status line says why.
fn succeeds(outcome: Result<(), MudError>, session: &mut Session) -> bool {
    outcome.map_err(|error| session.notice = Some(Notice::Refused(capitalized(&error.to_string())))).is_ok()
}
