//! Where the camera and the shadow maps look. Metres, with z up.

use bytemuck::{Pod, Zeroable};
use glam::{DMat4, DVec2, DVec3, DVec4};

use super::batch::Bounds;
use crate::app::view::View;

/// As in `common.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct Frame {
    matrices: [[f32; 16]; 3],
    vectors: [[f32; 4]; 7],
}

/// A shadow map holds what the sun sees of a ball.
#[derive(Clone, Copy, PartialEq)]
pub struct Cascade {
    middle: DVec3,
    radius: f64,
    pub clip_from_world: DMat4,
}

fn rows(rows: [DVec4; 4]) -> DMat4 {
    DMat4::from_cols(rows[0], rows[1], rows[2], rows[3]).transpose()
}

/// How far a point lies along an axis from `origin`.
fn along(axis: DVec3, origin: DVec3) -> DVec4 {
    axis.extend(-axis.dot(origin))
}

impl Cascade {
    /// The near one and the far one. Each that still covers the view is `kept`, so most frames draw no shadows.
    pub fn both(view: &View, [low, high]: Bounds, kept: Option<[Self; 2]>) -> [Self; 2] {
        let (whole, sun) = ((low.midpoint(high), low.distance(high) / 2.0 + 0.1), view.sun.way());
        [(0, 0.55), (1, 6.0)].map(|(index, reach)| {
            let (middle, radius) = (view.camera.target / 1e3, view.camera.distance / 1e3 * reach);
            let (middle, radius, spare) =
                if radius * 1.25 < whole.1 { (middle, radius, 1.25) } else { (whole.0, whole.1, 1.0) };
            let covers = |old: &Self| old.middle.distance(middle) + radius <= old.radius && old.radius <= radius * 1.7;
            kept.map(|both| both[index]).filter(covers).unwrap_or_else(|| {
                let (radius, right) = (radius * spare, DVec3::Z.cross(sun).normalize_or(DVec3::X));
                let depth = along(sun, whole.0) / (whole.1 * 2.0) + DVec4::W / 2.0;
                let [x, y] = [right, sun.cross(right)].map(|axis| along(axis, middle) / radius);
                Self { middle, radius, clip_from_world: rows([x, y, depth, DVec4::W]) }
            })
        })
    }
}

/// The place in its pixel that each pass samples, from the middle.
fn jitter(turn: u32) -> DVec2 {
    (DVec2::new(0.754_877_666, 0.569_840_291) * f64::from(turn) + 0.5).fract() - 0.5
}

/// Tells the size of a pixel, and how depths are stored.
fn lens(view: &View) -> [f64; 3] {
    let (camera, distance) = (view.camera, view.camera.distance / 1e3);
    let pixel = camera.mm_per_pixel(camera.distance, view.pixels.y) / 1e3;
    let reach = camera.eye().distance(camera.target) / 1e3 * 2.0;
    if camera.is_orthographic { [pixel, reach, -reach] } else { [pixel / distance, (distance / 100.0).min(0.5), 0.0] }
}

pub fn clip_from_world(view: &View, turn: u32) -> DMat4 {
    let ([right, up, forward], [pixel, near, span]) =
        (view.camera.axes().map(|axis| along(axis, view.camera.eye() / 1e3)), lens(view));
    let (depth, w) = if view.camera.is_orthographic {
        ((forward - DVec4::W * near) / span, DVec4::W)
    } else {
        (DVec4::W * near, forward)
    };
    let (half, shift) = (view.pixels.as_dvec2() / 2.0, jitter(turn));
    rows([(right / pixel + w * shift.x) / half.x, (up / pixel - w * shift.y) / half.y, depth, w])
}

impl Frame {
    /// `seen` is the camera's matrix, or while a shadow map is drawn, that map's.
    pub fn new(view: &View, turn: u32, seen: DMat4, cascades: [Cascade; 2], ground: f64) -> Self {
        // Single precision is good only near the origin.
        let anchor = (view.camera.target / 1e3).round();
        let ([right, up, forward], [pixel, near, span]) = (view.camera.axes(), lens(view));
        let middle = view.pixels.as_dvec2() / 2.0 + jitter(turn);
        let [fine, coarse] = cascades.map(|own| own.radius * 2.0 / f64::from(view.quality.shadow_texels()));
        let vectors = [
            anchor.extend(ground - anchor.z),
            (view.camera.eye() / 1e3 - anchor).extend(view.camera.is_orthographic.into()),
            right.extend(pixel),
            up.extend(near),
            forward.extend(span),
            view.sun.way().extend(turn.into()),
            middle.extend(fine).extend(coarse),
        ];
        let matrices = [seen, cascades[0].clip_from_world, cascades[1].clip_from_world];
        Self {
            matrices: matrices.map(|own| (own * DMat4::from_translation(anchor)).as_mat4().to_cols_array()),
            vectors: vectors.map(|own| own.as_vec4().to_array()),
        }
    }
}
