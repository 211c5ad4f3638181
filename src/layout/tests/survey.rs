//! Measures laid pieces as a clerk of works would.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use glam::{DVec2, DVec3, IVec3};

use crate::layout::Layout;
use crate::measure::{Plane, Rect, Solid};

/// Solids that reach less than this into each other only touch.
const TOUCH_MM: f64 = 0.3;
/// A point this close to a piece lies in its joint.
const JOINT_REACH_MM: f64 = 12.0;
const BIN_MM: f64 = 250.0;

struct Part {
    piece: usize,
    corners: Vec<DVec3>,
    /// Each face's normal, and how far out along it the face lies.
    faces: Vec<(DVec3, f64)>,
}

impl Part {
    fn distance(&self, point: DVec3) -> f64 {
        self.faces.iter().map(|(normal, offset)| normal.dot(point) - offset).fold(f64::MIN, f64::max)
    }

    fn is_clear_of(&self, other: &Self) -> bool {
        self.faces
            .iter()
            .any(|(normal, offset)| other.corners.iter().all(|corner| normal.dot(*corner) - offset > -TOUCH_MM))
    }
}

pub struct Survey {
    parts: Vec<Part>,
    bins: HashMap<IVec3, Vec<usize>>,
    pub pieces: usize,
}

/// The worst of a face's pieces, laps and joints.
#[derive(Debug)]
pub struct FaceReport {
    pub least_piece: f64,
    pub least_end_piece: f64,
    pub longest_piece: f64,
    pub least_lap: f64,
    pub joints: (f64, f64),
    /// How far the middle of a piece is inside what carries it, for those that have a course below them.
    pub least_bearing: f64,
}

impl Survey {
    pub fn of(layout: &Layout) -> Self {
        let mut survey = Self { parts: Vec::new(), bins: HashMap::new(), pieces: 0 };
        for wall in &layout.walls {
            wall.pieces(Rect::ALL, |laid| {
                for (solid, corners) in laid.piece.solids().iter().zip(laid.parts()) {
                    let face = |face: &crate::measure::Face| {
                        let [on, out] =
                            [face.corners[0], face.corners[0] + face.normal].map(|point| laid.piece.to_world(point));
                        (out - on, (out - on).dot(on))
                    };
                    survey.add(Part { piece: survey.pieces, faces: solid.faces.iter().map(face).collect(), corners });
                }
                survey.pieces += 1;
            });
        }
        survey
    }

    fn add(&mut self, part: Part) {
        let [low, high] = [(-1.0, DVec3::min as fn(_, _) -> _), (1.0, DVec3::max)]
            .map(|(side, pick)| bin(part.corners.iter().copied().reduce(pick).unwrap() + side * JOINT_REACH_MM * 2.0));
        for key in (low.x..=high.x)
            .flat_map(|x| (low.y..=high.y).flat_map(move |y| (low.z..=high.z).map(move |z| IVec3::new(x, y, z))))
        {
            self.bins.entry(key).or_default().push(self.parts.len());
        }
        self.parts.push(part);
    }

    /// A place where two pieces overlap.
    pub fn overlap(&self) -> Option<DVec3> {
        let pairs = self.bins.values().flat_map(|bin| {
            bin.iter().enumerate().flat_map(|(index, one)| bin[..index].iter().map(move |other| (one, other)))
        });
        let mut pairs = pairs.map(|(&one, &other)| (&self.parts[one], &self.parts[other]));
        pairs
            .find(|(one, other)| one.piece != other.piece && !one.is_clear_of(other) && !other.is_clear_of(one))
            .map(|(one, _)| one.corners[0].round())
    }

    /// Whether a convex solid in the world reaches into any piece.
    pub fn is_entered_by(&self, solid: &Solid) -> bool {
        let (low, high) = solid.bounds();
        let (low, high) = (bin(low), bin(high));
        let keys = (low.x..=high.x)
            .flat_map(|x| (low.y..=high.y).flat_map(move |y| (low.z..=high.z).map(move |z| IVec3::new(x, y, z))));
        let near: BTreeSet<usize> = keys.filter_map(|key| self.bins.get(&key)).flatten().copied().collect();
        near.into_iter().any(|part| {
            let inside =
                self.parts[part].faces.iter().map(|&(normal, offset)| Plane::new(normal * (offset - TOUCH_MM), normal));
            solid.enters(&inside.collect::<Vec<_>>())
        })
    }

    fn nearest(&self, point: DVec3) -> f64 {
        self.bins
            .get(&bin(point))
            .into_iter()
            .flatten()
            .map(|&part| self.parts[part].distance(point))
            .fold(f64::MAX, f64::min)
    }

    /// Whether a point is in a piece or in one of its joints.
    pub fn is_masonry(&self, point: DVec3) -> bool {
        self.nearest(point) <= JOINT_REACH_MM
    }

    pub fn is_in_a_piece(&self, point: DVec3) -> bool {
        self.nearest(point) < 0.0
    }

    /// The stretch that each piece shows on the upright face from `from` to `to`, course by course.
    pub fn courses_on(&self, from: (f64, f64), to: (f64, f64)) -> Vec<Vec<(f64, f64)>> {
        let (from, to) = (DVec2::from(from), DVec2::from(to));
        let along = (to - from).normalize();
        let mut shown: BTreeMap<i64, BTreeMap<usize, (f64, f64)>> = BTreeMap::new();
        for part in &self.parts {
            let on_face = part.corners.iter().filter(|corner| along.perp_dot(corner.truncate() - from).abs() < 15.0);
            let (low, high) = on_face
                .map(|corner| along.dot(corner.truncate() - from))
                .fold((f64::MAX, f64::MIN), |(low, high), at| (low.min(at), high.max(at)));
            if high - low > 1.0 && (0.0..from.distance(to)).contains(&low.midpoint(high)) {
                let bed = part.corners.iter().map(|corner| corner.z).fold(f64::MAX, f64::min).round() as i64;
                let own = shown.entry(bed).or_default().entry(part.piece).or_insert((low, high));
                *own = (own.0.min(low), own.1.max(high));
            }
        }
        let in_order = |course: BTreeMap<usize, (f64, f64)>| {
            let mut pieces: Vec<_> = course.into_values().collect();
            pieces.sort_by(|one, other| one.0.total_cmp(&other.0));
            pieces
        };
        shown.into_values().map(in_order).collect()
    }

    /// A gap wider than `opening` is no joint.
    pub fn face(&self, from: (f64, f64), to: (f64, f64), opening: f64) -> FaceReport {
        let mut report = FaceReport {
            least_piece: f64::MAX,
            least_end_piece: f64::MAX,
            longest_piece: 0.0,
            least_lap: f64::MAX,
            joints: (f64::MAX, 0.0),
            least_bearing: f64::MAX,
        };
        let mut below: Vec<f64> = Vec::new();
        let courses = self.courses_on(from, to);
        for (lower, &(low, high)) in courses.windows(2).flat_map(|pair| pair[1].iter().map(|piece| (&pair[0], piece))) {
            let under = lower.iter().filter(|(start, end)| end.min(high) - start.max(low) >= 20.0).copied();
            let (start, end) = under.reduce(|first, last| (first.0, last.1)).unwrap_or((low, low));
            report.least_bearing = report.least_bearing.min((low.midpoint(high) - start).min(end - low.midpoint(high)));
        }
        for course in courses {
            let mut joints = Vec::new();
            for span in course.chunk_by(|one, next| next.0 - one.1 < opening) {
                for (index, (low, high)) in span.iter().enumerate() {
                    let least = if index == 0 || index + 1 == span.len() {
                        &mut report.least_end_piece
                    } else {
                        &mut report.least_piece
                    };
                    (*least, report.longest_piece) = (least.min(high - low), report.longest_piece.max(high - low));
                }
                for (end, start) in span.windows(2).map(|pair| (pair[0].1, pair[1].0)) {
                    report.joints = (report.joints.0.min(start - end), report.joints.1.max(start - end));
                    report.least_lap =
                        below.iter().map(|other| (other - end.midpoint(start)).abs()).fold(report.least_lap, f64::min);
                    joints.push(end.midpoint(start));
                }
            }
            below = joints;
        }
        report
    }

    /// A face as text, top course first, with one letter to each `step`.
    pub fn sketch(&self, from: (f64, f64), to: (f64, f64), step: f64) -> String {
        let draw = |course: &Vec<(f64, f64)>| {
            let mut line = String::new();
            for &(low, high) in course {
                let (start, end) = ((low / step).round() as usize, (high / step).round() as usize);
                line += &format!(
                    "{}[{}]",
                    " ".repeat(start.saturating_sub(line.len())),
                    "_".repeat((end - start).saturating_sub(2))
                );
            }
            line
        };
        self.courses_on(from, to).iter().rev().map(draw).collect::<Vec<_>>().join("\n")
    }
}

fn bin(point: DVec3) -> IVec3 {
    (point / BIN_MM).floor().as_ivec3()
}
