//! Labelled fields, one to a row.

use std::ops::RangeInclusive;

use bevy_egui::egui::text::{CCursor, CCursorRange};
use bevy_egui::egui::{
    self, Align, ComboBox, DragValue, Key, Label, Layout, Response, RichText, Sense, TextEdit, Ui, vec2,
};

use super::{capitalized, theme};
use crate::app::files::Purpose;
use crate::measure::{Length, System};
use crate::mud::{Field, Shape, Unit};
use crate::scene::{Catalog, Choice, Colour, Scene};

const LABEL_WIDTH: f32 = 92.0;

pub struct Form<'a> {
    pub ui: &'a mut Ui,
    pub system: System,
    /// Why the text of a field was not taken.
    pub refusal: Option<String>,
    /// A file that the user is to be asked for.
    pub wanted: Option<Purpose>,
}

pub fn swatch(ui: &mut Ui, colour: Colour, size: f32, chosen: bool) -> Response {
    let (rect, response) = ui.allocate_exact_size(egui::Vec2::splat(size), Sense::click());
    let stroke = if chosen { (2.0, theme::accent()) } else { (0.5, theme::faint()) };
    ui.painter().rect(rect, 3.0, theme::of(colour), stroke, egui::StrokeKind::Outside);
    response
}

pub fn select_all(ui: &Ui, field: &Response, text: &str) {
    if let Some(mut state) = TextEdit::load_state(ui.ctx(), field.id) {
        state.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()))));
        state.store(ui.ctx(), field.id);
    }
}

/// A field that hands in its text when the user has changed it and leaves. Escape takes the change back.
fn entry(ui: &mut Ui, shown: &str, hint: &str, width: f32) -> Option<String> {
    let id = ui.id().with("entry");
    let mut text = ui.data(|data| data.get_temp::<String>(id)).unwrap_or_else(|| shown.to_owned());
    let field = ui.add(TextEdit::singleline(&mut text).id(id).hint_text(hint).desired_width(width));
    if field.gained_focus() || (field.clicked() && text == shown) {
        select_all(ui, &field, &text);
    }
    if field.has_focus() {
        ui.data_mut(|data| data.insert_temp(id, text));
        return None;
    }
    ui.data_mut(|data| data.remove::<String>(id));
    (text != shown && !ui.input(|input| input.key_pressed(Key::Escape))).then_some(text)
}

/// Such a field in a table, where `key` tells it from the others.
pub fn cell_entry(ui: &mut Ui, key: &str, shown: &str, hint: &str) -> Option<String> {
    let own = egui::UiBuilder::new().id(egui::Id::new(("cell", key)));
    ui.scope_builder(own, |ui| {
        ui.set_min_width(80.0);
        entry(ui, shown, hint, 72.0)
    })
    .inner
}

impl<'a> Form<'a> {
    pub fn new(ui: &'a mut Ui, system: System) -> Self {
        Self { ui, system, refusal: None, wanted: None }
    }

    pub fn heading(&mut self, title: &str) {
        self.ui.add_space(7.0);
        self.ui.horizontal(|ui| {
            ui.add(Label::new(RichText::new(title).strong()).truncate());
            ui.add(egui::Separator::default().horizontal());
        });
    }

    pub fn note(&mut self, text: &str) {
        self.ui.add(Label::new(RichText::new(text).small().color(theme::faint())).wrap());
    }

    /// Fields with the same labels as others in the form must be told apart by `key`.
    pub fn group(&mut self, key: impl std::hash::Hash + std::fmt::Debug, fields: impl FnOnce(&mut Form)) {
        let (system, id) = (self.system, self.ui.id().with(key));
        let inner = self.ui.scope_builder(egui::UiBuilder::new().id(id), |ui| {
            let mut form = Form::new(ui, system);
            fields(&mut form);
            (form.refusal, form.wanted)
        });
        (self.refusal, self.wanted) = (self.refusal.take().or(inner.inner.0), self.wanted.take().or(inner.inner.1));
    }

    pub fn row<T>(&mut self, label: &str, field: impl FnOnce(&mut Ui) -> T) -> T {
        self.keyed_row(label, label, field)
    }

    fn keyed_row<T>(&mut self, key: &str, label: &str, field: impl FnOnce(&mut Ui) -> T) -> T {
        let id = self.ui.id().with(key);
        let row = self.ui.horizontal(|ui| {
            ui.allocate_ui_with_layout(vec2(LABEL_WIDTH, 21.0), Layout::left_to_right(Align::Center), |ui| {
                ui.set_min_width(LABEL_WIDTH);
                ui.add(Label::new(RichText::new(label).color(theme::faint())).truncate());
            });
            ui.scope_builder(egui::UiBuilder::new().id(id), field).inner
        });
        row.inner
    }

    /// Puts the cursor in a typed field once for each `occasion`, when the click that made it is over.
    pub fn focus(&mut self, label: &str, occasion: impl std::hash::Hash + std::fmt::Debug) {
        let (id, occasion) = (self.ui.id().with(label).with("entry"), egui::Id::new(occasion));
        if self.ui.input(|input| input.pointer.any_down() || input.pointer.any_released()) {
            self.ui.ctx().request_repaint();
        } else if self.ui.data(|data| data.get_temp(id)) != Some(occasion) {
            self.ui.data_mut(|data| data.insert_temp(id, occasion));
            self.ui.memory_mut(|memory| memory.request_focus(id));
        }
    }

    pub fn fact(&mut self, label: &str, value: impl ToString) {
        self.row(label, |ui| ui.add(Label::new(value.to_string()).wrap()));
    }

    pub fn button(&mut self, label: &str) -> bool {
        self.keyed_row(label, "", |ui| ui.button(label).clicked())
    }

    pub fn text(&mut self, label: &str, value: &mut String) {
        if let Some(text) = self.row(label, |ui| entry(ui, value, "", f32::INFINITY)) {
            *value = text.trim().to_owned();
        }
    }

    /// A length of a building, in which a bare number counts in feet or millimetres.
    pub fn length(&mut self, label: &str, value: &mut Length) {
        let mut given = Some(*value);
        self.optional_length(label, &mut given, "", self.system.bare_unit());
        *value = given.unwrap_or(*value);
    }

    /// A length of a joint or a layer, in which a bare number counts in inches or millimetres.
    pub fn detail(&mut self, label: &str, value: &mut Length) {
        let mut given = Some(*value);
        self.optional_detail(label, &mut given, Length::ZERO);
        *value = given.unwrap_or_default();
    }

    /// Left empty, it is the `usual` length.
    pub fn optional_detail(&mut self, label: &str, value: &mut Option<Length>, usual: Length) {
        self.optional_length(label, value, &self.system.show(usual), self.system.bare_detail_unit());
    }

    pub fn optional_length(&mut self, label: &str, value: &mut Option<Length>, hint: &str, bare: Length) {
        let shown = value.map(|length| self.system.show(length)).unwrap_or_default();
        self.parsed(label, value, (&shown, hint), |text| {
            Length::parse(text, Some(bare)).map_err(|error| error.to_string())
        });
    }

    /// A value that is typed, or left empty.
    pub fn parsed<T>(
        &mut self,
        label: &str,
        value: &mut Option<T>,
        (shown, hint): (&str, &str),
        parse: impl FnOnce(&str) -> Result<T, String>,
    ) {
        match self.row(label, |ui| entry(ui, shown, hint, f32::INFINITY)) {
            Some(text) if text.trim().is_empty() => *value = None,
            Some(text) => match parse(&text) {
                Ok(parsed) => *value = Some(parsed),
                Err(cause) => self.refusal = Some(format!("{label} was not changed: {cause}")),
            },
            None => {}
        }
    }

    pub fn count<N: egui::emath::Numeric>(
        &mut self,
        label: &str,
        value: &mut N,
        range: RangeInclusive<N>,
        suffix: &str,
    ) {
        self.row(label, |ui| {
            ui.add(
                DragValue::new(value)
                    .range(range)
                    .speed(0.1)
                    .suffix(suffix)
                    .clamp_existing_to_range(false)
                    .update_while_editing(false),
            )
        });
    }

    pub fn flag(&mut self, label: &str, value: &mut bool, about: &str) {
        self.row(label, |ui| ui.checkbox(value, "").on_hover_text(about));
    }

    pub fn word<T: Choice>(&mut self, label: &str, value: &mut T) {
        self.choice(label, value, T::ALL.iter().map(|&own| (own, capitalized(own.word()))));
    }

    /// `none` names the choice of none of them.
    pub fn optional_word<T: Choice>(&mut self, label: &str, value: &mut Option<T>, none: &str) {
        let all = T::ALL.iter().map(|&own| (Some(own), capitalized(own.word())));
        self.choice(label, value, [(None, none.to_owned())].into_iter().chain(all));
    }

    /// Left empty, it is whatever is usual for the wall.
    pub fn usual_detail(&mut self, label: &str, value: &mut Option<Length>) {
        self.optional_length(label, value, "as usual", self.system.bare_detail_unit());
    }

    /// A few choices side by side.
    pub fn switch<T: PartialEq + Copy>(&mut self, label: &str, value: &mut T, choices: &[(T, &str, &str)]) {
        self.row(label, |ui| {
            (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (1.0, 4.0);
            ui.horizontal_wrapped(|ui| {
                choices.iter().for_each(|&(choice, name, about)| {
                    _ = ui.selectable_value(value, choice, name).on_hover_text(about)
                })
            });
        });
    }

    pub fn choice<T: PartialEq>(&mut self, label: &str, value: &mut T, choices: impl IntoIterator<Item = (T, String)>) {
        let choices: Vec<_> = choices.into_iter().collect();
        let shown =
            choices.iter().find(|(choice, _)| choice == value).map(|(_, name)| name.clone()).unwrap_or_default();
        self.row(label, |ui| {
            let combo = ComboBox::from_id_salt("choice")
                .width(ui.available_width())
                .height(560.0)
                .truncate()
                .selected_text(shown);
            combo.show_ui(ui, |ui| {
                ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
                choices.into_iter().for_each(|(choice, name)| _ = ui.selectable_value(value, choice, name));
            });
        });
    }

    /// One of `choices`, or with a name for that also none. A name in a file may be spelled otherwise than in the list.
    pub fn named(
        &mut self,
        label: &str,
        value: &mut Option<String>,
        known_as: Option<&str>,
        none: Option<&str>,
        choices: impl Iterator<Item = (String, String)>,
    ) {
        let before = known_as.map(String::from);
        let mut chosen = before.clone();
        self.choice(
            label,
            &mut chosen,
            none.map(|name| (None, name.to_owned())).into_iter().chain(choices.map(|(key, name)| (Some(key), name))),
        );
        if chosen != before {
            *value = chosen;
        }
    }

    /// The scene's own units come first, then those of the same country as the one that is chosen.
    pub fn unit(&mut self, value: &mut Option<String>, none: Option<&str>, scene: &Scene, catalog: &Catalog) {
        let chosen = value.as_ref().and_then(|name| catalog.unit(scene, name));
        let country = chosen.and_then(|unit| unit.record.text(Field::Country));
        let mut units: Vec<_> = catalog.stretchers(scene).collect();
        units[scene.units.iter().filter(|unit| unit.shape == Shape::Stretcher).count()..]
            .sort_by_key(|unit| unit.record.text(Field::Country) != country);
        let label = |unit: &Unit| {
            if unit.title == unit.name {
                unit.name.clone()
            } else {
                format!("{} ({})", capitalized(&unit.title), unit.name)
            }
        };
        let units = units.into_iter().map(|unit| (unit.name.clone(), label(unit)));
        self.named("Unit", value, chosen.map(|unit| unit.name.as_str()), none, units);
    }

    /// `none` names the choice of no colour, where there is one.
    pub fn colour(&mut self, label: &str, value: &mut Option<Colour>, none: Option<&str>) {
        let typed = self.row(label, |ui| {
            value.iter().for_each(|&colour| _ = swatch(ui, colour, 15.0, false));
            ComboBox::from_id_salt("colour")
                .width(72.0)
                .height(560.0)
                .selected_text(value.map_or(none.unwrap_or_default().into(), |own| capitalized(&own.to_string())))
                .show_ui(ui, |ui| {
                    none.into_iter().for_each(|name| _ = ui.selectable_value(value, None, name));
                    for (name, colour) in Colour::NAMED {
                        ui.horizontal(|ui| {
                            let picked = swatch(ui, colour, 15.0, false).clicked()
                                | ui.selectable_label(*value == Some(colour), capitalized(name)).clicked();
                            *value = picked.then_some(colour).or(*value);
                        });
                    }
                });
            entry(ui, "", "#rrggbb", ui.available_width())
        });
        match typed.map(Colour::try_from) {
            Some(Ok(colour)) => *value = Some(colour),
            Some(Err(cause)) => self.refusal = Some(format!("{label} was not changed: {cause}")),
            None => {}
        }
    }

    /// A part that is either there, with its fields, or not.
    pub fn part<T>(&mut self, label: &str, value: &mut Option<T>, usual: T, fields: impl FnOnce(&mut Form, &mut T)) {
        let mut there = value.is_some();
        self.row(label, |ui| ui.checkbox(&mut there, ""));
        *value = there.then(|| value.take().unwrap_or(usual));
        if let Some(part) = value {
            self.group(label, |form| fields(form, part));
        }
    }
}
