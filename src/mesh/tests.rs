//! What each LOD and each way of looking inside draws.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use glam::{DVec3, Vec3};

use super::*;
use crate::layout::tests::{CATALOG, leaf, scene, wall};
use crate::layout::{Layout, Part};
use crate::measure::Plane;
use crate::scene::{Choice, Tooling, file};

static MOCK_UP: LazyLock<Layout> = LazyLock::new(|| {
    Layout::new(&file::parse(include_str!("../../scenes/cavity-wall.ron"), "example", &CATALOG).unwrap(), &CATALOG)
});

fn whole(wall: &WallLayout, lod: Lod, look: &Look) -> Meshes {
    region(wall, &Scope::mock_up(wall, &wall.regions[0]), lod, look)
}

fn has_colour(mesh: &Triangles, colour: Colour) -> bool {
    mesh.colours.iter().any(|own| own[..3] == Paint::plain(colour).colour)
}

fn colour_of(wall: &WallLayout, kind: PartKind) -> Colour {
    colour_of_part(wall.fittings.parts.iter().find(|part: &&Part| part.kind == kind).unwrap())
}

#[test]
fn each_lod_adds_what_its_row_of_the_table_says() {
    let wall = &MOCK_UP.walls[0];
    let meshes = Lod::ALL.map(|lod| (lod, whole(wall, lod, &Look::default()).solid));
    let first =
        |colour: Colour| meshes.iter().find(|(_, mesh)| has_colour(mesh, colour)).map(|(lod, _)| u16::from(*lod));
    use PartKind::*;
    let kinds = [Sill, Frame, Angle, Sleeve, JointReinforcement, Flashing, Weep, Sealant];
    assert_eq!(kinds.map(|kind| first(colour_of(wall, kind))), [200, 300, 350, 350, 400, 500, 500, 500].map(Some));
    assert_eq!([GROUT, STEEL].map(first), [Some(350); 2]);
}

#[test]
fn the_regions_of_a_wall_draw_each_counted_part_and_each_bar_once() {
    let wall = &MOCK_UP.walls[0];
    let scopes: Vec<Scope> = wall.regions.iter().map(|region| Scope::of(wall, region)).collect();
    let parts: usize = scopes.iter().map(|scope| scope.parts(wall).filter(|(part, _)| part.is_counted()).count()).sum();
    assert_eq!(parts, wall.fittings.parts.iter().filter(|part| part.is_counted()).count());
    assert_eq!(scopes.iter().map(|scope| scope.members(wall).count()).sum::<usize>(), wall.steel.members.len());
}

#[test]
fn a_section_leaves_nothing_in_front_and_caps_the_whole_of_a_solid_wall() {
    let layout = Layout::new(
        &scene(&leaf("waalformaat", "english", 2), &[wall("A", (0.0, 0.0), (2200.0, 0.0), 1000.0, "")]),
        &CATALOG,
    );
    let look = Look { cut: Some(Plane::new(DVec3::X * 1017.0, DVec3::X)), ..Look::default() };
    for lod in [Lod::Layers, Lod::Pattern, Lod::Units] {
        let mesh = whole(&layout.walls[0], lod, &look).solid;
        assert!(mesh.positions.iter().all(|at| at[0] <= 1.0171));
        let triangles =
            mesh.indices.chunks(3).map(|own| [0, 1, 2].map(|corner| Vec3::from(mesh.positions[own[corner] as usize])));
        // At 400 these are 8 headers and 16 stretchers. The mortar is capped a hair behind them.
        let caps = triangles.filter(|own| own.iter().all(|at| (at.x - 1.017).abs() < 1e-4));
        let area: f32 = caps.map(|[first, second, third]| (second - first).cross(third - first).x / 2.0).sum();
        let expected = if lod == Lod::Units { 0.1639..0.1641 } else { 0.209..0.211 };
        assert!(expected.contains(&area), "{lod}: {area}");
    }
}

#[test]
fn peeling_steps_the_layers_and_hiding_takes_one_away() {
    let (wall, insulation) = (&MOCK_UP.walls[0], colour_of_fabric(Fabric::Insulation));
    let peeled = Look { peel: 100, ..Look::default() };
    let tops: Vec<Length> = peeled.heights(wall, None).iter().map(|up| up.to).filter(|top| !top.is_zero()).collect();
    assert!(tops.len() == 5 && tops.is_sorted_by(|one, next| one < next));
    let hidden = Look { hidden_layers: ["insulation".into()].into(), hidden: [Trade::Grout].into(), ..Look::default() };
    let mesh = whole(wall, Lod::Coordination, &hidden).solid;
    assert!(!has_colour(&mesh, insulation) && !has_colour(&mesh, GROUT) && has_colour(&mesh, STEEL));
    let Meshes { solid, sheer } = whole(wall, Lod::Units, &Look { see_through: true, ..Look::default() });
    assert!(has_colour(&sheer, insulation) && !has_colour(&solid, insulation) && has_colour(&solid, STEEL));
}

#[test]
fn every_tooling_has_a_shape_of_its_own_at_500_and_none_at_400() {
    let shapes = |lod: Lod| {
        let shape = |tooling: &Tooling| {
            let layer = leaf("modular", "running", 1).replace(')', &format!(", tooling: {tooling:?})"));
            let layout = Layout::new(&scene(&layer, &[wall("A", (0.0, 0.0), (406.4, 0.0), 203.2, "")]), &CATALOG);
            format!("{:?}", whole(&layout.walls[0], lod, &Look::default()).solid.positions)
        };
        Tooling::ALL.iter().map(shape).collect::<BTreeSet<_>>().len()
    };
    assert_eq!([Lod::Units, Lod::Accessories].map(shapes), [1, 7]);
}
