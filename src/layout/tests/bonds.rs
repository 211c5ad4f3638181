//! Bonds as the books draw them, and their published figures.

use insta::assert_snapshot;

use super::survey::Survey;
use super::{BLOCK, CATALOG, UK, cuts, lay, leaf, opening, rules, tally, wall};
use crate::analysis::facing_units_per_m2;
use crate::layout::{Layout, PieceKind};
use crate::measure::{Length, Rect};
use crate::scene::{Bond, BondCourse, Faces, Position};

/// Four letters to a header.
const STEP: f64 = 28.125;
const HUNDRED_SQUARE_FEET_M2: f64 = 9.290_304;

fn straight(layers: &str, length: f64, height: f64, more: &str) -> Layout {
    lay(layers, &[wall("Front", (0.0, 0.0), (length, 0.0), height, more)])
}

fn face(layout: &Layout) -> String {
    Survey::of(layout).sketch((0.0, 0.0), (layout.walls[0].axis.length.mm(), 0.0), STEP)
}

/// The front of a one-brick wall with a stopped end on the left and a quoin on the right.
fn quoin(bond: &str, length: f64, courses: f64) -> String {
    let walls = [
        wall("Front", (0.0, 0.0), (length, 0.0), courses * 75.0, ""),
        wall("Return", (length, 0.0), (length, 1575.0), courses * 75.0, ""),
    ];
    face(&lay(&leaf(UK, bond, 2), &walls))
}

#[test]
fn english_has_a_queen_closer_after_each_quoin_header() {
    assert_snapshot!(quoin("english", 1575.0, 2.0), @r"
    [______][______][______][______][______][______][______]
    [__][][__][__][__][__][__][__][__][__][__][__][__][][__]
    ");
}

#[test]
fn flemish_centres_each_header_on_a_stretcher() {
    assert_snapshot!(quoin("flemish", 1575.0, 2.0), @r"
    [______][__][______][__][______][__][______][__][______]
    [__][][______][__][______][__][______][__][______][][__]
    ");
}

#[test]
fn english_cross_and_dutch_move_every_second_stretcher_course() {
    assert_snapshot!(quoin("english-cross", 1575.0, 4.0), @r"
    [______][__][______][______][______][______][__][______]
    [__][][__][__][__][__][__][__][__][__][__][__][__][][__]
    [______][______][______][______][______][______][______]
    [__][][__][__][__][__][__][__][__][__][__][__][__][][__]
    ");
    assert_snapshot!(quoin("dutch", 1462.5, 4.0), @r"
    [____][__][______][______][______][______][__][____]
    [__][__][__][__][__][__][__][__][__][__][__][__][__]
    [____][______][______][______][______][______][____]
    [__][__][__][__][__][__][__][__][__][__][__][__][__]
    ");
}

#[test]
fn garden_wall_and_monk_bonds_space_their_headers() {
    assert_snapshot!(quoin("english-garden-wall", 1575.0, 5.0), @r"
    [__][][__][__][__][__][__][__][__][__][__][__][__][][__]
    [______][______][______][______][______][______][______]
    [__][______][______][______][______][______][______][__]
    [______][______][______][______][______][______][______]
    [__][][__][__][__][__][__][__][__][__][__][__][__][][__]
    ");
    assert_snapshot!(quoin("flemish-garden-wall", 2137.5, 2.0), @r"
    [______][__][______][______][______][__][______][______][______][__][______]
    [__][][______][______][__][______][______][______][__][______][______][][__]
    ");
    assert_snapshot!(quoin("monk", 1575.0, 2.0), @r"
    [______][______][__][______][______][__][______][______]
    [__][][__][______][______][__][______][______][__][][__]
    ");
}

#[test]
fn a_flemish_jamb_has_its_closer_and_the_bond_carries_over_the_opening() {
    let window = format!("features: [{}]", opening("W", 562.5, 150.0, 450.0, 150.0));
    assert_snapshot!(face(&straight(&leaf(UK, "flemish", 2), 1575.0, 450.0, &window)), @r"
    [______][__][______][__][______][__][______][__][______]
    [__][][______][__][______][__][______][__][______][][__]
    [______][__][______]                [______][__][______]
    [__][][______][][__]                [__][][______][][__]
    [______][__][______][__][______][__][______][__][______]
    [__][][______][__][______][__][______][__][______][][__]
    ");
}

#[test]
fn an_odd_length_is_broken_under_the_window_and_stays_plumb() {
    let window = format!("features: [{}]", opening("W", 1237.5, 300.0, 843.75, 150.0));
    let layout = straight(&leaf(UK, "running", 1), 2531.25, 600.0, &window);
    assert_snapshot!(face(&layout), @r"
    [__][______][______][______][______][______][______][____][______][______][______][______]
    [______][______][______][______][______][______][______][____][______][______][______][__]
    [__][______][______][______][______][______]                              [______][______]
    [______][______][______][______][______][__]                              [__][______][__]
    [__][______][______][______][______][______][______][____][______][______][______][______]
    [______][______][______][______][______][______][______][____][______][______][______][__]
    [__][______][______][______][______][______][______][____][______][______][______][______]
    [______][______][______][______][______][______][______][____][______][______][______][__]
    ");
    assert_eq!(rules(&layout), ["off-module"]);
}

#[test]
fn header_bonds_lap_by_half_a_header_also_in_units_three_widths_long() {
    for bond in CATALOG.bonds.iter().filter(|bond| bond.has_headers() && !bond.hollow) {
        let layout = straight(&leaf("CL92.92.295", &bond.name, 1), 3048.0, 812.8, "");
        let face = Survey::of(&layout).face((0.0, 0.0), (3048.0, 0.0), 100.0);
        assert!(face.least_lap > 50.0, "{}: {face:?}", bond.name);
    }
}

#[test]
fn joints_are_stretched_before_anything_is_cut() {
    let layer = |tolerance: &str| {
        format!("Masonry(name: \"leaf\", unit: \"{BLOCK}\", bond: \"running\", joint_tolerance: \"{tolerance}\")")
    };
    // Ten blocks and 18 mm over: 2 mm more in each of nine joints.
    let [strict, tight, easy] = ["0", "1.9mm", "2mm"].map(|tolerance| straight(&layer(tolerance), 4018.0, 800.0, ""));
    assert!(cuts(&strict) > 0 && cuts(&tight) > 0);
    assert_eq!((cuts(&easy), rules(&easy)), (0, vec!["stretched-joints"]));
    let joints = Survey::of(&easy).face((0.0, 0.0), (4018.0, 0.0), 100.0).joints;
    assert!(joints.0 > 10.0 && (joints.1 - 12.0).abs() < 0.01, "{joints:?}");
}

#[test]
fn a_pier_too_narrow_to_bond_is_laid_as_well_as_can_be_and_reported() {
    let layout = straight(&leaf(UK, "running", 1), 260.0, 300.0, "");
    assert!(rules(&layout).contains(&"short-lap") || rules(&layout).contains(&"small-piece"), "{:?}", rules(&layout));
    let report = Survey::of(&layout).face((0.0, 0.0), (260.0, 0.0), 100.0);
    assert!(report.longest_piece <= 215.01 && report.least_lap > 20.0 && report.least_end_piece > 80.0, "{report:?}");
}

#[test]
fn a_height_off_the_gauge_gets_a_ripped_course_and_a_finding() {
    let layout = straight(&leaf(BLOCK, "running", 1), 1200.0, 520.0, "");
    assert_eq!((cuts(&layout), rules(&layout)), (3, vec!["off-gauge"]));
    let mut top = Length::ZERO;
    layout.walls[0].pieces(Rect::ALL, |laid| top = top.max(laid.piece.body.0[2].to));
    assert_eq!(top, Length::millimetres(520));
}

#[test]
fn wild_bond_keeps_its_rules_and_follows_its_seed() {
    let wild = |seed: u32| {
        Survey::of(&straight(
            &format!("Masonry(name: \"leaf\", unit: \"{UK}\", bond: \"wild\", seed: {seed})"),
            9000.0,
            3000.0,
            "",
        ))
        .courses_on((0.0, 0.0), (9000.0, 0.0))
    };
    assert!(wild(1) == wild(1) && wild(1) != wild(2));
    for courses in (0..6).map(wild) {
        let quarters: Vec<Vec<i64>> =
            courses.iter().map(|course| course.iter().map(|(_, end)| (end / 56.25).round() as i64).collect()).collect();
        for (index, joints) in quarters.iter().enumerate() {
            assert_eq!(joints[0], if index % 2 == 0 { 2 } else { 3 }, "a half and a three-quarter in turn");
            assert!(joints.windows(7).all(|run| run[6] - run[0] < 24), "six stretchers in a row");
            for (&joint, way) in joints[..joints.len() - 1].iter().flat_map(|joint| [(joint, 1), (joint, -1)]) {
                let steps = quarters[index..]
                    .iter()
                    .zip(0..)
                    .take_while(|&(above, step)| above[..above.len() - 1].contains(&(joint + way * step)))
                    .count();
                assert!(steps <= 5, "a stair of {steps} from course {index}");
            }
        }
    }
}

#[test]
fn headers_tie_every_wythe_of_a_thick_wall() {
    for (bond, wythes) in CATALOG
        .bonds
        .iter()
        .filter(|bond| bond.has_headers() && !bond.hollow)
        .flat_map(|bond| [2, 3, 4].map(|wythes| (bond, wythes)))
    {
        let layout = straight(&leaf(UK, &bond.name, wythes), 2700.0, 900.0, "");
        for collar in (1..wythes)
            .map(|collar| Length::from_mm(112.5 * f64::from(collar)) - layout.walls[0].section.through.middle())
        {
            let mut ties = 0;
            layout.walls[0]
                .pieces(Rect::ALL, |laid| ties += i32::from(!laid.piece.cut && laid.piece.body.0[1].contains(collar)));
            assert!(ties >= 12, "{} × {wythes} has {ties} ties across one collar joint", bond.name);
        }
    }
}

#[test]
fn a_veneer_snaps_its_headers_and_units_lie_in_all_six_positions() {
    let kinds = |bond: &str, wythes: u8| {
        let mut kinds = std::collections::BTreeSet::new();
        straight(&leaf(UK, bond, wythes), 1575.0, 450.0, "").walls[0]
            .pieces(Rect::ALL, |laid| _ = kinds.insert(laid.piece.kind()));
        kinds
    };
    assert_eq!(
        kinds("flemish", 1),
        [PieceKind::Whole(Position::Stretcher), PieceKind::SnappedHeader, PieceKind::QueenCloser].into()
    );
    let positions = [
        Position::Stretcher,
        Position::Header,
        Position::Soldier,
        Position::Sailor,
        Position::Rowlock,
        Position::Shiner,
    ];
    for (bond, position) in ["running", "header", "soldier", "sailor", "rowlock", "shiner"].into_iter().zip(positions) {
        assert!(kinds(bond, 2).contains(&PieceKind::Whole(position)), "{bond}");
    }
}

/// BIA Technical Note 10 gives the counts per 100 ft², and how many more each bond with headers needs.
#[test]
fn facing_units_per_area_are_the_published_ones() {
    let modular = 675.0;
    let published = [
        ("CL92.57.194", "running", modular),
        ("CL92.57.194", "stack", modular),
        ("CL92.57.194", "common", modular * 7.0 / 6.0),
        ("CL92.57.194", "english", modular * 3.0 / 2.0),
        ("CL92.57.194", "flemish", modular * 4.0 / 3.0),
        ("CL92.92.194", "running", 450.0),
        ("CL92.57.295", "running-third", 450.0),
        ("CL92.92.295", "running", 300.0),
        ("CO8.8.16-STR", "running", 112.5),
        (UK, "running", 59.26 * HUNDRED_SQUARE_FEET_M2),
    ];
    for (unit, bond, per_hundred) in published {
        let layout = straight(&leaf(unit, bond, 1), 121_920.0, if unit == UK { 1200.0 } else { 1219.2 }, "");
        let laid: i64 = tally(&layout).units.values().map(|count| count.whole + count.cut).sum();
        let counted = laid as f64 / layout.walls[0].module.face.square_metres() * HUNDRED_SQUARE_FEET_M2;
        assert!((counted / per_hundred - 1.0).abs() < 0.003, "{unit} in {bond}: {counted}");
        assert!(
            (facing_units_per_m2(&layout.walls[0]) * HUNDRED_SQUARE_FEET_M2 / per_hundred - 1.0).abs() < 1e-4,
            "{unit} in {bond}"
        );
    }
}

/// The same note gives cubic feet per 100 ft². It agrees with the gauge only for these two sizes.
#[test]
fn mortar_is_the_published_volume() {
    for (unit, published) in [("CL92.92.194", 4.1), ("CL92.92.295", 3.7)] {
        let cubic_feet =
            tally(&straight(&leaf(unit, "running", 1), 30_480.0, 304.8, "")).mortar_m3 / Length::FOOT.metres().powi(3);
        assert!((cubic_feet / published - 1.0).abs() < 0.03, "{unit}: {cubic_feet}");
    }
}

#[test]
fn a_bond_that_cannot_be_laid_is_refused_with_the_course_and_the_reason() {
    assert_eq!(CATALOG.bonds.iter().find_map(Bond::fault), None);
    let fault = |courses: &[(&str, &str)]| {
        let faces = |text: &str| Faces::try_from(text.to_owned()).unwrap();
        let courses =
            courses.iter().map(|&(start, repeat)| BondCourse { start: faces(start), repeat: faces(repeat) }).collect();
        Bond { courses, ..Bond::default() }.fault().map(|(_, cause)| cause).unwrap_or_default()
    };
    assert_eq!(
        fault(&[("", "S"), ("", "H")]),
        "course 2 has a joint straight over one of course 1, at 1 unit lengths from the end"
    );
    assert_eq!(
        fault(&[("", "S"), ("Q", "H")]),
        "course 2 starts with a closer, which would be knocked out; put it after a header"
    );
    assert_eq!(fault(&[("", "S"), ("1/2", "")]), "course 2 has nothing to repeat");
    assert_eq!(fault(&[("", "S S H H"), ("3/4", "S")]), "");
}
