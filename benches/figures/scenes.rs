//! The scenes that are timed.

use std::fmt::Write;

/// 100 bricks by 100 courses, with a window.
pub const WALL: &str = r#"(format: 1, lod: 400,
    wall_types: [(name: "Brick", layers: [Masonry(name: "leaf", unit: "CL103.65.215", bond: "running")])],
    walls: [(name: "South", wall_type: "Brick", from: ("0", "0"), to: ("22500mm", "0"), height: "7500mm", features: [
        Opening(name: "W", at: "9000mm", bottom: "900mm", width: "1800mm", height: "1500mm")])])"#;

/// Three-storey cavity-wall buildings of about 100,000 units each, ten to a row. No two walls are alike.
pub fn campus(buildings: usize) -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let mut text = String::from(
        r#"(format: 1, lod: 400, wall_types: [(name: "Cavity", layers: [
            Masonry(name: "veneer", unit: "modular", bond: "running"), Air(thickness: "2 3/8in"),
            Insulation(thickness: "2in"), Masonry(name: "backup", unit: "8 in block", bond: "running")])], walls: ["#,
    );
    for (building, side, storey) in (0..buildings * 12).map(|wall| (wall / 12, wall / 3 % 4, wall % 3)) {
        let size = [1760 + building % 37 * 8, 800 + building % 23 * 8];
        let [from, to] = [side, (side + 1) % 4].map(|corner| {
            let (east, north) = (usize::from(corner == 1 || corner == 2) * size[0], corner / 2 * size[1]);
            format!(r#"("{}in", "{}in")"#, building % 10 * 3200 + east, building / 10 * 2400 + north)
        });
        let _ = write!(
            text,
            r#"(name: "{building}-{side}-{storey}", wall_type: "Cavity", from: {from}, to: {to}, base: "{}ft", height: "12ft", features: ["#,
            storey * 12
        );
        for bay in (64..size[side % 2] - 160).step_by(144) {
            let [at, width, height] =
                [bay / 8, 5, 7].map(|least| (least + random.usize(..4 + usize::from(least == 5))) * 8);
            let _ = writeln!(
                text,
                r#"Opening(name: "W{bay}", at: "{at}in", bottom: "32in", width: "{width}in", height: "{height}in"),"#
            );
        }
        text += "]),";
    }
    text + "])"
}
