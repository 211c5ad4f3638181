//! Finds the best joints for short stretches of neighbouring courses, all at once.
//!
//! It sweeps from left to right over the places worth trying, keeping the cheapest way to reach each combination of
//! last joints. Costs rank what a mason avoids: straight joints and slivers, then cuts, then departures from the bond.

use super::Pattern;
use crate::measure::{Interval, Length};

/// Lanes searched together. More are taken in turns.
const MOST_LANES: usize = 6;
/// Sets of places a step apart that are tried. Those from the lanes' own ends come first.
const MOST_OFFSETS: usize = 8;
/// Places closer than this are one.
const SAME: Length = Length::from_ticks(1000);

const WHOLE: f64 = 3.0;
const HEADER_OR_HALF: f64 = 8.0;
const STRETCHER_AMONG_HEADERS: f64 = 12.0;
const CUT: f64 = 20.0;
const CLOSER: f64 = 45.0;
const FAULT: f64 = 1000.0;

/// A stretch of one course whose joints are free.
#[derive(Clone, Debug, Default)]
pub struct Lane {
    pub extent: Interval,
    /// Where the course stops at this end of the lane: how much of the last piece is lost to a skew cut.
    pub stops: [Option<Length>; 2],
    /// Pieces that the bond calls for.
    pub wanted: Vec<Interval>,
    /// Fixed joints above and below.
    pub avoid: Vec<Length>,
    /// Joints that it must have.
    pub needed: Vec<Length>,
    /// Lanes above and below.
    pub neighbours: Vec<usize>,
    pub only_headers: bool,
    /// Where odd pieces are best put.
    pub focus: Length,
}

impl Lane {
    fn stops_at(&self, slot: Interval) -> [Option<Length>; 2] {
        [
            self.stops[0].filter(|_| slot.from <= self.extent.from + SAME),
            self.stops[1].filter(|_| slot.to >= self.extent.to - SAME),
        ]
    }
}

/// A rule that had to be broken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Blemish {
    Lap { at: Length, lap: Length },
    Piece { at: Length, size: Length },
}

impl Blemish {
    pub fn at(self) -> Length {
        let (Self::Lap { at, .. } | Self::Piece { at, .. }) = self;
        at
    }
}

/// Each lane's joints, its two ends among them.
pub fn search(lanes: &[Lane], pattern: &Pattern) -> Vec<Vec<Length>> {
    let mut joints: Vec<Vec<Length>> = lanes.iter().map(|lane| vec![lane.extent.from, lane.extent.to]).collect();
    let mut grouped = vec![false; lanes.len()];
    for first in 0..lanes.len() {
        if std::mem::replace(&mut grouped[first], true) {
            continue;
        }
        let mut group = vec![first];
        let mut next = 0;
        while let Some(&lane) = group.get(next) {
            for &neighbour in &lanes[lane].neighbours {
                if group.len() < MOST_LANES && !std::mem::replace(&mut grouped[neighbour], true) {
                    group.push(neighbour);
                }
            }
            next += 1;
        }
        let search = Search::new(lanes, &group, &joints, pattern);
        // Most stretches have a faultless answer, which a narrow search finds much sooner.
        let narrow = search.sweep(FAULT / 2.0, 200).filter(|(cost, _)| *cost < FAULT);
        for (lane, joint) in
            narrow.or_else(|| search.sweep(FAULT * 6.0, 500)).map(|(_, found)| found).unwrap_or_default()
        {
            joints[group[lane]].push(joint);
        }
        group.iter().for_each(|&lane| joints[lane].sort());
    }
    joints
}

/// The joints of a lane that its neighbours must lap.
fn lapped<'a>(lane: &'a Lane, joints: &'a [Length]) -> impl Iterator<Item = Length> {
    let stopped = |end: usize| usize::from(lane.stops[end].is_some());
    joints[stopped(0)..joints.len() - stopped(1)].iter().copied()
}

pub fn blemishes(lanes: &[Lane], joints: &[Vec<Length>], index: usize, pattern: &Pattern) -> Vec<Blemish> {
    let (lane, own) = (&lanes[index], &joints[index]);
    let slots = own.windows(2).map(|pair| Interval::new(pair[0], pair[1]));
    let small = slots.filter(|&slot| undersize(lane, slot, pattern) > 0.0);
    let mut found: Vec<_> = small
        .map(|slot| Blemish::Piece {
            at: slot.middle(),
            size: slot.size() - pattern.joint - lane.stops_at(slot).into_iter().flatten().sum(),
        })
        .collect();
    for &at in &own[1..own.len() - 1] {
        let others = lane.neighbours.iter().flat_map(|&other| lapped(&lanes[other], &joints[other]));
        let lap = others.chain(lane.avoid.iter().copied()).map(|other| (other - at).abs()).min();
        found.extend(lap.filter(|&lap| lap_cost(lap, pattern) > 0.0).map(|lap| Blemish::Lap { at, lap }));
    }
    found
}

/// By what share a piece is under the least size. A closer may be smaller, but never stands at an end.
fn undersize(lane: &Lane, slot: Interval, pattern: &Pattern) -> f64 {
    let stops = lane.stops_at(slot);
    let least = match (stops, pattern.header) {
        ([None, None], Some(header))
            if header * 2 > pattern.least * 3 / 2 && pattern.lap <= header / 2 + pattern.slack =>
        {
            header / 2
        }
        _ => (pattern.least + stops.into_iter().flatten().sum()).min(pattern.stretcher),
    };
    (least - pattern.slack - slot.size()).ratio(least).max(0.0)
}

fn lap_cost(lap: Length, pattern: &Pattern) -> f64 {
    let short = pattern.lap - pattern.slack.min(Length::MILLIMETRE / 4) - lap;
    if short > Length::ZERO { FAULT * (1.0 + 4.0 * short.ratio(pattern.lap)) } else { 0.0 }
}

fn piece_cost(lane: &Lane, slot: Interval, pattern: &Pattern) -> f64 {
    let (width, undersize) = (slot.size(), undersize(lane, slot, pattern));
    let matches = |wanted: &Interval| (wanted.from - slot.from).abs().max((wanted.to - slot.to).abs()) <= SAME;
    if undersize > 0.0 || lane.needed.iter().any(|&joint| slot.grown(-pattern.slack).contains(joint)) {
        return FAULT * (1.0 + 4.0 * undersize);
    } else if lane.wanted.iter().any(matches) {
        return 0.0;
    }
    let half = pattern.header.or(pattern.has_halves.then_some(pattern.stretcher / 2));
    let kind = if pattern.fills(width, pattern.stretcher) {
        WHOLE + if lane.only_headers { STRETCHER_AMONG_HEADERS } else { 0.0 }
    } else if half.is_some_and(|half| pattern.fills(width, half)) {
        HEADER_OR_HALF
    } else if width < pattern.least - pattern.slack {
        CLOSER
    } else {
        let odd_size = !pattern.fills(width, width.rounded_to(pattern.step()));
        CUT + 10.0 * (1.0 - width.ratio(pattern.stretcher)).powi(2) + f64::from(odd_size)
    };
    kind + (slot.middle() - lane.focus).abs().ratio(pattern.stretcher) / 2.0
}

#[derive(Clone, Copy)]
struct State {
    /// For each lane, the place of its last joint.
    last: [u16; MOST_LANES],
    cost: f64,
    /// The last entry in the trail that leads here.
    trail: Option<usize>,
}

impl State {
    fn key(&self) -> u128 {
        self.last.iter().fold(0, |key, &last| key << 16 | u128::from(last))
    }

    /// Costs are never negative, so their bits sort as they do.
    fn rank(&self) -> u64 {
        self.cost.to_bits()
    }
}

struct Search<'a> {
    pattern: &'a Pattern,
    /// With neighbours counted within the group, and the others turned into joints to avoid.
    lanes: Vec<Lane>,
    places: Vec<Length>,
}

impl<'a> Search<'a> {
    fn new(all: &[Lane], group: &[usize], joints: &[Vec<Length>], pattern: &'a Pattern) -> Self {
        let localize = |&index: &usize| {
            let mut lane = all[index].clone();
            lane.avoid.extend(lane.neighbours.iter().flat_map(|&other| lapped(&all[other], &joints[other])));
            lane.neighbours =
                lane.neighbours.iter().filter_map(|other| group.iter().position(|own| own == other)).collect();
            lane
        };
        let lanes: Vec<Lane> = group.iter().map(localize).collect();
        let extent = lanes.iter().fold(lanes[0].extent, |extent, lane| extent.joined(lane.extent));
        let ends = || lanes.iter().flat_map(|lane| [lane.extent.from, lane.extent.to]);
        let least = |lane: &Lane, end: usize| pattern.least + lane.stops[end].unwrap_or_default();
        let others = lanes.iter().flat_map(|lane| {
            [lane.extent.from + least(lane, 0), lane.extent.to - least(lane, 1)]
                .into_iter()
                .chain(lane.avoid.iter().copied())
        });
        let mut offsets: Vec<Length> = Vec::new();
        for offset in ends().chain(others).map(|at| at.remainder(pattern.step())) {
            offsets.extend(
                (offsets.len() < MOST_OFFSETS && offsets.iter().all(|&known| (known - offset).abs() > SAME))
                    .then_some(offset),
            );
        }
        let mut places: Vec<Length> =
            lanes.iter().flat_map(|lane| &lane.wanted).flat_map(|slot| [slot.from, slot.to]).chain(ends()).collect();
        for offset in offsets {
            let steps = (extent.from - offset).steps(pattern.step())..=(extent.to - offset).steps(pattern.step());
            places.extend(steps.map(|step| offset + pattern.step() * step));
        }
        places.retain(|&place| extent.from - SAME <= place && place <= extent.to + SAME);
        Self { pattern, lanes, places: distinct(places) }
    }

    fn place_of(&self, at: Length) -> usize {
        self.places.partition_point(|&place| place <= at).saturating_sub(1)
    }

    /// The cheapest joints and their cost, keeping at most `width` states within `margin` of the best.
    fn sweep(&self, margin: f64, width: usize) -> Option<(f64, Vec<(usize, Length)>)> {
        let ends: Vec<_> =
            self.lanes.iter().map(|lane| (self.place_of(lane.extent.from), self.place_of(lane.extent.to))).collect();
        let last = std::array::from_fn(|lane| ends.get(lane).map_or(0, |&(from, _)| from as u16));
        let mut states = vec![State { last, cost: 0.0, trail: None }];
        let mut trail: Vec<(Option<usize>, usize, Length)> = Vec::new();
        let longest = self.pattern.stretcher + self.pattern.slack;
        for (place, &at) in self.places.iter().enumerate().take(usize::from(u16::MAX)) {
            for lane in (0..self.lanes.len()).filter(|&lane| ends[lane].0 < place && place <= ends[lane].1) {
                let closes = place == ends[lane].1;
                let longest_ago = self.places.get(place + 1).map_or(Length::FAR, |&next| next - longest);
                let goes_on = |state: &State| !closes && self.places[usize::from(state.last[lane])] >= longest_ago;
                let best =
                    states.iter().filter(|state| goes_on(state)).map(|state| state.cost).fold(f64::INFINITY, f64::min);
                let mut jointed = self.with_joint(&states, lane, place, &ends, (best, margin));
                states.retain(goes_on);
                for state in jointed.iter_mut().filter(|_| !closes) {
                    trail.push((state.trail.replace(trail.len()), lane, at));
                }
                states.append(&mut jointed);
                if states.len() > width {
                    states.select_nth_unstable_by_key(width, |state| (state.rank(), state.key()));
                    states.truncate(width);
                }
            }
        }
        let best = states.iter().min_by_key(|state| (state.rank(), state.key()))?;
        let steps = std::iter::successors(best.trail, |&step| trail[step].0);
        Some((best.cost, steps.map(|step| (trail[step].1, trail[step].2)).collect()))
    }

    /// The cheapest way to each state that has a joint of `index` at `place`, and is within `margin` of the `best`.
    fn with_joint(
        &self,
        states: &[State],
        index: usize,
        place: usize,
        ends: &[(usize, usize)],
        (best, margin): (f64, f64),
    ) -> Vec<State> {
        let (lane, at, free) = (&self.lanes[index], self.places[place], place != ends[index].1);
        let lap = |other: Length| if free { lap_cost((at - other).abs(), self.pattern) } else { 0.0 };
        let fixed = lane.avoid.iter().map(|&other| lap(other)).fold(0.0, f64::max);
        let earliest = states.iter().map(|state| usize::from(state.last[index])).min().unwrap_or(place);
        let piece = |&from: &Length| piece_cost(lane, Interval::new(from, at), self.pattern);
        let pieces: Vec<f64> = self.places[earliest..place].iter().map(piece).collect();
        let advance = |state: &State| {
            let beside = lane.neighbours.iter().map(|&other| (usize::from(state.last[other]), ends[other]));
            let beside =
                beside.filter(|&(last, (from, to))| from < last && last < to).map(|(last, _)| lap(self.places[last]));
            let mut next = *state;
            next.cost += fixed + beside.sum::<f64>() + pieces[usize::from(state.last[index]) - earliest];
            next.last[index] = place as u16;
            next
        };
        let mut jointed: Vec<State> = states.iter().map(advance).collect();
        let best = jointed.iter().map(|state| state.cost).fold(best, f64::min);
        jointed.retain(|state| state.cost <= best + margin);
        jointed.sort_unstable_by_key(|state| (state.key(), state.rank(), state.trail));
        jointed.dedup_by_key(|state| state.key());
        jointed
    }
}

fn distinct(mut places: Vec<Length>) -> Vec<Length> {
    places.sort();
    places.dedup_by(|later, kept| *later - *kept <= SAME / 2);
    places
}
