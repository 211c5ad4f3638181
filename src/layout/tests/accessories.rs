//! Ties, flashing, joints, layers and context, each on a wall whose answer is known.

use glam::DVec3;

use super::survey::Survey;
use super::{CATALOG, CAVITY, cavity_wall, cuts, lay, leaf, parts, refusals, rules, scene, supply, tally, wall};
use crate::analysis::Facts;
use crate::layout::{Layout, PartKind};
use crate::measure::{Length, Point};
use crate::scene::{Column, Document, Element, Floor, RegionKey, Storey};

const IN: f64 = 25.4;
const TWENTY_FEET: f64 = 6.096;

fn ring(layers: &str, features: &str) -> Layout {
    let corners = [(0.0, 0.0), (6096.0, 0.0), (6096.0, 4064.0), (0.0, 4064.0)];
    let side = |side: usize| {
        wall(&side.to_string(), corners[side], corners[(side + 1) % 4], 3048.0, &format!("features: [{features}]"))
    };
    lay(layers, &[0, 1, 2, 3].map(side))
}

fn widest_gap(mut places: Vec<Length>) -> f64 {
    places.sort();
    places.windows(2).map(|pair| (pair[1] - pair[0]).ratio(Length::INCH)).fold(0.0, f64::max)
}

#[test]
fn ties_keep_to_the_rule_in_beds_that_both_leaves_share() {
    let layout = cavity_wall(r#"Ties(name: "T")"#);
    let ties = parts(&layout, PartKind::Tie);
    assert!(200.0 / (ties.len() as f64) <= 2.67 && ties.len() < 100, "{} ties", ties.len());
    assert!(ties.iter().all(|tie| tie.rect.up.middle().remainder(Length::inches(8)) == Length::INCH * 3 / 16));
    assert!(widest_gap(ties.iter().map(|tie| tie.rect.up.middle()).collect()) <= 16.0);
    for row in ties.chunk_by(|one, next| one.rect.up == next.rect.up) {
        let ends = [Length::inches(-12), Length::inches(252)];
        assert!(widest_gap(row.iter().map(|tie| tie.rect.along.middle()).chain(ends).collect()) <= 24.01);
    }
}

#[test]
fn ties_say_so_when_the_leaves_seldom_or_never_share_a_bed() {
    let with = |outer: &str| {
        let layers = format!(
            r#"{}, Air(thickness: "50mm"), Masonry(name: "in", unit: "UK 100 mm block", bond: "running")"#,
            leaf(outer, "running", 1)
        );
        lay(&layers, &[wall("A", (0.0, 0.0), (3000.0, 0.0), 4800.0, r#"features: [Ties(name: "T")]"#)])
    };
    assert!(rules(&with("waalformaat")).contains(&"tie-spacing"));
    assert!(refusals(&with("modular"))[0].contains("no bed joint at the same height"));
    let alone = lay(
        &leaf("modular", "running", 1),
        &[wall("A", (0.0, 0.0), (2032.0, 0.0), 1016.0, r#"features: [Ties(name: "T")]"#)],
    );
    assert!(refusals(&alone)[0].contains("only one leaf"));
}

#[test]
fn flashing_stops_at_a_door_with_end_dams_and_has_weeps_at_the_spacing() {
    let layout = cavity_wall(
        r#"Flashing(name: "F", up: "0"), Opening(name: "D", at: "8ft", bottom: "0", width: "4ft", height: "80in")"#,
    );
    let run = (16.0 * 12.0 - 0.75) * IN / 1e3;
    assert!(
        (supply(&layout, "flashing") - run).abs() < 1e-3 && (supply(&layout, "termination bar") - run).abs() < 1e-3
    );
    assert_eq!(supply(&layout, "end dam"), 4.0);
    let weeps = parts(&layout, PartKind::Weep).into_iter().map(|weep| weep.rect.along.middle());
    assert!((16.0..=24.0).contains(&widest_gap(weeps.filter(|&at| at < Length::inches(96)).collect())));
}

#[test]
fn runs_are_mitred_round_a_building_without_a_gap_or_an_overlap() {
    let layout = ring(
        CAVITY,
        r#"Flashing(name: "F", up: "8in"), Foundation(name: "G", depth: "0", width: "30in"), Coping(name: "C"), ReliefAngle(name: "R", up: "8ft")"#,
    );
    let through = layout.walls[0].section.through;
    let centre_line = 2.0 * (6.096 + 4.064) - 8.0 * through.middle().metres();
    assert!((supply(&layout, "foundation") - centre_line * 30.0 * 12.0 * (IN / 1e3).powi(2)).abs() < 1e-4);
    assert!((supply(&layout, "steel angle") - 2.0 * (6.096 + 4.064)).abs() < 1e-3);
    assert_eq!((supply(&layout, "end dam"), supply(&layout, "coping"), rules(&layout)), (0.0, 18.0, vec![]));
}

#[test]
fn a_relief_angle_has_a_soft_joint_under_it() {
    let survey = Survey::of(&cavity_wall(r#"ReliefAngle(name: "R", up: "8ft")"#));
    let is_brick = |up: f64| survey.is_in_a_piece(DVec3::new(50.0, 2.0, up) * IN);
    assert_eq!([95.5, 95.8, 96.2, 96.5].map(is_brick), [true, false, false, true]);
}

#[test]
fn a_movement_joint_parts_one_leaf_and_stops_its_steel() {
    let beam = r##"BondBeam(name: "B", course: 14, bar: "#5"), JointReinforcement(name: "L", spacing: "16in")"##;
    let layout = cavity_wall(&format!(r#"MovementJoint(name: "J", at: "8ft", layer: "backup", sash: true), {beam}"#));
    let sash = |name: &str| tally(&layout).units[&(name.into(), None)].whole;
    assert_eq!((sash("CO8.8.16-SAS"), sash("CO8.8.8-SSH"), cuts(&layout)), (14, 14, cuts(&cavity_wall(beam))));
    let joint = Length::inches(96);
    assert!(layout.walls[0].steel.members.iter().all(|member| !member.rect.along.contains(joint)));
    assert!(parts(&layout, PartKind::JointReinforcement).iter().all(|wire| !wire.rect.along.contains(joint)));
    assert_eq!(parts(&layout, PartKind::JointReinforcement).len(), 14);
    for kind in ["sealant", "backer rod"] {
        assert!((supply(&layout, kind) - 2.0 * 3.048).abs() < 1e-3, "both faces of the backup");
    }
}

#[test]
fn layers_are_counted_by_area_and_films_take_no_room() {
    let layout = cavity_wall(r#"Opening(name: "W", at: "4ft", bottom: "32in", width: "4ft", height: "4ft")"#);
    for kind in ["insulation", "vapour barrier"] {
        assert!((supply(&layout, kind) / (184.0 * 0.3048f64.powi(2)) - 1.0).abs() < 0.01, "{kind}");
    }
    assert_eq!(layout.walls[0].section.through.size(), Length::INCH * 125 / 8);
}

#[test]
fn a_veneer_on_studs_is_tied_to_the_studs() {
    let layers = format!(
        r#"{}, Air(thickness: "2in"), Sheathing(thickness: "1/2in"), Studs(thickness: "5 1/2in", spacing: "16in")"#,
        leaf("modular", "running", 1)
    );
    let layout = lay(&layers, &[wall("A", (0.0, 0.0), (6096.0, 0.0), 3048.0, r#"features: [Ties(name: "T")]"#)]);
    assert!((supply(&layout, "stud") - (16.0 * (3.048 - 0.076) + 2.0 * TWENTY_FEET)).abs() < 0.05);
    let ties = parts(&layout, PartKind::Tie);
    assert!(
        ties.len() >= 75
            && ties
                .iter()
                .all(|tie| (tie.rect.along.to - tie.rect.along.to.rounded_to(Length::inches(16))).abs()
                    < Length::INCH / 4)
    );
}

#[test]
fn sleeves_and_niches_take_their_own_shapes_from_the_units() {
    let layout = cavity_wall(
        r#"Sleeve(name: "S", at: "4ft", bottom: "2ft", width: "12in"),
        Niche(name: "N", at: "2ft", bottom: "8ft", width: "4in", height: "8in", depth: "4in", count: 3, spacing: "4ft")"#,
    );
    let survey = Survey::of(&layout);
    let is_unit = |along: f64, through: f64, up: f64| survey.is_in_a_piece(DVec3::new(along, through, up) * IN);
    for through in [2.0, 9.0] {
        assert!(!is_unit(54.0, through, 35.5) && is_unit(49.0, through, 25.0), "a round hole leaves its corners");
    }
    assert_eq!([26.0, 74.0, 122.0, 170.0].map(|along| is_unit(along, 14.0, 100.0)), [false, false, false, true]);
    assert!(is_unit(26.0, 9.0, 100.0) && supply(&layout, "sleeve") == 1.0);
}

#[test]
fn a_wall_stops_against_a_column_and_its_backup_under_a_slab() {
    let mut own = scene(CAVITY, &[wall("A", (0.0, 0.0), (6096.0, 0.0), 3048.0, "")]);
    let (point, inches) = (|x, y| Point { x: Length::inches(x), y: Length::inches(y) }, Length::inches);
    own.context = vec![
        Element::Column(Column {
            name: "C".into(),
            at: point(104, 16),
            width: inches(16),
            depth: inches(16),
            base: Length::ZERO,
            height: inches(112),
        }),
        Element::Slab(Floor {
            name: "S".into(),
            outline: vec![point(0, 12), point(240, 12), point(240, 99), point(0, 99)],
            top: inches(120),
            thickness: inches(8),
        }),
    ];
    let survey = Survey::of(&Layout::new(&own, &CATALOG));
    let is_unit = |along: f64, through: f64, up: f64| survey.is_in_a_piece(DVec3::new(along, through, up) * IN);
    assert_eq!(
        [(104.5, 12.0), (104.5, 2.0), (94.0, 12.0)].map(|(along, through)| is_unit(along, through, 44.0)),
        [false, true, true]
    );
    assert_eq!([9.0, 14.0].map(|through| is_unit(50.0, through, 116.0)), [true, false]);
}

#[test]
fn a_wall_is_copied_to_the_storeys_above_and_its_coping_goes_to_the_top() {
    let features = r#"features: [Foundation(name: "F", depth: "0"), Coping(name: "C"), Ties(name: "T")]"#;
    let mut own = scene(CAVITY, &[wall("A", (0.0, 0.0), (6096.0, 0.0), 3048.0, features)]);
    own.storeys =
        (0..3).map(|floor| Storey { name: format!("L{floor}"), level: Length::inches(120) * floor }).collect();
    let mut document = Document::new(own.clone(), CATALOG.clone());
    document.apply("copy", own.copying_upward([&*own.walls[0]])).unwrap();
    let names = |wall: &crate::scene::Wall| {
        format!("{}: {}", wall.name, wall.features.iter().map(|own| own.name()).collect::<String>())
    };
    assert_eq!(
        document.scene().walls.iter().map(|wall| names(wall)).collect::<Vec<_>>(),
        ["A: FT", "A, L1: T", "A, L2: CT"]
    );
    assert!(
        rules(&Layout::new(document.scene(), &CATALOG)).is_empty()
            && document.scene().bases_above(&own.walls[0]).is_empty()
    );
    own.storeys[2].level += Length::FOOT;
    document.apply("raise", document.scene().with_storeys(own.storeys)).unwrap();
    assert_eq!(
        document.scene().walls.iter().map(|wall| wall.base).collect::<Vec<_>>(),
        [0, 120, 252].map(Length::inches)
    );
}

#[test]
fn a_bond_beam_knows_its_course_its_units_and_its_grout() {
    let layout = cavity_wall(
        r##"BondBeam(name: "B", course: 14, bar: "#5"), VerticalBars(name: "V", bar: "#4", spacing: "4ft")"##,
    );
    let wall = &layout.walls[0];
    let [beam, bars] = ["B", "V"].map(|name| Facts::of(wall, wall.region(&RegionKey::Feature(name.into())).unwrap()));
    assert_eq!((beam.courses, bars.courses, beam.tally.bars.len(), bars.tally.units.len()), ((14, 14), (0, 14), 1, 0));
    assert_eq!(
        beam.tally.rows().iter().map(|row| (row.unit.as_str(), row.count.whole)).collect::<Vec<_>>(),
        [("CO8.8.16-BBM", 15)]
    );
    assert!(
        (beam.area_m2 - TWENTY_FEET * 0.2032).abs() < 1e-6
            && (beam.volume_m3 / beam.area_m2 / 0.193_675 - 1.0).abs() < 0.005
    );
    assert!((beam.tally.grout_m3 + bars.tally.grout_m3 - tally(&layout).grout_m3).abs() < 1e-9);
}
