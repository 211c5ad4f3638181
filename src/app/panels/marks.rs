//! What a tool draws over the plan and the elevation alike: a box, or a line with its length.

use super::canvas::Canvas;
use super::theme;
use crate::app::editor::Editor;
use crate::app::tools::{Pane, Tool};
use crate::measure::Length;

pub fn show(canvas: &Canvas, pane: Pane, editor: &Editor) {
    let Editor { tools, session, .. } = editor;
    if let Some((_, rect)) = tools.lasso().filter(|own| own.0 == pane) {
        canvas.fill(rect.outline(), theme::accent().gamma_multiply(0.08));
        canvas.outline(rect.outline(), (1.0, theme::accent()));
    }
    let Some((_, [from, to])) = tools.line(session).filter(|own| own.0 == pane) else { return };
    [from, to]
        .into_iter()
        .for_each(|at| _ = canvas.painter.circle_filled(canvas.view.to_screen(at), 3.5, theme::accent()));
    if tools.tool == Tool::Mirror {
        let far = (to - from).normalize_or_zero() * 4000.0 / canvas.scale();
        return canvas.line([from - far, to + far], (1.0, theme::accent()));
    }
    let [across, up] = (to - from).abs().to_array().map(Length::from_mm);
    let (length, fine) = (Length::from_mm(from.distance(to)), session.system().fine_step());
    let grid = match pane {
        Pane::Plan => tools.wall.module(session),
        Pane::Elevation(wall, layer) => session.layout.wall(wall).map(|wall| wall.grid(layer).clone()),
    };
    let text = match grid {
        Some(grid) if up.is_zero() || (across.is_zero() && pane == Pane::Plan) => {
            format!("{} = {}", session.show(length), grid.in_units(length))
        }
        Some(grid) if across.is_zero() => {
            format!("{} = {} courses", session.show(length), (length.ratio(grid.gauge.top_of(1)) * 10.0).round() / 10.0)
        }
        _ => format!("{} ({} by {})", session.show(length.rounded_to(fine)), session.show(across), session.show(up)),
    };
    canvas.dimension(from, to, 0.0, text, theme::accent());
}
