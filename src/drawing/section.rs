//! A wall type in section, through and up the wall.

use super::{Drawing, Figure};
use crate::layout::{Fabric, Section};
use crate::measure::{Interval, Length, Rect};
use crate::mesh::colour_of_fabric;
use crate::scene::Colour;

const MORTAR: Colour = Colour([0xd9, 0xd3, 0xc7]);
const HOLLOW: Colour = Colour([0xfb, 0xfa, 0xf7]);
const PLATE: Length = Length::millimetres(38);

/// The lowest courses, up to a `height`.
pub fn of_wall_type(section: &Section, height: Length) -> Drawing {
    let (mut drawing, whole) = (Drawing::default(), Interval::new(Length::ZERO, height));
    let figure = |through: Interval, up: Interval, fill| Figure {
        outline: Rect { along: through, up: up.shared(whole) }.outline(),
        fill,
    };
    for ply in &section.plies {
        let Some((layer, work)) = &ply.masonry else {
            let (fill, is_open) = (colour_of_fabric(ply.fabric), ply.fabric == Fabric::Studs);
            drawing.ground.push(figure(ply.through, whole, fill));
            let bay = figure(
                ply.through.grown(-Length::MILLIMETRE * 3),
                Interval { from: PLATE, ..whole },
                Colour([0xf0, 0xe0, 0xc4]),
            );
            drawing.units.extend(is_open.then_some(bay));
            continue;
        };
        drawing.ground.push(figure(
            ply.through.grown(-Length::MILLIMETRE * 2),
            whole,
            layer.mortar_colour.unwrap_or(MORTAR),
        ));
        for course in 0..work.courses_to(height) {
            let up = work.gauge.course(course);
            let is_headers = work.bond.has_headers() && course % 2 == 1;
            let width = if is_headers { work.unit.length } else { work.unit.width.min(work.depth) };
            let fronts = (0..).map(|wythe| ply.through.from + (width + work.collar) * wythe);
            for front in fronts.take_while(|&front| front < ply.through.to) {
                let through = Interval::new(front, front + width).shared(ply.through);
                let colour = layer.colour.unwrap_or(Colour(work.unit.colour));
                drawing.units.push(figure(through, Interval { from: up.from + work.bed(), ..up }, colour));
                drawing.units.extend(work.unit.face_shell().map(|shell| figure(through.grown(-shell), up, HOLLOW)));
            }
        }
    }
    drawing.units.extend(section.films.iter().map(|film| figure(film.through, whole, colour_of_fabric(film.fabric))));
    drawing
}
