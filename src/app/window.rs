//! Runs the editor in a window.

use std::time::Duration;

use bevy::camera::visibility::RenderLayers;
use bevy::core_pipeline::tonemapping::Tonemapping;
use bevy::prelude::*;
use bevy::render::renderer::RenderAdapterInfo;
use bevy::render::settings::WgpuSettings;
use bevy::window::{RequestRedraw, WindowCloseRequested};
use bevy::winit::{UpdateMode, WinitSettings};
use bevy_egui::{
    EguiContexts, EguiGlobalSettings, EguiPlugin, EguiPrimaryContextPass, EguiTextureHandle, PrimaryEguiContext, egui,
};

use super::editor::Editor;
use super::files::Intent;
use super::panels;
use super::session::Notice;
use super::view::View;
use super::viewport::{Viewport, live};
use super::world::Shown;

pub fn run(editor: Editor) {
    let window =
        Window { title: editor.title(), name: Some("wythe".into()), resolution: (1440, 900).into(), ..default() };
    let windows = WindowPlugin { primary_window: Some(window), close_when_requested: false, ..default() };
    let on_events = UpdateMode::reactive_low_power(Duration::from_secs(3600));
    let log =
        bevy::log::LogPlugin { level: bevy::log::Level::ERROR, filter: "wgpu_hal=off,rfd=off".into(), ..default() };
    // A frame that is drawn once must have its shaders then.
    let render = bevy::render::RenderPlugin {
        synchronous_pipeline_compilation: true,
        render_creation: WgpuSettings { memory_hints: wgpu::MemoryHints::MemoryUsage, ..default() }.into(),
        ..default()
    };
    let plugins = DefaultPlugins.set(log).set(render).set(windows);
    // The benchmark that builds Bevy's 3D renderer in must not change the editor.
    #[cfg(feature = "peer")]
    let plugins = plugins.disable::<bevy::pbr::PbrPlugin>();
    App::new()
        .add_plugins((
            plugins.disable::<bevy::render::pipelined_rendering::PipelinedRenderingPlugin>(),
            EguiPlugin { bindless_mode_array_size: None },
            live::plugin,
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

fn set_up(
    mut commands: Commands,
    mut settings: ResMut<EguiGlobalSettings>,
    mut shaders: ResMut<Assets<Shader>>,
    (mut editor, adapter): (ResMut<Editor>, Res<RenderAdapterInfo>),
) {
    editor.draws_slowly = live::is_software(&adapter);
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
    mut closing: MessageReader<WindowCloseRequested>,
    mut drops: MessageReader<FileDragAndDrop>,
    mut styled: Local<bool>,
) -> Result {
    let texture = contexts.add_image(EguiTextureHandle::Weak(live::PICTURE.id()));
    let context = contexts.ctx_mut()?;
    if !std::mem::replace(&mut *styled, true) {
        panels::theme::install(context);
    }
    if closing.read().count() > 0 {
        editor.request(Intent::Quit);
    }
    for drop in drops.read() {
        if let FileDragAndDrop::DroppedFile { path_buf, .. } = drop {
            editor.take_dropped(path_buf.clone());
        }
    }
    let everything = egui::UiBuilder::new().layer_id(egui::LayerId::background()).max_rect(context.viewport_rect());
    panels::show(&mut egui::Ui::new(context.clone(), "window".into(), everything), &mut editor, texture);
    Ok(())
}

/// Hands what the panels did on to the entities, the 3D view and the window.
fn pass_on(
    (mut editor, mut viewport): (ResMut<Editor>, ResMut<Viewport>),
    (mut view, mut shown): (ResMut<View>, ResMut<Shown>),
    mut window: Single<&mut Window>,
    mut redraw: MessageWriter<RequestRedraw>,
    mut exit: MessageWriter<AppExit>,
) {
    view.set_if_neq(editor.view());
    shown.set_if_neq(editor.shown());
    if let Some(warning) = viewport.painter.palette.warnings.pop() {
        editor.session.notice = Some(Notice::Refused(format!("A photo is not shown. {warning}")));
        redraw.write(RequestRedraw);
    }
    if window.title != editor.title() {
        window.title = editor.title();
    }
    if editor.has_quit {
        exit.write(AppExit::Success);
    }
}
