use super::Length;

/// A stretch of one coordinate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Interval {
    pub from: Length,
    pub to: Length,
}

impl Interval {
    pub const ALL: Self = Self::new(Length::from_ticks(-Length::FAR.ticks()), Length::FAR);

    pub const fn new(from: Length, to: Length) -> Self {
        Self { from, to }
    }

    pub fn between(one: Length, other: Length) -> Self {
        Self::new(one.min(other), one.max(other))
    }

    pub fn size(self) -> Length {
        self.to - self.from
    }

    pub fn middle(self) -> Length {
        (self.from + self.to) / 2
    }

    pub fn is_empty(self) -> bool {
        self.to <= self.from
    }

    /// Half open, so that neighbours never both claim a place.
    pub fn contains(self, place: Length) -> bool {
        self.from <= place && place < self.to
    }

    pub fn covers(self, other: Self) -> bool {
        self.from <= other.from && other.to <= self.to
    }

    pub fn overlaps(self, other: Self) -> bool {
        !self.shared(other).is_empty()
    }

    pub fn shared(self, other: Self) -> Self {
        Self::new(self.from.max(other.from), self.to.min(other.to))
    }

    pub fn joined(self, other: Self) -> Self {
        Self::new(self.from.min(other.from), self.to.max(other.to))
    }

    pub fn grown(self, margin: Length) -> Self {
        Self::new(self.from - margin, self.to + margin)
    }

    pub fn shifted(self, by: Length) -> Self {
        Self::new(self.from + by, self.to + by)
    }

    /// What is left of this stretch outside all of `others`, in order.
    pub fn without(self, others: impl IntoIterator<Item = Self>) -> Vec<Self> {
        let mut left = vec![self];
        for other in others.into_iter().filter(|other| !other.is_empty()) {
            let sides = [Self::new(Self::ALL.from, other.from), Self::new(other.to, Self::ALL.to)];
            left = left.iter().flat_map(|part| sides.map(|side| part.shared(side))).collect();
            left.retain(|part| !part.is_empty());
        }
        left
    }
}

/// A rectangle on a wall's face.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rect {
    pub along: Interval,
    pub up: Interval,
}

impl Rect {
    pub const ALL: Self = Self { along: Interval::ALL, up: Interval::ALL };

    pub fn is_empty(self) -> bool {
        self.along.is_empty() || self.up.is_empty()
    }

    pub fn contains(self, along: Length, up: Length) -> bool {
        self.along.contains(along) && self.up.contains(up)
    }

    pub fn shared(self, other: Self) -> Self {
        Self { along: self.along.shared(other.along), up: self.up.shared(other.up) }
    }

    pub fn joined(self, other: Self) -> Self {
        Self { along: self.along.joined(other.along), up: self.up.joined(other.up) }
    }

    pub fn square_metres(self) -> f64 {
        self.along.size().metres() * self.up.size().metres()
    }

    /// Removes this rectangle from an area made of rectangles that do not overlap.
    pub fn cut_from(self, area: &mut Vec<Self>) {
        for rect in std::mem::take(area) {
            let hole = rect.shared(self);
            if hole.is_empty() {
                area.push(rect);
                continue;
            }
            area.extend(rect.along.without([hole.along]).into_iter().map(|along| Self { along, up: rect.up }));
            area.extend(rect.up.without([hole.up]).into_iter().map(|up| Self { along: hole.along, up }));
        }
    }
}
