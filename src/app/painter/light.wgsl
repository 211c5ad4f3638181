// Lights what each pixel sees, and fills the rest with sky and ground.

// Whether corners are darkened, which takes several passes to come out smooth.
override FINE: bool = false;

@group(1) @binding(0) var faces: texture_2d<u32>;
@group(1) @binding(1) var depths: texture_depth_2d;
@group(1) @binding(2) var shadows: texture_depth_2d_array;
@group(1) @binding(3) var nearer: sampler_comparison;
@group(1) @binding(7) var finished: texture_2d<f32>;

const GROUND = vec3(0.41, 0.40, 0.355);
const INK = vec3(0.012);

@vertex
fn screen(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    return vec4(vec2f(vec2(index, index >> 1u) & vec2(1u)) * 4.0 - 1.0, 0.0, 1.0);
}

@fragment
fn copy(@builtin(position) place: vec4f) -> @location(0) vec4f {
    return textureLoad(finished, vec2i(place.xy), 0);
}

fn point_at(place: vec2f, depth: f32) -> vec3f {
    let aside = (frame.right * (place.x - frame.middle.x) - frame.up * (place.y - frame.middle.y)) * frame.pixel;
    return frame.eye + frame.forward * depth + aside * select(depth, 1.0, frame.is_orthographic > 0.0);
}

fn depth_of(stored: f32) -> f32 {
    return select(frame.near / max(stored, 1e-9), frame.near + frame.span * stored, frame.is_orthographic > 0.0);
}

fn on_screen(place: vec2f) -> vec2f {
    return clamp(floor(place), vec2(0.0), vec2f(textureDimensions(depths)) - 1.0) + 0.5;
}

// Differs from pixel to pixel and from pass to pass.
fn whirl(place: vec2f) -> f32 {
    return fract(52.98292 * fract(dot(place, vec2(0.0671106, 0.0058372))) + frame.turn * 0.618034);
}

fn sunned(point: vec3f, normal: vec3f, place: vec2f) -> f32 {
    let near = frame.shadow_from_world[0] * vec4(point, 1.0);
    let is_far = max(abs(near.x), abs(near.y)) > 0.99 && frame.texels.x < frame.texels.y;
    let texel = select(frame.texels.x, frame.texels.y, is_far);
    // Maps hold the far sides of things, so a lit face needs lifting only where a texel is thicker than it.
    var lifted = point + normal * (0.5 * texel + 1.5 * max(texel - 0.02, 0.0));
    if FINE {
        let angle = whirl(place.yx) * 6.2832;
        let way = vec3(cos(angle), sin(angle), cos(angle * 3.0));
        lifted += (way - normal * dot(way, normal)) * texel * 0.7;
    }
    let at = select(frame.shadow_from_world[0] * vec4(lifted, 1.0), frame.shadow_from_world[1] * vec4(lifted, 1.0), is_far);
    let lit = textureSampleCompareLevel(shadows, nearer, at.xy * vec2(0.5, -0.5) + 0.5, i32(is_far), max(at.z, 1e-6));
    return select(lit, 1.0, max(abs(at.x), abs(at.y)) > 1.0);
}

// The share of the sky that what stands near does not hide.
fn openness(point: vec3f, normal: vec3f, place: vec2f, pixel: f32) -> f32 {
    let reach = clamp(0.7 / pixel, 3.0, 110.0);
    let start = whirl(place);
    var way = vec2(cos(start * 6.2832), sin(start * 6.2832));
    var hidden = 0.0;
    for (var tap = 0; tap < 4; tap++) {
        let share = (f32(tap) + fract(start * 7.0)) / 4.0;
        let there = on_screen(place + way * (1.5 + reach * share * share));
        let to = point_at(there, depth_of(textureLoad(depths, vec2i(there), 0))) - point;
        let length = length(to);
        hidden += saturate((dot(to, normal) - 0.003) / length - 0.05) * saturate(2.0 - length / (reach * pixel));
        way = mat2x2(-0.737, 0.676, -0.676, -0.737) * way;
    }
    return 1.0 - hidden * 0.36;
}

fn spot_of(face: vec4u, frame_of_face: mat3x3f, way: vec3f, pixel: f32) -> Spot {
    let seen = way * frame_of_face;
    let slant = seen.xy / max(abs(seen.z), 0.04);
    return Spot(
        face.z >> 24u & 7u,
        linear(face.z),
        (vec2f(vec2(face.x & 65535u, face.x >> 16u)) - 32768.0) / 65000.0,
        vec2f(vec2(face.y, face.y >> 11u) & vec2(2047u)) / 4000.0,
        face.z >> 29u & 3u,
        face.z >> 31u == 1u,
        face.w >> 20u,
        textureLoad(finishes, vec2(face.y >> 22u, 0u), 0),
        pixel * sqrt(1.0 + slant * slant),
        frame.sun * frame_of_face,
    );
}

// Whether a neighbouring pixel sees another face.
fn breaks(place: vec2f, face: vec4u, stored: f32, pixel: f32) -> bool {
    let own = on_screen(place);
    let other = textureLoad(depths, vec2i(own), 0);
    if stored == 0.0 || other == 0.0 {
        return stored != other;
    }
    let theirs = textureLoad(faces, vec2i(own), 0);
    let normal = unfolded(face.w);
    let is_part = min(face.z >> 24u & 7u, theirs.z >> 24u & 7u) == PLAIN || max(face.z >> 24u & 7u, theirs.z >> 24u & 7u) == CAST;
    return dot(normal, unfolded(theirs.w)) < 0.9
        || abs(dot(normal, point_at(own, depth_of(other)) - point_at(own, depth_of(stored)))) > 0.008 + pixel * 1.5
        || (is_part && (face.z ^ theirs.z) << 8u != 0u);
}

fn is_a_unit(place: vec2f) -> bool {
    return (textureLoad(faces, vec2i(on_screen(place)), 0).z >> 24u & 7u) != MORTAR;
}

fn drawn(spot: Spot, face: vec4u, stored: f32, place: vec2f, pixel: f32) -> vec3f {
    var paper = select(vec3(1.0), vec3(0.55), stored > 0.0 && (face.z >> 27u & 1u) == 1u);
    if stored > 0.0 && spot.surface >= UNIT && spot.surface <= PATTERN {
        // Near by, each unit has its outline. Further off, the two lines of a joint become one, and then fade.
        let joint = joint_of(spot);
        let merged = smoothstep(0.25, 0.4, pixel / joint);
        let inside = spot.half - abs(spot.offset) + joint / 2.0 * merged;
        let off = abs(min(inside.x / spot.pixels.x, inside.y / spot.pixels.y));
        let room = min(spot.half.x / spot.pixels.x, spot.half.y / spot.pixels.y);
        let ink = saturate(mix(0.95, 1.25, saturate(room / 2.0 - 0.5)) - off * 1.6) * 0.9 * smoothstep(0.2, 2.4, room);
        paper = mix(paper, INK, ink * select(1.0, merged, spot.surface == MORTAR));
        // A cut has no such line, but the mortar beside it lies within the unit's box.
        let is_by_a_unit = is_a_unit(place + vec2(1.0, 0.0)) || is_a_unit(place + vec2(0.0, 1.0))
            || is_a_unit(place - vec2(1.0, 0.0)) || is_a_unit(place - vec2(0.0, 1.0));
        if spot.surface == MORTAR && all(abs(spot.offset) < spot.half + joint / 4.0) && is_by_a_unit {
            paper = mix(paper, INK, 0.85);
        }
    }
    let is_edge = breaks(place + vec2(1.0, 0.0), face, stored, pixel) || breaks(place + vec2(0.0, 1.0), face, stored, pixel)
        || breaks(place - vec2(1.0, 0.0), face, stored, pixel) || breaks(place - vec2(0.0, 1.0), face, stored, pixel);
    return select(paper, INK, is_edge);
}

// Bright colours roll off, and keep their hue.
fn exposed(light: vec3f) -> vec3f {
    let over = max(light - 0.62, vec3(0.0));
    return light - over + over / (1.0 + over / 0.42);
}

@fragment
fn light(@builtin(position) position: vec4f) -> @location(0) vec4f {
    let place = position.xy;
    let stored = textureLoad(depths, vec2i(place), 0);
    let face = textureLoad(faces, vec2i(place), 0);
    let start = point_at(place, 0.0);
    let ray = point_at(place, 1.0) - start;
    let way = normalize(ray);
    let is_ground = stored == 0.0;
    let depth = select(depth_of(stored), (frame.ground - start.z) / min(ray.z, -1e-5), is_ground);
    let pixel = frame.pixel * select(abs(depth), 1.0, frame.is_orthographic > 0.0);
    let point = point_at(place, depth);
    let normal = select(unfolded(face.w), vec3(0.0, 0.0, 1.0), is_ground);
    let across = select(normalize(vec3(-normal.y, normal.x, 0.0)), vec3(1.0, 0.0, 0.0), abs(normal.z) > 0.999);
    let frame_of_face = mat3x3(across, cross(normal, across), normal);
    let spot = spot_of(face, frame_of_face, way, pixel);
    if LINES {
        return vec4(drawn(spot, face, stored, place, pixel), 1.0);
    }

    var matter = Matter(spot.colour, vec2(0.0), 1.0, 1.0, 0.0);
    if is_ground || spot.surface == CAST {
        let at = (point + frame.anchor % 64.0) * frame_of_face;
        matter = poured(select(spot.colour, GROUND, is_ground), at.xy, max(spot.pixels.x, spot.pixels.y));
    } else if spot.surface != PLAIN {
        matter = masonry(spot);
    }
    let bumped = frame_of_face * normalize(vec3(-matter.slope, 1.0));
    var sun = saturate(spot.sun.z * 12.0) * matter.sunned * sunned(point, normal, place);
    let is_hollow = !is_ground && (face.z >> 28u & 1u) == 1u;
    let in_cell = select(0.0, cells(spot), is_hollow && spot.surface == PATTERN);
    sun *= 1.0 - 0.85 * in_cell;
    var open = matter.open * select(1.0 - 0.6 * in_cell, 0.5, is_hollow && spot.surface != PATTERN);
    // The ground hides some of the sky from the foot of a wall.
    open *= 1.0 - 0.2 * (1.0 - abs(normal.z)) * saturate(1.0 - (point.z - frame.ground) * 2.5);
    if FINE {
        open *= openness(point, normal, place, pixel);
    }
    // A rough face takes more of a raking light than a smooth one would.
    let facing = saturate(dot(bumped, frame.sun));
    var colour = matter.colour * (ambient(bumped) * open + sunlight() * sun * facing * (1.4 - 0.56 * facing));
    if matter.gloss > 0.0 {
        let mirrored = reflect(way, bumped);
        let glance = 1.0 - saturate(-dot(way, bumped));
        let image = mix(GROUND, sky(mirrored) * 1.3, smoothstep(-0.15, 0.1, mirrored.z)) * open;
        let glint = saturate(dot(mirrored, frame.sun) * 14.0 - 13.0);
        colour += matter.gloss * (image * (0.07 + 0.5 * glance * glance * glance) + sunlight() * sun * glint * glint * glint);
    }
    if is_ground {
        let is_beyond = ray.z >= 0.0 || (depth < 0.0 && frame.is_orthographic == 0.0);
        colour = select(mix(HAZE, colour, smoothstep(0.0, 0.09, -way.z)), sky(way), is_beyond);
        // In an elevation every ray is level, so the ground is seen in section.
        if frame.is_orthographic > 0.0 && abs(way.z) < 0.001 {
            let height = (start.z - frame.ground) / (pixel * frame.middle.y * 8.0);
            colour = select(sky(vec3(way.xy * 0.9, height)), GROUND, height < 0.0);
        }
    } else if (face.z >> 27u & 1u) == 1u {
        colour = matter.colour * 1.08;
    }
    return vec4(exposed(colour), 1.0);
}
