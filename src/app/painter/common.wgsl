// What all the shaders share. Places are in metres from the frame's anchor, with z up.

const PLAIN = 0u;
const UNIT = 1u;
const MORTAR = 2u;
const PATTERN = 3u;
const MEAN = 4u;
const GLASS = 5u;
const CAST = 6u;

override LINES: bool = false;

struct Frame {
    clip_from_world: mat4x4f,
    // The near shadow map, and the far one.
    shadow_from_world: array<mat4x4f, 2>,
    // In whole metres.
    anchor: vec3f,
    ground: f32,
    eye: vec3f,
    is_orthographic: f32,
    right: vec3f,
    // The size of a pixel; in perspective, at a depth of one metre.
    pixel: f32,
    up: vec3f,
    // A depth is `near` over what is stored or, without perspective, `near` plus `span` times that.
    near: f32,
    forward: vec3f,
    span: f32,
    sun: vec3f,
    // Which of the passes that are averaged this is.
    turn: f32,
    // The pixel that the camera points at, with this pass's jitter.
    middle: vec2f,
    texels: vec2f,
}

@group(0) @binding(0) var<uniform> frame: Frame;

const HAZE = vec3(0.80, 0.85, 0.90);

fn linear(code: u32) -> vec3f {
    let gamma = vec3f(vec3(code, code >> 8u, code >> 16u) & vec3(255u)) / 255.0;
    return gamma * (gamma * (gamma * 0.305306 + 0.682171) + 0.012523);
}

fn unfolded(packed: u32) -> vec3f {
    let flat = (vec2f(vec2(packed, packed >> 10u) & vec2(1023u)) - 511.0) / 511.0;
    let up = 1.0 - abs(flat.x) - abs(flat.y);
    return normalize(vec3(flat - select(vec2(-1.0), vec2(1.0), flat >= vec2(0.0)) * max(-up, 0.0), up));
}

fn scrambled(key: u32) -> u32 {
    let once = (key ^ (key >> 16u)) * 0x7feb352du;
    let twice = (once ^ (once >> 15u)) * 0x846ca68bu;
    return twice ^ (twice >> 16u);
}

fn sunlight() -> vec3f {
    return mix(vec3(1.15, 0.74, 0.42), vec3(1.02, 0.96, 0.85), saturate(frame.sun.z * 2.2));
}

// The light of the sky and the ground on a face. It is brighter towards the sun, so faces in shade differ.
fn ambient(normal: vec3f) -> vec3f {
    let light = mix(vec3(0.28, 0.265, 0.24), vec3(0.33, 0.39, 0.50), normal.z * 0.5 + 0.5);
    return light * (1.0 + 0.16 * dot(normal.xy, frame.sun.xy + frame.sun.yx * vec2(-0.7, 0.7)));
}

fn sky(way: vec3f) -> vec3f {
    let height = saturate(way.z);
    let clear = mix(HAZE, vec3(0.20, 0.40, 0.80), height / (height + 0.22));
    let glow = saturate(dot(way, frame.sun));
    return clear + sunlight() * 0.2 * glow * glow * glow * glow * glow * glow;
}
