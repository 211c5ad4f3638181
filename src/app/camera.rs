//! A camera that orbits a point. Millimetres, with z up.

use std::f64::consts::FRAC_PI_2;

use glam::{DVec2, DVec3};

use crate::analysis::Ray;
use crate::scene::choice;

/// From the top of the view to its bottom, in radians.
const FIELD_OF_VIEW: f64 = 0.52;
const DISTANCES_MM: (f64, f64) = (150.0, 5e7);
/// Without perspective the eye stands so much further back, so that nothing is cut off.
const STAND_BACK_MM: f64 = 3e5;

choice!(
 /// The standard views.
 Side { Corner: "from a corner", South: "from the south", East: "from the east", North: "from the north", West: "from the west", Top: "from above" });

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Orbit {
    pub target: DVec3,
    pub distance: f64,
    /// Of the eye about the target, from the south towards the east.
    pub bearing: f64,
    pub elevation: f64,
    /// Then everything is as large as it would be at the target.
    pub is_orthographic: bool,
}

impl Default for Orbit {
    fn default() -> Self {
        Self {
            target: DVec3::new(3000.0, 2000.0, 1000.0),
            distance: 20_000.0,
            bearing: 0.6,
            elevation: 0.38,
            is_orthographic: false,
        }
    }
}

impl Orbit {
    /// Right, up and forward.
    pub fn axes(&self) -> [DVec3; 3] {
        let level = DVec2::from_angle(self.bearing).perp();
        let forward = (level * self.elevation.cos()).extend(-self.elevation.sin());
        let right = (-level.perp()).extend(0.0);
        [right, right.cross(forward), forward]
    }

    pub fn eye(&self) -> DVec3 {
        self.target - self.axes()[2] * (self.distance + if self.is_orthographic { STAND_BACK_MM } else { 0.0 })
    }

    /// At a depth, in a view so many pixels high.
    pub fn mm_per_pixel(&self, depth: f64, pixels: u32) -> f64 {
        depth * (FIELD_OF_VIEW / 2.0).tan() * 2.0 / f64::from(pixels)
    }

    /// Places in the view are measured from its middle, up and to the right, in halves of its height.
    pub fn ray(&self, place: DVec2) -> Ray {
        let ([right, up, forward], slope) = (self.axes(), place * (FIELD_OF_VIEW / 2.0).tan());
        let aside = right * slope.x + up * slope.y;
        match self.is_orthographic {
            true => Ray { origin: self.eye() + aside * self.distance, direction: forward },
            false => Ray { origin: self.eye(), direction: forward + aside },
        }
    }

    /// The point at a place in the view that is as deep as the target.
    pub fn beside_target(&self, place: DVec2) -> DVec3 {
        let ray = self.ray(place);
        ray.origin + ray.direction * self.eye().distance(self.target)
    }

    /// `None` behind the eye.
    pub fn project(&self, point: DVec3) -> Option<DVec2> {
        let [across, up, depth] = self.axes().map(|axis| axis.dot(point - self.eye()));
        let depth = if self.is_orthographic { self.distance } else { depth };
        (depth > 1.0).then(|| DVec2::new(across, up) / depth / (FIELD_OF_VIEW / 2.0).tan())
    }

    pub fn turn(&mut self, by: DVec2) {
        self.bearing -= by.x * 2.0;
        self.elevation = (self.elevation - by.y * 1.5).clamp(-0.349, FRAC_PI_2);
    }

    pub fn turn_to(&mut self, side: Side) {
        (self.bearing, self.elevation) = match side {
            Side::Corner => (Self::default().bearing, Self::default().elevation),
            Side::Top => (0.0, FRAC_PI_2),
            level => (FRAC_PI_2 * f64::from(level as u8 - Side::South as u8), 0.0),
        };
    }

    pub fn pan(&mut self, by: DVec2) {
        let [right, up, _] = self.axes();
        self.target -= (right * by.x + up * by.y) * self.distance * (FIELD_OF_VIEW / 2.0).tan();
    }

    /// Zooms so that `point` stays where it is in the view, and becomes the depth that is orbited and panned.
    pub fn zoom_towards(&mut self, point: DVec3, factor: f64) {
        let forward = self.axes()[2];
        if self.is_orthographic {
            let distance = (self.distance / factor).clamp(DISTANCES_MM.0, DISTANCES_MM.1);
            (self.target, self.distance) =
                (point + (self.target - point).reject_from(forward) * distance / self.distance, distance);
            return;
        }
        let depth = forward.dot(point - self.eye()).max(1.0);
        let distance = (depth / factor).clamp(DISTANCES_MM.0, DISTANCES_MM.1);
        let eye = point + (self.eye() - point) * distance / depth;
        (self.target, self.distance) = (eye + forward * distance, distance);
    }

    /// Fills a view so many times as wide as high with `points`, from the same side.
    pub fn frame(&mut self, points: &[DVec3], aspect: f64) {
        let ([right, up, forward], slope) = (self.axes(), (FIELD_OF_VIEW / 2.0).tan() * 0.88);
        if points.is_empty() {
            return;
        }
        let depth = points.iter().map(|point| forward.dot(*point)).sum::<f64>() / points.len() as f64;
        let depth_of = |point: &DVec3| if self.is_orthographic { depth } else { forward.dot(*point) };
        // For each pair of the view's sides: the middle between them, and how far back the eye must be to clear all points.
        let fit = |axis: DVec3, slope: f64| {
            let reach = |side: f64| {
                points.iter().map(|point| side * axis.dot(*point) - slope * depth_of(point)).fold(f64::MIN, f64::max)
            };
            ((reach(1.0) - reach(-1.0)) / 2.0, -(reach(1.0) + reach(-1.0)) / 2.0 / slope)
        };
        let ((across, back), (height, further)) = (fit(right, slope * aspect), fit(up, slope));
        self.distance = (depth - back.min(further)).clamp(DISTANCES_MM.0 * 6.0, DISTANCES_MM.1);
        self.target = right * across + up * height + forward * depth;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn zooming_keeps_the_point_under_the_cursor() {
        let (mut camera, cursor) = (Orbit::default(), DVec2::new(0.4, -0.3));
        let ray = camera.ray(cursor);
        let point = ray.origin + ray.direction * 12_000.0;
        camera.zoom_towards(point, 3.0);
        assert!(camera.project(point).unwrap().distance(cursor) < 1e-9);
        assert!((camera.distance - 4000.0).abs() < 1e-6);
    }

    #[test]
    fn framing_shows_everything_and_fills_the_view() {
        let points = [DVec3::ZERO, DVec3::new(30_000.0, 0.0, 0.0), DVec3::new(30_000.0, 9000.0, 3000.0)];
        let mut camera = Orbit::default();
        camera.frame(&points, 1.5);
        let reach = points.map(|point| (camera.project(point).unwrap().abs() / DVec2::new(1.5, 1.0)).max_element());
        assert!((reach.into_iter().fold(0.0, f64::max) - 0.88).abs() < 1e-6, "{reach:?}");
    }
}
