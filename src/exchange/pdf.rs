//! A set of sheets as a vector PDF, with the letters that it uses embedded.

use std::collections::BTreeMap;
use std::fmt::Write;

use subsetter::GlyphRemapper;

use crate::drawing::shop::{Mark, Sheet, font};
use crate::scene::Colour;
use crate::scene::file::Sink;

const POINTS_IN_A_MILLIMETRE: f64 = 72.0 / 25.4;
/// The light typeface is outlined by so much of its size, so that small figures survive a site's printer.
const EMBOLDEN: f64 = 0.022;
const FONT_NAME: &str = "/WYTHEA+Ubuntu-Light";

/// Every letter has a code of its own, so that even one which the font lacks can be copied and searched.
#[derive(Default)]
struct Letters(BTreeMap<char, usize>);

impl Letters {
    fn codes(&mut self, text: &str) -> String {
        let code = |letter| {
            let next = (self.0.len() + 1).min(0xffff);
            format!("{:04x}", self.0.entry(letter).or_insert(next))
        };
        text.chars().map(code).collect()
    }

    /// Objects 3 to 8.
    fn font(&self) -> Result<[Vec<u8>; 6], String> {
        let (mut kept, mut glyphs) = (GlyphRemapper::new(), vec![[0; 2]; self.0.len() + 1]);
        let (mut widths, mut meanings) = (String::new(), String::new());
        for (&letter, &code) in &self.0 {
            let (glyph, width) = font::glyph(letter);
            glyphs[code] = kept.remap(glyph).to_be_bytes();
            let unicode: String = letter.encode_utf16(&mut [0; 2]).iter().map(|own| format!("{own:04x}")).collect();
            let _ = write!(widths, "{code} [{:.0}] ", width * 1000.0);
            let _ = writeln!(meanings, "1 beginbfchar\n<{code:04x}> <{unicode}>\nendbfchar");
        }
        let file = subsetter::subset(font::FILE, 0, &kept).map_err(|error| error.to_string())?;
        let to_unicode = format!(
            "/CIDInit /ProcSet findresource begin\n12 dict begin\nbegincmap\n/CMapName /Letters def\n/CMapType 2 def\n\
             1 begincodespacerange\n<0000> <ffff>\nendcodespacerange\n{meanings}endcmap\n\
             CMapName currentdict /CMap defineresource pop\nend\nend"
        );
        Ok([
            format!(
                "<</Type /Font /Subtype /Type0 /BaseFont {FONT_NAME} /Encoding /Identity-H /DescendantFonts [4 0 R] \
                 /ToUnicode 6 0 R>>"
            )
            .into(),
            format!(
                "<</Type /Font /Subtype /CIDFontType2 /BaseFont {FONT_NAME} /FontDescriptor 5 0 R /CIDToGIDMap 7 0 R \
                 /CIDSystemInfo <</Registry (Adobe) /Ordering (Identity) /Supplement 0>> /W [{widths}]>>"
            )
            .into(),
            format!(
                "<</Type /FontDescriptor /FontName {FONT_NAME} /Flags 4 /FontBBox [-200 -200 1200 1000] /ItalicAngle 0 \
                 /Ascent 932 /Descent -189 /CapHeight 693 /StemV 60 /FontFile2 8 0 R>>"
            )
            .into(),
            stream(to_unicode.as_bytes()),
            stream(glyphs.as_flattened()),
            stream(&file),
        ])
    }
}

fn stream(bytes: &[u8]) -> Vec<u8> {
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(bytes, 4);
    [format!("<</Length {} /Filter /FlateDecode>>\nstream\n", packed.len()).as_bytes(), &packed, b"\nendstream"]
        .concat()
}

fn content(sheet: &Sheet, letters: &mut Letters) -> String {
    let rgb = |Colour(colour): Colour| colour.map(|part| format!("{:.3}", f64::from(part) / 255.0)).join(" ");
    let mut page = format!("{POINTS_IN_A_MILLIMETRE:.6} 0 0 {POINTS_IN_A_MILLIMETRE:.6} 0 0 cm 1 j\n");
    for mark in &sheet.marks {
        let _ = match mark {
            Mark::Line { points, is_closed, fill, pen } => {
                let path: String = points
                    .iter()
                    .enumerate()
                    .map(|(index, at)| format!("{:.2} {:.2} {} ", at.x, at.y, if index == 0 { 'm' } else { 'l' }))
                    .collect();
                let (colour, paint) = fill.map_or((String::new(), if *is_closed { 's' } else { 'S' }), |own| {
                    (format!("{} rg ", rgb(own)), 'b')
                });
                writeln!(page, "{colour}{} RG {} w {path}{paint}", rgb(pen.colour()), pen.width())
            }
            Mark::Text(own) => {
                let (left, size, codes) = (own.bounds().0.x, own.size, letters.codes(&own.text));
                let outline = size * EMBOLDEN;
                writeln!(
                    page,
                    "0 g 0 G {outline:.3} w BT 2 Tr /F {size:.2} Tf {left:.2} {:.2} Td <{codes}> Tj ET",
                    own.at.y
                )
            }
        };
    }
    page
}

/// The catalogue, the list of pages and the font have the lower numbers, but are written last.
const FIRST_PAGE: usize = 9;

pub struct Pdf<'a> {
    out: &'a mut Sink,
    letters: Letters,
    /// Where each object begins, by its number.
    places: BTreeMap<usize, u64>,
}

impl<'a> Pdf<'a> {
    pub fn new(out: &'a mut Sink) -> Self {
        out.put(b"%PDF-1.5\n%\xe2\xe3\xcf\xd3\n");
        Self { out, letters: Letters::default(), places: BTreeMap::new() }
    }

    fn object(&mut self, number: usize, bytes: &[u8]) {
        self.places.insert(number, self.out.size());
        self.out.put(&[format!("{number} 0 obj\n").as_bytes(), bytes, b"\nendobj\n"].concat());
    }

    pub fn page(&mut self, sheet: &Sheet) {
        let (size, number) = (sheet.size * POINTS_IN_A_MILLIMETRE, FIRST_PAGE + self.places.len());
        let page = format!(
            "<</Type /Page /Parent 2 0 R /MediaBox [0 0 {:.2} {:.2}] /Resources <</Font <</F 3 0 R>>>> /Contents {} 0 R>>",
            size.x,
            size.y,
            number + 1
        );
        let drawn = stream(content(sheet, &mut self.letters).as_bytes());
        self.object(number, page.as_bytes());
        self.object(number + 1, &drawn);
    }

    pub fn finish(mut self) -> Result<(), String> {
        let kids: Vec<String> = self.places.keys().step_by(2).map(|own| format!("{own} 0 R")).collect();
        let tree = [
            "<</Type /Catalog /Pages 2 0 R>>".into(),
            format!("<</Type /Pages /Kids [{}] /Count {}>>", kids.join(" "), kids.len()).into(),
        ];
        tree.into_iter()
            .chain(self.letters.font()?)
            .zip(1..)
            .for_each(|(own, number): (Vec<u8>, _)| self.object(number, &own));
        let (table, count) = (self.out.size(), self.places.len() + 1);
        write!(self.out, "xref\n0 {count}\n0000000000 65535 f \n");
        self.places.values().for_each(|place| writeln!(self.out, "{place:010} 00000 n "));
        write!(self.out, "trailer\n<</Size {count} /Root 1 0 R>>\nstartxref\n{table}\n%%EOF\n");
        Ok(())
    }
}
