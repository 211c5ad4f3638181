//! Wild bond. It is set out as header bond, and joints are then dropped at random; dropping a joint cannot harm a lap.

use std::collections::BTreeMap;

use super::{Line, Pattern};
use crate::layout::noise::chance;
use crate::measure::{Interval, Length};
use crate::scene::Wild;

const FORBIDDEN: f64 = 1000.0;

/// Lays wild courses from the bottom up, remembering the stairs that the joints below have begun.
pub struct Scatter<'a> {
    rules: Wild,
    seed: u32,
    pattern: &'a Pattern,
    /// For each joint of the last course, how many courses it has climbed to the right and to the left.
    stairs: BTreeMap<Length, [u8; 2]>,
}

impl<'a> Scatter<'a> {
    pub fn new(rules: Wild, seed: u32, pattern: &'a Pattern) -> Self {
        Self { rules, seed, pattern, stairs: BTreeMap::new() }
    }

    pub fn course(&mut self, spans: &[Line], number: i64) -> Vec<Line> {
        let mut stairs = BTreeMap::new();
        let scatter = |headers: &Line| {
            let joints = self.choose(&headers.slots(Interval::ALL).collect::<Vec<_>>(), number);
            stairs.extend(joints.iter().skip(1).rev().skip(1).map(|&joint| (joint, self.stairs_at(joint))));
            let mut line = Line::default();
            line.push_joints(&joints);
            line
        };
        let lines = spans.iter().map(scatter).collect();
        self.stairs = stairs;
        lines
    }

    fn stairs_at(&self, joint: Length) -> [u8; 2] {
        let reach = self.pattern.stretcher * 3 / 8;
        let left = self.stairs.range(joint - reach..joint).next_back().map_or(0, |(_, stairs)| stairs[0]);
        let right = self.stairs.range(joint..joint + reach).next().map_or(0, |(_, stairs)| stairs[1]);
        [left.saturating_add(1), right.saturating_add(1)]
    }

    fn stair_cost(&self, joint: Length) -> f64 {
        // A stair near the limit is already dear, since two of them can leave the next course no way out.
        let cost = |steps: u8| match self.rules.most_steps.checked_sub(steps) {
            None => FORBIDDEN,
            Some(0) => 14.0,
            Some(1) => 2.0,
            Some(_) => 0.0,
        };
        self.stairs_at(joint).into_iter().map(cost).sum()
    }

    /// The cheapest joints for a span, over states of how many stretchers have just been laid in a row.
    fn choose(&self, span: &[Interval], number: i64) -> Vec<Length> {
        let most = usize::from(self.rules.most_stretchers);
        let mut best = vec![vec![(f64::INFINITY, 0, 0); most + 1]; span.len() + 1];
        best[0][0].0 = 0.0;
        for (index, slot) in span.iter().enumerate() {
            let luck = chance([i64::from(self.seed), number, slot.from.steps(self.pattern.stretcher / 8)]);
            let small = slot.size() < self.pattern.least - self.pattern.slack;
            // The half and the three-quarter at the ends stay as they are.
            let pair =
                span.get(index + 1).filter(|_| index > 0 && index + 2 < span.len()).map(|next| slot.joined(*next));
            let pair = pair.filter(|pair| pair.size() <= self.pattern.stretcher + self.pattern.slack);
            for in_a_row in 0..=most {
                let so_far = best[index][in_a_row].0;
                let single = 12.0 * luck + if small { 30.0 } else { 0.0 } + if in_a_row == 0 { 8.0 } else { -2.0 };
                let steps = [
                    Some((1, 0, single, slot.to)),
                    pair.filter(|_| in_a_row < most).map(|pair| (2, in_a_row + 1, 0.0, pair.to)),
                ];
                for (slots, row, cost, joint) in steps.into_iter().flatten() {
                    let cost = so_far + cost + if index + slots < span.len() { self.stair_cost(joint) } else { 0.0 };
                    if cost < best[index + slots][row].0 {
                        best[index + slots][row] = (cost, index, in_a_row);
                    }
                }
            }
        }
        let (mut index, mut row, mut joints) = (span.len(), 0, Vec::new());
        while index > 0 {
            joints.push(span[index - 1].to);
            (_, index, row) = best[index][row];
        }
        joints.extend(span.first().map(|slot| slot.from));
        joints.reverse();
        joints
    }
}
