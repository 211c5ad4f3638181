// Sun, sky and procedural surfaces. A vertex's alpha names its surface, and in its higher bits the mortar's colour;
// its first UV is its offset from the middle
// of the unit's face, and its second is half that face's size, both in metres.

#import bevy_pbr::{
    forward_io::VertexOutput,
    mesh_view_bindings::{lights, view},
    shadows::fetch_directional_shadow,
}

const PLAIN = 0;
const CLAY = 1;
const CONCRETE = 2;
const MORTAR = 3;
const PATTERN = 4;
const GROUND = 5;
const GLASS = 6;
const CAST = 7;

const MORTAR_COLOUR = vec3(0.56, 0.52, 0.45);
const SUN = vec3(1.0, 0.93, 0.82) * 0.74;
const SKY = vec3(0.50, 0.54, 0.62);
const BOUNCE = vec3(0.36, 0.33, 0.29);

@group(#{MATERIAL_BIND_GROUP}) @binding(0) var<uniform> horizon: vec4<f32>;

fn hash(cell: vec2<f32>) -> f32 {
    var mixed = fract(cell.xyx * 0.1031);
    mixed += dot(mixed, mixed.yzx + 33.33);
    return fract((mixed.x + mixed.y) * mixed.z);
}

// From -0.5 to 0.5, with features of `size`. It fades out before they are smaller than a pixel.
fn noise(at: vec2<f32>, size: f32, pixel: f32) -> f32 {
    if pixel * 0.7 > size {
        return 0.0;
    }
    let cell = floor(at / size);
    let blend = smoothstep(vec2(0.0), vec2(1.0), at / size - cell);
    let low = mix(hash(cell), hash(cell + vec2(1.0, 0.0)), blend.x);
    let high = mix(hash(cell + vec2(0.0, 1.0)), hash(cell + 1.0), blend.x);
    return (mix(low, high, blend.y) - 0.5) * saturate(size / pixel - 0.7);
}

@fragment
fn fragment(in: VertexOutput) -> @location(0) vec4<f32> {
    let code = i32(round(in.color.a));
    let surface = code % 8;
    let normal = normalize(in.world_normal);
    let to_sun = lights.directional_lights[0].direction_to_light;
    let pixels = vec2(length(vec2(dpdx(in.uv.x), dpdy(in.uv.x))), length(vec2(dpdx(in.uv.y), dpdy(in.uv.y)))) + 1e-6;
    let pixel = max(pixels.x, pixels.y);
    // How far inside the unit's edges this point is, across and up.
    let inside = in.uv_b - abs(in.uv);
    // Each unit has its own colour, so that also gives it its own grain.
    let at = in.uv + fract(in.color.rg * 97.0) * 3.0;

    var colour = in.color.rgb;
    var alpha = horizon.a;
    if surface == CAST {
        let world = in.world_position.xz + in.world_position.y * vec2(0.8, 0.6);
        colour *= 1.0 + 0.12 * noise(world, 0.003, pixel) + 0.07 * noise(world, 0.06, pixel);
    } else if surface == GLASS {
        // It mirrors more of the sky the more it is seen from the side.
        let glance = 1.0 - abs(dot(normal, normalize(view.world_position - in.world_position.xyz)));
        colour = mix(colour, horizon.rgb, 0.12 + 0.6 * glance * glance);
        alpha = 0.8;
    } else if surface != PLAIN && surface != GROUND {
        let grain = noise(at, 0.0022, pixel);
        var unit = colour;
        var joint = 0.0;
        if surface == PATTERN {
            let covered = saturate(inside / pixels + 0.5);
            joint = 1.0 - covered.x * covered.y;
        } else if surface == MORTAR {
            joint = 1.0;
        } else {
            let mottle = noise(at * vec2(0.6, 1.0), 0.028, pixel) + 0.7 * noise(at, 0.008, pixel);
            unit *= 1.0 + select(0.10, 0.30, surface == CLAY) * mottle + select(0.34, 0.26, surface == CLAY) * grain;
            // The upper arris catches the sky, and the others are rounded into shade.
            let arris = (1.0 - saturate(inside / (0.0028 + 0.003 * mottle))) * saturate(0.004 / pixel - 0.3);
            unit *= 1.0 - 0.22 * arris.x + arris.y * select(-0.35, 0.25, in.uv.y > 0.0);
        }
        // A recessed joint lies in the shade of the unit above it.
        let shaded = select(0.86, 0.55 + 0.42 * saturate(-inside.y / 0.007), inside.y < 0.0 && surface == MORTAR);
        // Between units of its own colour, it is that shade alone which shows a joint.
        var plain_mortar = MORTAR_COLOUR * mix(0.55, 1.0, smoothstep(0.1, 0.3, distance(colour, MORTAR_COLOUR * 0.8)));
        if code >= 16 {
            let own = code / 16 - 1;
            plain_mortar = pow((vec3(f32(own / 1024), f32(own / 32 % 32), f32(own % 32)) + 0.5) / 32.0, vec3(2.2));
        }
        let mortar = plain_mortar * (1.0 + 0.3 * grain) * shaded;
        // Joints thinner than a pixel would shimmer, so they melt into the wall's mean colour.
        let share = 1.0 - in.uv_b.x * in.uv_b.y / ((in.uv_b.x + 0.005) * (in.uv_b.y + 0.005));
        let mean = mix(colour, plain_mortar * 0.8, share);
        colour = mix(mix(unit, mortar, joint), mean, smoothstep(0.008, 0.05, pixel));
    }

    var sun = saturate(dot(normal, to_sun));
    if sun > 0.0 {
        let depth = (view.view_from_world * in.world_position).z;
        sun *= fetch_directional_shadow(0u, in.world_position, normal, depth, in.position.xy);
    }
    // Faces in shade must still differ from each other.
    let ambient = mix(BOUNCE, SKY, normal.z * 0.5 + 0.5) * (1.0 + 0.14 * dot(normal.xy, vec2(0.45, -0.9)));
    let is_cap = (code & 8) != 0;
    colour *= select(ambient + SUN * sun, vec3(1.08), is_cap);

    if surface == GROUND {
        let slope = normalize(view.world_position - in.world_position.xyz).z;
        colour = mix(horizon.rgb, colour, smoothstep(0.0, 0.22, slope));
    }
    return vec4(colour, alpha);
}
