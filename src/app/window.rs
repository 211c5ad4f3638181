//! Runs the editor in a window.

use std::time::Duration;

use bevy::camera::visibility::RenderLayers;
use bevy::core_pipeline::tonemapping::Tonemapping;
use bevy::prelude::*;
use bevy::window::{RequestRedraw, WindowCloseRequested};
use bevy::winit::{UpdateMode, WinitSettings};
use bevy_egui::{
    EguiContexts, EguiGlobalSettings, EguiPlugin, EguiPrimaryContextPass, EguiTextureHandle, PrimaryEguiContext, egui,
};

use super::editor::Editor;
use super::files::Intent;
use super::panels::{self, Picture};
use super::viewport::{self, View, Viewport};
use super::world::Shown;

pub fn run(editor: Editor) {
    let window =
        Window { title: editor.title(), name: Some("wythe".into()), resolution: (1440, 900).into(), ..default() };
    let windows = WindowPlugin { primary_window: Some(window), close_when_requested: false, ..default() };
    let on_events = UpdateMode::reactive_low_power(Duration::from_secs(3600));
    App::new()
        .add_plugins((
            viewport::bevy_plugins().set(windows),
            EguiPlugin { bindless_mode_array_size: None },
            viewport::plugin,
            viewport::smoothing::plugin,
            super::input::plugin,
        ))
        .insert_resource(WinitSettings { focused_mode: on_events, unfocused_mode: on_events })
        .insert_resource(editor.view())
        .insert_resource(editor.shown())
        .insert_resource(editor)
        .add_systems(Startup, set_up)
        .add_systems(EguiPrimaryContextPass, (show_panels, pass_on).chain())
        .run();
}

fn set_up(mut commands: Commands, mut settings: ResMut<EguiGlobalSettings>, mut shaders: ResMut<Assets<Shader>>) {
    let _ = shaders.insert(
        &bevy_egui::render::EGUI_SHADER_HANDLE,
        Shader::from_wgsl(include_str!("panels/blend.wgsl"), "blend.wgsl"),
    );
    settings.auto_create_primary_context = false;
    commands.spawn((PrimaryEguiContext, Camera2d, Msaa::Off, Tonemapping::None, RenderLayers::none()));
}

fn show_panels(
    mut contexts: EguiContexts,
    mut editor: ResMut<Editor>,
    viewport: Res<Viewport>,
    mut closing: MessageReader<WindowCloseRequested>,
    mut styled: Local<bool>,
) -> Result {
    let texture = contexts.add_image(EguiTextureHandle::Weak(viewport.image.id()));
    let context = contexts.ctx_mut()?;
    if !std::mem::replace(&mut *styled, true) {
        panels::theme::install(context);
    }
    if closing.read().count() > 0 {
        editor.request(Intent::Quit);
    }
    let everything = egui::UiBuilder::new().layer_id(egui::LayerId::background()).max_rect(context.viewport_rect());
    panels::show(
        &mut egui::Ui::new(context.clone(), "window".into(), everything),
        &mut editor,
        Picture { texture, camera: viewport.drawn },
    );
    Ok(())
}

/// Hands what the panels did on to the entities, the 3D view and the window.
fn pass_on(
    (editor, viewport): (Res<Editor>, Res<Viewport>),
    (mut view, mut shown): (ResMut<View>, ResMut<Shown>),
    mut window: Single<&mut Window>,
    mut redraw: MessageWriter<RequestRedraw>,
    mut exit: MessageWriter<AppExit>,
) {
    if view.set_if_neq(editor.view()) | shown.set_if_neq(editor.shown()) | viewport.is_busy() {
        redraw.write(RequestRedraw);
    }
    if window.title != editor.title() {
        window.title = editor.title();
    }
    if editor.has_quit {
        exit.write(AppExit::Success);
    }
}
