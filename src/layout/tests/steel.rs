//! Bars and grout.

use glam::DVec3;

use super::survey::Survey;
use super::{BLOCK, UK, cuts, lay, leaf, opening, rules, tally, wall};
use crate::layout::{Layout, Stuff, in_mm};
use crate::measure::Length;
use crate::scene::BarSize;

fn bars(spacing: f64) -> String {
    format!("VerticalBars(name: \"V\", bar: \"12mm\", spacing: \"{spacing}mm\")")
}

fn beam(name: &str, course: u8) -> String {
    format!("BondBeam(name: \"{name}\", course: {course}, bar: \"#5\", bars: 2)")
}

fn straight(unit: &str, length: f64, height: f64, features: &[String]) -> Layout {
    lay(
        &leaf(unit, "running", 1),
        &[wall("A", (0.0, 0.0), (length, 0.0), height, &format!("features: [{}]", features.join(",")))],
    )
}

fn ring(width: f64, features: &str) -> Layout {
    let corners = [(0.0, 0.0), (width, 0.0), (width, 2600.0), (0.0, 2600.0)];
    let walls = (0..4).map(|side| {
        wall(&side.to_string(), corners[side], corners[(side + 1) % 4], 1600.0, &format!("features: [{features}]"))
    });
    lay(&leaf(BLOCK, "running", 1), &walls.collect::<Vec<_>>())
}

fn metres(layout: &Layout, size: BarSize) -> f64 {
    tally(layout).bars[&size].metres()
}

#[test]
fn every_bar_lies_in_grout_and_clear_of_every_web() {
    for width in [3400.0, 3600.0, 3470.0, 3333.0] {
        let layout = ring(width, &[bars(600.0), beam("B", 7), opening("W", 1000.0, 400.0, 830.0, 800.0)].join(","));
        assert_eq!((Survey::of(&layout).overlap(), rules(&layout).contains(&"cannot-build")), (None, false), "{width}");
        let members = || layout.walls.iter().flat_map(|wall| &wall.steel.members).map(|member| &member.stuff);
        let in_grout = |point: DVec3| {
            let holds = |stuff: &Stuff| matches!(stuff, Stuff::Grout { band, block, .. } if (band.axis.locate(point.truncate()).extend(point.z) - block.centre()).abs().cmple((block.high() - block.low()) / 2.0).all());
            members().any(holds)
        };
        for [from, to] in
            members().filter_map(|stuff| if let Stuff::Bar { ends, .. } = stuff { Some(ends.map(in_mm)) } else { None })
        {
            assert!(in_grout(from.midpoint(to)), "{width}: a bar at {from}");
        }
        for wall in &layout.walls {
            wall.pieces(crate::measure::Rect::ALL, |laid| {
                let upright = members().filter_map(|stuff| {
                    if let Stuff::Bar { ends: [from, to], .. } = stuff {
                        (from[..2] == to[..2]).then(|| in_mm(*from).midpoint(in_mm(*to)))
                    } else {
                        None
                    }
                });
                for at in upright.map(|point| laid.piece.band.axis.locate(point.truncate()).extend(point.z)) {
                    let within = |block: crate::layout::Block, margin: f64| {
                        (at - block.centre()).abs().cmple((block.high() - block.low()) / 2.0 - margin).all()
                    };
                    assert!(
                        !within(laid.piece.body, 0.0) || laid.piece.cells().into_iter().any(|cell| within(cell, 6.0)),
                        "{width}: a bar in a web at {at}"
                    );
                }
            });
        }
    }
}

/// CMHA TEK 4-2A gives cubic feet per 100 ft² with 3 % waste, grouted solid and at 16, 32 and 48 in.
#[test]
fn grout_is_within_a_tenth_of_the_published_volume() {
    let published = [
        (6, [25.6, 12.8, 6.4, 4.3]),
        (8, [36.1, 18.1, 9.1, 6.1]),
        (10, [47.0, 23.5, 11.8, 7.9]),
        (12, [58.9, 29.5, 14.8, 9.9]),
    ];
    for (width, volumes) in published {
        for (inches, volume) in [8.0, 16.0, 32.0, 48.0].into_iter().zip(volumes) {
            let layout =
                straight(&format!("CO{width}.8.16-STR"), 12_192.0, 1219.2, &[bars(f64::round(inches * 254.0) / 10.0)]);
            let cubic_feet = tally(&layout).grout_m3 / Length::FOOT.metres().powi(3) / 1.6 * 1.03;
            assert!((cubic_feet / volume - 1.0).abs() < 0.1, "{width} in block at {inches} in: {cubic_feet}");
        }
    }
}

#[test]
fn bars_start_in_the_first_cell_stop_at_openings_and_lap_when_longer_than_stock() {
    let layout = straight(BLOCK, 2000.0, 2000.0, &[bars(800.0), opening("W", 800.0, 600.0, 400.0, 800.0)]);
    assert_eq!(layout.walls[0].steel.members[0].rect.along.middle(), Length::millimetres(100));
    assert!((metres(&layout, BarSize::TWELVE_MM) - (3.0 * 2.0 - 0.8)).abs() < 1e-6);
    assert!((metres(&straight(BLOCK, 400.0, 8000.0, &[bars(800.0)]), BarSize::TWELVE_MM) - 8.48).abs() < 1e-6);
}

#[test]
fn a_corner_cell_takes_one_bar_and_a_bond_beam_goes_round_in_its_own_units() {
    let layout = ring(3400.0, &[bars(800.0), beam("B", 7)].join(","));
    // Cells at 100, 900 .. 3300 and 100 .. 2500 along the sides, less the four corners that two sides share.
    assert!((metres(&layout, BarSize::TWELVE_MM) - 14.0 * 1.6).abs() < 1e-6);
    let (centre_line, corner_bars) = (2.0 * (3.2 + 2.4), 4.0 * 2.0 * BarSize::NUMBER_5.lap().metres());
    assert!((metres(&layout, BarSize::NUMBER_5) / 2.0 - centre_line - corner_bars).abs() < 0.2);
    assert_eq!((tally(&layout).units[&("CO190.190.390-BBM".into(), None)].whole, cuts(&layout)), (28, 0));
}

#[test]
fn what_cannot_be_built_gets_a_finding() {
    for (unit, features) in
        [(UK, vec![bars(900.0)]), (BLOCK, vec![beam("B", 9)]), (BLOCK, vec![beam("A", 1), beam("B", 1)])]
    {
        assert_eq!(rules(&straight(unit, 3600.0, 600.0, &features)), ["cannot-build"], "{features:?}");
    }
    assert_eq!(rules(&straight(BLOCK, 3600.0, 600.0, &[bars(700.0)])), ["off-module"]);
}

/// Where each upright bar of the first wall stands along it, in millimetres.
fn uprights(layout: &Layout) -> Vec<i64> {
    let bars = layout.walls[0].steel.members.iter().filter(|member| member.bar().is_some());
    let upright = bars.filter(|member| member.rect.up.size() > member.rect.along.size());
    let places: std::collections::BTreeSet<i64> =
        upright.map(|member| member.rect.along.middle().mm().round() as i64).collect();
    places.into_iter().collect()
}

#[test]
fn further_bars_stand_in_the_first_cell_beside_jambs_joints_and_ends() {
    let features = |extras: &str| {
        let bars = format!("VerticalBars(name: \"V\", bar: \"12mm\", spacing: \"4m\", {extras})");
        [bars, opening("W", 800.0, 600.0, 800.0, 800.0), "MovementJoint(name: \"J\", at: \"2400mm\")".into()]
    };
    assert_eq!(uprights(&straight(BLOCK, 3200.0, 2000.0, &features(""))), [100]);
    let all = straight(BLOCK, 3200.0, 2000.0, &features("jambs: true, ends: true, joints: true"));
    assert_eq!(uprights(&all), [100, 700, 1700, 2300, 2500, 3100]);
    assert!((metres(&all, BarSize::TWELVE_MM) - 6.0 * 2.0).abs() < 1e-6);
}

#[test]
fn a_bar_is_lapped_from_the_foundation_and_from_the_storey_below() {
    let storey = |name, more: &str| wall(name, (0.0, 0.0), (800.0, 0.0), 2000.0, more);
    let lower = storey("A", &format!("features: [{}, Foundation(name: \"F\", depth: \"400mm\")]", bars(800.0)));
    let upper = storey("B", &format!("base: \"2m\", features: [{}]", bars(800.0)));
    let layout = lay(&leaf(BLOCK, "running", 1), &[lower, upper]);
    let (lap, in_concrete) = (0.48, 0.4 + 0.3 - 0.0762);
    assert!((metres(&layout, BarSize::TWELVE_MM) - (4.0 + 2.0 * lap + in_concrete)).abs() < 1e-6);
}

#[test]
fn a_pilaster_is_bonded_in_every_second_course_and_has_a_bar_in_each_cell() {
    let pilaster = "Pilaster(name: \"P\", at: \"800mm\", width: \"400mm\", bar: \"12mm\")".to_owned();
    let (layout, plain) = (straight(BLOCK, 2000.0, 1600.0, &[pilaster]), straight(BLOCK, 2000.0, 1600.0, &[]));
    let count = |layout: &Layout| tally(layout).units.values().map(|count| count.whole).sum::<i64>();
    assert_eq!((count(&layout) - count(&plain), cuts(&layout), rules(&layout)), (8, 0, vec![]));
    let headers =
        layout.walls[0].fittings.loose.iter().filter(|own| own.piece.position == crate::scene::Position::Header);
    assert_eq!((headers.count(), Survey::of(&layout).overlap()), (8, None));
    assert!((metres(&layout, BarSize::TWELVE_MM) - 4.0 * 1.6).abs() < 1e-6);
}

#[test]
fn a_bar_steps_aside_from_a_sleeve_or_says_that_it_cannot() {
    let sleeve =
        |at: u32, width: u32| format!("Sleeve(name: \"S\", at: \"{at}mm\", bottom: \"600mm\", width: \"{width}mm\")");
    let small = straight(BLOCK, 1600.0, 1600.0, &[bars(800.0), sleeve(850, 100)]);
    assert!(rules(&small).is_empty() && (uprights(&small)[1] - 900).abs() >= 120);
    assert_eq!(rules(&straight(BLOCK, 1600.0, 1600.0, &[bars(800.0), sleeve(550, 700)])), ["cannot-build"]);
}
