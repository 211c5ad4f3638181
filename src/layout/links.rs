/// Groups of things that are tied together, each either alike or opposite to the first of its group.
pub struct Links {
    /// What each is tied to, and whether it is the opposite of that.
    ties: Vec<(usize, bool)>,
}

impl Links {
    pub fn new(count: usize) -> Self {
        Self { ties: (0..count).map(|index| (index, false)).collect() }
    }

    /// The first of its group, and whether it is the opposite of that one.
    pub fn first(&mut self, index: usize) -> (usize, bool) {
        let (mut at, mut opposite) = (index, false);
        while self.ties[at].0 != at {
            (at, opposite) = (self.ties[at].0, opposite ^ self.ties[at].1);
        }
        self.ties[index] = (at, opposite);
        (at, opposite)
    }

    /// Ties two things, unless earlier ties have already settled how they stand to each other.
    pub fn tie(&mut self, one: usize, other: usize, opposite: bool) {
        let (one, other) = (self.first(one), self.first(other));
        if one.0 != other.0 {
            self.ties[one.0.max(other.0)] = (one.0.min(other.0), opposite ^ one.1 ^ other.1);
        }
    }
}
