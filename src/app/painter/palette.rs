//! The finishes and the photos that the shaders look up.

use std::collections::HashMap;
use std::path::PathBuf;

use image::imageops::{self, FilterType};
use image::{RgbImage, RgbaImage, buffer::ConvertBuffer};
use wgpu::util::{DeviceExt, TextureDataOrder};
use wgpu::{Device, Queue, TextureFormat, TextureView, TextureViewDescriptor, TextureViewDimension};

use super::pipelines::{PICTURE, described};
use crate::app::photo;
use crate::mesh::Finish;
use crate::scene::Colour;

/// As many as a vertex has bits for. Any more are drawn plain.
const MOST_FINISHES: usize = 1024;
const MOST_PHOTOS: usize = 255;
const PHOTO: [u32; 2] = [512, 160];
const PHOTO_LEVELS: u32 = 10;

#[derive(Default)]
pub struct Palette {
    /// Where photos that have no whole path are looked for.
    pub folder: PathBuf,
    /// Why photos are not shown.
    pub warnings: Vec<String>,
    places: HashMap<Finish, u32>,
    words: Vec<[u32; 4]>,
    /// The first layer of each set of photos, and how many it has.
    sets: HashMap<Vec<String>, [u8; 2]>,
    /// Each with all its smaller copies.
    photos: Vec<Vec<u8>>,
    views: Option<[TextureView; 2]>,
}

impl Palette {
    pub fn place(&mut self, finish: &Finish) -> u32 {
        if let Some(&place) = self.places.get(finish) {
            return place;
        } else if self.words.len() == MOST_FINISHES {
            return 0;
        }
        let with = |Colour([red, green, blue]), more: u8| [red, green, blue, more];
        let [first, count] = self.set(&finish.photos);
        let words = [
            finish.grains.map(|(grain, amplitude)| grain as u8 | amplitude << 4),
            with(finish.mortar, finish.tooling as u8),
            with(finish.second.unwrap_or(finish.mortar), finish.range | u8::from(finish.second.is_some()) << 4),
            [finish.joint, first, count, (finish.length.mm() / 4.0).round() as u8],
        ];
        self.places.insert(finish.clone(), self.words.len() as u32);
        self.words.push(words.map(u32::from_le_bytes));
        self.views = None;
        self.words.len() as u32 - 1
    }

    fn set(&mut self, paths: &[String]) -> [u8; 2] {
        if let Some(&known) = self.sets.get(paths) {
            return known;
        }
        let first = self.photos.len();
        for path in paths.iter().map(|path| self.folder.join(path)) {
            match photo::read(&path, "a photo") {
                Ok(_) if self.photos.len() == MOST_PHOTOS => {
                    self.warnings.push(format!("{}: only {MOST_PHOTOS} photos can be shown", path.display()))
                }
                Ok(picture) => self.photos.push(levels(picture)),
                Err(error) => self.warnings.push(error.to_string()),
            }
        }
        *self.sets.entry(paths.to_vec()).or_insert([first as u8, (self.photos.len() - first) as u8])
    }

    pub fn has_photos(&self) -> bool {
        !self.photos.is_empty()
    }

    /// Of the finishes, and of the photos.
    pub fn views(&mut self, device: &Device, queue: &Queue) -> [TextureView; 2] {
        let make = || {
            let filled = |described, bytes: &[u8]| {
                device.create_texture_with_data(queue, &described, TextureDataOrder::LayerMajor, bytes)
            };
            let mut words = self.words.clone();
            words.resize(MOST_FINISHES, [0; 4]);
            let finishes = filled(
                described([MOST_FINISHES as u32, 1, 1], TextureFormat::Rgba32Uint),
                bytemuck::cast_slice(&words),
            );
            let photos = match self.photos.len() as u32 {
                0 => filled(described([1; 3], PICTURE), &[0; 4]),
                layers => {
                    let own = described([PHOTO[0], PHOTO[1], layers], PICTURE);
                    filled(wgpu::TextureDescriptor { mip_level_count: PHOTO_LEVELS, ..own }, &self.photos.concat())
                }
            };
            let layered =
                TextureViewDescriptor { dimension: Some(TextureViewDimension::D2Array), ..Default::default() };
            [finishes.create_view(&Default::default()), photos.create_view(&layered)]
        };
        self.views.get_or_insert_with(make).clone()
    }
}

/// Laid on its side if it stands on end, at the size of every photo and at each half of that.
fn levels(picture: RgbImage) -> Vec<u8> {
    let picture = if picture.height() > picture.width() { imageops::rotate90(&picture) } else { picture };
    let mut level: RgbaImage = imageops::resize(&picture, PHOTO[0], PHOTO[1], FilterType::Triangle).convert();
    let mut bytes = Vec::new();
    for _ in 0..PHOTO_LEVELS {
        bytes.extend(level.as_raw());
        level = imageops::resize(&level, (level.width() / 2).max(1), (level.height() / 2).max(1), FilterType::Triangle);
    }
    bytes
}
