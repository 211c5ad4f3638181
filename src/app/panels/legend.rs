//! The legend of the view that is on, over a corner of the 3D pane.

use bevy_egui::egui::{FontId, Painter, Rect, vec2};

use super::theme;
use crate::scene::Colour;

const LINE: f32 = 17.0;
/// Days and lifts repeat their colours, so more lines would tell nothing.
const MOST_LINES: usize = 12;

pub fn show(painter: &Painter, legend: &[(String, Colour)]) {
    let text = |name: &str| painter.layout_no_wrap(name.into(), FontId::proportional(12.0), theme::ink());
    let mut lines: Vec<_> = legend.iter().take(MOST_LINES).map(|(name, colour)| (text(name), Some(*colour))).collect();
    lines.extend((legend.len() > MOST_LINES).then(|| (text(&format!("and {} more", legend.len() - MOST_LINES)), None)));
    let Some(width) = lines.iter().map(|(text, _)| text.size().x).reduce(f32::max) else { return };
    let corner = painter.clip_rect().min + vec2(12.0, 10.0);
    let all = Rect::from_min_size(corner, vec2(width + LINE, lines.len() as f32 * LINE));
    painter.rect_filled(all.expand(4.0), 4.0, theme::paper().gamma_multiply(0.85));
    for (index, (text, colour)) in lines.into_iter().enumerate() {
        let start = corner + vec2(0.0, index as f32 * LINE);
        colour.into_iter().for_each(|own| {
            _ = painter.rect_filled(Rect::from_min_size(start + vec2(0.0, 2.5), vec2(12.0, 12.0)), 2.0, theme::of(own))
        });
        painter.galley(start + vec2(LINE, 0.5), text, theme::ink());
    }
}
