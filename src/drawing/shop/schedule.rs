//! Tables, which flow down the columns of as many sheets as they need.

use glam::DVec2;

use super::font::width_of;
use super::sheet::{Anchor, Paper, Pen, Sheet};
use crate::analysis::{Cell, Job, Order, Table};
use crate::scene::Choice;

const ROW: f64 = 5.0;
const SIZE: f64 = 3.0;
const GAP: f64 = 5.0;

/// `first_sheets` has the number of each wall's first elevation.
pub fn sheets(job: &Job, order: &Order, first_sheets: &[usize], paper: Paper) -> Vec<Sheet> {
    let (mut walls, mut openings) = (Vec::new(), Vec::new());
    for ((wall, sheet), number) in job.layout.walls.iter().zip(first_sheets).zip(1..) {
        let (own, number) = (&wall.wall, (("wall", "Wall"), Cell::Count(number)));
        let size = |(name, length)| ((name, name), Cell::Length(length));
        let first = [
            number.clone(),
            (("name", "Name"), own.name.as_str().into()),
            (("type", "Type"), own.wall_type.as_str().into()),
            (("sheet", "Sheet"), format!("M{sheet}").into()),
        ];
        walls.push(
            [
                &first[..],
                &[("Length", wall.axis.length), ("Height", wall.module.face.up.to), ("Base", own.base)].map(size),
            ]
            .concat(),
        );
        for opening in own.openings() {
            let head: Vec<_> = opening
                .arch
                .iter()
                .map(|arch| arch.kind.word())
                .chain(opening.lintels.iter().map(|own| own.kind.word()))
                .collect();
            let sizes = [
                ("From start", opening.at),
                ("Sill", opening.bottom),
                ("Width", opening.width),
                ("Height", opening.height),
            ]
            .map(size);
            openings.push(
                [
                    &[number.clone(), (("name", "Name"), opening.name.as_str().into())][..],
                    &sizes,
                    &[(("head", "Head"), head.join(", ").into())],
                ]
                .concat(),
            );
        }
    }
    let [lines, units, cuts, _] = order.tables().map(|own| own.1);
    let tables = [
        Table::of("Walls", walls),
        Table::of("Openings", openings),
        units,
        ["price", "cost", "priced_as"].into_iter().fold(lines, Table::without),
        cuts,
    ];
    let ((low, high), mut sheets) = (paper.room(), Vec::<Sheet>::new());
    let columns = ((high.x - low.x) / 260.0).floor().max(1.0);
    let (width, mut column, mut level) = ((high.x - low.x + 12.0) / columns - 12.0, -1.0, low.y);
    for table in tables {
        let mut rows: Vec<Vec<String>> =
            table.rows.iter().map(|row| row.iter().map(|cell| cell.show(job.system)).collect()).collect();
        let heading: Vec<String> = table.columns.iter().map(|own| own.1.into()).collect();
        let widths: Vec<f64> = (0..heading.len())
            .map(|index| {
                rows.iter()
                    .chain([&heading])
                    .map(|row| width_of(&row[index], SIZE).min(110.0) + GAP)
                    .fold(0.0, f64::max)
            })
            .collect();
        let squeeze = (width / widths.iter().sum::<f64>()).min(1.0);
        while !rows.is_empty() {
            if level - ROW * 6.0 < low.y {
                (column, level) = ((column + 1.0) % columns, high.y);
                sheets.extend((column == 0.0).then(|| Sheet::new(paper, "Schedules".into(), "No scale")));
            }
            let (Some(sheet), left) = (sheets.last_mut(), low.x + column * (width + 12.0)) else { break };
            sheet.text(DVec2::new(left, level - 4.0), 4.5, Anchor::Start, &table.title);
            sheet.line(
                [left, left + widths.iter().sum::<f64>() * squeeze].map(|x| DVec2::new(x, level - 13.6)),
                Pen::Parts,
            );
            level -= 6.0;
            let count = rows.len().min(((level - low.y) / ROW) as usize - 1);
            for row in [heading.clone()].into_iter().chain(rows.drain(..count)) {
                let mut at = DVec2::new(left, level - ROW);
                for (index, (text, room)) in row.iter().zip(widths.iter().map(|own| own * squeeze)).enumerate() {
                    let (anchor, by) =
                        if table.is_text(index) { (Anchor::Start, 0.0) } else { (Anchor::End, room - GAP * squeeze) };
                    sheet.fitted_text(
                        at + DVec2::X * by,
                        (SIZE * squeeze.max(0.8), room - GAP * squeeze),
                        anchor,
                        text,
                    );
                    at.x += room;
                }
                level -= ROW;
            }
            level -= 10.0;
        }
    }
    sheets
}
