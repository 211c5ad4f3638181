//! Open-end units, which are laid round a standing bar.

use super::Placing;
use crate::layout::fittings::Loose;
use crate::layout::laid::Laid;
use crate::layout::outline::Block;
use crate::layout::work::SLACK;
use crate::measure::{Interval, Rect};
use crate::mud::Shape;
use crate::scene::End;

impl Placing<'_> {
    /// Opens the end of a unit that is beside a cell, where that end is hidden. Tells how large the cell then is.
    pub(super) fn open_end(&mut self, laid: &Laid, mut cell: Block) -> Block {
        let (piece, body) = (&laid.piece, laid.piece.body.0[0]);
        let end = if cell.0[0].middle() < body.middle() { End::From } else { End::To };
        let is_beside =
            piece.cells().iter().all(|other| (other.0[0].pick(end) - cell.0[0].pick(end)) * end.outward() <= SLACK);
        if piece.cut || !piece.is_a_box() || piece.open_ends[end as usize] || !is_beside || !self.is_own(laid) {
            return cell;
        }
        let earlier = self.steel.opened.iter().rposition(|(key, _)| *key == laid.key());
        let shape = match (piece.unit.shape, earlier) {
            (Shape::Stretcher, None) => Shape::OpenEnd,
            (Shape::Stretcher, Some(_)) => Shape::DoubleOpenEnd,
            _ => return cell,
        };
        let Some(unit) = self.work.special(shape, piece.unit) else { return cell };
        let mut loose = Loose::in_place_of(laid.clone(), unit);
        loose.piece.reversed[0] = end == End::To;
        earlier.into_iter().for_each(|index| _ = self.steel.opened.remove(index));
        self.steel.opened.push((laid.key(), loose));
        cell.0[0] = Interval::between(cell.0[0].pick(end.other()), body.pick(end));
        cell
    }

    /// A bar at a corner stands in the other wall's units too.
    fn is_own(&self, laid: &Laid) -> bool {
        let [along, up] = [laid.place.0, laid.place.1].map(|at| Interval::new(at, at).grown(SLACK));
        let mut is_own = false;
        self.wall.pieces(Rect { along, up }, |own| {
            is_own |= own.piece.body == laid.piece.body && own.piece.band == laid.piece.band
        });
        is_own && !self.wall.fittings.loose.iter().any(|loose| (loose.ply, loose.place) == (laid.ply, laid.place))
    }
}
