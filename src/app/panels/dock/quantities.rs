//! The scene's quantities, net of waste, and what the last edit did to them.

use std::sync::{Arc, Mutex, PoisonError};

use bevy_egui::egui::{RichText, Ui};

use super::grid::table;
use crate::analysis::{Tally, WallRow};
use crate::app::editor::Editor;
use crate::app::later::Later;
use crate::app::panels::per_wall::PerWall;
use crate::app::panels::{capitalized, form, grouped, theme};
use crate::app::session::Session;
use crate::measure::{Rect, System};
use crate::scene::Colour;

#[derive(Clone, Default, PartialEq)]
struct Totals {
    tally: Tally,
    gross_area_m2: f64,
    net_area_m2: f64,
}

#[derive(Default)]
pub struct Quantities {
    walls: Arc<Mutex<PerWall<(), (Tally, WallRow)>>>,
    now: Later<(), Totals>,
    /// Before the last edit, and once that was finished.
    before: Option<Arc<Totals>>,
    settled: Option<Arc<Totals>>,
}

impl Quantities {
    /// Tells whether they are still being counted.
    pub fn refresh(&mut self, session: &Session) -> bool {
        let walls = self.walls.clone();
        let now = self.now.ask(&session.job(), (), move |job| {
            let (mut all, mut walls) = (Totals::default(), walls.lock().unwrap_or_else(PoisonError::into_inner));
            for wall in &job.layout.walls {
                let (own, row) = walls.get(wall, (), || (Tally::of(wall, &[Rect::ALL]), WallRow::of(wall, "")));
                all.tally.add(own);
                all.gross_area_m2 += row.gross_area_m2;
                all.net_area_m2 += row.net_area_m2;
            }
            all.tally.add_context(&job.layout);
            all
        });
        if now.as_ref().map(Arc::as_ptr) != self.settled.as_ref().map(Arc::as_ptr) {
            self.before = self.settled.clone();
            if self.now.is_current && Arc::ptr_eq(session.document.settled(), session.scene()) {
                self.settled = now;
            }
        }
        !self.now.is_current
    }
}

/// A total's name, its amount, and how such an amount is written.
type Line = (String, f64, fn(System, f64) -> String);

impl Totals {
    fn lines(&self) -> Vec<Line> {
        let (count, pieces) = (self.tally.total(), |_, count| grouped(count as i64));
        let mut lines: Vec<Line> = vec![
            ("Units".into(), (count.whole + count.cut) as f64, pieces),
            ("Of them cut".into(), count.cut as f64, pieces),
            ("Mortar".into(), self.tally.mortar_m3, System::show_volume),
            ("Grout".into(), self.tally.grout_m3, System::show_volume),
            ("Gross area".into(), self.gross_area_m2, System::show_area),
            ("Net area".into(), self.net_area_m2, System::show_area),
        ];
        lines.extend(
            self.tally
                .bars
                .iter()
                .map(|(size, length)| -> Line { (format!("{size} bars"), length.metres(), System::show_run) }),
        );
        lines
    }
}

pub fn show(ui: &mut Ui, editor: &mut Editor) {
    let (session, system, Quantities { now, before, .. }) =
        (&editor.session, editor.session.system(), &editor.panes.quantities);
    let Some(now) = &now.last else { return drop(ui.weak("Counting…")) };
    let tally = &now.tally;
    if tally.units.is_empty() {
        ui.weak("Units are counted here as you draw.");
        return;
    }
    ui.horizontal_top(|ui| {
        table(ui, &["In all", "Net of waste", "Last edit"], |ui| {
            let old = before.as_ref().unwrap_or(now).lines();
            for (name, amount, show) in now.lines() {
                let by = amount - old.iter().find(|own| own.0 == name).map_or(0.0, |own| own.1);
                if amount > 0.0 || by != 0.0 {
                    ui.label(name);
                    ui.label(show(system, amount));
                    let by = (by.abs() > 1e-4)
                        .then(|| format!("{}{}", if by > 0.0 { "+" } else { "−" }, show(system, by.abs())));
                    ui.label(RichText::new(by.unwrap_or_default()).color(theme::accent()));
                    ui.end_row();
                }
            }
        });
        ui.add_space(24.0);
        table(ui, &["Unit", "Name", "Colour", "Whole", "Cut", "Total"], |ui| {
            for ((name, colour), count) in &tally.units {
                let Some(unit) = session.layout.unit(name) else { continue };
                ui.label(capitalized(&unit.title));
                ui.weak(name);
                ui.horizontal(|ui| {
                    form::swatch(ui, colour.unwrap_or(Colour(unit.colour)), 12.0, false);
                    ui.label(colour.map_or("its own".into(), String::from));
                });
                [count.whole, count.cut, count.whole + count.cut]
                    .into_iter()
                    .for_each(|count| _ = ui.label(grouped(count)));
                ui.end_row();
            }
        });
        ui.add_space(24.0);
        table(ui, &["Other parts", "Amount", ""], |ui| {
            let mortars = tally.mortar_rows().into_iter().filter(|row| !row.name().is_empty());
            let mortars = mortars.map(|row| ("mortar", row.name(), system.show_volume(row.volume_m3)));
            let supplies =
                tally.supplies.rows().into_iter().map(|row| (row.kind, row.item.clone(), row.amount(system)));
            for (kind, item, amount) in mortars.chain(supplies) {
                ui.label(capitalized(kind));
                ui.label(amount);
                ui.weak(item);
                ui.end_row();
            }
        });
    });
}
