//! The 3D view without a window. `wythe render` and the editor both save their pictures through this.

use std::path::Path;
use std::sync::{Arc, OnceLock};

use bevy::ecs::schedule::SingleThreadedExecutor;
use bevy::prelude::*;
use bevy::tasks::block_on;
use wgpu::{DeviceDescriptor, Instance, InstanceDescriptor, InstanceFlags, PowerPreference, RequestAdapterOptions};

use super::Viewport;
use crate::app::NO_ADAPTER;
use crate::app::view::View;
use crate::app::world::{Meshing, Shown};
use crate::exchange::{Progress, ending};
use crate::scene::file;

pub struct Easel {
    pub app: App,
    /// The first thing that the adapter could not do.
    failure: Arc<OnceLock<String>>,
}

impl Easel {
    pub fn new(shown: Shown, view: View) -> Result<Self, String> {
        let flags = InstanceFlags::empty();
        let instance =
            Instance::new(InstanceDescriptor { flags, ..InstanceDescriptor::new_without_display_handle() }.with_env());
        let wanted = RequestAdapterOptions { power_preference: PowerPreference::HighPerformance, ..default() };
        let adapter = block_on(instance.request_adapter(&wanted)).map_err(|_| NO_ADAPTER)?;
        let asked = DeviceDescriptor {
            required_limits: adapter.limits(),
            memory_hints: wgpu::MemoryHints::MemoryUsage,
            ..default()
        };
        let (device, queue) = block_on(adapter.request_device(&asked)).map_err(|error| error.to_string())?;
        let failure = Arc::new(OnceLock::new());
        let first = failure.clone();
        device
            .on_uncaptured_error(Arc::new(move |error| _ = first.set(format!("the graphics adapter failed: {error}"))));
        let mut app = App::new();
        app.add_plugins(super::plugin).insert_resource(shown).insert_resource(view);
        app.insert_resource(Viewport::new(device, queue));
        app.edit_schedule(Last, |schedule| _ = schedule.set_executor(SingleThreadedExecutor::new()));
        Ok(Self { app, failure })
    }

    /// Until the painter has the meshes of all that is shown.
    pub fn mesh(&mut self) {
        self.app.update();
        while self.app.world().resource::<Meshing>().is_busy() {
            self.app.update();
        }
    }

    /// Draws the next pass and waits for it. Tells whether that was the last.
    pub fn draw(&mut self) -> Result<bool, String> {
        let outcome = self.app.world_mut().resource_scope(|world, mut viewport: Mut<Viewport>| {
            viewport.draw(world.resource(), world.resource());
            viewport.painter.wait().map(|()| viewport.is_finished(world.resource()))
        });
        self.failure.get().cloned().map_or(outcome, Err)
    }
}

/// Tells which photos could not be shown.
pub fn save(shown: Shown, view: View, output: &Path, progress: &Progress) -> Result<Vec<String>, String> {
    if ending(output) != "png" {
        return Err(format!("{}: pictures are written as PNG, so the name must end in .png", output.display()));
    }
    let mut easel = Easel::new(shown, view)?;
    easel.mesh();
    // The quick pass would only be replaced.
    easel.app.world_mut().resource_mut::<Viewport>().turns = 1;
    let mut done = 0;
    while !easel.draw()? {
        done += 1;
        progress.reach(done, view.quality.passes() as usize)?;
    }
    let (painter, mut png) = (&easel.app.world().resource::<Viewport>().painter, std::io::Cursor::new(Vec::new()));
    painter.read_back()?.write_to(&mut png, image::ImageFormat::Png).map_err(|error| error.to_string())?;
    file::write_atomically(output, png.get_ref()).map_err(|error| error.to_string())?;
    Ok(painter.palette.warnings.clone())
}
