//! The one typeface of the drawings. It is Ubuntu Light, whose licence allows embedding it in documents.

use std::sync::LazyLock;

use skrifa::charmap::Charmap;
use skrifa::instance::{LocationRef, Size};
use skrifa::metrics::GlyphMetrics;
use skrifa::{FontRef, GlyphId, MetadataProvider};

pub const FILE: &[u8] = epaint_default_fonts::UBUNTU_LIGHT;

static TABLES: LazyLock<(Charmap, GlyphMetrics)> = LazyLock::new(|| {
    let font = FontRef::new(FILE).expect("the compiled-in font is whole");
    (font.charmap(), font.glyph_metrics(Size::new(1000.0), LocationRef::default()))
});

/// A letter's glyph, which is 0 if the font lacks it, and its width in ems.
pub fn glyph(letter: char) -> (u16, f64) {
    let id = TABLES.0.map(letter).unwrap_or(GlyphId::NOTDEF);
    // Other programs fill such a gap from their own fonts, in which the letters of East Asia are square.
    let width = TABLES.1.advance_width(id).filter(|_| id != GlyphId::NOTDEF).unwrap_or(1000.0);
    (id.to_u32() as u16, f64::from(width.round()) / 1000.0)
}

pub fn width_of(text: &str, size: f64) -> f64 {
    text.chars().map(|letter| glyph(letter).1).sum::<f64>() * size
}
