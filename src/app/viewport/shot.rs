//! From the flags of `wythe render` to what is shown, and from where.

use std::path::PathBuf;
use std::sync::Arc;

use glam::{DVec3, UVec2};

use crate::analysis::{Decomposition, Grain, Job};
use crate::app::camera::Orbit;
use crate::app::inside::Inside;
use crate::app::selection::Selection;
use crate::app::view::View;
use crate::app::world::{Shown, Staging};
use crate::layout::Layout;
use crate::measure::{Length, Plane};
use crate::mesh::{Look, Quality, Style, Sun, Trade};
use crate::scene::{Choice, Document, Edit, Layer, Lod, same_name, unknown};

/// How a picture is to be taken.
pub struct Shot {
    pub lod: Option<Lod>,
    pub size: [u32; 2],
    pub style: Style,
    pub quality: Quality,
    pub sun: Sun,
    /// What the camera looks at, and from how far. Without them it takes in the whole subject.
    pub at: Option<[Length; 3]>,
    pub distance: Option<Length>,
    pub orthographic: bool,
    /// The camera's bearing and height, in degrees.
    pub from: Option<(f64, f64)>,
    /// The axis that the section plane is square to, and where on that.
    pub section: Option<(usize, Length)>,
    pub peel: bool,
    pub see_through: bool,
    pub hide: Vec<String>,
    pub mock_up: Option<String>,
    pub view: Option<crate::scene::View>,
    /// In the construction view, the working days that have passed.
    pub day: Option<f64>,
}

impl Shot {
    fn subject(&self, layout: &Layout) -> Result<Selection, String> {
        let Some(wanted) = &self.mock_up else { return Ok(Selection::Scene) };
        let regions = layout.walls.iter().flat_map(|wall| wall.regions.iter().map(move |region| (wall, region)));
        let named: Vec<_> = regions
            .map(|(wall, region)| (format!("{}/{}", wall.wall.name, region.name()), wall.wall.id, &region.key))
            .collect();
        let found = named.iter().find(|(name, ..)| same_name(name, wanted));
        let missing = || unknown("region", wanted, named.iter().map(|(name, ..)| name.as_str()));
        found.map(|&(_, wall, key)| Selection::Region(wall, key.clone())).ok_or_else(missing)
    }

    fn look(&self, layout: &Layout, camera: &Orbit) -> Result<Look, String> {
        let mut look = Look { peel: if self.peel { 100 } else { 0 }, see_through: self.see_through, ..Look::default() };
        let layers = || layout.walls.iter().flat_map(|wall| &wall.section.layers).map(Layer::name);
        for name in &self.hide {
            let is_named =
                |trade: &&Trade| trade.word().split([',', ' ']).any(|word| word != "and" && same_name(word, name));
            match (layers().any(|layer| same_name(layer, name)), Trade::ALL.iter().find(is_named)) {
                (true, _) => _ = look.hidden_layers.insert(name.trim().to_lowercase()),
                (false, Some(&trade)) => _ = look.hidden.insert(trade),
                (false, None) => {
                    let words = Trade::ALL
                        .iter()
                        .flat_map(|trade| trade.word().split([',', ' ']))
                        .filter(|word| word.len() > 3);
                    return Err(unknown("layer or kind of part", name, layers().chain(words)));
                }
            }
        }
        let plane = self.section.map(|(axis, at)| Plane::new(DVec3::AXES[axis] * at.mm(), DVec3::AXES[axis]));
        let toward_eye = camera.eye() - camera.target;
        look.cut = plane.map(|plane| if plane.normal().dot(toward_eye) < 0.0 { plane.flipped() } else { plane });
        Ok(look.spread_over(layout))
    }

    /// `folder` is that of the scene's file.
    pub fn stage(&self, mut document: Document, folder: PathBuf) -> Result<(Shown, View), String> {
        let mut layout = Layout::new(document.scene(), &document.catalog);
        let subject = self.subject(&layout)?;
        let mock_up = Inside { mock_up: Some(subject.clone()), ..Inside::default() }.isolated(&layout);
        if let Some(lod) = self.lod {
            let own = mock_up.iter().map(|(wall, region)| Edit::SetRegionLod {
                wall: *wall,
                region: region.clone(),
                lod: Some(lod),
            });
            let edits = [Edit::ClearOwnLods, Edit::SetSceneLod(lod)].into_iter().chain(own);
            document.preview(Edit::All(edits.collect())).map_err(|fault| fault.message)?;
            layout = layout.updated(document.scene(), &document.catalog);
        }
        let mut camera = Orbit { is_orthographic: self.orthographic, ..Orbit::default() };
        if let Some((bearing, height)) = self.from {
            (camera.bearing, camera.elevation) = (bearing.to_radians(), height.to_radians());
        }
        let look = self.look(&layout, &camera)?;
        let left = |point: DVec3| look.cut.map_or(point, |cut| point - cut.normal() * cut.height(point).max(0.0));
        let extent: Vec<DVec3> = subject.extent(&layout).into_iter().map(left).collect();
        camera.frame(&extent, f64::from(self.size[0]) / f64::from(self.size[1]));
        camera.target = self.at.map_or(camera.target, crate::layout::in_mm);
        camera.distance = self.distance.map_or(camera.distance, Length::mm);
        let job = Job::new(document.scene().clone(), Arc::new(layout), document.catalog.clone());
        let view = self.day.map(|_| crate::scene::View::Construction).or(self.view);
        let staging =
            view.map(|view| Staging::of(&Decomposition::of(&job, view, Grain::default()), &job.layout, self.day));

        let shown = Shown { layout: job.layout, look, mock_up, staging: Arc::new(staging.unwrap_or_default()), folder };
        Ok((
            shown,
            View { camera, pixels: UVec2::from(self.size), style: self.style, quality: self.quality, sun: self.sun },
        ))
    }
}
