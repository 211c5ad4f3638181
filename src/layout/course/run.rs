use std::ops::Range;
use std::sync::Arc;

use crate::measure::{Interval, Length};

/// Slots whose widths repeat. Its size is the same for 5 slots or 500.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Run {
    from: Length,
    widths: Arc<[Length]>,
    /// Which of `widths` comes first.
    first: usize,
    pub count: i64,
}

impl Run {
    pub fn new(from: Length, widths: Arc<[Length]>, count: i64) -> Self {
        Self { from, widths, first: 0, count }
    }

    pub fn single(slot: Interval) -> Self {
        Self::new(slot.from, Arc::new([slot.size()]), 1)
    }

    pub fn widths(&self) -> &[Length] {
        &self.widths
    }

    fn width(&self, index: i64) -> Length {
        // Most runs have one width, and these divisions are the hottest of all laying.
        match *self.widths {
            [only] => only,
            _ => self.widths[(self.first + index as usize) % self.widths.len()],
        }
    }

    fn repeat(&self) -> (i64, Length) {
        (self.widths.len() as i64, self.widths.iter().copied().sum())
    }

    /// The joint before slot `index`.
    pub fn joint(&self, index: i64) -> Length {
        if let [only] = *self.widths {
            return self.from + only * index;
        }
        let (slots, length) = self.repeat();
        self.from + length * (index / slots) + (0..index % slots).map(|index| self.width(index)).sum()
    }

    pub fn slot(&self, index: i64) -> Interval {
        let from = self.joint(index);
        Interval::new(from, from + self.width(index))
    }

    pub fn extent(&self) -> Interval {
        Interval::new(self.from, self.joint(self.count))
    }

    /// The last joint at or before `place`, held within the run.
    fn index_at(&self, place: Length) -> i64 {
        if place <= self.from {
            return 0;
        } else if place >= self.extent().to {
            return self.count;
        }
        let (slots, length) = self.repeat();
        let mut index = ((place - self.from).steps(length) * slots).clamp(0, self.count);
        while index < self.count && self.joint(index + 1) <= place {
            index += 1;
        }
        index
    }

    /// The slots whose middles lie in `stretch`.
    pub fn centred_in(&self, stretch: Interval) -> Range<i64> {
        let first_from = |place| {
            let index = self.index_at(place);
            index + i64::from(index < self.count && self.slot(index).middle() < place)
        };
        first_from(stretch.from)..first_from(stretch.to)
    }

    fn part(&self, slots: Range<i64>) -> Self {
        let first = (self.first + slots.start as usize) % self.widths.len();
        Self { from: self.joint(slots.start), widths: self.widths.clone(), first, count: slots.end - slots.start }
    }
}

/// The runs of a course, in order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Line(pub Vec<Run>);

impl Line {
    /// Adds a slot between each two joints.
    pub fn push_joints(&mut self, joints: &[Length]) {
        self.0.extend(joints.windows(2).map(|pair| Run::single(Interval::new(pair[0], pair[1]))));
    }

    /// Adds the slots of `other` between two of its joints.
    pub fn push_part(&mut self, other: &Self, stretch: Interval) {
        let parts = other.0.iter().map(|run| (run, run.centred_in(stretch))).filter(|(_, slots)| !slots.is_empty());
        self.0.extend(parts.map(|(run, slots)| run.part(slots)));
    }

    /// The slots that reach into `stretch`.
    pub fn slots(&self, stretch: Interval) -> impl Iterator<Item = Interval> {
        let slots = self.0.iter().flat_map(move |run| {
            (run.index_at(stretch.from)..run.count.min(run.index_at(stretch.to) + 1)).map(|index| run.slot(index))
        });
        slots.filter(move |slot| slot.overlaps(stretch))
    }

    /// The joints that lie strictly inside `stretch`.
    pub fn joints(&self, stretch: Interval) -> impl Iterator<Item = Length> {
        self.slots(stretch).map(|slot| slot.to).filter(move |&joint| joint < stretch.to)
    }

    /// The slot that holds `place`, or an empty one where there is none.
    pub fn slot_at(&self, place: Length) -> Interval {
        let run = self.0.iter().find(|run| run.extent().contains(place));
        run.map_or(Interval::new(place, place), |run| run.slot(run.index_at(place)))
    }

    /// Seen from the other side: every place negated.
    pub fn mirrored(&self) -> Self {
        let mirror = |run: &Run| {
            let slots = run.widths.len() as i64;
            let widths = (1..=slots).map(|back| run.width((run.count - back).rem_euclid(slots))).collect();
            Run::new(-run.extent().to, widths, run.count)
        };
        Self(self.0.iter().rev().map(mirror).collect())
    }

    /// With neighbours joined in pairs wherever one unit of `longest` can take their place.
    pub fn paired(&self, longest: Length) -> Self {
        let mut paired = Self::default();
        let mut waiting: Option<Interval> = None;
        for run in &self.0 {
            let mut index = 0;
            while index < run.count {
                let (slot, pairs) = (run.slot(index), (run.count - index) / 2);
                match waiting.take() {
                    Some(before) if before.joined(slot).size() <= longest => {
                        paired.0.push(Run::single(before.joined(slot)));
                        index += 1;
                    }
                    Some(before) => paired.0.push(Run::single(before)),
                    None if pairs > 0 && run.widths.len() == 1 && slot.size() * 2 <= longest => {
                        paired.0.push(Run::new(slot.from, Arc::new([slot.size() * 2]), pairs));
                        index += pairs * 2;
                    }
                    None => {
                        waiting = Some(slot);
                        index += 1;
                    }
                }
            }
        }
        paired.0.extend(waiting.map(Run::single));
        paired
    }
}
