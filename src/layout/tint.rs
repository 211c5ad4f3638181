//! The colours that a view gives to a wall.

use super::laid::Laid;
use crate::measure::Rect;
use crate::scene::Colour;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tint {
    /// Each colours the units that belong to it.
    pub areas: Vec<(Rect, Colour)>,
    /// Each is drawn on the wall's faces just as it is, the later over the earlier.
    pub marks: Vec<(Rect, Colour)>,
}

impl Tint {
    pub fn of(&self, laid: &Laid) -> Colour {
        let area = self.areas.iter().find(|(rect, _)| rect.contains(laid.place.0, laid.place.1));
        area.map_or_else(|| laid.shown_colour(), |own| own.1)
    }

    /// What shows of each rectangle when the later lie over the earlier.
    pub fn flattened<T: Copy>(all: impl IntoIterator<Item = (Rect, T)>) -> Vec<(Rect, T)> {
        let mut shown: Vec<(Vec<Rect>, T)> = Vec::new();
        for (rect, colour) in all {
            shown.iter_mut().for_each(|(area, _)| rect.cut_from(area));
            shown.push((vec![rect], colour));
        }
        shown.into_iter().flat_map(|(area, colour)| area.into_iter().map(move |rect| (rect, colour))).collect()
    }

    /// So much of it as touches an area.
    pub fn within(&self, area: &[Rect]) -> Self {
        let near = |all: &[(Rect, Colour)]| {
            all.iter().copied().filter(|(own, _)| area.iter().any(|rect| rect.overlaps(*own))).collect()
        };
        Self { areas: near(&self.areas), marks: near(&self.marks) }
    }
}
