//! The ground that walls cover, and where two cover the same.

use glam::DVec2;

use super::shape::LONGEST_UNIT;
use crate::layout::site::{Leaf, Role, Site, rescaled};
use crate::layout::work::SLACK;
use crate::measure::{Interval, Length, polygon};
use crate::scene::End;

/// An end that stops this far short of another wall is taken up to it.
pub const REACH: Length = Length::millimetres(15);

/// How far the corners of straight units stand out of the outside of a curved wall.
pub fn proud(site: &Site) -> Length {
    let band = site.body().band;
    let radius = band.axis.radius_mm().abs() + band.through.size().mm() / 2.0;
    let longest = site.section.plies.iter().filter_map(|ply| Some(ply.work()?.unit.length)).max().unwrap_or_default();
    Length::from_mm(longest.mm().powi(2) / 8.0 / radius)
}

/// The ground that a wall's body covers, as convex parts.
pub struct Footprint {
    pub extent: Interval,
    pub parts: Vec<[DVec2; 4]>,
    /// The same, longer by [`REACH`] at both ends.
    pub reaching: Vec<[DVec2; 4]>,
    /// A curve's parts, widened to take in the corners of its units.
    swept: Option<Vec<[DVec2; 4]>>,
    pub bounds: (DVec2, DVec2),
}

impl Footprint {
    pub fn new(site: &Site) -> Self {
        // A quoin can reach past the body's mitre.
        let (band, plies) = (site.body().band, site.leaves.iter().filter(|leaf| leaf.role == Role::Ply));
        let on_the_body = |leaf: &Leaf| {
            End::BOTH.map(|end| rescaled(site.extent(leaf).pick(end), leaf.band.axis.length, band.axis.length))
        };
        let extent = plies
            .map(on_the_body)
            .fold(site.extent(site.body()), |extent, [from, to]| extent.joined(Interval::new(from, to)));
        let parts = |extent: Interval, through: Interval| {
            let stations = band.axis.stations(extent.from.mm(), extent.to.mm());
            let (front, back) = (through.from.mm(), through.to.mm());
            let quad = |(from, to)| {
                [(from, front), (to, front), (to, back), (from, back)]
                    .map(|(along, through)| band.axis.point(along, through))
            };
            stations.clone().zip(stations.skip(1)).map(quad).collect::<Vec<_>>()
        };
        let reaching = parts(extent.grown(REACH), band.through);
        let swept = band.axis.is_arc().then(|| {
            let (mut through, by) = (band.through, proud(site) + SLACK);
            if band.axis.radius_mm() > 0.0 {
                through.from -= by
            } else {
                through.to += by
            }
            parts(extent, through)
        });
        let bounds = polygon::bounds([&reaching[..], swept.as_deref().unwrap_or_default()].concat().as_flattened());
        Self { extent, parts: parts(extent, band.through), reaching, swept, bounds }
    }

    /// Where its units and another wall's would be in each other's way.
    pub fn contacts(&self, other: &Self) -> Vec<Contact> {
        let plain = Contact::between(&self.parts, &other.parts);
        if self.swept.is_none() && other.swept.is_none() {
            return plain;
        }
        let [one, two] = [self, other].map(|own| own.swept.as_ref().unwrap_or(&own.parts));
        let swept = Contact::between(one, two);
        let (low, high) = polygon::bounds(&swept.iter().flat_map(|own| own.points.clone()).collect::<Vec<_>>());
        // Curves that only lie side by side, as the leaves of a wall do, must both stand.
        if plain.is_empty() && low.distance(high) > LONGEST_UNIT.mm() * 2.0 { plain } else { swept }
    }
}

/// The ground that two convex outlines share.
fn shared(one: &[DVec2; 4], other: &[DVec2; 4]) -> Vec<DVec2> {
    let mut outline = one.to_vec();
    for (index, &start) in other.iter().enumerate() {
        let side = (other[(index + 1) % 4] - start).normalize_or_zero();
        let depth = |point: DVec2| side.perp_dot(point - start);
        if outline.iter().all(|&point| depth(point) < SLACK.mm() / 2.0) {
            return Vec::new();
        }
        let sides = outline.iter().zip(outline.iter().cycle().skip(1));
        let kept = sides.flat_map(|(&from, &to)| {
            let crosses = (depth(from) < 0.0) != (depth(to) < 0.0);
            [
                (depth(from) >= 0.0).then_some(from),
                crosses.then(|| from.lerp(to, depth(from) / (depth(from) - depth(to)))),
            ]
        });
        outline = kept.flatten().collect();
    }
    outline
}

/// One place where two walls cover the same ground.
pub struct Contact {
    pub points: Vec<DVec2>,
}

impl Contact {
    pub fn between(one: &[[DVec2; 4]], other: &[[DVec2; 4]]) -> Vec<Self> {
        let mut contacts: Vec<Self> = Vec::new();
        for points in
            one.iter().flat_map(|one| other.iter().map(|other| shared(one, other))).filter(|points| !points.is_empty())
        {
            let touches = |contact: &&mut Self| {
                contact.points.iter().any(|known| points.iter().any(|point| point.distance(*known) < 1.0))
            };
            match contacts.iter_mut().rev().find(touches) {
                Some(contact) => contact.points.extend(points),
                None => contacts.push(Self { points }),
            }
        }
        contacts
    }

    pub fn centre(&self) -> DVec2 {
        self.points.iter().sum::<DVec2>() / self.points.len() as f64
    }

    /// Its stretch along and through a wall's body.
    pub fn on(&self, site: &Site) -> [Interval; 2] {
        let places = self.points.iter().map(|&point| site.body().band.axis.locate(point));
        let (low, high) =
            places.fold((DVec2::INFINITY, DVec2::NEG_INFINITY), |(low, high), at| (low.min(at), high.max(at)));
        [0, 1].map(|axis| Interval::new(Length::from_mm(low[axis]), Length::from_mm(high[axis])))
    }
}
