//! The form in which a unit is added or changed.

use bevy_egui::egui::{Button, CollapsingHeader, ComboBox, Grid, Label, RichText, ScrollArea, TextEdit, Ui};

use super::super::form::Form;
use super::super::theme;
use super::{Pictures, Request, detail, succeeds};
use crate::app::files::Purpose;
use crate::app::library::{Draft, Library};
use crate::app::session::Session;
use crate::measure::System;
use crate::mud::{Field, Group, Key, MudError, Type};
use crate::words::{Choice, capitalized};

const FIELD_WIDTH: f32 = 170.0;
/// What most products need. These come first, and the rest under their groups.
const MAIN: [Field; 14] = {
    use Field::*;
    [
        Name,
        Generic,
        Material,
        Width,
        Height,
        Length,
        Cores,
        ColourName,
        Rgb,
        Texture,
        Amplitude,
        Strength,
        Manufacturer,
        Cost,
    ]
};

pub(super) fn show(ui: &mut Ui, library: &mut Library, session: &mut Session) -> Option<Request> {
    let (draft, system, mut request) = (library.draft.as_mut()?, session.system(), None);
    ui.heading(draft.replacing.as_ref().map_or("New unit".into(), |name| format!("Edit {name}")));
    let (mut saves, mut cancels) = (false, false);
    ui.horizontal(|ui| {
        saves = ui.add_enabled(draft.flaw.is_none(), Button::new("Save").selected(true)).clicked();
        cancels = ui.button("Cancel").clicked();
        let word = draft.flaw.as_ref().map(|flaw| RichText::new(flaw.to_string()).color(theme::alarm()));
        let usual = || {
            RichText::new("Leave empty what you do not know. Grey values follow from the rest.").color(theme::faint())
        };
        ui.add(Label::new(word.unwrap_or_else(usual)).truncate());
    });
    ui.separator();
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        request = fields(ui, draft, "main", MAIN.map(Key::from).to_vec(), system);
        for &group in Group::ALL {
            // There is always an empty entry to fill in.
            let last = draft.texts.keys().filter(|key| key.0.group() == group).map(|key| key.1 + 1).max().unwrap_or(0);
            let keys =
                (0..=last.min(group.most() - 1)).flat_map(|entry| group.fields().map(move |field| Key(field, entry)));
            let keys: Vec<Key> = keys.filter(|key| key.1 > 0 || !MAIN.contains(&key.0)).collect();
            let is_blamed = draft.flaw.as_ref().is_some_and(|flaw| keys.contains(&flaw.key));
            let title = capitalized(if group == Group::Unit { "kind and family" } else { group.word() });
            CollapsingHeader::new(RichText::new(title).strong()).open(is_blamed.then_some(true)).show(ui, |ui| {
                request = fields(ui, draft, group.word(), keys, system).or(request.take());
            });
        }
    });
    if draft.check(&library.mud, system) {
        ui.ctx().request_repaint();
    }
    let (record, replacing) =
        (draft.record(system).map_err(|flaw| MudError::Flaws(vec![(0, flaw)])), draft.replacing.clone());
    if cancels
        || (saves && succeeds(record.and_then(|record| library.keep(record, replacing.as_deref(), session)), session))
    {
        library.draft = None;
        ui.ctx().request_repaint();
    }
    request
}

fn fields(ui: &mut Ui, draft: &mut Draft, id: &str, keys: Vec<Key>, system: System) -> Option<Request> {
    let (across, mut request) = (((ui.available_width() / (FIELD_WIDTH + 170.0)) as usize).clamp(1, 3), None);
    Grid::new(id).spacing([10.0, 4.0]).min_col_width(145.0).show(ui, |ui| {
        for row in keys.chunk_by(|one, other| one.1 == other.1).flat_map(|entry| entry.chunks(across)) {
            for &key in row {
                let is_blamed = draft.flaw.as_ref().is_some_and(|flaw| flaw.key == key);
                ui.label(RichText::new(key.label()).color(if is_blamed { theme::alarm() } else { theme::faint() }));
                request = field(ui, draft, key, system).or(request.take());
            }
            ui.end_row();
        }
    });
    request
}

fn field(ui: &mut Ui, draft: &mut Draft, key: Key, system: System) -> Option<Request> {
    let implied = draft.preview.as_ref().and_then(|record| record.get(key)).filter(|_| key.0 != Field::Name);
    let implied = implied.map(|value| value.show(key.0, system));
    let text = draft.texts.entry(key).or_default();
    let hint = match key.0.of_type() {
        Type::Mesh if draft.mesh.is_none() => {
            return ui.button("Choose an OBJ or STL…").clicked().then_some(Request::Path(Purpose::UnitMesh));
        }
        Type::Mesh => {
            draft.mesh.take_if(|_| ui.button("Remove the mesh").clicked());
            return None;
        }
        Type::Word(words) => return choose(ui, key, text, &words(), implied),
        Type::Flag => return choose(ui, key, text, &["yes", "no"], implied),
        Type::Quantity(dimension, _) => dimension.usual(system).into(),
        Type::Count(allowed) if *allowed.end() <= 24 => format!("{} to {}", allowed.start(), allowed.end()),
        Type::Rgb => "#rrggbb".into(),
        Type::Size(_) | Type::Count(_) | Type::Text => String::new(),
    };
    ui.add_sized(
        [FIELD_WIDTH, 21.0],
        TextEdit::singleline(text).id(bevy_egui::egui::Id::new(key)).hint_text(implied.unwrap_or(hint)),
    );
    None
}

fn choose(ui: &mut Ui, key: Key, text: &mut String, words: &[&str], implied: Option<String>) -> Option<Request> {
    let shown = if text.is_empty() {
        RichText::new(implied.unwrap_or_default()).color(theme::faint())
    } else {
        text.clone().into()
    };
    ComboBox::from_id_salt(key).width(FIELD_WIDTH).height(500.0).selected_text(shown).show_ui(ui, |ui| {
        ui.selectable_value(text, String::new(), "not stated");
        words.iter().for_each(|&word| _ = ui.selectable_value(text, word.into(), word));
    });
    None
}

pub fn preview(form: &mut Form, draft: &Draft, pictures: &mut Pictures, system: System) {
    let Some(record) = &draft.preview else { return form.note("Give a material and three sizes to see it.") };
    pictures.turntable(form.ui, record, false);
    form.note(&match (record.text(Field::Generic), record.designation()) {
        (Some(generic), _) => format!("It meets {generic}, and is laid to the module of that."),
        (None, Some(name)) => format!("It meets no standard unit. Its generic name would be {name}."),
        (None, None) => String::new(),
    });
    detail::list(form, record, system, |group| matches!(group, Group::Geometry | Group::Properties));
}
