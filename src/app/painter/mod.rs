//! Draws meshes into a picture: first which face each pixel sees, then its light. It knows nothing of entities.

mod batch;
mod frame;
mod palette;
mod pipelines;

use std::collections::BTreeMap;

use glam::{DMat4, UVec2};
use wgpu::util::{BufferInitDescriptor, DeviceExt};
use wgpu::*;

use super::view::View;
use crate::mesh::{Meshes, Style};
use batch::{Batch, UNIT_INDICES, is_within, joined};
use frame::{Cascade, Frame};
use palette::Palette;
use pipelines::{DEPTH, FACES, PICTURE, Pipelines, Step, bound, described};

const MOST_UNSENT: usize = 500_000;

/// The textures that are as large as the picture.
struct Targets {
    picture: Texture,
    /// One pass, before it is averaged into the picture.
    pass: TextureView,
    faces: TextureView,
    depths: TextureView,
}

pub struct Painter {
    device: Device,
    queue: Queue,
    pipelines: Pipelines,
    pub palette: Palette,
    batches: BTreeMap<u64, Batch>,
    /// How many vertices have been uploaded since the last submission.
    unsent: usize,
    unit_indices: Buffer,
    samplers: [Sampler; 2],
    targets: Targets,
    shadows: Texture,
    /// What the shadow maps hold, and the way to the sun then.
    shadowed: Option<([Cascade; 2], glam::DVec3)>,
}

impl Targets {
    fn new(device: &Device, pixels: UVec2) -> Self {
        let texture = |format| device.create_texture(&described([pixels.x, pixels.y, 1], format));
        let [pass, faces, depths] =
            [PICTURE, FACES, DEPTH].map(|format| texture(format).create_view(&Default::default()));
        Self { picture: texture(PICTURE), pass, faces, depths }
    }
}

/// Colours are never cleared, since every pixel that counts is written.
fn begin<'a>(
    encoder: &'a mut CommandEncoder,
    colour: Option<&TextureView>,
    depth: Option<(&TextureView, LoadOp<f32>)>,
) -> RenderPass<'a> {
    let (ops, store) = (Operations { load: LoadOp::Load, store: StoreOp::Store }, StoreOp::Store);
    let colour = [colour.map(|view| RenderPassColorAttachment { view, depth_slice: None, resolve_target: None, ops })];
    let depth = depth.map(|(view, load)| RenderPassDepthStencilAttachment {
        view,
        depth_ops: Some(Operations { load, store }),
        stencil_ops: None,
    });
    let color_attachments = &colour[..usize::from(colour[0].is_some())];
    encoder.begin_render_pass(&RenderPassDescriptor {
        color_attachments,
        depth_stencil_attachment: depth,
        ..Default::default()
    })
}

impl Painter {
    pub fn new(device: Device, queue: Queue) -> Self {
        let indices: Vec<u16> =
            (0..UNIT_INDICES as u16).map(|index| index / 6 * 4 + [0, 1, 3, 0, 3, 2][usize::from(index % 6)]).collect();
        let (contents, usage) = (bytemuck::cast_slice(&indices), BufferUsages::INDEX);
        let smooth =
            SamplerDescriptor { mag_filter: FilterMode::Linear, min_filter: FilterMode::Linear, ..Default::default() };
        let samplers = [
            SamplerDescriptor { compare: Some(CompareFunction::GreaterEqual), ..smooth.clone() },
            SamplerDescriptor { mipmap_filter: MipmapFilterMode::Linear, ..smooth },
        ];
        Self {
            pipelines: Pipelines::new(&device),
            palette: Palette::default(),
            batches: BTreeMap::new(),
            unsent: 0,
            unit_indices: device.create_buffer_init(&BufferInitDescriptor { label: None, contents, usage }),
            samplers: samplers.map(|own| device.create_sampler(&own)),
            targets: Targets::new(&device, UVec2::ONE),
            shadows: device.create_texture(&described([1, 1, 2], DEPTH)),
            shadowed: None,
            device,
            queue,
        }
    }

    /// Takes the meshes of one wall in place of those that it had.
    pub fn put(&mut self, key: u64, meshes: &[&Meshes]) {
        match Batch::new(&self.device, &self.pipelines.uniform, &mut self.palette, meshes) {
            Some(batch) => self.batches.insert(key, batch),
            None => self.batches.remove(&key),
        };
        self.shadowed = None;
        // What is uploaded is held a second time until it is submitted.
        self.unsent += meshes.iter().map(|own| own.solid.vertices.len()).sum::<usize>();
        if self.unsent > MOST_UNSENT {
            let _ = self.wait();
            self.unsent = 0;
        }
    }

    pub fn picture(&self) -> (&Texture, TextureDescriptor<'static>) {
        let picture = &self.targets.picture;
        (picture, described([picture.width(), picture.height(), 1], PICTURE))
    }

    fn bind(&self, frame: Frame) -> BindGroup {
        let (contents, usage) = (bytemuck::bytes_of(&frame), BufferUsages::UNIFORM);
        let buffer = self.device.create_buffer_init(&BufferInitDescriptor { label: None, contents, usage });
        bound(&self.device, &self.pipelines.uniform, 0, [buffer.as_entire_binding()])
    }

    /// Draws the shadow maps that no longer cover the view.
    fn cast_shadows(&mut self, encoder: &mut CommandEncoder, view: &View) -> [Cascade; 2] {
        let texels = view.quality.shadow_texels();
        if self.shadows.width() != texels {
            (self.shadows, self.shadowed) = (self.device.create_texture(&described([texels, texels, 2], DEPTH)), None);
        }
        let kept = self.shadowed.filter(|own| own.1 == view.sun.way()).map(|own| own.0);
        let whole = self.batches.values().map(|batch| batch.bounds).reduce(joined).unwrap_or_default();
        let cascades = Cascade::both(view, whole, kept);
        if view.style == Style::Lines {
            return cascades;
        }
        let pipeline = self.pipelines.get(Step::Shadows);
        // Where the two are alike, only the near one is ever looked at.
        let drawn = |both: [Cascade; 2], layer: usize| (layer == 0 || both[0] != both[1]).then_some(both[layer]);
        let is_due = |&layer: &usize| {
            drawn(cascades, layer).is_some_and(|own| kept.and_then(|old| drawn(old, layer)) != Some(own))
        };
        for layer in (0..2).filter(is_due) {
            let (dimension, seen) = (Some(TextureViewDimension::D2), cascades[layer].clip_from_world);
            let map = TextureViewDescriptor {
                dimension,
                base_array_layer: layer as u32,
                array_layer_count: Some(1),
                ..Default::default()
            };
            let mut pass = begin(encoder, None, Some((&self.shadows.create_view(&map), LoadOp::Clear(0.0))));
            pass.set_pipeline(&pipeline);
            pass.set_bind_group(0, &self.bind(Frame::new(view, 0, seen, cascades, 0.0)), &[]);
            within(&self.batches, &seen).for_each(|batch| batch.draw_triangles(&mut pass, &seen, false));
        }
        self.shadowed = Some((cascades, view.sun.way()));
        cascades
    }

    /// Turn 0 is a quick picture. Turn 1 replaces it, and each later one is averaged with those before, which smooths
    /// edges and shade. `ground` is a height in metres.
    pub fn draw(&mut self, view: &View, ground: f64, turn: u32) {
        if UVec2::new(self.targets.picture.width(), self.targets.picture.height()) != view.pixels {
            self.targets = Targets::new(&self.device, view.pixels);
        }
        let mut encoder = self.device.create_command_encoder(&Default::default());
        let (cascades, seen) = (self.cast_shadows(&mut encoder, view), frame::clip_from_world(view, turn));
        let (frame, eye) = (self.bind(Frame::new(view, turn, seen, cascades, ground)), view.camera.eye() / 1e3);
        let Self { device, queue, pipelines, palette, targets, samplers, .. } = self;
        let mut batches: Vec<&Batch> = within(&self.batches, &seen).collect();
        // The nearest first, so that what they hide is not written. Ties go by place, so each run gives the same picture.
        batches.sort_by_cached_key(|batch| {
            let [low, high] = batch.bounds.map(|corner| (corner * 1e3).as_i64vec3().to_array());
            ((eye.clamp(batch.bounds[0], batch.bounds[1]).distance(eye) * 1e3) as i64, low, high)
        });

        let mut pass = begin(&mut encoder, Some(&targets.faces), Some((&targets.depths, LoadOp::Clear(0.0))));
        pass.set_bind_group(0, &frame, &[]);
        pass.set_pipeline(&pipelines.get(Step::Units));
        pass.set_index_buffer(self.unit_indices.slice(..), IndexFormat::Uint16);
        batches.iter().for_each(|batch| batch.draw_units(&mut pass, &seen, eye));
        pass.set_pipeline(&pipelines.get(Step::Triangles));
        batches.iter().for_each(|batch| batch.draw_triangles(&mut pass, &seen, false));
        drop(pass);

        let (picture, is_lines) = (targets.picture.create_view(&Default::default()), view.style == Style::Lines);
        let (lit, shadows) =
            (if turn < 2 { &picture } else { &targets.pass }, self.shadows.create_view(&Default::default()));
        let ([finishes, photos], texture, sampler) =
            (palette.views(device, queue), BindingResource::TextureView, BindingResource::Sampler);
        let all = [
            texture(&targets.faces),
            texture(&targets.depths),
            texture(&shadows),
            sampler(&samplers[0]),
            texture(&finishes),
            texture(&photos),
            sampler(&samplers[1]),
        ];
        let light =
            Step::Light { is_fine: turn > 0 && !is_lines, has_photos: palette.has_photos() && !is_lines, is_lines };
        let mut pass = begin(&mut encoder, Some(lit), None);
        pass.set_pipeline(&pipelines.get(light));
        pass.set_bind_group(0, &frame, &[]);
        pass.set_bind_group(1, &bound(device, &pipelines.lighting, 0, all), &[]);
        pass.draw(0..3, 0..1);
        drop(pass);

        if batches.iter().any(|batch| batch.has_sheer()) {
            let mut pass = begin(&mut encoder, Some(lit), Some((&targets.depths, LoadOp::Load)));
            pass.set_pipeline(&pipelines.get(Step::Sheer { is_lines }));
            pass.set_bind_group(0, &frame, &[]);
            batches.iter().rev().for_each(|batch| batch.draw_triangles(&mut pass, &seen, true));
        }
        if turn >= 2 {
            let (mut pass, share) = (begin(&mut encoder, Some(&picture), None), 1.0 / f64::from(turn));
            pass.set_pipeline(&pipelines.get(Step::Average));
            pass.set_blend_constant(Color { r: share, g: share, b: share, a: share });
            pass.set_bind_group(0, &frame, &[]);
            pass.set_bind_group(1, &bound(device, &pipelines.averaging, 7, [texture(lit)]), &[]);
            pass.draw(0..3, 0..1);
        }
        queue.submit([encoder.finish()]);
        self.unsent = 0;
    }

    /// Until all that was asked for has been drawn.
    pub fn wait(&self) -> Result<(), String> {
        self.queue.submit([]);
        self.device.poll(PollType::wait_indefinitely()).map(drop).map_err(|error| error.to_string())
    }

    pub fn read_back(&self) -> Result<image::RgbImage, String> {
        let picture = &self.targets.picture;
        let row = (picture.width() * 4).next_multiple_of(COPY_BYTES_PER_ROW_ALIGNMENT);
        let (size, usage) =
            (u64::from(row) * u64::from(picture.height()), BufferUsages::COPY_DST | BufferUsages::MAP_READ);
        let buffer =
            self.device.create_buffer(&BufferDescriptor { label: None, size, usage, mapped_at_creation: false });
        let layout = TexelCopyBufferLayout { bytes_per_row: Some(row), ..Default::default() };
        let mut encoder = self.device.create_command_encoder(&Default::default());
        encoder.copy_texture_to_buffer(
            picture.as_image_copy(),
            TexelCopyBufferInfo { buffer: &buffer, layout },
            picture.size(),
        );
        self.queue.submit([encoder.finish()]);
        let (sender, receiver) = std::sync::mpsc::channel();
        buffer.map_async(MapMode::Read, .., move |outcome| _ = sender.send(outcome));
        self.wait()?;
        receiver.try_recv().ok().and_then(Result::ok).ok_or("the graphics adapter returned no picture")?;
        let bytes = buffer.get_mapped_range(..);
        let pixel = |x: u32, y: u32| image::Rgb([0, 1, 2].map(|part| bytes[(y * row + x * 4 + part) as usize]));
        Ok(image::RgbImage::from_fn(picture.width(), picture.height(), pixel))
    }
}

fn within<'a>(batches: &'a BTreeMap<u64, Batch>, view: &DMat4) -> impl Iterator<Item = &'a Batch> {
    batches.values().filter(|batch| is_within(batch.bounds, view))
}
