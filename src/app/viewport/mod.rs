//! The 3D view. It is drawn into an image, and only when something in it has changed.

pub mod picture;
pub mod smoothing;

use bevy::asset::{RenderAssetUsages, uuid_handle};
use bevy::camera::RenderTarget;
use bevy::camera::primitives::Aabb;
use bevy::core_pipeline::tonemapping::{DebandDither, Tonemapping};
use bevy::light::cluster::ClusterConfig;
use bevy::light::{CascadeShadowConfig, CascadeShadowConfigBuilder, NotShadowCaster};
use bevy::mesh::{Indices, PrimitiveTopology};
use bevy::prelude::*;
use bevy::render::render_resource::{AsBindGroup, Extent3d, TextureFormat};
use bevy::shader::ShaderRef;
use glam::DVec3;

use super::camera::{FIELD_OF_VIEW, Orbit};
use super::world::{self, Meshing, Mirroring, RegionMesh, Shown};
use crate::mesh::{Meshes, Triangles};

const SHADER: Handle<Shader> = uuid_handle!("6d1f0c52-8a43-4e7b-b1c9-3f52a7e90d14");
const HORIZON: Color = Color::srgb(0.87, 0.90, 0.93);
/// Linear red, green and blue, then the ground's number in the shader.
const GROUND: [f32; 4] = [0.62, 0.61, 0.57, 5.0];
/// From the south-west and fairly low, which rakes across the faces that the first view shows.
const TO_SUN: Vec3 = Vec3::new(-0.42, -0.66, 0.62);
/// How much of what is behind it one see-through face hides.
const SHEER: f32 = 0.1;
/// Shaders and the image need a frame to reach the graphics adapter.
const FIRST_FRAMES: u8 = 2;

/// What the 3D view is asked to show.
#[derive(Resource, Clone, Copy, PartialEq)]
pub struct View {
    pub camera: Orbit,
    pub pixels: UVec2,
}

#[derive(Resource)]
pub struct Viewport {
    pub image: Handle<Image>,
    /// The camera that the image was last drawn with.
    pub drawn: Orbit,
    frames_due: u8,
    /// For what is solid, and for what can be seen through.
    materials: [Handle<Masonry>; 2],
}

impl Viewport {
    /// Whether the image is still behind what it is asked to show.
    pub fn is_busy(&self) -> bool {
        self.frames_due > 0
    }
}

#[derive(Asset, TypePath, AsBindGroup, Clone)]
struct Masonry {
    #[uniform(0)]
    /// Its alpha is that of every surface but glass.
    horizon: LinearRgba,
}

impl Material for Masonry {
    fn fragment_shader() -> ShaderRef {
        SHADER.into()
    }

    fn alpha_mode(&self) -> AlphaMode {
        if self.horizon.alpha < 1.0 { AlphaMode::Blend } else { AlphaMode::Opaque }
    }
}

#[derive(Component)]
struct Ground;

#[derive(Component)]
struct Eye;

/// Bevy's plugins as both the editor and `wythe render` want them.
pub fn bevy_plugins() -> bevy::app::PluginGroupBuilder {
    let log =
        bevy::log::LogPlugin { level: bevy::log::Level::ERROR, filter: "wgpu_hal=off,rfd=off".into(), ..default() };
    // A view that is drawn once must have its shaders then.
    let render = bevy::render::RenderPlugin { synchronous_pipeline_compilation: true, ..default() };
    DefaultPlugins.set(log).set(render).disable::<bevy::render::pipelined_rendering::PipelinedRenderingPlugin>()
}

pub fn plugin(app: &mut App) {
    let shader = Shader::from_wgsl(include_str!("masonry.wgsl"), "masonry.wgsl");
    let _ = app.world_mut().resource_mut::<Assets<Shader>>().insert(&SHADER, shader);
    app.add_plugins((world::plugin, MaterialPlugin::<Masonry>::default()))
        .add_systems(Startup, set_up)
        .add_systems(Update, (take_meshes, follow_view, draw_if_due).chain().after(Mirroring));
}

fn set_up(
    mut commands: Commands,
    view: Res<View>,
    mut images: ResMut<Assets<Image>>,
    mut meshes: ResMut<Assets<Mesh>>,
    mut materials: ResMut<Assets<Masonry>>,
) {
    let image =
        images.add(Image::new_target_texture(view.pixels.x, view.pixels.y, TextureFormat::Rgba8UnormSrgb, None));
    let materials = [1.0, SHEER].map(|alpha| materials.add(Masonry { horizon: HORIZON.with_alpha(alpha).into() }));
    let camera = Camera { order: -1, clear_color: HORIZON.into(), ..default() };
    let plain = (Tonemapping::None, DebandDither::Disabled, ClusterConfig::Single);
    commands.spawn((Eye, Camera3d::default(), camera, RenderTarget::Image(image.clone().into()), plain));
    let sun =
        DirectionalLight { shadow_maps_enabled: true, shadow_depth_bias: 0.004, shadow_normal_bias: 1.6, ..default() };
    commands.spawn((sun, Transform::default().looking_to(-TO_SUN, Vec3::Z)));
    let ground = Triangles {
        positions: vec![[-1.0, -1.0, 0.0], [1.0, -1.0, 0.0], [1.0, 1.0, 0.0], [-1.0, 1.0, 0.0]],
        normals: vec![[0.0, 0.0, 1.0]; 4],
        offsets: vec![[0.0; 2]; 4],
        half_sizes: vec![[0.0; 2]; 4],
        colours: vec![GROUND; 4],
        indices: vec![0, 1, 2, 0, 2, 3],
        ..default()
    };
    commands.spawn((
        Ground,
        Mesh3d(meshes.add(to_mesh(ground))),
        MeshMaterial3d(materials[0].clone()),
        NotShadowCaster,
    ));
    commands.insert_resource(Viewport { image, drawn: view.camera, frames_due: FIRST_FRAMES, materials });
}

fn to_mesh(triangles: Triangles) -> Mesh {
    Mesh::new(PrimitiveTopology::TriangleList, RenderAssetUsages::RENDER_WORLD)
        .with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, triangles.positions)
        .with_inserted_attribute(Mesh::ATTRIBUTE_NORMAL, triangles.normals)
        .with_inserted_attribute(Mesh::ATTRIBUTE_UV_0, triangles.offsets)
        .with_inserted_attribute(Mesh::ATTRIBUTE_UV_1, triangles.half_sizes)
        .with_inserted_attribute(Mesh::ATTRIBUTE_COLOR, triangles.colours)
        .with_inserted_indices(Indices::U32(triangles.indices))
}

fn metres(millimetres: DVec3) -> Vec3 {
    (millimetres / 1000.0).as_vec3()
}

/// The children of a region that draw its triangles.
#[derive(Component)]
struct Drawn(Vec<Entity>);

fn take_meshes(
    mut commands: Commands,
    mut new: Query<(Entity, &mut RegionMesh, Option<&Drawn>)>,
    mut meshes: ResMut<Assets<Mesh>>,
    mut viewport: ResMut<Viewport>,
) {
    for (region, mut mesh, old) in &mut new {
        let Meshes { solid, sheer } = std::mem::take(&mut mesh.0);
        old.into_iter().flat_map(|old| &old.0).for_each(|&old| commands.entity(old).despawn());
        let mut drawn = Vec::new();
        for (triangles, is_sheer) in [(solid, false), (sheer, true)] {
            let Some(bounds) = Aabb::enclosing(triangles.positions.iter().map(|&at| Vec3::from(at))) else { continue };
            let place = Transform::from_translation(metres(triangles.origin_mm));
            let material = MeshMaterial3d(viewport.materials[usize::from(is_sheer)].clone());
            let mut child =
                commands.spawn((Mesh3d(meshes.add(to_mesh(triangles))), material, place, bounds, ChildOf(region)));
            drawn.push(child.insert_if(NotShadowCaster, || is_sheer).id());
        }
        commands.entity(region).remove::<RegionMesh>().insert(Drawn(drawn));
        viewport.frames_due = viewport.frames_due.max(1);
    }
}

fn follow_view(
    (view, shown): (Res<View>, Res<Shown>),
    eye: Single<(&mut Transform, &mut Projection), With<Eye>>,
    mut ground: Single<&mut Transform, (With<Ground>, Without<Eye>)>,
    mut shadows: Single<&mut CascadeShadowConfig>,
    mut images: ResMut<Assets<Image>>,
    mut viewport: ResMut<Viewport>,
) {
    if !view.is_changed() && !shown.is_changed() {
        return;
    }
    let ((mut place, mut projection), camera) = (eye.into_inner(), view.camera);
    let distance = (camera.distance / 1000.0) as f32;
    *place = Transform::from_translation(metres(camera.eye())).looking_at(metres(camera.target), Vec3::Z);
    let lens = PerspectiveProjection {
        fov: FIELD_OF_VIEW as f32,
        near: distance / 50.0,
        far: distance * 200.0 + 1000.0,
        ..default()
    };
    *projection = Projection::Perspective(lens);
    let lowest = shown.layout.lowest();
    let centre = metres(camera.target.with_z(lowest.mm() - 1.0));
    **ground = Transform::from_translation(centre).with_scale(Vec3::splat(distance * 40.0 + 100.0));
    let (minimum_distance, maximum_distance) = (distance / 50.0, distance * 2.0 + 12.0);
    let first_cascade_far_bound = distance * 1.5;
    let num_cascades = if distance < 12.0 { 2 } else { 1 };
    **shadows = CascadeShadowConfigBuilder {
        num_cascades,
        minimum_distance,
        maximum_distance,
        first_cascade_far_bound,
        ..default()
    }
    .build();
    let resized = images.get(&viewport.image).is_some_and(|image| image.size() != view.pixels);
    if let Some(mut image) = resized.then(|| images.get_mut(&viewport.image)).flatten() {
        image.resize(Extent3d { width: view.pixels.x, height: view.pixels.y, ..default() });
    }
    viewport.frames_due = viewport.frames_due.max(1);
}

fn draw_if_due(
    view: Res<View>,
    meshing: Query<(), With<Meshing>>,
    mut eye: Single<&mut Camera, With<Eye>>,
    mut viewport: ResMut<Viewport>,
) {
    eye.is_active = viewport.frames_due > 0 && meshing.is_empty();
    if eye.is_active {
        viewport.frames_due -= 1;
        viewport.drawn = view.camera;
    } else if !meshing.is_empty() {
        viewport.frames_due = viewport.frames_due.max(1);
    }
}
