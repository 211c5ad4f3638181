//! The colours that facade regions and paint give to the units of a wall's face.

use glam::DVec2;

use super::noise::chance;
use crate::measure::{Interval, Length, Rect};
use crate::scene::{Colour, Facade, Share};

/// A facade region's colours.
#[derive(Clone, Debug, PartialEq)]
pub struct Coat {
    pub area: Vec<Rect>,
    colour: Option<Colour>,
    blend: Vec<Share>,
    diaper: Option<(Colour, Lattice)>,
}

/// Diagonals that cross at one unit and climb by `step` in each course.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lattice {
    pub along: Length,
    pub course: i64,
    pub step: Length,
    pub courses: i64,
}

impl Lattice {
    fn crosses(&self, along: Interval, course: i64) -> bool {
        let (climbed, period) = (self.step * (course - self.course), self.step * self.courses);
        [climbed, -climbed].iter().any(|&shift| (self.along + shift - along.from).remainder(period) < along.size())
    }
}

impl Coat {
    /// `None` for a region that colours nothing.
    pub fn new(facade: &Facade, area: Vec<Rect>, lattice: Option<Lattice>) -> Option<Self> {
        let diaper = facade.diaper.map(|diaper| diaper.colour).zip(lattice);
        let colours = facade.colour.is_some() || !facade.blend.is_empty() || diaper.is_some();
        colours.then(|| Self { area, colour: facade.colour, blend: facade.blend.clone(), diaper })
    }

    /// The colour of a unit that shows over `along` in a course. The blend goes by its place on the `ground` and its
    /// height alone, so that no edit elsewhere can reshuffle it.
    pub fn colour(&self, along: Interval, course: i64, ground: DVec2, height: Length) -> Option<Colour> {
        let cell = |mm: f64| (mm / 20.0 + 0.37).floor() as i64;
        let mut percent = chance([cell(ground.x), cell(ground.y), cell(height.mm())]) * 100.0;
        let blended = self.blend.iter().find(|share| {
            percent -= f64::from(share.percent);
            percent < 0.0
        });
        let diaper = self.diaper.filter(|(_, lattice)| lattice.crosses(along, course));
        diaper.map(|(colour, _)| colour).or(blended.map(|share| share.colour)).or(self.colour)
    }
}
