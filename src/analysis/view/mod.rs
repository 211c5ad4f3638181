//! The five views. Each divides every wall into regions that leave nothing out and do not overlap, so that their
//! counts add up to the wall's.

mod construction;
mod facade;
mod services;
mod structure;
mod takeoff;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::sync::Arc;

use super::table::{Cell, Column, Table};
use super::takeoff::net_area_m2;
use super::{Job, Tally};
use crate::layout::{Tint, WallLayout};
use crate::measure::{Dimension, Rect};
use crate::scene::{Choice, Colour, View, WallId};
use crate::words::capitalized;
pub use construction::{Grain, Schedule};

/// Okabe and Ito's colours, which the colour-blind can tell apart, and a grey.
const BLUE: Colour = Colour([0x16, 0x6c, 0xb8]);
const SKY: Colour = Colour([0x8c, 0xc8, 0xec]);
const GREEN: Colour = Colour([0x2a, 0xa8, 0x7c]);
const YELLOW: Colour = Colour([0xf0, 0xe0, 0x62]);
const ORANGE: Colour = Colour([0xe6, 0x9f, 0x20]);
const RED: Colour = Colour([0xd5, 0x4e, 0x10]);
const PINK: Colour = Colour([0xd4, 0x7a, 0xbc]);
const GREY: Colour = Colour([0xc9, 0xc5, 0xbd]);
const SLATE: Colour = Colour([0x4a, 0x53, 0x60]);
const IN_TURN: [Colour; 7] = [ORANGE, BLUE, GREEN, YELLOW, RED, SKY, SLATE];
const OWN: Class = ("Your own region", PINK);

/// An entry of a legend.
type Class = (&'static str, Colour);

/// A region of one view.
#[derive(Clone, Debug, PartialEq)]
pub struct Area {
    pub wall: WallId,
    /// No other in its wall and its view has it.
    pub name: String,
    pub class: String,
    pub colour: Colour,
    /// They run on without bound past the wall's edges.
    pub rects: Vec<Rect>,
    pub bounds: Rect,
    pub tally: Tally,
    /// What its view has to say of it.
    pub facts: Vec<(Column, Cell)>,
    /// The user drew it.
    pub is_own: bool,
    /// It is too narrow to be shown by colouring whole units.
    is_narrow: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Decomposition {
    pub view: View,
    pub areas: Vec<Arc<Area>>,
    pub legend: Vec<(String, Colour)>,
    pub tints: BTreeMap<WallId, Arc<Tint>>,
    /// In the construction view.
    pub schedule: Option<Schedule>,
}

/// Shares a wall's face out. Whoever asks first gets a place.
struct Dividing<'a> {
    job: &'a Job,
    wall: &'a WallLayout,
    free: Vec<Rect>,
    areas: Vec<Area>,
    /// What is shown over the regions, like grouted cells.
    marks: Vec<(Rect, Class)>,
}

impl<'a> Dividing<'a> {
    fn new(job: &'a Job, wall: &'a WallLayout, view: View) -> Self {
        let mut own = Self { job, wall, free: vec![wall.module.face], areas: Vec::new(), marks: Vec::new() };
        for zone in wall.wall.zones.iter().rev().filter(|zone| zone.view == view) {
            own.claim(&zone.name, OWN, [zone.area.rect()]).into_iter().for_each(|area| area.is_own = true);
        }
        own
    }

    /// What is still free of some rectangles, which is then no longer.
    fn take(&mut self, wanted: impl IntoIterator<Item = Rect>) -> Vec<Rect> {
        let mut taken = Vec::new();
        for rect in wanted {
            taken.extend(self.free.iter().map(|free| free.shared(rect)).filter(|own| !own.is_empty()));
            rect.cut_from(&mut self.free);
        }
        Rect::merged(taken)
    }

    /// `None` if nothing is left there.
    fn claim(
        &mut self,
        name: &str,
        (class, colour): (&str, Colour),
        wanted: impl IntoIterator<Item = Rect>,
    ) -> Option<&mut Area> {
        let (taken, face) = (self.take(wanted), self.wall.module.face);
        let mut bounds = taken.iter().copied().reduce(Rect::joined)?;
        bounds.up.to = bounds.up.to.min(self.wall.wall.heights_over(bounds.along).to).max(bounds.up.from);
        let rects: Vec<Rect> = taken.iter().map(|rect| rect.unbounded(face)).collect();
        let is_taken = |name: &str| self.areas.iter().any(|own| own.name == name);
        let name = if is_taken(name) {
            crate::scene::numbered(&format!("{name}, part "), |own| own.ends_with(" 1") || is_taken(own))
        } else {
            name.into()
        };
        let (wall, tally) = (self.wall.wall.id, Tally::of(self.wall, &rects));
        self.areas.push(Area {
            wall,
            name,
            class: class.into(),
            colour,
            rects,
            bounds,
            tally,
            facts: Vec::new(),
            is_own: false,
            is_narrow: false,
        });
        self.areas.last_mut()
    }

    fn rest(&mut self, name: &str, class: (&str, Colour)) -> Option<&mut Area> {
        self.claim(name, class, [Rect::ALL])
    }

    /// Neighbours of one class differ a little in shade, so that their border shows.
    fn tint(&self, ground: Colour) -> Tint {
        let mut tint = Tint::default();
        for (index, area) in self.areas.iter().enumerate() {
            let like = self.areas[..index].iter().filter(|own| own.class == area.class).count();
            let shaded = Colour(area.colour.0.map(|part| (f64::from(part) * [1.0, 0.84][like % 2]) as u8));
            tint.areas.extend(area.rects.iter().map(|&rect| (rect, if area.is_narrow { ground } else { shaded })));
            tint.marks.extend(
                area.rects
                    .iter()
                    .filter(|_| area.is_narrow)
                    .map(|&rect| (rect.shared(self.wall.module.face), area.colour)),
            );
        }
        tint.marks.reverse();
        tint.marks.extend(self.marks.iter().map(|&(rect, (_, colour))| (rect, colour)));
        tint
    }
}

impl Decomposition {
    /// `grain` matters only to the construction view.
    pub fn of(job: &Job, view: View, grain: Grain) -> Self {
        let schedule = (view == View::Construction).then(|| Schedule::of(job));
        let mut all = Self { view, areas: Vec::new(), legend: Vec::new(), tints: BTreeMap::new(), schedule };
        for wall in &job.layout.walls {
            let mut dividing = Dividing::new(job, wall, view);
            match (view, &all.schedule) {
                (_, Some(schedule)) => construction::divide(&mut dividing, schedule, grain),
                (View::Facade, _) => facade::divide(&mut dividing, &all.legend),
                (View::Structure, _) => structure::divide(&mut dividing),
                (View::Services, _) => services::divide(&mut dividing),
                _ => takeoff::divide(&mut dividing),
            }
            all.tints.insert(
                wall.wall.id,
                Arc::new(dividing.tint(if view == View::Services { services::SAFE.1 } else { GREY })),
            );
            dividing.areas.retain(|area| area.is_own || area.is_narrow || area.tally != Tally::default());
            let classes = dividing.areas.iter().map(|area| (area.class.as_str(), area.colour));
            for (class, colour) in classes.chain(dividing.marks.iter().map(|own| own.1)) {
                if all.legend.iter().all(|own| own.0 != class) {
                    all.legend.push((class.into(), colour));
                }
            }
            all.areas.extend(dividing.areas.into_iter().map(Arc::new));
        }
        all
    }

    pub fn area(&self, wall: WallId, name: &str) -> Option<&Arc<Area>> {
        self.areas.iter().find(|area| area.wall == wall && area.name == name)
    }

    /// A row for each area, in their order.
    pub fn table(&self, job: &Job) -> Table {
        Table::of(format!("{} view", capitalized(self.view.word())), self.areas.iter().map(|area| area.row(job)))
    }
}

impl Area {
    pub fn contains(&self, along: crate::measure::Length, up: crate::measure::Length) -> bool {
        self.rects.iter().any(|rect| rect.contains(along, up))
    }

    pub fn row(&self, job: &Job) -> Vec<(Column, Cell)> {
        let Some(wall) = job.layout.wall(self.wall) else { return Vec::new() };
        let (count, area_m2) = (self.tally.total(), self.rects.iter().map(|&rect| net_area_m2(wall, rect)).sum());
        let first = [
            (("wall", "Wall"), wall.wall.name.as_str().into()),
            (("region", "Region"), self.name.as_str().into()),
            (("class", "Kind"), self.class.as_str().into()),
            (("face_area_m2", "Face"), Cell::Measure(area_m2, &Dimension::FACE)),
            (("whole", "Whole"), Cell::Count(count.whole)),
            (("cut", "Cut"), Cell::Count(count.cut)),
        ];
        first.into_iter().chain(self.facts.iter().cloned()).collect()
    }
}
