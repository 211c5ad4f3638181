//! What a feature knows of itself, after section 3.3.2.3 of the BIM-M wall definition.

use super::takeoff::{Tally, net_area_m2};
use crate::layout::{Laid, Region, RegionKind, WallLayout};
use crate::measure::{Length, Rect, Solid};
use crate::scene::{Feature, RegionKey, Tooling};

#[derive(Clone, Debug, PartialEq)]
pub struct Facts {
    /// Its components are the units, bars and parts in this, and its ingredients the mortar and the grout.
    pub tally: Tally,
    pub inner: Vec<RegionKey>,
    /// The layer whose courses are counted.
    pub layer: usize,
    /// The first and the last, from 0. What lies under the base counts as in the first.
    pub courses: (i64, i64),
    /// Of the wall's face, less openings.
    pub area_m2: f64,
    /// Of its masonry with the joints, and of its parts.
    pub volume_m3: f64,
    pub bond: String,
    pub tooling: Tooling,
}

/// The ply that a feature is in, and whether the units there belong to it.
fn ply_of(wall: &WallLayout, feature: Option<&Feature>) -> (Option<usize>, bool) {
    let named = |layer: &Option<String>| Some(wall.section.reinforced_ply(layer.as_deref()));
    match feature {
        Some(Feature::BondBeam(beam)) => (named(&beam.layer), true),
        Some(Feature::VerticalBars(bars)) => (named(&bars.layer), false),
        Some(Feature::JointReinforcement(wire)) => (named(&wire.layer), false),
        Some(Feature::MovementJoint(joint)) => (joint.layer.as_ref().and_then(|_| named(&joint.layer)), true),
        Some(Feature::Facade(_)) => (Some(wall.section.facing.0), true),
        Some(Feature::Pilaster(_) | Feature::Niche(_)) => (named(&None), true),
        Some(
            Feature::Ties(_)
            | Feature::Flashing(_)
            | Feature::ReliefAngle(_)
            | Feature::Coping(_)
            | Feature::Foundation(_),
        ) => (None, false),
        _ => (None, true),
    }
}

impl Facts {
    pub fn of(wall: &WallLayout, region: &Region) -> Self {
        let feature = if let RegionKey::Feature(name) = &region.key { wall.wall.feature(name) } else { None };
        let ((ply, has_units), cover) = (ply_of(wall, feature), wall.cover(region));
        let has_units = has_units && !matches!(region.key, RegionKey::Frame(_));
        let family: Vec<&RegionKey> = wall.family(&region.key).map(|own| &own.key).collect();
        // A feature has its own parts wherever they lie; plain masonry has whatever lies in it.
        let is_a_feature = feature.is_some() || region.key.is_inner();
        let is_own = |owner: &RegionKey| {
            !is_a_feature || family.contains(&owner) || (feature.is_some() && owner.feature() == region.key.feature())
        };
        let places = if is_a_feature { vec![Rect::ALL] } else { cover.clone() };

        let (mut tally, mut volume_m3) = (Tally::default(), 0.0);
        let is_in_it = |laid: &Laid| has_units && ply.is_none_or(|ply| laid.ply == ply);
        for &rect in &cover {
            tally.count_units(wall, rect, is_in_it);
            wall.count(rect, |laid, times| {
                let own = is_in_it(&laid).then(|| laid.piece.all_mortar().iter().map(Solid::volume_mm3).sum::<f64>());
                volume_m3 += own.unwrap_or(0.0) * times as f64 / 1e9;
            });
        }
        let mut extent = has_units.then_some(region.bounds);
        for rect in places {
            tally.count_parts(wall, rect, is_own);
            for part in wall.fittings.parts.iter().filter(|part| is_own(&part.owner)) {
                volume_m3 +=
                    part.share_in(rect) * part.forms.iter().map(|form| form.solid().volume_mm3()).sum::<f64>() / 1e9;
            }
        }
        if !has_units {
            let parts = wall.fittings.parts.iter().filter(|part| is_own(&part.owner)).map(|part| part.rect);
            let members = wall.steel.members.iter().filter(|member| is_own(&member.owner)).map(|member| member.rect);
            (extent, volume_m3) = (parts.chain(members).reduce(Rect::joined), volume_m3 + tally.grout_m3);
        }
        let (extent, own) =
            (extent.unwrap_or(region.bounds), &wall.section.plies[ply.unwrap_or(wall.section.facing.0)]);
        let (layer, gauge) =
            (own.masonry.as_ref().map_or(&wall.section.facing.1, |(layer, _)| layer), wall.grid(own.layer).gauge);
        let courses = (
            gauge.courses_in(extent.up.from + Length::MILLIMETRE),
            gauge.courses_in(extent.up.to - Length::MILLIMETRE),
        );
        let area_m2 = match region.kind {
            RegionKind::Through if !has_units && !wall.module.face.overlaps(extent) => extent.square_metres(),
            _ if matches!(region.key, RegionKey::Frame(_)) => extent.square_metres(),
            RegionKind::Through => net_area_m2(wall, extent),
            _ => cover.iter().map(|&rect| net_area_m2(wall, rect)).sum(),
        };
        let index = wall.regions.iter().position(|own| own.key == region.key);
        let inner = wall.regions.iter().filter(|own| own.parent == index && own.kind != RegionKind::Field);
        let bond = if let Some(Feature::Facade(facade)) = feature { facade.bond.as_ref() } else { None }
            .unwrap_or(&layer.bond);
        let (inner, bond, tooling) = (inner.map(|own| own.key.clone()).collect(), bond.clone(), layer.tooling);
        Self {
            tally,
            inner,
            layer: own.layer,
            courses: (courses.0.max(0), courses.1.max(courses.0).max(0)),
            area_m2,
            volume_m3,
            bond,
            tooling,
        }
    }
}
