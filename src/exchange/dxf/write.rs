//! A set of sheets side by side, in millimetres of paper. It is Release 12, which every CAD program reads.

use glam::DVec2;

use crate::drawing::shop::{Mark, Pen, Sheet, Text};
use crate::scene::Choice;
use crate::scene::file::Sink;

fn escaped(text: &str) -> String {
    let letter = |letter: char| match letter {
        '^' => "^ ".into(),
        '%' if text.contains("%%") => "%%%".into(),
        ' '..='~' if letter != '\\' => letter.into(),
        _ => letter.encode_utf16(&mut [0; 2]).iter().map(|own| format!("\\U+{own:04X}")).collect::<String>(),
    };
    text.chars().map(letter).collect()
}

fn head(dxf: &mut Sink) {
    write!(
        dxf,
        "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n9\n$INSUNITS\n70\n4\n0\nENDSEC\n0\nSECTION\n2\nTABLES\n0\nTABLE\n2\nLAYER\n70\n{}\n",
        Pen::ALL.len()
    );
    for pen in Pen::ALL {
        write!(
            dxf,
            "0\nLAYER\n2\n{}\n70\n0\n62\n{}\n6\nCONTINUOUS\n",
            pen.word(),
            [8, 30, 7, 1, 5, 7, 7, 7, 9][*pen as usize]
        );
    }
    dxf.put(b"0\nENDTAB\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n");
}

/// The first sheet opens the file, and the last closes it.
pub fn write(sheet: &Sheet, (number, count): (usize, usize), dxf: &mut Sink) {
    if number == 1 {
        head(dxf);
    }
    let point = |code: u8, at: DVec2| {
        format!("1{code}\n{:.3}\n2{code}\n{:.3}\n", at.x + (sheet.size.x + 20.0) * (number - 1) as f64, at.y)
    };
    for mark in &sheet.marks {
        match mark {
            Mark::Line { points, is_closed, pen, .. } => {
                let (layer, flags) = (pen.word(), u8::from(*is_closed));
                let vertices: String =
                    points.iter().map(|&at| format!("0\nVERTEX\n8\n{layer}\n{}", point(0, at))).collect();
                write!(
                    dxf,
                    "0\nPOLYLINE\n8\n{layer}\n66\n1\n10\n0\n20\n0\n30\n0\n70\n{flags}\n{vertices}0\nSEQEND\n8\n{layer}\n"
                )
            }
            // CAD measures text by its capitals.
            Mark::Text(Text { at, size, anchor, text }) => {
                write!(
                    dxf,
                    "0\nTEXT\n8\n{}\n{}40\n{:.2}\n1\n{}\n72\n{}\n{}",
                    Pen::Text.word(),
                    point(0, *at),
                    size * 0.68,
                    escaped(text),
                    *anchor as u8,
                    point(1, *at)
                )
            }
        }
    }
    if number == count {
        dxf.put(b"0\nENDSEC\n0\nEOF\n");
    }
}
