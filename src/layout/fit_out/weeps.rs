//! Weeps over flashing.

use super::Fitter;
use super::flashing::{SHEET, Tray};
use super::run::Run;
use super::spots::{LEVEL, Spots};
use crate::layout::outline::Block;
use crate::layout::part::{Amount, Form, PartKind};
use crate::measure::{Interval, Length};

const TALLEST_WEEP: Length = Length::millimetres(65);

impl Fitter<'_> {
    /// Vents in head joints, as far apart as the spacing allows, with one near each end.
    pub(super) fn weeps(&mut self, tray: &Tray, run: &Run, spots: &Spots) {
        let (facing, work) = (self.section().facing.0, self.section().facing_work());
        let spacing = tray.weeps.unwrap_or(work.usual(Length::inches(24), Length::millimetres(900)));
        let front = self.section().plies[facing].through.from + Length::INCH;
        let mut units: Vec<Block> =
            spots.standing_on(tray.bed, front).filter(|spot| spot.is_own).map(|spot| spot.body).collect();
        units.sort_by_key(|body| body.0[0]);
        let vent = |pair: &[Block]| {
            let (gap, depth) = (Interval::new(pair[0].0[0].to, pair[1].0[0].from), pair[0].0[1].shared(pair[1].0[1]));
            let bottom = tray.bed + tray.steel + SHEET;
            let up = Interval::new(bottom, pair[0].0[2].to.min(pair[1].0[2].to).min(bottom + TALLEST_WEEP));
            let block = Block([gap, Interval { from: depth.from + SHEET / 2, ..depth }, up]);
            let is_a_joint = (SHEET * 3..=work.joint * 2).contains(&gap.size());
            (is_a_joint && run.along.grown(-Length::INCH).covers(gap)).then_some(block)
        };
        let joints: Vec<Block> = units.windows(2).filter_map(vent).collect();
        let places: Vec<Length> = joints.iter().map(|joint| joint.0[0].middle()).collect();
        let maker = self.maker(tray.owner, facing);
        for block in spread(&places, spacing + LEVEL)
            .into_iter()
            .map(|index| joints[index])
            .filter(|&block| spots.is_clear(block))
        {
            self.add(maker.part(PartKind::Weep, "", Amount::Count(1), [Form::Block(block)]));
        }
    }
}

/// The fewest of some places, the first and the last among them, that leave no gap wider than `most` if any can.
fn spread(places: &[Length], most: Length) -> Vec<usize> {
    let chosen = |gap: Length| -> Vec<usize> {
        let next = |&index: &usize| {
            let furthest = places.partition_point(|&place| place <= places[index] + gap) - 1;
            Some(furthest.max(index + 1)).filter(|&next| next < places.len())
        };
        std::iter::successors((!places.is_empty()).then_some(0), next).collect()
    };
    // The least gap that needs no more of them spaces them evenly.
    let fewest = chosen(most).len();
    (8..=16).map(|sixteenths| chosen(most * sixteenths / 16)).find(|own| own.len() == fewest).unwrap_or_default()
}
