//! The solid of a cored unit, as convex parts that can be cut like any other.

use std::collections::HashMap;

use glam::{DVec2, DVec3};

use crate::measure::Solid;
use crate::mud::Unit;

/// Each unit's parts, in millimetres along its length, width and height.
#[derive(Default)]
pub struct Templates(HashMap<String, Vec<Solid>>);

impl Templates {
    pub fn of(&mut self, unit: &Unit) -> &[Solid] {
        self.0.entry(unit.name.clone()).or_insert_with(|| parts(unit))
    }
}

/// A web between each two cores, and a slice of shell behind each side of a core that faces one.
fn parts(unit: &Unit) -> Vec<Solid> {
    let (length, width, height) = (unit.length.mm(), unit.width.mm(), unit.height.mm());
    let mut plans: Vec<[DVec2; 4]> = Vec::new();
    let web = |from: f64, to: f64| [(from, 0.0), (to, 0.0), (to, width), (from, width)].map(DVec2::from);
    let mut solid_from = 0.0;
    for core in unit.core_outlines() {
        let along = core.iter().map(|corner| corner.x);
        plans.push(web(solid_from, along.clone().fold(length, f64::min)));
        solid_from = along.fold(0.0, f64::max);
        for (&from, &to) in
            core.iter().zip(core.iter().cycle().skip(1)).filter(|(from, to)| (from.x - to.x).abs() > 1e-6)
        {
            let face = if to.x > from.x { 0.0 } else { width };
            plans.push([from.with_y(face), to.with_y(face), to, from]);
        }
    }
    plans.push(web(solid_from, length));
    let is_solid = |point: DVec3| {
        let inside = |plan: &[DVec2; 4]| {
            (0..4).all(|side| (plan[(side + 1) % 4] - plan[side]).perp_dot(point.truncate() - plan[side]) >= -1e-9)
        };
        (0.0..height).contains(&point.z) && plans.iter().any(inside)
    };
    if let Some((web_height, shell)) = unit.web_height.zip(unit.face_shell()) {
        return channelled(unit, &plans, web_height.mm(), shell.mm());
    }
    let mut parts: Vec<Solid> = plans.iter().map(|plan| Solid::prism(plan, 0.0, height)).collect();
    for face in parts.iter_mut().flat_map(|part| &mut part.faces) {
        let beyond = face.corners.iter().sum::<DVec3>() / face.corners.len() as f64 + face.normal * 0.01;
        // A web meets a round core only at one line, which hides nothing.
        face.buried = is_solid(beyond)
            || (unit.face_shell().is_none() && face.normal.x.abs() == 1.0 && (0.0..length).contains(&beyond.x));
    }
    parts
}

/// Two face shells, with low webs or a floor between them.
fn channelled(unit: &Unit, plans: &[[DVec2; 4]], web_height: f64, shell: f64) -> Vec<Solid> {
    let size = DVec3::new(unit.length.mm(), unit.width.mm(), unit.height.mm());
    let webs = plans.iter().filter(|plan| (plan[2].y - plan[0].y).abs() == size.y);
    let web = |plan: &[DVec2; 4]| {
        Solid::block(DVec3::new(plan[0].x, shell, 0.0), DVec3::new(plan[1].x, size.y - shell, web_height))
    };
    let floor =
        unit.floor().map(|floor| Solid::block(DVec3::Y * shell, DVec3::new(size.x, size.y - shell, floor.mm())));
    [Solid::block(DVec3::ZERO, size.with_y(shell)), Solid::block(DVec3::Y * (size.y - shell), size)]
        .into_iter()
        .chain(floor.clone())
        .chain(webs.filter(|_| floor.is_none()).map(web))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::Catalog;

    #[test]
    fn an_eight_inch_block_with_least_shells_has_the_published_equivalent_thickness() {
        let catalog = Catalog::built_in().unwrap();
        let block = catalog.unit("CO8.8.16-STR").unwrap();
        let net: f64 = parts(block).iter().map(Solid::volume_mm3).sum();
        let equivalent_inches = net / (block.length.mm() * block.height.mm()) / 25.4;
        assert!((equivalent_inches - 3.48).abs() < 0.005, "{equivalent_inches}");
    }
}
