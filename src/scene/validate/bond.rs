//! Whether a bond can be laid.

use std::ops::RangeInclusive;

use crate::scene::{Bond, BondCourse, Face, Position};

pub(super) const HEADER_EVERY: RangeInclusive<u8> = 2..=12;
const MOST_COURSES: usize = 12;
const MOST_FACES: usize = 12;
/// A stretcher in parts that every allowed fraction divides.
const STRETCHER: i64 = 27_720 * 2;

impl Bond {
    /// The share of a stretcher that a face takes, with a brick of the usual proportions.
    fn parts(&self, face: Face) -> i64 {
        let header = if self.position == Position::Shiner { STRETCHER / 3 } else { STRETCHER / 2 };
        match face {
            Face::Stretcher => STRETCHER,
            Face::Header => header,
            Face::QueenCloser => header / 2,
            Face::Bat(parts, whole) if self.has_headers() => header * 2 * i64::from(parts) / i64::from(whole),
            Face::Bat(parts, whole) => STRETCHER * i64::from(parts) / i64::from(whole),
        }
    }

    /// The faces of a course up to so many stretchers from a stopped end, each with the joint that follows it.
    pub fn faces_of(&self, course: &BondCourse, stretchers: u32) -> Vec<(Face, f64)> {
        let faces = course.start.0.iter().chain(course.repeat.0.iter().cycle());
        let laid = faces.scan(0, |at, &face| {
            let begins = *at;
            *at += self.parts(face);
            (begins < STRETCHER * i64::from(stretchers)).then_some((face, *at as f64 / STRETCHER as f64))
        });
        laid.collect()
    }

    /// The joints of `upper` that stand over a joint of `lower`, in stretchers from a stopped end.
    pub fn straight_joints(&self, lower: &BondCourse, upper: &BondCourse, stretchers: u32) -> Vec<f64> {
        let below = self.faces_of(lower, stretchers);
        let joints = self.faces_of(upper, stretchers).into_iter().map(|(_, joint)| joint);
        joints.filter(|joint| below.binary_search_by(|(_, other)| other.total_cmp(joint)).is_ok()).collect()
    }

    /// The field to blame and the reason, if the bond cannot be laid.
    pub fn fault(&self) -> Option<(String, String)> {
        let fault = |field: &str, cause: String| Some((field.to_owned(), cause));
        if self.panel.is_some() {
            return None;
        }
        if !(1..=MOST_COURSES).contains(&self.courses.len()) {
            return fault("courses", format!("it needs from 1 to {MOST_COURSES} courses"));
        }
        if !self.return_courses.is_empty() && self.return_courses.len() != self.courses.len() {
            return fault("return_courses", "it needs as many return courses as courses".into());
        }
        if self.header_every.is_some_and(|every| !HEADER_EVERY.contains(&every)) {
            return fault("header_every", "header courses must come every 2 to 12 courses".into());
        }
        if self.has_headers() && !matches!(self.position, Position::Stretcher | Position::Shiner) {
            return fault("position", "only a bond of stretchers or of shiners can have headers".into());
        }
        self.fault_on_leg("courses", &self.courses, false)
            .or_else(|| self.fault_on_leg("return_courses", &self.return_courses, true))
    }

    fn fault_on_leg(&self, field: &str, listed: &[BondCourse], on_return: bool) -> Option<(String, String)> {
        let number = |course: &BondCourse| listed.iter().position(|other| std::ptr::eq(other, course));
        let fault =
            |index: usize, cause: &str| Some((format!("{field}/{index}"), format!("course {} {cause}", index + 1)));
        for (index, course) in listed.iter().enumerate() {
            let first = course.start.0.iter().chain(&course.repeat.0).next();
            if course.repeat.0.is_empty() {
                return fault(index, "has nothing to repeat");
            } else if course.start.0.len().max(course.repeat.0.len()) > MOST_FACES {
                return fault(index, &format!("has more than {MOST_FACES} units in its start or its repeat"));
            } else if first.is_some_and(|&face| self.parts(face) * 3 < STRETCHER) {
                return fault(index, "starts with a closer, which would be knocked out; put it after a header");
            } else if course.start.0.iter().chain(&course.repeat.0).any(|&face| self.parts(face) * 6 < STRETCHER) {
                return fault(index, "has a piece under a sixth of a unit, which is too small to cut");
            }
        }
        if listed.len() == 1 && !self.stacked {
            return fault(0, "would stand joint over joint on itself; add a second course");
        }
        let period = self.period(on_return, None);
        for (lower, upper) in period.iter().zip(period.iter().cycle().skip(1)).filter(|_| !self.stacked) {
            // Two repeats of the most faces come back into step within this length, or show a straight joint.
            if let Some(joint) = self.straight_joints(lower, upper, 600).first() {
                let (below, joint) = (number(lower)? + 1, (joint * 100.0).round() / 100.0);
                let cause =
                    format!("has a joint straight over one of course {below}, at {joint} unit lengths from the end");
                return fault(number(upper)?, &cause);
            }
        }
        None
    }
}
