//! A body as it is described. Booleans are never worked out: it only tells where a line runs inside it.

use glam::DVec3;

use crate::measure::Plane;

/// Each is a plane polygon: its outline, then its holes.
pub type Faces = Vec<Vec<Vec<DVec3>>>;
/// From where to where along a line, in order.
pub type Spans = Vec<[f64; 2]>;

pub enum Shape {
    Shell(Faces),
    /// What lies behind the plane.
    Behind(Plane),
    Union(Vec<Shape>),
    Difference(Box<[Shape; 2]>),
    Common(Box<[Shape; 2]>),
}

pub fn normal(outline: &[DVec3]) -> DVec3 {
    outline.windows(2).map(|pair| (pair[0] - outline[0]).cross(pair[1] - outline[0])).sum::<DVec3>() / 2.0
}

fn hit(face: &[Vec<DVec3>], start: DVec3, way: DVec3) -> Option<f64> {
    let normal = normal(face.first()?).try_normalize().filter(|own| own.dot(way).abs() > 1e-7)?;
    let reach = (face[0][0] - start).dot(normal) / way.dot(normal);
    let (point, (across, up)) = (start + way * reach, normal.any_orthonormal_pair());
    let flat = |at: &DVec3| glam::DVec2::new((*at - point).dot(across), (*at - point).dot(up));
    let sides = face.iter().flat_map(|own| own.iter().map(flat).zip(own.iter().cycle().skip(1).map(flat)));
    let crossed =
        sides.filter(|(from, to)| (from.y > 0.0) != (to.y > 0.0) && from.perp_dot(*to) * (to.y - from.y) > 0.0);
    (crossed.count() % 2 == 1).then_some(reach)
}

pub fn merged(mut all: Spans, closing: f64) -> Spans {
    all.sort_by(|one, other| one[0].total_cmp(&other[0]));
    all.dedup_by(|next, last| (next[0] <= last[1] + closing).then(|| last[1] = last[1].max(next[1])).is_some());
    all
}

pub fn common(one: &Spans, other: &Spans) -> Spans {
    let pairs = one.iter().flat_map(|own| other.iter().map(|other| [own[0].max(other[0]), own[1].min(other[1])]));
    pairs.filter(|own| own[1] - own[0] > 0.01).collect()
}

impl Shape {
    pub fn spans(&self, start: DVec3, way: DVec3) -> Spans {
        match self {
            Self::Shell(faces) => {
                let mut hits: Vec<f64> = faces.iter().filter_map(|face| hit(face, start, way)).collect();
                hits.sort_by(f64::total_cmp);
                if hits.len() % 2 == 1 {
                    hits.dedup_by(|one, other| (*one - *other).abs() < 1e-4);
                }
                merged(hits.as_chunks().0.to_vec(), 0.5)
            }
            Self::Behind(plane) => match (plane.height(start), plane.normal().dot(way)) {
                (height, rate) if rate.abs() < 1e-9 => Vec::from_iter((height < 0.0).then_some([f64::MIN, f64::MAX])),
                (height, rate) => {
                    vec![if rate > 0.0 { [f64::MIN, -height / rate] } else { [-height / rate, f64::MAX] }]
                }
            },
            Self::Union(all) => merged(all.iter().flat_map(|own| own.spans(start, way)).collect(), 0.5),
            Self::Common(both) => common(&both[0].spans(start, way), &both[1].spans(start, way)),
            Self::Difference(both) => {
                let ends =
                    [f64::MIN].into_iter().chain(both[1].spans(start, way).into_iter().flatten()).chain([f64::MAX]);
                common(&both[0].spans(start, way), &ends.collect::<Vec<_>>().as_chunks().0.to_vec())
            }
        }
    }

    /// The outlines and holes of its faces, before anything is cut from them.
    pub fn loops(&self) -> Vec<&Vec<DVec3>> {
        match self {
            Self::Shell(faces) => faces.iter().flatten().collect(),
            Self::Behind(_) => Vec::new(),
            Self::Union(all) => all.iter().flat_map(Self::loops).collect(),
            Self::Difference(both) | Self::Common(both) => both[0].loops(),
        }
    }

    pub fn corners(&self) -> Vec<DVec3> {
        self.loops().into_iter().flatten().copied().collect()
    }

    /// The longest first, as measured along the axes that `counted` has.
    pub fn edges(&self, counted: DVec3) -> Vec<[DVec3; 2]> {
        let all = self
            .loops()
            .into_iter()
            .flat_map(|own| own.iter().zip(own.iter().cycle().skip(1)).map(|(&from, &to)| [from, to]));
        let length = |[from, to]: &[DVec3; 2]| ((*to - *from) * counted).length();
        let mut all: Vec<_> = all.filter(|own| length(own) > 5.0).collect();
        all.sort_by(|one, other| length(other).total_cmp(&length(one)));
        all
    }

    /// The corners of what is cut from it.
    pub fn cutting_corners(&self) -> Vec<DVec3> {
        match self {
            Self::Shell(_) | Self::Behind(_) => Vec::new(),
            Self::Union(all) => all.iter().flat_map(Self::cutting_corners).collect(),
            Self::Difference(both) | Self::Common(both) => [both[0].cutting_corners(), both[1].corners()].concat(),
        }
    }
}

pub fn bounds(points: impl IntoIterator<Item = DVec3>) -> Option<(DVec3, DVec3)> {
    points.into_iter().map(|at| (at, at)).reduce(|one, other| (one.0.min(other.0), one.1.max(other.1)))
}
