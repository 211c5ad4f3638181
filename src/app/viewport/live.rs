//! The 3D view in the window. It is drawn when something in it has changed, refined while the user pauses, and then left.

use std::time::{Duration, Instant};

use bevy::asset::uuid_handle;
use bevy::prelude::*;
use bevy::render::render_asset::RenderAssets;
use bevy::render::renderer::{RenderAdapterInfo, RenderDevice, RenderQueue};
use bevy::render::texture::{DefaultImageSampler, GpuImage};
use bevy::render::{Extract, ExtractSchedule, RenderApp};
use bevy::window::{RequestRedraw, WindowEvent};

use super::{Viewport, take_meshes};
use crate::app::view::View;
use crate::app::world::{Meshing, Shown};

/// The painter's picture, as egui asks for it.
pub const PICTURE: Handle<Image> = uuid_handle!("6d1f0c52-8a43-4e7b-b1c9-3f52a7e90d14");
/// A pass holds up the window on a software adapter, so there it waits until the user has paused for this long.
const PAUSE: Duration = Duration::from_millis(400);

pub fn is_software(adapter: &RenderAdapterInfo) -> bool {
    adapter.device_type == wgpu::DeviceType::Cpu
}

pub fn plugin(app: &mut App) {
    let set_up = |mut commands: Commands, device: Res<RenderDevice>, queue: Res<RenderQueue>| {
        commands.insert_resource(Viewport::new(device.wgpu_device().clone(), wgpu::Queue::clone(&queue)));
    };
    app.add_plugins(super::plugin).add_systems(Startup, set_up).add_systems(Last, draw_if_due.after(take_meshes));
    app.sub_app_mut(RenderApp).add_systems(ExtractSchedule, lend_picture);
}

fn draw_if_due(
    (view, shown, meshing, adapter): (Res<View>, Res<Shown>, Res<Meshing>, Res<RenderAdapterInfo>),
    (mut events, buttons): (MessageReader<WindowEvent>, Res<ButtonInput<MouseButton>>),
    mut viewport: ResMut<Viewport>,
    mut redraw: MessageWriter<RequestRedraw>,
    mut last_active: Local<Option<Instant>>,
) {
    if events.read().count() > 0 || buttons.get_pressed().len() > 0 || viewport.turns == 0 {
        *last_active = Some(Instant::now());
    }
    if viewport.is_finished(&view) && !meshing.is_busy() {
        return;
    }
    let has_paused = !is_software(&adapter) || last_active.is_none_or(|since| since.elapsed() >= PAUSE);
    if viewport.turns == 0 || (has_paused && !meshing.is_busy()) {
        viewport.draw(&view, &shown);
    }
    redraw.write(RequestRedraw);
}

fn lend_picture(
    viewport: Extract<Option<Res<Viewport>>>,
    sampler: Option<Res<DefaultImageSampler>>,
    mut images: ResMut<RenderAssets<GpuImage>>,
) {
    let Some(((texture, texture_descriptor), sampler)) =
        viewport.as_ref().map(|own| own.painter.picture()).zip(sampler)
    else {
        return;
    };
    if images.get(&PICTURE).is_none_or(|known| *known.texture != *texture) {
        let (texture_view, sampler) = (texture.create_view(&default()).into(), (**sampler).clone());
        let texture = texture.clone().into();
        images.insert(
            &PICTURE,
            GpuImage {
                texture,
                texture_view,
                sampler,
                texture_descriptor,
                texture_view_descriptor: None,
                had_data: true,
            },
        );
    }
}
