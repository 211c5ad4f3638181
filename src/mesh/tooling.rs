//! The struck faces of joints, at LOD 500.

use glam::{DVec2, DVec3};

use super::mesher::Mesher;
use super::triangles::Paint;
use crate::layout::Piece;
use crate::measure::{Interval, Length};
use crate::scene::{End, Tooling};

/// From the bottom of a bed joint to its top: a share of the way, and how many millimetres behind the face it is there.
fn profile(tooling: Tooling) -> &'static [(f64, f64)] {
    match tooling {
        Tooling::Concave => &[(0.0, 0.6), (0.22, 3.0), (0.5, 3.9), (0.78, 3.0), (1.0, 0.6)],
        Tooling::V => &[(0.0, 0.6), (0.5, 5.0), (1.0, 0.6)],
        Tooling::Weathered => &[(0.0, 0.5), (0.5, 3.0), (1.0, 5.5)],
        Tooling::Struck => &[(0.0, 5.5), (0.5, 3.0), (1.0, 0.5)],
        Tooling::Beaded => &[(0.2, 4.5), (0.3, 1.2), (0.5, 0.2), (0.7, 1.2), (0.8, 4.5)],
        Tooling::Flush => &[(0.5, 0.4)],
        Tooling::Raked => &[(0.5, 11.0)],
    }
}

/// How far behind the face the body of the mortar lies.
pub fn depth(tooling: Tooling) -> Length {
    Length::from_mm(profile(tooling).iter().map(|&(_, depth)| depth).fold(0.0, f64::max))
}

/// The bed joint under a piece and its share of the head joints, on its front or on its back.
pub fn add(mesh: &mut Mesher, piece: &Piece, tooling: Tooling, face: End, paint: &Paint) {
    let ([slot, _, course], [along, through, up]) = (piece.mortar.0, piece.body.0);
    let (front, outward) = (through.pick(face).mm(), face.outward() as f64);
    // `across` is the axis that the joint's width lies on; `share` is the part of the whole joint that it is.
    let mut strip = |joint: Interval, share: (f64, f64), across: usize, run: Interval| {
        let at = |(own, depth): (f64, f64)| {
            DVec2::new(
                joint.from.mm() + joint.size().mm() * (own - share.0) / (share.1 - share.0),
                front - depth * outward,
            )
        };
        let within = |pair: &&[(f64, f64)]| share.0 <= pair[0].0 && pair[1].0 <= share.1 && !joint.is_empty();
        for [from, to] in profile(tooling).windows(2).filter(within).map(|pair| [at(pair[0]), at(pair[1])]) {
            let point = |own: DVec2, by: f64| {
                if across == 0 { DVec3::new(own.x, own.y, by) } else { DVec3::new(by, own.y, own.x) }
            };
            let corners = [
                point(from, run.from.mm()),
                point(to, run.from.mm()),
                point(to, run.to.mm()),
                point(from, run.to.mm()),
            ];
            let normal = point((to - from).normalize_or_zero().perp() * outward, 0.0);
            mesh.add_face(&corners, normal, paint, |at| piece.band.to_world(at));
        }
    };
    let [from, to] =
        End::BOTH.map(|end| slot.pick(end) - depth(tooling) * end.outward() * i64::from(piece.open_ends[end as usize]));
    strip(Interval::new(course.from, up.from), (0.0, 1.0), 2, Interval::new(from, to));
    for end in End::BOTH {
        let joint = Interval::between(slot.pick(end), along.pick(end));
        let share = if joint.size() > piece.unit.joint * 3 / 4 { (0.0, 1.0) } else { end.pick((0.5, 1.0), (0.0, 0.5)) };
        strip(joint, share, 0, up);
    }
}
