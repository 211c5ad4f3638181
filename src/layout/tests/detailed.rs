//! Whole walls with every kind of feature, built at random and from the examples, and checked by their geometry.

use std::sync::Arc;

use fastrand::Rng;
use glam::{DVec2, DVec3};

use super::survey::Survey;
use super::{CATALOG, cases, refusals, tally, wall};
use crate::analysis::Tally;
use crate::layout::{Layout, PartKind, Stuff, WallLayout, in_mm};
use crate::measure::{Length, Solid};
use crate::scene::{Choice, Scene, file};

fn world_solids(wall: &WallLayout, kind: impl Fn(PartKind) -> bool) -> impl Iterator<Item = (PartKind, Solid)> {
    wall.fittings.parts.iter().filter(move |part| kind(part.kind)).flat_map(move |part| {
        let in_world = |solid: Solid| solid.mapped(|at| wall.axis.in_world(at));
        part.solids(&wall.axis, &[]).into_iter().map(move |solid| (part.kind, in_world(solid)))
    })
}

fn no_accessory_passes_through_a_unit(layout: &Layout, survey: &Survey) -> Result<(), String> {
    let mut all = layout.walls.iter().flat_map(|wall| world_solids(wall, |kind| kind != PartKind::Bedding));
    let clash = all.find(|(_, solid)| survey.is_entered_by(solid));
    clash.map_or(Ok(()), |(kind, solid)| Err(format!("a {} in a unit, within {:.0?}", kind.word(), solid.bounds())))
}

/// Each hook of a wire tie has a unit close over it and close under it, or a head joint there.
fn every_tie_is_in_a_bed_joint(layout: &Layout, survey: &Survey) -> Result<(), String> {
    for wall in &layout.walls {
        for tie in wall.fittings.parts.iter().filter(|part| part.kind == PartKind::Tie) {
            for hook in [0, 2].into_iter().filter(|&hook| hook == 0 || tie.item.starts_with("wire")) {
                let (low, high) = tie.forms[hook].solid().bounds();
                let point =
                    |x: f64, up: f64| wall.axis.point(x, low.y.midpoint(high.y)).extend(low.z.midpoint(high.z) + up);
                let is_covered = |up: f64| {
                    [low.x, low.x.midpoint(high.x), high.x].iter().any(|&x| survey.is_in_a_piece(point(x, up)))
                };
                if !is_covered(9.0) || !is_covered(-9.0) {
                    return Err(format!("a tie out of its joint at {}", point(low.x, 0.0).round()));
                }
            }
        }
    }
    Ok(())
}

/// Below its wall's base a starter bar is in the foundation or the floor.
fn every_bar_lies_in_grout(layout: &Layout) -> Result<(), String> {
    let members =
        || layout.walls.iter().flat_map(|wall| wall.steel.members.iter().map(move |member| (wall, &member.stuff)));
    let is_in_grout = |point: DVec3| {
        members().any(|(_, stuff)| {
            let Stuff::Grout { band, block, .. } = stuff else { return false };
            let at = band.axis.locate(point.truncate()).extend(point.z);
            (at - block.centre()).abs().cmple((block.high() - block.low()) / 2.0 + 0.01).all()
        })
    };
    for (wall, stuff) in members() {
        let Stuff::Bar { ends, .. } = stuff else { continue };
        let [from, to] = ends.map(in_mm);
        let from = from.with_z(from.z.max(wall.wall.base.mm()));
        // A level bar runs on through the shell of a corner unit, which is knocked out for it.
        let shares: &[f64] = if from.z < to.z { &[0.2, 0.5, 0.9] } else { &[0.45] };
        if let Some(point) = shares.iter().map(|&share| from.lerp(to, share)).find(|&point| !is_in_grout(point)) {
            return Err(format!("a bar out of grout at {}", point.round()));
        }
    }
    Ok(())
}

fn regions_add_up(layout: &Layout) -> Result<(), String> {
    let (whole, mut summed) = (tally(layout), Tally::default());
    for wall in &layout.walls {
        wall.regions.iter().for_each(|region| summed.add(&Tally::of(wall, &region.area)));
    }
    let (own, theirs) = (whole.supplies.rows(), summed.supplies.rows());
    let supplies_agree =
        own.len() == theirs.len() && own.iter().zip(&theirs).all(|(one, other)| (one.value - other.value).abs() < 2e-3);
    let pieces =
        Survey::of(layout).pieces as i64 == whole.units.values().map(|count| count.whole + count.cut).sum::<i64>();
    let agree = pieces && supplies_agree && (whole.units, whole.bars) == (summed.units, summed.bars);
    agree.then_some(()).ok_or("the regions do not add up to the pieces and the parts".into())
}

fn check(layout: &Layout) -> Result<(), String> {
    let survey = Survey::of(layout);
    survey.overlap().map_or(Ok(()), |place| Err(format!("units overlap at {place}")))?;
    no_accessory_passes_through_a_unit(layout, &survey)?;
    every_tie_is_in_a_bed_joint(layout, &survey)?;
    every_bar_lies_in_grout(layout)?;
    regions_add_up(layout)
}

#[test]
fn the_examples_are_built_whole_and_hold() {
    let mut kinds = Vec::new();
    for text in [include_str!("../../../scenes/cavity-wall.ron"), include_str!("../../../scenes/arches.ron")] {
        let layout = Layout::new(&file::parse(text, "example", &CATALOG).unwrap(), &CATALOG);
        assert_eq!((check(&layout), refusals(&layout)), (Ok(()), vec![]));
        kinds.extend(layout.walls.iter().flat_map(|wall| &wall.fittings.parts).map(|part| part.kind));
    }
    assert!(PartKind::ALL.iter().all(|kind| *kind == PartKind::Stud || kinds.contains(kind)));
}

/// Makes up sizes, most of them on a module.
struct Dice {
    random: Rng,
    module: DVec2,
}

impl Dice {
    fn size(&mut self, axis: usize, least: f64, most: f64) -> f64 {
        let mm = least + self.random.f64() * (most - least);
        let step = if self.random.u8(..6) == 0 { 1.0 } else { self.module[axis] };
        ((mm / step).round() * step).max(least.min(step))
    }

    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.random.usize(..choices.len())]
    }

    fn opening(&mut self, at: f64) -> String {
        let bottom = if self.random.u8(..4) == 0 { 0.0 } else { self.size(1, 200.0, 900.0) };
        let (width, height) = (self.size(0, 400.0, 1300.0), self.size(1, 500.0, 1400.0));
        let head = self.pick(&[
            "arch: (kind: Segmental, rings: 2, ring: Rowlock),",
            "arch: (kind: Semicircular),",
            "arch: (kind: Round),",
            "arch: (kind: Flat),",
            "lintels: [(kind: Angle)],",
            "lintels: [(kind: Soldier), (kind: LintelBlock)],",
            "lintels: [(kind: Angle), (kind: BondBeam, bars: 2)],",
            "lintels: [(kind: Precast)],",
        ]);
        let sill =
            self.pick(&["", "sill: (kind: Rowlock, flashing: true),", "sill: (kind: CastStone, lugs: \"100mm\"),"]);
        let (returns, flashing) = (self.random.bool(), self.random.bool());
        format!(
            r#"at: "{at:.3}mm", bottom: "{bottom:.3}mm", width: "{width:.3}mm", height: "{height:.3}mm", {head} {sill} returns: {returns}, flashing: {flashing}, jamb_bar: "12mm", frame: (across: 2)"#
        )
    }

    fn features(&mut self, length: f64, height: f64) -> String {
        let mut all = Vec::new();
        for number in 0..self.random.u8(3..10) {
            let (at, up) = (self.size(0, 0.0, length), self.size(1, 0.0, height));
            let (at_mm, up_mm) = (format!("\"{at:.3}mm\""), format!("\"{up:.3}mm\""));
            let (kind, fields) = match self.random.u8(..19) {
                0..4 => ("Opening", self.opening(at.min(length - 1000.0))),
                4 => ("MovementJoint", format!("at: {at_mm}, sash: true")),
                5 => (
                    "VerticalBars",
                    r#"bar: "12mm", spacing: "800mm", corners: true, jambs: true, ends: true, joints: true"#.into(),
                ),
                6 => ("BondBeam", format!(r#"course: {}, bar: "12mm", bars: 2"#, (up / 200.0) as u32)),
                7 => ("JointReinforcement", r#"spacing: "410mm""#.into()),
                8 => ("Pilaster", format!(r#"at: {at_mm}, width: "{:.3}mm", bar: "12mm""#, self.size(0, 300.0, 700.0))),
                9 => (
                    "Niche",
                    format!(
                        r#"at: {at_mm}, bottom: {up_mm}, width: "100mm", height: "200mm", depth: "70mm", count: 2"#
                    ),
                ),
                10 => ("ReliefAngle", format!("up: {up_mm}")),
                11 => ("Foundation", r#"depth: "300mm""#.into()),
                12 => ("Parapet", r#"height: "600mm", grouted: true"#.into()),
                13 => ("Coping", self.pick(&["kind: Metal", "kind: CastStone"]).into()),
                14 => ("Flashing", format!("up: {}", if self.random.bool() { &up_mm } else { "\"0\"" })),
                15 | 16 => ("Ties", String::new()),
                17 => (
                    "Sleeve",
                    format!(
                        r#"at: {at_mm}, bottom: {up_mm}, width: "180mm", {}"#,
                        self.pick(&["", "height: \"250mm\""])
                    ),
                ),
                _ => {
                    let style = self.pick(&[
                        "bond: \"soldier\"",
                        "projection: \"-15mm\"",
                        "projection: \"20mm\"",
                        "bond: \"herringbone\"",
                    ]);
                    ("Facade", format!(r#"bottom: {up_mm}, height: "{:.3}mm", {style}"#, self.module.y))
                }
            };
            all.push(format!("{kind}(name: \"F{number}\", {fields})"));
        }
        all.join(",\n")
    }
}

/// Two walls of a ready type that meet at a corner, perhaps curved or raked, with a partition, a storey or a slab.
fn building(seed: u64) -> Scene {
    let mut random = Rng::with_seed(seed);
    let wall_type = &CATALOG.wall_types[random.usize(..CATALOG.wall_types.len())];
    let unit = crate::mud::BuiltIn::get().unwrap().unit(&wall_type.masonry().next_back().unwrap().unit).unwrap();
    let courses = unit.gauge.nearest_courses(Length::millimetres(210));
    let mut dice =
        Dice { random, module: DVec2::new((unit.length + unit.joint).mm() / 2.0, unit.gauge.top_of(courses).mm()) };
    let (first, second, height) =
        (dice.size(0, 2500.0, 4500.0), dice.size(0, 2000.0, 3500.0), dice.size(1, 2000.0, 2800.0));
    let way = [DVec2::Y, DVec2::Y, DVec2::NEG_Y, DVec2::X, DVec2::ONE.normalize()][dice.random.usize(..5)];
    let shape = match dice.random.u8(..8) {
        0 => format!("through: (\"{}mm\", \"{}mm\"),", (first / 2.0).round(), dice.pick(&["-250", "250"])),
        1 => format!("height_at_end: \"{}mm\",", (height + 900.0).round()),
        2 => "measured: Actual,".into(),
        _ => String::new(),
    };
    let shared = dice.features(first.min(second), height);
    let own = if dice.random.bool() { shared.clone() } else { dice.features(second, height) };
    let fields =
        |more: &str, features: &str| format!("wall_type: \"{}\", {more} features: [\n{features}]", wall_type.name);
    let (corner, height) = ((first, 0.0), (height * 1e3).round() / 1e3);
    let mut walls = vec![
        wall("A", (0.0, 0.0), corner, height, &fields(&shape, &shared)),
        wall("B", corner, (DVec2::from(corner) + way * second).into(), height, &fields("", &own)),
    ];
    let mut context = String::new();
    match dice.random.u8(..6) {
        0 if shape.is_empty() => walls.push(wall("C", (0.0, 0.0), corner, height, &fields(&format!("base: \"{height}mm\","), &shared))),
        1 => walls.push(wall("C", (1400.0, 2000.0), (1400.0, 0.0), height, &fields("", ""))),
        2 => context = r#"Slab(name: "S", outline: [("0", "150mm"), ("3m", "150mm"), ("3m", "3m"), ("0", "2m")], top: "2m", thickness: "200mm")"#.into(),
        _ => {}
    }
    let wall_type =
        file::to_text(&Scene { wall_types: vec![wall_type.clone()], ..Scene::new(crate::measure::System::Metric) })
            .unwrap();
    let text = wall_type.replace("walls: [],", &format!("walls: [{}], context: [{context}],", walls.join(",\n")));
    file::parse(&text, "random", &CATALOG).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

#[test]
fn bars_lie_in_grout_ties_in_joints_and_no_accessory_in_a_unit() {
    let fault = |seed: u64| {
        let scene = building(seed);
        let text = file::to_text(&scene).unwrap();
        assert_eq!(file::parse(&text, "saved", &CATALOG).as_ref(), Ok(&scene));
        let fault = check(&Layout::new(&scene, &CATALOG)).err()?;
        Some((format!("seed {seed}, {}: {fault}", scene.wall_types[0].name), text))
    };
    let (faults, scenes): (Vec<_>, Vec<_>) = (0..cases(150)).filter_map(fault).unzip();
    assert!(faults.is_empty(), "{}\n{}", faults.join("\n"), scenes[0]);
}

#[test]
fn an_edit_fits_walls_out_as_from_scratch() {
    for seed in 0..cases(40) {
        let mut scene = building(seed);
        let before = Layout::new(&scene, &CATALOG);
        let last = scene.walls.len() - 1;
        match seed % 4 {
            0 => _ = scene.walls.pop(),
            1 => Arc::make_mut(&mut scene.walls[last]).features.clear(),
            2 => Arc::make_mut(&mut scene.walls[last]).height += Length::inches(8),
            _ => scene.context.clear(),
        }
        let [updated, fresh] = [&before, &Layout::default()].map(|from| from.updated(&scene, &CATALOG));
        for (one, other) in updated.walls.iter().zip(&fresh.walls) {
            assert!(one.fittings == other.fittings && one.steel == other.steel, "seed {seed}");
        }
    }
}

#[test]
fn a_wall_keeps_its_parts_only_while_its_neighbours_edit_cannot_change_them() {
    let scene =
        crate::scene::file::parse(include_str!("../../../scenes/garden-house.ron"), "example", &CATALOG).unwrap();
    let before = Layout::new(&scene, &CATALOG);
    for (index, by) in (0..scene.walls.len()).flat_map(|wall| [8, -24, 3].map(|by| (wall, by))) {
        let mut scene = scene.clone();
        if let Some(crate::scene::Feature::Opening(opening)) =
            std::sync::Arc::make_mut(&mut scene.walls[index]).features.first_mut()
        {
            opening.at += Length::inches(by);
        }
        let (kept, fresh) = (before.updated(&scene, &CATALOG), Layout::new(&scene, &CATALOG));
        assert!(
            kept.walls.iter().zip(&fresh.walls).all(|(kept, fresh)| kept.fittings == fresh.fittings),
            "{index}, {by}"
        );
    }
}

#[test]
fn buildings_are_laid_alike_whether_they_come_together_or_part() {
    let walls =
        [wall("A", (0.0, 0.0), (2250.0, 0.0), 900.0, ""), wall("B", (2250.0, 0.0), (2250.0, 2250.0), 900.0, "")];
    let together = super::scene(&super::leaf("UK standard", "english", 2), &walls);
    let mut apart = together.clone();
    let far = std::sync::Arc::make_mut(&mut apart.walls[1]);
    (far.from.x, far.to.x) = (Length::METRE * 50, Length::METRE * 50);
    let alone = crate::scene::Scene { walls: together.walls[..1].to_vec(), ..together.clone() };
    let mut layout = Layout::default();
    for scene in [&together, &apart, &together, &alone, &apart, &alone] {
        layout = layout.updated(scene, &CATALOG);
        assert_eq!(
            crate::analysis::Takeoff::of(&layout, ""),
            crate::analysis::Takeoff::of(&Layout::new(scene, &CATALOG), "")
        );
    }
}
