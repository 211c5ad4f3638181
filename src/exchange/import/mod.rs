//! Turns the walls that were found in someone else's file into masonry.

mod join;
mod merge;
mod overlap;
mod report;
mod wall_type;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::Arc;

use super::{Progress, dxf, ending, ifc, xml};
use crate::measure::{Length, Point, System};
use crate::scene::file::{self, FileError};
use crate::scene::{
    Catalog, Feature, GridRule, Measured, Scene, Wall, WallType, numbered, same_name, unknown, validate,
};
use crate::words::{global_id, is_a_global_id};
use join::Placed;
pub use report::Report;

pub const ENDINGS: [&str; 3] = ["ifc", "dxf", "xml"];
const MOST_BYTES: u64 = 1 << 30;

/// What a file holds, before any choice is made.
#[derive(Clone)]
pub struct Source {
    /// Without walls.
    pub scene: Scene,
    pub walls: Vec<SourceWall>,
    pub report: Report,
    /// Its lines are no bodies, so there is no volume to keep when corners are joined.
    pub is_a_plan: bool,
}

#[derive(Clone)]
pub struct SourceWall {
    pub name: String,
    pub guid: String,
    /// Its type in the file.
    pub kind: String,
    /// Or why not.
    pub found: Result<Found, String>,
}

#[derive(Clone)]
pub enum Found {
    /// By Wythe: a scene of that one wall.
    Defined(Box<Scene>),
    Measured {
        /// One for each straight or curved stretch: a wall on its centre line, and its thickness.
        lengths: Vec<(Wall, Length)>,
        /// Materials and their thicknesses, outside first.
        layers: Vec<(String, Length)>,
        /// Going along its line, if the file says.
        is_outside_right: Option<bool>,
        volume_m3: Option<f64>,
        notes: Vec<String>,
    },
}

/// For a type in the file, the wall type to build it in, or `None` to leave it out. The rest keep their layers.
pub type Mapping = BTreeMap<String, Option<String>>;

/// A plan's walls are found only once its layer and its unit are known.
#[derive(Clone)]
pub enum Opened {
    Model(Box<Source>),
    Plan(dxf::Plan),
}

pub fn open(path: &Path, progress: &Progress) -> Result<Opened, FileError> {
    let (ending, name) = (ending(path), path.file_stem().unwrap_or_default().to_string_lossy());
    if !ENDINGS.contains(&ending.as_str()) {
        return Err(FileError::new(path, format!("its ending must be one of: {}", ENDINGS.join(", "))));
    }
    let bytes = file::read(path, if ending == "ifc" { MOST_BYTES } else { MOST_BYTES / 4 }, "such a file")?;
    let model = |source| Opened::Model(Box::new(source));
    let opened = match ending.as_str() {
        "ifc" => ifc::read(&bytes, progress).map(model),
        "xml" => xml::read(&bytes).map(model),
        _ => dxf::Plan::read(&bytes, &name, progress).map(Opened::Plan),
    };
    opened.map_err(|cause| FileError::new(path, cause))
}

/// `wanted` on one line, with a number if it is taken.
fn unique(wanted: &str, otherwise: &str, taken: &mut BTreeSet<String>) -> String {
    let wanted = Some(wanted.replace(char::is_control, " ").trim().to_owned())
        .filter(|own| !own.is_empty())
        .unwrap_or(otherwise.into());
    let is_taken = |name: &str| taken.contains(&name.to_lowercase());
    let name = if is_taken(&wanted) {
        numbered(&format!("{wanted} "), |own| own == format!("{wanted} 1") || is_taken(own))
    } else {
        wanted
    };
    taken.insert(name.to_lowercase());
    name
}

impl Source {
    pub fn new(name: &str, system: System) -> Self {
        Self {
            scene: Scene { name: name.into(), ..Scene::new(system) },
            walls: Vec::new(),
            report: Report::default(),
            is_a_plan: false,
        }
    }

    /// Each with the number of its walls.
    pub fn kinds(&self) -> BTreeMap<&str, usize> {
        let mut all = BTreeMap::new();
        self.walls.iter().for_each(|wall| *all.entry(wall.kind.as_str()).or_default() += 1);
        all
    }

    /// `into` is a scene whose walls are updated by their GlobalIds, and which gets the others too.
    pub fn build(
        &self,
        mapping: &Mapping,
        into: Option<&Scene>,
        catalog: &Catalog,
        progress: &Progress,
    ) -> Result<(Scene, Report), String> {
        let (mut scene, mut report, mut placed) = (self.scene.clone(), self.report.clone(), Vec::new());
        let ready: Vec<&WallType> = into.iter().flat_map(|own| &own.wall_types).chain(&catalog.wall_types).collect();
        let (mut chosen, mut volumes) = (BTreeMap::new(), BTreeMap::new());
        report.walls = self.walls.len();
        for (kind, name) in mapping {
            let kinds = self.walls.iter().map(|own| own.kind.as_str());
            let kind = kinds
                .clone()
                .find(|own| same_name(own, kind))
                .ok_or_else(|| unknown("type in the file", kind, kinds))?;
            let named = |name: &String| {
                ready
                    .iter()
                    .find(|own| same_name(&own.name, name))
                    .ok_or_else(|| unknown("wall type", name, ready.iter().map(|own| own.name.as_str())))
            };
            chosen.insert(kind, name.as_ref().map(named).transpose()?);
        }
        let (mut names, mut guids, mut types) =
            (BTreeSet::new(), BTreeSet::new(), wall_type::Types::new(scene.system(), catalog));
        for (index, source) in self.walls.iter().enumerate() {
            progress.reach(index, self.walls.len() * 5)?;
            let (name, choice) = (unique(&source.name, "Wall", &mut names), chosen.get(source.kind.as_str()).copied());
            let guid = Some(source.guid.clone())
                .filter(|own| is_a_global_id(own) && guids.insert(own.clone()))
                .unwrap_or_else(|| global_id(&source.guid, &name));
            let (mut own, mut notes) = (Vec::new(), Vec::new());
            let outcome = match (&source.found, choice) {
                (_, Some(None)) => Err("its type is left out".into()),
                (Err(cause), _) => Err(cause.clone()),
                (Ok(Found::Defined(defined)), _) => {
                    merge::add_definitions(&mut scene, defined);
                    let mut wall = Wall {
                        name: name.clone(),
                        guid: Some(guid.clone()),
                        ..defined.walls.first().map(|own| Wall::clone(own)).unwrap_or_default()
                    };
                    choice.flatten().into_iter().for_each(|own| wall.take_type(own));
                    own.push(Placed::as_it_is(wall));
                    Ok(())
                }
                (Ok(Found::Measured { lengths, layers, is_outside_right, volume_m3, notes: found }), _) => {
                    volumes.extend(volume_m3.filter(|_| choice.is_none()).map(|own| (guid.clone(), own)));
                    notes.clone_from(found);
                    notes.extend(
                        (lengths.len() > 1)
                            .then(|| format!("it bends or branches, and is split into {} walls", lengths.len())),
                    );
                    lengths.iter().enumerate().try_for_each(|(index, (wall, thickness))| {
                        let mut wall = Wall {
                            name: name.clone(),
                            guid: Some(guid.clone()),
                            measured: Measured::Actual,
                            grid: GridRule::Soft,
                            ..wall.clone()
                        };
                        if lengths.len() > 1 {
                            wall.name = unique(&format!("{name}, part {}", index + 1), "", &mut names);
                            (wall.guid, wall.source_guid) =
                                (Some(global_id(&guid, &index.to_string())), Some(guid.clone()));
                        }
                        let thickness = thickness.rounded_to(step(scene.system()));
                        wall.wall_type = match choice.flatten() {
                            Some(own) => own.name.clone(),
                            None => types.fitting(&source.kind, layers, thickness, &mut scene, &mut report)?,
                        };
                        let old = into.and_then(|old| old.walls.iter().find(|old| old.guid == wall.guid));
                        let kept =
                            old.map(|old| (old.to.mm() - old.from.mm()).dot(wall.to.mm() - wall.from.mm()) > 0.0);
                        let is_lopsided = !layers.iter().eq(layers.iter().rev());
                        own.push(Placed::on_centre(wall, thickness, kept.or(is_outside_right.filter(|_| is_lopsided))));
                        Ok(())
                    })
                }
            };
            scene.wall_types.extend(
                choice.flatten().filter(|own| scene.wall_type(&own.name).is_none()).map(|own| WallType::clone(own)),
            );
            placed.extend(own.into_iter().filter(|_| outcome.is_ok()));
            match outcome {
                Ok(()) => notes.into_iter().for_each(|note| report.approximate(&name, &guid, note)),
                Err(cause) => report.skip(&name, &guid, cause),
            }
        }
        scene.units.extend(
            into.iter()
                .flat_map(|own| &own.units)
                .filter(|own| !scene.units.contains(own))
                .cloned()
                .collect::<Vec<_>>(),
        );
        scene.bonds.extend(
            into.iter()
                .flat_map(|own| &own.bonds)
                .filter(|own| !scene.bonds.contains(own))
                .cloned()
                .collect::<Vec<_>>(),
        );
        progress.reach(1, 5)?;
        overlap::part(&mut placed, scene.system(), &mut report);
        progress.reach(2, 5)?;
        let walls =
            join::all(placed, step(scene.system()), self.is_a_plan).into_iter().map(|(mut wall, was_measured)| {
                if was_measured {
                    tidy(&mut wall, step(scene.system()));
                }
                Arc::new(wall)
            });
        scene.walls = walls.collect();
        progress.reach(3, 5)?;
        let scene = merge::sound(scene, catalog, &mut report);
        progress.reach(4, 5)?;
        overlap::compare(&scene, &volumes, catalog, &mut report);
        let mut scene = into.map_or(scene.clone(), |old| merge::update(old, &scene, &mut report));
        scene.walls.iter_mut().zip(0..).for_each(|(wall, id)| Arc::make_mut(wall).id = crate::scene::WallId(id));
        validate::check(&scene, catalog, None).map_err(|fault| fault.message)?;
        Ok((scene, report))
    }
}

/// The GlobalId of the wall in the file that it was made from.
fn source_of(wall: &Wall) -> &str {
    wall.source_guid.as_deref().or(wall.guid.as_deref()).unwrap_or_default()
}

/// What measured lengths are rounded to.
fn step(system: System) -> Length {
    if system == System::Imperial { Length::INCH / 32 } else { Length::MILLIMETRE / 2 }
}

/// Rounds what was measured, and names the openings.
fn tidy(wall: &mut Wall, step: Length) {
    let points = [&mut wall.from, &mut wall.to].into_iter().chain(&mut wall.through).flat_map(|Point { x, y }| [x, y]);
    let tops = wall.top.iter_mut().flat_map(|(at, up)| [at, up]).chain(&mut wall.height_at_end);
    points.chain(tops).chain([&mut wall.base, &mut wall.height]).for_each(|own| *own = own.rounded_to(step));
    wall.height_at_end.take_if(|own| *own == wall.height);
    let (mut names, id) = (BTreeSet::new(), wall.guid.clone().unwrap_or_default());
    for feature in &mut wall.features {
        let stem = crate::words::capitalized(feature.kind());
        let Feature::Opening(own) = feature else { continue };
        [&mut own.at, &mut own.bottom, &mut own.width, &mut own.height]
            .into_iter()
            .for_each(|own| *own = own.rounded_to(step));
        own.name = unique(if own.name.len() > 24 { "" } else { &own.name }, &stem, &mut names);
        own.guid = own.guid.take().filter(|own| is_a_global_id(own)).or_else(|| Some(global_id(&id, &own.name)));
    }
}
