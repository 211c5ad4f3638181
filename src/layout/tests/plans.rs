//! Properties of random buildings.

use std::sync::Arc;

use fastrand::Rng;
use glam::DVec2;

use super::survey::Survey;
use super::{CATALOG, cases, cuts, leaf, opening, scene, tally, wall};
use crate::analysis::Tally;
use crate::layout::{Layout, WallLayout};
use crate::measure::{Interval, Length, Point, Rect};
use crate::scene::{Document, Edit, End, Feature, Lod, Scene, WallId, file};

/// Layers, the module along, the module up, and whether a modular building of them needs no cut away from openings.
fn wall_types() -> Vec<(String, f64, f64, bool)> {
    let cavity = r#"Masonry(name: "a", unit: "CL92.57.194", bond: "running"), Air(thickness: "2 3/8in"), Insulation(thickness: "2in"), Masonry(name: "b", unit: "CO8.8.16-STR", bond: "running")"#;
    let two_leaves = r#"Masonry(name: "a", unit: "CL115.71.240", bond: "wild"), Air(thickness: "60mm"), Masonry(name: "b", unit: "CO190.190.390-STR", bond: "stack")"#;
    vec![
        (cavity.into(), 203.2, 203.2, true),
        (two_leaves.into(), 125.0, 250.0, false),
        (leaf("CO8.8.16-STR", "running", 1), 203.2, 203.2, true),
        (leaf("CO12.8.16-STR", "running", 1), 203.2, 203.2, false),
        (leaf("CO190.190.390-STR", "stack", 1), 200.0, 200.0, true),
        (leaf("CL110.76.230", "running", 1), 120.0, 600.0, true),
        (leaf("CL92.92.295", "running", 2), 152.4, 101.6, false),
        (leaf("CL103.65.215", "flemish", 2), 112.5, 75.0, false),
        (leaf("CL100.50.210", "english", 3), 110.0, 62.5, false),
        (leaf("CL92.57.194", "common", 2), 101.6, 203.2, false),
    ]
}

struct Building {
    scene: Scene,
    /// On the module and the gauge throughout, of units that turn a corner whole.
    needs_no_cut: bool,
    /// For each wall of the ring, how sharply the way turns left at its two ends.
    turns: Vec<[f64; 2]>,
}

/// A counter-clockwise ring: a box or an L with some walls split, or a polygon at any angles.
fn ring(random: &mut Rng, module: f64, modular: bool, square: bool) -> Vec<DVec2> {
    let mut size = |least: f64| {
        (least / module).ceil() * module
            + module * f64::from(random.u8(..7))
            + if modular { 0.0 } else { (random.f64() * module).round() }
    };
    let [x, y, wing, depth] = [1700.0, 1700.0, 1300.0, 1300.0].map(&mut size);
    let corners = match random.u8(..3) {
        _ if !square => {
            let count = random.u8(3..9);
            let corner = |index: u8| {
                (DVec2::from_angle((f64::from(index) + random.f64() * 0.25) * std::f64::consts::TAU / f64::from(count))
                    * (2600.0 + random.f64() * 900.0))
                    .round()
            };
            return (0..count).map(corner).collect();
        }
        0 => vec![(0.0, 0.0), (x, 0.0), (x, y), (0.0, y)],
        1 => vec![(0.0, 0.0), (x, 0.0), (x + wing, 0.0), (x + wing, y), (0.0, y)],
        _ => vec![(0.0, 0.0), (x, 0.0), (x, depth), (x + wing, depth), (x + wing, depth + y), (0.0, depth + y)],
    };
    let turn = if random.u8(..4) == 0 { DVec2::from_angle(random.f64() * 6.0) } else { DVec2::X };
    corners.into_iter().map(|corner| turn.rotate(corner.into())).collect()
}

fn building(seed: u64) -> Building {
    let (random, types) = (&mut Rng::with_seed(seed), wall_types());
    let (layers, module, gauge, turns_whole) = &types[seed as usize % types.len()];
    let (modular, square, storeys, pierced) = (random.bool(), random.u8(..4) > 0, random.u8(1..3), random.u8(..3) > 0);
    let ring = ring(random, *module, modular, square);
    let on = |random: &mut Rng, step: f64, about: f64| {
        (about / step).round() * step + if modular { 0.0 } else { (random.f64() * step / 2.0).round() }
    };
    let height = on(random, *gauge, 700.0);
    let measured = if !modular && random.bool() { "measured: Actual," } else { "" };
    let (mut walls, mut turns) = (Vec::new(), Vec::new());
    for (storey, index) in (0..storeys).flat_map(|storey| (0..ring.len()).map(move |index| (storey, index))) {
        let [before, from, to, after] = [ring.len() - 1, 0, 1, 2].map(|step| ring[(index + step) % ring.len()]);
        let mut features = Vec::new();
        // Features keep clear of the corners, whose own cases are in `junctions`.
        let margin = if square { 650.0 } else { 1300.0 };
        let room = from.distance(to) - margin * 2.0 - 300.0;
        for number in 0..if pierced && room > 0.0 { random.u8(..3) } else { 0 } {
            let (along, width, bottom) = (random.f64() * room, random.f64(), random.f64() * 300.0);
            let (at, width) =
                (on(random, *module, margin + along), on(random, *module, 200.0 + width * (room - along).min(500.0)));
            features.push(match random.u8(..5) {
                0 => format!("MovementJoint(name: \"J{number}\", at: \"{at:.4}mm\")"),
                _ => opening(&format!("W{number}"), at, on(random, *gauge, bottom), width, on(random, *gauge, 400.0)),
            });
        }
        let join = if !modular && random.u8(..6) == 0 { "to_end: (join: Butted)," } else { "" };
        let more = format!(
            "{measured} {join} base: \"{:.4}mm\", features: [{}]",
            height * f64::from(storey),
            features.join(",")
        );
        walls.push(wall(&format!("{storey}-{index}"), from.into(), to.into(), height, &more));
        turns.push([(from - before).angle_to(to - from), (to - from).angle_to(after - to)]);
    }
    // A partition from wall to wall, and one that crosses it and runs out through the ring.
    let partitions = if modular { 0 } else { random.u8(..3) };
    let middle = |index: usize| ring[index].lerp(ring[(index + 1) % ring.len()], 0.45);
    let (start, end) = (middle(0), middle(ring.len() / 2 + 1 - usize::from(ring.len() <= 4)));
    let across = (end - start).perp().normalize() * 2600.0;
    let lines = [(start, end), (start.midpoint(end) - across / 3.0, start.midpoint(end) + across)];
    for (index, (from, to)) in lines.into_iter().take(partitions.into()).enumerate() {
        let joins = if random.bool() { "from_end: (join: Bonded), crossings: Bonded," } else { "" };
        walls.push(wall(&format!("P{index}"), from.into(), to.into(), height, joins));
    }
    Building { scene: scene(layers, &walls), needs_no_cut: modular && square && *turns_whole && !pierced, turns }
}

/// Every piece, to a hundredth of a millimetre, in an order of its own.
fn pieces(layout: &Layout) -> Vec<(String, Vec<[i64; 3]>)> {
    let mut all = Vec::new();
    for wall in &layout.walls {
        let corners = |laid: &crate::layout::Laid| {
            laid.parts().concat().into_iter().map(|corner| (corner * 100.0).round().as_i64vec3().to_array()).collect()
        };
        wall.pieces(Rect::ALL, |laid| all.push((wall.wall.name.clone(), corners(&laid))));
    }
    all.sort();
    all
}

fn check_solid_and_void(
    wall: &WallLayout,
    turns: [f64; 2],
    layout: &Layout,
    survey: &Survey,
    random: &mut Rng,
) -> Result<(), String> {
    let partitions: Vec<_> = layout.walls.iter().filter(|wall| wall.wall.name.starts_with('P')).collect();
    for ply in wall.section.plies.iter().filter(|ply| ply.masonry.is_some()).cycle().take(1500) {
        let between = |random: &mut Rng, from: f64, to: f64| from + (to - from) * random.f64();
        let through = between(random, ply.through.from.mm() + 1.0, ply.through.to.mm() - 1.0);
        let [from, to] = turns.map(|turn| through * (turn / 2.0).tan());
        // Corners are small but are where holes would be, so they get a third of the samples.
        let (from, to) = (from + 1.0, wall.axis.length.mm() - to - 1.0);
        let along = [between(random, from, to), between(random, from, to), between(random, from, from + 250.0)]
            [random.usize(..3)];
        let up = between(random, 3.0, wall.wall.height.mm() - 7.0);
        let point = wall.axis.point(along, through).extend(up + wall.wall.base.mm());
        let near = |margin: i64, rise: i64| {
            let rects = wall.wall.openings().map(|opening| opening.rect());
            rects.into_iter().any(|Rect { along: own, up: height }| {
                own.grown(Length::millimetres(margin)).contains(Length::from_mm(along))
                    && height.grown(Length::millimetres(rise)).contains(Length::from_mm(up))
            })
        };
        let is_beside = |other: &&Arc<WallLayout>| {
            (-20.0..other.section.through.to.mm() + 20.0).contains(&other.axis.locate(point.truncate()).y)
        };
        let by_a_partition = partitions.iter().any(is_beside);
        if !near(25, 20) && !by_a_partition && !survey.is_masonry(point) {
            return Err(format!("a hole in {} at {}", wall.wall.name, point.round()));
        } else if near(-1, -1) && !by_a_partition && survey.is_in_a_piece(point) {
            return Err(format!("a piece in an opening of {} at {}", wall.wall.name, point.round()));
        }
    }
    Ok(())
}

fn for_buildings(count: u64, check: impl Fn(&Building, &Layout, &mut Rng) -> Result<(), String>) {
    let fault = |seed: u64| {
        let building = building(seed);
        let fault = check(&building, &Layout::new(&building.scene, &CATALOG), &mut Rng::with_seed(seed)).err()?;
        Some((format!("seed {seed}: {fault}"), file::to_text(&building.scene).unwrap()))
    };
    let (faults, scenes): (Vec<_>, Vec<_>) = (0..cases(count)).filter_map(fault).unzip();
    assert!(faults.is_empty(), "{}\n{}", faults.join("\n"), scenes[0]);
}

fn require(holds: bool, fault: &str) -> Result<(), String> {
    holds.then_some(()).ok_or(fault.into())
}

#[test]
fn no_pieces_overlap_and_no_hole_is_left() {
    for_buildings(200, |building, layout, random| {
        let survey = Survey::of(layout);
        survey.overlap().map_or(Ok(()), |place| Err(format!("an overlap at {place}")))?;
        layout
            .walls
            .iter()
            .zip(&building.turns)
            .try_for_each(|(wall, &turns)| check_solid_and_void(wall, turns, layout, &survey, random))
    });
}

#[test]
fn a_modular_building_closes_without_a_cut() {
    assert!((0..400).filter(|&seed| building(seed).needs_no_cut).count() > 10);
    for_buildings(400, |building, layout, _| require(!building.needs_no_cut || cuts(layout) == 0, "it has cuts"));
}

#[test]
fn counts_are_those_of_the_pieces_by_any_region_and_at_any_lod() {
    for_buildings(100, |building, layout, _| {
        let (whole, mut by_region) = (tally(layout), Tally::default());
        for wall in &layout.walls {
            wall.regions.iter().for_each(|region| by_region.add(&Tally::of(wall, &region.area)));
        }
        require(
            whole.units.values().map(|count| count.whole + count.cut).sum::<i64>() == pieces(layout).len() as i64,
            "the count is not the pieces'",
        )?;
        require(
            by_region.units == whole.units && (by_region.mortar_m3 - whole.mortar_m3).abs() < 1e-9,
            "regions do not add up",
        )?;
        let at = |lod: Lod| tally(&Layout::new(&Scene { lod, ..building.scene.clone() }, &CATALOG));
        require(Lod::ALL.into_iter().all(|lod| at(lod) == whole), "a LOD changes the count")
    });
}

#[test]
fn the_order_of_drawing_changes_nothing() {
    for_buildings(100, |building, layout, random| {
        let mut shuffled = building.scene.clone();
        random.shuffle(&mut shuffled.walls);
        shuffled.walls.iter_mut().zip(0..).for_each(|(wall, id)| Arc::make_mut(wall).id = WallId(id));
        require(pieces(&Layout::new(&shuffled, &CATALOG)) == pieces(layout), "the pieces differ")
    });
}

fn random_edit(scene: &Scene, random: &mut Rng) -> Edit {
    let Some(wall) = scene.walls.get(random.usize(..scene.walls.len().max(1))) else {
        return Edit::SetSceneLod(Lod::Layers);
    };
    let mut length = || Length::from_ticks(random.i64(-900..900) * 71_993);
    let by = Point { x: length(), y: length() };
    match random.u8(..9) {
        0 => Edit::MoveCorner { from: wall.to, to: Point::from_mm(wall.to.mm() + by.mm()) },
        1 => Edit::MoveWall { wall: wall.id, by },
        2 => Edit::FlipWall(wall.id),
        3 => Edit::RemoveWall(wall.id),
        4 => Edit::stretch(wall, End::From, wall.length() + by.x),
        5 => Edit::of_wall(wall, |wall| {
            wall.through = Some(Point::from_mm(wall.from.mm().midpoint(wall.to.mm()) + by.mm()))
        }),
        6 => Edit::of_wall(wall, |wall| wall.height_at_end = Some(wall.height + by.x)),
        7 => Edit::of_wall(wall, |wall| wall.base += by.y),
        _ => {
            let mut feature = Feature::Opening(Default::default());
            *feature.name_mut() = "New".into();
            feature.place(
                Rect { along: Interval::between(by.x, by.y * 3), up: Interval::between(by.y, by.x) },
                wall.face(),
            );
            Edit::PutFeature { wall: wall.id, replacing: Some("New".into()), feature: Box::new(feature) }
        }
    }
}

#[test]
fn edits_lay_as_from_scratch_survive_the_file_and_are_undone() {
    for_buildings(60, |building, layout, random| {
        let (mut document, mut layout) = (Document::new(building.scene.clone(), CATALOG.clone()), layout.clone());
        let mut history = vec![document.scene().clone()];
        for _ in 0..6 {
            let taken = document.apply("test", random_edit(document.scene(), random)).is_ok();
            require(taken || document.scene() == &history[history.len() - 1], "a refused edit changed the scene")?;
            history.push(document.scene().clone());
            layout = layout.updated(document.scene(), &CATALOG);
        }
        let text = file::to_text(document.scene()).unwrap();
        let reopened = file::parse(&text, "saved", &CATALOG).map_err(|error| error.to_string())?;
        require(file::to_text(&reopened).unwrap() == text, "the file is not stable")?;
        require(
            pieces(&layout) == pieces(&Layout::new(&reopened, &CATALOG)),
            "the layout is not that of the saved scene",
        )?;
        history.dedup();
        for scene in history.iter().rev() {
            require(document.scene() == scene, "undo did not restore the scene")?;
            document.undo();
        }
        history.iter().for_each(|_| document.redo());
        require(Some(document.scene()) == history.last(), "redo did not restore the scene")
    });
}

#[test]
fn no_edit_makes_pieces_overlap() {
    for_buildings(150, |building, _, random| {
        let mut document = Document::new(building.scene.clone(), CATALOG.clone());
        (0..3).for_each(|_| _ = document.apply("test", random_edit(document.scene(), random)));
        let overlap = Survey::of(&Layout::new(document.scene(), &CATALOG)).overlap();
        overlap.map_or(Ok(()), |place| {
            Err(format!("an overlap at {place}, once it is\n{}", file::to_text(document.scene()).unwrap()))
        })
    });
}
