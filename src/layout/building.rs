//! Lays one building: some walls that come near each other, and near no others.

use std::collections::HashMap;
use std::sync::Arc;

use rayon::prelude::*;

use super::junction::{self, Junctions, Remark};
use super::panel::{Panel, PanelPlan};
use super::site::Site;
use super::wall::LaidLeaf;
use super::{Obstacle, Section, WallLayout, finding, fit_out, phase, plane, reserve, steel};
use crate::measure::System;
use crate::scene::{Catalog, Scene, Wall, WallId};

pub type Sectioned<'a> = (&'a Arc<Wall>, Arc<Section>);

pub struct Job<'a> {
    pub scene: &'a Scene,
    pub catalog: &'a Catalog,
    pub context: &'a [Obstacle],
    pub system: System,
    pub before: HashMap<WallId, &'a Arc<WallLayout>>,
    /// Whether the parts of a wall that is laid as before can be kept.
    pub is_comparable: bool,
}

impl Job<'_> {
    pub fn lay(&self, building: &[Sectioned]) -> Vec<Arc<WallLayout>> {
        let (system, before) = (self.system, &self.before);
        let mut sites: Vec<Site> =
            building.iter().map(|(wall, section)| Site::new(wall, section.clone(), self.scene, self.catalog)).collect();
        // By where they stand, so that the order in which walls were drawn changes nothing.
        sites.sort_by_key(|&Site { wall, .. }| (wall.base, wall.from, wall.to, wall.through, wall.height, &wall.name));
        let junctions = junction::join(&mut sites);
        let (mut corners, mut remarks) = (vec![[None; 2]; sites.len()], vec![Vec::new(); sites.len()]);
        for meeting in junctions.meetings.iter().rev().filter(|meeting| meeting.is_corner()) {
            for [(site, end), (other, other_end)] in [meeting.ends, [meeting.ends[1], meeting.ends[0]]] {
                corners[site][end as usize] = Some((sites[other].wall.id, other_end, sites[other].section.through.to));
            }
        }
        for &(site, other, remark) in &junctions.remarks {
            remarks[site].push((&**sites[other].wall, remark));
        }
        let abutted = |site: usize| {
            remarks[site].iter().filter_map(|&(other, remark): &(&Wall, Remark)| {
                if let Remark::Abutted(rect) = remark { Some((other.id, rect)) } else { None }
            })
        };
        sites.par_iter_mut().enumerate().for_each(|(index, site)| {
            site.reserved = reserve::reserve(site, abutted(index).map(|own| own.1).collect(), self.context, system);
        });
        let wall = |(index, leaves): (usize, Vec<LaidLeaf>)| {
            let mut wall = WallLayout::new(&sites[index], leaves, corners[index], (self.scene.lod, system))?;
            wall.abutting = abutted(index).map(|(other, rect)| (other, rect.along.middle())).collect();
            Some((wall, &remarks[index]))
        };
        let (mut walls, remarks): (Vec<WallLayout>, Vec<_>) =
            lay_panels(&sites, &junctions, before).into_par_iter().enumerate().filter_map(wall).unzip();
        fit_out::all(&mut walls, system, |id| before.get(&id).map(|old| &***old).filter(|_| self.is_comparable));
        let steel = steel::place(&walls);
        let finish = |((mut wall, mut steel), remarks): ((WallLayout, steel::Steel), &Vec<_>)| {
            wall.fittings.lifted.extend(steel.opened.iter().map(|(key, _)| *key));
            wall.fittings.loose.extend(steel.opened.drain(..).map(|(_, loose)| loose));
            wall.steel = steel;
            wall.findings = finding::Survey::of(&wall, remarks, system);
            let same = before.get(&wall.wall.id).filter(|old| ****old == wall);
            same.map_or_else(|| Arc::new(wall), |&old| old.clone())
        };
        walls.into_par_iter().zip(steel).zip(remarks).map(finish).collect()
    }
}

/// The leaves of each site, outermost ply first.
fn lay_panels(sites: &[Site], junctions: &Junctions, before: &HashMap<WallId, &Arc<WallLayout>>) -> Vec<Vec<LaidLeaf>> {
    let planes = plane::gather(sites, junctions);
    let phases = phase::settle(&planes, sites, junctions.quoins.len());
    let mut leaves: Vec<Vec<LaidLeaf>> = vec![Vec::new(); sites.len()];
    let lay = |(index, plane): (usize, &plane::Plane)| {
        let (plan, patches) = PanelPlan::new(plane, index, sites, &phases);
        let old = before.get(&sites[plane.members[0].id.site].wall.id);
        let same = old.and_then(|old| old.leaves.iter().find(|leaf| leaf.panel.plan == plan));
        (same.map_or_else(|| Arc::new(Panel::lay(plan)), |leaf| leaf.panel.clone()), patches)
    };
    for (plane, (panel, patches)) in planes.iter().zip(planes.par_iter().enumerate().map(lay).collect::<Vec<_>>()) {
        for (member, patch) in plane.members.iter().zip(patches) {
            let leaf = &sites[member.id.site].leaves[member.id.leaf];
            let (ply, role, length) = (leaf.ply, leaf.role, leaf.band.axis.length);
            leaves[member.id.site].push(LaidLeaf {
                ply,
                role,
                panel: panel.clone(),
                patch,
                offset: member.offset,
                length,
            });
        }
    }
    leaves.iter_mut().for_each(|own| own.sort_by_key(|leaf| leaf.ply));
    leaves
}
