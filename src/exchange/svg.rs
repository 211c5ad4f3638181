//! A set of sheets as one SVG, each under the one before, in millimetres.

use super::escaped;
use crate::drawing::shop::{Mark, Sheet, Text, font};
use crate::scene::Colour;
use crate::scene::file::Sink;

/// The first sheet opens the file, and the last closes it.
pub fn write(sheet: &Sheet, (number, count): (usize, usize), svg: &mut Sink) {
    let (width, height) = (sheet.size.x, sheet.size.y * count as f64);
    if number == 1 {
        write!(
            svg,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}mm\" height=\"{height:.1}mm\" \
         viewBox=\"0 0 {width} {height:.1}\" font-family=\"Ubuntu, Helvetica, Arial, sans-serif\" stroke-linejoin=\"round\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n"
        );
    }
    let hex = |Colour([red, green, blue]): Colour| format!("#{red:02x}{green:02x}{blue:02x}");
    writeln!(
        svg,
        "<g id=\"M{number}\" transform=\"translate(0 {:.1})\"><title>{}</title>",
        sheet.size.y * number as f64,
        escaped(&sheet.title)
    );
    for mark in &sheet.marks {
        match mark {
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
        }
    }
    writeln!(svg, "</g>{}", if number == count { "\n</svg>" } else { "" });
}
