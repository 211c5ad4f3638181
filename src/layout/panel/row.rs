//! Cuts a tier into courses.

use std::ops::Range;
use std::sync::Arc;

use super::plan::Tier;
use crate::layout::course::{Blemish, Line, Pattern, Scatter, SetOut, Span, SpanEnd, make_up};
use crate::layout::outline::{Beyond, Cell, Edge};
use crate::layout::work::{SLACK, Work};
use crate::measure::{Interval, Length};

/// One course of a tier.
pub struct Row {
    pub course: i64,
    /// From the bottom to the top of its units.
    pub up: Interval,
    /// In order along the panel.
    pub cells: Vec<Cell>,
    /// Which patch claims the units of each stretch.
    pub shares: Vec<(usize, Interval)>,
    /// A line for each span.
    pub lines: Arc<Vec<Line>>,
}

impl Row {
    /// The cells that reach into a stretch.
    pub fn cells_at(&self, along: Interval) -> impl Iterator<Item = &Cell> {
        self.cells.iter().filter(move |cell| cell.along().overlaps(along))
    }

    /// The stretch divided where a rake enters the course, without what lies wholly over a rake.
    pub fn under_rakes(&self, stretch: Interval, margin: Length) -> Vec<Interval> {
        let mut parts = vec![stretch];
        for (cell, rake) in self.cells.iter().filter_map(|cell| Some((cell, cell.rake?))) {
            let crossing =
                Interval::between(rake.along_at(self.up.to), rake.along_at(self.up.from - margin)).grown(margin);
            let beyond = if rake.rises() {
                Interval::new(Interval::ALL.from, crossing.from)
            } else {
                Interval::new(crossing.to, Interval::ALL.to)
            };
            let sides =
                parts.iter().flat_map(|part| part.without([crossing]).into_iter().chain([part.shared(crossing)]));
            parts = sides.flat_map(|part| part.without([beyond.shared(cell.along().grown(-margin))])).collect();
        }
        parts.retain(|part| !part.is_empty());
        parts.sort();
        parts
    }

    /// Whether a stretch is masonry for the full height of the course, give or take `slack` at the ends.
    pub fn is_full(&self, along: Interval, slack: Length) -> bool {
        self.cells.iter().any(|cell| {
            cell.up == self.up && cell.clear().grown(slack).covers(along) && cell.top_over(along) == self.up.to
        })
    }
}

/// The rows of each of some tiers whose beds are level. They are made up together, so that they lap each other.
pub fn lay(tiers: &[Tier], work: &Work, set_out: &SetOut, blemishes: &mut Vec<(Blemish, Length)>) -> Vec<Vec<Row>> {
    let rows_of = |tier: &Tier| {
        let height =
            tier.patches.iter().map(|patch| patch.up).reduce(Interval::joined).unwrap_or_default().shifted(-tier.datum);
        (work.gauge.courses_in(height.from)..work.courses_to(height.to))
            .map(|course| shape(tier, work, course))
            .collect()
    };
    let mut rows: Vec<Vec<Row>> = tiers.iter().map(rows_of).collect();
    let Some(first) = rows.iter().flatten().map(|row| row.course).min() else { return rows };
    // For each course: its height, its spans, and which of them each row has.
    let (mut heights, mut all, mut shares): (Vec<Length>, Vec<Vec<Span>>, Vec<Range<usize>>) = Default::default();
    for row in rows.iter().flatten() {
        let course = (row.course - first) as usize;
        all.resize(all.len().max(course + 1), Vec::new());
        heights.resize(all.len(), Length::ZERO);
        let before = all[course].len();
        all[course].extend(spans(&row.cells, &set_out.pattern));
        shares.push(before..all[course].len());
        heights[course] = row.up.middle();
    }
    let made = make_up(set_out, first, &all);
    blemishes.extend(made.blemishes.iter().map(|&(course, blemish)| (blemish, heights[course])));
    // What was set out badly may have been reworked since, at an end or a jamb.
    for &blemish in
        set_out.blemishes.iter().filter(|blemish| !made.reworked.iter().any(|lane| lane.contains(blemish.at())))
    {
        let course = all.iter().position(|spans| spans.iter().any(|span| span.extent.contains(blemish.at())));
        blemishes.extend(course.map(|course| (blemish, heights[course])));
    }
    let kinds: Vec<Arc<Vec<Line>>> = made.lines.into_iter().map(Arc::new).collect();
    let mut scatter = work.bond.wild.map(|rules| Scatter::new(rules, work.seed, &set_out.pattern));
    let lines = |(course, &kind): (i64, &usize)| {
        scatter.as_mut().map_or_else(|| kinds[kind].clone(), |scatter| Arc::new(scatter.course(&kinds[kind], course)))
    };
    let lines: Vec<Arc<Vec<Line>>> = (first..).zip(&made.courses).map(lines).collect();
    for (row, share) in rows.iter_mut().flatten().zip(shares) {
        let lines = &lines[(row.course - first) as usize];
        row.lines = if share.len() == lines.len() { lines.clone() } else { Arc::new(lines[share].to_vec()) };
    }
    rows
}

fn shape(tier: &Tier, work: &Work, above_datum: i64) -> Row {
    let (course, top) = (tier.first_course + above_datum, tier.datum + work.gauge.top_of(above_datum + 1));
    let up = Interval::new(top - work.rise(), top);
    let mut owned: Vec<(usize, Cell)> = Vec::new();
    for (index, patch) in tier.patches.iter().enumerate().filter(|(_, patch)| patch.up.overlaps(up)) {
        owned.extend(patch.cells_in(up, course.rem_euclid(2), work.least_rip()).into_iter().map(|cell| (index, cell)));
    }
    owned.sort_by_key(|(_, cell)| (cell.along().from, cell.up));
    let (mut cells, mut shares): (Vec<Cell>, Vec<(usize, Interval)>) = (Vec::with_capacity(owned.len()), Vec::new());
    for (owner, mut cell) in owned {
        let snapped = |height: Length, to: Length| if (height - to).abs() <= SLACK { to } else { height };
        cell.up = Interval::new(snapped(cell.up.from, up.from), snapped(cell.up.to, up.to));
        cell.rake = cell.rake.filter(|_| cell.top_over(cell.along()) < cell.up.to);
        let changes_hands = shares.last().is_some_and(|(last, _)| *last != owner);
        match shares.last_mut() {
            None => shares.push((owner, Interval::ALL)),
            Some((_, last)) if changes_hands => {
                last.to = cell.along().from - work.joint / 2;
                let from = last.to;
                shares.push((owner, Interval::new(from, Interval::ALL.to)));
            }
            Some(_) => {}
        }
        if let Some(before) = cells.last_mut().filter(|_| changes_hands) {
            close_joint(before, &mut cell, work.joint);
        }
        match cells.last_mut() {
            Some(before)
                if before.edges[1] == cell.edges[0]
                    && before.edges[1].beyond == Beyond::Seam
                    && (before.up, before.rake, cell.rake) == (cell.up, None, None) =>
            {
                before.edges[1] = cell.edges[1];
            }
            _ => cells.push(cell),
        }
    }
    Row { course, up, cells, shares, lines: Arc::default() }
}

/// Where one wall goes on as the next, the joint between them is no joint at all.
fn close_joint(before: &mut Cell, after: &mut Cell, joint: Length) {
    let (end, start) = (before.edges[1], after.edges[0]);
    if end.beyond == Beyond::Butt && start.beyond == Beyond::Butt && start.middle() - end.middle() <= joint + SLACK * 4
    {
        let seam =
            Edge::square(if before.up.size() < after.up.size() { start.middle() } else { end.middle() }, Beyond::Seam);
        (before.edges[1], after.edges[0]) = (seam, seam);
    }
}

fn spans(cells: &[Cell], pattern: &Pattern) -> Vec<Span> {
    // A long slant, or one through headers, leaves wedges whatever is done, so only a short one is allowed for.
    let (joint, most_skew) =
        (pattern.joint, if pattern.header.is_some() { Length::ZERO } else { pattern.stretcher / 4 });
    let shape = |edge: &Edge| SpanEnd {
        skew: edge.reach().size().min(most_skew),
        key: if let Beyond::Key(quoin) = edge.beyond { Some(quoin) } else { None },
    };
    let mut spans: Vec<Span> = Vec::new();
    for cell in cells {
        let (extent, ends) = (cell.along().grown(joint / 2), cell.edges.each_ref().map(shape));
        match spans.last_mut() {
            Some(span) if cell.along().from <= span.extent.to - joint / 2 => {
                if extent.to > span.extent.to {
                    (span.extent.to, span.ends[1]) = (extent.to, ends[1]);
                }
            }
            _ => spans.push(Span { extent, ends }),
        }
    }
    spans
}
