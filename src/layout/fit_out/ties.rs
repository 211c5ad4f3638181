//! Ties from each leaf to what backs it, in the bed joints that both share.

use glam::DVec3;
use rayon::prelude::*;

use super::Fitter;
use super::spots::LEVEL;
use crate::layout::finding::Severity;
use crate::layout::part::{Amount, Form, PartKind};
use crate::layout::section::Ply;
use crate::layout::work::Work;
use crate::measure::{Interval, Length};
use crate::scene::{Layer, RegionKey, Ties};

/// Each end is bent along the joint by this much.
const HOOK: Length = Length::millimetres(50);
/// How far the first tie is from a jamb, a joint or an end.
const FROM_EDGE: Length = Length::millimetres(100);

/// The widest spacings. `edge` is how near an edge a tie must be, and `up_edge` how far apart those may be.
struct Rule {
    across: Length,
    up: Length,
    edge: Length,
    up_edge: Length,
}

/// A bed joint that ties can lie in.
struct Row {
    bed: Length,
    free: Vec<Interval>,
}

/// One leaf and its backup.
struct Pair<'a> {
    outer: &'a Work,
    inner: Option<&'a Work>,
    /// From one hook to the other.
    reach: Interval,
    wire: Length,
    /// From the bottom of the joint to the middle of the wire.
    lift: Length,
}

/// A hollow unit has mortar only on its shell.
fn embedment(work: &Work) -> Length {
    work.unit.face_shell().map_or((work.depth / 2).min(Length::millimetres(62)), |shell| shell * 2 / 3)
}

impl<'a> Pair<'a> {
    fn new(outer: &'a Ply, inner: &'a Ply) -> Option<Self> {
        let (work, backup) = (outer.work()?, inner.work().map(|work| &**work));
        let bed = backup.map_or(work.bed(), |backup| backup.bed().min(work.bed()));
        let reach = Interval::new(
            outer.through.to - embedment(work),
            inner.through.from + backup.map_or(Length::ZERO, embedment),
        );
        let wire = work.usual(Length::INCH * 3 / 16, Length::millimetres(4)).min(bed / 2 + Length::MILLIMETRE / 4);
        Some(Self { outer: work, inner: backup, reach, wire, lift: bed / 2 })
    }
}

impl Fitter<'_> {
    pub(super) fn ties(&mut self, owner: &RegionKey, ties: &Ties) {
        let (own, work) = (self.section(), self.section().facing_work());
        let ([across, up], mut pairs) = (own.tie_spacings(ties), 0);
        let [edge, up_edge] = work.usual([12, 36].map(Length::inches), [225, 300].map(Length::millimetres));
        let rule = Rule { across, up, edge, up_edge };
        for (outer, inner) in (0..own.plies.len()).filter_map(|ply| Some((ply, own.backup_of(ply)?))) {
            if let Some(pair) = Pair::new(&own.plies[outer], &own.plies[inner]) {
                self.tie_pair(owner, &pair, inner, &rule);
                pairs += 1;
            }
        }
        if pairs == 0 {
            self.refuse(owner, None, "the wall has only one leaf, so there is nothing to tie it to");
        }
    }

    fn rows(&self, pair: &Pair) -> Vec<Row> {
        let (gauge, top) = (pair.outer.gauge, self.wall.module.face.up.to);
        let is_shared = |&bed: &Length| pair.inner.is_none_or(|inner| inner.gauge.misfit(bed) <= LEVEL / 2);
        let row = |height: Length| {
            let bed = self.base() + height;
            let (wire, spots) =
                (Interval::new(bed, bed).shifted(pair.lift).grown(pair.wire / 2), self.spots_by(bed, HOOK));
            let mut free = Interval::common(&spots.bed_between_units(bed, pair.reach.from), &[self.extent()]);
            free = Interval::common(&free, &self.wall.wall.stretches_over((height + gauge.top_of(1)).min(top)));
            free = match pair.inner {
                Some(_) => Interval::common(&free, &spots.bed_between_units(bed, pair.reach.to)),
                None => Interval::common(&free, &self.backup_stretches(pair.reach.to, bed)),
            };
            let pierced = self.parts().filter(|part| matches!(part.kind, PartKind::Flashing | PartKind::Angle));
            let pierced =
                pierced.filter(|part| part.rect.up.shifted(self.base()).overlaps(wire) && !self.is_on_the_roof(part));
            let mut taken = spots.obstacles(pair.reach.grown(pair.wire / 2), wire);
            let anchor = Interval::new(pair.reach.to - pair.wire * 2, pair.reach.to);
            taken.extend(
                spots.obstacles(anchor, wire.grown(if pair.inner.is_some() { Length::ZERO } else { HOOK / 2 })),
            );
            taken.extend(pierced.map(|part| part.rect.along));
            free = free.into_iter().flat_map(|own| own.without(taken.iter().copied())).collect();
            free.retain(|own| own.size() >= (HOOK + pair.wire * 2) * 2);
            Row { bed, free }
        };
        let beds = (1..).map(|course| gauge.top_of(course)).take_while(|&bed| bed < top);
        beds.filter(is_shared).collect::<Vec<_>>().into_par_iter().map(row).filter(|row| !row.free.is_empty()).collect()
    }

    /// Where a backup of studs or concrete is, at a height.
    fn backup_stretches(&self, face: Length, height: Length) -> Vec<Interval> {
        let is_backup =
            |layer: usize| self.section().plies.iter().any(|ply| ply.layer == layer && ply.through.from == face);
        let slabs = self.wall.sheets.iter().filter(|sheet| is_backup(sheet.layer)).map(|sheet| &sheet.slab);
        let mut stretches = Vec::new();
        for slab in slabs {
            let on_wall = |own: Interval| self.wall.along_line(own, &slab.band.axis);
            let holes = slab
                .cutouts
                .iter()
                .filter(|cutout| cutout.bounds.up.contains(height))
                .map(|cutout| cutout.bounds.along);
            let cells = slab.cells.iter().filter(|cell| cell.up.contains(height)).map(|cell| cell.along());
            stretches.extend(
                Interval::merged(cells, LEVEL).into_iter().flat_map(|own| own.without(holes.clone())).map(on_wall),
            );
        }
        stretches
    }

    fn tie_pair(&mut self, owner: &RegionKey, pair: &Pair, backup: usize, rule: &Rule) {
        let rows = self.rows(pair);
        if rows.is_empty() {
            return self.refuse(owner, None, "the leaves have no bed joint at the same height");
        }
        let studs = match &self.section().layers[self.section().plies[backup].layer] {
            Layer::Studs(studs) => Some(studs.spacing),
            _ => None,
        };
        let pitch = studs.map_or(rule.across, |studs| studs * rule.across.steps(studs).max(1));
        let (mut last, mut last_edge, mut widest, mut number) = (self.base(), self.base(), Length::ZERO, 0);
        for (index, row) in rows.iter().enumerate() {
            let next = rows.get(index + 1).map(|next| next.bed);
            let is_due = |since: Length, most: Length| next.is_none_or(|next| next - since > most + LEVEL);
            let (is_main, at_edges) = (is_due(last, rule.up), is_due(last_edge, rule.up_edge));
            if !is_main && !at_edges {
                continue;
            }
            let first = if studs.is_some() { Length::ZERO } else { pitch / 4 + pitch / 2 * (number % 2) };
            for stretch in row.free.iter().map(|free| free.grown(-HOOK - pair.wire * 2)) {
                let from = first + pitch * ((stretch.from - first).steps(pitch) + 1);
                let grid = (0..).map(|tie| from + pitch * tie).take_while(|&at| is_main && at <= stretch.to);
                let mut places: Vec<Length> = grid.collect();
                let inset = (FROM_EDGE - HOOK).min(stretch.size() / 2);
                for at in [stretch.from + inset, stretch.to - inset].into_iter().filter(|_| studs.is_none()) {
                    let is_held = places.iter().any(|&tie| (tie - at).abs() <= rule.edge - FROM_EDGE - HOOK / 2);
                    places.extend((!is_held).then_some(at));
                }
                places.into_iter().for_each(|at| self.tie(owner, pair, backup, (at, row.bed)));
            }
            last_edge = row.bed;
            if is_main {
                // No tie may pierce flashing, so rows are further apart there and nothing can be done about it.
                let between = Interval::new(last, row.bed).shifted(-self.base());
                let is_flashed =
                    self.parts().any(|part| part.kind == PartKind::Flashing && between.overlaps(part.rect.up));
                widest = widest.max(if number > 0 && !is_flashed { between.size() } else { Length::ZERO });
                (last, number) = (row.bed, number + 1);
            }
        }
        if widest > rule.up + LEVEL {
            let [name, widest, most] = [owner.title(), self.show(widest), self.show(rule.up)];
            let message = format!(
                "Rows of {name} are up to {widest} apart, not {most}: the leaves share no free bed joint between"
            );
            self.out.remark(&self.wall.wall, ("tie-spacing", Severity::Warning), None, message);
        }
    }

    /// A Z of wire. On studs or concrete its inner end is an anchor, which is fixed to the face.
    fn tie(&mut self, owner: &RegionKey, pair: &Pair, backup: usize, (along, bed): (Length, Length)) {
        let point = |by: Length, through: Length, up: Length| {
            DVec3::new((along + by).mm(), through.mm(), (bed + pair.lift + up).mm())
        };
        let (Interval { from, to }, zero) = (pair.reach, Length::ZERO);
        let inner = match pair.inner {
            Some(_) => [point(zero, to, zero), point(HOOK, to, zero)],
            None => [point(zero, to - pair.wire, -HOOK / 2), point(zero, to - pair.wire, HOOK / 2)],
        };
        let wires = [
            [point(-HOOK, from, zero), point(zero, from, zero)],
            [point(zero, from, zero), point(zero, to, zero)],
            inner,
        ];
        let kind = if pair.inner.is_some() { "wire" } else { "anchored" };
        let item = format!("{kind}, {} long", self.show(pair.reach.size().rounded_to(self.system.fine_step())));
        self.add(self.maker(owner, backup).part(
            PartKind::Tie,
            item,
            Amount::Count(1),
            wires.map(|ends| Form::rod(ends, pair.wire)),
        ));
    }
}
