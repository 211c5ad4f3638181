//! Colours and type, light or dark.

use std::cell::Cell;

use bevy_egui::egui::{self, Color32, Context, CornerRadius, FontId, Stroke, TextStyle, Ui, vec2};

use crate::app::preferences::Theme;
use crate::layout::Severity;
use crate::scene::Colour;

thread_local! {
    /// Chosen at the start of each frame, by the thread that draws it.
    static THEME: Cell<Theme> = const { Cell::new(Theme::Light) };
}

fn either(light: u32, dark: u32) -> Color32 {
    let [_, red, green, blue] = if THEME.get() == Theme::Light { light } else { dark }.to_be_bytes();
    Color32::from_rgb(red, green, blue)
}

pub fn paper() -> Color32 {
    either(0xfdfcf9, 0x1d1e21)
}

pub fn chrome() -> Color32 {
    either(0xece9e3, 0x323338)
}

pub fn ink() -> Color32 {
    either(0x221f1d, 0xe9e6e1)
}

pub fn faint() -> Color32 {
    either(0x6c665f, 0xa8a49e)
}

/// For what is selected or about to be made. Blue stands out on every brick.
pub fn accent() -> Color32 {
    either(0x1268d0, 0x6cb2ff)
}

pub fn alarm() -> Color32 {
    either(0xba201c, 0xff8a80)
}

/// Colours for a card that is white in either theme.
pub fn on_white<T>(choose: impl FnOnce() -> T) -> T {
    let (theme, chosen) = (THEME.replace(Theme::Light), choose());
    THEME.set(theme);
    chosen
}

/// Paper with a share of ink.
pub fn wash(share: f32) -> Colour {
    let [red, green, blue, _] = paper().lerp_to_gamma(ink(), share).to_array();
    Colour([red, green, blue])
}

pub fn of(colour: Colour) -> Color32 {
    Color32::from_rgb(colour.0[0], colour.0[1], colour.0[2])
}

pub fn of_severity(severity: Severity) -> Color32 {
    match severity {
        Severity::Error => alarm(),
        Severity::Warning => either(0xa86200, 0xf0b450),
        Severity::Note => faint(),
    }
}

pub fn install(context: &Context) {
    // Only the monospaced font has arrows.
    let mut fonts = egui::FontDefinitions::default();
    fonts.families.entry(egui::FontFamily::Proportional).or_default().push("Hack".into());
    egui_phosphor::add_to_fonts(&mut fonts, egui_phosphor::Variant::Regular);
    context.set_fonts(fonts);
    context.options_mut(|options| {
        // A field must hand in its text before a press elsewhere changes the selection.
        options.input_options.surrender_focus_on = egui::SurrenderFocusOn::Presses;
        // A slow frame, or the first after a rest, can come between a press and its release.
        options.input_options.max_click_duration = f64::INFINITY;
        options.input_options.max_double_click_delay = 0.5;
    });
    for theme in [Theme::Dark, Theme::Light] {
        THEME.set(theme);
        set_style(context, theme);
    }
}

fn in_egui(theme: Theme) -> egui::Theme {
    if theme == Theme::Light { egui::Theme::Light } else { egui::Theme::Dark }
}

pub fn choose(ui: &mut Ui, theme: Theme) {
    THEME.set(theme);
    ui.ctx().set_theme(in_egui(theme));
    ui.set_style(ui.ctx().style_of(in_egui(theme)));
}

fn set_style(context: &Context, theme: Theme) {
    context.style_mut_of(in_egui(theme), |style| {
        for (text, size) in
            [(TextStyle::Body, 13.5), (TextStyle::Button, 13.5), (TextStyle::Small, 11.5), (TextStyle::Heading, 17.0)]
        {
            style.text_styles.insert(text, FontId::proportional(size));
        }
        style.spacing.item_spacing = vec2(6.0, 4.0);
        style.spacing.button_padding = vec2(7.0, 3.0);
        style.spacing.interact_size.y = 21.0;
        style.interaction.selectable_labels = false;
        style.animation_time = 0.0;
        let visuals = &mut style.visuals;
        visuals.panel_fill = either(0xf6f4f0, 0x27282c);
        visuals.window_fill = paper();
        visuals.faint_bg_color = chrome();
        visuals.weak_text_color = Some(faint());
        visuals.text_cursor.blink = false;
        visuals.selection.bg_fill = either(0xcde0f8, 0x24466e);
        visuals.selection.stroke = Stroke::new(1.0, either(0x0a428c, 0xd5e8ff));
        let widgets = &mut visuals.widgets;
        widgets.noninteractive.bg_stroke = Stroke::new(1.0, either(0xd0cbc3, 0x46474d));
        widgets.inactive.weak_bg_fill = either(0xe7e3dc, 0x3a3b41);
        widgets.inactive.bg_fill = either(0xdad5cd, 0x4a4b52);
        for widget in [
            &mut widgets.noninteractive,
            &mut widgets.inactive,
            &mut widgets.hovered,
            &mut widgets.active,
            &mut widgets.open,
        ] {
            (widget.fg_stroke.color, widget.corner_radius) = (ink(), CornerRadius::same(4));
        }
    });
}
