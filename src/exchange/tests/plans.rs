//! Walls from the lines of DXF plans.

use super::*;

#[test]
fn pairs_of_lines_in_nested_blocks_become_a_closed_room_whatever_unit_is_stated() {
    let room = read("a.dxf", &plan(""));
    assert_eq!(room.scene.walls.iter().map(|own| own.length().mm() as i64).sum::<i64>(), 26_000);
    assert!(
        room.layout.walls.iter().all(
            |own| own.corners.iter().all(Option::is_some) && own.section.through.size() == Length::millimetres(240)
        )
    );
    assert!(room.scene.walls.iter().any(|own| own.from == Point { x: Length::METRE, y: Length::METRE * 8 }));
}

fn drawn(entities: &[String]) -> Job {
    read(
        "a.dxf",
        &format!(
            "0 SECTION 2 HEADER 9 $INSUNITS 70 4 0 ENDSEC 0 SECTION 2 ENTITIES {} 0 ENDSEC 0 EOF",
            entities.join(" ")
        )
        .replace(' ', "\n"),
    )
}

#[test]
fn a_gap_with_a_swing_is_a_door_one_with_a_line_is_a_window_and_an_empty_one_parts_the_wall() {
    let line = |layer: &str, [from, to]: [i32; 2], y: i32| format!("0 LINE 8 {layer} 10 {from} 20 {y} 11 {to} 21 {y}");
    let faces =
        [[3000, 4000], [0, 2100], [5200, 7000], [8000, 9000]].map(|own| [0, 240].map(|y| line("Walls", own, y)));
    let symbols = [line("Glass", [4000, 5200], 120), "0 ARC 8 Doors 10 2100 20 240 40 900 50 0 51 90".into()];
    let job = drawn(&[faces.as_flattened(), &symbols].concat());
    assert_eq!(sizes(&job), [[7000, 240], [1000, 240]]);
    let mut openings: Vec<_> = job.scene.walls[0].openings().map(|own| [own.width, own.bottom]).collect();
    openings.sort();
    assert_eq!(openings, [[900, 0], [1200, 900]].map(|own| own.map(Length::millimetres)));
}

#[test]
fn two_circles_are_a_whole_ring_and_a_multiline_is_a_wall() {
    let ring = drawn(&[3000, 2760].map(|radius| format!("0 CIRCLE 8 Walls 10 0 20 0 40 {radius}")));
    assert_eq!(sizes(&ring), [[9425, 240]; 2]);
    let corner = |x: i32| format!("11 {x} 21 0 13 0 23 1 74 2 41 0 41 0 75 0 74 2 41 -240 41 0 75 0");
    assert_eq!(sizes(&drawn(&[format!("0 MLINE 8 Walls 71 1 {} {}", corner(0), corner(6000))])), [[6000, 240]]);
}
