//! A bond at the size of one unit.

use std::sync::Arc;

use super::{Line, Run};
use crate::measure::{Interval, Length};
use crate::scene::{Bond, BondCourse, End, Face};

/// Which leg of a quoin an end is laid as. At a stopped end either will do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Hand(pub bool);

/// A place from which a bond starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Anchor {
    pub at: Length,
    pub end: End,
    pub hand: Hand,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CoursePattern {
    pub start: Vec<Length>,
    pub repeat: Arc<[Length]>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Pattern {
    legs: [Vec<CoursePattern>; 2],
    pub stretcher: Length,
    pub header: Option<Length>,
    /// Whether half units are bought, and so cost no cut.
    pub has_halves: bool,
    pub joint: Length,
    /// A unit fills a slot that is this near its size; the joints take up the rest.
    pub slack: Length,
    /// The least distance between joints in neighbouring courses.
    pub lap: Length,
    /// The smallest piece, closers apart.
    pub least: Length,
    /// The bond looks different in a mirror, so it cannot be started from both ends.
    pub directional: bool,
}

/// The nominal sizes that a bond's letters stand for.
pub struct Sizes {
    pub stretcher: Length,
    pub header: Length,
    /// What a bat is a share of: two headers where there are any, so that it laps them also with a longer unit.
    pub bat_stock: Length,
    pub joint: Length,
    pub slack: Length,
    pub has_halves: bool,
}

impl CoursePattern {
    fn new(course: &BondCourse, sizes: &Sizes) -> Self {
        let width = |face: &Face| sizes.of(*face);
        Self { start: course.start.0.iter().map(width).collect(), repeat: course.repeat.0.iter().map(width).collect() }
    }

    pub fn period(&self) -> Length {
        self.repeat.iter().copied().sum()
    }

    pub fn widths(&self) -> impl Iterator<Item = Length> {
        self.start.iter().chain(self.repeat.iter().cycle()).copied()
    }

    /// Joints, measured from the end.
    pub fn joints(&self) -> impl Iterator<Item = Length> {
        self.widths().scan(Length::ZERO, |at, width| {
            *at += width;
            Some(*at)
        })
    }

    /// The course laid from an anchor, carried on both ways to cover `extent`.
    pub fn line(&self, anchor: Anchor, extent: Interval) -> Line {
        if anchor.end == End::To {
            let mirrored = Anchor { at: -anchor.at, end: End::From, ..anchor };
            return self.line(mirrored, Interval::new(-extent.to, -extent.from)).mirrored();
        }
        let repeats = |length: Length| length.steps(self.period()).max(0) + 2;
        let run = |from, repeats: i64| Run::new(from, self.repeat.clone(), repeats * self.repeat.len() as i64);
        let before = repeats(anchor.at - extent.from);
        let mut line = Line(vec![run(anchor.at - self.period() * before, before)]);
        let start = self.joints().take(self.start.len()).map(|joint| anchor.at + joint);
        line.push_joints(&[anchor.at].into_iter().chain(start).collect::<Vec<_>>());
        line.0.push(run(anchor.at + self.start.iter().copied().sum(), repeats(extent.to - anchor.at)));
        line
    }

    /// The repeat in the form that all its rotations share, and a place where that form begins.
    pub fn phase(&self, at: Length, end: End) -> (Vec<Length>, Length) {
        let mut repeat = self.repeat.to_vec();
        let origin = at - self.start.iter().copied().sum::<Length>() * end.outward();
        if end == End::To {
            repeat.reverse();
        }
        let rotated = |by: usize| [&repeat[by..], &repeat[..by]].concat();
        let first = (0..repeat.len()).min_by_key(|&by| rotated(by)).unwrap_or(0);
        let shortest = (1..repeat.len()).find(|&by| rotated(by) == repeat).unwrap_or(repeat.len());
        (rotated(first)[..shortest].to_vec(), origin + repeat[..first].iter().copied().sum())
    }
}

impl Sizes {
    fn of(&self, face: Face) -> Length {
        match face {
            Face::Stretcher => self.stretcher,
            Face::Header => self.header,
            Face::QueenCloser => self.header / 2,
            Face::Bat(parts, whole) => self.bat_stock * i64::from(parts) / i64::from(whole),
        }
    }
}

impl Pattern {
    pub fn new(bond: &Bond, header_every: Option<u8>, sizes: &Sizes) -> Self {
        let plain = BondCourse { repeat: crate::scene::Faces(vec![Face::Stretcher]), ..BondCourse::default() };
        let legs = [false, true].map(|on_return| {
            let period = if bond.panel.is_some() { vec![&plain] } else { bond.period(on_return, header_every) };
            period.into_iter().map(|course| CoursePattern::new(course, sizes)).collect::<Vec<_>>()
        });
        let ends = legs.iter().flatten().filter_map(|course| course.widths().next());
        let mut pattern = Self {
            stretcher: sizes.stretcher,
            header: bond.has_headers().then_some(sizes.header),
            has_halves: sizes.has_halves,
            joint: sizes.joint,
            slack: sizes.slack,
            lap: Length::ZERO,
            least: ends.fold(sizes.header.min(sizes.stretcher / 2), Length::min),
            directional: false,
            legs,
        };
        if !bond.stacked {
            pattern.lap = pattern.own_lap().min(pattern.stretcher / 4);
        }
        let [from, to] = End::BOTH.map(|end| Anchor { at: Length::ZERO, end, hand: Hand(false) });
        pattern.directional = pattern.shortfalls(from, to).is_none_or(|shortfalls| {
            // In a bond that mirrors, one length suits every course.
            let Some(&(first, period)) = shortfalls.iter().max_by_key(|&&(_, period)| period) else { return false };
            let suits =
                |&(own, repeat): &(Length, Length)| pattern.off_by(first - own, repeat.min(period)) <= pattern.slack;
            !shortfalls.iter().all(suits)
        });
        pattern
    }

    /// The least lap of the bond itself.
    pub fn own_lap(&self) -> Length {
        let courses = &self.legs[0];
        let joints =
            |course: &CoursePattern| course.joints().take_while(|&at| at < self.stretcher * 24).collect::<Vec<_>>();
        let laps = courses.iter().zip(courses.iter().cycle().skip(1)).filter_map(|(lower, upper)| {
            let (lower, upper) = (joints(lower), joints(upper));
            lower.iter().flat_map(|&below| upper.iter().map(move |&above| (above - below).abs())).min()
        });
        laps.min().unwrap_or_default()
    }

    /// With every head joint wider by `by`.
    pub fn stretched(&self, by: Length) -> Self {
        let scale = |width: Length| width.scaled((self.stretcher + by).ratio(self.stretcher));
        let course = |course: &CoursePattern| CoursePattern {
            start: course.start.iter().copied().map(scale).collect(),
            repeat: course.repeat.iter().copied().map(scale).collect(),
        };
        Self {
            legs: [0, 1].map(|leg| self.legs[leg].iter().map(course).collect()),
            stretcher: scale(self.stretcher),
            header: self.header.map(scale),
            joint: self.joint + by,
            slack: self.slack + by.abs() / 2,
            lap: scale(self.lap),
            least: scale(self.least),
            ..*self
        }
    }

    /// How many courses it takes to repeat.
    pub fn courses(&self) -> usize {
        self.legs[0].len()
    }

    pub fn course(&self, hand: Hand, class: usize) -> &CoursePattern {
        &self.legs[usize::from(hand.0)][class]
    }

    /// Along a course, on average.
    pub fn units_per_metre(&self) -> f64 {
        self.legs[0].iter().map(|course| course.repeat.len() as f64 / course.period().metres()).sum::<f64>()
            / self.courses() as f64
    }

    pub fn shortest_repeat(&self) -> Length {
        self.legs[0].iter().map(CoursePattern::period).min().unwrap_or(self.stretcher)
    }

    /// Whether a piece that shows so much is one that the bond repeats.
    pub fn is_regular(&self, shown: Length) -> bool {
        self.legs[0].iter().flat_map(|course| course.repeat.iter()).any(|&width| self.fills(shown + self.joint, width))
    }

    /// The ways that a course like this one may start at a jamb.
    pub fn starts_like(&self, course: &CoursePattern) -> impl Iterator<Item = &CoursePattern> {
        let kind = course.phase(Length::ZERO, End::From).0;
        self.legs.iter().flatten().filter(move |other| other.phase(Length::ZERO, End::From).0 == kind)
    }

    pub fn fills(&self, width: Length, size: Length) -> bool {
        (width - size).abs() <= self.slack
    }

    /// The step on which a search tries joints.
    pub fn step(&self) -> Length {
        if self.lap < self.stretcher / 8 { self.stretcher / 4 } else { self.lap }
    }

    fn off_by(&self, length: Length, period: Length) -> Length {
        (length - length.rounded_to(period)).abs()
    }

    /// For each course: how much must be lost between two anchors for their patterns to meet, and the repeat.
    /// `None` where they lay different courses at one level.
    fn shortfalls(&self, first: Anchor, second: Anchor) -> Option<Vec<(Length, Length)>> {
        let shortfall = |class| {
            let [one, other] =
                [first, second].map(|anchor| self.course(anchor.hand, class).phase(anchor.at, anchor.end));
            let period = one.0.iter().copied().sum();
            (one.0 == other.0).then(|| ((one.1 - other.1 + self.slack).remainder(period) - self.slack, period))
        };
        (0..self.courses()).map(shortfall).collect()
    }

    /// By how much the length between two anchors misses the bond: what the worst course must lose, and could gain.
    pub fn misfit(&self, first: Anchor, second: Anchor) -> Option<(Length, Length)> {
        let shortfalls = self.shortfalls(first, second)?;
        let missing = shortfalls.iter().filter(|&&(shortfall, _)| shortfall > self.slack);
        Some(missing.fold(Default::default(), |(lose, gain), &(shortfall, period)| {
            (shortfall.max(lose), (period - shortfall).max(gain))
        }))
    }

    /// The change to every head joint that makes the bond fit between two anchors, if `tolerance` allows one.
    pub fn stretch_to_fit(&self, from: Anchor, to: Anchor, tolerance: Length) -> Option<Length> {
        let (lose, gain) = self.misfit(from, to)?;
        let length = to.at - from.at;
        let fits =
            |&change: &Length| self.misfit(from, Anchor { at: to.at + change, ..to }) == Some(Default::default());
        let per_joint = |change: Length| self.stretcher.scaled(-change.ratio(length + change - self.stretcher));
        let changes = [lose, -gain].into_iter().filter(|&change| length + change > self.stretcher * 3 / 2).filter(fits);
        changes.map(per_joint).filter(|by| by.abs() <= tolerance).min_by_key(|by| by.abs())
    }

    /// Whether the courses that run through a thick quoin start with a header. Otherwise they start with
    /// three-quarter bats, as they must where the wall is an odd number of half bricks thick.
    pub fn turns_on_headers(&self, width: Length) -> bool {
        let (courses, odd_through) = (&self.legs[0], self.at_quoin(width).1);
        let through = (0..courses.len() * 2).filter(|class| (class % 2 == 1) == odd_through);
        let mut first_pieces = through.filter_map(|class| courses[class % courses.len()].widths().next());
        self.off_by(width, self.stretcher) <= self.slack && first_pieces.any(|first| Some(first) == self.header)
    }

    /// How to start from a quoin that takes `width` from every second course: how far beyond the arris the bond is
    /// anchored, and whether it is the odd courses of the first hand that run through.
    pub fn at_quoin(&self, width: Length) -> (Length, bool) {
        let courses = &self.legs[0];
        let score = |shift: Length, odd_through: bool| -> usize {
            let returns = (0..courses.len() * 2).filter(|class| (class % 2 == 1) != odd_through);
            let edge = width + shift;
            let next =
                returns.filter_map(|class| courses[class % courses.len()].joints().find(|&at| at >= edge - self.slack));
            next.map(
                |joint| if self.fills(joint, edge) { 3 } else { usize::from(joint - edge >= self.least - self.slack) },
            )
            .sum()
        };
        let on_module = self.header.is_some() && self.off_by(width, self.step()) <= self.slack;
        let mut shifts = vec![Length::ZERO];
        if !(self.lap.is_zero() || self.directional || on_module) {
            let near = courses.iter().flat_map(|course| course.joints().take_while(|&at| at < width + self.stretcher));
            shifts.extend(near.map(|joint| joint - width).filter(|shift| shift.abs() <= self.stretcher / 3));
        }
        shifts.sort_by_key(|&shift| (shift.abs() > self.slack, shift < Length::ZERO, shift.abs()));
        let choices = shifts.into_iter().flat_map(|shift| [(shift, false), (shift, true)]);
        choices.min_by_key(|&(shift, odd)| std::cmp::Reverse(score(shift, odd))).unwrap_or_default()
    }
}
