//! The order, with the user's prices.

use std::sync::Arc;

use bevy_egui::egui::{Label, RichText, Ui};

use super::grid;
use crate::analysis::{Cell, Order, Table};
use crate::app::answers::OrderFor;
use crate::app::editor::Editor;
use crate::app::files::Purpose;
use crate::app::later::Later;
use crate::app::panels::form;
use crate::app::session::{Notice, Session};
use crate::scene::{Choice, Edit, same_name, set_entry};
use crate::words::{counted, number};

#[derive(Default)]
pub struct Ordering {
    later: Later<Option<String>, Order>,
    /// Which of the order's tables is shown.
    page: usize,
    /// The order before the last edit.
    before: Option<Arc<Order>>,
    /// Those of the newest order.
    tables: Vec<Table>,
}

pub fn controls(ui: &mut Ui, editor: &mut Editor) {
    if editor.answers.order_for == OrderFor::MockUp && editor.inside.mock_up.is_none() {
        editor.answers.order_for = OrderFor::Scene;
    }
    let (own, portion) = (&mut editor.panes.order, editor.answers.portion(&editor.session, &editor.inside));
    let (old, key) = (own.later.last.clone(), portion.as_ref().map(|own| own.0.clone()));
    let order = own.later.ask(&editor.session.job(), key, move |job| Order::of_portion(job, portion.as_ref()));
    if old.as_ref().map(Arc::as_ptr) != order.as_ref().map(Arc::as_ptr) {
        own.tables = order.iter().flat_map(|own| own.tables()).map(|own| own.1.without("priced_as")).collect();
        own.before = old.filter(|old| order.as_ref().is_some_and(|new| new.title == old.title));
    }
    if !own.later.is_current {
        ui.ctx().request_repaint();
    }
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.weak("For");
        OrderFor::ALL
            .iter()
            .filter(|&&own| own != OrderFor::MockUp || editor.inside.mock_up.is_some())
            .for_each(|&own| _ = ui.selectable_value(&mut editor.answers.order_for, own, own.word()));
        ui.separator();
        for (page, name) in ["To buy", "Units and waste", "Cut list", "Totals"].into_iter().enumerate() {
            ui.selectable_value(&mut editor.panes.order.page, page, name);
        }
        ui.separator();
        if ui.button("Export…").on_hover_text("As xlsx or CSV").clicked() {
            editor.ask_for_path(Purpose::ExportOrder);
        }
        let Some(order) = order else { return };
        let ((cost, missing), money) = (order.cost(), |amount| Cell::Money(Some(amount)).show(editor.session.system()));
        let by = editor.panes.order.before.as_ref().map(|old| cost - old.cost().0).filter(|by| by.abs() >= 0.005);
        let by = by.map(|by| format!(" ({}{})", if by > 0.0 { "+" } else { "−" }, money(by.abs()))).unwrap_or_default();
        let priced = format!("{} {}", money(cost), order.currency).trim().to_owned();
        let summary = match missing {
            0 => format!("{}: {priced}{by}", order.title),
            _ if missing == order.lines.len() => format!("{}: no prices yet", order.title),
            _ => format!("{}: {priced}{by}, with {} missing", order.title, counted(missing, "price")),
        };
        ui.add(Label::new(RichText::new(summary).strong()).truncate());
    });
}

pub fn show(ui: &mut Ui, editor: &mut Editor) {
    let Some(order) = editor.panes.order.later.last.clone() else { return drop(ui.weak("Counting…")) };
    let (session, page) = (&mut editor.session, editor.panes.order.page);
    let table = &editor.panes.order.tables[page];
    if table.rows.is_empty() {
        return drop(ui.weak("There is nothing to list."));
    }
    grid::answer(ui, table, &Vec::from_iter(0..table.rows.len()), session.system(), |ui, row, key| {
        let Some(line) = order.lines.get(row).filter(|_| key == "price") else { return false };
        let shown = line.price.map(|price| price.to_string()).unwrap_or_default();
        form::cell_entry(ui, &line.priced_as, &shown, "price")
            .into_iter()
            .for_each(|text| set_price(&line.priced_as, &text, session));
        true
    });
}

fn set_price(item: &str, text: &str, session: &mut Session) {
    let (mut practice, price) = (session.scene().practice.clone(), number(text));
    if price.is_none() && !text.trim().is_empty() {
        return session.notice =
            Some(Notice::Refused(format!("The price was not changed: \"{text}\" is not a number")));
    }
    practice.prices.retain(|own| !same_name(&own.0, item));
    set_entry(&mut practice.prices, item.into(), price);
    session.apply("Change price", Edit::SetPractice(practice));
}
