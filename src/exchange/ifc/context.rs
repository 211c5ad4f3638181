//! Slabs, columns and beams as context, and pipes and ducts as services.

use std::collections::BTreeSet;

use glam::{DMat3, DVec2, DVec3};

use super::body::{Geometry, Sweep};
use super::parse::Entity;
use super::shape::{Shape, bounds, normal};
use super::strips::narrowest;
use crate::measure::{Length, Point, polygon};
use crate::scene::{Beam, Column, Element, Floor, Service};

pub const ELEMENTS: [&str; 6] =
    ["SLAB", "SLABSTANDARDCASE", "COLUMN", "COLUMNSTANDARDCASE", "BEAM", "BEAMSTANDARDCASE"];
pub const SERVICES: [&str; 3] = ["FLOWSEGMENT", "PIPESEGMENT", "DUCTSEGMENT"];

fn length(mm: f64) -> Length {
    Length::from_mm((mm * 100.0).round() / 100.0)
}

fn point(at: DVec2) -> Point {
    Point { x: length(at.x), y: length(at.y) }
}

pub fn element(geometry: &Geometry, product: &Entity) -> Result<Element, String> {
    let (shape, name) = (geometry.body(product)?, product[2].text().to_owned());
    let (low, high) = bounds(shape.corners()).unwrap_or_default();
    let (size, top) = (high - low, length(high.z));
    if product.kind.starts_with("COLUMN") {
        let [width, depth, height] = size.to_array().map(length);
        return Ok(Element::Column(Column {
            name,
            at: point(low.midpoint(high).truncate()),
            width,
            depth,
            base: length(low.z),
            height,
        }));
    }
    let sloping = shape
        .loops()
        .into_iter()
        .map(|own| normal(own))
        .max_by_key(|own| own.z.abs() as i64)
        .is_none_or(|own| own.normalize_or_zero().z.abs() < 0.9999);
    if sloping {
        return Err("it slopes".into());
    } else if product.kind.starts_with("BEAM") {
        let strip = narrowest(&shape).ok_or("its body is empty")?;
        let [from, to] =
            [strip.low.x, strip.high.x].map(|along| point(strip.axis.point(along, strip.low.y.midpoint(strip.high.y))));
        return Ok(Element::Beam(Beam {
            name,
            from,
            to,
            width: length(strip.thickness()),
            depth: length(size.z),
            top,
        }));
    }
    let outline = polygon::tidied(top_outline(&shape, high.z).ok_or("its top has no outline")?);
    Ok(Element::Slab(Floor { name, outline: outline.into_iter().map(point).collect(), top, thickness: length(size.z) }))
}

/// The largest loop of the edges that only one face of its top has, since that may be broken into triangles.
fn top_outline(shape: &Shape, top: f64) -> Option<Vec<DVec2>> {
    let key = |at: &DVec3| (at.truncate() * 10.0).round().as_i64vec2().to_array();
    let mut edges = BTreeSet::new();
    for outline in shape.loops().into_iter().filter(|own| own.iter().all(|at| (at.z - top).abs() < 1.0)) {
        for (from, to) in
            outline.iter().map(key).zip(outline.iter().cycle().skip(1).map(key)).filter(|own| own.0 != own.1)
        {
            for edge in [(from, to), (to, from)] {
                let _ = edges.remove(&edge) || edges.insert(edge);
            }
        }
    }
    let mut loops = Vec::new();
    while let Some(&(mut at, _)) = edges.first() {
        let (start, mut outline) = (at, Vec::new());
        while let Some(&(_, next)) =
            edges.range((at, [i64::MIN; 2])..=(at, [i64::MAX; 2])).next().filter(|_| at != start || outline.is_empty())
        {
            edges.remove(&(at, next));
            edges.remove(&(next, at));
            outline.push(glam::I64Vec2::from(std::mem::replace(&mut at, next)).as_dvec2() / 10.0);
        }
        loops.push(outline);
    }
    loops.into_iter().filter(|own| own.len() > 2).max_by_key(|own| polygon::area(own).abs() as i64)
}

/// Of a straight pipe or duct that is only a mesh, all of whose corners are at its two ends.
fn straight_run(shape: &Shape) -> Option<Sweep> {
    let corners = shape.corners();
    let boxed = |[from, to]: [DVec3; 2]| {
        let way = (to - from).try_normalize()?;
        let side = way.cross(DVec3::Z).try_normalize().unwrap_or(DVec3::X);
        let frame = DMat3::from_cols(way, side, way.cross(side));
        bounds(corners.iter().map(|&at| frame.transpose() * at)).map(|(low, high)| (frame, low, high - low))
    };
    let (frame, low, size) =
        shape.edges(DVec3::ONE).into_iter().take(200).filter_map(boxed).min_by_key(|own| (own.2.y * own.2.z) as i64)?;
    let shares: Vec<DVec3> = corners.iter().map(|&at| (frame.transpose() * at - low) / size - 0.5).collect();
    let is_round = shares.iter().all(|own| own.y.hypot(own.z) < 0.56);
    let ends = [0.0, 1.0].map(|end| frame * (low + size * DVec3::new(end, 0.5, 0.5))).to_vec();
    let is_straight = shares.iter().all(|own| own.x.abs() > 0.4);
    is_straight.then(|| (ends, if is_round { size.y.max(size.z) } else { size.y }, (!is_round).then_some(size.z)))
}

pub fn service(geometry: &Geometry, product: &Entity) -> Result<Service, String> {
    let shape = geometry.body(product)?;
    let (line, width, height) =
        geometry.sweep.take().or_else(|| straight_run(&shape)).ok_or("it is a mesh that bends")?;
    let path = line.into_iter().map(|at: DVec3| at.to_array().map(length).into()).collect();
    Ok(Service { name: product[2].text().into(), diameter: length(width), height: height.map(length), path })
}
