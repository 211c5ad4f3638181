//! Writes binary glTF, in metres with y up.

use glam::DVec3;
use serde_json::{Value, json};

use crate::mud::Colour;
use crate::scene::file::Sink;

const FLOAT: u32 = 5126;
const VERTEX_BUFFER: u32 = 34962;

/// The file's header, and that of its JSON.
const HEAD: usize = 20;

/// Nodes are written as they come, since there is one for each unit. The meshes that they share are few.
pub struct Glb<'a> {
    out: &'a mut Sink,
    buffer: Vec<u8>,
    views: Vec<Value>,
    accessors: Vec<Value>,
    materials: Vec<Value>,
    meshes: Vec<Value>,
    nodes: usize,
}

pub fn y_up(vector: DVec3) -> [f32; 3] {
    [vector.x, vector.z, -vector.y].map(|part| part as f32 + 0.0)
}

impl<'a> Glb<'a> {
    pub fn new(out: &'a mut Sink) -> Self {
        out.put(&[0; HEAD]);
        out.put(br#"{"nodes":["#);
        let [views, accessors, materials, meshes] = Default::default();
        Self { out, buffer: Vec::new(), views, accessors, materials, meshes, nodes: 0 }
    }

    pub fn material(&mut self, name: &str, colour: Colour, roughness: f64) -> usize {
        let [red, green, blue] = colour.linear();
        let surface =
            json!({"baseColorFactor": [red, green, blue, 1.0], "metallicFactor": 0.0, "roughnessFactor": roughness});
        self.materials.push(json!({"name": name, "pbrMetallicRoughness": surface}));
        self.materials.len() - 1
    }

    /// Of convex faces in millimetres with z up, counter-clockwise from outside.
    pub fn mesh(&mut self, name: &str, faces: &[Vec<DVec3>], material: usize) -> usize {
        let (mut positions, mut normals) = (Vec::new(), Vec::new());
        for [first, second, third] in faces.iter().flat_map(|face| super::unit::fan(face)) {
            if let Some(normal) = (second - first).cross(third - first).try_normalize() {
                positions.extend([first, second, third].map(|corner| y_up(corner / 1e3)));
                normals.extend([y_up(normal); 3]);
            }
        }
        let attributes = json!({"POSITION": self.vectors(&positions), "NORMAL": self.vectors(&normals)});
        self.meshes.push(json!({"name": name, "primitives": [{"attributes": attributes, "material": material}]}));
        self.meshes.len() - 1
    }

    fn vectors(&mut self, vectors: &[[f32; 3]]) -> usize {
        let view = json!({"buffer": 0, "byteOffset": self.buffer.len(), "byteLength": vectors.len() * 12, "target": VERTEX_BUFFER});
        self.buffer.extend(vectors.iter().flatten().flat_map(|part| part.to_le_bytes()));
        let bound = |pick: fn(f32, f32) -> f32| [0, 1, 2].map(|axis| vectors.iter().map(|own| own[axis]).reduce(pick));
        self.accessors.push(json!({
            "bufferView": self.views.len(), "componentType": FLOAT, "type": "VEC3", "count": vectors.len(),
            "min": bound(f32::min), "max": bound(f32::max),
        }));
        self.views.push(view);
        self.accessors.len() - 1
    }

    pub fn node(&mut self, node: Value) -> usize {
        write!(self.out, "{}{node}", if self.nodes > 0 { "," } else { "" });
        self.nodes += 1;
        self.nodes - 1
    }

    pub fn finish(self, roots: &[usize]) -> Result<(), String> {
        let rest = json!({
            "asset": {"version": "2.0", "generator": "Wythe"}, "scene": 0, "scenes": [{"nodes": roots}],
            "meshes": self.meshes, "materials": self.materials, "accessors": self.accessors,
            "bufferViews": self.views, "buffers": [{"byteLength": self.buffer.len()}],
        });
        write!(self.out, "],{}", &rest.to_string()[1..]);
        let end = self.out.size();
        self.out.put(&b"   "[..(end.next_multiple_of(4) - end) as usize]);
        let size = |bytes: u64| {
            u32::try_from(bytes)
                .map(u32::to_le_bytes)
                .map_err(|_| "it would exceed the format's 4 GB; choose a lower LOD")
        };
        self.out.put(&[&size(self.buffer.len() as u64)?[..], b"BIN\0", &self.buffer].concat());
        let (text, whole) = (size(end.next_multiple_of(4).saturating_sub(HEAD as u64))?, size(self.out.size())?);
        self.out.head(&[*b"glTF", size(2)?, whole, text, *b"JSON"].concat());
        Ok(())
    }
}
