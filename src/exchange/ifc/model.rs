//! The frame of an IFC4 model, and the shapes and relationships that go in it.

use std::collections::{BTreeMap, HashMap};

use glam::{DVec2, DVec3};

use super::step::{Id, Step, list, point, real, text};
use crate::measure::{Length, Solid, polygon};
use crate::scene::{Colour, Scene, Service, Storey};
use crate::words::global_id;

/// An origin in the world, and the level way that x runs from it.
#[derive(Clone, Copy)]
pub struct Placed(DVec3, DVec2);

pub struct Model<'a> {
    pub file: Step<'a>,
    project: Id,
    /// For bodies and for axes.
    contexts: [Id; 2],
    /// Those of relationships follow from these, so that they too are the same in every export.
    global_ids: HashMap<Id, String>,
}

pub fn words(value: &str) -> String {
    format!("IFCTEXT({})", text(value))
}

pub fn number(value: i64) -> String {
    format!("IFCINTEGER({value})")
}

impl Placed {
    pub fn at(origin: DVec3, way: DVec2) -> Self {
        Self(origin, way)
    }

    pub fn local(self, point: DVec3) -> DVec3 {
        DVec2::new(self.1.x, -self.1.y).rotate((point - self.0).truncate()).extend(point.z - self.0.z)
    }
}

fn axes(file: &mut Step, (origin, z, x): (DVec3, DVec3, DVec3)) -> Id {
    let origin = file.add("IFCCARTESIANPOINT", point(origin));
    let [z, x] =
        [z, x].map(|own| file.shared("IFCDIRECTION", list(own.to_array().map(|part| format!("{:.12}", part + 0.0)))));
    file.add("IFCAXIS2PLACEMENT3D", format!("{origin},{z},{x}"))
}

fn unmoved(file: &mut Step) -> (Id, Id) {
    let origin = file.shared("IFCCARTESIANPOINT", point(DVec3::ZERO));
    (origin, file.shared("IFCAXIS2PLACEMENT3D", format!("{origin},$,$")))
}

impl<'a> Model<'a> {
    pub fn new(out: &'a mut crate::scene::file::Sink, name: &str) -> Self {
        let mut file = Step::new(out, name);
        let world = unmoved(&mut file).1;
        let context = file.add("IFCGEOMETRICREPRESENTATIONCONTEXT", format!("$,'Model',3,1.E-05,{world},$"));
        let contexts = [("Body", "MODEL"), ("Axis", "GRAPH")].map(|(name, view)| {
            file.add(
                "IFCGEOMETRICREPRESENTATIONSUBCONTEXT",
                format!("'{name}','Model',*,*,*,*,{context},$,.{view}_VIEW.,$"),
            )
        });
        let units = [
            "LENGTHUNIT.,.MILLI.,.METRE",
            "AREAUNIT.,$,.SQUARE_METRE",
            "VOLUMEUNIT.,$,.CUBIC_METRE",
            "PLANEANGLEUNIT.,$,.RADIAN",
        ];
        let units = list(units.map(|own| file.add("IFCSIUNIT", format!("*,.{own}."))));
        let (units, id) = (file.add("IFCUNITASSIGNMENT", units), global_id(name, "\0project"));
        let project = file.add("IFCPROJECT", format!("'{id}',$,{},$,$,$,$,({context}),{units}", text(name)));
        Self { file, project, contexts, global_ids: [(project, id)].into() }
    }

    /// `rest` starts with its name.
    pub fn root(&mut self, entity: &str, id: &str, rest: String) -> Id {
        let own = self.file.add(entity, format!("{},$,{rest}", text(id)));
        self.global_ids.insert(own, id.into());
        own
    }

    /// `subject` may have only one relationship of this kind.
    pub fn relate(&mut self, entity: &str, subject: Id, sides: String) {
        self.file.add(entity, format!("'{}',$,$,$,{sides}", global_id(&self.global_ids[&subject], entity)));
    }

    /// Gives a product a set of properties or of quantities.
    pub fn attach(&mut self, product: Id, entity: &str, name: &str, rest: String) {
        let set = self.root(
            entity,
            &global_id(&self.global_ids[&product], &format!("\0{name}")),
            format!("'{name}',$,{rest}"),
        );
        self.relate("IFCRELDEFINESBYPROPERTIES", set, format!("({product}),{set}"));
        self.global_ids.remove(&set);
    }

    pub fn properties(&mut self, product: Id, name: &str, all: impl IntoIterator<Item = (&'static str, String)>) {
        let all = list(
            all.into_iter()
                .map(|(name, value)| self.file.shared("IFCPROPERTYSINGLEVALUE", format!("'{name}',$,{value},$"))),
        );
        self.attach(product, "IFCPROPERTYSET", name, all);
    }

    fn placement(&mut self, Placed(origin, way): Placed) -> Id {
        let axes = axes(&mut self.file, (origin, DVec3::Z, way.extend(0.0)));
        self.file.add("IFCLOCALPLACEMENT", format!("$,{axes}"))
    }

    /// `rest` follows its tag.
    pub fn product(&mut self, entity: &str, (id, name): (&str, &str), placed: Placed, shapes: &[Id], rest: &str) -> Id {
        let (place, shape) =
            (self.placement(placed), self.file.add("IFCPRODUCTDEFINITIONSHAPE", format!("$,$,{}", list(shapes))));
        self.root(entity, id, format!("{},$,$,{place},{shape},$,{rest}", text(name)))
    }

    fn polyline(&mut self, line: &[DVec2], is_closed: bool) -> Id {
        let points: Vec<Id> =
            line.iter().map(|at| self.file.add("IFCCARTESIANPOINT", list(at.to_array().map(real)))).collect();
        self.file.add("IFCPOLYLINE", list(points.iter().chain(points.first().filter(|_| is_closed))))
    }

    pub fn axis(&mut self, line: &[DVec2]) -> Id {
        let line = self.polyline(line, false);
        self.file.add("IFCSHAPEREPRESENTATION", format!("{},'Axis','Curve2D',({line})", self.contexts[1]))
    }

    /// `frame` is the outline's origin, its normal and its x.
    pub fn extrusion(&mut self, outline: &[DVec2], frame: (DVec3, DVec3, DVec3), depth: f64) -> Id {
        let outline = self.polyline(outline, true);
        let profile = self.file.add("IFCARBITRARYCLOSEDPROFILEDEF", format!(".AREA.,$,{outline}"));
        let (axes, up) = (axes(&mut self.file, frame), self.file.shared("IFCDIRECTION", point(DVec3::Z)));
        self.file.add("IFCEXTRUDEDAREASOLID", format!("{profile},{axes},{up},{}", real(depth)))
    }

    pub fn pipe(&mut self, service: &Service) -> Id {
        let ends = service.runs().take(1).map(|run| run[0]).chain(service.runs().map(|run| run[1]));
        let points = list(ends.map(|at| self.file.add("IFCCARTESIANPOINT", point(at))));
        let line = self.file.add("IFCPOLYLINE", points);
        self.file.add("IFCSWEPTDISKSOLID", format!("{line},{},$,$,$", real(service.diameter.mm() / 2.0)))
    }

    pub fn duct(&mut self, [from, to]: [DVec3; 2], size: DVec2) -> Id {
        let way = (to - from).normalize();
        self.extrusion(
            &polygon::rectangle(-size / 2.0, size / 2.0),
            (from, way, way.cross(DVec3::Z).normalize_or(DVec3::X)),
            from.distance(to),
        )
    }

    fn face_set(&mut self, solid: &Solid) -> Id {
        let (mut points, mut faces) = (Vec::<DVec3>::new(), Vec::new());
        for face in &solid.faces {
            let index = |&corner: &DVec3| {
                1 + points.iter().position(|own| own.distance(corner) < 1e-3).unwrap_or_else(|| {
                    points.push(corner);
                    points.len() - 1
                })
            };
            let mut indices: Vec<usize> = face.corners.iter().map(index).collect();
            indices.dedup();
            indices.truncate(indices.len() - usize::from(indices.len() > 1 && indices.first() == indices.last()));
            faces.extend((indices.len() > 2).then(|| self.file.add("IFCINDEXEDPOLYGONALFACE", list(indices))));
        }
        let points = self.file.add("IFCCARTESIANPOINTLIST3D", list(points.into_iter().map(point)));
        self.file.add("IFCPOLYGONALFACESET", format!("{points},.T.,{},$", list(faces)))
    }

    pub fn representation(&mut self, kind: &str, items: &[Id]) -> Id {
        self.file.add("IFCSHAPEREPRESENTATION", format!("{},'Body','{kind}',{}", self.contexts[0], list(items)))
    }

    pub fn body(&mut self, kind: &str, items: &[Id], Colour(colour): Colour) -> Id {
        let colour = self
            .file
            .shared("IFCCOLOURRGB", format!("$,{}", colour.map(|part| real(f64::from(part) / 255.0)).join(",")));
        let shading = self.file.shared("IFCSURFACESTYLESHADING", format!("{colour},$"));
        let style = self.file.shared("IFCSURFACESTYLE", format!("$,.BOTH.,({shading})"));
        items.iter().for_each(|item| _ = self.file.add("IFCSTYLEDITEM", format!("{item},({style}),$")));
        self.representation(kind, items)
    }

    /// Upright prisms are written as extrusions, which other programs can edit.
    pub fn solids(&mut self, solids: &[Solid], colour: Colour) -> Option<Id> {
        let is_upright = |solid: &Solid| {
            solid.faces.iter().all(|face| face.normal.z.abs() < 1e-9 || face.normal.z.abs() > 1.0 - 1e-12)
        };
        let are_prisms = solids.iter().all(is_upright);
        let item = |solid: &Solid| match solid.faces.iter().find(|face| face.normal.z > 0.5).filter(|_| are_prisms) {
            Some(top) => {
                let ((low, high), plan) =
                    (solid.bounds(), top.corners.iter().map(|at| at.truncate()).collect::<Vec<_>>());
                self.extrusion(&plan, (DVec3::Z * low.z, DVec3::Z, DVec3::X), high.z - low.z)
            }
            None => self.face_set(solid),
        };
        let items: Vec<Id> = solids.iter().map(item).collect();
        (!items.is_empty()).then(|| self.body(if are_prisms { "SweptSolid" } else { "Tessellation" }, &items, colour))
    }

    pub fn map(&mut self, solids: &[Solid], colour: Colour) -> Id {
        let items: Vec<Id> = solids.iter().map(|solid| self.face_set(solid)).collect();
        let (body, world) = (self.body("Tessellation", &items, colour), unmoved(&mut self.file).1);
        self.file.add("IFCREPRESENTATIONMAP", format!("{world},{body}"))
    }

    pub fn mapped(&mut self, map: Id) -> Id {
        let origin = unmoved(&mut self.file).0;
        let identity = self.file.shared("IFCCARTESIANTRANSFORMATIONOPERATOR3D", format!("$,$,{origin},$,$"));
        let item = self.file.add("IFCMAPPEDITEM", format!("{map},{identity}"));
        self.representation("MappedRepresentation", &[item])
    }

    /// Puts each product in the storey of its level.
    pub fn finish(mut self, scene: &Scene, products: &[(Length, Id)]) {
        let lowest = scene
            .storeys
            .iter()
            .min_by_key(|own| own.level)
            .cloned()
            .unwrap_or(Storey { name: "Ground".into(), level: Length::ZERO });
        let mut storeys: BTreeMap<_, _> =
            scene.storeys.iter().chain([&lowest]).map(|own| (own.level, (&own.name, Vec::new()))).collect();
        for &(level, product) in products {
            storeys.entry(scene.storey_at(level).unwrap_or(&lowest).level).and_modify(|own| own.1.push(product));
        }
        let space = |model: &mut Self, entity: &str, name: &str, level: Length, rest: &str| {
            let place = model.placement(Placed(DVec3::Z * level.mm(), DVec2::X));
            model.root(
                entity,
                &global_id(&scene.name, &format!("{entity}\0{name}")),
                format!("{},$,$,{place},$,$,.ELEMENT.,{rest}", text(name)),
            )
        };
        let (site, building) = (
            space(&mut self, "IFCSITE", "Site", Length::ZERO, "$,$,$,$,$"),
            space(&mut self, "IFCBUILDING", &scene.name, Length::ZERO, "$,$,$"),
        );
        let mut all = Vec::new();
        for (level, (name, products)) in storeys {
            let own = space(&mut self, "IFCBUILDINGSTOREY", name, level, &real(level.mm()));
            if !products.is_empty() {
                self.relate("IFCRELCONTAINEDINSPATIALSTRUCTURE", own, format!("{},{own}", list(products)));
            }
            all.push(own);
        }
        for (whole, parts) in [(self.project, vec![site]), (site, vec![building]), (building, all)] {
            self.relate("IFCRELAGGREGATES", whole, format!("{whole},{}", list(parts)));
        }
        self.file.finish();
    }
}
