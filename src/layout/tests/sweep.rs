//! Every bond, at every thickness, with every kind of end, over lengths in quarter units and in odd steps.

use glam::DVec3;

use super::survey::Survey;
use super::{CATALOG, UK, lay, leaf, opening, rules, wall};
use crate::layout::Layout;
use crate::scene::{Bond, Position};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Ends {
    Stopped,
    OutsideQuoins,
    InsideQuoins,
    /// The length is that of a pier between a stopped end and a window.
    Jamb,
}

const RETURN: f64 = 1800.0;
const WINDOW: f64 = 900.0;

/// The layout, and the length of the wall that is judged.
fn sample(bond: &Bond, wythes: u8, ends: Ends, length: f64, height: f64, course: f64) -> (Layout, f64) {
    let mut walls = vec![wall("Front", (0.0, 0.0), (length, 0.0), height, "")];
    match ends {
        Ends::Stopped => {}
        Ends::Jamb => {
            let window = format!("features: [{}]", opening("W", length, course * 2.0, WINDOW, height - course * 4.0));
            return (
                lay(&leaf(UK, &bond.name, wythes), &[wall("Front", (0.0, 0.0), (4500.0, 0.0), height, &window)]),
                4500.0,
            );
        }
        Ends::OutsideQuoins | Ends::InsideQuoins => {
            let north = if ends == Ends::OutsideQuoins { RETURN } else { -RETURN };
            walls.extend([
                wall("Left", (0.0, north), (0.0, 0.0), height, ""),
                wall("Right", (length, 0.0), (length, north), height, ""),
            ]);
        }
    }
    (lay(&leaf(UK, &bond.name, wythes), &walls), length)
}

fn judge(bond: &Bond, wythes: u8, ends: Ends, length: f64) -> Result<(), String> {
    let course = if bond.position == Position::Shiner { 112.5 } else { 75.0 };
    let height = course * if bond.header_every.is_some() { 9.0 } else { 8.0 };
    let (layout, length) = sample(bond, wythes, ends, length, height, course);
    let (survey, depth) = (Survey::of(&layout), layout.walls[0].section.through);
    survey.overlap().map_or(Ok(()), |place| Err(format!("an overlap at {place}")))?;
    if let Some(rule) = rules(&layout).into_iter().find(|rule| ["short-lap", "small-piece"].contains(rule)) {
        return Err(format!("a {rule} finding"));
    }
    let mut random = fastrand::Rng::with_seed(7);
    for _ in (0..600).filter(|_| !bond.hollow && bond.gap.is_none()) {
        let point = DVec3::new(
            6.0 + (length - 12.0) * random.f64(),
            depth.from.mm() + depth.size().mm() * random.f64(),
            3.0 + (height - 6.0) * random.f64(),
        );
        let in_window = layout.walls[0]
            .wall
            .openings()
            .any(|window| (window.at.mm() - 1.0..window.at.mm() + WINDOW + 1.0).contains(&point.x));
        if !in_window && !survey.is_masonry(point) {
            return Err(format!("a hole at {}", point.round()));
        }
    }
    // A quarter brick for the lap, a half bat at an end, and elsewhere a closer where the bond has headers.
    let end_piece = match bond.name.as_str() {
        "running-third" | "shiner" | "rat-trap" | "hit-and-miss" => 64.0,
        _ => 101.4,
    };
    let piece = if bond.has_headers() && !bond.hollow { 45.2 } else { end_piece };
    // A screen has no joints to lap; instead each of its units must bear on the course below.
    let is_screen = bond.gap.is_some();
    let (lap, widest) = (if bond.stacked || is_screen { 0.0 } else { 55.0 }, if is_screen { 85.0 } else { 11.1 });
    let inset = if ends == Ends::OutsideQuoins { depth.to.mm() } else { 0.0 };
    for (side, from, to) in [
        ("front", (0.0, 0.0), (length, 0.0)),
        ("back", (length - inset, depth.to.mm() + 5.0), (inset, depth.to.mm() + 5.0)),
    ] {
        let face = survey.face(from, to, 500.0);
        // In an inside corner the units run on behind the other wall.
        let hidden_ends =
            (side == "front" && ends == Ends::InsideQuoins) || (side == "back" && ends == Ends::OutsideQuoins);
        let end_piece = if hidden_ends { piece } else { end_piece };
        let bears = !is_screen || ends != Ends::Stopped || face.least_bearing > 0.0;
        let joints = bears && face.joints.0 >= if is_screen { 4.0 } else { 8.9 } && face.joints.1 <= widest;
        if !(joints
            && face.least_lap >= lap
            && face.least_piece >= piece
            && face.least_end_piece >= end_piece
            && face.longest_piece <= 215.01)
        {
            return Err(format!("on the {side}, {face:.1?}\n{}", survey.sketch(from, to, 28.125)));
        }
    }
    Ok(())
}

#[test]
fn every_bond_keeps_its_lap_pieces_and_joints_at_every_length() {
    let lengths: Vec<f64> = (0..14)
        .map(|quarter| 1350.0 + 56.25 * f64::from(quarter))
        .chain((0..9).map(|step| 1353.0 + 25.3 * f64::from(step)))
        .collect();
    let mut faults = Vec::new();
    for bond in CATALOG
        .bonds
        .iter()
        .filter(|bond| bond.panel.is_none() && matches!(bond.position, Position::Stretcher | Position::Shiner))
    {
        let thicknesses: &[u8] = if bond.hollow {
            &[2]
        } else if bond.has_headers() {
            &[1, 2, 3, 4]
        } else {
            &[1]
        };
        for (&wythes, ends) in thicknesses.iter().flat_map(|wythes| {
            [Ends::Stopped, Ends::OutsideQuoins, Ends::InsideQuoins, Ends::Jamb].map(|ends| (wythes, ends))
        }) {
            let own: Vec<_> = lengths
                .iter()
                .filter_map(|&length| judge(bond, wythes, ends, length).err().map(|fault| (length, fault)))
                .collect();
            faults.extend(own.first().map(|(length, fault)| {
                format!("{} × {wythes}, {ends:?}, {length} mm and {} more: {fault}", bond.name, own.len() - 1)
            }));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
