//! What each feature of a wall asks for in steel and grout.

use super::Placing;
use crate::layout::wall::WallLayout;
use crate::measure::{Interval, Length};
use crate::scene::{BarSize, Feature, RegionKey};

type Place<'a> = Box<dyn Fn(&mut Placing) + 'a>;

/// Some steel or grout that a feature asks for.
pub(super) struct Job<'a> {
    pub owner: RegionKey,
    pub ply: usize,
    pub size: BarSize,
    /// Beams come first, then the bars that have a place of their own, then the rest.
    pub turn: u8,
    pub place: Place<'a>,
}

pub(super) fn jobs(wall: &WallLayout) -> Vec<Job<'_>> {
    let ply_of = |layer: &Option<String>| wall.section.reinforced_ply(layer.as_deref());
    let (inner, mut jobs) = (ply_of(&None), Vec::new());
    for feature in &wall.wall.features {
        let (name, owner) = (feature.name(), RegionKey::Feature(feature.name().into()));
        let (owner, ply, size, turn, place): (_, _, _, _, Place) = match feature {
            Feature::BondBeam(beam) => {
                let place = |own: &mut Placing| own.bond_beam(beam.course.into(), beam.bars.into(), None);
                (owner, ply_of(&beam.layer), Some(beam.bar), 0, Box::new(place))
            }
            Feature::Opening(opening) => {
                (RegionKey::Jambs(name.into()), inner, opening.jamb_bar, 2, Box::new(|own| own.jamb_bars(opening)))
            }
            Feature::Pilaster(pilaster) if !wall.fittings.is_refused(name) => {
                (owner, inner, pilaster.bar, 2, Box::new(|own| own.pilaster_bars(pilaster)))
            }
            Feature::VerticalBars(bars) => {
                (owner, ply_of(&bars.layer), Some(bars.bar), 3, Box::new(|own| own.vertical_bars(bars)))
            }
            Feature::Parapet(parapet) if parapet.grouted => {
                let up = Interval::new(wall.module.face.up.to - parapet.height, Length::FAR);
                (owner, inner, Some(BarSize::NUMBER_5), 4, Box::new(move |own| own.grout_solid(up)))
            }
            _ => continue,
        };
        jobs.extend(size.map(|size| Job { owner, ply, size, turn, place }));
    }
    for lintel in &wall.fittings.block_lintels {
        let place = |own: &mut Placing| {
            own.bond_beam(
                own.work.gauge.nearest_courses(lintel.rect.up.from),
                lintel.bars.into(),
                Some(lintel.rect.along),
            )
        };
        let owner = RegionKey::Lintel(lintel.opening.clone());
        jobs.push(Job { owner, ply: lintel.ply, size: lintel.bar, turn: 1, place: Box::new(place) });
    }
    jobs
}
