use super::Piece;
use crate::layout::Laid;
use crate::scene::{Colour, Position};

/// What units are coloured by.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Colouring {
    #[default]
    Material,
    /// Stretchers, headers, closers and bats apart.
    Kind,
}

impl Colouring {
    pub fn of(self, laid: &Laid) -> Colour {
        if self == Self::Material { laid.shown_colour() } else { laid.piece.kind().colour() }
    }
}

/// What a mason would call a piece.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum PieceKind {
    Whole(Position),
    HalfUnit,
    ThreeQuarterBat,
    HalfBat,
    SnappedHeader,
    QueenCloser,
    Cut,
}

impl PieceKind {
    pub fn word(self) -> &'static str {
        match self {
            Self::Whole(position) => position.word(),
            Self::HalfUnit => "half unit",
            Self::ThreeQuarterBat => "three-quarter bat",
            Self::HalfBat => "half bat",
            Self::SnappedHeader => "snapped header",
            Self::QueenCloser => "queen closer",
            Self::Cut => "cut piece",
        }
    }

    /// Tells kinds apart by lightness as well as by hue.
    pub fn colour(self) -> Colour {
        Colour(match self {
            Self::Whole(Position::Header | Position::Rowlock) | Self::SnappedHeader => [0x55, 0x6b, 0x8c],
            Self::Whole(_) => [0xc4, 0x7a, 0x58],
            Self::HalfUnit | Self::HalfBat => [0x9f, 0xc2, 0xd6],
            Self::ThreeQuarterBat => [0x4f, 0x9d, 0x84],
            Self::QueenCloser => [0xf2, 0xc9, 0x3c],
            Self::Cut => [0x8e, 0x4f, 0x7e],
        })
    }
}

impl Piece<'_> {
    pub fn kind(&self) -> PieceKind {
        let [along, through, up] = self.body.0.map(|side| side.size() + self.unit.joint);
        let square = !self.is_shaped() && self.taper.is_none() && up == self.unit.height + self.unit.joint;
        let is = |size: crate::measure::Length, share: f64| {
            square && (size.ratio(self.unit.length + self.unit.joint) - share).abs() < 0.02
        };
        match self.position {
            _ if !self.cut && self.unit.shape.is_half() => PieceKind::HalfUnit,
            position if !self.cut => PieceKind::Whole(position),
            Position::Header if is(along, 0.25) => PieceKind::QueenCloser,
            Position::Header if is(through, 0.5) && is(along, 0.5) => PieceKind::SnappedHeader,
            Position::Stretcher if is(along, 0.5) => PieceKind::HalfBat,
            Position::Stretcher if is(along, 0.75) => PieceKind::ThreeQuarterBat,
            _ => PieceKind::Cut,
        }
    }
}
