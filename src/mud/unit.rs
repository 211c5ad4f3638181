use std::f64::consts::TAU;

use glam::DVec2;

use crate::measure::{Interval, Length};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Material {
    Clay,
    Concrete,
}

/// A unit's part in its family.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    Stretcher,
    Half,
    BondBeam,
    HalfBondBeam,
    Lintel,
    HalfLintel,
    Sash,
    HalfSash,
}

impl Shape {
    pub fn is_half(self) -> bool {
        matches!(self, Self::Half | Self::HalfBondBeam | Self::HalfLintel | Self::HalfSash)
    }
}

/// So many courses in so much height. Stated this way because one course is seldom a round length.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Gauge {
    pub courses: i64,
    pub height: Length,
}

impl Gauge {
    /// The height of so many courses.
    pub fn top_of(self, courses: i64) -> Length {
        self.height * courses / self.courses
    }

    /// The heights of one course, counted from 0, with its bed joint.
    pub fn course(self, course: i64) -> Interval {
        Interval::new(self.top_of(course), self.top_of(course + 1))
    }

    /// How many whole courses fit in a height.
    pub fn courses_in(self, height: Length) -> i64 {
        // The extra tick undoes the rounding in `top_of`.
        ((height + Length::from_ticks(1)) * self.courses).steps(self.height)
    }

    pub fn nearest_courses(self, height: Length) -> i64 {
        self.courses_in(height + self.top_of(1) / 2)
    }

    /// How far a height is from the nearest bed.
    pub fn misfit(self, height: Length) -> Length {
        (height - self.top_of(self.nearest_courses(height))).abs()
    }
}

/// A row of like holes through a unit, from bed to bed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cores {
    pub count: i64,
    /// Round perforations; otherwise the cells of a hollow block.
    pub round: bool,
    pub shell: Length,
    pub web: Length,
}

/// A brick or block, at its actual size.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Unit {
    pub name: String,
    /// What the trade calls it.
    pub title: String,
    pub material: Material,
    /// The name of its family's stretcher.
    pub family: String,
    pub shape: Shape,
    pub width: Length,
    pub height: Length,
    pub length: Length,
    pub joint: Length,
    pub gauge: Gauge,
    pub cores: Option<Cores>,
    /// Where the webs are lower than the unit, to let a bond beam through.
    pub web_height: Option<Length>,
    /// sRGB.
    pub colour: [u8; 3],
}

impl Unit {
    /// The thickness of a hollow unit's face shells, which alone are bedded.
    pub fn face_shell(&self) -> Option<Length> {
        self.cores.filter(|cores| !cores.round).map(|cores| cores.shell)
    }

    /// The thickness of a lintel block's closed bottom.
    pub fn floor(&self) -> Option<Length> {
        self.face_shell().filter(|_| matches!(self.shape, Shape::Lintel | Shape::HalfLintel))
    }

    /// Each core's convex outline, counter-clockwise, in millimetres along and across the unit.
    pub fn core_outlines(&self) -> Vec<Vec<DVec2>> {
        let Some(cores) = self.cores else { return Vec::new() };
        let pitch = (self.length - cores.web).mm() / cores.count as f64;
        let half = DVec2::new(pitch - cores.web.mm(), (self.width - cores.shell * 2).mm()) / 2.0;
        let outline: Vec<DVec2> = if cores.round {
            (0..12).map(|corner| DVec2::from_angle(f64::from(corner) * TAU / 12.0) * half.min_element()).collect()
        } else {
            vec![-half, DVec2::new(half.x, -half.y), half, DVec2::new(-half.x, half.y)]
        };
        let centre = |core: i64| DVec2::new(cores.web.mm() / 2.0 + pitch * (core as f64 + 0.5), self.width.mm() / 2.0);
        (0..cores.count).map(|core| outline.iter().map(|&corner| corner + centre(core)).collect()).collect()
    }
}
