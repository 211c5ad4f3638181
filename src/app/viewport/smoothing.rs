//! Smoothing edges takes a software adapter longer than all the rest of a frame, so there it waits until the user pauses.

use std::time::{Duration, Instant};

use bevy::prelude::*;
use bevy::render::renderer::RenderAdapterInfo;
use bevy::window::{RequestRedraw, WindowEvent};

use super::{Eye, Viewport, draw_if_due, follow_view};

const PAUSE: Duration = Duration::from_millis(600);

pub fn plugin(app: &mut App) {
    // Bevy does not export the type that would let this be a comparison.
    let is_software = |adapter: Res<RenderAdapterInfo>| format!("{:?}", adapter.device_type) == "Cpu";
    app.add_systems(Update, smooth_when_idle.run_if(is_software).after(follow_view).before(draw_if_due));
}

fn smooth_when_idle(
    mut viewport: ResMut<Viewport>,
    mut smoothing: Single<&mut Msaa, With<Eye>>,
    (mut events, buttons): (MessageReader<WindowEvent>, Res<ButtonInput<MouseButton>>),
    mut redraw: MessageWriter<RequestRedraw>,
    mut quiet_since: Local<Option<Instant>>,
) {
    let active = events.read().count() > 0 || buttons.get_pressed().len() > 0;
    if viewport.is_busy() {
        smoothing.set_if_neq(Msaa::Off);
    } else if **smoothing != Msaa::Off {
        return;
    }
    if active || viewport.is_busy() {
        *quiet_since = None;
    } else if quiet_since.get_or_insert_with(Instant::now).elapsed() >= PAUSE {
        (**smoothing, viewport.frames_due) = (Msaa::Sample4, 1);
    }
    redraw.write(RequestRedraw);
}
