//! Finds the unit under a ray.

use glam::DVec3;
use parry3d::bounding_volume::Aabb;
use parry3d::math::Vector;
use parry3d::query::{self, RayCast};
use parry3d::shape::Triangle;

use crate::layout::{Laid, Layout, Part, WallLayout};
use crate::measure::{Interval, Length, Rect, Solid};
use crate::scene::Lod;

/// Further than any facade region can stand out from its wall.
const MARGIN: Length = Length::millimetres(1100);

/// In world millimetres.
#[derive(Clone, Copy, Debug)]
pub struct Ray {
    pub origin: DVec3,
    pub direction: DVec3,
}

pub struct Hit<'a> {
    pub wall: &'a WallLayout,
    pub laid: Laid<'a>,
    pub point: DVec3,
    distance: f32,
}

impl Ray {
    /// Relative to the ray's origin, where single precision is at its best.
    fn local(&self, point: DVec3) -> Vector {
        Vector::from_array((point - self.origin).as_vec3().to_array())
    }

    fn cast(&self, shape: &impl RayCast) -> Option<f32> {
        let ray = query::Ray::new(Vector::ZERO, self.local(self.origin + self.direction.normalize() * 1e3) / 1e3);
        shape.cast_local_ray(&ray, f32::MAX, true)
    }

    fn meets(&self, solids: &[Solid], to_world: impl Fn(DVec3) -> DVec3) -> Option<f32> {
        let corner = |point: DVec3| self.local(to_world(point));
        let triangles = solids.iter().flat_map(|solid| &solid.faces).flat_map(|face| {
            face.corners[1..]
                .windows(2)
                .map(move |pair| Triangle::new(corner(face.corners[0]), corner(pair[0]), corner(pair[1])))
        });
        triangles.filter_map(|triangle| self.cast(&triangle)).min_by(f32::total_cmp)
    }

    fn enters(&self, points: impl Iterator<Item = DVec3>) -> bool {
        self.cast(&Aabb::from_points(points.map(|point| self.local(point)))).is_some()
    }
}

/// The nearest unit that the ray meets. A unit's joints count as part of it, and it is there whatever the LOD shows.
pub fn pick<'a>(layout: &'a Layout, ray: Ray, is_there: impl Fn(&WallLayout, &Laid) -> bool) -> Option<Hit<'a>> {
    let mut nearest: Option<Hit> = None;
    for wall in &layout.walls {
        let Some(area) = area_near(wall, ray) else { continue };
        wall.pieces(area, |laid| {
            if let Some(distance) = distance_to(&laid, ray)
                .filter(|&own| nearest.as_ref().is_none_or(|hit| own < hit.distance) && is_there(wall, &laid))
            {
                let point = ray.origin + ray.direction.normalize() * f64::from(distance);
                nearest = Some(Hit { wall, laid, point, distance });
            }
        });
    }
    nearest
}

/// The nearest part that the ray meets, and where.
pub fn pick_part(
    layout: &Layout,
    ray: Ray,
    is_there: impl Fn(&WallLayout, &Part, DVec3) -> bool,
) -> Option<(&WallLayout, &Part, DVec3)> {
    let mut hits = Vec::new();
    for wall in &layout.walls {
        let Some(area) = area_near(wall, ray) else { continue };
        for part in wall.fittings.parts.iter().filter(|part| part.rect.overlaps(area.grown(MARGIN))) {
            let distance = ray.meets(&part.solids(&wall.axis, &[]), |at| wall.axis.in_world(at));
            let point = distance.map(|distance| ray.origin + ray.direction.normalize() * f64::from(distance));
            hits.extend(point.filter(|&point| is_there(wall, part, point)).map(|point| (&**wall, part, point)));
        }
    }
    hits.into_iter().min_by(|one, other| one.2.distance(ray.origin).total_cmp(&other.2.distance(ray.origin)))
}

impl Hit<'_> {
    /// Whether the unit itself is drawn, so that a user can have meant it.
    pub fn is_shown(&self) -> bool {
        self.wall.region_at(self.laid.place.0, self.laid.place.1).is_some_and(|region| region.lod >= Lod::Pattern)
    }
}

/// The part of a wall's face that the ray passes near.
fn area_near(wall: &WallLayout, ray: Ray) -> Option<Rect> {
    let face = wall.module.face;
    let passes = |rect: &Rect| {
        let (along, through, up) = (
            rect.along.grown(MARGIN),
            wall.section.through.grown(MARGIN),
            rect.up.grown(MARGIN).shifted(wall.wall.base),
        );
        let plan = wall
            .axis
            .stations(along.from.mm(), along.to.mm())
            .flat_map(|at| [through.from, through.to].map(|side| wall.axis.point(at, side.mm())));
        ray.enters(plan.flat_map(|point| [up.from, up.to].map(|height| point.extend(height.mm()))))
    };
    let tiles = |side: Interval| {
        (0..=side.size().steps(MARGIN * 2)).map(|index| Interval::new(MARGIN * 2 * index, MARGIN * 2 * (index + 1)))
    };
    let near =
        passes(&face).then(|| tiles(face.along).flat_map(|along| tiles(face.up).map(move |up| Rect { along, up })));
    near?.filter(passes).reduce(Rect::joined).map(|rect| Rect { along: rect.along.grown(MARGIN), ..rect })
}

fn distance_to(laid: &Laid, ray: Ray) -> Option<f32> {
    let piece = &laid.piece;
    let (centre, reach) =
        (piece.to_world(piece.mortar.centre()), piece.mortar.low().distance(piece.mortar.high()) / 2.0);
    if !ray.enters([centre - reach, centre + reach].into_iter()) {
        return None;
    }
    ray.meets(&piece.all_mortar(), |point| piece.to_world(point))
}
