//! Every figure in docs/performance.md. Words on the command line choose sections: wall, takeoff, edit, frames, idle.

mod peers;
mod scenes;

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use wythe::probe::Probe;

/// As in the program.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const WYTHE: &str = env!("CARGO_BIN_EXE_wythe");

fn median(mut all: Vec<f64>) -> f64 {
    all.sort_by(f64::total_cmp);
    all[all.len() / 2]
}

fn median_ms(runs: usize, mut work: impl FnMut()) -> f64 {
    let once = |_| {
        let began = Instant::now();
        work();
        began.elapsed().as_secs_f64() * 1e3
    };
    median((0..runs).map(once).collect())
}

/// The median of each of some timings. They take turns, so that a machine whose speed drifts treats them alike.
fn in_turns<const N: usize>(mut round: impl FnMut() -> [Option<f64>; N]) -> [Option<f64>; N] {
    let rounds: Vec<_> = (0..11).map(|_| round()).collect();
    std::array::from_fn(|index| rounds.iter().map(|own| own[index]).collect::<Option<_>>().map(median))
}

fn ratio(one: Option<f64>, other: Option<f64>) -> Option<f64> {
    Some(one? / other?)
}

/// A figure that needs something which is not here is left out.
fn report(what: &str, figure: impl Into<Option<f64>>, unit: &str) {
    println!("{what:<64}{}", figure.into().map_or("not measured".into(), |own| format!("{own:>10.2} {unit}")));
}

fn open(text: &str) -> Probe {
    Probe::open(text).expect("a scene and a graphics adapter")
}

fn wall() {
    let probe = open(scenes::WALL);
    let [theirs, own] =
        in_turns(|| [peers::wall_factory(), Some(median_ms(51, || assert!(probe.lay_and_mesh() > 100_000)))]);
    report("10,000 bricks in Blender's Wall Factory", theirs, "ms");
    report("10,000 bricks, laid and meshed in relief", own, "ms");
    report("  faster than Wall Factory", ratio(theirs, own), "times");
}

fn takeoff(folder: &Path) {
    let scenes = [11, 110].map(|buildings| {
        let scene = folder.join(format!("{buildings}.ron"));
        std::fs::write(&scene, scenes::campus(buildings)).expect("a scene file");
        scene
    });
    let run = |command: &mut Command, scene: &Path| {
        command.arg("takeoff").arg(scene).output().ok().filter(|own| own.status.success())
    };
    let ms = |scene: &Path| Some(median_ms(3, || assert!(run(&mut Command::new(WYTHE), scene).is_some())));
    let [theirs, one, ten] = in_turns(|| [peers::wall_factory(), ms(&scenes[0]), ms(&scenes[1])]);
    let megabytes = scenes.map(|scene| {
        let timed = run(Command::new("time").args(["-f", "%M", WYTHE]), &scene)?;
        String::from_utf8_lossy(&timed.stderr).trim().parse().ok().map(|kb: f64| kb / 1024.0)
    });
    for (buildings, ms, megabytes) in [(11, one, megabytes[0]), (110, ten, megabytes[1])] {
        report(&format!("wythe takeoff of {buildings} buildings"), ms, "ms");
        report("  peak memory", megabytes, "MB");
    }
    report("11 buildings against Wall Factory's one wall", ratio(one, theirs), "times");
    report("110 buildings against 11, in time", ratio(ten, one), "times");
    report("110 buildings against 11, in memory", ratio(megabytes[1], megabytes[0]), "times");
}

fn edit() {
    let moving = |text: &str, wall: usize, at: [f64; 3]| {
        let (mut probe, mut by) = (open(text), -8);
        probe.look_at(at, 8.0);
        probe.orbit().expect("a frame");
        move || {
            Some(median_ms(11, || {
                by = -by;
                probe.move_opening(wall, by).expect("an edit");
            }))
        }
    };
    let (house, near_a_corner) = (include_str!("../../scenes/garden-house.ron"), [3.0, 0.0, 1.8]);
    let mut edits = [
        moving(&scenes::campus(1), 0, near_a_corner),
        moving(&scenes::campus(11), 0, near_a_corner),
        moving(house, 5, [0.0, 5.5, 1.8]),
        moving(house, 0, near_a_corner),
    ];
    let times = in_turns(|| edits.each_mut().map(|own| own()));
    for (what, ms) in ["one building", "the campus", "a detailed wall", "a detailed gable"].into_iter().zip(times) {
        report(&format!("From moving a window to its meshes, in {what}"), ms, "ms");
    }
    report("The campus against one building", ratio(times[1], times[0]), "times");
}

fn own_peak_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    line.split_whitespace().next()?.parse().ok().map(|kb: f64| kb / 1024.0)
}

fn frames() {
    let (mut slowest, mut afar) = (0.0f64, 0.0);
    for buildings in [11, 110] {
        let (text, began) = (scenes::campus(buildings), Instant::now());
        let mut probe = open(&text);
        probe.orbit().expect("a frame");
        report(
            &format!("{buildings} buildings, from the text to the first picture"),
            began.elapsed().as_secs_f64(),
            "s",
        );
        let places =
            [("from afar", None), ("from 60 m", Some(60.0)), ("from 15 m", Some(15.0)), ("from 0.7 m", Some(0.7))];
        for (place, distance) in places {
            distance.into_iter().for_each(|distance| probe.look_at([23.0, 0.0, 3.4], distance));
            let ms = median_ms(21, || probe.orbit().expect("a frame"));
            report(&format!("  a frame {place}"), ms, "ms");
            if buildings == 11 {
                (slowest, afar) = (slowest.max(ms), if distance.is_none() { ms } else { afar });
            }
        }
        report("  peak memory so far", own_peak_megabytes(), "MB");
    }
    let theirs = peers::entity_per_brick();
    report("A frame of 100,000 bricks, an entity each", theirs, "ms");
    report("  11 buildings from afar are faster", theirs.map(|theirs| theirs / afar), "times");
    report("  and in the slowest view", theirs.map(|theirs| theirs / slowest), "times");
}

/// Needs a display, and Linux to read the editor's time from.
fn idle(folder: &Path) -> Option<f64> {
    let scene = concat!(env!("CARGO_MANIFEST_DIR"), "/scenes/garden-house.ron");
    let homes = ["XDG_CONFIG_HOME", "XDG_DATA_HOME"].map(|name| (name, folder));
    let mut editor = Command::new(WYTHE).arg(scene).envs(homes).stderr(Stdio::null()).spawn().ok()?;
    // In hundredths of a second.
    let ticks_after = |seconds| {
        std::thread::sleep(Duration::from_secs(seconds));
        let stat = std::fs::read_to_string(format!("/proc/{}/stat", editor.id())).ok()?;
        stat.split_whitespace().skip(13).take(2).map(|own| own.parse::<f64>().ok()).sum::<Option<f64>>()
    };
    let share = ticks_after(15).zip(ticks_after(10)).map(|(before, after)| (after - before) / 10.0);
    let has_run = matches!(editor.try_wait(), Ok(None));
    let _ = editor.kill().and_then(|()| editor.wait());
    share.filter(|_| has_run)
}

fn main() {
    let words: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let wants = |section: &str| words.is_empty() || words.iter().any(|word| word == section);
    let folder = tempfile::tempdir().expect("a temporary folder");
    // First, so that the peak of memory is its own.
    if wants("frames") {
        frames();
    }
    if wants("wall") {
        wall();
    }
    if wants("takeoff") {
        takeoff(folder.path());
    }
    if wants("edit") {
        edit();
    }
    if wants("idle") {
        report("The idle editor's share of a core", idle(folder.path()), "%");
    }
}
