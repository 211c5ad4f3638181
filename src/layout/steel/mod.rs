//! Bars and grout. They are placed after the units, in the cells that those really have.

mod beam;
mod job;
mod lap;
mod open_end;
mod vertical;

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use glam::{DVec2, DVec3};

use super::fittings::{Loose, PieceKey};
use super::laid::Laid;
use super::outline::{Band, Block};
use super::part::in_mm;
use super::site::Role;
use super::wall::WallLayout;
use super::work::Work;
use crate::measure::{Interval, Length, Rect};
use crate::scene::{BarSize, RegionKey, WallId};
use job::{Job, jobs};
use lap::Foot;

/// A longer run is made of lapped bars.
const STOCK_LENGTH: Length = Length::inches(240);

#[derive(Clone, Debug, PartialEq, Hash)]
pub enum Stuff {
    /// A stretch of bar between two points in the world, and the laps that are counted with it.
    Bar { size: BarSize, ends: [[Length; 3]; 2], laps: Length },
    /// A block of a leaf, which a bond beam's low webs take `webs_mm3` from.
    Grout { band: Band, block: Block, webs_mm3: i64 },
}

/// So much of a bar or of grout as lies in one unit.
#[derive(Clone, Debug, PartialEq, Hash)]
pub struct Member {
    pub owner: RegionKey,
    pub ply: usize,
    /// On the face of the wall that it belongs to.
    pub rect: Rect,
    pub stuff: Stuff,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Steel {
    pub members: Vec<Member>,
    /// The features that cannot be built, wholly or in part, and why.
    pub faults: Vec<(RegionKey, SteelFault)>,
    /// Open-end units, each with the piece of the bond that it replaces.
    pub opened: Vec<(PieceKey, Loose)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SteelFault {
    SolidUnits,
    NoSuchCourse { courses: i64 },
    CourseTaken,
    NoWholeUnits,
    Crowded { bars: i64, room: Length },
    NoClearCell { at: Length },
    OffTheCells { cell: Length },
}

impl Steel {
    pub fn within(&self, area: Rect) -> impl Iterator<Item = &Member> {
        self.members.iter().filter(move |member| area.contains(member.rect.along.middle(), member.rect.up.middle()))
    }
}

impl Member {
    pub fn grout_m3(&self) -> f64 {
        let Stuff::Grout { block, webs_mm3, .. } = self.stuff else { return 0.0 };
        ((block.high() - block.low()).element_product() - webs_mm3 as f64) / 1e9
    }

    /// With its laps.
    pub fn bar(&self) -> Option<(BarSize, Length)> {
        let Stuff::Bar { size, ends, laps } = self.stuff else { return None };
        let [from, to] = ends.map(in_mm);
        Some((size, Length::from_mm(from.distance(to)) + laps))
    }
}

/// One feature being placed in one ply of a wall.
struct Placing<'a> {
    wall: &'a WallLayout,
    /// The wall, and those whose units can lie in it.
    walls: &'a [&'a WallLayout],
    owner: RegionKey,
    ply: usize,
    work: &'a Work,
    size: BarSize,
    /// How high vertical bars go.
    top: Length,
    open_ends: bool,
    steel: &'a mut Steel,
    /// The cells and the beam units of the whole scene that have been grouted.
    filled: &'a mut HashSet<[i64; 3]>,
    feet: &'a mut Vec<Foot>,
}

/// The steel of each wall. Where two would put a bar in one cell, the earlier does.
pub fn place(walls: &[WallLayout]) -> Vec<Steel> {
    let index_of: HashMap<WallId, usize> =
        walls.iter().enumerate().map(|(index, wall)| (wall.wall.id, index)).collect();
    let near: Vec<Vec<usize>> = walls.iter().map(|wall| wall.near.iter().map(|id| index_of[id]).collect()).collect();
    let mut all: Vec<_> = walls
        .iter()
        .enumerate()
        .flat_map(|(index, wall)| jobs(wall).into_iter().map(move |job| (index, job)))
        .collect();
    all.sort_by_key(|(_, job)| job.turn);
    let (mut steels, mut filled) = (vec![Steel::default(); walls.len()], HashSet::new());
    let mut feet: Vec<Vec<Foot>> = walls.iter().map(|_| Vec::new()).collect();
    for (index, Job { owner, ply, size, place, .. }) in all {
        let (wall, steel) = (&walls[index], &mut steels[index]);
        let Some(work) = wall.section.plies[ply].work().filter(|work| work.takes_bars()) else {
            steel.faults.push((owner, SteelFault::SolidUnits));
            continue;
        };
        let touching = near[index].iter().map(|&other| &walls[other]).filter(|other| touches(wall, other));
        let walls: Vec<&WallLayout> = touching.chain([wall]).collect();
        place(&mut Placing {
            wall,
            walls: &walls,
            owner,
            ply,
            work,
            size,
            top: wall.module.face.up.to,
            open_ends: false,
            steel,
            filled: &mut filled,
            feet: &mut feet[index],
        });
    }
    let starters_of = |index: usize| -> Vec<Member> {
        let below = near[index].iter().filter(|&&other| walls[other].wall.base < walls[index].wall.base);
        feet[index]
            .iter()
            .filter_map(|foot| lap::starter(&walls[index], foot, below.clone().map(|&other| &steels[other])))
            .collect()
    };
    let starters: Vec<Vec<Member>> = (0..walls.len()).map(starters_of).collect();
    steels.iter_mut().zip(starters).for_each(|(steel, starters)| steel.members.extend(starters));
    steels
}

fn touches(wall: &WallLayout, other: &WallLayout) -> bool {
    let turns = wall.corners.iter().flatten().any(|corner| corner.wall == other.wall.id);
    turns || wall.leaves.iter().any(|own| other.leaves.iter().any(|theirs| Arc::ptr_eq(&own.panel, &theirs.panel)))
}

impl<'a> Placing<'a> {
    fn fault(&mut self, fault: SteelFault) {
        self.steel.faults.push((self.owner.clone(), fault));
    }

    fn add(&mut self, rect: Rect, stuff: Stuff) {
        self.steel.members.push(Member { owner: self.owner.clone(), ply: self.ply, rect, stuff });
    }

    fn add_bar(&mut self, rect: Rect, ends: [DVec3; 2], laps: Length) {
        self.add(rect, Stuff::Bar { size: self.size, ends: ends.map(|end| end.to_array().map(Length::from_mm)), laps });
    }

    /// The laps in a straight run.
    fn splices(&self, run: Length) -> Length {
        self.size.lap() * (run - self.size.lap() - Length::MILLIMETRE).steps(STOCK_LENGTH - self.size.lap()).max(0)
    }

    /// The stretch of the wall's line that the ply runs over, quoins included.
    fn extent(&self) -> Interval {
        let leaf = self.wall.leaves.iter().find(|leaf| leaf.ply == self.ply && leaf.role == Role::Ply);
        leaf.map_or_else(Interval::default, |leaf| {
            Interval::new(
                self.wall.along_wall(leaf, leaf.outline().along.from),
                self.wall.along_wall(leaf, leaf.outline().along.to),
            )
        })
    }

    /// The units, of any wall, that lie near a point in plan between two heights above the ground.
    fn units_near(&self, point: DVec2, up: Interval) -> Vec<Laid<'a>> {
        let mut units = Vec::new();
        for wall in self.walls {
            let along = Length::from_mm(wall.axis.locate(point).x);
            let area =
                Rect { along: Interval::new(along, along).grown(Length::inches(20)), up: up.shifted(-wall.wall.base) };
            wall.pieces(area, |laid| units.push(laid));
        }
        units
    }
}

/// Whether a block of a unit's leaf holds a point in plan, with `margin` to spare.
fn holds(laid: &Laid, block: Block, point: DVec2, margin: Length) -> bool {
    let at = laid.piece.band.axis.tangent(laid.piece.body.centre().x).locate(point);
    (0..2).all(|axis| block.0[axis].grown(-margin).contains(Length::from_mm(at[axis])))
}
