//! The dimensions that are drawn round the selection, and what typing over each does.

use crate::app::session::Session;
use crate::measure::{Interval, Length};
use crate::scene::{Edit, End};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dimension {
    /// From the wall's start to the feature.
    Before,
    /// Of the feature, or else of the wall.
    Width,
    /// From the feature to the wall's end.
    After,
    /// From the wall's base to the feature.
    Below,
    Height,
}

impl Dimension {
    pub fn set(self, to: Length, session: &mut Session) {
        let Some(wall) = session.selection.wall().and_then(|id| session.scene().wall(id)).cloned() else { return };
        let (face, feature) = (wall.face(), session.selection.feature().and_then(|(_, name)| wall.feature(name)));
        let edit = match feature.and_then(|own| Some((own.clone(), own.rect(face)?))) {
            Some((mut feature, mut rect)) => {
                let starting = |side: Interval, at: Length| side.shifted(at - side.from);
                match self {
                    Self::Before => rect.along = starting(rect.along, to),
                    Self::After => rect.along = starting(rect.along, face.along.to - to - rect.along.size()),
                    Self::Below => rect.up = starting(rect.up, to),
                    Self::Width => rect.along.to = rect.along.from + to,
                    Self::Height => rect.up.to = rect.up.from + to,
                }
                feature.place(rect, face);
                Edit::PutFeature { wall: wall.id, replacing: Some(feature.name().into()), feature: Box::new(feature) }
            }
            None if self == Self::Height => Edit::of_wall(&wall, |own| {
                let raised: Vec<_> = own.profile().into_iter().map(|(at, top)| (at, top + to - face.up.to)).collect();
                own.set_profile(&raised);
            }),
            None => Edit::stretch(&wall, End::To, to.max(Length::ZERO)),
        };
        session.apply("Change dimension", edit);
    }
}
