//! Arches, lintels, sills and jambs.

use glam::DVec3;

use super::survey::Survey;
use super::{UK, cavity_wall, lay, leaf, parts, refusals, rules, supply, tally, wall};
use crate::analysis::{Facts, WallRow};
use crate::layout::{Layout, PartKind, drawn_curve, drawn_outline};
use crate::measure::{Length, Rect, polygon};
use crate::scene::{BarSize, Lod, Position, RegionKey};

const IN: f64 = 25.4;

/// 4 ft square, 4 ft from the left and 32 in up.
fn window(more: &str) -> Layout {
    cavity_wall(&format!(r#"Opening(name: "W", at: "4ft", bottom: "32in", width: "4ft", height: "4ft", {more})"#))
}

/// In the veneer, by inches along and up.
fn in_veneer(along: f64, up: f64) -> DVec3 {
    DVec3::new(along, 2.0, up) * IN
}

fn whole(layout: &Layout, unit: &str) -> i64 {
    tally(layout).units.get(&(unit.into(), None)).map_or(0, |count| count.whole)
}

#[test]
fn a_36_in_opening_with_a_6_in_rise_has_a_30_in_radius_over_73_74_degrees() {
    let layout = cavity_wall(
        r#"Opening(name: "W", at: "4ft", bottom: "32in", width: "36in", height: "54in", arch: (kind: Segmental, rise: "6in"))"#,
    );
    let curve = drawn_curve(layout.walls[0].wall.openings().next().unwrap()).unwrap();
    assert!((curve.radius - 30.0 * IN).abs() < 1e-6 && ((curve.half_angle * 2.0).to_degrees() - 73.74).abs() < 0.005);

    // The bricks themselves stand on that circle, half a joint outside it, and fan out over that angle.
    let centre = DVec3::new(66.0, 0.0, 56.0) * IN;
    let ring: Vec<_> = layout.walls[0].fittings.loose.iter().filter(|own| own.ply == 0).collect();
    let spokes = ring.iter().map(|own| (own.piece.body.centre() - centre).with_y(0.0));
    assert!(spokes.clone().all(|spoke| (spoke.length() / IN - (30.0 + 0.1875 + 7.625 / 2.0)).abs() < 0.01));
    let widest = spokes.map(|spoke| spoke.angle_between(DVec3::Z).to_degrees()).fold(0.0, f64::max);
    let count = ring.len() as f64;
    assert!(ring.len() % 2 == 1 && (widest * 2.0 * count / (count - 1.0) - 73.74).abs() < 1.0, "{count} over {widest}");
}

#[test]
fn the_wall_is_cut_to_every_kind_of_ring_without_an_overlap_or_a_hole() {
    let arches = [
        "Segmental",
        "Segmental, ring: Rowlock, rings: 3",
        "Semicircular",
        "Round",
        "Round, ring: Rowlock, rings: 2",
        "Flat",
    ];
    for (arch, wythes, width) in arches.iter().flat_map(|arch| [(arch, 1, 900.0), (arch, 2, 1337.0), (arch, 1, 450.0)])
    {
        let opening = format!(
            r#"Opening(name: "W", at: "900mm", bottom: "600mm", width: "{width}mm", height: "1350mm", arch: (kind: {arch}))"#
        );
        let bond = if wythes == 1 { "running" } else { "flemish" };
        let layout = lay(
            &leaf(UK, bond, wythes),
            &[wall("A", (0.0, 0.0), (3150.0, 0.0), 2700.0, &format!("features: [{opening}]"))],
        );
        let (survey, own) = (Survey::of(&layout), layout.walls[0].wall.openings().next().unwrap());
        assert_eq!((survey.overlap(), refusals(&layout)), (None, vec![]), "{arch} {width}");
        let outline = drawn_outline(own);
        let (inside, near) = (polygon::inset(&outline, 2.0), &outline);
        let mut holes = 0;
        for point in
            (1..157).flat_map(|x| (1..134).map(move |z| DVec3::new(f64::from(x) * 20.1, 50.0, f64::from(z) * 20.1)))
        {
            let on_face = glam::DVec2::new(point.x, point.z);
            assert!(!polygon::contains(&inside, on_face) || !survey.is_in_a_piece(point), "{arch}: a brick at {point}");
            holes += usize::from(!polygon::contains(near, on_face) && point.x < 3145.0 && !survey.is_masonry(point));
        }
        // Only where a scrap too small to lay is left to the mortar.
        assert!(holes <= 6, "{arch} {width}: {holes} points have no masonry");
    }
}

#[test]
fn an_arch_takes_only_its_own_area_from_the_wall() {
    let row = |more| WallRow::of(&window(more).walls[0], "").net_area_m2;
    let spandrels = (4.0 * 4.0 - std::f64::consts::PI * 4.0) * Length::FOOT.metres().powi(2);
    assert!((row("arch: (kind: Round)") - row("") - spandrels).abs() < 0.005);
}

#[test]
fn the_rings_of_an_arcade_meet_over_the_piers() {
    let arch = |at| {
        format!(
            r#"Opening(name: "{at}", at: "{at}in", bottom: "32in", width: "32in", height: "4ft", arch: (kind: Semicircular))"#
        )
    };
    let layout = cavity_wall(&[arch(48), arch(88)].join(","));
    assert_eq!((Survey::of(&layout).overlap(), refusals(&layout)), (None, vec![]));
}

#[test]
fn lintels_bear_as_far_as_they_are_told_or_as_is_usual() {
    let length = |layout: &Layout, kind| parts(layout, kind)[0].rect.along.size().ratio(Length::INCH);
    assert_eq!(length(&window("lintels: [(kind: Angle)]"), PartKind::Angle), 56.0);
    assert_eq!(length(&window(r#"lintels: [(kind: Angle, bearing: "6in")]"#), PartKind::Angle), 60.0);
    let precast = window("lintels: [(kind: Precast)]");
    assert_eq!(length(&precast, PartKind::Lintel), 63.625);
    assert!(!Survey::of(&precast).is_masonry(DVec3::new(44.0, 12.0, 84.0) * IN) && rules(&precast).is_empty());
}

#[test]
fn a_block_lintel_is_closed_below_the_opening_only_and_holds_its_bars() {
    let layout = window(r##"lintels: [(kind: LintelBlock, bar: "#4", bars: 2)], jamb_bar: "#5""##);
    let (closed, open) = (whole(&layout, "CO8.8.16-LIN"), whole(&layout, "CO8.8.16-BBM"));
    assert!(closed >= 2 && open == 2 && rules(&layout).is_empty(), "{closed} {open}");
    let bars = tally(&layout).bars;
    let lintel_bars = bars[&BarSize::try_from("#4".to_owned()).unwrap()].ratio(Length::INCH);
    assert!((lintel_bars - 2.0 * ((closed + open) as f64 * 16.0 - 4.375)).abs() < 0.01, "{lintel_bars}");
    assert!((bars[&BarSize::NUMBER_5].ratio(Length::FOOT) - 20.0).abs() < 0.01);
}

#[test]
fn soldiers_and_rowlocks_are_gauged_to_the_opening() {
    let count = |more, position| {
        window(more).walls[0].fittings.loose.iter().filter(|own| own.piece.position == position).count()
    };
    assert_eq!(count("lintels: [(kind: Soldier)]", Position::Soldier), 21);
    assert_eq!(count("sill: (kind: Rowlock)", Position::Rowlock), 18);
    let survey = Survey::of(&window("sill: (kind: Rowlock)"));
    let at = |through: f64, up: f64| survey.is_in_a_piece(DVec3::new(49.3, through, up) * IN);
    assert!(at(-0.9, 29.5) && at(3.0, 31.5) && !at(-0.9, 31.5), "it projects and falls outward");
}

#[test]
fn flashing_lies_on_the_lintel_and_under_the_sill() {
    let layout = window("lintels: [(kind: Angle)], flashing: true, sill: (kind: CastStone, flashing: true)");
    let inches =
        |part: &&crate::layout::Part| [part.rect.up.from, part.rect.up.to].map(|up| up.ratio(Length::INCH).round());
    assert_eq!(parts(&layout, PartKind::Flashing).iter().map(inches).collect::<Vec<_>>(), [[80.0, 88.0], [26.0, 32.0]]);
    assert!(supply(&layout, "end dam") == 4.0 && supply(&layout, "weep") >= 2.0);
}

#[test]
fn returns_close_the_cavity_and_are_bonded_in_alternate_courses() {
    let (layout, in_cavity) = (window("returns: true"), |along: f64, up: f64| DVec3::new(along, 6.0, up) * IN);
    let survey = Survey::of(&layout);
    assert!((0..18).all(|course| {
        [46.0, 98.0].iter().all(|&at| survey.is_in_a_piece(in_cavity(at, 33.5 + f64::from(course) * 8.0 / 3.0)))
    }));
    assert!(!survey.is_masonry(in_cavity(40.0, 50.0)) && survey.overlap().is_none());
    assert_eq!(layout.walls[0].fittings.lifted.len(), 18);
    assert!(supply(&layout, "insulation") < supply(&window(""), "insulation") - 0.2);
}

#[test]
fn each_layer_can_have_its_own_size_and_the_frame_closes_the_rebate() {
    let layout = window(r#"layers: [(layer: "backup", wider: "8in", higher: "8in")], frame: ()"#);
    let survey = Survey::of(&layout);
    assert!(survey.is_masonry(in_veneer(44.0, 60.0)) && !survey.is_masonry(DVec3::new(44.0, 12.0, 84.0) * IN));
    let [glass, frame] =
        [PartKind::Glass, PartKind::Frame].map(|kind| parts(&layout, kind)[0].rect.along.size().ratio(Length::INCH));
    assert!((glass - 44.0).abs() < 0.1 && (frame - 64.375).abs() < 0.1 && rules(&layout).is_empty(), "{glass} {frame}");
}

#[test]
fn an_opening_knows_its_inner_features_and_each_has_its_own_lod() {
    let features = r#"Opening(name: "W", at: "4ft", bottom: "32in", width: "4ft", height: "4ft", lod: 200, lintels: [(kind: Soldier)], sill: (kind: CastStone), frame: ())"#;
    let more = format!(r#"features: [{features}], regions: [(region: Sill("W"), lod: 500)]"#);
    let layout = lay(super::CAVITY, &[wall("A", (0.0, 0.0), (6096.0, 0.0), 3048.0, &more)]);
    let (wall, [lintel, sill, frame]) =
        (&layout.walls[0], [RegionKey::Lintel, RegionKey::Sill, RegionKey::Frame].map(|key| key("W".into())));
    assert_eq!([&lintel, &sill].map(|key| wall.region(key).unwrap().lod), [Lod::Layers, Lod::Accessories]);
    let mut inner = Facts::of(wall, wall.region(&RegionKey::Feature("W".into())).unwrap()).inner;
    inner.sort();
    assert_eq!(inner, [lintel.clone(), sill, frame]);
    let head = Facts::of(wall, wall.region(&lintel).unwrap());
    let face = Rect { along: parts(&layout, PartKind::Angle)[0].rect.along, up: wall.grids[0].gauge.course(30) };
    assert!(head.courses == (30, 32) && (head.area_m2 - 3.0 * face.square_metres()).abs() < 1e-6, "{head:?}");
    assert_eq!(head.tally.supplies.rows().iter().map(|row| row.kind).collect::<Vec<_>>(), ["steel angle"]);
}

#[test]
fn what_cannot_be_built_is_left_out_with_the_reason() {
    let opening = |name: &str, at: &str, bottom: &str, more: &str| {
        format!(r#"Opening(name: "{name}", at: "{at}", bottom: "{bottom}", width: "4ft", height: "4ft", {more})"#)
    };
    let precast = "lintels: [(kind: Precast)]";
    for (features, why) in [
        (
            opening("W", "4in", "32in", precast),
            "The lintel or arch of W cannot be built: it runs 101.6 mm past the end",
        ),
        (opening("W", "4ft", "68in", "arch: (kind: Semicircular)"), "over the top of the wall"),
        (opening("W", "4ft", "0", "sill: (kind: CastStone)"), "under the base of the wall"),
        (opening("W", "4ft", "32in", r#"lintels: [(kind: BondBeam, layer: "veneer")]"#), "not hollow block"),
        (
            opening("W", "4ft", "32in", precast) + "," + &opening("X", "104in", "32in", precast),
            "same place as the lintel or arch of W",
        ),
        (
            opening("W", "4ft", "32in", "") + r#", Sleeve(name: "S", at: "7ft 9in", bottom: "4ft", width: "6in")"#,
            "S cannot be built: it claims the same place as W",
        ),
    ] {
        let layout = cavity_wall(&features);
        assert!(refusals(&layout).iter().any(|own| own.contains(why)), "{why}: {:?}", refusals(&layout));
        assert_eq!(Survey::of(&layout).overlap(), None);
    }
}
