//! Runs the panels without a window, finding things on screen by their text.

use bevy_egui::egui::epaint::ClippedShape;
use bevy_egui::egui::{PointerButton, Pos2, RawInput, Rect, Shape, TextureId};

use super::*;
use crate::scene::Document;

pub struct Screen {
    pub context: Context,
    pub editor: Editor,
    pub texts: Vec<(String, Rect)>,
    seconds: f64,
    pub size: bevy_egui::egui::Vec2,
}

impl Screen {
    pub fn of_example(index: usize) -> Self {
        let scene = file::parse(EXAMPLES[index].1, "example", &CATALOG).unwrap();
        let mut screen = Self {
            context: Context::default(),
            editor: Editor::new(Document::new(scene, CATALOG.clone()), None),
            texts: Vec::new(),
            seconds: 0.0,
            size: vec2(1440.0, 1200.0),
        };
        theme::install(&screen.context);
        screen.send([]);
        screen
    }

    /// One frame for each event, then as many as it takes to rest.
    pub fn send(&mut self, events: impl IntoIterator<Item = Event>) -> &mut Self {
        let mut events = events.into_iter();
        self.seconds += 1.0;
        for _ in 0..200 {
            let event = events.next();
            if event.is_none() && !self.texts.is_empty() && !self.context.has_requested_repaint() {
                return self;
            }
            while matches!(self.editor.dialog, Some(Dialog::Transfer(_))) {
                self.editor.poll_transfer();
                std::thread::yield_now();
            }
            self.seconds += 0.05;
            let input = RawInput {
                screen_rect: Some(Rect::from_min_size(Pos2::ZERO, self.size)),
                time: Some(self.seconds),
                events: event.into_iter().collect(),
                ..Default::default()
            };
            let picture = TextureId::default();
            let mut output = self.context.run_ui(input, |ui| show(ui, &mut self.editor, picture));
            output.textures_delta.clear();
            let text = |ClippedShape { shape, .. }| {
                if let Shape::Text(text) = shape {
                    Some((text.galley.text().to_owned(), text.visual_bounding_rect()))
                } else {
                    None
                }
            };
            self.texts = output.shapes.into_iter().filter_map(text).collect();
            assert!(!self.shows("First use of"), "two widgets share an id");
        }
        panic!("the panels never rest: {:?}", self.context.repaint_causes());
    }

    pub fn shows(&self, part: &str) -> bool {
        self.texts.iter().any(|(text, _)| text.contains(part))
    }

    pub fn find(&self, wanted: &str) -> Rect {
        self.texts.iter().rev().find(|(text, _)| text == wanted).unwrap_or_else(|| panic!("no {wanted:?} on screen")).1
    }

    pub fn click_at(&mut self, pos: Pos2) -> &mut Self {
        let button =
            |pressed| Event::PointerButton { pos, button: PointerButton::Primary, pressed, modifiers: Modifiers::NONE };
        self.send([Event::PointerMoved(pos), button(true), button(false), Event::PointerGone])
    }

    pub fn click(&mut self, text: &str) -> &mut Self {
        self.click_at(self.find(text).center())
    }

    pub fn click_beside(&mut self, label: &str) -> &mut Self {
        self.click_at(self.find(label).left_center() + vec2(125.0, 0.0))
    }

    pub fn press(&mut self, modifiers: Modifiers, key: Key) -> &mut Self {
        self.send([true, false].map(|pressed| Event::Key {
            key,
            physical_key: None,
            pressed,
            repeat: false,
            modifiers,
        }))
    }

    pub fn enter(&mut self, text: &str) -> &mut Self {
        self.send([Event::Text(text.into())]).press(Modifiers::NONE, Key::Enter)
    }

    pub fn holding(&mut self, modifiers: Modifiers, act: impl FnOnce(&mut Self) -> &mut Self) -> &mut Self {
        act(self.send([Event::ModifiersChanged(modifiers)])).send([Event::ModifiersChanged(Modifiers::NONE)])
    }

    pub fn drag(&mut self, from: Pos2, to: Pos2) -> &mut Self {
        let button = |pos, pressed| Event::PointerButton {
            pos,
            button: PointerButton::Primary,
            pressed,
            modifiers: Modifiers::NONE,
        };
        let moves = [from.lerp(to, 0.5), to, to].map(Event::PointerMoved);
        self.send(
            [Event::PointerMoved(from), button(from, true)]
                .into_iter()
                .chain(moves)
                .chain([button(to, false), Event::PointerGone]),
        )
    }

    /// In metres.
    pub fn in_plan(&self, at: [f64; 2]) -> Pos2 {
        self.editor.panes.plan.to_screen(DVec2::from(at) * 1e3)
    }

    pub fn click_plan(&mut self, at: [f64; 2]) -> &mut Self {
        self.click_at(self.in_plan(at))
    }

    pub fn click_elevation(&mut self, at: [f64; 2]) -> &mut Self {
        self.click_at(self.editor.panes.elevation.to_screen(DVec2::from(at) * 1e3))
    }

    /// Through the command list.
    pub fn command(&mut self, words: &str) -> &mut Self {
        self.press(Modifiers::COMMAND, Key::K).enter(words)
    }

    /// Answers the dialog that asks for a file.
    pub fn give(&mut self, path: &std::path::Path) -> &mut Self {
        self.enter(&path.display().to_string())
    }

    pub fn select(&mut self, selection: Selection) -> &mut Self {
        self.editor.session.select(selection);
        self.send([Event::PointerGone])
    }
}
