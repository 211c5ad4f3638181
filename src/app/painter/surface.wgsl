// Units and mortar, as functions of the place on a unit's face. Detail fades before it is smaller than a pixel.

const GLAZED = 1u;
const WIRE_CUT = 2u;
const SANDED = 3u;
const TUMBLED = 4u;
const SPLIT = 5u;
const POROUS = 6u;

override PHOTOS: bool = false;

@group(1) @binding(4) var finishes: texture_2d<u32>;
@group(1) @binding(5) var photos: texture_2d_array<f32>;
@group(1) @binding(6) var smoothly: sampler;

// What a pixel sees.
struct Spot {
    surface: u32,
    colour: vec3f,
    // From the middle of the unit's face, and half the size of that.
    offset: vec2f,
    half: vec2f,
    side: u32,
    is_on_end: bool,
    seed: u32,
    finish: vec4u,
    // What the pixel covers of the face, across and up.
    pixels: vec2f,
    // The way to the sun: across, up and out of the face.
    sun: vec3f,
}

struct Matter {
    colour: vec3f,
    slope: vec2f,
    // The shares of the sun and of the sky that the relief lets in.
    sunned: f32,
    open: f32,
    gloss: f32,
}

fn chance(key: u32) -> f32 {
    let mixed = (key ^ (key >> 15u)) * 0x2c1b3c6du;
    return f32(i32(mixed >> 8u)) / 16777216.0;
}

// From -0.5 to 0.5 with features of `size`, then its slope for each feature's width.
fn noise(at: vec2f, size: vec2f, pixels: vec2f) -> vec3f {
    let place = at / size;
    let cell = floor(place);
    let key = u32(i32(cell.x)) * 0x9e3779b1u + u32(i32(cell.y)) * 0x85ebca77u;
    let low = vec2(chance(key), chance(key + 0x9e3779b1u));
    let rise = vec2(chance(key + 0x85ebca77u), chance(key + 0x24234428u)) - low;
    let part = place - cell;
    let ease = part * part * (3.0 - 2.0 * part);
    let sides = low + rise * ease.y;
    let slope = 6.0 * part * (1.0 - part) * vec2(sides.y - sides.x, mix(rise.x, rise.y, ease.x));
    let seen = saturate(min(size.x / pixels.x, size.y / pixels.y) * 0.9 - 0.25);
    return vec3(mix(sides.x, sides.y, ease.x) - 0.5, slope) * seen;
}

// Turned off the axes, so that its cells do not line up with the courses.
fn speckle(at: vec2f, size: f32, pixel: f32) -> vec3f {
    let turn = mat2x2(0.8, 0.6, -0.6, 0.8);
    let own = noise(turn * at, vec2(size), vec2(pixel));
    return vec3(own.x, own.yz * turn);
}

fn joint_of(spot: Spot) -> f32 {
    return f32(spot.finish.w & 255u) / 4000.0;
}

// A unit's own colour within its product's range. On average it is the product's.
fn fired(spot: Spot, cloud: f32) -> vec3f {
    let dice = vec4f((vec4(scrambled(spot.seed)) >> vec4(0u, 8u, 16u, 24u)) & vec4(255u)) / 255.0;
    let apart = select(1.0 - smoothstep(0.025, 0.075, max(spot.pixels.x * 0.4, spot.pixels.y)), 0.0, spot.surface == MEAN);
    let range = f32(spot.finish.z >> 24u & 15u) / 9.0 * apart;
    let leaning = mix(0.25, smoothstep(0.5, 1.0, dice.w), apart) * f32(spot.finish.z >> 28u);
    var colour = mix(spot.colour, linear(spot.finish.z), leaning);
    colour *= 1.0 + range * (0.62 * (dice.x + dice.y - 1.0) + 0.55 * cloud + (dice.z - 0.5) * vec3(-0.05, 0.3, 0.26));
    // A few stood nearer the fire, and are darker and greyer in patches.
    let flash = smoothstep(0.76, 1.0, dice.w - 0.5 * cloud) - 0.13;
    return mix(colour, vec3(dot(colour, vec3(0.22, 0.3, 0.1))) * vec3(1.1, 0.8, 0.7), flash * range * 0.85);
}

fn photographed(spot: Spot) -> vec3f {
    let count = spot.finish.w >> 16u & 255u;
    let dice = scrambled(spot.seed);
    let offset = select(spot.offset, spot.offset.yx, spot.is_on_end);
    let half = select(spot.half, spot.half.yx, spot.is_on_end);
    // A header or a bat shows some part of the photo.
    let whole = vec2(max(f32(spot.finish.w >> 24u) * 0.002, half.x), half.y);
    let shift = vec2((whole.x - half.x) * (chance(dice) * 2.0 - 1.0), 0.0);
    let hands = vec2f(vec2(dice >> 8u, dice >> 9u) & vec2(1u)) - 0.5;
    let level = log2(max(spot.pixels.x / whole.x * 256.0, spot.pixels.y / whole.y * 80.0)) - 0.5;
    let layer = (spot.finish.w >> 8u & 255u) + (dice >> 12u) % max(count, 1u);
    let place = (offset + shift) / whole * hands + 0.5;
    return textureSampleLevel(photos, smoothly, place, layer, select(level, 12.0, spot.surface == MEAN)).rgb;
}

// How far a tooled joint lies behind the face, at a share of the way across it from below; then its slope.
fn profile(tooling: u32, share: f32, is_bed: bool) -> vec2f {
    let off = share * 2.0 - 1.0;
    switch tooling {
        case 1u: { return vec2(0.0006, 0.0); }
        case 2u: { return vec2(0.010, 0.0); }
        case 3u: { return select(vec2(0.003, 0.0), vec2(0.003 + 0.0025 * off, -0.5), is_bed); }
        case 4u: { return select(vec2(0.003, 0.0), vec2(0.003 - 0.0025 * off, 0.5), is_bed); }
        case 5u: { return vec2(0.005 - 0.004 * abs(off), 0.8 * sign(off)); }
        case 6u: { return vec2(0.001 + 0.003 * off * off, -1.2 * off); }
        default: { return vec2(0.0046 - 0.0016 * off * off, 0.55 * off); }
    }
}

fn mortar(spot: Spot, inside: vec2f, shares: vec2f, sand: vec3f, lumps: vec3f) -> Matter {
    let joint = joint_of(spot);
    let is_bed = inside.y < inside.x;
    let across = select(vec2(1.0, 0.0), vec2(0.0, 1.0), is_bed);
    // Mortar within a unit's box is beside a cut, where the way across the joint is not known.
    let is_by_a_cut = spot.surface == MORTAR && min(inside.x, inside.y) > 0.0;
    let beyond = select(saturate(-dot(inside, across) / joint), 0.5, is_by_a_cut);
    let share = select(1.0 - beyond, beyond, dot(spot.offset, across) > 0.0);
    let pixel = dot(spot.pixels, across);
    let blur = select(saturate(pixel / joint * 1.6 - 0.4), 1.0, spot.surface == MEAN);
    let tooled = profile(spot.finish.y >> 24u, mix(share, 0.5, blur * 0.999), is_bed);
    // The sun reaches the mortar if its ray leaves the joint between the two units.
    let throws = tooled.x * spot.sun.xy / max(spot.sun.z, 0.02) / joint;
    let leaves = share + dot(throws, across);
    let lit = select(saturate(min(leaves, 1.0 - leaves) / (pixel / joint + 0.12) + 0.5), 1.0, is_by_a_cut);
    let mean = dot(saturate(1.0 - 0.8 * abs(throws)), shares + 1e-4) / (shares.x + shares.y + 2e-4);
    let edge = mix(1.0 - 0.3 * saturate(1.0 - min(share, 1.0 - share) * 5.0), 0.93, blur);
    let colour = linear(spot.finish.y) * (0.86 + 0.42 * sand.x + 0.2 * lumps.x);
    let tilt = across * tooled.y * (1.0 - blur) * f32(spot.surface != MORTAR);
    let open = edge / (1.0 + 0.7 * tooled.x / joint);
    return Matter(colour, tilt + 0.26 * sand.yz + 0.14 * lumps.yz, mix(lit, mean, blur) * edge, open, 0.0);
}

fn masonry(spot: Spot) -> Matter {
    let grain = spot.finish.x >> (8u * spot.side);
    let kind = grain & 15u;
    let amplitude = f32(grain >> 4u & 15u) / 10.0;
    let pixel = sqrt(spot.pixels.x * spot.pixels.y);
    let at = spot.offset + vec2f(vec2(spot.seed, spot.seed >> 6u) & vec2(63u)) * 0.0713 + f32(spot.side);

    // The size of its marks, how deep they are, how many pits it has, and the width of its arris.
    var marks = vec2(0.011, 0.008);
    var form = vec3(0.22, 0.5, 0.0025);
    switch kind {
        case GLAZED: { marks = vec2(0.05, 0.035); form = vec3(0.4, 0.0, 0.004); }
        case WIRE_CUT: { marks = vec2(0.0024, 0.011); form = vec3(0.75, 0.8, 0.003); }
        case SANDED: { marks = vec2(0.042, 0.011); form = vec3(0.3, 0.5, 0.005); }
        case TUMBLED: { marks = vec2(0.022, 0.017); form = vec3(0.4, 1.0, 0.009); }
        case SPLIT: { marks = vec2(0.036, 0.028); form = vec3(0.62, 0.8, 0.006); }
        case POROUS: { marks = vec2(0.0035, 0.003); form = vec3(0.7, 1.5, 0.003); }
        default: {}
    }
    let sand = speckle(at, 0.0013, pixel);
    let lumps = speckle(at + 3.1, select(0.0042, 0.009, kind == SPLIT), pixel);
    let mottle = speckle(at + 7.7, 0.017, pixel);
    let cloud = noise(at, vec2(0.085, 0.055), spot.pixels);
    let warped = at + 0.35 * marks * vec2(lumps.x, mottle.x * 2.0);
    let marked = noise(select(warped, warped.yx, spot.is_on_end), marks, vec2(pixel));

    // How far inside the unit's worn edges it is.
    let square = spot.half - abs(spot.offset);
    let wear = form.z * amplitude * saturate(0.35 + 1.3 * mottle.x + 0.8 * lumps.x) * saturate(0.004 / pixel - 0.5);
    let corner = max(form.z - square, vec2(0.0));
    let rounding = select(0.0, length(corner) - max(corner.x, corner.y), min(square.x, square.y) > 0.0);
    let inside = square - (wear + rounding) * select(1.0, 0.6, spot.surface == UNIT);

    let pit = smoothstep(0.33, 0.52, -0.8 * lumps.x - 0.55 * sand.x - 0.25 * mottle.x) * form.y * (0.3 + amplitude);
    let crease = f32(kind == SANDED) * saturate(1.0 - abs(marked.x - 0.2) * 14.0) * saturate(cloud.x * 4.0 + 0.5);
    let rough = select(0.35 + amplitude, 0.04, kind == GLAZED);
    var colour = fired(spot, cloud.x + 0.5 * mottle.x);
    colour *= 1.0 + rough * (0.3 * sand.x + 0.2 * lumps.x + 0.14 * mottle.x + 0.2 * marked.x) - 0.4 * (pit + crease);
    // Tumbling leaves dust and old mortar on the face.
    let dust = select(0.09, 0.24, kind == TUMBLED) * rough * smoothstep(0.12, 0.5, mottle.x + 0.5 * lumps.x + 0.4 * cloud.x);
    colour = mix(colour, vec3(0.52, 0.47, 0.4), dust + 0.045 * min(rough, 0.7));
    var slope = select(marked.yz, marked.zy, spot.is_on_end) * form.x * amplitude;
    slope += rough * (0.13 * sand.yz + 0.12 * lumps.yz) + 0.04 * (cloud.yz + 0.5 * mottle.yz);
    if kind == SPLIT {
        // A broken face is facets that meet in sharp ridges.
        let ridges = 0.36 * marked.yz * sign(marked.x) + 0.22 * mottle.yz * sign(mottle.x) + 0.16 * lumps.yz * sign(lumps.x);
        slope = 0.3 * cloud.yz + 0.2 * sand.yz - ridges * amplitude;
    }
    if PHOTOS && (spot.finish.w >> 16u & 255u) > 0u {
        colour = photographed(spot);
        slope *= 0.3;
    }
    // An arris turns away from the face, so it catches the light on one side and falls into shade on the other.
    let arris = saturate(1.0 - inside / max(vec2(form.z), spot.pixels)) * saturate(form.z / spot.pixels);
    slope -= sign(spot.offset) * arris * arris * 1.1;
    let unit = Matter(colour, slope, 1.0 - 0.5 * pit, 1.0 - 0.3 * pit, f32(kind == GLAZED));

    // Joints that are thinner than a pixel would shimmer, so they melt into the wall's mean colour.
    let joint = joint_of(spot);
    let width = spot.pixels * select(0.7, 1.5, frame.turn == 0.0);
    let back = min(vec2(-joint), inside - joint / 2.0);
    let covered = (clamp(inside + width / 2.0, back, vec2(0.0)) - clamp(inside - width / 2.0, back, vec2(0.0))) / width;
    let pitch = spot.half * 2.0 + joint;
    let melted = select(smoothstep(vec2(0.3), vec2(0.75), width / pitch), vec2(1.0), spot.surface == MEAN);
    var shares = mix(covered, joint / pitch, melted);
    if spot.surface == UNIT {
        // The joints beside a solid unit have pixels of their own.
        shares = saturate(-inside / width) * 0.8;
    }
    let share = select(1.0 - (1.0 - shares.x) * (1.0 - shares.y), 1.0, spot.surface == MORTAR);
    let bedding = mortar(spot, inside, shares, sand, lumps);
    let mixed = mix(unit.colour, bedding.colour, share);
    // Shade falls on the pale mortar, so it counts for more than its area.
    let weight = share * bedding.colour.g / max(mixed.g, 1e-3);
    return Matter(
        mixed,
        mix(unit.slope, bedding.slope, share),
        mix(unit.sunned, bedding.sunned, mix(share, weight, 0.7)),
        mix(unit.open, bedding.open, mix(share, weight, 0.7)),
        unit.gloss * (1.0 - share),
    );
}

// How much of a pixel lies in a cell, on the bed of a block that is too far off to have real ones.
fn cells(spot: Spot) -> f32 {
    let count = clamp(round(spot.half.x / 0.1), 1.0, 2.0);
    let half = vec2(spot.half.x / count, spot.half.y);
    let inside = half - 0.03 - abs(abs(spot.offset) - vec2(half.x * (count - 1.0), 0.0));
    let covered = saturate(inside / spot.pixels + 0.5);
    return covered.x * covered.y;
}

// Concrete, cast stone and the ground.
fn poured(colour: vec3f, at: vec2f, pixel: f32) -> Matter {
    let sand = speckle(at, 0.0022, pixel);
    let tone = 0.16 * sand.x + 0.09 * speckle(at, 0.03, pixel).x + 0.035 * speckle(at, 0.4, pixel).x;
    return Matter(colour * (1.0 + tone), 0.1 * sand.yz, 1.0, 1.0, 0.0);
}
