//! How much of a wall can be made out from where it is seen.

use crate::layout::WallLayout;
use crate::measure::{Interval, Length, Rect};

/// A region is divided into tiles of about this size, so that only those near the camera get their relief.
const TILE: Length = Length::millimetres(4000);

/// From near to far. It chooses how a LOD is drawn, and never what that LOD holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sight {
    /// Units stand out of their mortar.
    Relief,
    /// A patterned face, but with the cores and the profiles of units.
    Cores,
    /// A patterned face.
    Face,
    /// The wall's body in its mean colour.
    Mass,
}

impl Sight {
    /// Each gives way where what it adds has shrunk to about a pixel.
    pub fn at(mm_per_pixel: f64) -> Self {
        let limits = [(7.0, Self::Relief), (22.0, Self::Cores), (70.0, Self::Face)];
        limits.into_iter().find(|own| mm_per_pixel <= own.0).map_or(Self::Mass, |own| own.1)
    }
}

/// Divides an area. The outermost tiles go on without bound.
pub fn tiles(wall: &WallLayout, area: &[Rect]) -> Vec<Rect> {
    let Some(bounds) = area.iter().copied().reduce(Rect::joined) else { return Vec::new() };
    let divide = |side: Interval| {
        let count = (side.size() + TILE / 2).steps(TILE).max(1);
        let border = move |index: i64| match index {
            0 => Interval::ALL.from,
            _ if index == count => Interval::ALL.to,
            _ => side.from + side.size() * index / count,
        };
        (0..count).map(move |index| Interval::new(border(index), border(index + 1)))
    };
    let Rect { along, up } = bounds.shared(wall.module.face);
    let all = divide(along).flat_map(|along| divide(up).map(move |up| Rect { along, up }));
    all.filter(|tile| area.iter().any(|rect| rect.overlaps(*tile))).collect()
}
