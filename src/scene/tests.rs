use super::file::{self, FileError};
use super::*;
use crate::layout::tests::CATALOG;

/// Between them these have every field of format 1, laid out as the program writes it.
const FEATURES: &str = include_str!("../../tests/fixtures/format-1-features.ron");
const FORMAT_1: &str = include_str!("../../tests/fixtures/format-1.ron");

fn parse(text: &str) -> Result<Scene, FileError> {
    file::parse(text, "scene.ron", &CATALOG)
}

#[test]
fn a_saved_file_is_written_again_to_the_letter() {
    for text in [FORMAT_1, FEATURES] {
        assert_eq!(file::to_text(&parse(text).unwrap()).unwrap(), text);
    }
}

#[test]
fn a_fault_is_reported_with_its_line_its_cause_and_the_nearest_name() {
    let cases = [
        ("\"CL92.57.194\"", "\"CL92.57.149\"", "unknown unit \"CL92.57.149\"; the nearest is \"CL92.57.194\""),
        ("bond: \"wild\"", "bond: \"flemmish\"", "unknown bond \"flemmish\"; the nearest is \"flemish\""),
        ("wall_type: \"Garden\"", "wall_type: \"Cavty\"", "unknown wall type \"Cavty\"; the nearest is \"Cavity\""),
        ("height_at_end", "hieght_at_end", "unknown field \"hieght_at_end\"; the nearest is \"height_at_end\""),
        ("MovementJoint", "MovementJiont", "the nearest is \"MovementJoint\""),
        ("measured: Actual", "measured: Actuall", "the nearest is \"Actual\""),
        ("\"plum\"", "\"plumb\"", "unknown colour \"plumb\"; the nearest is \"plum\""),
        ("width: \"4ft\"", "width: \"-4ft\"", "window \"W1\" of wall \"South\": width is -4'-0\", but must be from"),
        ("width: \"4ft\"", "width: \"4\"", "\"4\" has no unit"),
        ("width: \"4ft\"", "width: 4", "expected a length in quotes"),
        ("width: \"4ft\", ", "", "the field \"width\" is missing"),
        ("to: (\"24ft\", \"0\")", "to: (\"0\", \"0\")", "wall \"South\": its length is 0\""),
        ("height: \"10ft\"", "height: \"9000m\"", "height is"),
        ("bar: \"#5\"", "bar: \"#55\"", "unknown bar \"#55\"; the nearest is \"#5\""),
        ("lod: 400", "lod: 450", "450 is not a level of development"),
        ("wythes: 2", "wythes: 0", "wythes is 0"),
        ("name: \"J1\"", "name: \"W1\"", "another has the same name"),
        ("Below(\"W1\")", "Below(\"W2\")", "unknown feature \"W2\""),
        ("start: \"3/4\"", "start: \"1/2\"", "course 2 has a joint straight over one of course 1"),
        ("at: \"12ft\", ", "at: \"12ft\" ", "syntax error"),
        ("format: 1", "format: 2, future: true", "it is in format 2, and this Wythe reads format 1"),
    ];
    for (good, bad, cause) in cases {
        let error = parse(&FORMAT_1.replacen(good, bad, 1)).unwrap_err();
        let line = FORMAT_1.lines().position(|line| line.contains(good)).unwrap() + 1;
        assert!(
            error.cause.contains(cause) && error.to_string().starts_with(&format!("scene.ron:{line}: ")),
            "{bad} on line {line}: {error}"
        );
    }
}

#[test]
fn no_damage_to_a_file_causes_a_panic() {
    let mut random = fastrand::Rng::with_seed(5);
    let letters: Vec<char> = FORMAT_1.chars().collect();
    let mut accepted = 0;
    for _ in 0..1500 {
        let (mut damaged, at) = (letters.clone(), random.usize(..letters.len()));
        match random.u8(..4) {
            0 => damaged.truncate(at),
            1 => _ = damaged.remove(at),
            2 => damaged.insert(at, random.choice("0199-/é\"([r#".chars().collect::<Vec<_>>()).unwrap()),
            _ => damaged[at] = letters[random.usize(..letters.len())],
        }
        if let Ok(scene) = parse(&damaged.into_iter().collect::<String>()) {
            accepted += usize::from(crate::layout::Layout::new(&scene, &CATALOG).walls.len() == scene.walls.len());
        }
    }
    assert!(accepted > 100);
}

#[test]
fn what_windows_editors_save_reads_the_same() {
    let (folder, text) = (tempfile::tempdir().unwrap(), FORMAT_1.replace('\n', "\r\n"));
    let utf16 =
        |to_bytes: fn(u16) -> [u8; 2]| format!("\u{feff}{text}").encode_utf16().flat_map(to_bytes).collect::<Vec<u8>>();
    let encodings = [
        format!("\u{feff}{text}").into_bytes(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        encoding_rs::WINDOWS_1252.encode(&text).0.into_owned(),
    ];
    for bytes in encodings {
        std::fs::write(folder.path().join("scene.ron"), bytes).unwrap();
        assert_eq!(file::open(&folder.path().join("scene.ron"), &CATALOG), parse(FORMAT_1));
    }
}

#[test]
fn saving_replaces_the_file_whole_or_not_at_all() {
    let (folder, scene) = (tempfile::tempdir().unwrap(), parse(FORMAT_1).unwrap());
    let (path, witness) = (folder.path().join("scene.ron"), folder.path().join("witness"));
    std::fs::write(&path, "old").unwrap();
    std::fs::hard_link(&path, &witness).unwrap();
    file::save(&scene, &path).unwrap();
    assert_eq!(
        [&path, &witness].map(|path| std::fs::read_to_string(path).unwrap()),
        [FORMAT_1, "old"],
        "the old bytes are never written over"
    );

    std::fs::create_dir(folder.path().join("folder")).unwrap();
    assert!(file::save(&scene, &folder.path().join("folder")).is_err());
    assert!(
        file::save(&scene, &folder.path().join("missing/scene.ron"))
            .unwrap_err()
            .cause
            .contains("folder does not exist")
    );
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 3, "nothing is left behind");
}

#[test]
fn flipping_a_wall_twice_restores_it() {
    for wall in parse(FORMAT_1).unwrap().walls {
        let mut flipped = Wall::clone(&wall);
        flipped.flip();
        assert_eq!((flipped.from, flipped.to), (wall.to, wall.from));
        flipped.flip();
        assert_eq!(flipped, *wall);
    }
}

#[test]
fn a_fault_in_a_part_of_a_feature_names_the_part_and_its_line() {
    for (good, bad, cause) in [
        ("rings: 2", "rings: 0", "the arch of window \"W1\" of wall \"South\": rings is 0"),
        ("bearing: \"400mm\"", "bearing: \"-1mm\"", "a lintel of window \"W1\" of wall \"South\": bearing is -1 mm"),
        ("wider: \"200mm\"", "wider: \"-700mm\"", "it leaves no opening in that layer"),
        ("layer: \"backup\", sash", "layer: \"bakup\", sash", "unknown layer \"bakup\"; the nearest is \"backup\""),
        ("tooling: Raked", "tooling: Racked", "the nearest is \"Raked\""),
        ("across: \"600mm\"", "across: \"0\"", "ties \"Z\" of wall \"South\": across is 0"),
        ("depth: \"400mm\", top", "depth: \"0\", top", "beam \"Girder\": depth is 0"),
    ] {
        let error = parse(&FEATURES.replacen(good, bad, 1)).unwrap_err();
        let line = FEATURES.lines().position(|line| line.contains(good)).unwrap() + 1;
        assert!(error.cause.contains(cause) && error.line == Some(line), "{bad} on line {line}: {error}");
    }
}

/// Each length in turn is made tiny, huge and negative. Whatever is still a scene must be laid, counted and drawn.
#[test]
fn no_size_of_a_feature_causes_a_panic() {
    use crate::{analysis, layout, mesh};
    let sizes = FEATURES.match_indices("mm\"").map(|(end, _)| FEATURES[..end].rfind('"').unwrap() + 1..end);
    let mut laid = 0;
    for (size, odd) in sizes.flat_map(|size| ["0", "20", "2999", "-100"].map(|odd| (size.clone(), odd))) {
        let Ok(scene) = parse(&format!("{}{odd}{}", &FEATURES[..size.start], &FEATURES[size.end..])) else { continue };
        let layout = layout::Layout::new(&scene, &CATALOG);
        let takeoff = analysis::Takeoff::of(&layout, "");
        assert!(takeoff.supplies.iter().all(|row| row.value.is_finite()) && takeoff.mortar_m3.is_finite());
        let wall = &layout.walls[0];
        for region in wall.regions.iter().filter(|region| region.key.is_inner()) {
            assert!(analysis::Facts::of(wall, region).volume_m3 >= 0.0);
            let (scope, near) = (mesh::Scope::of(wall, region), [(crate::measure::Rect::ALL, mesh::Sight::Relief)]);
            let drawn = mesh::region(wall, &scope, Lod::Accessories, &mesh::Look::default(), &near);
            assert!(drawn.iter().flat_map(|own| &own.solid.vertices).flat_map(|own| own.position).all(f32::is_finite));
        }
        laid += 1;
    }
    assert!(laid > 100, "{laid}");
}

#[test]
fn fields_kinds_and_names_may_be_in_any_letter_case_and_lengths_may_have_curly_quotes() {
    let clean = r#"(format: 1, wall_types: [(name: "Block", layers: [Masonry(name: "leaf", unit: "CO8.8.16-STR", bond: "running")])],
        walls: [(name: "Wall: to", wall_type: "Block", from: ("0", "0"), to: ("12ft 8in", "0"), height: "8ft", measured: Actual,
            features: [BondBeam(name: "Top", course: 11, bar: "number5", layer: "leaf")])])"#.replace("number", "#");
    let changes = [
        ("Masonry", "masonry"),
        ("Actual", "ACTUAL"),
        ("BondBeam", "Bondbeam"),
        ("height", "Height"),
        ("walls", "WALLS"),
        (" to:", " To:"),
        ("CO8.8.16-STR", "co8.8.16-str"),
        ("running", "Running"),
        ("type: \"Block", "type: \"BLOCK"),
        ("layer: \"leaf", "layer: \"Leaf"),
        ("12ft 8in", "12’-8”"),
    ];
    let untidy = changes.iter().fold(clean.clone(), |text, (from, to)| text.replace(from, to));
    let counted =
        |text: &str| crate::analysis::Takeoff::of(&crate::layout::Layout::new(&parse(text).unwrap(), &CATALOG), "");
    assert_eq!(counted(&untidy), counted(&clean));
    assert!(parse(&clean.replace("12ft 8in", "6,096 m")).unwrap_err().cause.contains("ambiguous"));
}

#[test]
fn what_is_beyond_a_limit_is_refused_by_name() {
    let wall = |index| {
        format!(
            r#"(name: "W{index}", wall_type: "A", from: ("0", "{index}m"), to: ("200m", "{index}m"), height: "100m"),"#
        )
    };
    let layers = r#"layers: [Masonry(name: "leaf", unit: "modular", bond: "english", wythes: 12)]"#;
    let scene = |walls: &str| parse(&format!(r#"(format: 1, wall_types: [(name: "A", {layers})], walls: [{walls}])"#));
    assert!(
        scene(&(0..60).map(wall).collect::<String>())
            .unwrap_err()
            .cause
            .starts_with("wall \"W57\": with it the scene has over")
    );
    assert!(scene(&wall(0).replace("200m", "2000m")).unwrap_err().cause.contains("\"W0\""));
    assert!(scene(&"(".repeat(1_000_000)).is_err() && parse(&"/*".repeat(1_000_000)).is_err());
}

#[test]
fn the_fixtures_of_format_1_have_every_feature_and_every_list() {
    let texts = [
        FORMAT_1,
        include_str!("../../tests/fixtures/format-1-features.ron"),
        include_str!("../../tests/fixtures/format-1-answers.ron"),
        include_str!("../../tests/fixtures/format-1-units.ron"),
        include_str!("../../tests/fixtures/format-1-pictures.ron"),
    ];
    let saved: String = texts.iter().map(|text| file::to_text(&parse(text).unwrap()).unwrap()).collect();
    // The reader's own lists of what it knows, which it gives when it meets something else.
    let known = |text: &str| match file::dialect().from_str::<Scene>(text).unwrap_err().code {
        ron::Error::NoSuchStructField { expected, .. } | ron::Error::NoSuchEnumVariant { expected, .. } => expected,
        other => panic!("{other}"),
    };
    for start in [
        "(",
        "(walls: [(",
        "(walls: [(features: [",
        "(wall_types: [(layers: [",
        "(wall_types: [(layers: [Masonry(",
        "(context: [",
    ] {
        let missing: Vec<_> = known(&format!("{start}nothing"))
            .iter()
            .filter(|word| !saved.split(|own: char| !own.is_alphanumeric() && own != '_').any(|own| own == **word))
            .collect();
        assert!(missing.is_empty(), "{missing:?}");
    }
}
