//! Bars and grout.

use super::mesher::Mesher;
use super::triangles::Paint;
use crate::layout::{Block, Member, Stuff, in_mm};
use crate::measure::{Interval, Length, Solid};
use crate::scene::{Colour, Lod};

pub const GROUT: Colour = Colour([0x6f, 0x7c, 0x88]);
pub const STEEL: Colour = Colour([0x7a, 0x2e, 0x1c]);
const SIDES: u8 = 8;
const HAIR: Length = Length::MILLIMETRE;

pub fn add(mesh: &mut Mesher, member: &Member, lod: Lod, see_through: bool) {
    match member.stuff {
        Stuff::Bar { size, ends, .. } => {
            // A little longer than it is, so that its end shows in the grout.
            let [from, to] = ends.map(in_mm);
            let way = (to - from).normalize_or_zero();
            let bar = Solid::rod([from - way, to + way], size.diameter().mm() / 2.0, SIDES);
            mesh.add_solid(&bar, &Paint { cap_mm: 0.9, ..Paint::plain(STEEL) }, |point| point);
        }
        Stuff::Grout { band, block: Block([along, through, up]), .. } => {
            // Without cores to hold it, grout marks the whole thickness as a place that other trades must avoid.
            let (block, cap_mm) = match lod {
                Lod::Coordination => {
                    (Block([along, band.through.grown(HAIR), Interval::new(up.from, up.to + HAIR / 2)]), 0.3)
                }
                _ => (Block([along, through, Interval::new(up.from - HAIR * 2, up.to - HAIR * 2)]), -0.3),
            };
            let paint = Paint { cap_mm, is_sheer: see_through, ..Paint::plain(GROUT) };
            mesh.add_block(block, [[true; 2]; 3], &paint, |point| band.to_world(point));
        }
    }
}
