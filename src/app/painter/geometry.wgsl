// Writes down which face each pixel sees, so that it is lit only once however many small triangles cross it.

@group(1) @binding(0) var<uniform> origin: vec4f;

struct Vertex {
    @location(0) position: vec3f,
    @location(1) offset: vec2f,
    // Size, code, normal and id.
    @location(2) words: vec4u,
    @location(3) stride: i32,
}

struct Face {
    @builtin(position) clip: vec4f,
    @location(0) offset: vec2f,
    @location(1) @interpolate(flat) words: vec4u,
    @location(2) @interpolate(flat) stride: i32,
}

fn placed(position: vec3f) -> vec3f {
    return origin.xyz - frame.anchor + position;
}

fn clipped(position: vec3f) -> vec4f {
    return frame.clip_from_world * vec4(placed(position), 1.0);
}

@vertex
fn caster(@location(0) position: vec3f) -> @builtin(position) vec4f {
    return clipped(position);
}

@vertex
fn triangles(in: Vertex) -> Face {
    return Face(clipped(in.position), in.offset, in.words, in.stride);
}

fn folded(normal: vec3f) -> u32 {
    let flat = select(normal.xy / (abs(normal.x) + abs(normal.y) + abs(normal.z)), vec2(1.0), normal.z < 0.0);
    let bits = vec2u(flat * 511.0 + 511.5);
    return bits.x | (bits.y << 10u);
}

// Four corners each of a unit's face, its left and right ends, its bottom and its top.
@vertex
fn units(
    @builtin(vertex_index) index: u32,
    @location(0) centre: vec3f,
    @location(1) right: vec2f,
    // Half sizes, and the reach of its sides.
    @location(2) sizes: vec4f,
    // Finish, code and id.
    @location(3) words: vec3u,
) -> Face {
    let side = index / 4u;
    let corner = vec2f(vec2(index, index >> 1u) & vec2(1u));
    let hand = select(-1.0, 1.0, side % 2u == 0u);
    let axes = vec2(words.y >> 28u, words.y >> 30u) & vec2(3u);
    let through = select(axes.y, 1u, axes.y == 3u);
    let up = 3u - axes.x - through;
    var local = vec3(corner.x * 2.0 - 1.0, -1.0, corner.y * 2.0 - 1.0) * sizes.xyz;
    var normal = vec3(right.y, -right.x, 0.0);
    var offset = local.xz;
    var half = sizes.xz;
    // The side of the unit that it is, then the axes across and up that.
    var shown = vec3(axes.y, axes.x, up);
    if side > 2u {
        local.y += sizes.w * select(1.0 - corner.y, corner.y, hand > 0.0);
        local.z = hand * sizes.z;
        normal = vec3(0.0, 0.0, hand);
        offset = local.xy;
        half = sizes.xy;
        shown = vec3(up, axes.x, through);
    } else if side > 0u {
        local.y += sizes.w * select(1.0 - corner.x, corner.x, hand > 0.0);
        local.x = hand * sizes.x;
        normal = vec3(right * hand, 0.0);
        offset = vec2(local.y * hand, local.z);
        half = sizes.yz;
        shown = vec3(axes.x, through, up);
    }
    let position = centre + vec3(right * local.x + vec2(-right.y, right.x) * local.y, local.z);
    let quarters = min(vec2u(half * 4000.0 + 0.5), vec2(2047u));
    let code = (words.y & 0xfffffffu) | (shown.x << 29u) | (u32(shown.y > shown.z) << 31u);
    let size = quarters.x | (quarters.y << 11u) | (words.x << 22u);
    return Face(clipped(position), offset, vec4(size, code, folded(normal), words.z), 0);
}

const TICKS_IN_A_METRE = 72e6;

@fragment
fn record(in: Face) -> @location(0) vec4u {
    let pitch = f32(abs(in.stride)) / TICKS_IN_A_METRE;
    let cell = floor(in.offset.x / max(pitch, 0.001) + 0.5);
    let offset = clamp(vec2(in.offset.x - cell * pitch, in.offset.y), vec2(-0.5), vec2(0.5));
    let bits = vec2u(offset * 65000.0 + 32768.5);
    let seed = scrambled(in.words.w + u32(i32(cell) * in.stride));
    return vec4(bits.x | (bits.y << 16u), in.words.xy, in.words.z | (seed << 20u));
}

struct Sheer {
    @builtin(position) clip: vec4f,
    @location(0) position: vec3f,
    @location(1) @interpolate(flat) colour: vec4f,
    @location(2) @interpolate(flat) normal: vec3f,
}

@vertex
fn sheer(in: Vertex) -> Sheer {
    let is_glass = (in.words.y >> 24u & 7u) == GLASS;
    return Sheer(clipped(in.position), placed(in.position), vec4(linear(in.words.y), f32(is_glass)), unfolded(in.words.z));
}

@fragment
fn blend(in: Sheer) -> @location(0) vec4f {
    if LINES {
        return select(vec4(vec3(0.4), 0.06), vec4(0.86, 0.89, 0.92, 1.0), in.colour.a > 0.0);
    }
    let way = select(normalize(in.position - frame.eye), frame.forward, frame.is_orthographic > 0.0);
    // Glass mirrors more the more it is seen from the side.
    let glance = 1.0 - abs(dot(in.normal, way));
    let mirrored = reflect(way, in.normal);
    let image = mix(HAZE * 0.55, sky(mirrored), smoothstep(-0.12, 0.06, mirrored.z));
    let glass = mix(in.colour.rgb * 0.3, image, 0.16 + 0.6 * glance * glance);
    let lit = in.colour.rgb * (ambient(in.normal) + 0.6 * sunlight() * saturate(dot(in.normal, frame.sun)));
    return select(vec4(lit, 0.1), vec4(glass, 0.86), in.colour.a > 0.0);
}
