//! Corners, tees, crossings, tops and curves.

use glam::{DVec2, DVec3};

use super::survey::Survey;
use super::{BLOCK, UK, cuts, lay, leaf, opening, rules, wall};
use crate::layout::Layout;
use crate::measure::{Length, Rect};

/// The name of the wall that has a piece at a place in plan, in each course from the bottom up.
fn owners(layout: &Layout, place: (f64, f64), course_height: f64, courses: u8) -> String {
    let surveys: Vec<_> = layout
        .walls
        .iter()
        .map(|own| (own, Survey::of(&Layout { walls: vec![own.clone()], ..Layout::default() })))
        .collect();
    let owner = |course: u8| {
        let point = DVec2::from(place).extend((f64::from(course) + 0.6) * course_height);
        surveys
            .iter()
            .filter(|(_, survey)| survey.is_in_a_piece(point))
            .map(|(own, _)| own.wall.name.as_str())
            .collect::<String>()
    };
    (0..courses).map(owner).collect::<Vec<_>>().join(" ")
}

fn sound(layout: &Layout) -> Survey {
    let survey = Survey::of(layout);
    assert_eq!(survey.overlap(), None);
    survey
}

fn corner(north: f64, more: [&str; 2]) -> [String; 2] {
    [wall("A", (0.0, 0.0), (2000.0, 0.0), 800.0, more[0]), wall("B", (2000.0, 0.0), (2000.0, north), 800.0, more[1])]
}

#[test]
fn each_leaf_interlocks_round_outside_and_inside_corners() {
    let cavity = format!(
        "Masonry(name: \"a\", unit: \"{BLOCK}\", bond: \"running\"), Air(thickness: \"210mm\"), Masonry(name: \"b\", unit: \"{BLOCK}\", bond: \"stack\")"
    );
    for (north, squares) in
        [(2000.0, [(1900.0, 100.0), (1500.0, 500.0)]), (-2000.0, [(2100.0, 100.0), (2500.0, 500.0)])]
    {
        let layout = lay(&cavity, &corner(north, ["", ""]));
        sound(&layout);
        assert_eq!(cuts(&layout), 0);
        assert!(
            squares.iter().all(|&square| ["A B A B", "B A B A"].contains(&owners(&layout, square, 200.0, 4).as_str()))
        );
    }
}

#[test]
fn the_butted_wall_of_a_corner_stops_against_the_other() {
    let owners = |more| owners(&lay(&leaf(BLOCK, "running", 1), &corner(2000.0, more)), (1900.0, 100.0), 200.0, 4);
    assert_eq!(owners(["to_end: (join: Butted)", ""]), "B B B B");
    assert_eq!(owners(["", "from_end: (join: Butted)"]), "A A A A");
}

#[test]
fn corners_close_at_any_angle_and_lap_down_to_a_sharp_one() {
    for (unit, bond, wythes) in [(UK, "running", 1), (BLOCK, "running", 1), (UK, "english", 2)] {
        for degrees in (-165..=165i32).step_by(5).chain([1, -3, 89, 91]) {
            let turn = DVec2::from_angle(f64::from(degrees).to_radians());
            let end = (DVec2::new(3600.0, 0.0) + turn * 3600.0).into();
            let layout = lay(
                &leaf(unit, bond, wythes),
                &[wall("A", (0.0, 0.0), (3600.0, 0.0), 600.0, ""), wall("B", (3600.0, 0.0), end, 600.0, "")],
            );
            let (survey, through, case) = (
                Survey::of(&layout),
                layout.walls[0].section.through,
                format!("{unit} in {bond} at {degrees} degrees"),
            );
            assert_eq!(survey.overlap(), None, "{case}");
            let inward = (DVec2::Y + turn.perp()) / (1.0 + turn.x);
            for (share, up) in
                [0.15, 0.5, 0.85].into_iter().flat_map(|share| [40.0, 115.0, 300.0].map(|up| (share, up)))
            {
                let point = DVec2::new(3600.0, 0.0) + inward * (through.from.mm() + through.size().mm() * share);
                assert!(survey.is_masonry(point.extend(up)), "{case}: a hole at {point}");
            }
            if (5..=90).contains(&degrees) && wythes == 1 {
                let face = survey.face((0.0, 0.0), (3600.0, 0.0), 100.0);
                assert!(
                    face.least_lap >= 55.0 && face.least_end_piece >= 45.0 && face.joints.1 < 13.0,
                    "{case}: {face:?}"
                );
            }
            assert_eq!(rules(&layout).contains(&"unbonded-junction"), degrees.abs() > 140, "{case}");
        }
    }
}

#[test]
fn tees_and_crossings_are_butted_unless_bonded() {
    let layout = |from: f64, more: &str| {
        lay(
            &leaf(BLOCK, "running", 1),
            &[
                wall("H", (0.0, 0.0), (4000.0, 0.0), 800.0, ""),
                wall("S", (2000.0, from), (2000.0, 1600.0), 800.0, more),
            ],
        )
    };
    for (from, more, bonded) in [
        (0.0, "", false),
        (0.0, "from_end: (join: Bonded)", true),
        (200.0, "from_end: (join: Bonded)", true),
        (-1200.0, "", false),
        (-1200.0, "crossings: Bonded", true),
    ] {
        let layout = layout(from, more);
        let (survey, owners) = (sound(&layout), owners(&layout, (1860.0, 60.0), 200.0, 4));
        assert!(
            if bonded { ["H S H S", "S H S H"].contains(&owners.as_str()) } else { owners == "H H H H" },
            "{more}: {owners}"
        );
        assert!([100.0, 300.0].iter().all(|&up| (0..30).all(|step| survey.is_masonry(DVec3::new(
            1900.0,
            10.0 + 15.0 * f64::from(step),
            up
        )))));
        assert!(from < 0.0 || survey.face((0.0, 0.0), (4000.0, 0.0), 100.0).least_lap >= 99.0, "{more}");
    }
}

#[test]
fn walls_end_to_end_and_one_on_another_are_laid_as_one() {
    let face = |walls: &[String]| sound(&lay(&leaf(UK, "flemish", 2), walls)).courses_on((0.0, 0.0), (3600.0, 0.0));
    let parts = [
        wall("A", (0.0, 0.0), (1000.0, 0.0), 225.0, ""),
        wall("B", (1000.0, 0.0), (3600.0, 0.0), 225.0, ""),
        wall("C", (0.0, 0.0), (3600.0, 0.0), 375.0, "base: \"225mm\""),
    ];
    assert_eq!(face(&parts), face(&[wall("Whole", (0.0, 0.0), (3600.0, 0.0), 600.0, "")]));
}

#[test]
fn the_bond_carries_on_over_a_ripped_course() {
    for height in [250.0, 340.0, 455.0] {
        let walls = [
            wall("A", (0.0, 0.0), (2250.0, 0.0), height, ""),
            wall("B", (0.0, 0.0), (2250.0, 0.0), 300.0, &format!("base: \"{height}mm\"")),
        ];
        assert!(
            sound(&lay(&leaf(UK, "running", 1), &walls)).face((0.0, 0.0), (2250.0, 0.0), 100.0).least_lap > 112.0,
            "{height}"
        );
    }
}

#[test]
fn walls_of_different_height_base_and_type_close_their_corner() {
    let layers = format!(
        "{}]), (name: \"Thick\", layers: [{}]), (name: \"Cavity\", layers: [{}, Air(thickness: \"50mm\"), Masonry(name: \"b\", unit: \"{BLOCK}\", bond: \"running\")",
        leaf(UK, "running", 1),
        leaf(UK, "english", 2),
        leaf(UK, "running", 1)
    );
    for (more, height) in [
        ("", 1200.0),
        ("base: \"150mm\"", 300.0),
        ("base: \"-110mm\"", 900.0),
        ("wall_type: \"Thick\"", 600.0),
        ("wall_type: \"Cavity\"", 450.0),
    ] {
        let layout = lay(
            &layers,
            &[
                wall("A", (0.0, 0.0), (2250.0, 0.0), 600.0, ""),
                wall("B", (2250.0, 0.0), (2250.0, 1800.0), height, more),
            ],
        );
        let survey = sound(&layout);
        for up in (1..59).map(|step| f64::from(step) * 10.0) {
            assert!(
                [2240.0, 2190.0, 1850.0].iter().all(|&along| survey.is_masonry(DVec3::new(along, 50.0, up))),
                "{more}: a hole at {up}"
            );
        }
    }
}

#[test]
fn an_opening_that_reaches_a_corner_leaves_no_teeth() {
    let layout = |at: f64| {
        lay(
            &leaf(BLOCK, "running", 1),
            &corner(
                2000.0,
                [
                    &format!(
                        "features: [{}]",
                        opening("W", at, 0.0, 2000.0 - at - if at > 1000.0 { 100.0 } else { 0.0 }, 800.0)
                    ),
                    "",
                ],
            ),
        )
    };
    assert_eq!(owners(&layout(1000.0), (1900.0, 100.0), 200.0, 4).trim(), "");
    assert_eq!(owners(&layout(1200.0), (1850.0, 100.0), 200.0, 4), "B B B B");
}

#[test]
fn units_are_cut_to_gables_and_steps() {
    for top in [
        "[(\"1500mm\", \"1700mm\")]",
        "[(\"900mm\", \"600mm\"), (\"900mm\", \"1210mm\"), (\"2000mm\", \"1210mm\"), (\"2000mm\", \"600mm\")]",
    ] {
        let layout =
            lay(&leaf(UK, "flemish", 2), &[wall("A", (0.0, 0.0), (3000.0, 0.0), 600.0, &format!("top: {top}"))]);
        let (survey, own) = (sound(&layout), &layout.walls[0].wall);
        for along in (1..100).map(|step| crate::measure::Length::millimetres(step * 30 - 9)) {
            let heights = own.heights_over(
                crate::measure::Interval::new(along, along).grown(crate::measure::Length::millimetres(8)),
            );
            assert!(
                survey.is_masonry(DVec3::new(along.mm(), 50.0, heights.from.mm() - 14.0)),
                "a notch at {}",
                along.mm()
            );
            assert!(
                !survey.is_in_a_piece(DVec3::new(along.mm(), 50.0, heights.to.mm() + 0.1)),
                "a unit over the top at {}",
                along.mm()
            );
        }
    }
}

#[test]
fn a_curve_is_laid_in_straight_whole_units_until_it_is_too_tight() {
    let curve = |bond: &str, radius: f64| {
        lay(
            &leaf(UK, bond, 1),
            &[wall("A", (-radius, 0.0), (radius, 0.0), 150.0, &format!("through: (\"0\", \"-{radius}mm\")"))],
        )
    };
    let tapered = |layout: &Layout| {
        let mut count = 0;
        layout.walls[0].pieces(Rect::ALL, |laid| count += i32::from(laid.piece.taper.is_some()));
        sound(layout);
        (count > 0, rules(layout).contains(&"tight-radius"))
    };
    assert_eq!(tapered(&curve("running", 3000.0)), (false, false));
    assert!(cuts(&curve("running", 3000.0)) <= 2, "only the half bats at the ends");
    assert_eq!(tapered(&curve("running", 1200.0)), (true, true));
    assert!(!tapered(&curve("header", 1200.0)).1);
}

#[test]
fn a_wall_drawn_twice_is_laid_once() {
    let twice =
        lay(&leaf(BLOCK, "running", 1), &["A", "B"].map(|name| wall(name, (0.0, 0.0), (2000.0, 0.0), 400.0, "")));
    assert_eq!((sound(&twice).pieces, rules(&twice)), (11, vec!["walls-overlap"]));
}

#[test]
fn a_gable_gives_way_to_a_storey_that_is_put_over_it() {
    let walls = [
        wall("Gable", (0.0, 0.0), (4000.0, 0.0), 600.0, "top: [(\"2m\", \"1400mm\")]"),
        wall("Upper", (0.0, 0.0), (4000.0, 0.0), 1000.0, "base: \"600mm\""),
    ];
    let layout = lay(&leaf(BLOCK, "running", 1), &walls);
    assert_eq!((sound(&layout).pieces, rules(&layout)), (84, vec!["walls-overlap"]));
}

#[test]
fn a_tee_into_an_opening_is_butted_and_reported() {
    let window = format!("features: [{}]", opening("W", 1600.0, 200.0, 800.0, 400.0));
    let walls = [
        wall("H", (0.0, 0.0), (4000.0, 0.0), 800.0, &window),
        wall("S", (2000.0, 0.0), (2000.0, 1600.0), 800.0, "from_end: (join: Bonded)"),
    ];
    let layout = lay(&leaf(BLOCK, "running", 1), &walls);
    assert_eq!((owners(&layout, (1860.0, 60.0), 200.0, 4).as_str(), rules(&layout)), ("H   H", vec!["opening-clash"]));
}

#[test]
fn a_tee_is_not_bonded_across_a_movement_joint() {
    let owners = |at: u32| {
        let joint = format!("features: [MovementJoint(name: \"J\", at: \"{at}mm\")]");
        let walls = [
            wall("H", (0.0, 0.0), (4000.0, 0.0), 800.0, &joint),
            wall("S", (2000.0, 0.0), (2000.0, 1600.0), 800.0, "from_end: (join: Bonded)"),
        ];
        owners(&lay(&leaf(BLOCK, "running", 1), &walls), (1860.0, 60.0), 200.0, 4)
    };
    assert_eq!([owners(1800), owners(1900), owners(2000)], ["H H H H"; 3]);
    assert!(owners(1000).contains('S'));
}

#[test]
fn a_curve_turns_a_corner_with_a_straight_wall_at_any_angle() {
    let mut faults = Vec::new();
    for layers in [leaf(BLOCK, "running", 1), leaf("CL92.57.194", "running", 1), leaf("CL92.57.194", "common", 2)] {
        for (radius, turn) in [700.0, 1000.0, 1600.0, 3000.0, -700.0, -1000.0, -1600.0, -3000.0]
            .into_iter()
            .flat_map(|radius: f64| (-20..=20).map(move |step| (radius, f64::from(step) * 7.0)))
        {
            let (node, spoke) = (DVec2::new(1500.0, 0.0), -DVec2::from_angle(turn.to_radians()).perp() * radius);
            let [mid, to] = [400.0, 800.0].map(|along| node - spoke + DVec2::from_angle(along / radius).rotate(spoke));
            let through = format!("through: (\"{:.3}mm\", \"{:.3}mm\")", mid.x, mid.y);
            let walls =
                [wall("A", (0.0, 0.0), node.into(), 400.0, ""), wall("B", node.into(), to.into(), 400.0, &through)];
            let overlap = Survey::of(&lay(&layers, &walls)).overlap();
            faults.extend(overlap.map(|place| format!("{layers}, radius {radius}, turn {turn}: {place}")));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// Half a ring round the origin, whose lowest point is on its line.
fn half_ring(name: &str, radius: f64) -> String {
    wall(name, (-radius, 0.0), (radius, 0.0), 400.0, &format!("through: (\"0\", \"{}mm\")", -radius))
}

#[test]
fn the_corners_of_units_on_a_curve_keep_clear_of_a_wall_that_it_grazes() {
    for (radius, gap) in [700.0, 1000.0, 1600.0].into_iter().flat_map(|own| (-6..6).map(move |gap| (own, gap))) {
        let line = -radius - f64::from(gap) * 4.0;
        let walls = [half_ring("Curve", radius), wall("Line", (3000.0, line), (-3000.0, line), 400.0, "")];
        let overlap = Survey::of(&lay(&leaf(BLOCK, "running", 1), &walls)).overlap();
        assert_eq!(overlap, None, "radius {radius}, gap {gap}");
    }
}

#[test]
fn a_wall_that_crosses_a_gentle_curve_stops_at_its_faces() {
    for rise in [-80, -20, 20, 80] {
        let curve = wall("Curve", (-8000.0, 0.0), (8000.0, 0.0), 400.0, &format!("through: (\"0\", \"{rise}mm\")"));
        let layout = lay(&leaf(BLOCK, "running", 1), &[curve, wall("Line", (0.0, -1500.0), (0.0, 1500.0), 400.0, "")]);
        let survey = Survey::of(&layout);
        assert_eq!(survey.overlap(), None, "rise {rise}");
        assert!((-300..500).all(|y| survey.is_masonry(glam::DVec3::new(-100.0, f64::from(y), 100.0))), "rise {rise}");
    }
}

#[test]
fn curves_side_by_side_both_stand() {
    let rings = [half_ring("Outer", 3000.0), half_ring("Inner", 2803.0)];
    let pieces = |walls: &[String]| Survey::of(&lay(&leaf(BLOCK, "running", 1), walls)).pieces;
    assert_eq!(pieces(&rings), pieces(&rings[..1]) + pieces(&rings[1..]));
}

#[test]
fn a_tight_curve_keeps_clear_of_a_wall_that_starts_within_one_of_its_courses() {
    for turn in (-8..=8).map(|step| DVec2::from_angle((90.0 + f64::from(step) * 5.0).to_radians())) {
        let onward = wall("Line", (700.0, 0.0), (DVec2::X * 700.0 + turn * 2000.0).into(), 400.0, "base: \"50mm\"");
        let layout = lay(&leaf(BLOCK, "running", 1), &[half_ring("Curve", 700.0), onward]);
        assert_eq!(Survey::of(&layout).overlap(), None, "{turn}");
    }
}

#[test]
fn a_piece_that_a_skew_cut_leaves_no_shorter_face_is_said_to_come_to_a_point() {
    let walls =
        [wall("Main", (-3000.0, 0.0), (0.0, 0.0), 400.0, ""), wall("Stub", (0.0, 0.0), (-127.0, 272.0), 400.0, "")];
    let layout = lay(&leaf(BLOCK, "running", 1), &walls);
    let said: Vec<_> = layout.findings().iter().map(|(_, finding)| finding.message.clone()).collect();
    assert!(said.iter().any(|own| own.ends_with("a piece that is cut to a point")), "{said:?}");
}

#[test]
fn the_quoins_under_a_gable_are_bonded_up_to_the_eaves() {
    let gable = wall("S", (0.0, 0.0), (3657.6, 0.0), 1219.2, r#"top: [("6ft", "8ft")]"#);
    let layout = lay(super::CAVITY, &[gable, wall("E", (3657.6, 0.0), (3657.6, 2032.0), 1219.2, "")]);
    let mut cut = Vec::new();
    layout.walls[1].pieces(Rect::ALL, |laid| {
        cut.extend((laid.piece.cut && laid.along.from < Length::FOOT).then_some(laid.course))
    });
    assert_eq!(cut, [0; 0]);
}
