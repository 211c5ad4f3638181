//! Starter bars, which lap the foot of a vertical bar from the foundation or from the storey below.

use glam::DVec3;

use super::{Member, Steel, Stuff};
use crate::layout::fit_out::footing;
use crate::layout::part::in_mm;
use crate::layout::wall::WallLayout;
use crate::measure::{Interval, Length, Rect};
use crate::scene::{BarSize, Feature, RegionKey};

/// How far apart in plan two bars may be and still lap.
const OFFSET_MM: f64 = 120.0;
/// The thickest floor that a bar comes up through.
const FLOOR_MM: f64 = 450.0;
/// Between a dowel and the ground.
const COVER: Length = Length::inches(3);

/// The bottom of a bar that stands on its wall's base.
pub struct Foot {
    pub owner: RegionKey,
    pub ply: usize,
    pub size: BarSize,
    pub along: Length,
    /// Beside the bar, in the same grout.
    pub point: DVec3,
    pub height: Length,
}

/// `None` if there is nothing under the foot to lap it to.
pub fn starter<'a>(wall: &WallLayout, foot: &Foot, below: impl Iterator<Item = &'a Steel>) -> Option<Member> {
    let in_footing = wall.fittings.parts.iter().find_map(|part| match wall.wall.feature(part.owner.feature()?)? {
        Feature::Foundation(own) => Some((wall.wall.base + footing(own, wall.section.facing_work()).from + COVER).mm()),
        _ => None,
    });
    let top_of = |member: &Member| match member.stuff {
        Stuff::Bar { ends: [from, to], .. } if from[..2] == to[..2] => Some(in_mm(to)),
        _ => None,
    };
    let is_under = |top: &DVec3| {
        top.truncate().distance(foot.point.truncate()) <= OFFSET_MM
            && (-1.0..=FLOOR_MM).contains(&(foot.point.z - top.z))
    };
    let lower_bar =
        || below.flat_map(|steel| &steel.members).filter_map(top_of).filter(is_under).map(|top| top.z).reduce(f64::max);
    let (from, lap) = (in_footing.or_else(lower_bar)?, foot.size.lap().min(foot.height));
    let ends =
        [foot.point.with_z(from), foot.point + DVec3::Z * lap.mm()].map(|end| end.to_array().map(Length::from_mm));
    let along = Interval::new(foot.along, foot.along).grown(foot.size.diameter() / 2);
    let (rect, stuff) = (
        Rect { along, up: Interval::new(Length::ZERO, lap) },
        Stuff::Bar { size: foot.size, ends, laps: Length::ZERO },
    );
    Some(Member { owner: foot.owner.clone(), ply: foot.ply, rect, stuff })
}
