//! Drives the tools as a user would, without a window.

use glam::DVec2;

use super::*;
use crate::app::selection::Selection;
use crate::app::session::Notice;
use crate::layout::tests::CATALOG;
use crate::measure::Point;
use crate::scene::{Choice, Document, End, Feature, GridRule, Opening, RegionKey, Scene, Wall};

/// Places are in inches.
struct Driver {
    session: Session,
    tools: Toolbox,
    pane: Pane,
    free: bool,
    adds: bool,
}

fn point(x: i64, y: i64) -> Point {
    Point { x: Length::inches(x), y: Length::inches(y) }
}

impl Driver {
    fn new() -> Self {
        let session = Session::new(Document::new(Scene::new(System::Imperial), CATALOG.clone()));
        Self { tools: Toolbox::new(&session), session, pane: Pane::Plan, free: false, adds: false }
    }

    /// 20 by 16 feet, drawn with an unsteady hand.
    fn with_room() -> Self {
        let mut driver = Self::new();
        driver
            .using(Tool::Wall)
            .clicks(&[(1.0, -2.0), (242.0, 5.0), (236.0, 190.0), (2.0, 197.0), (3.0, 2.0)])
            .using(Tool::Select);
        driver
    }

    fn using(&mut self, tool: Tool) -> &mut Self {
        self.tools.choose(tool, &mut self.session);
        self
    }

    fn in_elevation(&mut self) -> &mut Self {
        self.pane = Pane::Elevation(WallId(0), 0);
        self
    }

    fn does(&mut self, gesture: fn(Pointer) -> Gesture, at: (f64, f64)) -> &mut Self {
        self.tools.handle(
            gesture(Pointer {
                pane: self.pane,
                at: DVec2::from(at) * 25.4,
                reach_mm: 150.0,
                free: self.free,
                adds: self.adds,
            }),
            &mut self.session,
        );
        self
    }

    fn clicks(&mut self, places: &[(f64, f64)]) -> &mut Self {
        places.iter().fold(self, |driver, &at| driver.does(Gesture::Press, at).does(Gesture::Release, at))
    }

    fn drags(&mut self, from: (f64, f64), to: (f64, f64)) -> &mut Self {
        self.does(Gesture::Press, from)
            .does(Gesture::Move, DVec2::from(from).midpoint(to.into()).into())
            .does(Gesture::Release, to)
    }

    fn wall(&self, index: usize) -> &Wall {
        &self.session.scene().walls[index]
    }

    fn starts(&self) -> Vec<Point> {
        self.session.scene().walls.iter().map(|wall| wall.from).collect()
    }

    /// From the left, sill, width and height of the first wall's first opening.
    fn window(&self) -> [f64; 4] {
        let Opening { at, bottom, width, height, .. } = self.wall(0).openings().next().unwrap();
        [at, bottom, width, height].map(|size| size.ratio(Length::INCH))
    }
}

#[test]
fn a_chain_snaps_to_the_module_and_to_right_angles_and_closes() {
    let driver = Driver::with_room();
    assert_eq!(driver.starts(), [point(0, 0), point(240, 0), point(240, 192), point(0, 192)]);
    assert_eq!(driver.wall(3).to, point(0, 0));
    assert!(
        driver.session.layout.findings().is_empty()
            && driver.session.layout.walls.iter().all(|wall| wall.corners.iter().all(Option::is_some))
    );
}

#[test]
fn a_ring_drawn_clockwise_is_turned_to_face_outward() {
    let mut driver = Driver::new();
    driver.using(Tool::Wall).clicks(&[(0.0, 0.0), (0.0, 160.0), (160.0, 160.0), (160.0, 0.0), (0.0, 0.0)]);
    assert_eq!((driver.wall(0).from, driver.wall(0).to), (point(0, 160), point(0, 0)));
}

#[test]
fn a_typed_length_is_laid_off_towards_the_pointer() {
    let mut driver = Driver::new();
    driver.using(Tool::Wall).clicks(&[(0.0, 0.0)]).does(Gesture::Move, (3.0, 90.0));
    for typed in ["12'-3\"", "3 cubits", "2"] {
        driver.tools.chain.typed = typed.into();
        driver.tools.enter(&mut driver.session);
        assert_eq!(matches!(driver.session.notice, Some(Notice::Refused(_))), typed.ends_with("cubits"));
        driver.does(Gesture::Move, (3.0, 900.0));
    }
    assert_eq!([driver.wall(0).to, driver.wall(1).to], [point(0, 147), point(0, 171)]);
}

#[test]
fn a_partition_snaps_to_the_walls_it_runs_between() {
    let mut driver = Driver::with_room();
    driver.using(Tool::Wall).clicks(&[(122.0, 13.0), (119.0, 180.0)]);
    assert_eq!((driver.wall(4).from, driver.wall(4).to), (point(120, 0), point(120, 192)));
    assert_eq!(driver.session.layout.walls[4].tees, [true; 2]);
}

#[test]
fn a_curved_wall_takes_a_third_click() {
    let mut driver = Driver::new();
    driver.tools.wall.curved = true;
    driver.using(Tool::Wall).clicks(&[(0.0, 0.0), (160.0, 0.0), (70.0, -41.0)]);
    assert_eq!(driver.wall(0).through, Some(point(80, -40)));
}

#[test]
fn both_walls_follow_a_corner_in_one_step_and_windows_stay_put() {
    let mut driver = Driver::with_room();
    driver.using(Tool::Window).clicks(&[(120.0, 4.0)]).using(Tool::Select);
    let before = driver.session.scene().clone();
    driver.drags((1.0, 1.0), (-23.0, 2.0));
    assert_eq!((driver.wall(0).from, driver.wall(3).to), (point(-24, 0), point(-24, 0)));
    assert_eq!(driver.window()[0], 96.0 + 24.0);
    assert!(matches!(driver.session.selection, Selection::Region(_, RegionKey::Corner(_))));
    assert_eq!(driver.session.document.undo_name(), Some("Move corner"));
    driver.session.with_document(Document::undo);
    assert_eq!(*driver.session.scene(), before);
}

#[test]
fn a_wall_is_pushed_square_to_itself_and_its_neighbours_stretch() {
    let mut driver = Driver::with_room();
    driver.drags((235.0, 60.0), (266.0, 75.0));
    assert_eq!(driver.starts(), [point(0, 0), point(272, 0), point(272, 192), point(0, 192)]);
    assert_eq!(driver.session.layout.walls[0].module.face.along.to, Length::inches(272));
}

#[test]
fn escape_abandons_a_drag_and_a_click_moves_nothing() {
    let mut driver = Driver::with_room();
    let before = driver.session.scene().clone();
    driver.does(Gesture::Press, (240.0, 0.0)).does(Gesture::Move, (300.0, -40.0));
    assert_ne!(*driver.session.scene(), before);
    assert!(driver.tools.cancel(&mut driver.session));
    driver.does(Gesture::Release, (300.0, -40.0)).drags((60.0, 4.0), (61.0, 5.0));
    assert_eq!((driver.session.scene(), driver.session.document.undo_name()), (&before, Some("Draw wall")));
}

#[test]
fn a_window_lands_where_its_ghost_was_and_is_moved_and_resized_on_the_grid() {
    let mut driver = Driver::with_room();
    driver.using(Tool::Window).in_elevation().does(Gesture::Move, (101.0, 61.0));
    let ghost = driver.tools.ghost(&driver.session);
    driver.clicks(&[(101.0, 61.0)]).using(Tool::Select);
    assert_eq!(ghost, Some(Ghost::Feature(WallId(0), driver.wall(0).openings().next().unwrap().rect())));
    assert_eq!(driver.window(), [80.0, 40.0, 48.0, 48.0]);
    assert_eq!(driver.drags((100.0, 60.0), (115.0, 51.0)).window(), [96.0, 32.0, 48.0, 48.0]);
    assert_eq!(driver.drags((144.0, 80.0), (161.0, 87.0)).window(), [96.0, 32.0, 64.0, 56.0]);
    assert_eq!(driver.drags((120.0, 50.0), (900.0, 50.0)).window()[0], 240.0 - 64.0);
}

#[test]
fn a_soft_grid_or_the_shift_key_lets_go_of_the_module() {
    for (rule, free) in [(GridRule::Soft, false), (GridRule::Enforced, true)] {
        let mut driver = Driver::with_room();
        driver.session.apply("test", crate::scene::Edit::of_wall(driver.wall(0), |wall| wall.grid = rule));
        driver.free = free;
        assert_eq!(driver.using(Tool::Window).clicks(&[(101.0, 4.0)]).window()[0], 77.0);
    }
}

#[test]
fn doors_stand_on_the_floor_and_joints_on_a_plumb() {
    let mut driver = Driver::with_room();
    driver.in_elevation().using(Tool::Door).clicks(&[(3.0, 90.0)]).using(Tool::Joint).clicks(&[(163.0, 20.0)]);
    assert_eq!(driver.window(), [16.0, 0.0, 40.0, 80.0]);
    assert!(matches!(&driver.wall(0).features[1], Feature::MovementJoint(joint) if joint.at == Length::inches(160)));
}

#[test]
fn a_gable_is_made_by_adding_a_point_to_the_top_and_dragging_it() {
    let mut driver = Driver::with_room();
    driver.in_elevation().does(Gesture::DoubleClick, (121.0, 113.0)).drags((120.0, 112.0), (122.0, 175.0));
    assert_eq!(driver.wall(0).top, [(Length::inches(120), Length::inches(176))]);
    driver.does(Gesture::DoubleClick, (120.0, 176.0)).drags((240.0, 56.0), (255.0, 56.0));
    assert_eq!((driver.wall(0).top.len(), driver.wall(1).point(End::From)), (0, point(256, 0)));
}

#[test]
fn a_click_makes_a_band_a_drag_a_panel_and_a_stroke_paints_units() {
    let mut driver = Driver::with_room();
    driver.in_elevation().using(Tool::Region).clicks(&[(50.0, 92.0)]);
    driver.tools.facade = FacadeStyle::Herringbone;
    driver.drags((41.0, 17.0), (79.0, 47.0)).using(Tool::Paint).drags((122.0, 1.5), (150.0, 1.5));
    let facades: Vec<_> =
        driver.wall(0).facades().map(|own| (own.bond.as_deref(), own.at, own.width, own.bottom, own.height)).collect();
    let inches = Length::inches;
    assert_eq!(
        facades,
        [
            (Some("soldier"), inches(0), None, inches(88), inches(8)),
            (Some("herringbone"), inches(40), Some(inches(40)), inches(16), inches(32))
        ]
    );
    assert_eq!((driver.wall(0).painted.len(), driver.session.document.undo_name()), (4, Some("Paint units")));
}

#[test]
fn a_partition_follows_the_wall_that_it_stands_on() {
    let mut driver = Driver::with_room();
    driver.using(Tool::Wall).clicks(&[(120.0, 4.0), (120.0, 188.0)]);
    assert!(!driver.tools.chain.is_started(), "a chain ends where it arrives at a wall");
    driver.using(Tool::Select).drags((60.0, 188.0), (60.0, 220.0));
    assert_eq!((driver.wall(4).to, driver.session.layout.walls[4].tees), (point(120, 224), [true; 2]));
}

#[test]
fn undo_takes_one_wall_off_a_chain_and_the_chain_goes_on() {
    let mut driver = Driver::new();
    driver.using(Tool::Wall).clicks(&[(0.0, 0.0), (160.0, 0.0), (160.0, 80.0)]);
    assert!(driver.tools.chain.step_back(&mut driver.session));
    driver.clicks(&[(160.0, -80.0)]);
    assert_eq!((driver.starts(), driver.wall(1).to), (vec![point(0, 0), point(160, 0)], point(160, -80)));
}

#[test]
fn quoins_go_round_the_corner() {
    let mut driver = Driver::with_room();
    driver.tools.facade = FacadeStyle::Quoins;
    driver.in_elevation().using(Tool::Region).clicks(&[(230.0, 50.0)]);
    let starts = [0, 1].map(|wall| driver.wall(wall).facades().next().unwrap().at);
    assert_eq!(starts, [Length::inches(224), Length::ZERO]);
}

fn refusals(driver: &Driver) -> usize {
    driver.session.layout.findings().iter().filter(|(_, finding)| finding.rule == "cannot-build").count()
}

#[test]
fn a_new_window_gets_the_parts_that_suit_any_ready_wall_type_and_any_head() {
    for wall_type in &CATALOG.wall_types {
        for arch in [None].into_iter().chain(ArchKind::ALL.iter().copied().map(Some)) {
            let mut driver = Driver::new();
            (driver.tools.wall.wall_type, driver.tools.wall.height) = (wall_type.clone(), Length::inches(128));
            driver.using(Tool::Wall).clicks(&[(0.0, 0.0), (240.0, 0.0)]).using(Tool::Window).tools.arch = arch;
            driver.clicks(&[(120.0, 2.0)]);
            let window = driver.wall(0).openings().next().unwrap();
            assert!(window.frame.is_some() && (arch.is_some() || !window.lintels.is_empty()));
            assert_eq!(refusals(&driver), 0, "{} {arch:?}: {:?}", wall_type.name, driver.session.layout.findings());
        }
    }
}

#[test]
fn every_detail_can_be_built_as_it_comes_goes_round_the_corners_and_is_one_step() {
    for &detail in Detail::ALL {
        let mut driver = Driver::with_room();
        driver.using(Tool::Detail).tools.detail = detail;
        driver.clicks(&[(100.0, 2.0)]);
        let count =
            |driver: &Driver| driver.session.scene().walls.iter().map(|wall| wall.features.len()).sum::<usize>();
        assert_eq!((count(&driver), refusals(&driver)), (if detail.runs_along() { 4 } else { 1 }, 0), "{detail:?}");
        assert_eq!(driver.session.selection.regions(&driver.session.layout).len(), 1, "{detail:?} has a region");
        driver.session.with_document(|document| document.undo());
        assert_eq!(count(&driver), 0);
    }
}

#[test]
fn a_slab_follows_the_ring_of_walls_and_a_column_is_dragged_by_the_module() {
    let mut driver = Driver::with_room();
    driver.using(Tool::Structure).clicks(&[(100.0, 100.0)]).tools.element = ElementKind::Column;
    driver.clicks(&[(121.0, 95.0)]).using(Tool::Select).drags((120.0, 96.0), (137.0, 97.0));
    let [Element::Slab(slab), Element::Column(column)] = &driver.session.scene().context[..] else { panic!() };
    let bearing = driver.session.layout.walls[0].section.plies[2].through.from;
    assert!(slab.outline.len() == 4 && slab.outline.contains(&Point { x: bearing, y: bearing }));
    assert_eq!((column.at, driver.session.document.undo_name()), (point(136, 96), Some("Move Column 1")));
}

#[test]
fn a_bond_beam_goes_under_a_slab_whichever_comes_first() {
    for slab_first in [false, true] {
        let mut driver = Driver::with_room();
        driver.tools.detail = Detail::BondBeam;
        for is_slab in [slab_first, !slab_first] {
            driver.session.level = if is_slab { Length::inches(112) } else { Length::ZERO };
            driver
                .using(if is_slab { Tool::Structure } else { Tool::Detail })
                .clicks(&[(100.0, if is_slab { 100.0 } else { 2.0 })]);
        }
        assert!(matches!(&driver.wall(2).features[..], [Feature::BondBeam(beam)] if beam.course == 12));
        assert!(driver.session.layout.findings().is_empty(), "{:?}", driver.session.layout.findings());
    }
}
