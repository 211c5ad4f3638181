//! The panels, used by mouse and keyboard.

mod arranging;
mod monkey;
mod safety;
mod screen;
mod walks;

use bevy_egui::egui::{Context, Event, Key, Modifiers, vec2};

use super::*;
use crate::app::EXAMPLES;
use crate::app::files::Dialog;
use crate::app::selection::Selection;
use crate::layout::tests::CATALOG;
use crate::scene::{Lod, RegionKey, file};
use screen::Screen;

#[test]
fn every_region_of_every_example_can_be_inspected_without_changing_the_scene() {
    for (index, (name, _)) in EXAMPLES.iter().enumerate() {
        let mut screen = Screen::of_example(index);
        for wall in screen.editor.session.layout.clone().walls.iter().take(2) {
            wall.regions.iter().for_each(|region| {
                assert!(screen.select(Selection::Region(wall.wall.id, region.key.clone())).shows("LOD"))
            });
        }
        for tool in commands::TOOLS {
            screen.click(&tool.name(&screen.editor));
        }
        assert_eq!(screen.editor.session.document.undo_name(), None, "{name}");
    }
}

#[test]
fn a_field_takes_either_system_refuses_nonsense_and_is_undone() {
    let mut screen = Screen::of_example(1);
    let width = |screen: &Screen| screen.editor.session.scene().walls[0].openings().next().unwrap().width;
    screen.select(Selection::of_feature(WallId(0), "W1")).click_beside("Width").enter("1,2 m");
    assert_eq!(width(&screen), Length::millimetres(1200));
    assert!(screen.click_beside("Width").enter("wide").shows("Width was not changed"));
    assert!(screen.click_beside("Width").enter("-3").shows("width is -3'-0\", but must be from"));
    assert_eq!(width(screen.press(Modifiers::COMMAND, Key::Z)), Length::inches(48));
    assert!(screen.click("View").click("Preferences").click("Metric").shows("1219.2 mm"));
}

#[test]
fn a_click_in_the_view_names_the_unit_and_a_key_sets_its_regions_lod() {
    let mut screen = Screen::of_example(0);
    let hint = screen.find("Drag to orbit · right-drag to pan · scroll to zoom");
    let size = screen.editor.pixels.as_vec2();
    let middle = hint.left_bottom() + vec2(size.x / 2.0 - 8.0, 6.0 - size.y / 2.0);
    screen.editor.zoom_to(&Selection::Region(WallId(0), RegionKey::Below("W1".into())));
    assert!(
        screen.click_at(middle).shows("In the veneer of South gable")
            && screen.shows("CL92.57.194")
            && screen.shows("g[")
    );
    screen.press(Modifiers::NONE, Key::Num2);
    let wall = &screen.editor.session.scene().walls[0];
    assert_eq!(
        wall.regions_with_own_lod().iter().map(|region| wall.own_lod(region)).collect::<Vec<_>>(),
        [Some(Lod::Layers)]
    );
}

#[test]
fn a_tool_works_in_the_3d_view_too() {
    let mut screen = Screen::of_example(5);
    let count =
        |screen: &Screen| screen.editor.session.scene().walls.iter().map(|wall| wall.openings().count()).sum::<usize>();
    let (before, hint) = (count(&screen), screen.find("Drag to orbit · right-drag to pan · scroll to zoom"));
    let middle = hint.left_bottom() + vec2(screen.editor.pixels.x as f32, -(screen.editor.pixels.y as f32)) / 2.0;
    assert_eq!(count(screen.press(Modifiers::NONE, Key::N).click_at(middle - vec2(0.0, 60.0))), before + 1);
}

#[test]
fn a_bad_file_gets_a_dialog_and_leaves_the_scene_alone() {
    let (folder, mut screen) = (tempfile::tempdir().unwrap(), Screen::of_example(1));
    let path = folder.path().join("bad.ron");
    std::fs::write(&path, EXAMPLES[1].1.replace("\"running\"", "\"runing\"")).unwrap();
    let before = screen.editor.session.scene().clone();
    screen.editor.ask_in_a_field(crate::app::files::Purpose::Open);
    screen.send([Event::PointerGone]).enter(&path.display().to_string());
    assert!(screen.shows("bad.ron:9:") && screen.shows("the nearest is \"running\""));
    assert_eq!(*screen.click("Close").editor.session.scene(), before);
}

#[test]
fn unsaved_work_is_asked_about_and_saved_on_request() {
    let (folder, mut screen) = (tempfile::tempdir().unwrap(), Screen::of_example(1));
    let path = folder.path().join("mock-up.ron");
    screen.editor.path = Some(path.clone());
    screen.press(Modifiers::NONE, Key::Num3).press(Modifiers::COMMAND, Key::N).click("Cancel");
    assert_eq!(screen.editor.title(), "mock-up.ron* - Wythe");
    screen.press(Modifiers::COMMAND, Key::N).click("Save");
    assert_eq!(
        (screen.editor.title().as_str(), file::open(&path, &CATALOG).unwrap().lod),
        ("Untitled - Wythe", Lod::Pattern)
    );
}

#[test]
fn the_usual_details_and_an_upper_storey_are_each_one_click() {
    let mut screen = Screen::of_example(1);
    screen.select(Selection::of_wall(WallId(0))).click("Add the usual ones");
    assert!(
        screen
            .editor
            .session
            .scene()
            .walls
            .iter()
            .all(|wall| ["Ties", "Flashing"].iter().all(|name| wall.feature(name).is_some()))
    );
    screen.click("Every wall at its level");
    assert_eq!(screen.editor.session.scene().walls.len(), 4);
}

#[test]
fn a_new_head_brings_its_own_lintels_and_a_mock_up_shows_the_window_alone() {
    let mut screen = Screen::of_example(1);
    screen.select(Selection::of_feature(WallId(0), "W1")).click("Square").click("Segmental arch");
    assert!(screen.shows("73.74°") && screen.shows("Lintel block") && !screen.shows("Steel angle"));
    assert!(screen.click("Lintel block").click("Precast").shows("Its height"));
    screen.press(Modifiers::NONE, Key::M).press(Modifiers::NONE, Key::C).click("Insulation");
    let shown = screen.editor.shown();
    assert_eq!(shown.mock_up, [(WallId(0), RegionKey::Feature("W1".into()))]);
    assert!(shown.look.cut.is_some() && shown.look.hidden_layers.contains("insulation"));
    assert!(screen.click("Show all").editor.shown().mock_up.is_empty());
}

#[test]
fn a_layer_that_is_added_beside_the_section_shows_in_it() {
    let mut screen = Screen::of_example(1);
    assert!(screen.press(Modifiers::NONE, Key::Y).shows("Insulation, 2\""));
    assert!(screen.click("Sheathing").shows("Sheathing, 1/2\""));
}

#[test]
fn a_product_is_written_in_the_form_swapped_in_and_undone() {
    let folder = tempfile::tempdir().unwrap();
    let mut screen = Screen::of_example(1);
    let store = crate::mud::Store::at(folder.path().join("units.sqlite"));
    screen.editor.session.document.catalog = crate::scene::Catalog::new(Some(store)).unwrap();
    screen.click("Find units").click("Add a product");
    assert!(screen.shows("Name: it is missing"));
    screen.click_at(screen.texts.iter().find(|own| own.0 == "Name").unwrap().1.left_center() + vec2(200.0, 0.0));
    screen.send([Event::Text("Kiln run 7".into())]).click("Save");
    assert!(screen.shows("Product, my units") && screen.shows("Whole units"));
    screen.click("Swap");
    let scene = screen.editor.session.scene().clone();
    assert!(
        screen.editor.is_modelling() && scene.unit_names().any(|name| name == "Kiln run 7") && scene.units.len() == 1
    );
    screen.press(Modifiers::COMMAND, Key::Z);
    assert!(screen.editor.session.scene().units.is_empty());

    screen.click("Find units").send([Event::Text("kiln".into())]);
    assert!(screen.shows("1 result"));
    screen.click("Remove");
    assert!(screen.shows("0 results"));
    screen.click("Put Kiln run 7 back");
    assert!(screen.shows("1 result"));
}

#[test]
fn every_view_has_a_legend_and_rows_that_select_their_regions() {
    let mut screen = Screen::of_example(5);
    for (_, name, _) in &commands::VIEWS[1..] {
        screen.press(Modifiers::NONE, Key::V);
        let all = screen.editor.answers.view.clone().unwrap();
        assert!(screen.shows(&all.0.legend[0].0) && screen.editor.shown().staging.tints.len() == 2, "{name}");
        let row = screen
            .texts
            .iter()
            .find(|(text, rect)| *text == all.0.areas[0].name && rect.top() > screen.find("Kind").top().max(900.0))
            .unwrap()
            .1;
        assert_eq!(
            screen.click_at(row.center()).editor.session.selection,
            Selection::of_area(all.0.view, &all.0.areas[0])
        );
    }
    assert!(screen.click("Mark as built").shows("Mark as not built") && screen.shows("Built"));
    screen.click_at(screen.find("Week").center() + vec2(200.0, 0.0));
    assert!(!screen.editor.shown().staging.standing.is_empty());
    assert!(screen.click("View: Construction").click("Model").editor.shown().staging.tints.is_empty());
}

#[test]
fn a_remedy_and_a_fit_are_each_one_step_and_the_totals_show_what_an_edit_did() {
    let mut screen = Screen::of_example(1);
    screen.select(Selection::of_feature(WallId(0), "W1")).click_beside("Width").enter("4ft 1in");
    assert!(screen.texts.iter().any(|(text, _)| text.starts_with('−') && text.ends_with("ft²")));
    let (disturbed, count) =
        (screen.editor.session.scene().clone(), screen.editor.answers.issues.last.as_ref().unwrap().len());
    let width = |screen: &Screen| screen.editor.session.scene().walls[0].openings().next().unwrap().width;
    assert_eq!(width(screen.click(&format!("Findings ({count})")).click("Make W1 4'-0\" wide")), Length::inches(48));
    assert_eq!(*screen.press(Modifiers::COMMAND, Key::Z).editor.session.scene(), disturbed);
    assert!(screen.click("Fit to module").shows("cuts: "));
    assert_eq!(width(screen.click("Apply these moves")), Length::inches(48));
    assert_eq!(*screen.press(Modifiers::COMMAND, Key::Z).editor.session.scene(), disturbed);
}

#[test]
fn prices_and_rates_are_typed_into_their_tables() {
    let mut screen = Screen::of_example(1);
    assert!(screen.click("Order").shows("no prices yet"));
    let first = screen.texts.iter().find(|(text, _)| text == "price").unwrap().1.center();
    assert!(screen.click_at(first).enter("1,200").shows("The price was not changed"));
    assert!(screen.click_at(first).enter("0,85").shows("prices missing"));
    assert_eq!(screen.editor.session.scene().practice.prices[0].1, 0.85);
    assert!(screen.click("Rates and limits").click("20").enter("500").shows("from 0 to 100"));
    assert_eq!(screen.click("20").enter("30").editor.session.scene().practice.rates.len(), 1);
}

#[test]
fn an_import_is_one_step_and_an_underlay_is_snapped_to_and_scaled() {
    use crate::app::files::{Export, Purpose};
    let (mut screen, folder) = (Screen::of_example(1), tempfile::tempdir().unwrap());
    let finish = |screen: &mut Screen| _ = screen.send([Event::PointerGone]);
    screen.editor.use_path(
        folder.path().join("a"),
        Purpose::Export(Export { ending: "ifc", options: Default::default(), is_of_some: false }),
        false,
    );
    finish(&mut screen);
    let mut other = Screen::of_example(0);
    let before = other.editor.session.scene().clone();
    other.editor.use_path(folder.path().join("a.ifc"), Purpose::Import, false);
    finish(&mut other);
    assert!(other.shows("Its own layers"));
    let Some(Dialog::Import(choices)) = other.editor.dialog.take() else { panic!("nothing to choose") };
    other.editor.import(*choices);
    finish(&mut other);
    assert!(other.shows("2 walls in the file") && other.editor.session.scene().walls.len() == 2);
    assert_eq!(*other.click("Close").press(Modifiers::COMMAND, Key::Z).editor.session.scene(), before);

    let plan = folder.path().join("plan.dxf");
    std::fs::write(&plan, "0|SECTION|2|HEADER|9|$INSUNITS|70|6|0|ENDSEC|0|SECTION|2|ENTITIES|0|LINE|10|20|20|0|11|30|21|5|0|ENDSEC|0|EOF|".replace('|', "\n")).unwrap();
    other.editor.use_path(plan, Purpose::Underlay, false);
    finish(&mut other);
    let end = |screen: &Screen, near: DVec2| {
        screen
            .editor
            .session
            .underlay()
            .and_then(|(own, backdrop)| backdrop.end_near(own, near, 50.0))
            .map(|own| own.mm())
    };
    assert_eq!(end(&other, DVec2::new(30_020.0, 5000.0)), Some(DVec2::new(30_000.0, 5000.0)));
    other.editor.tools.measured = vec![DVec2::new(20_000.0, 0.0), DVec2::new(30_000.0, 0.0)];
    other.send([Event::PointerGone]).enter("20m");
    assert_eq!(end(&other, DVec2::new(40_020.0, 10_000.0)), Some(DVec2::new(40_000.0, 10_000.0)));
}

#[test]
fn nothing_in_the_menus_or_the_tabs_runs_out_of_a_small_window() {
    // The second is a screen of 1920 by 1080 at 200 %.
    for size in [vec2(1280.0, 720.0), vec2(960.0, 540.0)] {
        let mut screen = Screen::of_example(0);
        (screen.size, screen.context) = (size, Context::default());
        theme::install(&screen.context);
        screen.send([Event::PointerGone]).select(Selection::of_wall(WallId(0)));
        for menu in ["File", "Edit", "View", "Insert"] {
            let before: Vec<_> = screen.texts.iter().filter(|own| own.1.is_finite()).cloned().collect();
            screen.click_at(screen.texts.iter().find(|own| own.0 == menu).unwrap().1.center());
            let opened: Vec<_> = screen
                .texts
                .iter()
                .filter(|own| own.1.is_finite() && !before.iter().any(|old| old.0 == own.0 && old.1 == own.1))
                .collect();
            assert!(
                opened.len() > 10 && opened.iter().all(|own| own.1.max.x <= size.x && own.1.max.y <= size.y),
                "{menu}"
            );
            screen.press(Modifiers::NONE, Key::Escape);
        }
        let inspector = screen.find("Wall type").left();
        assert!(screen.find("Picture").right() < inspector && screen.find("Whole scene").right() < size.x);
    }
}

#[test]
fn panes_the_theme_and_recent_files_are_remembered() {
    let (folder, mut screen) = (tempfile::tempdir().unwrap(), Screen::of_example(1));
    screen.editor.settle_in(folder.path(), folder.path());
    let edge = screen.editor.panes.plan.rect.left_center();
    screen
        .drag(edge - vec2(3.0, 0.0), edge + vec2(90.0, 0.0))
        .command("dark")
        .press(Modifiers::COMMAND, Key::S)
        .give(&folder.path().join("mine"));
    let mut later = Screen::of_example(0);
    later.editor.settle_in(folder.path(), folder.path());
    (later.context, later.editor.is_starting) = (Context::default(), true);
    theme::install(&later.context);
    later.send([Event::PointerGone]).click("mine.ron");
    assert_eq!(later.editor.title(), "mine.ron - Wythe");
    let gained = later.editor.panes.plan.rect.left() - edge.x;
    assert!((gained - 90.0).abs() < 3.0, "{gained}");
    assert!(later.context.global_style().visuals.dark_mode);
}

#[test]
fn a_key_in_the_frame_after_a_dialog_closes_is_not_lost_to_its_field() {
    let key = |key| Event::Key { key, physical_key: None, pressed: true, repeat: false, modifiers: Modifiers::NONE };
    let mut screen = Screen::of_example(0);
    screen.press(Modifiers::COMMAND, Key::K).send([key(Key::Escape), key(Key::W)]);
    assert!(screen.editor.tools.tool == crate::app::tools::Tool::Wall);
    screen.press(Modifiers::COMMAND, Key::K).send([Event::Text("zoom to".into()), key(Key::Enter), key(Key::D)]);
    assert!(screen.editor.tools.tool == crate::app::tools::Tool::Door);
}

#[test]
fn the_shortcuts_for_files_work_while_a_field_has_the_keyboard() {
    for key in [Key::I, Key::E, Key::P] {
        let mut screen = Screen::of_example(0);
        screen.select(Selection::of_feature(WallId(0), "W1")).click_beside("Width");
        assert!(screen.context.text_edit_focused());
        assert!(screen.press(Modifiers::COMMAND, key).editor.dialog.is_some(), "{key:?}");
    }
}
