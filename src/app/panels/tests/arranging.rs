//! Selecting several things, and copying, moving, splitting and measuring them.

use bevy_egui::egui::PointerButton;

use super::*;
use crate::app::tools::Tool;
use crate::measure::Rect as Face;
use crate::scene::{Scene, Wall};

/// The garden house, whose first wall runs 17 ft 4 in east from the origin.
fn house() -> (Screen, std::sync::Arc<Scene>) {
    let screen = Screen::of_example(0);
    let scene = screen.editor.session.scene().clone();
    (screen, scene)
}

fn first(screen: &Screen) -> Face {
    screen.editor.session.scene().walls[0].openings().next().unwrap().rect()
}

/// The middle of each opening, in whole millimetres.
fn openings(walls: &[std::sync::Arc<Wall>]) -> Vec<[i64; 3]> {
    let middle = |wall: &Wall, own: Face| wall.axis().point(own.along.middle().mm(), 0.0).extend(own.up.middle().mm());
    let all = walls
        .iter()
        .flat_map(|wall| wall.openings().map(|own| (middle(wall, own.rect()) + 0.1).round().as_i64vec3().to_array()));
    all.collect::<std::collections::BTreeSet<_>>().into_iter().collect()
}

#[test]
fn a_box_selects_what_is_wholly_in_it_and_keys_and_drags_move_them_together() {
    let (mut screen, before) = house();
    screen.drag(screen.in_plan([0.8, -0.6]), screen.in_plan([4.6, 0.8]));
    assert!(screen.shows("3 selected"), "two windows and the gable's light");
    let from = first(&screen);
    screen.press(Modifiers::NONE, Key::ArrowRight).press(Modifiers::NONE, Key::ArrowDown);
    assert_eq!(
        first(&screen),
        Face { along: from.along.shifted(Length::inches(8)), up: from.up.shifted(-Length::inches(8)) }
    );
    screen.drag(screen.in_plan([1.6, 0.15]), screen.in_plan([1.38, 0.15])).press(Modifiers::NONE, Key::ArrowUp);
    assert_eq!(*screen.editor.session.scene(), before);

    screen.press(Modifiers::COMMAND, Key::A).press(Modifiers::NONE, Key::ArrowUp).press(Modifiers::NONE, Key::PageUp);
    let walls = screen.editor.session.scene().walls.iter().zip(&before.walls);
    assert!(
        walls
            .clone()
            .all(|(new, old)| [new.from.y - old.from.y, new.to.y - old.to.y, new.base] == [Length::inches(8); 3])
    );
    assert!(screen.press(Modifiers::NONE, Key::Delete).editor.session.scene().walls.is_empty());
}

#[test]
fn a_mirrored_building_has_its_outside_outside_and_a_copy_takes_its_type_to_another_scene() {
    let (mut screen, before) = house();
    screen
        .press(Modifiers::COMMAND, Key::A)
        .press(Modifiers::COMMAND, Key::M)
        .click_plan([-0.41, 0.0])
        .click_plan([-0.4, 4.0]);
    let walls = screen.editor.session.scene().walls.clone();
    let mut images: Vec<_> =
        openings(&before.walls).into_iter().map(|[east, north, up]| [-813 - east, north, up]).collect();
    images.sort();
    assert_eq!(openings(&walls[6..]).len(), images.len());
    assert!(
        openings(&walls[6..])
            .iter()
            .zip(&images)
            .all(|(own, image)| (own[0] - image[0]).abs() <= 1 && own[1..] == image[1..])
    );
    assert_eq!(
        (walls.len(), walls[6].axis().point(0.0, 100.0).y.round(), &*walls[6].name),
        (12, 100.0, "South gable 1")
    );

    screen.press(Modifiers::COMMAND, Key::C).press(Modifiers::COMMAND, Key::N).click("Don't save");
    screen.press(Modifiers::COMMAND, Key::V).click_plan([6.0, 1.0]);
    let scene = screen.editor.session.scene();
    assert_eq!((scene.walls.len(), &scene.wall_types), (6, &before.wall_types));
    assert_eq!(screen.editor.session.document.undo_name(), Some("Paste"));
}

#[test]
fn openings_stay_put_when_a_wall_is_split_and_joining_gives_it_back() {
    let (mut screen, before) = house();
    screen.click("Split").click_plan([1.5, 0.1]);
    assert!(screen.shows("the window W1 is there"));
    screen.click_plan([4.67, 0.1]);
    let walls = screen.editor.session.scene().walls.clone();
    assert_eq!((walls.len(), openings(&walls)), (7, openings(&before.walls)));
    assert!(
        walls[6].feature("Ties").is_some()
            && walls[6].feature("Soldier band").is_some()
            && walls[6].height > walls[0].height
    );
    screen
        .click("Select")
        .holding(Modifiers::COMMAND, |screen| screen.click("South gable 1"))
        .press(Modifiers::COMMAND, Key::J);
    assert_eq!(*screen.editor.session.scene(), before);
}

#[test]
fn the_elevation_follows_the_selection_when_its_wall_goes() {
    let (mut screen, _) = house();
    screen.click("Split").click_plan([5.2, 1.2]).click("Select");
    screen.holding(Modifiers::COMMAND, |screen| screen.click("Porch side 1"));
    assert!(screen.shows("Elevation of Porch side 1"));
    screen.press(Modifiers::COMMAND, Key::J);
    assert!(screen.shows("Elevation of Porch side") && !screen.shows("Porch side 1"));
}

#[test]
fn a_window_is_pasted_into_another_wall_and_mirrored_in_a_plumb_there() {
    let (mut screen, _) = house();
    screen
        .select(Selection::of_feature(WallId(0), "W1"))
        .press(Modifiers::COMMAND, Key::C)
        .press(Modifiers::COMMAND, Key::V);
    screen.click_plan([5.2, 0.8]).press(Modifiers::COMMAND, Key::M).click_plan([5.2, 1.22]);
    let places: Vec<_> = screen.editor.session.scene().walls[1].openings().map(|own| (own.at, own.bottom)).collect();
    assert_eq!(places, [8, 40].map(|at| (Length::inches(at), Length::inches(32))));
}

#[test]
fn a_curved_wall_is_split_on_its_curve() {
    let scene = file::parse(EXAMPLES[3].1, "example", &CATALOG).unwrap();
    let bay = scene.walls.iter().find(|wall| wall.through.is_some()).unwrap();
    let [one, other] = bay.split(Length::inches(4)).unwrap();
    let whole = one.joined(&other).unwrap();
    assert_eq!(openings(&[one.into(), other.clone().into()]), openings(std::slice::from_ref(bay)));
    assert!((whole.length() - bay.length()).abs() < Length::MILLIMETRE && other.joined(&whole).is_err());
}

#[test]
fn a_dimension_is_typed_over_and_a_distance_is_measured_in_units() {
    let (mut screen, _) = house();
    screen.select(Selection::of_feature(WallId(0), "W1"));
    let label = |screen: &Screen, text: &str| {
        screen
            .texts
            .iter()
            .find(|own| own.0 == text && screen.editor.panes.elevation.rect.contains_rect(own.1))
            .unwrap()
            .1
            .center()
    };
    screen.click_at(label(&screen, "4'-8\"")).enter("4ft");
    screen.click_at(label(&screen, "3'-4\"")).enter("2ft 8in");
    assert_eq!((first(&screen).up.size(), first(&screen).along.from), (Length::inches(48), Length::inches(32)));
    assert!(screen.click_at(label(&screen, "4'-0\"")).enter("wide").shows("The dimension was not changed"));

    screen.press(Modifiers::NONE, Key::E).click_plan([0.03, 0.02]).click_plan([5.25, -0.02]);
    assert!(screen.editor.tools.tool == Tool::Measure && screen.shows("17'-4\" = 13 blocks"));
}

#[test]
fn a_right_click_offers_what_can_be_done_with_the_thing_under_it() {
    let (mut screen, _) = house();
    let pos = screen.in_plan([1.6, 0.1]);
    let button =
        |pressed| Event::PointerButton { pos, button: PointerButton::Secondary, pressed, modifiers: Modifiers::NONE };
    screen.send([Event::PointerMoved(pos), button(true), button(false)]);
    assert!(screen.shows("Select its wall") && !screen.shows("Join walls"));
    assert!(screen.click("Delete").editor.session.scene().walls[0].feature("W1").is_none());
}
