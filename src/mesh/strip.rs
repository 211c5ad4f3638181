//! Like units side by side, drawn as one block that the shader patterns.

use super::triangles::Paint;
use crate::layout::{Band, Block, Repeat};
use crate::measure::Length;

#[derive(Clone, Copy)]
pub struct Strip {
    pub block: Block,
    pub band: Band,
    /// For each axis, whether its low and its high face are wanted.
    pub sides: [[bool; 2]; 3],
    /// That of its first unit.
    pub paint: Paint,
    pub count: i64,
}

impl Strip {
    /// It and its repeats: one strip if they touch, and else one for each.
    pub fn repeated(mut self, Repeat { times, step }: Repeat) -> impl Iterator<Item = Self> {
        let is_one = times > 1 && self.block.0[0].size() == step && self.sides[0] == [false; 2];
        if is_one {
            self.block.0[0].to += step * (times - 1);
            (self.paint.pitch, self.count) = (step, times);
        }
        (0..if is_one { 1 } else { times }).map(move |index| self.shifted(step * index))
    }

    fn shifted(mut self, by: Length) -> Self {
        for block in [&mut self.block, &mut self.paint.unit] {
            block.0[0] = block.0[0].shifted(by);
        }
        self.paint.id = self.paint.id.wrapping_add(by.ticks() as u32);
        self
    }

    /// Takes in the next, if that goes on with the same units. Tells whether it did.
    pub fn take(&mut self, next: &Self) -> bool {
        let apart = next.paint.unit.0[0].from - self.paint.unit.0[0].from;
        let pitch = if self.count > 1 { self.paint.pitch } else { apart };
        let goes_on = self.block.0[0].to == next.block.0[0].from
            && self.block.0[1..] == next.block.0[1..]
            && self.sides[1..] == next.sides[1..]
            && !(self.sides[0][1] || next.sides[0][0] || self.band.axis.is_arc())
            && apart == pitch * self.count
            && (next.count == 1 || next.paint.pitch == pitch)
            && self.band == next.band
            && Paint { pitch: next.paint.pitch, ..self.shifted(apart).paint } == next.paint;
        if goes_on {
            (self.block.0[0].to, self.sides[0][1]) = (next.block.0[0].to, next.sides[0][1]);
            (self.paint.pitch, self.count) = (pitch, self.count + next.count);
        }
        goes_on
    }
}
