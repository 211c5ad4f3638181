//! What Wythe is compared with.

use std::process::Command;

/// The add-on takes no block as small as a brick, so the wall is four times life size.
const WALL_FACTORY: &str = "
import addon_utils, bpy, time
addon_utils.enable('add_mesh_extra_objects')
wall = dict(WallStart=0, WallEnd=90, WallBottom=0, WallTop=30, Width=0.9, Height=0.3, Depth=0.41, Grout=0.04)
wall.update({size + 'Variance': 0 for size in ['Width', 'Height', 'Depth', 'Grout', 'GroutDepth']})
wall.update({size + 'Minimum': 0.1 for size in ['Width', 'Height', 'Depth']})
began = time.perf_counter()
bpy.ops.mesh.wall_add(Opening1Tog=True, Opening1TopArchTog=False, **wall)
print('ms', (time.perf_counter() - began) * 1000)
";

/// The milliseconds that Blender's Wall Factory takes over 100 by 100 bricks, if it is installed.
pub fn wall_factory() -> Option<f64> {
    let output =
        Command::new("blender").args(["-b", "--factory-startup", "--python-expr", WALL_FACTORY]).output().ok()?;
    String::from_utf8_lossy(&output.stdout).lines().find_map(|line| line.strip_prefix("ms ")?.parse().ok())
}

/// The milliseconds of a frame of 100,000 bricks as Bevy draws them by default: an entity each, and a sun without shadows.
#[cfg(feature = "peer")]
pub fn entity_per_brick() -> Option<f64> {
    use bevy::camera::RenderTarget;
    use bevy::core_pipeline::tonemapping::Tonemapping;
    use bevy::prelude::*;
    use bevy::render::pipelined_rendering::PipelinedRenderingPlugin;
    use bevy::render::{RenderPlugin, renderer::RenderDevice};

    let window =
        WindowPlugin { primary_window: None, exit_condition: bevy::window::ExitCondition::DontExit, ..default() };
    let plugins = DefaultPlugins.set(window).set(RenderPlugin { synchronous_pipeline_compilation: true, ..default() });
    let mut app = App::new();
    app.add_plugins(
        plugins
            .disable::<bevy::winit::WinitPlugin>()
            .disable::<PipelinedRenderingPlugin>()
            .disable::<bevy::log::LogPlugin>(),
    );
    while app.plugins_state() == bevy::app::PluginsState::Adding {
        bevy::tasks::tick_global_task_pools_on_main_thread();
    }
    app.finish();
    app.cleanup();
    let world = app.world_mut();
    let image =
        world.add_asset::<Image>(Image::new_target_texture(1280, 720, wgpu::TextureFormat::Rgba8UnormSrgb, None));
    let mesh = world.add_asset::<Mesh>(Cuboid::new(0.215, 0.065, 0.1025));
    let material = world.add_asset::<StandardMaterial>(Color::srgb(0.6, 0.3, 0.2));
    for (course, brick) in (0..100_000).map(|index| (index / 250, index % 250)) {
        let place =
            Transform::from_xyz((brick * 2 + course % 2) as f32 * 0.1125 - 28.0, course as f32 * 0.075 - 15.0, 0.0);
        world.spawn((Mesh3d(mesh.clone()), MeshMaterial3d(material.clone()), place));
    }
    let from = |x, y, z| Transform::from_xyz(x, y, z).looking_at(Vec3::ZERO, Vec3::Y);
    world.spawn((DirectionalLight::default(), from(1.0, 2.0, 2.0)));
    world.spawn((Camera3d::default(), RenderTarget::Image(image.into()), Tonemapping::None, from(0.0, 0.0, 50.0)));
    let mut frame = || {
        app.update();
        app.world().resource::<RenderDevice>().poll(wgpu::PollType::wait_indefinitely()).expect("a frame");
    };
    (0..5).for_each(|_| frame());
    Some(super::median_ms(9, frame))
}

#[cfg(not(feature = "peer"))]
pub fn entity_per_brick() -> Option<f64> {
    None
}
