//! The pictures of units: small ones for the list, and one that turns.

use std::collections::HashMap;
use std::f64::consts::TAU;
use std::sync::Arc;
use std::time::{Duration, Instant};

use bevy_egui::egui::{Color32, ColorImage, Image, Rect, Sense, TextureHandle, TextureOptions, Ui, vec2};

use super::super::theme;
use crate::mesh::{Portrait, Pose};
use crate::mud::Record;

const MOST_KEPT: usize = 600;
/// How long a frame may spend on new thumbnails.
const BUDGET: Duration = Duration::from_millis(25);
const SECONDS_A_TURN: f64 = 7.0;

#[derive(Default)]
pub struct Pictures {
    /// By the address of a record, which is held so that no other can take that.
    small: HashMap<usize, (Arc<Record>, TextureHandle)>,
    /// The frame, and how much of it has gone into drawing.
    spent: (u64, Duration),
    large: Option<Turntable>,
}

struct Turntable {
    record: Arc<Record>,
    portrait: Portrait,
    pose: Pose,
    /// It turns once and then rests, so that an idle editor draws nothing.
    left_to_turn: f64,
    drawn: Option<(Pose, Rect, TextureHandle)>,
}

fn texture(ui: &Ui, portrait: &Portrait, rect: Rect, pose: Pose, steady: bool) -> TextureHandle {
    let size = (rect.size() * ui.pixels_per_point().min(if steady { 1.5 } else { 2.0 })).round().max(vec2(1.0, 1.0));
    let size = [size.x as usize, size.y as usize];
    let image = ColorImage::from_rgba_unmultiplied(size, portrait.draw(size, pose, steady).as_flattened());
    ui.ctx().load_texture("unit", image, TextureOptions::LINEAR)
}

impl Pictures {
    pub fn thumbnail(&mut self, ui: &Ui, record: &Arc<Record>, rect: Rect) {
        let (key, frame) = (Arc::as_ptr(record).addr(), ui.ctx().cumulative_frame_nr());
        if self.spent.0 != frame {
            self.spent = (frame, Duration::ZERO);
            if self.small.len() > MOST_KEPT {
                self.small.clear();
            }
        }
        if !self.small.contains_key(&key) && self.spent.1 < BUDGET {
            let start = Instant::now();
            self.small.insert(key, (record.clone(), texture(ui, &Portrait::of(record), rect, Pose::default(), false)));
            self.spent.1 += start.elapsed();
        }
        match self.small.get(&key) {
            Some((_, texture)) => Image::new(texture).paint_at(ui, rect),
            None => ui.ctx().request_repaint(),
        }
    }

    /// A record that `turns` does so by itself when it is first shown.
    pub fn turntable(&mut self, ui: &mut Ui, record: &Arc<Record>, turns: bool) {
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 200.0), Sense::click_and_drag());
        let old = self.large.take_if(|own| !Arc::ptr_eq(&own.record, record));
        let table = self.large.get_or_insert_with(|| Turntable {
            record: record.clone(),
            portrait: Portrait::of(record),
            pose: old.filter(|own| !turns && own.left_to_turn == 0.0).map_or_else(Pose::default, |own| own.pose),
            left_to_turn: if turns { TAU } else { 0.0 },
            drawn: None,
        });
        if response.dragged() {
            let by = response.drag_delta() / 90.0;
            table.pose = Pose {
                turn: table.pose.turn + f64::from(by.x),
                tilt: (table.pose.tilt + f64::from(by.y)).clamp(-1.5, 1.5),
            };
            table.left_to_turn = 0.0;
        } else if response.clicked() {
            table.left_to_turn = if table.left_to_turn > 0.0 { 0.0 } else { TAU };
        }
        if table.left_to_turn > 0.0 {
            let step = (f64::from(ui.input(|input| input.unstable_dt).min(0.25)) * TAU / SECONDS_A_TURN)
                .min(table.left_to_turn);
            (table.pose.turn, table.left_to_turn) = (table.pose.turn + step, table.left_to_turn - step);
            ui.ctx().request_repaint();
        }
        table.drawn.take_if(|(pose, drawn, _)| (*pose, drawn.size()) != (table.pose, rect.size()));
        let (.., texture) =
            table.drawn.get_or_insert_with(|| (table.pose, rect, texture(ui, &table.portrait, rect, table.pose, true)));
        ui.painter().rect(rect, 5.0, Color32::WHITE, (1.0, theme::chrome()), bevy_egui::egui::StrokeKind::Inside);
        Image::new(&*texture).paint_at(ui, rect);
        response.on_hover_text("Drag to turn it; click to start or stop its turning");
    }
}
