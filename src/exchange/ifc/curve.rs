//! Placements, curves and profiles, in the file's own unit of length.

use std::f64::consts::TAU;

use glam::{DAffine3, DVec2, DVec3};

use super::body::Geometry;
use super::parse::{Entity, Value};
use super::surface;
use crate::measure::polygon;

const SIDES_OF_A_CIRCLE: f64 = 64.0;

fn frame(origin: DVec3, x: Option<DVec3>, z: Option<DVec3>) -> DAffine3 {
    let z = z.and_then(DVec3::try_normalize).unwrap_or(DVec3::Z);
    let x = [x.unwrap_or(DVec3::X), DVec3::Y]
        .into_iter()
        .find_map(|own| own.reject_from(z).try_normalize())
        .unwrap_or(DVec3::X);
    DAffine3::from_cols(x, z.cross(x), z, origin)
}

fn arc(place: DAffine3, radii: DVec2, from: f64, turn: f64) -> Vec<DVec3> {
    let sides = (turn.abs() / TAU * SIDES_OF_A_CIRCLE / 2.0).ceil().clamp(1.0, SIDES_OF_A_CIRCLE) * 2.0;
    let point = |side| (DVec2::from_angle(from + turn * f64::from(side) / sides) * radii).extend(0.0);
    (0..=sides as u32).map(|side| place.transform_point3(point(side))).collect()
}

fn arc_through([from, between, to]: [DVec3; 3]) -> Vec<DVec3> {
    let (one, other) = (between - from, to - from);
    let normal = one.cross(other);
    if normal.length() <= one.length() * other.length() * 1e-9 {
        return vec![from, to];
    }
    let centre = from
        + (other * one.length_squared() - one * other.length_squared()).cross(normal) / (2.0 * normal.length_squared());
    let place = frame(centre, Some(from - centre), Some(normal));
    let turn = place.inverse().transform_point3(to).truncate().to_angle().rem_euclid(TAU);
    arc(place, DVec2::splat(from.distance(centre)), 0.0, turn)
}

impl Geometry<'_> {
    /// Of a point or a direction.
    pub fn vector(&self, reference: &Value) -> Option<DVec3> {
        Some(self.file.get(reference).ok()?[0].vector())
    }

    pub fn placement(&self, reference: &Value) -> Result<DAffine3, String> {
        if reference.id().is_none() {
            return Ok(DAffine3::IDENTITY);
        }
        self.follow(reference, |own| {
            let [first, second, third, _, fifth] = [0, 1, 2, 3, 4].map(|index| self.vector(&own[index]));
            Ok(match own.kind.as_str() {
                "LOCALPLACEMENT" => self.placement(&own[0])? * self.placement(&own[1])?,
                "AXIS2PLACEMENT3D" => frame(first.unwrap_or_default(), third, second),
                "AXIS2PLACEMENT2D" => frame(first.unwrap_or_default(), second, None),
                kind if kind.starts_with("CARTESIANTRANSFORMATIONOPERATOR") => {
                    let (place, scale) =
                        (frame(third.unwrap_or_default(), first, fifth), own[3].number().unwrap_or(1.0));
                    let mirror = second.map_or(1.0, |y| y.dot(place.matrix3.y_axis).signum());
                    let [y, z] =
                        [if kind.contains("2D") { 4 } else { 5 }, 6].map(|index| own[index].number().unwrap_or(scale));
                    place * DAffine3::from_scale(DVec3::new(scale, y * mirror, z))
                }
                kind => return Err(format!("it is placed by an Ifc{kind}, which is not read")),
            })
        })
    }

    pub fn points(&self, list: &Value) -> Result<Vec<DVec3>, String> {
        Ok(self.file.get(list)?[0].list().iter().map(Value::vector).collect())
    }

    pub fn curve(&self, reference: &Value) -> Result<Vec<DVec3>, String> {
        self.follow(reference, |own| match own.kind.as_str() {
            "POLYLINE" | "POLYLOOP" => Ok(self.file.each(&own[0])?.iter().map(|point| point[0].vector()).collect()),
            "EDGELOOP" => {
                let edges: Result<Vec<_>, _> = self.file.each(&own[0])?.iter().map(|edge| self.edge(edge)).collect();
                Ok(edges?.concat())
            }
            "INDEXEDPOLYCURVE" => {
                let points = self.points(&own[0])?;
                let segment = |segment: &Value| {
                    let own = indexed(&points, segment.list().first().unwrap_or(segment));
                    let is_an_arc = matches!(segment, Value::List(kind, _) if kind == "IFCARCINDEX");
                    own.first_chunk().filter(|_| is_an_arc).map_or(own.clone(), |&three| arc_through(three))
                };
                Ok(if own[1].list().is_empty() { points } else { own[1].list().iter().flat_map(segment).collect() })
            }
            "COMPOSITECURVE" => self.file.each(&own[0])?.iter().try_fold(Vec::new(), |mut all, segment| {
                let points = self.curve(&segment[2])?.into_iter();
                if segment[1].text() == "F" {
                    all.extend(points.rev())
                } else {
                    all.extend(points)
                }
                Ok(all)
            }),
            "CIRCLE" | "ELLIPSE" => Ok(arc(self.placement(&own[0])?, radii(own, 1), 0.0, TAU)),
            "TRIMMEDCURVE" => self.trimmed(own),
            kind => Err(format!("it has an Ifc{kind}, which is not read")),
        })
    }

    /// Without its last point, which is the first of the next.
    fn edge(&self, oriented: &Entity) -> Result<Vec<DVec3>, String> {
        let edge = self.file.get(&oriented[2])?;
        let vertex = |index: usize| Ok::<_, String>(self.vector(&self.file.get(&edge[index])?[0]).unwrap_or_default());
        let mut points = vec![vertex(0)?, vertex(1)?];
        let (curve, is_forward) = (self.file.get(&edge[2]).ok(), edge[3].text() != "F");
        let (curve, is_forward) = match curve {
            Some(own) if own.kind == "TRIMMEDCURVE" => {
                (self.file.get(&own[0]).ok(), is_forward == (own[3].text() != "F"))
            }
            other => (other, is_forward),
        };
        if let Some(conic) = curve.filter(is_conic) {
            points = self.conic(&conic, [0, 1].map(|end| (Some(points[end]), 0.0)), is_forward)?;
        }
        if oriented[3].text() == "F" {
            points.reverse();
        }
        points.pop();
        Ok(points)
    }

    fn trimmed(&self, own: &Entity) -> Result<Vec<DVec3>, String> {
        let basis = self.file.get(&own[0])?;
        let trims = [1, 2].map(|index| own[index].list()).map(|trim| {
            (trim.iter().find_map(|own| self.vector(own)), trim.iter().find_map(Value::number).unwrap_or_default())
        });
        if basis.kind == "LINE" {
            let (start, step) = (self.vector(&basis[0]).unwrap_or_default(), self.file.get(&basis[1])?);
            let way = self.vector(&step[0]).unwrap_or_default().normalize_or_zero() * step[1].number().unwrap_or(1.0);
            return Ok(trims.map(|(point, share)| point.unwrap_or(start + way * share)).to_vec());
        }
        if is_conic(&basis) { self.conic(&basis, trims, own[3].text() != "F") } else { self.curve(&own[0]) }
    }

    /// Each end is a point, or else an angle.
    fn conic(&self, basis: &Entity, trims: [(Option<DVec3>, f64); 2], is_forward: bool) -> Result<Vec<DVec3>, String> {
        let (place, radii) = (self.placement(&basis[0])?, radii(basis, 1));
        let angle = |at: DVec3| (place.inverse().transform_point3(at).truncate() / radii).to_angle();
        let [from, to] = trims.map(|(point, share)| point.map_or(share * self.radians, angle));
        let sense = if is_forward { 1.0 } else { -1.0 };
        Ok(arc(place, radii, from, sense * (TAU - ((from - to) * sense).rem_euclid(TAU))))
    }

    /// Its outline, then its holes. A steel section is taken as the rectangle round it.
    pub fn profile(&self, reference: &Value) -> Result<Vec<Vec<DVec3>>, String> {
        self.follow(reference, |own| {
            let rectangle = |width: usize, depth: usize, inset: f64| {
                let half = DVec2::from(
                    [width, depth].map(|index| own[index].number().or(own[3].number()).unwrap_or_default()),
                ) / 2.0
                    - inset;
                let place = self.placement(&own[2])?;
                Ok::<_, String>(vec![
                    polygon::rectangle(-half, half)
                        .into_iter()
                        .map(|at| place.transform_point3(at.extend(0.0)))
                        .collect(),
                ])
            };
            match own.kind.trim_end_matches("PROFILEDEF") {
                "ARBITRARYCLOSED" | "ARBITRARYPROFILEDEFWITHVOIDS" => {
                    [&own[2]].into_iter().chain(own[3].list()).map(|own| self.curve(own)).collect()
                }
                "CIRCLE" | "CIRCLEHOLLOW" | "ELLIPSE" => {
                    let (place, outer) = (self.placement(&own[2])?, radii(own, 3));
                    let inner = own[4].number().filter(|_| own.kind.contains("HOLLOW")).map(|thick| outer - thick);
                    Ok([outer].into_iter().chain(inner).map(|radii| arc(place, radii, 0.0, TAU)).collect())
                }
                "RECTANGLEHOLLOW" => {
                    Ok([rectangle(3, 4, 0.0)?, rectangle(3, 4, own[5].number().unwrap_or_default())?].concat())
                }
                "RECTANGLE" | "ROUNDEDRECTANGLE" | "ISHAPE" | "ASYMMETRICISHAPE" => rectangle(3, 4, 0.0),
                "CENTERLINE" => {
                    let (places, half) =
                        (surface::along(&self.curve(&own[2])?, DVec3::Z), own[3].number().unwrap_or_default() / 2.0);
                    let side = |by: f64| places.iter().map(move |place| place.transform_point3(DVec3::Y * by));
                    Ok(vec![side(half).chain(side(-half).rev()).collect()])
                }
                "LSHAPE" | "TSHAPE" | "USHAPE" | "CSHAPE" | "ZSHAPE" => rectangle(4, 3, 0.0),
                "DERIVED" => {
                    let (place, mut loops) = (self.placement(&own[3])?, self.profile(&own[2])?);
                    loops.iter_mut().flatten().for_each(|at| *at = place.transform_point3(*at));
                    Ok(loops)
                }
                _ => Err(format!("it has an Ifc{}, which is not read", own.kind)),
            }
        })
    }
}

fn is_conic(own: &Entity) -> bool {
    ["CIRCLE", "ELLIPSE"].contains(&own.kind.as_str())
}

fn radii(own: &Entity, first: usize) -> DVec2 {
    let second = first + usize::from(own.kind.starts_with("ELLIPSE"));
    DVec2::from([first, second].map(|index| own[index].number().unwrap_or_default()))
}

/// Indices count from 1.
pub fn indexed(points: &[DVec3], indices: &Value) -> Vec<DVec3> {
    indices.list().iter().filter_map(|own| points.get((own.number()? as usize).checked_sub(1)?)).copied().collect()
}
