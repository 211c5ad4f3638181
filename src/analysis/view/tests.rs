use super::*;
use crate::analysis::trial::{EXAMPLES, edited, job, scene, wall};
use crate::analysis::{Order, Properties};
use crate::measure::Length;
use crate::scene::{Edit, Lod};

const PSF: f64 = 4.882_428;

fn all_views(job: &Job) -> Vec<Decomposition> {
    let grains = Grain::ALL[1..].iter().map(|&grain| (View::Construction, grain));
    View::ALL
        .iter()
        .map(|&view| (view, Grain::Bay))
        .chain(grains)
        .map(|(view, grain)| Decomposition::of(job, view, grain))
        .collect()
}

fn fact(area: &Area, key: &str) -> f64 {
    area.facts.iter().find(|own| own.0.0 == key).and_then(|own| own.1.number(crate::measure::System::Metric)).unwrap().0
}

/// A block wall 16 ft by 8 ft, with bars so far apart.
fn block(wall_type: &str, spacing: Option<u8>) -> Job {
    let bars = spacing.map(|own| format!(r##"VerticalBars(name: "V", bar: "#4", spacing: "{own}in")"##));
    job(&scene(&wall(wall_type, "16ft", "8ft", &bars.unwrap_or_default()), ""))
}

#[test]
fn in_every_view_the_regions_add_up_to_their_wall() {
    for job in EXAMPLES.map(job) {
        for (view, wall) in
            all_views(&job).iter().flat_map(|view| job.layout.walls.iter().map(move |wall| (view, wall)))
        {
            let (mut sum, whole) = (Tally::default(), Tally::of(wall, &[Rect::ALL]));
            view.areas.iter().filter(|area| area.wall == wall.wall.id).for_each(|area| sum.add(&area.tally));
            assert_eq!(sum.units, whole.units, "{:?} of {}", view.view, wall.wall.name);
            assert!(
                (sum.grout_m3 - whole.grout_m3).abs() + (sum.mortar_m3 - whole.mortar_m3).abs() < 1e-4,
                "{:?} of {}",
                view.view,
                wall.wall.name
            );
        }
    }
}

#[test]
fn no_answer_depends_on_the_lod() {
    let fine = job(EXAMPLES[1]);
    let coarse = edited(&fine, Edit::SetSceneLod(Lod::MidPlane));
    assert!(all_views(&fine) == all_views(&coarse) && Order::of_scene(&fine) == Order::of_scene(&coarse));
}

/// For a foot of wall, in inches, from CMHA TEK 14-1B.
#[test]
fn sections_agree_with_the_published_tables() {
    for (wall_type, spacing, published) in [
        ("Block", None, [30.0, 308.7, 81.0]),
        ("Block", Some(32), [46.0, 343.7, 90.1]),
        ("Block", Some(8), [91.5, 443.3, 116.3]),
        ("Six", None, [24.0, 130.3, 46.3]),
        ("Six", Some(32), [35.3, 142.7, 50.7]),
    ] {
        let panel = &Decomposition::of(&block(wall_type, spacing), View::Structure, Grain::Bay).areas[0];
        let own = [("net_area_cm2", 2), ("inertia_cm4", 4), ("modulus_cm3", 3)]
            .map(|(key, power)| fact(panel, key) / 2.54f64.powi(power) / 16.0);
        assert!(
            own.iter().zip(published).all(|(own, published)| (own / published - 1.0).abs() < 0.02),
            "{own:?}, not {published:?}"
        );
    }
}

/// From CMHA TEK 14-13B, whose figures differ from others' by up to 15 %, and IBC table 722.3.2.
#[test]
fn weights_and_ratings_agree_with_the_published_tables() {
    for (spacing, published) in [(None, 39.0), (Some(48), 47.0), (Some(16), 63.0), (Some(8), 86.0)] {
        let panel = &Decomposition::of(&block("Block", spacing), View::Structure, Grain::Bay).areas[0];
        let psf = fact(panel, "self_weight_kg") / (128.0 * Length::FOOT.metres().powi(2)) / PSF;
        assert!((psf / published - 1.0).abs() < 0.15, "{psf}, not {published}");
    }
    let of = |wall_type| Properties::of(&block(wall_type, None).layout.walls[0].section, 0.029);
    let (own, r_value) = (of("Block"), |own: Properties| own.resistance_m2k_w * 5.678);
    assert!(
        (own.weight_kg_m2 / PSF / 39.0 - 1.0).abs() < 0.15
            && (own.grouted_kg_m2.unwrap() / PSF / 86.0 - 1.0).abs() < 0.15
    );
    assert!((own.equivalent_thickness.ratio(Length::INCH) - 3.48).abs() < 0.02);
    assert!((1.4..=1.6).contains(&own.fire_hours.unwrap()) && (46..=49).contains(&own.stc), "{own:?}");
    assert!((1.75..=2.05).contains(&r_value(own)) && (12.5..=14.0).contains(&r_value(of("Cavity"))));
}

#[test]
fn the_structure_is_piers_spandrels_and_panels_and_a_zone_comes_first() {
    let job = job(EXAMPLES[4]);
    let names =
        |view| Decomposition::of(&job, view, Grain::Bay).areas.iter().map(|area| area.name.clone()).collect::<Vec<_>>();
    assert!(
        ["Pier 2", "Spandrel 2", "Panel 1"].iter().all(|name| names(View::Structure).contains(&name.to_string())),
        "{:?}",
        names(View::Structure)
    );
    let (facade, work) =
        (Decomposition::of(&job, View::Facade, Grain::Bay), Decomposition::of(&job, View::Construction, Grain::Bay));
    assert_eq!((facade.areas[0].name.as_str(), facade.areas[0].tally.total().whole), ("=Sign", 9));
    assert_eq!((work.areas[0].class.as_str(), fact(&work.areas[0], "built_percent")), ("Built", 100.0));
}

#[test]
fn the_job_grows_from_nothing_to_the_whole_and_faster_with_more_masons() {
    let job = job(EXAMPLES[0]);
    let schedule = Schedule::of(&job);
    let laid = |tenths: u8| -> i64 {
        let standing = |wall: &Arc<WallLayout>| {
            Tally::of(wall, &schedule.standing(wall, schedule.days * f64::from(tenths) / 10.0)).total()
        };
        job.layout.walls.iter().map(standing).map(|count| count.whole + count.cut).sum()
    };
    let (counts, all): (Vec<i64>, i64) = (
        (0..=10).map(laid).collect(),
        Order::of_scene(&job).units.iter().map(|own| own.count.whole + own.count.cut).sum(),
    );
    assert!(counts[0] == 0 && counts[10] == all && counts.is_sorted_by(|one, other| one < other), "{counts:?}");
    let rates = vec![(crate::scene::Rate::Crew, crate::scene::Figure::Number(8.0))];
    let doubled = edited(&job, Edit::SetPractice(crate::scene::Practice { rates, ..Default::default() }));
    assert!((Schedule::of(&doubled).days * 2.0 - schedule.days).abs() < 1e-6);
}

#[test]
fn the_colours_of_each_legend_stay_apart_for_the_colour_blind() {
    // Protanopia, deuteranopia and tritanopia, from Machado, Oliveira and Fernandes (2009).
    let eyes = [
        [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
        [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
        [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
    ];
    for (view, eye) in EXAMPLES
        .iter()
        .flat_map(|text| all_views(&job(text)))
        .flat_map(|view| eyes.map(|eye| (view.legend.clone(), eye)))
    {
        let seen = |colour: Colour| {
            glam::Vec3::from(
                eye.map(|row| glam::Vec3::from(row).dot(colour.linear().into()).clamp(0.0, 1.0).powf(1.0 / 2.2)),
            )
        };
        for (one, other) in view
            .iter()
            .flat_map(|one| view.iter().map(move |other| (one, other)))
            .filter(|(one, other)| one.1 != other.1)
        {
            assert!(
                seen(one.1).distance(seen(other.1)) > 0.12,
                "{one:?} and {other:?}: {}",
                seen(one.1).distance(seen(other.1))
            );
        }
    }
}
