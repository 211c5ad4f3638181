//! The command line, as a script sees it.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

/// A 20 by 8 ft block wall with a 4 ft square window.
const WALL: &str = r#"(
    format: 1,
    wall_types: [(name: "Block", layers: [Masonry(name: "leaf", unit: "CO8.8.16-STR", bond: "running")])],
    walls: [(name: "=South, \"A\"", wall_type: "Block", from: ("0", "0"), to: ("20ft", "0"), height: "8ft", features: [
        Opening(name: "W1", at: "4ft", bottom: "2ft 8in", width: "4ft", height: "4ft"),
    ])],
)"#;

fn saved(text: &str) -> (TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("wall.ron");
    std::fs::write(&path, text).unwrap();
    (folder, path)
}

fn wythe(command: &str, scene: &Path, flags: &[&str]) -> Command {
    let mut wythe = Command::new(env!("CARGO_BIN_EXE_wythe"));
    wythe.args(command.split_whitespace()).arg(scene).args(flags).env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
    wythe.env("XDG_DATA_HOME", scene.with_file_name("data"));
    wythe
}

fn run(command: &str, text: &str, flags: &[&str]) -> (Option<i32>, String, String) {
    let (_folder, path) = saved(text);
    let Output { status, stdout, stderr } = wythe(command, &path, flags).output().unwrap();
    (status.code(), String::from_utf8(stdout).unwrap(), String::from_utf8(stderr).unwrap())
}

fn parsed(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn units_lists_every_piece_in_world_millimetres() {
    let pieces: Vec<Value> = run("units", WALL, &[]).1.lines().map(parsed).collect();
    assert_eq!(pieces.len(), 171);
    let fields = ["wall", "layer", "course", "unit", "cut"].map(|key| pieces[0][key].clone());
    assert_eq!(fields, [json!("=South, \"A\""), json!("leaf"), json!(0), json!("CO8.8.16-STR"), json!(false)]);
    let corners: Vec<[f64; 3]> = serde_json::from_value(pieces[0]["parts"][0].clone()).unwrap();
    let has = |wanted: [f64; 3]| {
        corners.iter().any(|corner| corner.iter().zip(wanted).all(|(own, wanted)| (own - wanted).abs() < 0.002))
    };
    assert!(corners.len() == 8 && has([4.7625, 4.7625, 9.525]) && has([401.6375, 198.4375, 203.2]), "{corners:?}");
}

#[test]
fn takeoff_is_the_same_at_every_lod() {
    let takeoff = parsed(&run("takeoff", WALL, &["--format", "json"]).1);
    assert_eq!(
        takeoff["units"],
        json!([{"unit": "CO8.8.16-STR", "whole": 153, "cut": 0}, {"unit": "CO8.8.8-HLF", "whole": 18, "cut": 0}])
    );
    let wall = &takeoff["walls"][0];
    assert_eq!(
        ["gross_area_m2", "net_area_m2", "net_volume_m3", "openings"].map(|key| wall[key].as_f64().unwrap()),
        [14.864486, 13.378038, 2.590991, 1.0]
    );
    assert_eq!(
        (wall["guid"].as_str().unwrap().len(), &takeoff["grout_m3"], &takeoff["rebar"]),
        (22, &json!(0.0), &json!([]))
    );
    for lod in ["100", "200", "300", "350", "400", "500"] {
        assert_eq!(parsed(&run("takeoff", WALL, &["--format", "json", "--lod", lod]).1), takeoff);
    }
}

#[test]
fn the_volumes_of_a_ring_of_walls_count_each_corner_once() {
    let takeoff = parsed(&run("takeoff", include_str!("../scenes/fzk-haus.ron"), &["--format", "json"]).1);
    let volume: f64 =
        takeoff["walls"].as_array().unwrap().iter().map(|wall| wall["net_volume_m3"].as_f64().unwrap()).sum();
    let openings = 9.0 * 2.0 * 1.2 + 2.01 * 2.375 + 1.01 * 2.01;
    assert!((volume - ((12.0 * 10.0 - 11.4 * 9.4) * 2.7 - openings * 0.3)).abs() < 1e-5, "{volume}");
}

#[test]
fn tables_and_csv_keep_a_name_as_text() {
    assert!(run("takeoff", WALL, &[]).1.contains("160.0 ft²"));
    assert!(run("takeoff", WALL, &["--format", "csv"]).1.contains("wall,\"'=South, \"\"A\"\"\",,openings,1\n"));
}

#[test]
fn reinforcement_is_counted_or_else_reported() {
    let reinforced = WALL.replace("Opening(", "VerticalBars(name: \"V\", bar: \"#5\", spacing: \"10ft\"), Opening(");
    let takeoff = parsed(&run("takeoff", &reinforced, &["--format", "json"]).1);
    assert_eq!(
        (&takeoff["rebar"], takeoff["grout_m3"].as_f64().map(|m3| (m3 * 1000.0).round())),
        (&json!([{"bar": "#5", "length_m": 4.8768}]), Some(99.0))
    );
    let (status, _, warnings) = run("takeoff", &reinforced.replace("CO8.8.16-STR", "modular"), &[]);
    assert!(status == Some(0) && warnings.contains("V cannot be built"), "{warnings}");
}

#[test]
fn check_fails_only_on_an_error() {
    let sound = WALL
        .replace("\"4ft\"),", "\"4ft\", lintels: [(kind: LintelBlock)]), MovementJoint(name: \"J\", at: \"12ft\"),");
    assert_eq!(run("check", &sound, &[]), (Some(0), "No findings.\n".into(), String::new()));
    for (at, status, rule, severity) in [("4ft 1in", 0, "off-module", "warning"), ("40ft", 1, "outside-wall", "error")]
    {
        let (code, findings, _) =
            run("check", &sound.replace("at: \"4ft\"", &format!("at: \"{at}\"")), &["--format", "json"]);
        assert_eq!(
            (code, &parsed(&findings)[0]["rule"], &parsed(&findings)[0]["severity"]),
            (Some(status), &json!(rule), &json!(severity))
        );
    }
}

#[test]
fn every_command_refuses_bad_input_with_status_2() {
    for (command, flags) in
        [("", &[][..]), ("units", &[]), ("takeoff", &[]), ("check", &[]), ("render", &["-o", "unused.png"])]
    {
        let (status, output, error) = run(command, &WALL.replace("running", "runing"), flags);
        assert!(
            status == Some(2)
                && output.is_empty()
                && error.contains("wall.ron:3: ")
                && error.contains("the nearest is \"running\""),
            "{error}"
        );
        assert_eq!(wythe(command, Path::new("no/such.ron"), flags).output().unwrap().status.code(), Some(2));
    }
    assert_eq!(run("takeoff", WALL, &["--lod", "250"]).0, Some(2));
}

#[test]
#[cfg(all(feature = "app", target_os = "linux"))]
fn without_a_display_the_editor_says_so() {
    let (status, _, error) = run("", WALL, &[]);
    assert!(status == Some(2) && error.contains("display") && !error.contains("panicked"), "{error}");
}

#[test]
fn a_closed_pipe_ends_a_command_quietly() {
    let (_folder, path) = saved(include_str!("../scenes/garden-house.ron"));
    let mut child = wythe("units", &path, &[]).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn the_library_counts_the_pieces_of_every_example() {
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/scenes")).unwrap() {
        let model = wythe::Model::open(entry.unwrap().path()).unwrap();
        assert_eq!(model.units().iter().map(|row| row.whole + row.cut).sum::<u64>(), model.pieces().count() as u64);
    }
}

#[test]
fn takeoff_and_features_count_the_parts_of_an_opening() {
    let scene =
        WALL.replace(r#"height: "4ft")"#, r#"height: "4ft", lintels: [(kind: Precast)], sill: (kind: CastStone))"#);
    let lintel = json!({"kind": "precast lintel", "item": r#"7 5/8" × 7 5/8", 5'-3 5/8" long"#, "quantity": "count", "value": 1.0});
    assert_eq!(parsed(&run("takeoff", &scene, &["--format", "json"]).1)["supplies"][0], lintel);
    let features = parsed(&run("features", &scene, &["--format", "json"]).1);
    let named = |name: &str| features.as_array().unwrap().iter().find(|own| own["name"] == name).unwrap();
    assert_eq!(named("W1")["inner"].as_array().unwrap().len(), 2);
    assert_eq!(
        (&named("Head of W1")["start_course"], &named("Head of W1")["supplies"]),
        (&json!(10), &json!([lintel]))
    );
}

/// Runs `wythe` in a folder, on the unit database there.
fn in_folder(folder: &Path, arguments: &[&str]) -> (Option<i32>, String, String) {
    let mut wythe = Command::new(env!("CARGO_BIN_EXE_wythe"));
    let Output { status, stdout, stderr } =
        wythe.current_dir(folder).args(["--mud", "own.sqlite"]).args(arguments).output().unwrap();
    (status.code(), String::from_utf8(stdout).unwrap(), String::from_utf8(stderr).unwrap())
}

#[test]
fn a_makers_block_is_imported_found_swapped_in_and_carried_by_the_scene() {
    let (folder, path) = saved(WALL);
    let mud = |arguments: &[&str]| in_folder(folder.path(), &[&["mud"], arguments].concat());
    std::fs::write(folder.path().join("sheet.csv"), mud(&["template"]).1).unwrap();
    assert_eq!(mud(&["import", "sheet.csv"]).1, "2 units added, 0 updated, 0 unchanged\n");
    let found = parsed(
        &mud(&[
            "search",
            "--generic",
            "8 in block",
            "--strength-over",
            "3,000psi",
            "--amplitude",
            "1",
            "--format",
            "json",
        ])
        .1,
    );
    assert_eq!(
        (found.as_array().unwrap().len(), &found[0]["name"], &found[0]["width_mm"]),
        (1, &json!("Example buff block"), &json!(194.0))
    );
    assert_eq!(mud(&["swap", "wall.ron", "8 in block", "example buff block", "-o", "wall.ron"]).0, Some(0));
    let elsewhere = wythe("takeoff", &path, &["--format", "json"]).output().unwrap().stdout;
    assert_eq!(parsed(&String::from_utf8(elsewhere).unwrap())["units"][0]["unit"], "Example buff block");

    let (status, _, message) = mud(&["add", "Odd", "generic=modular", "height=3in"]);
    assert!(status == Some(2) && message.contains("Height: it is 3\""), "{message}");
    for (file, start) in [("a.glb", "glTF"), ("a.dxf", "0\nSECTION"), ("a.ifc", "ISO-10303-21"), ("a.xlsx", "PK")] {
        assert_eq!(mud(&["export", "Example buff block", "-o", file]).0, Some(0));
        assert!(std::fs::read(folder.path().join(file)).unwrap().starts_with(start.as_bytes()));
    }
}

#[test]
fn a_database_and_a_scene_with_units_of_the_first_format_still_open() {
    let (folder, _) = saved(&WALL.replace("CO8.8.16-STR", "Example buff block"));
    std::fs::write(folder.path().join("own.sqlite"), include_bytes!("fixtures/units-1.sqlite")).unwrap();
    let own = parsed(&in_folder(folder.path(), &["mud", "search", "--own", "--format", "json"]).1);
    assert_eq!(
        (own.as_array().unwrap().len(), &own[2]["geometry"], &own[2]["suppliers"][1]["supplier_cost"]),
        (3, &json!("custom"), &json!(2.5))
    );
    let units =
        |scene: &str| parsed(&in_folder(folder.path(), &["takeoff", scene, "--format", "json"]).1)["units"].clone();
    assert_eq!(units("wall.ron")[1]["unit"], "Example buff block-HLF");
    std::fs::remove_file(folder.path().join("own.sqlite")).unwrap();
    assert_eq!(
        units(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/format-1-units.ron")).as_array().unwrap().len(),
        6
    );
}

const WORKSHOP: &str = include_str!("fixtures/format-1-answers.ron");

#[test]
fn every_answer_comes_as_a_table_and_as_json() {
    let ask = |command: &str, flags: &[&str], words: &str| {
        let (status, table, error) = run(command, WORKSHOP, flags);
        assert!(status == Some(0) && table.contains(words), "{command}: {table}{error}");
        parsed(&run(command, WORKSHOP, &[flags, &["--format", "json"]].concat()).1)
    };
    assert!(ask("view", &["structure"], "Section modulus")[0]["inertia_cm4"].as_f64().unwrap() > 0.0);
    assert_eq!(ask("view", &["construction", "--by", "day"], "Pallets")[0]["built_percent"], 100.0);
    assert_eq!(ask("order", &["--region", "south/=sign"], "missing")["units"][0]["whole"], 9);
    assert!(ask("properties", &[], "STC")[0]["methods"].is_object());
    assert_eq!(ask("fit", &[], "cuts: ")["moves"], json!([]));
    let there = ask("query", &["South", "g[14][0]"], "#5 bar");
    assert_eq!((&there["features"], &there["units"][0]["course"]), (&json!(["V", "Top"]), &json!(14)));
    let (status, _, error) = run("query", WORKSHOP, &["South", "g[99][0]"]);
    assert!(status == Some(2) && error.contains("g[0][0] to g[14][29]"), "{error}");
}

#[test]
fn check_fixes_a_clash_into_another_file() {
    let (folder, path) = saved(WORKSHOP);
    let fixed = folder.path().join("fixed.ron");
    assert_eq!(wythe("check", &path, &[]).output().unwrap().status.code(), Some(1));
    assert!(wythe("check", &path, &["--fix", "-o", fixed.to_str().unwrap()]).output().unwrap().status.success());
    assert_eq!(wythe("check", &fixed, &[]).output().unwrap().stdout, b"No findings.\n");
    let text = std::fs::read_to_string(fixed).unwrap();
    assert!(
        ["=Sign", "built:", "=USD", "Kerf", "BlockJoints", "Duct sleeve"].iter().all(|kept| text.contains(kept)),
        "{text}"
    );
}

#[test]
fn an_exported_order_keeps_text_as_text_and_numbers_as_numbers() {
    use calamine::{Data, Reader};
    let (folder, path) = saved(WORKSHOP);
    let [xlsx, csv] = ["order.xlsx", "order.csv"].map(|name| folder.path().join(name));
    for file in [&xlsx, &csv] {
        assert!(wythe("export", &path, &["-o", file.to_str().unwrap()]).output().unwrap().status.success());
    }
    let mut book = calamine::open_workbook_auto(xlsx).unwrap();
    let mut has =
        |sheet: &str, wanted: Data| book.worksheet_range(sheet).unwrap().cells().any(|cell| *cell.2 == wanted);
    assert!(
        has("Totals", Data::String("=USD".into()))
            && has("Order", Data::Float(2.5))
            && has("Order", Data::String("missing".into()))
    );
    assert!(std::fs::read_to_string(csv).unwrap().contains(",'=USD"));
}

#[test]
fn a_model_is_exported_and_imported_again_even_as_utf_16_and_a_bad_one_writes_nothing() {
    let (folder, path) = saved(WORKSHOP);
    let [model, back] = ["a.ifc", "back.ron"].map(|name| folder.path().join(name));
    assert!(wythe("export", &path, &["-o", model.to_str().unwrap()]).output().unwrap().status.success());
    let (text, import) = (std::fs::read_to_string(&model).unwrap(), || {
        wythe("import", &model, &["-o", back.to_str().unwrap()]).output().unwrap()
    });
    std::fs::write(&model, &text[..text.len() / 2]).unwrap();
    assert!(import().status.code() == Some(2) && !back.exists());
    std::fs::write(&model, format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>())
        .unwrap();
    assert!(import().stdout.starts_with(b"1 wall in the file: 0 approximated"));
    let takeoff = |scene: &Path| {
        parsed(&String::from_utf8(wythe("takeoff", scene, &["--format", "json"]).output().unwrap().stdout).unwrap())
    };
    assert_eq!(
        (takeoff(&back), &takeoff(&back)["walls"][0]["source_guid"]),
        (takeoff(&path), &json!("1hOSvn6df7F8_7GcBWlR73"))
    );
}

/// A limit on the size of files stands in for a full disk. The system then kills the writer, unless that is ignored.
#[cfg(unix)]
#[test]
fn a_full_disk_or_a_kill_in_the_middle_of_a_save_leaves_the_old_file_whole() {
    let scene = include_str!("../scenes/garden-house.ron");
    let (folder, path) = saved(scene);
    for (before, status) in [("trap '' XFSZ;", Some(2)), ("", None)] {
        let script = format!(r#"{before} ulimit -c 0; ulimit -f 2; exec "$0" fit "$1" -o "$1""#);
        let output = Command::new("sh").args(["-c", &script, env!("CARGO_BIN_EXE_wythe")]).arg(&path).output().unwrap();
        assert_eq!((output.status.code(), std::fs::read_to_string(&path).unwrap().as_str()), (status, scene));
        if status.is_some() {
            assert!(String::from_utf8_lossy(&output.stderr).contains("it cannot be saved"));
            assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
        }
    }
}

#[cfg(unix)]
#[test]
fn a_read_only_folder_leaves_the_old_file_whole() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt};
    use std::os::unix::process::CommandExt;
    let (folder, path) = saved(WALL);
    let program = folder.path().join("wythe");
    // By another process, so that no child that this one forks meanwhile has it open for writing.
    assert!(Command::new("cp").arg(env!("CARGO_BIN_EXE_wythe")).arg(&program).status().unwrap().success());
    let mut fit = Command::new(program);
    fit.arg("fit").arg(&path).arg("-o").arg(&path).env("XDG_DATA_HOME", folder.path());
    // Root may write anywhere.
    if path.metadata().unwrap().uid() == 0 {
        fit.uid(65534);
    }
    let allow = |mode| std::fs::set_permissions(folder.path(), PermissionsExt::from_mode(mode)).unwrap();
    allow(0o555);
    let output = fit.output().unwrap();
    allow(0o755);
    assert!(String::from_utf8_lossy(&output.stderr).contains("it cannot be saved: Permission denied"));
    assert_eq!((output.status.code(), std::fs::read_to_string(&path).unwrap().as_str()), (Some(2), WALL));
}

#[cfg(all(target_os = "linux", feature = "app"))]
#[test]
fn without_a_graphics_adapter_render_says_what_to_install() {
    let (folder, path) = saved(WALL);
    let mut render = wythe("render", &path, &["-o", "wall.png"]);
    render.current_dir(folder.path()).envs(["VK_DRIVER_FILES", "VK_ICD_FILENAMES"].map(|name| (name, "none.json")));
    let output = render.env("WGPU_BACKEND", "vulkan").output().unwrap();
    assert!(output.status.code() == Some(2) && String::from_utf8_lossy(&output.stderr).contains("mesa-vulkan-drivers"));
}
