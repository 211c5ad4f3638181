//! Nothing is lost.

use std::path::Path;

use super::*;

fn at_home(folder: &Path) -> Screen {
    let mut screen = Screen::of_example(0);
    screen.editor.settle_in(folder, folder);
    screen.send([Event::PointerGone]);
    screen
}

#[test]
fn work_is_offered_after_a_crash_but_not_while_its_editor_runs_nor_after_it_was_saved() {
    let folder = tempfile::tempdir().unwrap();
    let (home, path) = (folder.path(), folder.path().join("house.ron"));
    let mut first = at_home(home);
    first.press(Modifiers::COMMAND, Key::S).give(&path).press(Modifiers::NONE, Key::Num2);
    assert!(!at_home(home).shows("Recover"));
    drop(first);

    assert!(!at_home(home).click("Ask next time").shows("Recover"));
    let mut second = at_home(home);
    assert!(second.shows("Recover your work on house.ron?"));
    second.click("Recover");
    assert_eq!(
        (second.editor.title().as_str(), second.editor.session.scene().lod),
        ("house.ron* - Wythe", Lod::Layers)
    );
    drop(second);

    at_home(home).click("Recover").press(Modifiers::COMMAND, Key::S);
    assert!(file::open(&path, &CATALOG).unwrap().lod == Lod::Layers && !at_home(home).shows("Recover"));
}

#[test]
fn quitting_and_dropping_a_scene_ask_first_and_work_that_was_given_up_is_not_offered() {
    let folder = tempfile::tempdir().unwrap();
    let mut screen = at_home(folder.path());
    std::fs::write(folder.path().join("other.ron"), EXAMPLES[1].1).unwrap();
    screen.press(Modifiers::NONE, Key::Num2).editor.take_dropped(folder.path().join("other.ron"));
    assert_eq!(screen.send([Event::PointerGone]).click("Don't save").editor.title(), "other.ron - Wythe");
    assert!(
        !screen.press(Modifiers::NONE, Key::Num1).press(Modifiers::COMMAND, Key::Q).click("Cancel").editor.has_quit
    );
    assert!(screen.press(Modifiers::COMMAND, Key::Q).click("Don't save").editor.has_quit);
    assert!(!at_home(folder.path()).shows("Recover"));
}

#[test]
fn a_file_that_changed_on_disk_is_overwritten_only_on_request() {
    let (folder, mut screen) = (tempfile::tempdir().unwrap(), Screen::of_example(1));
    let path = folder.path().join("shared.ron");
    screen
        .press(Modifiers::COMMAND, Key::S)
        .give(&path)
        .press(Modifiers::NONE, Key::Num2)
        .press(Modifiers::COMMAND, Key::S);
    assert!(screen.editor.dialog.is_none());
    std::fs::write(&path, "theirs").unwrap();
    screen.press(Modifiers::NONE, Key::Num3).press(Modifiers::COMMAND, Key::S);
    assert!(screen.shows("shared.ron has changed on disk"));
    screen.click("Cancel");
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "theirs");
    screen.press(Modifiers::COMMAND, Key::S).click("Overwrite");
    assert_eq!(file::open(&path, &CATALOG).unwrap().lod, Lod::Pattern);
}
