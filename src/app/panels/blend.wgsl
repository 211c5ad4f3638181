// Draws egui's triangles in place of bevy_egui's shader. egui premultiplies its colours for blending in gamma space,
// but Bevy blends in linear space, which gives pale shapes dark fringes and thins dark text.

struct Screen {
    scale: vec2<f32>,
    translation: vec2<f32>,
}

struct Fragment {
    @builtin(position) position: vec4<f32>,
    @location(0) tint: vec4<f32>,
    @location(1) uv: vec2<f32>,
}

@group(0) @binding(0) var<uniform> screen: Screen;
@group(1) @binding(0) var picture: texture_2d<f32>;
@group(1) @binding(1) var picture_sampler: sampler;

fn to_linear(gamma: vec3<f32>) -> vec3<f32> {
    return gamma * (gamma * (gamma * 0.305306 + 0.682171) + 0.012523);
}

@vertex
fn vs_main(@location(0) point: vec2<f32>, @location(1) uv: vec2<f32>, @location(2) tint: vec4<f32>) -> Fragment {
    return Fragment(vec4(point * screen.scale + screen.translation, 0.0, 1.0), tint, uv);
}

@fragment
fn fs_main(in: Fragment) -> @location(0) vec4<f32> {
    let texel = textureSample(picture, picture_sampler, in.uv);
    let cover = texel.a * in.tint.a;
    // Glyphs are white with their cover in every channel; pictures are opaque.
    let colour = to_linear(saturate(in.tint.rgb / max(in.tint.a, 1e-4))) * select(vec3(1.0), texel.rgb, texel.a > 0.999);
    // Dark on pale needs more cover in linear space to look the same.
    let alpha = mix(cover * (2.0 - cover), cover, sqrt(colour.g));
    return vec4(colour * alpha, alpha);
}
