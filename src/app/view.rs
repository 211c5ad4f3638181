//! What the 3D view is asked to show, and how much detail that takes.

use bevy::prelude::Resource;
use glam::UVec2;

use super::camera::Orbit;
use crate::layout::WallLayout;
use crate::measure::{Interval, Rect};
use crate::mesh::{Quality, Sight, Style, Sun};
use crate::scene::Choice;

#[derive(Resource, Clone, Copy, Default, PartialEq)]
pub struct View {
    pub camera: Orbit,
    pub pixels: UVec2,
    pub style: Style,
    pub quality: Quality,
    pub sun: Sun,
}

impl View {
    /// Those that give `wythe render` the same view.
    pub fn flags(&self) -> String {
        let Self { camera, pixels, style, sun, .. } = self;
        let [east, north, up] = camera.target.to_array();
        let ([bearing, height], distance) = ([camera.bearing, camera.elevation].map(f64::to_degrees), camera.distance);
        format!(
            "--size {}x{} --style {} --sun {},{} --from {bearing:.4},{height:.4} --at {east:.2}mm,{north:.2}mm,{up:.2}mm --distance {distance:.2}mm{}",
            pixels.x,
            pixels.y,
            style.word(),
            sun.bearing,
            sun.height,
            if camera.is_orthographic { " --orthographic" } else { "" }
        )
    }

    /// Of the nearest place in a rectangle of a wall's face.
    pub fn sight(&self, wall: &WallLayout, rect: Rect) -> Sight {
        let (camera, Rect { along, up }) = (&self.camera, rect.shared(wall.module.face).raised(wall.wall.base));
        let nearest = |to: glam::DVec3| {
            let within = |side: Interval, mm: f64| mm.min(side.to.mm()).max(side.from.mm());
            let at = wall.axis.locate(to.truncate());
            wall.axis.point(within(along, at.x), within(wall.section.through, at.y)).extend(within(up, to.z))
        };
        // Without perspective all that is in view is equally near, and the rest counts as further the more it lies aside.
        let distance = match camera.is_orthographic {
            false => nearest(camera.eye()).distance(camera.eye()),
            true => {
                let on_axis =
                    |point: glam::DVec3| camera.target + (point - camera.target).project_onto(camera.axes()[2]);
                let point = (0..4).fold(nearest(camera.target), |point, _| nearest(on_axis(point)));
                camera.distance.max(point.distance(on_axis(point)) * 1.2)
            }
        };
        let sight = Sight::at(camera.mm_per_pixel(distance, self.pixels.y.max(1)) / self.quality.reach());
        // Relief would double every line.
        if self.style == Style::Lines { sight.max(Sight::Cores) } else { sight }
    }
}
