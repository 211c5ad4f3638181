//! A set of sheets as one SVG, each under the one before, in millimetres.

use std::fmt::Write;

use super::escaped;
use crate::drawing::shop::{Mark, Sheet, Text, font};
use crate::scene::Colour;

pub fn write(sheets: &[Sheet]) -> String {
    let size = sheets.first().map_or(glam::DVec2::ONE, |own| own.size);
    let (width, height) = (size.x, size.y * sheets.len().max(1) as f64);
    let mut svg = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}mm\" height=\"{height:.1}mm\" \
         viewBox=\"0 0 {width} {height:.1}\" font-family=\"Ubuntu, Helvetica, Arial, sans-serif\" stroke-linejoin=\"round\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n"
    );
    let hex = |Colour([red, green, blue]): Colour| format!("#{red:02x}{green:02x}{blue:02x}");
    for (sheet, number) in sheets.iter().zip(1..) {
        let _ = writeln!(
            svg,
            "<g id=\"M{number}\" transform=\"translate(0 {:.1})\"><title>{}</title>",
            size.y * f64::from(number),
            escaped(&sheet.title)
        );
        for mark in &sheet.marks {
            let _ = match mark {
                Mark::Line { points, is_closed, fill, pen } => {
                    let (element, points) = (
                        if *is_closed { "polygon" } else { "polyline" },
                        points.iter().map(|at| format!("{:.2},{:.2}", at.x, -at.y)).collect::<Vec<_>>().join(" "),
                    );
                    writeln!(
                        svg,
                        "<{element} points=\"{points}\" fill=\"{}\" stroke=\"{}\" stroke-width=\"{}\"/>",
                        fill.map_or("none".into(), hex),
                        hex(pen.colour()),
                        pen.width()
                    )
                }
                Mark::Text(Text { at, size, anchor, text }) => {
                    let (anchor, width) = (["start", "middle", "end"][*anchor as usize], font::width_of(text, *size));
                    writeln!(
                        svg,
                        "<text x=\"{:.2}\" y=\"{:.2}\" font-size=\"{size:.2}\" text-anchor=\"{anchor}\" textLength=\"{width:.2}\" lengthAdjust=\"spacingAndGlyphs\">{}</text>",
                        at.x,
                        -at.y,
                        escaped(text)
                    )
                }
            };
        }
        svg += "</g>\n";
    }
    svg + "</svg>\n"
}
