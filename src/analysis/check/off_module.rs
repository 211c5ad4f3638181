//! Walls, openings and heights that the bond or the gauge does not suit.

use super::{Issue, Site};
use crate::analysis::fit::{on_gauge, on_module};
use crate::layout::{Cause, WallLayout};
use crate::measure::{Length, Point};
use crate::scene::{Edit, End, Feature};

pub(super) fn check(site: &Site) -> Vec<Issue> {
    let (wall, limit) = (site.wall, |source| (super::SLACK, source));
    let issue = |(finding, cause): (_, &Cause)| {
        let (off, source, remedy) = match cause {
            Cause::Length { by, .. } => (*by, "the bond", stretch(site, *by)),
            Cause::Feature { name, by } => {
                (*by, "the module", wall.wall.feature(name).and_then(|own| shift(site, own)))
            }
            Cause::Height { opening: Some(name), by } => {
                (*by, "the gauge", wall.wall.feature(name).and_then(|own| raise(site, own)))
            }
            Cause::Height { opening: None, by } => (*by, "the gauge", level(site)),
            Cause::Lap { .. } | Cause::Piece { .. } => return None,
        };
        Some(site.adopt(finding).measuring(off.abs(), limit(source)).fixed_by(remedy))
    };
    site.causes().filter_map(issue).collect()
}

/// The least change of length that suits the bond of the layer which the others keep step with, or else of any.
pub fn lengthening(wall: &WallLayout) -> Option<Length> {
    let all = wall
        .findings
        .iter()
        .filter_map(|own| if let Some(Cause::Length { by, layer }) = own.cause { Some((layer, by)) } else { None });
    all.min_by_key(|&(layer, _)| layer != wall.module.layer).map(|(_, by)| by)
}

/// At a corner the next wall moves as a whole, so that the two stay square. A free end is moved for choice.
pub fn stretching(wall: &WallLayout, by: Length) -> Option<Edit> {
    let ends = [End::To, End::From].into_iter().filter(|&end| !wall.tees[end as usize]);
    let end = ends.min_by_key(|&end| wall.corners[end as usize].is_some())?;
    let way = wall.axis.direction_at(wall.module.face.along.pick(end).mm()) * (by * end.outward()).mm();
    Some(match wall.corners[end as usize].filter(|_| !wall.axis.is_arc()) {
        Some(corner) => Edit::MoveWall { wall: corner.wall, by: Point::from_mm(way) },
        None => Edit::stretch(&wall.wall, end, wall.axis.length + by),
    })
}

fn stretch(site: &Site, by: Length) -> Option<(String, Edit)> {
    let verb = if by > Length::ZERO { "Lengthen" } else { "Shorten" };
    Some((format!("{verb} {} by {}", site.wall.wall.name, site.show(by.abs())), stretching(site.wall, by)?))
}

fn shift(site: &Site, feature: &Feature) -> Option<(String, Edit)> {
    let (face, moved) = (site.wall.module.face, on_module(feature, &site.wall.module));
    let (before, after) = (feature.rect(face)?.along, moved.rect(face)?.along);
    let (name, by) = (feature.name(), site.show((after.from - before.from).abs()));
    let label = match (after.from == before.from, after.size() == before.size()) {
        (true, true) => return None,
        (_, true) => format!("Move {name} by {by}"),
        (true, _) => format!("Make {name} {} wide", site.show(after.size())),
        _ => format!("Move {name} by {by}, and make it {} wide", site.show(after.size())),
    };
    Some((label, site.putting(moved)))
}

fn raise(site: &Site, feature: &Feature) -> Option<(String, Edit)> {
    let moved = Some(on_gauge(feature, &site.wall.module)).filter(|moved| moved != feature)?;
    let up = moved.rect(site.wall.module.face)?.up;
    Some((
        format!("Make {} run from {} up to {}", feature.name(), site.show(up.from), site.show(up.to)),
        site.putting(moved),
    ))
}

fn level(site: &Site) -> Option<(String, Edit)> {
    let (wall, grid) = (&site.wall.wall, &site.wall.module);
    let profile = wall.profile();
    let is_level = |height: Length| profile.windows(2).any(|pair| pair[0].1 == height && pair[1].1 == height);
    let bed = |height| if is_level(height) { grid.nearest_bed(height).max(grid.gauge.top_of(1)) } else { height };
    let levelled: Vec<_> = profile.iter().map(|&(at, height)| (at, bed(height))).collect();
    let (_, changed) = profile.iter().zip(&levelled).find(|(old, new)| old != new)?;
    Some((format!("Make the top {}", site.show(changed.1)), Edit::of_wall(wall, |wall| wall.set_profile(&levelled))))
}

/// For a fault that an odd length or a misplaced opening may be behind.
pub(super) fn nearest_remedy(site: &Site, along: Length) -> Option<(String, Edit)> {
    let (face, near) = (site.wall.module.face, site.wall.module.plumb * 4);
    let is_beside = |feature: &&Feature| {
        !matches!(feature, Feature::Facade(_))
            && feature.rect(face).is_some_and(|rect| rect.along.grown(near).contains(along))
    };
    let beside = site.wall.wall.features.iter().filter(is_beside).find_map(|own| shift(site, own));
    beside.or_else(|| stretch(site, lengthening(site.wall)?))
}
