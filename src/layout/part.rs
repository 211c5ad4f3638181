//! Whatever is built into a wall that is neither a unit, a bar nor grout.

use glam::DVec3;

use super::outline::Block;
use crate::measure::{Axis, Interval, Length, Plane, Rect, Solid};
use crate::scene::{Colour, Lod, RegionKey, choice};

/// The longest straight stretch of a part in a curved wall.
pub const SLICE_MM: f64 = 150.0;

choice!(PartKind {
    Lintel: "precast lintel",
    Angle: "steel angle",
    Sill: "sill",
    Coping: "coping",
    Foundation: "foundation",
    Bedding: "mortar bed",
    Frame: "frame",
    Glass: "glass",
    DoorLeaf: "door leaf",
    Stud: "stud",
    Sleeve: "sleeve",
    JointReinforcement: "joint reinforcement",
    Tie: "tie",
    Flashing: "flashing",
    EndDam: "end dam",
    TerminationBar: "termination bar",
    Weep: "weep",
    Sealant: "sealant",
    BackerRod: "backer rod",
    Gasket: "gasket",
});

impl PartKind {
    /// What takes the place of masonry shows as soon as the layers do.
    pub fn first_lod(self) -> Lod {
        match self {
            Self::Lintel | Self::Sill | Self::Coping | Self::Foundation | Self::Bedding => Lod::Layers,
            Self::Frame | Self::Glass | Self::DoorLeaf => Lod::Pattern,
            Self::Angle | Self::Stud | Self::Sleeve => Lod::Coordination,
            Self::JointReinforcement => Lod::Units,
            _ => Lod::Accessories,
        }
    }
}

/// A convex shape along and through a wall, and above the ground.
#[derive(Clone, Debug, PartialEq, Hash)]
pub enum Form {
    Block(Block),
    /// Its ends and its diameter.
    Rod([[Length; 3]; 2], Length),
    Solid(Solid),
}

impl Form {
    pub fn rod(ends: [DVec3; 2], diameter: Length) -> Self {
        Self::Rod(ends.map(|end| end.to_array().map(Length::from_mm)), diameter)
    }

    pub fn solid(&self) -> Solid {
        match self {
            Self::Block(block) => block.solid(),
            Self::Rod(ends, diameter) => {
                Solid::rod(ends.map(in_mm), diameter.mm() / 2.0, if *diameter < Length::millimetres(6) { 4 } else { 8 })
            }
            Self::Solid(solid) => solid.clone(),
        }
    }

    fn rect(&self) -> Rect {
        let (low, high) = match self {
            Self::Block(block) => (block.low(), block.high()),
            Self::Rod(ends, diameter) => {
                let ([from, to], radius) = (ends.map(in_mm), diameter.mm() / 2.0);
                (from.min(to) - radius, from.max(to) + radius)
            }
            Self::Solid(solid) => solid.bounds(),
        };
        Rect { along: Interval::from_mm(low.x, high.x), up: Interval::from_mm(low.z, high.z) }
    }
}

pub fn in_mm(point: [Length; 3]) -> DVec3 {
    DVec3::from(point.map(Length::mm))
}

/// How much of something there is, in the measure that it is ordered by.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Amount {
    Count(i64),
    Metres(f64),
    SquareMetres(f64),
    CubicMetres(f64),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    /// The feature that it belongs to.
    pub owner: RegionKey,
    pub kind: PartKind,
    /// What tells it from others of its kind on an order, like its size.
    pub item: String,
    pub amount: Amount,
    /// The layer of the wall type that it is fixed to.
    pub layer: usize,
    /// Around it, on the wall's face.
    pub rect: Rect,
    /// Where it is not the usual one of its kind.
    pub colour: Option<Colour>,
    pub forms: Vec<Form>,
}

/// Who a part belongs to, and the base of their wall.
#[derive(Clone)]
pub struct Maker {
    pub owner: RegionKey,
    pub layer: usize,
    pub base: Length,
}

impl Maker {
    /// `None` if nothing is left of its forms.
    pub fn part(
        &self,
        kind: PartKind,
        item: impl Into<String>,
        amount: Amount,
        forms: impl IntoIterator<Item = Form>,
    ) -> Option<Part> {
        let is_there = |form: &Form| match form {
            Form::Block(block) => !block.0.iter().any(|side| side.is_empty()),
            Form::Rod([from, to], _) => from != to,
            Form::Solid(solid) => !solid.is_empty(),
        };
        let forms: Vec<Form> = forms.into_iter().filter(is_there).collect();
        let rect = forms.iter().map(Form::rect).reduce(Rect::joined)?.raised(-self.base);
        let (owner, layer) = (self.owner.clone(), self.layer);
        Some(Part { owner, kind, item: item.into(), amount, layer, rect, colour: None, forms })
    }

    /// One that is measured by its volume.
    pub fn poured(&self, kind: PartKind, item: &str, solids: impl IntoIterator<Item = Solid>) -> Option<Part> {
        let solids: Vec<Solid> = solids.into_iter().collect();
        let volume = Amount::CubicMetres(solids.iter().map(Solid::volume_mm3).sum::<f64>() / 1e9);
        self.part(kind, item, volume, solids.into_iter().map(Form::Solid))
    }
}

impl Part {
    pub fn coloured(self, colour: Option<Colour>) -> Self {
        Self { colour, ..self }
    }

    pub fn is_counted(&self) -> bool {
        matches!(self.amount, Amount::Count(_))
    }

    /// How much of it belongs to an area of the wall's face. What is counted belongs where its middle is.
    pub fn share_in(&self, area: Rect) -> f64 {
        match self.amount {
            Amount::Count(_) => f64::from(u8::from(area.contains(self.rect.along.middle(), self.rect.up.middle()))),
            _ if self.rect.overlaps(area) => self.rect.shared(area).square_metres() / self.rect.square_metres(),
            _ => 0.0,
        }
    }

    /// Its convex parts within some `planes`, short enough to be bent along `axis`.
    pub fn solids(&self, axis: &Axis, planes: &[Plane]) -> Vec<Solid> {
        let whole = self.forms.iter().map(|form| form.solid().cut_by(planes)).filter(|solid| !solid.is_empty());
        if !axis.is_arc() {
            return whole.collect();
        }
        let slices = |solid: Solid| {
            let (low, high) = solid.bounds();
            let count = ((high.x - low.x) / SLICE_MM).ceil().max(1.0);
            let stations = (0..=count as u32).map(move |slice| low.x + (high.x - low.x) * f64::from(slice) / count);
            stations.clone().zip(stations.skip(1)).map(move |(from, to)| {
                let ends = [Plane::new(DVec3::X * from, DVec3::NEG_X), Plane::new(DVec3::X * to, DVec3::X)];
                let mut slice = solid.clone().cut_by(&ends);
                for face in slice.faces.iter_mut().filter(|face| face.normal.x.abs() > 0.9999) {
                    face.buried = low.x + 0.01 < face.corners[0].x && face.corners[0].x < high.x - 0.01;
                }
                slice
            })
        };
        whole.flat_map(slices).filter(|solid| !solid.is_empty()).collect()
    }
}
