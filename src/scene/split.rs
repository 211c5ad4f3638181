//! One wall into two, and two into one. Everything in them stays where it is.

use super::{Feature, Wall, numbered};
use crate::measure::{Axis, Interval, Length, Point, Rect};

impl Feature {
    /// The stretch that it takes of a wall, unless it runs the whole way along whatever wall it is in.
    fn stretch(&self, face: Rect) -> Option<Interval> {
        match self {
            Self::ReliefAngle(_) | Self::Flashing(_) => None,
            Self::Niche(niche) => niche.rects().map(|rect| rect.along).reduce(Interval::joined),
            _ => self.rect(face).map(|rect| rect.along),
        }
    }

    /// From one face to another, on which places are greater `by` so much. A facade region is cut to fit.
    fn carried(&self, from: Rect, to: Rect, by: Length) -> Self {
        let mut own = self.clone();
        if let Some(Rect { along, up }) = self.stretch(from).and(self.rect(from)) {
            let room = if let Self::Facade(_) = self { to.along } else { Interval::ALL };
            own.place(Rect { along: along.shifted(by).shared(room), up }, to);
        }
        own
    }
}

impl Wall {
    /// The second has the id and the name of the first, until it is added to a scene.
    pub fn split(&self, at: Length) -> Result<[Self; 2], String> {
        let face = self.face();
        if at <= Length::ZERO || at >= face.along.to {
            return Err("that is the end of the wall".into());
        }
        let is_cut = |own: &&Feature| {
            !matches!(own, Feature::Facade(_))
                && own.stretch(face).is_some_and(|along| along.from < at && at < along.to)
        };
        if let Some(feature) = self.features.iter().find(is_cut) {
            return Err(format!("the {} {} is there", feature.kind(), feature.name()));
        }
        let [mut first, mut second] =
            [(Length::ZERO, at), (at, face.along.to)].map(|(from, to)| self.part(Interval::new(from, to)));
        (first.from, first.to_end, second.to, second.from_end) =
            (self.from, Default::default(), self.to, Default::default());
        Ok([first, second])
    }

    fn part(&self, along: Interval) -> Self {
        let (axis, face, profile) = (self.axis(), self.face(), self.profile());
        let point = |at: Length| Point::from_mm(axis.point(at.mm(), 0.0));
        let through = self.through.map(|_| point(along.middle()));
        let mut part = Self { from: point(along.from), to: point(along.to), through, ..self.clone() };
        let slopes = profile.windows(2).filter(|pair| Interval::new(pair[0].0, pair[1].0).overlaps(along));
        let cut = |pair: &[(Length, Length)]| {
            let [(from, low), (to, high)] = [pair[0], pair[1]];
            [from.max(along.from), to.min(along.to)]
                .map(|at| (at - along.from, low + (high - low).scaled((at - from).ratio(to - from))))
        };
        let mut top: Vec<_> = slopes.flat_map(cut).collect();
        top.dedup();
        part.set_profile(&top);
        // A movement joint just at the split goes with the first.
        let is_here =
            |own: Interval| own.overlaps(along) || (own.is_empty() && along.from < own.from && own.from <= along.to);
        part.remove_features(|own| own.stretch(face).is_some_and(|own| !is_here(own)));
        let own_face = Rect { along: along.shifted(-along.from), ..part.face() };
        part.features = part.features.iter().map(|own| own.carried(face, own_face, -along.from)).collect();
        part.painted.retain(|unit| along.contains(unit.at));
        part.painted.iter_mut().for_each(|unit| unit.at -= along.from);
        for extent in part.extents_mut() {
            let left = extent.rect().along.shared(along).shifted(-along.from);
            (extent.at, extent.width) = (left.from, left.size());
        }
        part.zones.retain(|zone| zone.area.width > Length::ZERO);
        part.built.retain(|extent| extent.width > Length::ZERO);
        part
    }

    /// With the wall that starts where it ends. What runs along either runs along the whole.
    pub fn joined(&self, next: &Self) -> Result<Self, String> {
        if self.to.distance(next.from) > Self::MEETS_WITHIN {
            return Err("they must be end to end, and face the same way".into());
        } else if !super::same_name(&self.wall_type, &next.wall_type)
            || (self.base, self.measured) != (next.base, next.measured)
        {
            return Err("they must be of one type, stand at one level and be measured alike".into());
        }
        let (length, through) = (self.length(), self.through.or(next.through).map(|_| self.to));
        let axis = Axis::new(self.from, next.to, through);
        let is_on_it = |(wall, before): (&Self, Length)| {
            let (middle, own) = (wall.length().mm() / 2.0, wall.axis());
            own.point(middle, 0.0).distance(axis.point(before.mm() + middle, 0.0)) <= Self::MEETS_WITHIN.mm()
        };
        if ![(self, Length::ZERO), (next, length)].into_iter().all(is_on_it) {
            return Err("they must lie on one line or one curve".into());
        }
        let mut whole = Self { to: next.to, through, to_end: next.to_end.clone(), ..self.clone() };
        let (mut top, later) = (self.profile(), next.profile());
        top.extend(later.iter().map(|&(at, height)| (at + length, height)));
        top.dedup();
        let is_idle = |three: &[(Length, Length)]| {
            let [(from, low), (at, height), (to, high)] = [three[0], three[1], three[2]];
            at == length
                && from < at
                && at < to
                && (low + (high - low).scaled((at - from).ratio(to - from)) - height).abs() < Length::MILLIMETRE
        };
        top.windows(3).position(is_idle).into_iter().for_each(|index| _ = top.remove(index + 1));
        whole.set_profile(&top);
        let face = whole.face();
        whole.features = self.features.iter().map(|own| own.carried(self.face(), face, Length::ZERO)).collect();
        for feature in &next.features {
            let mut feature = feature.carried(next.face(), face, length);
            if !whole.features.iter_mut().any(|own| own.takes_in(&feature, face)) {
                let old = feature.name().to_owned();
                if whole.feature(&old).is_some() {
                    *feature.name_mut() =
                        numbered(&format!("{old}-"), |name| whole.feature(name).or(next.feature(name)).is_some());
                }
                let lods = next.regions.iter().filter(|own| own.region.feature() == Some(&old)).cloned();
                whole.regions.extend(lods.map(|mut own| {
                    own.region.rename(&old, feature.name());
                    own
                }));
                whole.features.push(feature);
            }
        }
        let mut rest = next.clone();
        rest.extents_mut().for_each(|own| own.at += length);
        rest.painted.iter_mut().for_each(|unit| unit.at += length);
        whole.painted.extend(rest.painted);
        whole.built.extend(rest.built);
        for mut zone in rest.zones {
            let is_taken = |name: &str| whole.zones.iter().any(|own| own.name == name);
            zone.name = if is_taken(&zone.name) { numbered(&format!("{} ", zone.name), is_taken) } else { zone.name };
            whole.zones.push(zone);
        }
        Ok(whole)
    }
}

impl Feature {
    /// Becomes one with a feature that is its like and runs on from it. Tells whether it did.
    fn takes_in(&mut self, other: &Self, face: Rect) -> bool {
        let (mut both, mut like) = (self.clone(), other.clone());
        *like.name_mut() = self.name().into();
        if let (Self::Facade(_), Some(one), Some(next)) = (other, self.rect(face), other.rect(face))
            && (one.along.to, one.up) == (next.along.from, next.up)
        {
            [&mut both, &mut like].into_iter().for_each(|own| own.place(one.joined(next), face));
        }
        (both == like).then(|| *self = both).is_some()
    }
}
