//! Mends two things in how input reaches egui.

use std::collections::VecDeque;

use bevy::ecs::message::MessageCursor;
use bevy::input::keyboard::{Key, KeyboardInput};
use bevy::prelude::*;
use bevy::window::{RequestRedraw, WindowEvent};
use bevy_egui::{EguiInput, EguiPreUpdateSet, egui};

pub fn plugin(app: &mut App) {
    let after_reading =
        drop_unchanged_modifiers.after(EguiPreUpdateSet::ProcessInput).before(EguiPreUpdateSet::BeginPass);
    app.add_systems(PreUpdate, (pace.before(EguiPreUpdateSet::ProcessInput), after_reading));
}

/// bevy_egui reports the modifiers in every frame, which egui takes for activity, so it would never rest.
fn drop_unchanged_modifiers(mut input: Single<&mut EguiInput>, mut known: Local<egui::Modifiers>) {
    input.events.retain(
        |event| !matches!(event, egui::Event::ModifiersChanged(now) if std::mem::replace(&mut *known, *now) == *now),
    );
}

/// Gives each frame one act of the user. Within a frame egui loses the order of keys and clicks and knows only the last
/// state of the modifiers, so on a slow adapter a quick Ctrl+S would arrive as an S.
fn pace(
    mut events: ResMut<Messages<WindowEvent>>,
    mut keys: ResMut<Messages<KeyboardInput>>,
    mut redraw: MessageWriter<RequestRedraw>,
    mut seen: Local<MessageCursor<WindowEvent>>,
    mut waiting: Local<VecDeque<WindowEvent>>,
) {
    waiting.extend(seen.read(&events).cloned());
    events.clear();
    keys.clear();
    let mut act = None;
    while let Some(event) = waiting.pop_front_if(|event| continues(&mut act, event)) {
        if let WindowEvent::KeyboardInput(key) = &event {
            keys.write(key.clone());
        }
        events.write(event);
    }
    seen.clear(&events);
    if !waiting.is_empty() {
        redraw.write(RequestRedraw);
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Act {
    Clicking,
    Typing,
    /// A key that may move the focus or open a dialog.
    Commanding,
}

/// Whether `event` belongs to the act that is under way, or starts the first.
fn continues(act: &mut Option<Act>, event: &WindowEvent) -> bool {
    let own = match event {
        WindowEvent::MouseButtonInput(_) => Act::Clicking,
        WindowEvent::CursorMoved(_) => return act.is_none(),
        WindowEvent::KeyboardInput(key) => match key.logical_key {
            Key::Shift | Key::Control | Key::Alt | Key::Super | Key::Meta => return act.is_none(),
            _ if !key.state.is_pressed() => return true,
            Key::Character(_) | Key::Space | Key::Backspace => Act::Typing,
            _ => Act::Commanding,
        },
        _ => return true,
    };
    let fits = act.is_none_or(|act| act == own && own != Act::Commanding);
    act.get_or_insert(own);
    fits
}
