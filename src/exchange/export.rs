//! Writes a scene in the format that a file's ending names.

use std::collections::HashMap;
use std::path::Path;

use serde_json::json;

use super::gltf::{Glb, y_up};
use super::{Progress, dxf, ending, ifc, pdf, svg, tables, xml};
use crate::analysis::{Job, Order};
use crate::drawing::shop::{self, Paper, Sheet};
use crate::measure::{Rect, Solid};
use crate::mesh::{self, CONCRETE, PIPE};
use crate::scene::Lod;
use crate::scene::file::{FileError, Sink, stream_atomically};

pub const ENDINGS: [&str; 8] = ["pdf", "ifc", "glb", "svg", "dxf", "xml", "xlsx", "csv"];

pub const DRAWINGS: [&str; 3] = ["pdf", "svg", "dxf"];

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Options {
    /// In place of the regions' own.
    pub lod: Option<Lod>,
    pub paper: Option<Paper>,
}

pub fn save(job: &Job, options: Options, path: &Path, progress: &Progress) -> Result<(), FileError> {
    let paper = options.paper.unwrap_or(Paper::usual(job.system));
    let sheets = |write: &mut dyn FnMut(&Sheet, usize, usize)| {
        shop::set(job, paper, |sheet, number, count| {
            progress.reach(number, count + 1).map(|()| write(sheet, number, count))
        })
    };
    let ending = ending(path);
    if matches!(ending.as_str(), "xlsx" | "csv") {
        return tables::save_order(&Order::of_scene(job), job.system, path);
    }
    stream_atomically(path, |out| {
        match ending.as_str() {
            "ifc" => ifc::write(job, options.lod, progress, out)?,
            "glb" => glb(job, options.lod, progress, out)?,
            "xml" => xml::write(job, progress, out)?,
            "pdf" => {
                let mut pdf = pdf::Pdf::new(out);
                sheets(&mut |sheet, _, _| pdf.page(sheet))?;
                pdf.finish()?;
            }
            "svg" => sheets(&mut |sheet, number, count| svg::write(sheet, (number, count), out))?,
            "dxf" => sheets(&mut |sheet, number, count| dxf::write(sheet, (number, count), out))?,
            _ => return Err(format!("its ending must be one of: {}", ENDINGS.join(", "))),
        }
        progress.reach(1, 1)
    })
}

/// A node for each wall, with one in it for each item. Items of one shape share a mesh.
fn glb(job: &Job, lod: Option<Lod>, progress: &Progress, out: &mut Sink) -> Result<(), String> {
    let (mut glb, mut roots, mut meshes, mut materials) = (Glb::new(out), Vec::new(), HashMap::new(), HashMap::new());
    let mut mesh = |glb: &mut Glb, name: &str, colour, solids: &[Solid]| {
        let material = *materials.entry(colour).or_insert_with(|| glb.material(name, colour, 0.9));
        let faces: Vec<_> = solids.iter().flat_map(|own| &own.faces).map(|face| face.corners.clone()).collect();
        glb.mesh(name, &faces, material)
    };
    for (index, wall) in job.layout.walls.iter().enumerate() {
        progress.reach(index, job.layout.walls.len())?;
        let mut children = Vec::new();
        let lods = wall.regions.iter().map(|region| (&region.area[..], lod.unwrap_or(region.lod)));
        let is_plain = lods.clone().all(|own| own.1 < Lod::Coordination);
        for (area, lod) in if is_plain { vec![(&[Rect::ALL][..], Lod::Layers)] } else { lods.collect() } {
            mesh::items(wall, area, lod, |item| {
                let ((origin, solids, shape), (sine, cosine)) = (item.shape(), (item.way.to_angle() / 2.0).sin_cos());
                let own = *meshes.entry(shape).or_insert_with(|| mesh(&mut glb, &item.name, item.colour, &solids));
                children.push(glb.node(json!({"name": item.name, "mesh": own, "translation": y_up(origin / 1e3), "rotation": [0.0, sine, 0.0, cosine]})));
            });
        }
        let node = json!({"name": wall.wall.name, "children": children, "extras": {"GlobalId": wall.wall.global_id(&job.scene.name)}});
        roots.extend((!children.is_empty()).then(|| glb.node(node)));
    }
    let elements = job.layout.context.iter().map(|own| (own.element.name(), CONCRETE, own.solids()));
    let services =
        job.layout.services.iter().map(|own| (own.name.as_str(), PIPE, own.runs().map(|run| own.solid(run)).collect()));
    for (name, colour, solids) in elements.chain(services).filter(|own| !own.2.is_empty()) {
        let own = mesh(&mut glb, name, colour, &solids);
        roots.push(glb.node(json!({"name": name, "mesh": own})));
    }
    if roots.is_empty() { Err("the scene is empty".into()) } else { glb.finish(&roots) }
}
