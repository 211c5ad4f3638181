//! The 3D view: hands the entities' meshes to the painter, for the window or for a picture.

pub mod live;
pub mod picture;
pub mod shot;

use bevy::prelude::*;

use super::painter::Painter;
use super::view::View;
use super::world::{self, Meshed, Meshing, Mirroring, Shown};

#[derive(Resource)]
pub struct Viewport {
    pub painter: Painter,
    /// How many passes have been drawn since anything changed.
    turns: u32,
}

impl Viewport {
    fn new(device: wgpu::Device, queue: wgpu::Queue) -> Self {
        Self { painter: Painter::new(device, queue), turns: 0 }
    }

    fn is_finished(&self, view: &View) -> bool {
        self.turns > view.quality.passes()
    }

    fn draw(&mut self, view: &View, shown: &Shown) {
        self.painter.draw(view, shown.layout.lowest().metres() - 0.001, self.turns);
        self.turns += 1;
    }
}

fn plugin(app: &mut App) {
    app.add_plugins(world::plugin).add_systems(Last, take_meshes.after(Mirroring));
}

fn take_meshes(
    (view, shown): (Res<View>, Res<Shown>),
    (children, meshed): (Query<&Children>, Query<&Meshed>),
    mut meshing: ResMut<Meshing>,
    mut viewport: ResMut<Viewport>,
) {
    let touched = meshing.take_touched();
    if view.is_changed() || !touched.is_empty() {
        viewport.turns = 0;
    }
    viewport.painter.palette.folder.clone_from(&shown.folder);
    for root in touched {
        let all = meshed.iter_many([root].into_iter().chain(children.iter_descendants(root)));
        viewport.painter.put(root.to_bits(), &all.flat_map(|own| &own.0).collect::<Vec<_>>());
    }
}
