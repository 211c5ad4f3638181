//! What each LOD and each way of looking inside draws.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use glam::{DVec3, Vec3};

use super::triangles::Triangles;
use super::*;
use crate::layout::tests::{CATALOG, leaf, scene, wall};
use crate::layout::{Layout, Part};
use crate::measure::Plane;
use crate::scene::{Choice, Tooling, file};

static MOCK_UP: LazyLock<Layout> = LazyLock::new(|| {
    Layout::new(&file::parse(include_str!("../../scenes/cavity-wall.ron"), "example", &CATALOG).unwrap(), &CATALOG)
});

fn whole(wall: &WallLayout, lod: Lod, look: &Look) -> Meshes {
    joined(region(wall, &Scope::mock_up(wall, wall.regions[0].bounds), lod, look, &[(Rect::ALL, Sight::Relief)]))
}

fn joined(all: Vec<Meshes>) -> Meshes {
    let mut whole = Meshes::default();
    for meshes in all {
        for (all, own) in [(&mut whole.solid, meshes.solid), (&mut whole.sheer, meshes.sheer)] {
            all.indices.extend(own.indices.iter().map(|index| index + all.vertices.len() as u32));
            all.vertices.extend(own.vertices);
        }
        whole.instances[0].extend(meshes.instances.concat());
    }
    whole
}

fn as_regions(wall: &WallLayout, sight: Sight) -> Meshes {
    let meshes = |own: &crate::layout::Region| {
        let tiles: Vec<_> = tiles(wall, &own.area).into_iter().map(|tile| (tile, sight)).collect();
        region(wall, &Scope::of(wall, own), Lod::Units, &Look::default(), &tiles)
    };
    joined(wall.regions.iter().flat_map(meshes).collect())
}

fn triangles(mesh: &Triangles) -> impl Iterator<Item = [Vec3; 3]> {
    mesh.indices.chunks(3).map(|own| [0, 1, 2].map(|corner| Vec3::from(mesh.vertices[own[corner] as usize].position)))
}

fn has_colour(mesh: &Triangles, colour: Colour) -> bool {
    mesh.vertices.iter().any(|own| own.code.to_le_bytes()[..3] == colour.0)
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
        assert!(mesh.vertices.iter().all(|own| own.position[0] <= 1.0171));
        // At 400 these are 8 headers and 16 stretchers. The mortar is capped a hair behind them.
        let caps = triangles(&mesh).filter(|own| own.iter().all(|at| (at.x - 1.017).abs() < 1e-4));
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
    let Meshes { solid, sheer, .. } = whole(wall, Lod::Units, &Look { see_through: true, ..Look::default() });
    assert!(has_colour(&sheer, insulation) && !has_colour(&solid, insulation) && has_colour(&solid, STEEL));
}

#[test]
fn every_tooling_has_a_shape_of_its_own_at_500_and_none_at_400() {
    let shapes = |lod: Lod| {
        let shape = |tooling: &Tooling| {
            let layer = leaf("modular", "running", 1).replace(')', &format!(", tooling: {tooling:?})"));
            let layout = Layout::new(&scene(&layer, &[wall("A", (0.0, 0.0), (406.4, 0.0), 203.2, "")]), &CATALOG);
            format!("{:?}", triangles(&whole(&layout.walls[0], lod, &Look::default()).solid).collect::<Vec<_>>())
        };
        Tooling::ALL.iter().map(shape).collect::<BTreeSet<_>>().len()
    };
    assert_eq!([Lod::Units, Lod::Accessories].map(shapes), [1, 7]);
}

fn shifted(mut laid: Laid, by: Length) -> Laid {
    let piece = &mut laid.piece;
    [&mut laid.along, &mut piece.body.0[0], &mut piece.mortar.0[0]].into_iter().for_each(|own| *own = own.shifted(by));
    (laid.place.0, piece.place.0) = (laid.place.0 + by, piece.place.0 + by);
    laid
}

fn with_a_window(bond: &str, wythes: u8) -> Layout {
    let window = r#"features: [Opening(name: "W", at: "4400mm", bottom: "1000mm", width: "1100mm", height: "1500mm")]"#;
    Layout::new(
        &scene(&leaf("CL100.50.210", bond, wythes), &[wall("A", (0.0, 0.0), (11_000.0, 0.0), 4000.0, window)]),
        &CATALOG,
    )
}

#[test]
fn pieces_that_are_drawn_as_repeats_are_just_those_that_are_laid() {
    let bonds = [("running", 1), ("flemish", 2), ("english", 3), ("common", 4)];
    let layouts = bonds.map(|(bond, wythes)| with_a_window(bond, wythes));
    for wall in layouts.iter().chain([&*MOCK_UP]).flat_map(|layout| &layout.walls) {
        let (mut each, mut repeated, mut visits) = (Vec::new(), Vec::new(), 0);
        wall.pieces_and_mortar(Rect::ALL, |laid| each.push(laid));
        wall.repeats(Rect::ALL, |laid, Repeat { times, step }| {
            repeated.extend((0..times).map(|index| shifted(laid.clone(), step * index)));
            visits += 1;
        });
        for all in [&mut each, &mut repeated] {
            all.sort_by_key(|laid| (laid.key(), laid.along));
        }
        assert!(each == repeated && visits < each.len(), "{}", wall.section.facing.1.bond);
    }
}

#[test]
fn from_near_and_from_far_a_face_has_the_same_units_and_no_gap() {
    for (bond, wythes) in [("running", 1), ("flemish", 2)] {
        let wall = &with_a_window(bond, wythes).walls[0];
        let mut facing = 0;
        wall.pieces(Rect::ALL, |laid| facing += usize::from(laid.is_facing()));
        let [near, far] = [Sight::Relief, Sight::Face].map(|sight| as_regions(wall, sight));
        // The ids that the shader will give to the units on the faces that look south.
        let patterned = |mesh: &Triangles| -> BTreeSet<u32> {
            let is_front = |quad: &&[Vertex]| quad.iter().all(|own| (own.position[1] - 0.008).abs() < 1e-5);
            let ids = |quad: &[Vertex]| {
                let (first, last) = (quad[0], quad.iter().map(|own| own.offset[0]).fold(0.0, f32::max));
                let count =
                    if first.stride == 0 { 1 } else { (last * 72e6 / first.stride as f32 + 0.5).round() as u32 };
                (0..count).map(move |index| first.id.wrapping_add(index.wrapping_mul(first.stride as u32)))
            };
            mesh.vertices.chunks(4).filter(is_front).flat_map(ids).collect()
        };
        let ids = patterned(&far.solid);
        assert_eq!(ids.len(), facing);
        let front = near.instances[0].iter().filter(|own| own.right[0] > 0.0 && own.centre[1] - own.half[1] < 0.006);
        let solid: BTreeSet<u32> =
            front.map(|own| own.id).chain(near.solid.vertices.iter().map(|own| own.id)).collect();
        assert!(solid.is_superset(&ids) && near.instances[0].len() > facing && far.instances[0].is_empty());
        let on_face = triangles(&far.solid).filter(|own| own.iter().all(|at| (at.y - 0.008).abs() < 1e-5));
        let area: f32 = on_face.map(|[first, second, third]| -(second - first).cross(third - first).y / 2.0).sum();
        assert!((area - (10.984 * 3.999 - 1.116 * 1.501)).abs() < 0.01, "{area}");
        assert!(bond != "running" || far.solid.indices.len() / 3 < facing, "strips make fewer triangles than units");
    }
}

#[test]
fn a_distant_wall_is_its_body_in_the_colours_of_its_two_faces() {
    let wall = &MOCK_UP.walls[0];
    let mesh = mass(wall, &[Rect::ALL], &Look::default()).unwrap().solid;
    let colours = wall.section.plies.iter().filter_map(|ply| ply.masonry.as_ref());
    let mut colours = colours.map(|(layer, work)| layer.colour.unwrap_or(Colour(work.unit.colour)));
    assert!(colours.all(|colour| has_colour(&mesh, colour)) && !has_colour(&mesh, STEEL));
    let plain = mass(&with_a_window("running", 1).walls[0], &[Rect::ALL], &Look::default()).unwrap().solid;
    let front: f32 =
        triangles(&plain).map(|[first, second, third]| (-(second - first).cross(third - first).y / 2.0).max(0.0)).sum();
    assert!((front - (11.0 * 4.0 - 1.1 * 1.5)).abs() < 0.05, "{front}");
    assert!(mesh.indices.len() * 5 < as_regions(wall, Sight::Face).solid.indices.len());
}

#[test]
fn a_finish_follows_the_textures_in_the_database() {
    use finish::Grain::*;
    let front = |fields: &str| {
        let record = crate::mud::tests::record(&format!(
            "name=A; material=clay; width=90mm; height=60mm; length=250mm; {fields}"
        ));
        let unit = crate::mud::Unit::try_from(std::sync::Arc::new(record)).unwrap();
        let [_, front, _, back] = Finish::of(&unit, &crate::scene::Masonry::new("leaf", "A", "running")).grains;
        (front.0, back.0)
    };
    assert_eq!(front("texture=Wire-cut"), (WireCut, WireCut));
    assert_eq!(front("texture=Rumbled antique; amplitude=5"), (Tumbled, Tumbled));
    assert_eq!(front("amplitude=10"), (Split, Split));
    assert_eq!(front("amplitude=2; texture_type_2=glazed; texture_face_2=front"), (Glazed, Smooth));
}

#[test]
fn no_sun_comes_through_between_the_courses_of_a_curve() {
    use parry3d::query::{Ray, RayCast};
    let curve = wall("A", (-2000.0, 0.0), (2000.0, 0.0), 600.0, r#"through: ("0", "-2000mm")"#);
    let layout = Layout::new(&scene(&leaf("UK standard", "running", 1), &[curve]), &CATALOG);
    let way = Vec3::new(0.0, 1.0, -1.0).normalize();
    for lod in [Lod::Pattern, Lod::Units] {
        let wall = &layout.walls[0];
        let scope = Scope::mock_up(wall, wall.regions[0].bounds);
        let meshes = region(wall, &scope, lod, &Look::default(), &[(Rect::ALL, Sight::Relief)]);
        let placed =
            meshes.iter().flat_map(|own| triangles(&own.solid).map(|all| all.map(|at| at + own.origin.as_vec3())));
        // Shadows are cast by the faces that are turned from the sun.
        let casters: Vec<_> = placed
            .filter(|[first, second, third]| (second - first).cross(third - first).dot(way) > 0.0)
            .map(|all| all.map(|at| at.to_array().into()))
            .map(|[first, second, third]| parry3d::shape::Triangle::new(first, second, third))
            .collect();
        for (east, up) in
            (0..8).flat_map(|east| (0..200).map(move |up| (east as f32 * 0.031, 0.2003 + up as f32 * 0.001)))
        {
            let ray = Ray::new((Vec3::new(east, -1.95, up) - way).to_array().into(), way.to_array().into());
            assert!(casters.iter().any(|own| own.intersects_local_ray(&ray, 2.0)), "{lod} at {east}, {up}");
        }
    }
}
