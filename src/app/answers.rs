//! The questions that the editor keeps putting to the scene, and their answers.

use std::sync::Arc;

use super::inside::Inside;
use super::later::Later;
use super::selection::Selection;
use super::session::Session;
use super::world::Staging;
use crate::analysis::check::{self, Issue};
use crate::analysis::{Area, Decomposition, Grain, Order, Portion, Share, Table};
use crate::layout::WallLayout;
use crate::measure::Rect;
use crate::scene::{View, choice};

choice!(
    /// What the order is for.
    OrderFor { Scene: "Whole scene", Storey: "Storey", Wall: "Wall", Selection: "Selection", MockUp: "Mock-up" }
);

#[derive(Default)]
pub struct Answers {
    pub grain: Grain,
    /// The working days that the time slider stands at. `None` is the finished job.
    pub day: Option<f64>,
    pub order_for: OrderFor,
    pub issues: Later<(), Vec<Issue>>,
    regions: Later<(View, Grain), (Decomposition, Table)>,
    /// The view that is on, and its table.
    pub view: Option<Arc<(Decomposition, Table)>>,
    pub staging: Arc<Staging>,
    staged_day: Option<f64>,
}

impl Answers {
    /// Tells whether anything is still being worked out.
    pub fn refresh(&mut self, session: &mut Session) -> bool {
        let (job, grain) = (session.job(), self.grain);
        self.issues.ask(&job, (), check::all);
        let view = session.view.and_then(|view| {
            let all = self.regions.ask(&job, (view, grain), move |job| {
                let all = Decomposition::of(job, view, grain);
                let table = all.table(job);
                (all, table)
            });
            all.filter(|all| all.0.view == view)
        });
        if view.as_ref().map(Arc::as_ptr) != self.view.as_ref().map(Arc::as_ptr) || self.day != self.staged_day {
            self.staging =
                Arc::new(view.as_ref().map(|all| Staging::of(&all.0, &job.layout, self.day)).unwrap_or_default());
            (self.view, self.staged_day) = (view, self.day);
        }
        let is_current = session.view.is_none() || self.regions.is_current;
        if let Selection::Area { wall, .. } = session.selection
            && is_current
        {
            session.selection =
                self.selected(session).map_or(Selection::of_wall(wall), |(view, area)| Selection::of_area(view, area));
        }
        !(is_current && self.issues.is_current)
    }

    pub fn selected(&self, session: &Session) -> Option<(View, &Arc<Area>)> {
        let (Selection::Area { wall, view, name, .. }, Some(all)) = (&session.selection, &self.view) else {
            return None;
        };
        Some((*view, all.0.area(*wall, name).filter(|_| all.0.view == *view)?))
    }

    /// What the order is for. `None` is the whole scene.
    pub fn portion(&self, session: &Session, inside: &Inside) -> Option<Portion> {
        let wall = session.elevated_wall()?;
        let whole = || (wall.wall.name.clone(), vec![(wall.clone(), vec![Rect::ALL])]);
        let regions = session.selection.regions(&session.layout);
        match (self.order_for, self.selected(session), regions.first()) {
            (OrderFor::Scene, ..) => None,
            (OrderFor::Storey, ..) => session
                .job()
                .by_storey()
                .into_iter()
                .find(|own| own.1.iter().any(|share| share.0.wall.id == wall.wall.id)),
            (OrderFor::MockUp, ..) => {
                let panels = inside.mock_up.as_ref()?.panels(&session.layout);
                let name = |(wall, Rect { along, .. }): &(&WallLayout, Rect)| {
                    format!("{} from {} to {}", wall.wall.name, session.show(along.from), session.show(along.to))
                };
                let share = |&(wall, rect): &(&WallLayout, Rect)| {
                    Some((session.layout.wall(wall.wall.id)?.clone(), vec![rect.unbounded(wall.module.face)]))
                };
                let names = panels.iter().map(name).collect::<Vec<_>>().join(", ");
                Some((format!("Mock-up of {names}"), panels.iter().filter_map(share).collect()))
            }
            (OrderFor::Wall, ..) => Some(whole()),
            (OrderFor::Selection, Some((_, area)), _) => Some((
                format!("{}/{}", wall.wall.name, area.name),
                vec![(session.layout.wall(area.wall)?.clone(), area.rects.clone())],
            )),
            (OrderFor::Selection, _, Some(_)) => {
                let shares = regions.iter().filter_map(|(own, region)| {
                    Some((session.layout.wall(own.wall.id)?.clone(), own.whole_region(region)))
                });
                let name = |own: &Selection| {
                    own.regions(&session.layout)
                        .first()
                        .map(|(own, region)| format!("{}/{}", own.wall.name, region.name()))
                };
                let names: Vec<String> = session.selection.each().iter().filter_map(name).collect();
                // Where two regions overlap, their units are ordered once.
                let mut merged: Vec<Share> = Vec::new();
                for (wall, mut area) in shares {
                    let taken = merged.iter().filter(|own| own.0.wall.id == wall.wall.id).flat_map(|own| &own.1);
                    taken.for_each(|rect| rect.cut_from(&mut area));
                    merged.push((wall, area));
                }
                Some((names.join(", "), merged))
            }
            (OrderFor::Selection, None, None) => None,
        }
    }

    pub fn order(&self, session: &Session, inside: &Inside) -> Order {
        Order::of_portion(&session.job(), self.portion(session, inside).as_ref())
    }
}
