//! Settles how walls that meet end against each other. Sites come in an order that owes nothing to how they were drawn.

mod contact;
mod corner;
mod footprint;
mod meeting;
mod shape;

use super::site::Site;
use crate::measure::{Length, Rect};
use crate::scene::End;
pub use meeting::Meeting;

/// A leaf of a site.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct LeafId {
    pub site: usize,
    pub leaf: usize,
}

/// Something about a junction that the user may need to hear of.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Remark {
    /// A corner that was to be bonded has a straight joint.
    Unbonded { end: End, why: &'static str },
    /// The wall lies in the same place as another, and gives way.
    Overlap { length: Length },
    /// The other wall stops against this one, or crosses it, over part of its face.
    Abutted(Rect),
}

#[derive(Default)]
pub struct Junctions {
    pub meetings: Vec<Meeting>,
    /// Leaves that take turns to run through. Their index names the quoin.
    pub quoins: Vec<[LeafId; 2]>,
    /// Leaves in one plane, which are laid as one.
    pub continued: Vec<[LeafId; 2]>,
    /// The site, the other site, and what happened.
    pub remarks: Vec<(usize, usize, Remark)>,
}

pub fn join(sites: &mut [Site]) -> Junctions {
    let mut junctions = Junctions::default();
    for meeting in meeting::find(sites) {
        corner::join(sites, &meeting, &mut junctions);
        junctions.meetings.push(meeting);
    }
    contact::join(sites, &mut junctions);
    junctions
}
