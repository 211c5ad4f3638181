//! Finds what a masonry scene needs in an IFC model.

use std::collections::HashMap;

use glam::{DAffine3, DVec3};

use super::body::Geometry;
use super::parse::{Entity, File, Value};
use super::shape::{Shape, bounds};
use super::{DEFINITION, context, face, strips};
use crate::exchange::Progress;
use crate::exchange::import::{Found, Source, SourceWall};
use crate::measure::{Length, System};
use crate::scene::{Opening, Scene, Storey};

/// A model further than this from its origin is on a map's grid, and is brought back. In millimetres.
const FAR_OFF: f64 = 5e7;

/// A body is as Wythe wrote it if it is within a joint of that.
const SAME_MM: f64 = 20.0;

pub struct Model<'a> {
    pub file: &'a File<'a>,
    pub geometry: Geometry<'a>,
    /// By the kind of a relationship and an object, what is on its other side.
    related: HashMap<(&'static str, u64), Vec<Value>>,
}

/// In metres or radians.
fn factor(file: &File, unit: &Entity, depth: u8) -> Option<f64> {
    if unit.kind == "SIUNIT" {
        let prefixes = [("KILO", 1e3), ("DECI", 0.1), ("CENTI", 0.01), ("MILLI", 1e-3), ("MICRO", 1e-6)];
        return Some(prefixes.into_iter().find(|own| own.0 == unit[2].text()).map_or(1.0, |own| own.1));
    }
    let measure = file.get(&unit[3]).ok()?;
    Some(measure[0].number()? * factor(file, &file.get(&measure[1]).ok()?, depth.checked_sub(1)?)?)
        .filter(|own| *own > 0.0)
}

pub fn read(bytes: &[u8], progress: &Progress) -> Result<Source, String> {
    // Only a file that an editor has saved as UTF-16 is decoded whole.
    let wide = bytes.iter().take(4).any(|own| *own == 0).then(|| crate::words::decode(bytes));
    let file = File::new(wide.as_ref().map_or(bytes, String::as_bytes), progress)?;
    let project = file.all(&["PROJECT"])?.into_iter().next().ok_or("it has no IfcProject")?;
    let units = file.get(&project[8]).and_then(|all| file.each(&all[0])).unwrap_or_default();
    let unit = |kind: &str| {
        let own = units.iter().find(|own| own[1].text() == kind);
        own.map_or(Ok(1.0), |own| factor(&file, own, 4).ok_or(format!("its unit #{} cannot be worked out", own.id)))
    };
    let mut model = Model {
        file: &file,
        geometry: Geometry::new(&file, unit("LENGTHUNIT")? * 1e3, unit("PLANEANGLEUNIT")?),
        related: HashMap::new(),
    };
    for kind in
        ["RELVOIDSELEMENT", "RELAGGREGATES", "RELASSOCIATESMATERIAL", "RELDEFINESBYTYPE", "RELDEFINESBYPROPERTIES"]
    {
        let several = |own: &Value| if own.id().is_some() { vec![own.clone()] } else { own.list().to_vec() };
        for link in file.all(&[kind])? {
            several(&link[4])
                .iter()
                .filter_map(Value::id)
                .for_each(|id| model.related.entry((kind, id)).or_default().extend(several(&link[5])));
        }
    }
    let in_inches = [25.4, 304.8].iter().any(|own| (own - model.geometry.millimetres()).abs() < 0.01);
    let mut source = Source::new(project[2].text(), if in_inches { System::Imperial } else { System::Metric });
    let walls = file.all(&["WALL", "WALLSTANDARDCASE", "WALLELEMENTEDCASE"])?;
    let first = walls.iter().find_map(|own| model.geometry.place_of(own).ok()).map(|own| own.translation.with_z(0.0));
    if let Some(by) = first.filter(|own| own.length() > FAR_OFF).map(|own| (own / 1e6).round() * 1e6) {
        model.geometry.world = DAffine3::from_translation(-by) * model.geometry.world;
        source.report.note(
            "The model",
            format!("it is moved {} km west and {} km south, to lie near the origin", by.x / 1e6, by.y / 1e6),
        );
    }
    for (index, wall) in walls.iter().enumerate() {
        progress.reach(walls.len() + index * 3, walls.len() * 4)?;
        let found =
            model.definition(wall).map(|own| Ok(Found::Defined(own.into()))).unwrap_or_else(|| model.measured(wall));
        if let Ok(Found::Defined(own)) = &found {
            source.scene.display = own.display;
        }
        source.walls.push(SourceWall {
            name: wall[2].text().into(),
            guid: wall[0].text().into(),
            kind: model.type_name(wall),
            found,
        });
    }
    for storey in file.all(&["BUILDINGSTOREY"])? {
        let placed =
            model.geometry.place_of(&storey).ok().filter(|_| storey[5].id().is_some()).map(|own| own.translation.z);
        let level = placed.unwrap_or(storey[9].number().unwrap_or_default() * model.geometry.millimetres());
        source.scene.storeys.push(Storey {
            name: storey[2].text().into(),
            level: Length::from_mm(((level * 100.0).round() / 100.0).clamp(-1e9, 1e9)),
        });
    }
    for own in file.all(&[&context::ELEMENTS[..], &context::SERVICES].concat())? {
        progress.reach(1, 1)?;
        let outcome = match context::SERVICES.contains(&own.kind.as_str()) {
            true => context::service(&model.geometry, &own).map(|own| source.scene.services.push(own)),
            false => context::element(&model.geometry, &own).map(|own| source.scene.context.push(own)),
        };
        outcome.unwrap_or_else(|cause| {
            source.report.note(
                &format!("{} \"{}\"", crate::words::capitalized(&own.kind.to_lowercase()), own[2].text()),
                format!("it is left out, because {cause}"),
            )
        });
    }
    model
        .geometry
        .looping
        .get()
        .map_or(Ok(source), |id| Err(format!("its references loop: #{id} leads back to itself")))
}

impl Model<'_> {
    pub fn related(&self, kind: &'static str, to: &Entity) -> impl Iterator<Item = Entity> + use<'_> {
        self.related.get(&(kind, to.id)).into_iter().flatten().filter_map(|own| self.file.get(own).ok())
    }

    /// What Wythe itself wrote of a wall, unless another program has changed its line, its height or its openings since.
    fn definition(&self, wall: &Entity) -> Option<Scene> {
        let set = self.related("RELDEFINESBYPROPERTIES", wall).find(|own| own[2].text() == DEFINITION)?;
        let scene: Scene = serde_json::from_str(self.file.each(&set[4]).ok()?.first()?[2].text()).ok()?;
        let (own, line) = (scene.walls.first()?, self.geometry.axis(wall)?);
        let is_at = |end: crate::measure::Point, at: &DVec3| end.mm().extend(own.base.mm()).distance(*at) < 0.1;
        let reach = |product: &Entity| bounds(self.geometry.body(product).ok()?.corners());
        let is_near = |at: f64, up: Length| (at - (own.base + up).mm()).abs() < SAME_MM;
        let voids: Vec<_> = self.related("RELVOIDSELEMENT", wall).map(|void| reach(&void)).collect();
        let is_there = |opening: &Opening| {
            let middle = own.axis().point(opening.rect().along.middle().mm(), 0.0);
            let is_it = |(low, high): &(DVec3, DVec3)| {
                let across = (own.axis().direction_at(opening.rect().along.middle().mm()))
                    .dot(low.midpoint(*high).truncate() - middle);
                is_near(low.z, opening.bottom)
                    && is_near(high.z, opening.rect().up.to)
                    && (across.abs() < SAME_MM || own.through.is_some())
            };
            voids.iter().any(|void| void.as_ref().is_none_or(is_it))
        };
        let is_as_written = is_at(own.from, line.first()?)
            && is_at(own.to, line.last()?)
            && reach(wall).is_none_or(|(_, high)| is_near(high.z, own.face().up.to))
            && own.openings().count() == voids.len()
            && own.openings().all(is_there);
        is_as_written.then_some(scene)
    }

    fn measured(&self, wall: &Entity) -> Result<Found, String> {
        let (geometry, mut notes) = (&self.geometry, Vec::new());
        let shape = geometry.body(wall).or_else(|cause| {
            let parts: Vec<_> =
                self.related("RELAGGREGATES", wall).filter_map(|part| geometry.body(&part).ok()).collect();
            if parts.is_empty() { Err(cause) } else { Ok(Shape::Union(parts)) }
        })?;
        let elements: Vec<Entity> = self.related("RELVOIDSELEMENT", wall).collect();
        let mut voids = Vec::new();
        for own in &elements {
            match geometry.body(own) {
                Ok(void) => voids.push((void, own[2].text(), own[0].text())),
                Err(cause) => notes.push(format!("the opening \"{}\" is left out, because {cause}", own[2].text())),
            }
        }
        let axis = geometry.axis(wall).and_then(|line| strips::axis_of(&line));
        let strips = strips::of(&shape, axis);
        let measured = |strip: &strips::Strip| {
            Some((face::wall(&shape, strip, &voids, &mut notes)?, Length::from_mm(strip.thickness())))
        };
        let lengths: Vec<_> = strips.iter().filter_map(measured).collect();
        let open: Vec<&Shape> = voids.iter().map(|own| &own.0).collect();
        let volume_m3 = (strips.len() == 1)
            .then(|| strips::volume(&shape, &open, &strips::Strip::around(&shape.corners(), strips[0].axis)));
        let (layers, is_outside_right) =
            strips.first().map(|strip| self.layers(wall, &shape, strip)).unwrap_or_default();
        match lengths.is_empty() {
            true => Err("nothing solid was found in its body".into()),
            false => Ok(Found::Measured {
                lengths,
                layers,
                is_outside_right: is_outside_right.filter(|_| strips.len() == 1),
                volume_m3,
                notes,
            }),
        }
    }
}
