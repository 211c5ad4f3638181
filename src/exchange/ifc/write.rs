//! Writes a scene as IFC4, in millimetres.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use glam::{DVec2, DVec3};

use super::DEFINITION;
use super::model::{Model, Placed, number, words};
use super::step::{Id, list, real, text};
use crate::analysis::{Job, Tally, WallRow};
use crate::exchange::Progress;
use crate::layout::{Layout, Region, WallLayout, drawn_outline};
use crate::measure::{Interval, Length, Rect};
use crate::mesh::{self, CONCRETE, Item, PIPE, Thing};
use crate::scene::{Choice, Element, Layer, Lod, Scene, Wall, same_name};
use crate::words::{capitalized, global_id};

/// A type, its map or its layer set, and what is of that type.
type Typed = (Id, Id, Vec<Id>);

struct Writer<'a> {
    model: Model<'a>,
    job: &'a Job,
    /// Which of the types each shape has.
    shapes: HashMap<u64, usize>,
    types: Vec<Typed>,
    wall_types: BTreeMap<String, Typed>,
}

pub fn write(
    job: &Job,
    lod: Option<Lod>,
    progress: &Progress,
    out: &mut crate::scene::file::Sink,
) -> Result<(), String> {
    let scene = &job.scene;
    let mut writer = Writer {
        model: Model::new(out, &scene.name),
        job,
        shapes: HashMap::new(),
        types: Vec::new(),
        wall_types: BTreeMap::new(),
    };
    // An opening element cuts its own hole, so the bodies are those of the walls with nothing in them.
    let emptied = |wall: &Arc<Wall>| {
        Arc::new(Wall { features: Vec::new(), regions: Vec::new(), painted: Vec::new(), ..Wall::clone(wall) })
    };
    let whole = Layout::new(
        &Scene { walls: scene.walls.iter().map(emptied).collect(), context: Vec::new(), ..Scene::clone(scene) },
        &job.catalog,
    );
    let mut products: Vec<(Length, Id)> = Vec::new();
    for (index, wall) in job.layout.walls.iter().enumerate() {
        progress.reach(index, job.layout.walls.len())?;
        products.push((wall.wall.base, writer.wall(wall, whole.wall(wall.wall.id).unwrap_or(wall), lod)));
    }
    let Writer { mut model, types, wall_types, .. } = writer;
    for (own, _, all) in types.into_iter().chain(wall_types.into_values()) {
        model.relate("IFCRELDEFINESBYTYPE", all[0], format!("{},{own}", list(&all)));
    }
    for element in &scene.context {
        let (up, entity) = (element.up(), format!("IFC{}", element.kind().to_uppercase()));
        let solid = model.extrusion(&element.outline(), (DVec3::Z * up.from.mm(), DVec3::Z, DVec3::X), up.size().mm());
        let (body, placed) = (model.body("SweptSolid", &[solid], CONCRETE), Placed::at(DVec3::ZERO, DVec2::X));
        let level = if matches!(element, Element::Slab(_)) { up.to } else { up.from };
        products.push((
            level,
            model.product(
                &entity,
                (&global_id(&scene.name, &format!("context\0{}", element.name())), element.name()),
                placed,
                &[body],
                "$",
            ),
        ));
    }
    for service in scene.services.iter().filter(|own| own.runs().next().is_some()) {
        let (entity, kind, items) = match service.height {
            None => ("IFCPIPESEGMENT", "AdvancedSweptSolid", vec![model.pipe(service)]),
            Some(height) => (
                "IFCDUCTSEGMENT",
                "SweptSolid",
                service.runs().map(|run| model.duct(run, DVec2::new(service.diameter.mm(), height.mm()))).collect(),
            ),
        };
        let (body, id) =
            (model.body(kind, &items, PIPE), global_id(&scene.name, &format!("service\0{}", service.name)));
        products.push((
            service.path[0].2,
            model.product(entity, (&id, &service.name), Placed::at(DVec3::ZERO, DVec2::X), &[body], "$"),
        ));
    }
    model.finish(scene, &products);
    Ok(())
}

impl Writer<'_> {
    fn wall(&mut self, wall: &WallLayout, whole: &WallLayout, lod: Option<Lod>) -> Id {
        let (scene, own) = (&self.job.scene, &wall.wall);
        let (id, placed) = (
            own.global_id(&scene.name),
            Placed::at(own.from.mm().extend(own.base.mm()), (own.to.mm() - own.from.mm()).normalize_or(DVec2::X)),
        );
        let line = wall
            .axis
            .stations(0.0, wall.axis.length.mm())
            .map(|along| placed.local(wall.axis.point(along, 0.0).extend(own.base.mm())).truncate());
        let mut shapes = vec![self.model.axis(&line.collect::<Vec<_>>())];
        let is_elemented = wall.regions.iter().any(|region| lod.unwrap_or(region.lod) >= Lod::Coordination);
        if !is_elemented {
            let solids = mesh::slab_solids(whole, &whole.body, &[Rect::ALL], whole.body.band.through)
                .into_iter()
                .map(|own| own.mapped(|at| placed.local(at)));
            let colour = wall.section.facing_colour();
            shapes.extend(self.model.solids(&solids.collect::<Vec<_>>(), colour));
        }
        let product = self.model.product(
            "IFCWALL",
            (&id, &own.name),
            placed,
            &shapes,
            if is_elemented { ".ELEMENTEDWALL." } else { ".SOLIDWALL." },
        );
        let layers = self.wall_type(wall, product);
        let usage = self.model.file.add(
            "IFCMATERIALLAYERSETUSAGE",
            format!("{layers},.AXIS2.,.POSITIVE.,{},$", real(wall.section.through.from.mm())),
        );
        self.model.relate("IFCRELASSOCIATESMATERIAL", product, format!("({product}),{usage}"));
        for opening in own.openings() {
            let (middle, depth) = (opening.rect().along.middle().mm(), wall.section.through.to.mm());
            let beyond = if wall.axis.is_arc() { opening.width.mm() / 4.0 + 50.0 } else { 50.0 };
            let outline: Vec<_> = drawn_outline(opening).into_iter().map(|at| at - DVec2::X * middle).collect();
            let solid = self.model.extrusion(
                &outline,
                (DVec3::Y * (depth + beyond), DVec3::NEG_Y, DVec3::X),
                depth + beyond * 2.0,
            );
            let body = self.model.representation("SweptSolid", &[solid]);
            let (placed, id) = (
                Placed::at(wall.axis.point(middle, 0.0).extend(own.base.mm()), wall.axis.direction_at(middle)),
                opening.guid.clone().unwrap_or_else(|| global_id(&id, &opening.name)),
            );
            let void = self.model.product("IFCOPENINGELEMENT", (&id, &opening.name), placed, &[body], ".OPENING.");
            self.model.relate("IFCRELVOIDSELEMENT", void, format!("{product},{void}"));
        }
        self.describe(wall, product);
        let mut parts = Vec::new();
        for region in wall.regions.iter().filter(|_| is_elemented) {
            let mut count = 0;
            mesh::items(wall, &region.area, lod.unwrap_or(region.lod), |item| {
                count += 1;
                parts.push(self.part(wall, region, &item, &global_id(&id, &format!("{:?}\0{count}", region.key))));
            });
        }
        if !parts.is_empty() {
            self.model.relate("IFCRELAGGREGATES", product, format!("{product},{}", list(parts)));
        }
        product
    }

    /// Gives its layer set.
    fn wall_type(&mut self, wall: &WallLayout, product: Id) -> Id {
        let (model, section, name) = (&mut self.model, &wall.section, &wall.wall.wall_type);
        let own = self.wall_types.entry(name.to_lowercase()).or_insert_with(|| {
            let mut reached = section.through.from;
            let layer = |(index, layer): (usize, &Layer)| {
                let plies = section
                    .plies
                    .iter()
                    .filter(|ply| ply.layer == index)
                    .map(|ply| ply.through)
                    .reduce(Interval::joined);
                let thickness = plies.map_or(layer.thickness(), |own| own.to - reached);
                reached += thickness;
                let material = model.file.add(
                    "IFCMATERIAL",
                    format!("{},$,$", text(if let Layer::Masonry(own) = layer { &own.unit } else { layer.name() })),
                );
                model.file.add(
                    "IFCMATERIALLAYER",
                    format!("{material},{},$,{},$,$,$", real(thickness.mm()), text(layer.name())),
                )
            };
            let layers = list(section.layers.iter().enumerate().map(layer));
            let set = model.file.add("IFCMATERIALLAYERSET", format!("{layers},{},$", text(name)));
            let own = model.root(
                "IFCWALLTYPE",
                &global_id(&self.job.scene.name, &format!("type\0{name}")),
                format!("{},$,$,$,$,$,$,.NOTDEFINED.", text(name)),
            );
            model.relate("IFCRELASSOCIATESMATERIAL", own, format!("({own}),{set}"));
            (own, set, Vec::new())
        });
        own.2.push(product);
        own.1
    }

    fn describe(&mut self, wall: &WallLayout, product: Id) {
        let (scene, row, tally) = (&self.job.scene, WallRow::of(wall, ""), Tally::of(wall, &[Rect::ALL]));
        let quantities = [
            ("LENGTH", "Length", wall.axis.length.mm()),
            ("LENGTH", "Width", wall.section.through.size().mm()),
            ("LENGTH", "Height", wall.module.face.up.to.mm()),
            ("AREA", "GrossSideArea", row.gross_area_m2),
            ("AREA", "NetSideArea", row.net_area_m2),
            ("VOLUME", "NetVolume", row.net_volume_m3),
        ];
        let quantities = list(quantities.map(|(kind, name, value)| {
            self.model.file.add(&format!("IFCQUANTITY{kind}"), format!("'{name}',$,$,{},$", real(value)))
        }));
        self.model.attach(product, "IFCELEMENTQUANTITY", "Qto_WallBaseQuantities", format!("$,{quantities}"));
        let (count, bond) = (tally.total(), &wall.section.facing.1.bond);
        let volume = |own: f64| format!("IFCVOLUMEMEASURE({})", real(own));
        self.model.properties(
            product,
            "Wythe_MasonryWall",
            [
                ("Bond", words(bond)),
                ("WholeUnits", number(count.whole)),
                ("CutUnits", number(count.cut)),
                ("Mortar", volume(tally.mortar_m3)),
                ("Grout", volume(tally.grout_m3)),
            ],
        );
        let wall_types =
            scene.wall_types.iter().filter(|own| same_name(&own.name, &wall.wall.wall_type)).cloned().collect();
        let alone = Scene {
            walls: vec![wall.wall.clone()],
            wall_types,
            bonds: scene.bonds.clone(),
            units: scene.units.clone(),
            ..Scene::new(self.job.system)
        };
        let definition = self.job.system.writing(|| serde_json::to_string(&alone)).unwrap_or_default();
        self.model.properties(product, DEFINITION, [("Definition", words(&definition))]);
    }

    fn part(&mut self, wall: &WallLayout, region: &Region, item: &Item, id: &str) -> Id {
        let (model, (origin, solids, shape), name) = (&mut self.model, item.shape(), text(&item.name));
        let bar = if let Thing::Member(member) = item.thing { member.bar() } else { None };
        let sizes = bar.map(|(size, _)| {
            format!(
                "{},{},$",
                real(size.diameter().mm()),
                real(size.diameter().metres().powi(2) * std::f64::consts::FRAC_PI_4)
            )
        });
        let index = *self.shapes.entry(shape).or_insert_with(|| {
            let (map, id) = (model.map(&solids, item.colour), global_id(id, "type"));
            let own = match (&sizes, &item.thing) {
                (Some(sizes), _) => {
                    model.root("IFCREINFORCINGBARTYPE", &id, format!("{name},$,$,$,({map}),$,$,.MAIN.,{sizes},$,$,$"))
                }
                (_, thing) => {
                    let kind =
                        if matches!(thing, Thing::Unit(_)) { "Masonry unit".into() } else { capitalized(&item.name) };
                    model.root(
                        "IFCBUILDINGELEMENTPARTTYPE",
                        &id,
                        format!("{name},$,$,$,({map}),$,{},.USERDEFINED.", text(&kind)),
                    )
                }
            };
            self.types.push((own, map, Vec::new()));
            self.types.len() - 1
        });
        let (body, placed) = (model.mapped(self.types[index].1), Placed::at(origin, item.way));
        let product = match sizes {
            Some(sizes) => {
                model.product("IFCREINFORCINGBAR", (id, &item.name), placed, &[body], &format!("$,{sizes},$,$"))
            }
            None => model.product("IFCBUILDINGELEMENTPART", (id, &item.name), placed, &[body], "$"),
        };
        self.types[index].2.push(product);
        let owner = match item.thing {
            Thing::Member(member) => &member.owner,
            Thing::Part(part) => &part.owner,
            _ => &region.key,
        };
        let mut facts = vec![("Region", words(&region.name()))];
        facts.extend(owner.feature().map(|name| ("Feature", words(name))));
        match &item.thing {
            Thing::Unit(laid) => facts.extend([
                ("Unit", words(&item.name)),
                ("Layer", words(&wall.grid(laid.layer).layer_name)),
                ("Course", number(laid.course)),
                ("Grid", words(&wall.grid_place(laid).to_string())),
                ("Cut", format!("IFCBOOLEAN(.{}.)", if laid.piece.cut { 'T' } else { 'F' })),
            ]),
            Thing::Part(part) => facts.extend([("Kind", words(part.kind.word())), ("Item", words(&part.item))]),
            _ => {}
        }
        model.properties(product, "Wythe_MasonryPart", facts);
        product
    }
}
