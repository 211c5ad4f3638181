//! Bars and grout.

use std::f64::consts::TAU;

use glam::DVec3;

use super::triangles::{Paint, Triangles};
use crate::layout::{Block, Member, Stuff, in_mm};
use crate::measure::{Interval, Length};
use crate::scene::{Colour, Lod};

pub const GROUT: Colour = Colour([0x6f, 0x7c, 0x88]);
pub const STEEL: Colour = Colour([0x7a, 0x2e, 0x1c]);
const SIDES: u8 = 8;
const HAIR: Length = Length::MILLIMETRE;

pub fn add(mesh: &mut Triangles, member: &Member, lod: Lod) {
    match member.stuff {
        Stuff::Bar { size, ends, .. } => bar(mesh, ends.map(in_mm), size.diameter().mm() / 2.0),
        Stuff::Grout { band, block: Block([along, through, up]), .. } => {
            // Without cores to hold it, grout marks the whole thickness as a place that other trades must avoid.
            let block = match lod {
                Lod::Coordination => Block([along, band.through.grown(HAIR), Interval::new(up.from, up.to + HAIR / 2)]),
                _ => Block([along, through, Interval::new(up.from, up.to - HAIR * 2)]),
            };
            mesh.add_block(block, [[true; 2]; 3], &Paint::plain(GROUT), |point| band.to_world(point));
        }
    }
}

fn bar(mesh: &mut Triangles, [from, to]: [DVec3; 2], radius: f64) {
    let Some(way) = (to - from).try_normalize() else { return };
    let (across, up) = way.any_orthonormal_pair();
    let spoke = |side: f64| across * (side * TAU / f64::from(SIDES)).cos() + up * (side * TAU / f64::from(SIDES)).sin();
    // A little longer than it is, so that its end shows in the grout.
    let (paint, ends) = (Paint::plain(STEEL), [from - way, to + way]);
    for side in (0..SIDES).map(f64::from) {
        let [one, next] = [side, side + 1.0].map(|side| spoke(side) * radius);
        mesh.add_face(
            &[ends[0] + one, ends[0] + next, ends[1] + next, ends[1] + one],
            spoke(side + 0.5),
            &paint,
            |point| point,
        );
    }
    let cap: Vec<DVec3> = (0..SIDES).map(|side| ends[1] + spoke(side.into()) * radius).collect();
    mesh.add_face(&cap, way, &paint, |point| point);
}
