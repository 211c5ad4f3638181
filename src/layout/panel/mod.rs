//! A panel is one plane of one work, laid. It depends on nothing but its plan, so an unchanged plan is not laid again.

mod dress;
mod fill;
mod fit;
mod kind;
mod piece;
mod plan;
mod row;
mod tile;

use super::course::{Blemish, Fit, SetOut};
use crate::measure::{Length, Rect};
use dress::Bitten;
pub use fill::wythes;
pub use kind::{Colouring, PieceKind};
pub use piece::{Lean, Piece, PieceOf, TIGHTEST_JOINT};
pub use plan::{PanelPlan, PatchId};
use row::Row;

pub struct Panel {
    pub plan: PanelPlan,
    set_out: SetOut,
    /// The courses of each tier, from the bottom up.
    rows: Vec<Vec<Row>>,
    /// With the height at which each first occurs.
    pub blemishes: Vec<(Blemish, Length)>,
    bitten: Bitten,
}

/// Whether alike pieces may come as one, with their number.
#[derive(Clone, Copy, PartialEq)]
pub enum Detail {
    Counted,
    /// Pieces are alike only if the same sides of them show, too.
    Drawn,
    Each,
}

/// How many of a piece there are along its course, and how far each is from the one before.
#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub struct Repeat {
    pub times: i64,
    pub step: Length,
}

impl Repeat {
    pub const ONCE: Self = Self { times: 1, step: Length::ZERO };
}

impl Panel {
    pub fn lay(plan: PanelPlan) -> Self {
        let set_out = SetOut::new(&plan.work.pattern, &plan.setting);
        let mut blemishes = Vec::new();
        let coursed =
            plan.tiers.chunk_by(|one, next| one.coursing == next.coursing).filter(|_| plan.work.bond.panel.is_none());
        let rows = coursed.flat_map(|tiers| row::lay(tiers, &plan.work, &set_out, &mut blemishes)).collect();
        Self { plan, set_out, rows, blemishes, bitten: Bitten::default() }
    }

    pub fn fit(&self) -> Fit {
        if self.plan.work.bond.panel.is_none() { self.set_out.fit } else { Fit::Exact }
    }

    /// Visits the pieces of a patch whose middles lie in `area`, each with how many like it there are.
    pub fn pieces<'a>(&'a self, patch: PatchId, area: Rect, detail: Detail, visit: &mut dyn FnMut(Piece<'a>, Repeat)) {
        let tier = &self.plan.tiers[patch.tier];
        // A unit may reach into the next wall's share of the panel, and into a hole there.
        let cutouts = || tier.patches.iter().flat_map(|patch| &patch.cutouts);
        let mut bitten = |piece: Piece<'a>, times| {
            self.bitten.cut(piece, cutouts()).into_iter().for_each(|piece| visit(piece, times))
        };
        let visit: &mut dyn FnMut(Piece<'a>, Repeat) = if cutouts().next().is_some() { &mut bitten } else { visit };
        if let Some(pattern) = self.plan.work.bond.panel {
            return tile::pieces(pattern, self, tier, &tier.patches[patch.patch], area, visit);
        }
        let rows = &self.rows[patch.tier];
        let own = tier.patches[patch.patch].up;
        for (index, row) in rows.iter().enumerate() {
            let height = row.up.shared(own).middle();
            for (_, share) in row.shares.iter().filter(|(owner, _)| *owner == patch.patch && area.up.contains(height)) {
                let near = Rect { along: area.along.grown(Length::METRE), up: row.up };
                let detail = if cutouts().any(|cutout| cutout.bounds.overlaps(near)) { Detail::Each } else { detail };
                let beside = [-1, 1, 2].map(|above| index.checked_add_signed(above).and_then(|other| rows.get(other)));
                fill::Course { panel: self, tier, row, beside, height, detail }.visit(share.shared(area.along), visit);
            }
        }
    }
}
