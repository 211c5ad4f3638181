//! Tables in the dock.

use bevy_egui::egui::{Grid, RichText, Ui};

use crate::analysis::{Cell, Table};
use crate::app::panels::theme;
use crate::measure::System;
use crate::words::grouped;

/// Every row is laid out in every frame, so a longer table would slow the window.
pub const MOST_ROWS: usize = 300;

pub fn table(ui: &mut Ui, heading: &[&str], rows: impl FnOnce(&mut Ui)) {
    Grid::new(heading).striped(true).spacing([18.0, 3.0]).show(ui, |ui| {
        heading.iter().for_each(|title| _ = ui.weak(*title));
        ui.end_row();
        rows(ui);
    });
}

pub fn cell(ui: &mut Ui, cell: &Cell, system: System) {
    let text = RichText::new(cell.show(system));
    ui.label(if *cell == Cell::Money(None) { text.italics().color(theme::alarm()) } else { text });
}

/// `own` may draw a cell itself, given its row and its column's key, and tells whether it did.
pub fn answer(
    ui: &mut Ui,
    all: &Table,
    rows: &[usize],
    system: System,
    mut own: impl FnMut(&mut Ui, usize, &str) -> bool,
) {
    table(ui, &all.columns.iter().map(|column| column.1).collect::<Vec<_>>(), |ui| {
        for &row in rows.iter().take(MOST_ROWS) {
            for (column, value) in all.columns.iter().zip(&all.rows[row]) {
                if !own(ui, row, column.0) {
                    cell(ui, value, system);
                }
            }
            ui.end_row();
        }
    });
    left_out(ui, rows.len());
}

pub fn plain(ui: &mut Ui, all: &Table, system: System) {
    answer(ui, all, &Vec::from_iter(0..all.rows.len()), system, |_, _, _| false);
}

pub fn left_out(ui: &mut Ui, rows: usize) {
    if rows > MOST_ROWS {
        ui.weak(format!("And {} more. The command line lists them all.", grouped((rows - MOST_ROWS) as i64)));
    }
}
