//! Writes one unit as a model for other programs.

use std::fmt::Write;
use std::path::Path;
use std::sync::Arc;

use glam::DVec3;

use super::gltf::Glb;
use super::ifc::step::{Step, list, point, real, text};
use super::{ending, sheet};
use crate::measure::System;
use crate::mud::{Colour, Fact, Field, Mesh, Record, Unit, facts};
use crate::scene::file::{FileError, Sink, stream_atomically};
use crate::words::{Choice, global_id};

pub const ENDINGS: [&str; 6] = ["csv", "xlsx", "glb", "dxf", "ifc", "obj"];

/// A sheet of any number of records or a model of one, by the file's ending.
pub fn export(records: &[Arc<Record>], path: &Path) -> Result<(), FileError> {
    let ending = ending(path);
    if matches!(ending.as_str(), "csv" | "xlsx") {
        return sheet::export(records, path);
    } else if !ENDINGS.contains(&ending.as_str()) {
        return Err(FileError::new(path, format!("its ending must be one of: {}", ENDINGS.join(", "))));
    }
    let [record] = records else { return Err(FileError::new(path, "a model holds one unit; name just one")) };
    let refusal = |_| FileError::new(path, format!("{} is no brick, block or stone, and has no model", record.name()));
    let unit = &Unit::try_from(record.clone()).map_err(refusal)?;
    stream_atomically(path, |out| {
        match ending.as_str() {
            "glb" => glb(unit, out)?,
            "ifc" => ifc(unit, out),
            "dxf" => out.put(dxf(unit).as_bytes()),
            _ => out.put(Mesh::of_triangles(triangles(unit)).to_obj().as_bytes()),
        }
        Ok(())
    })
}

pub(super) fn fan(face: &[DVec3]) -> impl Iterator<Item = [DVec3; 3]> {
    face.windows(2).skip(1).map(|pair| [face[0], pair[0], pair[1]])
}

fn triangles(unit: &Unit) -> Vec<[DVec3; 3]> {
    unit.surface().iter().flat_map(|face| fan(face)).collect()
}

fn described(unit: &Unit) -> impl Iterator<Item = (String, String)> {
    let all = facts(std::slice::from_ref(&unit.record), unit.record.system());
    all.into_iter().map(|Fact { label, values, .. }| (label, values.concat()))
}

fn glb(unit: &Unit, out: &mut Sink) -> Result<(), String> {
    let mut glb = Glb::new(out);
    let roughness =
        unit.record.count(Field::Amplitude).map_or(0.9, |amplitude| (0.15 + amplitude as f64 * 0.2).min(1.0));
    let material = glb.material(unit.material.word(), Colour(unit.colour), roughness);
    let mesh = glb.mesh(&unit.name, &unit.surface(), material);
    let extras: serde_json::Map<_, _> = described(unit).map(|(label, value)| (label, value.into())).collect();
    let node = glb.node(serde_json::json!({"name": unit.name, "mesh": mesh, "extras": extras}));
    glb.finish(&[node])
}

/// Release 12, which every CAD program reads, in the inches or millimetres that the unit is made in.
fn dxf(unit: &Unit) -> String {
    let (code, scale) = if unit.record.system() == System::Imperial { (1, 25.4) } else { (4, 1.0) };
    let mut dxf = format!(
        "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n9\n$INSUNITS\n70\n{code}\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n"
    );
    for face in unit.surface() {
        let quads = (1..face.len() - 1).step_by(2).map(|next| [0, next, next + 1, (next + 2).min(face.len() - 1)]);
        for quad in quads {
            dxf += "0\n3DFACE\n8\n0\n";
            for (index, at) in quad.map(|corner| face[corner] / scale).into_iter().enumerate() {
                let _ = write!(dxf, "1{index}\n{:.6}\n2{index}\n{:.6}\n3{index}\n{:.6}\n", at.x, at.y, at.z);
            }
        }
    }
    dxf + "0\nENDSEC\n0\nEOF\n"
}

/// A type with its shape and its data, and one occurrence of it for viewers that show no types.
fn ifc(unit: &Unit, out: &mut Sink) {
    let (mut file, name, title) = (Step::new(out, &unit.name), text(&unit.name), text(&unit.title));
    let id = |role: &str| text(&global_id(&unit.name, role));
    let origin = file.add("IFCCARTESIANPOINT", point(DVec3::ZERO));
    let axes = file.add("IFCAXIS2PLACEMENT3D", format!("{origin},$,$"));
    let model = file.add("IFCGEOMETRICREPRESENTATIONCONTEXT", format!("$,'Model',3,1.E-05,{axes},$"));
    let body =
        file.add("IFCGEOMETRICREPRESENTATIONSUBCONTEXT", format!("'Body','Model',*,*,*,*,{model},$,.MODEL_VIEW.,$"));
    let millimetre = file.add("IFCSIUNIT", "*,.LENGTHUNIT.,.MILLI.,.METRE.");
    let units = file.add("IFCUNITASSIGNMENT", list([millimetre]));
    let project = file.add("IFCPROJECT", format!("{},$,{name},$,$,$,$,({model}),{units}", id("project")));
    let site = file.add("IFCSITE", format!("{},$,'Site',$,$,$,$,$,$,$,$,$,$,$", id("site")));
    file.add("IFCRELAGGREGATES", format!("{},$,$,$,{project},({site})", id("aggregates")));

    let triangles = triangles(unit);
    let points = file.add("IFCCARTESIANPOINTLIST3D", list(triangles.iter().flatten().map(|&at| point(at))));
    let indices = list((0..triangles.len()).map(|index| list([1, 2, 3].map(|corner| index * 3 + corner))));
    let faces = file.add("IFCTRIANGULATEDFACESET", format!("{points},$,$,{indices},$"));
    let colour =
        file.add("IFCCOLOURRGB", format!("$,{}", unit.colour.map(|part| real(f64::from(part) / 255.0)).join(",")));
    let shading = file.add("IFCSURFACESTYLESHADING", format!("{colour},$"));
    let style = file.add("IFCSURFACESTYLE", format!("{name},.BOTH.,({shading})"));
    file.add("IFCSTYLEDITEM", format!("{faces},({style}),$"));
    let shape = file.add("IFCSHAPEREPRESENTATION", format!("{body},'Body','Tessellation',({faces})"));
    let map = file.add("IFCREPRESENTATIONMAP", format!("{axes},{shape}"));
    let property = |(label, value): (String, String)| {
        file.add("IFCPROPERTYSINGLEVALUE", format!("{},$,IFCTEXT({}),$", text(&label), text(&value)))
    };
    let properties = list(described(unit).map(property));
    let set = file.add("IFCPROPERTYSET", format!("{},$,'Wythe_MasonryUnit',$,{properties}", id("properties")));
    let of_type = file.add(
        "IFCBUILDINGELEMENTPARTTYPE",
        format!("{},$,{name},{title},$,({set}),({map}),$,'Masonry unit',.USERDEFINED.", id("type")),
    );

    let unmoved = file.add("IFCCARTESIANTRANSFORMATIONOPERATOR3D", format!("$,$,{origin},$,$"));
    let item = file.add("IFCMAPPEDITEM", format!("{map},{unmoved}"));
    let mapped = file.add("IFCSHAPEREPRESENTATION", format!("{body},'Body','MappedRepresentation',({item})"));
    let (form, place) = (
        file.add("IFCPRODUCTDEFINITIONSHAPE", format!("$,$,({mapped})")),
        file.add("IFCLOCALPLACEMENT", format!("$,{axes}")),
    );
    let part = file.add("IFCBUILDINGELEMENTPART", format!("{},$,{name},{title},$,{place},{form},$,$", id("part")));
    file.add("IFCRELDEFINESBYTYPE", format!("{},$,$,$,({part}),{of_type}", id("typing")));
    file.add("IFCRELCONTAINEDINSPATIALSTRUCTURE", format!("{},$,$,$,({part}),{site}", id("containment")));
    file.finish();
}
