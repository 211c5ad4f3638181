//! The shapes of products, in world millimetres.

use std::cell::{Cell, RefCell};

use glam::{DAffine3, DVec3};

use super::curve::indexed;
use super::parse::{Entity, File, Value};
use super::shape::{Faces, Shape, bounds};
use super::surface::{self, extruded};
use crate::measure::Plane;

const MOST_DEPTH: usize = 200;
/// Items that each use the next several times could otherwise take for ever.
const MOST_STEPS: usize = 500_000;
/// Further than a clipped body reaches, in millimetres.
const FAR: f64 = 1e6;

/// What a pipe or duct is made by: its centre line, its width, and its height unless it is round.
pub type Sweep = (Vec<DVec3>, f64, Option<f64>);

pub struct Geometry<'a> {
    pub file: &'a File<'a>,
    /// From the file's coordinates to the scene's.
    pub world: DAffine3,
    /// In the file's unit of angle.
    pub radians: f64,
    /// The entities that are being read, each inside the one before.
    path: RefCell<Vec<u64>>,
    steps: Cell<usize>,
    /// An entity that leads back to itself. A file that has one is refused.
    pub looping: Cell<Option<u64>>,
    /// Of the body that was read last.
    pub sweep: RefCell<Option<Sweep>>,
}

fn shell(mut faces: Faces, place: DAffine3) -> Shape {
    faces.iter_mut().flatten().flatten().for_each(|at| *at = place.transform_point3(*at));
    Shape::Shell(faces)
}

impl<'a> Geometry<'a> {
    pub fn new(file: &'a File, millimetres: f64, radians: f64) -> Self {
        let world = DAffine3::from_scale(DVec3::splat(millimetres));
        Self {
            file,
            world,
            radians,
            path: RefCell::default(),
            steps: Cell::new(0),
            looping: Cell::new(None),
            sweep: RefCell::default(),
        }
    }

    pub fn millimetres(&self) -> f64 {
        self.world.matrix3.x_axis.x
    }

    /// Reads an entity whose references may be followed in turn.
    pub fn follow<T>(&self, reference: &Value, read: impl FnOnce(&Entity) -> Result<T, String>) -> Result<T, String> {
        let (own, depth) = (self.file.get(reference)?, self.path.borrow().len());
        self.steps.set(if depth == 0 { 0 } else { self.steps.get() + 1 });
        if self.path.borrow().contains(&own.id) {
            self.looping.set(Some(own.id));
        }
        if depth > MOST_DEPTH || self.steps.get() > MOST_STEPS || self.looping.get().is_some() {
            return Err("its shape is nested too deeply".into());
        }
        self.path.borrow_mut().push(own.id);
        let outcome = read(&own);
        self.path.borrow_mut().pop();
        outcome
    }

    pub fn place_of(&self, product: &Entity) -> Result<DAffine3, String> {
        Ok(self.world * self.placement(&product[5])?)
    }

    fn representation(&self, product: &Entity, names: &[&str]) -> Option<Entity> {
        let all = self.file.each(&self.file.get(&product[6]).ok()?[2]).ok()?;
        all.into_iter().find(|own| names.iter().any(|name| own[1].text().eq_ignore_ascii_case(name)))
    }

    pub fn axis(&self, product: &Entity) -> Option<Vec<DVec3>> {
        let (line, place) = (
            self.curve(self.representation(product, &["Axis"])?[3].list().first()?).ok()?,
            self.place_of(product).ok()?,
        );
        Some(line.into_iter().map(|at| place.transform_point3(at)).collect())
    }

    pub fn body(&self, product: &Entity) -> Result<Shape, String> {
        self.sweep.take();
        let own = self
            .representation(product, &["Body", "Body-Fallback", "Facetation", "Reference", ""])
            .ok_or("it has no body")?;
        let shape = self.items(&own[3], self.place_of(product)?)?;
        let is_sane = bounds(shape.corners()).is_some_and(|(low, high)| low.abs().max(high.abs()).max_element() < 1e9);
        if is_sane { Ok(shape) } else { Err("its body is empty, or out of reach".into()) }
    }

    fn items(&self, items: &Value, place: DAffine3) -> Result<Shape, String> {
        items.list().iter().map(|own| self.item(own, place)).collect::<Result<_, _>>().map(Shape::Union)
    }

    fn face(&self, own: &Entity) -> Result<Faces, String> {
        let loops: Vec<_> =
            self.file.each(&own[0])?.iter().map(|bound| self.curve(&bound[0])).collect::<Result<_, _>>()?;
        Ok(match self.file.get(&own[1]).ok().filter(|own| own.kind == "CYLINDRICALSURFACE") {
            Some(own) => surface::staves(&loops, self.placement(&own[0])?, own[1].number().unwrap_or(1.0)),
            None => vec![loops],
        })
    }

    fn item(&self, reference: &Value, place: DAffine3) -> Result<Shape, String> {
        let number = |own: &Value| own.number().unwrap_or_default();
        self.follow(reference, |own| match own.kind.as_str() {
            "EXTRUDEDAREASOLID" | "EXTRUDEDAREASOLIDTAPERED" => {
                let (profile, place) = (self.profile(&own[0])?, place * self.placement(&own[1])?);
                let by = self.vector(&own[2]).unwrap_or(DVec3::Z).normalize_or_zero() * number(&own[3]);
                let (low, high) = bounds(profile[0].iter().copied()).unwrap_or_default();
                let sides = [DVec3::X, DVec3::Y].map(|axis| place.transform_vector3((high - low) * axis));
                let [width, height] =
                    if sides[0].z.abs() > sides[1].z.abs() { [sides[1], sides[0]] } else { sides }.map(DVec3::length);
                let ends = [DVec3::ZERO, by].map(|end| place.transform_point3(low.midpoint(high) + end));
                self.sweep.borrow_mut().get_or_insert((
                    ends.to_vec(),
                    width,
                    (profile[0].len() < 10).then_some(height),
                ));
                Ok(shell(extruded(&profile, DVec3::ZERO, by), place))
            }
            "REVOLVEDAREASOLID" => {
                let (axis, turn) = (self.file.get(&own[2])?, number(&own[3]) * self.radians);
                let [centre, way] = [0, 1].map(|index| self.vector(&axis[index]).unwrap_or_default());
                Ok(shell(
                    surface::revolved(&self.profile(&own[0])?, centre, way, turn),
                    place * self.placement(&own[1])?,
                ))
            }
            "FIXEDREFERENCESWEPTAREASOLID" | "SURFACECURVESWEPTAREASOLID" => {
                let (line, reference) = (self.curve(&own[2])?, self.file.get(&own[5])?);
                let reference = match reference.kind.as_str() {
                    "DIRECTION" => reference[0].vector(),
                    "PLANE" => self.placement(&reference[0])?.matrix3.z_axis,
                    kind => return Err(format!("its body is swept over an Ifc{kind}, which is not read")),
                };
                let faces = surface::lofted(&self.profile(&own[0])?, &surface::along(&line, reference));
                Ok(shell(faces, place * self.placement(&own[1])?))
            }
            "SWEPTDISKSOLID" | "SWEPTDISKSOLIDPOLYGONAL" => {
                let line: Vec<_> = self.curve(&own[0])?.into_iter().map(|at| place.transform_point3(at)).collect();
                self.sweep.replace(Some((line.clone(), number(&own[1]) * 2.0 * place.matrix3.x_axis.length(), None)));
                Ok(Shape::Shell(vec![vec![line]]))
            }
            "BLOCK" => {
                let [x, y, z] = [0, 1, 2].map(|axis| DVec3::AXES[axis] * number(&own[axis + 1]));
                Ok(shell(extruded(&[vec![DVec3::ZERO, x, x + y, y]], DVec3::ZERO, z), place * self.placement(&own[0])?))
            }
            "MAPPEDITEM" => {
                let map = self.file.get(&own[0])?;
                self.items(&self.file.get(&map[1])?[3], place * self.placement(&own[1])? * self.placement(&map[0])?)
            }
            "FACETEDBREP" | "FACETEDBREPWITHVOIDS" | "ADVANCEDBREP" | "CSGSOLID" => self.item(&own[0], place),
            "FACEBASEDSURFACEMODEL" | "SHELLBASEDSURFACEMODEL" => self.items(&own[0], place),
            "CLOSEDSHELL" | "OPENSHELL" | "CONNECTEDFACESET" => {
                let all: Vec<Faces> =
                    self.file.each(&own[0])?.iter().map(|face| self.face(face)).collect::<Result<_, _>>()?;
                Ok(shell(all.concat(), place))
            }
            "TRIANGULATEDFACESET" | "POLYGONALFACESET" => {
                let (points, is_triangles) = (self.points(&own[0])?, own.kind.starts_with('T'));
                let order = &own[if is_triangles { 4 } else { 3 }];
                let points = if order.list().is_empty() { points } else { indexed(&points, order) };
                let face = |face: &Entity| {
                    [&face[0]].into_iter().chain(face[1].list()).map(|own| indexed(&points, own)).collect()
                };
                let faces = match is_triangles {
                    true => own[3].list().iter().map(|own| vec![indexed(&points, own)]).collect(),
                    false => self.file.each(&own[2])?.iter().map(face).collect(),
                };
                Ok(shell(faces, place))
            }
            "BOOLEANCLIPPINGRESULT" | "BOOLEANRESULT" => {
                let both = [self.item(&own[1], place)?, self.item(&own[2], place)?];
                Ok(match own[0].text() {
                    "UNION" => Shape::Union(both.into()),
                    "INTERSECTION" => Shape::Common(both.into()),
                    _ => Shape::Difference(both.into()),
                })
            }
            "HALFSPACESOLID" | "BOXEDHALFSPACE" | "POLYGONALBOUNDEDHALFSPACE" => {
                let surface = place * self.placement(&self.file.get(&own[0])?[0])?;
                let normal =
                    surface.matrix3.z_axis.normalize_or(DVec3::Z) * if own[1].text() == "F" { -1.0 } else { 1.0 };
                let (half, far) =
                    (Shape::Behind(Plane::new(surface.translation, normal)), DVec3::Z * FAR / self.millimetres());
                Ok(match own.kind.starts_with('P') {
                    true => Shape::Common(
                        [shell(extruded(&[self.curve(&own[3])?], -far, far), place * self.placement(&own[2])?), half]
                            .into(),
                    ),
                    false => half,
                })
            }
            kind => Err(format!("its body is an Ifc{kind}, which is not read")),
        })
    }
}
