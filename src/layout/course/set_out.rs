//! Sets the bond out along a whole panel, as a mason does dry on the first course: from both ends, with whatever does
//! not fit broken in one place that then stays plumb up the wall.

use super::search::{Lane, blemishes, search};
use super::{Anchor, Blemish, Hand, Line, Pattern};
use crate::measure::{Interval, Length};
use crate::scene::End;

/// What setting out starts from.
#[derive(Clone, Debug, PartialEq)]
pub struct Setting {
    pub anchors: [Anchor; 2],
    /// Everything that will be laid.
    pub extent: Interval,
    pub openings: Vec<Interval>,
    pub tolerance: Length,
    /// Where odd pieces must go, if not under an opening or mid-wall.
    pub closure: Option<Length>,
}

/// How the length came out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fit {
    Exact,
    Stretched {
        by: Length,
    },
    /// `lose` more or `gain` less would have suited the bond.
    Broken {
        at: Length,
        lose: Length,
        gain: Length,
    },
}

pub struct SetOut {
    pub pattern: Pattern,
    pub anchor: Anchor,
    /// Each different course.
    pub lines: Vec<Line>,
    /// Which line each course of the pattern takes.
    pub classes: Vec<usize>,
    pub fit: Fit,
    pub blemishes: Vec<Blemish>,
}

impl SetOut {
    pub fn new(pattern: &Pattern, setting: &Setting) -> Self {
        let [mut from, mut to] = setting.anchors;
        let stretch = stretch(pattern, setting);
        let pattern = stretch.map_or_else(|| pattern.clone(), |by| pattern.stretched(by));
        from.at -= stretch.unwrap_or_default() / 2;
        to.at += stretch.unwrap_or_default() / 2;
        let length = Interval::new(from.at, to.at.max(from.at + Length::MILLIMETRE));
        let (far, lose, gain) = far_anchor(&pattern, from, to);
        let at = setting.closure.unwrap_or_else(|| break_place(&pattern, length, &setting.openings));

        let (mut pairs, mut classes) = (Vec::new(), Vec::new());
        for class in 0..pattern.courses() {
            let pair = [from, far].map(|anchor| pattern.course(anchor.hand, class));
            classes.push(pairs.iter().position(|known| *known == pair).unwrap_or_else(|| {
                pairs.push(pair);
                pairs.len() - 1
            }));
        }
        let extent = setting.extent.joined(length);
        let sides: Vec<[Line; 2]> =
            pairs.iter().map(|[near, other]| [near.line(from, extent), other.line(far, extent)]).collect();
        let period = pairs.iter().map(|[near, _]| near.period()).max().unwrap_or_default();
        let window =
            Interval::new(at, at).grown(period.max(pattern.stretcher * 2) + pattern.stretcher / 2).shared(length);
        let mut lanes: Vec<Lane> = sides.iter().map(|sides| lane(sides, window, length, at)).collect();
        for (&lower, &upper) in
            classes.iter().zip(classes.iter().cycle().skip(1)).filter(|(lower, upper)| lower != upper)
        {
            for (one, other) in [(lower, upper), (upper, lower)] {
                let (extent, beside) = (lanes[one].extent.grown(pattern.lap).shared(length), lanes[other].extent);
                let before = sides[other][0].joints(Interval::new(extent.from, beside.from));
                lanes[one].avoid.extend(before.chain(sides[other][1].joints(Interval::new(beside.to, extent.to))));
                if !lanes[one].neighbours.contains(&other) {
                    lanes[one].neighbours.push(other);
                }
            }
        }
        for (lane, [near, _]) in lanes.iter_mut().zip(&pairs) {
            lane.only_headers = !near.repeat.contains(&pattern.stretcher);
        }

        let agree =
            sides.iter().zip(&lanes).all(|([near, far], lane)| near.slots(lane.extent).eq(far.slots(lane.extent)));
        let ends = |lane: &Lane| vec![lane.extent.from, lane.extent.to];
        let joints = if agree { lanes.iter().map(ends).collect() } else { search(&lanes, &pattern) };
        let join = |([near, far], joints): (&[Line; 2], &Vec<Length>)| {
            let (mut line, middle) = (Line::default(), Interval::new(joints[0], joints[joints.len() - 1]));
            line.push_part(near, Interval::new(Interval::ALL.from, if agree { middle.to } else { middle.from }));
            line.push_joints(if agree { &[] } else { joints });
            line.push_part(far, Interval::new(middle.to, Interval::ALL.to));
            line
        };
        let blemishes =
            (0..lanes.len()).filter(|_| !agree).flat_map(|lane| blemishes(&lanes, &joints, lane, &pattern)).collect();
        let fit = match stretch {
            Some(by) => Fit::Stretched { by },
            None if lose.is_zero() => Fit::Exact,
            None => Fit::Broken { at, lose, gain },
        };
        Self { lines: sides.iter().zip(&joints).map(join).collect(), classes, fit, blemishes, anchor: from, pattern }
    }

    pub fn class_of(&self, course: i64) -> usize {
        course.rem_euclid(self.classes.len() as i64) as usize
    }
}

fn stretch(pattern: &Pattern, setting: &Setting) -> Option<Length> {
    let [from, to] = setting.anchors;
    let by = if pattern.directional {
        let length = to.at - from.at;
        let suited = length.rounded_to(pattern.step());
        (suited > pattern.stretcher)
            .then(|| pattern.stretcher.scaled((length - suited).ratio(suited - pattern.stretcher)))?
    } else {
        pattern.stretch_to_fit(from, to, setting.tolerance)?
    };
    (!by.is_zero() && by.abs() <= setting.tolerance).then_some(by)
}

/// The anchor for the far part of the panel, and how much longer or shorter the panel would suit the bond.
fn far_anchor(pattern: &Pattern, from: Anchor, to: Anchor) -> (Anchor, Length, Length) {
    if let Some((lose, gain)) = pattern.misfit(from, to).filter(|_| !pattern.directional) {
        // At another length the hands would be chosen afresh.
        let reversed =
            pattern.misfit(from, Anchor { hand: Hand(!to.hand.0), ..to }).filter(|(lose, _)| !lose.is_zero());
        let (other_lose, other_gain) = reversed.unwrap_or((lose, gain));
        return (to, lose.min(other_lose), gain.min(other_gain));
    }
    // The bond runs on to the far end, slipped back just enough to arrive on a whole step.
    let step = if pattern.own_lap().is_zero() { pattern.step() } else { pattern.own_lap() };
    let lose = (from.at - to.at + pattern.slack).remainder(step) - pattern.slack;
    let lose = if lose > pattern.slack { lose } else { Length::ZERO };
    (Anchor { at: from.at - lose, end: End::From, hand: from.hand }, lose, step - lose)
}

/// The place that leaves the most jambs on the bond: under an opening if possible, and near the middle.
fn break_place(pattern: &Pattern, length: Interval, openings: &[Interval]) -> Length {
    let jambs_off = |place: Length| {
        let from_end = |jamb: Length| if jamb < place { jamb - length.from } else { length.to - jamb };
        let jambs = openings.iter().flat_map(|opening| [opening.from, opening.to]).map(from_end);
        jambs.filter(|&distance| !pattern.fills(distance, distance.rounded_to(pattern.stretcher / 2))).count()
    };
    let wide = openings.iter().filter(|opening| opening.size() >= pattern.stretcher * 3 && length.covers(**opening));
    let places = wide.map(|opening| (opening.middle(), false)).chain([(length.middle(), true)]);
    let best = places
        .min_by_key(|&(place, in_the_open)| (jambs_off(place), in_the_open, (place - length.middle()).abs(), place));
    best.map_or(length.middle(), |(place, _)| place)
}

fn lane([near, far]: &[Line; 2], window: Interval, length: Interval, focus: Length) -> Lane {
    let last = far.slot_at(window.to - Length::from_ticks(1)).to;
    let extent = Interval::new(near.slot_at(window.from).from, last.min(length.to));
    let wanted = near.slots(extent).chain(far.slots(extent)).collect();
    let stops = [extent.from == length.from, extent.to == length.to].map(|stops| stops.then_some(Length::ZERO));
    Lane { extent, stops, wanted, focus, ..Lane::default() }
}
