//! A sheet of paper and the marks on it, in millimetres from its lower left corner.

use glam::DVec2;

use super::font::width_of;
use crate::measure::{System, polygon};
use crate::scene::{Colour, choice};

choice!(Paper { AnsiD: "ANSI D", AnsiC: "ANSI C", AnsiB: "ANSI B", A1: "A1", A2: "A2", A3: "A3" });
choice!(
    /// What a mark shows. Each is a layer in CAD.
    Pen { Units: "UNITS", Cuts: "CUT-UNITS", Parts: "PARTS", Steel: "STEEL", Joints: "JOINTS", Dimensions: "DIMENSIONS", Text: "TEXT", Border: "BORDER", Grout: "GROUT" }
);

pub const MARGIN: f64 = 12.0;
pub const TITLE_BLOCK: f64 = 20.0;
/// Their height, in ems.
const CAPITALS: f64 = 0.72;
/// The least gap between two texts.
const CLEAR: f64 = 0.35;

#[derive(Clone, Copy, PartialEq)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

pub enum Mark {
    Line { points: Vec<DVec2>, is_closed: bool, fill: Option<Colour>, pen: Pen },
    Text(Text),
}

pub struct Text {
    /// On its base line.
    pub at: DVec2,
    /// Its em.
    pub size: f64,
    pub anchor: Anchor,
    pub text: String,
}

pub struct Sheet {
    pub size: DVec2,
    pub title: String,
    pub scale: String,
    pub marks: Vec<Mark>,
    /// The bounds of its texts.
    written: Vec<(DVec2, DVec2)>,
}

impl Paper {
    pub fn usual(system: System) -> Self {
        if system == System::Imperial { Self::AnsiD } else { Self::A1 }
    }

    pub fn size(self) -> DVec2 {
        [(863.6, 558.8), (558.8, 431.8), (431.8, 279.4), (841.0, 594.0), (594.0, 420.0), (420.0, 297.0)][self as usize]
            .into()
    }

    /// The corners of what is free for drawing on.
    pub fn room(self) -> (DVec2, DVec2) {
        (DVec2::new(MARGIN, MARGIN + TITLE_BLOCK) + 6.0, self.size() - MARGIN - 6.0)
    }
}

impl Pen {
    pub fn width(self) -> f64 {
        [0.13, 0.18, 0.18, 0.45, 0.6, 0.13, 0.13, 0.5, 0.05][self as usize]
    }

    pub fn colour(self) -> Colour {
        Colour(match self {
            Self::Steel => [0xb0, 0x20, 0x18],
            Self::Joints => [0x10, 0x50, 0xa0],
            Self::Grout => [0x98, 0xa4, 0xb2],
            _ => [0x20; 3],
        })
    }
}

impl Mark {
    fn is_lettering(&self) -> bool {
        matches!(self, Self::Text(_) | Self::Line { pen: Pen::Text, .. })
    }
}

impl Text {
    /// The corners of its capitals and figures.
    pub fn bounds(&self) -> (DVec2, DVec2) {
        let width = width_of(&self.text, self.size);
        let low = self.at - DVec2::X * width * f64::from(self.anchor as u8) / 2.0;
        (low, low + DVec2::new(width, self.size * CAPITALS))
    }
}

/// How many times smaller than life something is drawn so that it fits, and how that is written.
pub fn scale_for(extent: DVec2, room: DVec2, system: System) -> (f64, String) {
    let least = (extent / room).max_element();
    let inches = [
        (4.0, "3"),
        (8.0, "1 1/2"),
        (12.0, "1"),
        (16.0, "3/4"),
        (24.0, "1/2"),
        (32.0, "3/8"),
        (48.0, "1/4"),
        (96.0, "1/8"),
        (192.0, "1/16"),
    ];
    let imperial = inches
        .into_iter()
        .find(|own| own.0 >= least && system == System::Imperial)
        .map(|(ratio, words)| (ratio, format!("{words}\" = 1'-0\"")));
    let mut metric = (0..9).flat_map(|power| [5.0, 10.0, 20.0, 25.0].map(|own| own * 10f64.powi(power)));
    imperial.or_else(|| metric.find(|own| *own >= least).map(|ratio| (ratio, format!("1:{ratio}")))).unwrap_or_default()
}

impl Sheet {
    pub fn new(paper: Paper, title: String, scale: &str) -> Self {
        Self { size: paper.size(), title, scale: scale.into(), marks: Vec::new(), written: Vec::new() }
    }

    pub fn line(&mut self, points: impl IntoIterator<Item = DVec2>, pen: Pen) {
        self.marks.push(Mark::Line { points: points.into_iter().collect(), is_closed: false, fill: None, pen });
    }

    pub fn shape(&mut self, points: impl IntoIterator<Item = DVec2>, fill: Option<Colour>, pen: Pen) {
        let points: Vec<_> = points.into_iter().collect();
        self.marks.extend((points.len() > 2).then_some(Mark::Line { points, is_closed: true, fill, pen }));
    }

    /// `at` is half way up its capitals.
    pub fn text(&mut self, at: DVec2, size: f64, anchor: Anchor, text: &str) {
        let text =
            Text { at: at - DVec2::Y * size * CAPITALS / 2.0, size, anchor, text: text.replace(char::is_control, " ") };
        if !text.text.is_empty() {
            self.written.push(text.bounds());
            self.marks.push(Mark::Text(text));
        }
    }

    /// Whether a box with that middle and that half size is clear of all text, and on the sheet.
    pub fn is_free(&self, middle: DVec2, half: DVec2) -> bool {
        let (low, high) = (middle - half - CLEAR, middle + half + CLEAR);
        let is_inside =
            low.cmpgt(DVec2::new(MARGIN, MARGIN + TITLE_BLOCK)).all() && high.cmplt(self.size - MARGIN).all();
        is_inside && self.written.iter().all(|own| low.cmpge(own.1).any() || high.cmple(own.0).any())
    }

    /// A text on a white ground, as near to a point as there is room, with a line that leads there. `suits` may refuse
    /// a box, given by its middle and its half size.
    pub fn flag(&mut self, point: DVec2, size: f64, text: &str, suits: impl Fn(DVec2, DVec2) -> bool) {
        let half = DVec2::new(width_of(text, size), size * CAPITALS) / 2.0 + 0.35;
        let ring = |step: i32| {
            let count = 8 * step;
            let way = move |index: i32| DVec2::from_angle(f64::from(index) / f64::from(count) * std::f64::consts::TAU);
            (0..count).map(move |index| point + way(index) * (half + size * 0.6 * f64::from(step)))
        };
        let Some(at) = (1..60).flat_map(ring).find(|&at| self.is_free(at, half) && suits(at, half)) else { return };
        // Lines go under all flags, so that none strikes out another's figures.
        let first_flag = self.marks.len() - self.marks.iter().rev().take_while(|own| own.is_lettering()).count();
        let dot = polygon::rectangle(point - 0.15, point + 0.15);
        let lines = [(vec![point, at], false), (dot, true)].map(|(points, is_closed)| Mark::Line {
            points,
            is_closed,
            fill: None,
            pen: Pen::Dimensions,
        });
        self.marks.splice(first_flag..first_flag, lines);
        self.shape(polygon::rectangle(at - half, at + half), Some(Colour([0xff; 3])), Pen::Text);
        self.text(at, size, Anchor::Middle, text);
        self.written.push((at - half, at + half));
    }

    /// Made smaller, and then shorter, until it is no wider than `room`.
    pub fn fitted_text(&mut self, at: DVec2, (size, room): (f64, f64), anchor: Anchor, text: &str) {
        let (size, mut shown) =
            ((room / width_of(text, 1.0)).clamp(size * 0.6, size), text.chars().take(400).collect::<String>());
        while width_of(&shown, size) > room + 0.01 && shown.pop().is_some() {}
        if shown != text && shown.pop().and(shown.pop()).is_some() {
            shown.push('…');
        }
        self.text(at, size, anchor, &shown);
    }

    /// The border and the title block.
    pub fn frame(&mut self, project: &str, paper: Paper, (number, of): (usize, usize)) {
        let (low, high) = (DVec2::splat(MARGIN), self.size - MARGIN);
        self.shape(polygon::rectangle(low, high), None, Pen::Border);
        let (title, scale) = (self.title.clone(), format!("{} on {}", self.scale, crate::scene::Choice::word(paper)));
        let cells = [
            ("Project", project, 0.28),
            ("Drawing", &title, 0.44),
            ("Scale", &scale, 0.18),
            ("Sheet", &format!("M{number} of {of}"), 0.1),
        ];
        let mut corner = low;
        for (label, value, share) in cells {
            let size = DVec2::new((high.x - low.x) * share, TITLE_BLOCK);
            self.shape(polygon::rectangle(corner, corner + size), None, Pen::Border);
            self.text(corner + DVec2::new(3.0, 16.0), 2.8, Anchor::Start, label);
            self.fitted_text(corner + DVec2::new(3.0, 7.5), (6.0, size.x - 6.0), Anchor::Start, value);
            corner.x += size.x;
        }
    }

    /// A chain of dimensions, level or upright, with ticks at `stops`. Crowded figures stand aside.
    pub fn dimensions(&mut self, stops: &[DVec2], figures: &[String]) {
        self.line(stops.iter().copied(), Pen::Dimensions);
        stops.iter().for_each(|&at| self.line([at - 1.0, at + 1.0], Pen::Parts));
        let mut crowded = Vec::new();
        for (pair, figure) in stops.windows(2).zip(figures) {
            let (middle, half) = (pair[0].midpoint(pair[1]), DVec2::new(width_of(figure, 2.8) / 2.0 + 0.5, 1.1));
            let places = match pair[0].x == pair[1].x {
                true => vec![DVec2::X * (half.x + 1.5)],
                false => [2.6, -2.8, -6.2].map(|up| DVec2::Y * up).into(),
            };
            match places.into_iter().map(|by| middle + by).find(|&at| self.is_free(at, half)) {
                Some(at) => self.text(at, 2.8, Anchor::Middle, figure),
                None => crowded.push((middle, pair[0].x == pair[1].x, figure)),
            }
        }
        for (middle, is_upright, figure) in crowded {
            self.flag(middle, 2.8, figure, |at, half| {
                if is_upright { at.x - half.x > middle.x + 1.0 } else { at.y + half.y < middle.y - 1.0 }
            });
        }
    }
}
