//! The three walks of the guide, by mouse and keyboard.

use super::*;
use crate::app::files::Purpose;
use crate::measure::Rect as Face;
use crate::scene::{ArchKind, Feature};

fn at_the_start() -> Screen {
    let mut screen = Screen::of_example(0);
    screen.editor.is_starting = true;
    screen.send([Event::PointerGone]);
    screen
}

#[test]
fn an_architect_traces_a_plan_into_two_storeys_with_arches_and_a_band() {
    let (folder, mut screen) = (tempfile::tempdir().unwrap(), at_the_start());
    // A little off the module, as plans are.
    let outline = "0|LWPOLYLINE|70|1|10|0|20|0|10|12.22|20|0|10|12.22|20|7.3|10|0|20|7.3|";
    let plan = format!("0|SECTION|2|HEADER|9|$INSUNITS|70|6|0|ENDSEC|0|SECTION|2|ENTITIES|{outline}0|ENDSEC|0|EOF|");
    std::fs::write(folder.path().join("plan.dxf"), plan.replace('|', "\n")).unwrap();
    screen.click("Trace a plan…").give(&folder.path().join("plan.dxf")).press(Modifiers::NONE, Key::W);
    for corner in [[0.02, 0.03], [12.2, 0.0], [12.25, 7.3], [0.0, 7.28], [0.0, 0.0]] {
        screen.click_plan(corner);
    }
    assert_eq!(screen.editor.session.scene().walls[1].to.mm(), DVec2::new(12_220.0, 7300.0));

    screen.press(Modifiers::NONE, Key::N).click("Square").click("Segmental arch").click_plan([1.5, 0.1]);
    screen.press(Modifiers::COMMAND, Key::D).press(Modifiers::NONE, Key::Enter);
    screen.press(Modifiers::NONE, Key::R).click_elevation([6.0, 2.55]);
    screen.press(Modifiers::COMMAND, Key::A).press(Modifiers::COMMAND, Key::U);
    let cuts = |screen: &Screen| -> i64 {
        screen
            .editor
            .session
            .layout
            .walls
            .iter()
            .map(|wall| crate::analysis::Tally::of(wall, &[Face::ALL]).total().cut)
            .sum()
    };
    let before = cuts(&screen);
    screen.command("fit to module");
    screen.click("Apply these moves");

    let walls = &screen.editor.session.scene().walls;
    let arches = walls
        .iter()
        .flat_map(|wall| wall.openings())
        .filter(|own| own.arch.as_ref().is_some_and(|own| own.kind == ArchKind::Segmental));
    assert_eq!((walls.len(), arches.count()), (8, 8));
    let is_a_band = |own: &Feature| matches!(own, Feature::Facade(own) if own.bond.as_deref() == Some("soldier") && own.width.is_none());
    assert!(walls.iter().all(|wall| wall.features.iter().any(is_a_band)) && cuts(&screen) < before);
    let findings = screen.editor.session.layout.findings();
    assert!(findings.iter().all(|own| !["off-module", "cannot-build"].contains(&own.1.rule)), "{findings:?}");
    // The picture itself needs a graphics adapter, so `tests/window.sh` saves one.
    screen.press(Modifiers::COMMAND, Key::P);
    assert!(matches!(screen.editor.dialog, Some(Dialog::Path { purpose: Purpose::Picture, .. })));
}

#[test]
fn a_contractor_imports_a_model_isolates_a_mock_up_and_exports_its_order_and_the_drawings() {
    let folder = tempfile::tempdir().unwrap();
    let [model, order, drawings] = ["house.ifc", "order.csv", "shop.pdf"].map(|name| folder.path().join(name));
    let options = crate::exchange::export::Options { lod: Some(Lod::Pattern), paper: None };
    crate::exchange::export::save(&Screen::of_example(2).editor.session.job(), options, &model, &Default::default())
        .unwrap();
    std::fs::write(&model, std::fs::read_to_string(&model).unwrap().replace("Wythe_Definition", "Other")).unwrap();

    let mut screen = at_the_start();
    screen.editor.take_dropped(model);
    screen.send([Event::PointerGone]).press(Modifiers::NONE, Key::Enter).click("Close");
    let wall = screen
        .editor
        .session
        .layout
        .walls
        .iter()
        .find(|own| own.corners[0].is_some() && own.wall.openings().count() > 0)
        .unwrap()
        .clone();
    let window = wall.wall.openings().min_by_key(|own| own.at).unwrap().rect().along.middle();
    let [corner, window] = [wall.wall.from.mm(), wall.axis.point(window.mm(), 100.0)].map(|at| (at / 1e3).to_array());
    screen.click_plan(corner).holding(Modifiers::COMMAND, |screen| screen.click_plan(window));
    screen.press(Modifiers::NONE, Key::Num4).press(Modifiers::NONE, Key::M).press(Modifiers::NONE, Key::C);
    let shown = screen.editor.shown();
    let lods: Vec<_> =
        shown.mock_up.iter().map(|(wall, key)| shown.layout.wall(*wall).unwrap().wall.own_lod(key)).collect();
    assert!(lods == [Some(Lod::Units); 3] && shown.look.cut.is_some());

    screen.click("Order").click("Mock-up").command("export the order").give(&order);
    let part = screen.editor.answers.order(&screen.editor.session, &screen.editor.inside);
    let whole = crate::analysis::Order::of_scene(&screen.editor.session.job());
    let marked =
        |order: &crate::analysis::Order| order.cuts.0.keys().cloned().zip(order.marks.clone()).collect::<Vec<_>>();
    assert!(part.marks.len() < whole.marks.len() && marked(&part).iter().all(|own| marked(&whole).contains(own)));
    assert!(std::fs::read_to_string(&order).unwrap().contains(&format!("\nC{},", part.marks[part.marks.len() - 1])));
    assert!(screen.press(Modifiers::COMMAND, Key::E).shows("The 2 walls in hand"));
    screen.press(Modifiers::NONE, Key::Enter).give(&drawings);
    assert!(std::fs::read(&drawings).unwrap().starts_with(b"%PDF") && screen.shows("Wrote"));
}

#[test]
fn a_student_compares_two_bonds_invents_one_and_builds_with_it() {
    let mut screen = Screen::of_example(1);
    screen.click("Bond studio").click("Nothing").click("English");
    assert!(
        screen.shows("900 per 100 ft²")
            && screen.shows("1012.5 per 100 ft²")
            && screen.shows("English, course 2")
            && screen.shows("Queen closer")
    );
    screen.click("Make a new bond from this one").click("Add a course on top");
    assert!(screen.shows("It cannot be laid: course 3 has a joint straight over one of course 2"));
    screen.editor.studio.as_mut().unwrap().draft.as_mut().unwrap().courses =
        vec![["".into(), "S S H H".into()], ["3/4".into(), "S".into()]];
    screen.send([Event::PointerGone]).click("Use on all 2 walls of its type");
    let saved = file::to_text(screen.editor.session.scene()).unwrap();
    assert!(saved.contains("(repeat: \"S S H H\")") && saved.contains("bond: \"My bond 1\""), "{saved}");
}
