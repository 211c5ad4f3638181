//! `wythe render`: the 3D view without a window.

use std::path::Path;
use std::sync::{Arc, mpsc};
use std::time::Duration;

use bevy::prelude::*;
use bevy::render::view::screenshot::{Screenshot, ScreenshotCaptured};
use bevy::window::ExitCondition;
use bevy::winit::WinitPlugin;

use super::{View, Viewport};
use crate::app::camera::Orbit;
use crate::app::selection::Selection;
use crate::app::world::{Shown, lod_ceiling};
use crate::layout::Layout;
use crate::scene::{Document, Edit, Lod, file};

const PIXELS: UVec2 = UVec2::new(1600, 1000);
/// The picture is read back within a few frames, or not at all.
const MOST_FRAMES: usize = 2000;

pub fn save(mut document: Document, lod: Option<Lod>, output: &Path) -> Result<(), String> {
    if !output.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("png")) {
        return Err(format!("{}: pictures are written as PNG, so the name must end in .png", output.display()));
    }
    if let Some(lod) = lod {
        document.preview(Edit::All(vec![Edit::ClearOwnLods, Edit::SetSceneLod(lod)])).map_err(|fault| fault.message)?;
    }
    let layout = Arc::new(Layout::new(document.scene(), &document.catalog));
    if let Some(ceiling) = lod_ceiling(&layout) {
        eprintln!("warning: the scene has too many units to draw in more detail than LOD {ceiling}");
    }
    let picture = draw(layout).ok_or("the graphics adapter returned no picture")?;
    let mut png = std::io::Cursor::new(Vec::new());
    let format = bevy::image::ImageFormat::Png.as_image_crate_format().ok_or("this Wythe cannot write PNG")?;
    let pixels = picture.try_into_dynamic().map_err(|error| error.to_string())?.to_rgb8();
    pixels.write_to(&mut png, format).map_err(|error| error.to_string())?;
    file::write_atomically(output, png.get_ref()).map_err(|error| error.to_string())
}

fn draw(layout: Arc<Layout>) -> Option<Image> {
    let mut camera = Orbit::default();
    camera.frame(&Selection::Scene.extent(&layout), f64::from(PIXELS.x) / f64::from(PIXELS.y));
    let windowless = WindowPlugin { primary_window: None, exit_condition: ExitCondition::DontExit, ..default() };
    let mut app = App::new();
    app.add_plugins((super::bevy_plugins().set(windowless).disable::<WinitPlugin>(), super::plugin))
        .insert_resource(View { camera, pixels: PIXELS })
        .insert_resource(Shown { layout, ..default() });
    while app.plugins_state() == bevy::app::PluginsState::Adding {
        bevy::tasks::tick_global_task_pools_on_main_thread();
    }
    app.finish();
    app.cleanup();
    let step = |app: &mut App| {
        app.update();
        std::thread::sleep(Duration::from_millis(5));
    };
    step(&mut app);
    while app.world().resource::<Viewport>().is_busy() {
        step(&mut app);
    }
    // A screenshot takes the place of the image for a frame, so the view must be drawn again.
    let (sender, receiver) = mpsc::channel();
    let mut viewport = app.world_mut().resource_mut::<Viewport>();
    viewport.frames_due = 1;
    let screenshot = Screenshot::image(viewport.image.clone());
    app.world_mut()
        .spawn(screenshot)
        .observe(move |taken: On<ScreenshotCaptured>| _ = sender.send(taken.image.clone()));
    (0..MOST_FRAMES).find_map(|_| {
        step(&mut app);
        receiver.try_recv().ok()
    })
}
