//! Fit to module: the smallest moves of walls and openings that remove the most cuts.

mod features;
mod plan;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use serde::Serialize;

use super::{Cell, Job, Table, Tally, check, rounded};
use crate::layout::{Layout, Severity, WallLayout};
use crate::measure::{Length, Rect, System};
use crate::scene::{Document, Edit, Scene, Wall, WallId};
use crate::words::grouped;
pub use features::{on_gauge, on_module};

/// How many single lengths are tried, after whole buildings have been put on their grids.
const MOST_TRIALS: usize = 24;

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Proposal {
    pub cuts_before: i64,
    pub cuts_after: i64,
    pub moves: Vec<Move>,
    #[serde(skip)]
    pub edit: Edit,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Move {
    pub wall: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub feature: Option<String>,
    pub what: &'static str,
    pub by_mm: f64,
}

/// Cuts, then findings: the fewer the better. No saving is worth a feature that can no longer be built.
type Score = (usize, i64, usize);

#[derive(Clone)]
struct Trial {
    job: Job,
    scores: BTreeMap<WallId, Score>,
}

impl Trial {
    fn of(job: Job, known: Option<&Self>) -> Self {
        let score = |wall: &Arc<WallLayout>| {
            let same =
                known.filter(|known| known.job.layout.wall(wall.wall.id).is_some_and(|old| Arc::ptr_eq(old, wall)));
            let errors = wall.findings.iter().filter(|own| own.severity == Severity::Error).count();
            (
                wall.wall.id,
                same.map_or_else(
                    || (errors, Tally::of(wall, &[Rect::ALL]).total().cut, wall.findings.len()),
                    |known| known.scores[&wall.wall.id],
                ),
            )
        };
        Self { scores: job.layout.walls.iter().map(score).collect(), job }
    }

    /// `None` if the scene would not be sound.
    fn with(&self, edit: Edit) -> Option<Self> {
        let mut document = Document::new(Scene::clone(&self.job.scene), self.job.catalog.clone());
        document.preview(edit).ok()?;
        let layout = Arc::new(self.job.layout.updated(document.scene(), &self.job.catalog));
        Some(Self::of(Job::new(document.scene().clone(), layout, self.job.catalog.clone()), Some(self)))
    }

    fn score<'a>(&self, walls: impl IntoIterator<Item = &'a WallId>) -> Score {
        walls
            .into_iter()
            .filter_map(|id| self.scores.get(id))
            .fold((0, 0, 0), |sum, own| (sum.0 + own.0, sum.1 + own.1, sum.2 + own.2))
    }

    fn total(&self) -> Score {
        self.score(self.scores.keys())
    }

    /// Takes from another trial each group of walls that is better there.
    fn best_of(self, other: Option<Self>, groups: &[Vec<WallId>]) -> Self {
        let Some(other) = other else { return self };
        let better = groups.iter().filter(|group| other.score(*group) < self.score(*group)).flatten();
        let edit = putting(better.filter_map(|&id| other.job.scene.wall(id)).map(|wall| Wall::clone(wall)));
        self.with(edit).filter(|mixed| mixed.total() <= self.total()).unwrap_or(self)
    }
}

fn putting(walls: impl IntoIterator<Item = Wall>) -> Edit {
    Edit::All(walls.into_iter().map(|wall| Edit::PutWall(Box::new(wall))).collect())
}

/// The walls that touch, directly or through others.
fn buildings(layout: &Layout) -> Vec<Vec<WallId>> {
    let ids = |wall| layout.around(wall).map(|other| other.wall.id).collect();
    let near: BTreeMap<WallId, Vec<WallId>> = layout.walls.iter().map(|wall| (wall.wall.id, ids(wall))).collect();
    let (mut seen, mut all) = (BTreeSet::new(), Vec::new());
    for &first in near.keys() {
        let (mut group, mut next) = (Vec::from_iter(seen.insert(first).then_some(first)), 0);
        while let Some(&id) = group.get(next) {
            group.extend(near[&id].iter().filter(|&&other| seen.insert(other)));
            next += 1;
        }
        all.extend((!group.is_empty()).then_some(group));
    }
    all
}

/// How far things may move unless the user says.
pub fn usual_reach(system: System) -> Length {
    if system == System::Imperial { Length::inches(2) } else { Length::millimetres(50) }
}

/// Nothing moves further than `allowed` in any direction of its building, so a wall's length may change by twice that.
pub fn propose(job: &Job, allowed: Length) -> Proposal {
    let (start, groups) = (Trial::of(job.clone(), None), buildings(&job.layout));
    let walls_of = |group: &Vec<WallId>| {
        group.iter().filter_map(|&id| job.layout.wall(id)).map(|wall| &**wall).collect::<Vec<_>>()
    };
    let mut best = start.clone();
    // With the walls where they are, then on the coarsest grid, then on the facing's.
    for (moves_walls, is_coarse) in [(false, true), (true, true), (false, false), (true, false)] {
        let fitted = groups.iter().flat_map(|group| plan::fitted(&walls_of(group), allowed, moves_walls, is_coarse));
        best = best.best_of(start.with(putting(fitted)), &groups);
    }
    // Some bonds need lengths that no grid gives.
    let (mut tried, is_near) = (BTreeSet::new(), |trial: &Trial| {
        moves(job, &trial.job.scene).iter().all(|own| own.what != CORNER || own.by_mm <= allowed.mm() * 1.5)
    });
    while tried.len() < MOST_TRIALS {
        let odd = best.job.layout.walls.iter().find_map(|wall| {
            Some((wall, check::lengthening(wall).filter(|by| by.abs() <= allowed && tried.insert(wall.wall.id))?))
        });
        let Some((wall, by)) = odd else { break };
        let trial = check::stretching(wall, by).and_then(|edit| best.with(edit));
        best = trial.filter(|trial| trial.total() < best.total() && is_near(trial)).unwrap_or(best);
    }
    let changed = best.job.scene.walls.iter().zip(&job.scene.walls).filter(|(new, old)| new != old);
    let edit = putting(changed.map(|(new, _)| Wall::clone(new)));
    Proposal { cuts_before: start.total().1, cuts_after: best.total().1, moves: moves(job, &best.job.scene), edit }
}

const CORNER: &str = "position";

fn moves(job: &Job, after: &Scene) -> Vec<Move> {
    let mut moves = Vec::new();
    for (old, new) in job.scene.walls.iter().zip(&after.walls).filter(|(old, new)| old != new) {
        let mut add = |feature: Option<&str>, what, by: Length| {
            let own =
                Move { wall: old.name.clone(), feature: feature.map(String::from), what, by_mm: rounded(by.mm()) };
            moves.extend((by.abs() > Length::MILLIMETRE / 20).then_some(own));
        };
        add(None, CORNER, old.from.distance(new.from).max(old.to.distance(new.to)));
        add(None, "length", new.length() - old.length());
        add(None, "base", new.base - old.base);
        add(None, "height", new.height - old.height);
        let shift = Length::from_mm(old.axis().locate(new.from.mm()).x);
        for (before, after) in old.features.iter().zip(&new.features).filter(|(before, _)| features::is_moved(before)) {
            let Some((from, to)) = before.rect(old.face()).zip(after.rect(new.face())) else { continue };
            let name = Some(before.name());
            add(name, "place", to.along.from + shift - from.along.from);
            add(name, "width", to.along.size() - from.along.size());
            if matches!(before, crate::scene::Feature::Opening(_)) {
                add(name, "sill", to.up.from - from.up.from);
                add(name, "height", to.up.size() - from.up.size());
            }
        }
    }
    moves
}

impl std::fmt::Display for Proposal {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "cuts: {} → {}", grouped(self.cuts_before), grouped(self.cuts_after))
    }
}

impl Proposal {
    pub fn table(&self) -> Table {
        let row = |own: &Move| {
            let words = [
                (("wall", "Wall"), &*own.wall),
                (("feature", "Feature"), own.feature.as_deref().unwrap_or_default()),
                (("what", "What"), own.what),
            ];
            words
                .map(|(column, text)| (column, text.into()))
                .into_iter()
                .chain([(("by_mm", "By"), Cell::Length(Length::from_mm(own.by_mm)))])
                .collect()
        };
        Table::of("Moves", self.moves.iter().map(row))
    }
}
