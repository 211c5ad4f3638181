//! Seeded random gestures and commands, through the editor's own tools.

use std::sync::Arc;

use fastrand::Rng;

use super::commands::{Command, TOOLS};
use super::*;
use crate::analysis::Takeoff;
use crate::app::files::{Intent, Purpose};
use crate::app::tools::{Detail, Dimension, FacadeStyle, Gesture, Pane, Pointer, Tool};
use crate::layout::Layout;
use crate::mesh::{self, Look, Scope, Sight};
use crate::scene::{ArchKind, Choice, Scene};

const STEPS: usize = 500;

fn pointer(editor: &Editor, random: &mut Rng) -> Pointer {
    let (free, adds) = (random.u8(..6) == 0, random.u8(..6) == 0);
    let anywhere =
        Pointer { pane: Pane::Plan, at: DVec2::new(random.f64(), random.f64()) * 5000.0, reach_mm: 120.0, free, adds };
    let Some(wall) = random.choice(&editor.session.layout.walls) else { return anywhere };
    let along = wall.axis.length.mm() * (random.f64() * 1.2 - 0.1).clamp(0.0, 1.0);
    match random.u8(..4) {
        0 => anywhere,
        1 => {
            let at = DVec2::new(along, wall.wall.height.mm() * random.f64() * 1.05);
            Pointer { pane: Pane::Elevation(wall.wall.id, wall.grids[0].layer), at, ..anywhere }
        }
        _ => Pointer { at: wall.axis.point(along, 40.0), ..anywhere },
    }
}

fn act(editor: &mut Editor, random: &mut Rng) {
    use Command::*;
    let by = [random.i8(-1..=1), random.i8(-1..=1), random.i8(-1..=1)];
    let [paste, array, mirror, select] =
        [self::Tool::Paste, self::Tool::Array, self::Tool::Mirror, self::Tool::Select].map(Tool);
    let others = [
        Undo,
        Undo,
        Redo,
        Delete,
        Flip,
        Copy,
        Cut,
        Join,
        CopyUpward,
        SelectWall,
        Nudge(by),
        paste,
        array,
        mirror,
        select,
        select,
    ];
    let command = random.choice(TOOLS.into_iter().chain(others).collect::<Vec<_>>()).unwrap();
    if command.is_possible(editor) {
        command.run(editor);
    }
    let tools = &mut editor.tools;
    (tools.detail, tools.facade) = (*random.choice(Detail::ALL).unwrap(), random.choice(FacadeStyle::ALL).unwrap().0);
    (tools.arch, tools.wall.curved) =
        (random.choice(ArchKind::ALL).copied().filter(|_| random.bool()), random.u8(..5) == 0);
    tools.array.copies = tools.array.copies.min(2);
    for _ in 0..random.u8(1..3) {
        let from = pointer(editor, random);
        let to = Pointer {
            at: from.at + (DVec2::new(random.f64(), random.f64()) - 0.5) * 2500.0 * f64::from(random.u8(..2)),
            ..from
        };
        for gesture in [Gesture::Press(from), Gesture::Move(to), Gesture::Release(to)] {
            editor.tools.handle(gesture, &mut editor.session);
        }
    }
    if command == array {
        editor.tools.make_copies(&mut editor.session);
    } else if random.u8(..10) == 0 {
        let all = [Dimension::Before, Dimension::Width, Dimension::After, Dimension::Below, Dimension::Height];
        random.choice(all).unwrap().set(Length::millimetres(random.i64(-300..3000)), &mut editor.session);
    }
}

/// Ids are not saved.
fn renumbered(scene: &Scene) -> Scene {
    let mut scene = scene.clone();
    scene.walls.iter_mut().zip(0..).for_each(|(wall, id)| Arc::make_mut(wall).id = WallId(id));
    scene
}

#[test]
fn thousands_of_random_edits_undos_saves_and_loads_lose_nothing() {
    let runs = std::env::var("WYTHE_CASES").ok().and_then(|own| own.parse().ok()).unwrap_or(4);
    let (folder, mut changes) = (tempfile::tempdir().unwrap(), 0);
    for seed in 0..runs {
        let (mut random, path) = (Rng::with_seed(seed), folder.path().join(format!("{seed}.ron")));
        let mut editor = Screen::of_example(1).editor;
        let mut opened = editor.session.scene().clone();
        for step in 1..=STEPS {
            let before = editor.session.scene().clone();
            act(&mut editor, &mut random);
            changes += usize::from(*editor.session.scene() != before);
            // A small scene keeps it quick.
            while editor
                .session
                .scene()
                .walls
                .iter()
                .map(|wall| wall.face().square_metres() + wall.features.len() as f64 * 4.0)
                .sum::<f64>()
                > 110.0
            {
                Command::Undo.run(&mut editor);
            }
            if step % 50 > 0 {
                continue;
            }
            let (scene, layout) = (editor.session.scene().clone(), editor.session.layout.clone());
            assert_eq!(
                Takeoff::of(&layout, ""),
                Takeoff::of(&Layout::new(&scene, &CATALOG), ""),
                "seed {seed}, step {step}"
            );
            for wall in layout.walls.iter().take(2) {
                let near = [(crate::measure::Rect::ALL, Sight::Relief)];
                let all = mesh::region(
                    wall,
                    &Scope::of(wall, &wall.regions[wall.regions.len() - 1]),
                    Lod::Accessories,
                    &Look::default(),
                    &near,
                );
                assert!(
                    all.into_iter()
                        .chain(mesh::mass(wall, &[near[0].0], &Look::default()))
                        .all(|own| own.bounds[1].is_finite())
                );
            }
            editor.use_path(path.clone(), Purpose::Save { then: None }, true);
            editor.tools.cancel(&mut editor.session);
            while editor.session.document.undo_name().is_some() {
                editor.session.document.undo();
            }
            assert_eq!(*editor.session.scene(), opened, "seed {seed}, step {step}");
            editor.proceed(Intent::OpenPath(path.clone()));
            opened = editor.session.scene().clone();
            assert_eq!(*opened, renumbered(&scene), "seed {seed}, step {step}");
        }
    }
    assert!(changes > runs as usize * STEPS / 4, "{changes}");
}
