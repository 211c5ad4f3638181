mod plans;
mod shapes;

use std::path::Path;

use super::export::{self, Options};
use super::import::{self, Mapping, Opened, Report};
use super::{Progress, ifc};
use crate::analysis::trial::{EXAMPLES, edited, job};
use crate::analysis::{Job, WallRow};
use crate::drawing::shop::{self, Mark, Paper};
use crate::layout::tests::CATALOG;
use crate::measure::{Length, Point};
use crate::scene::{ArchKind, Choice, Edit, Feature, Lod, Scene, Wall, file};

/// A quarter of a ring of 5 m with cylindrical faces, as IfcOpenShell wrote it.
const CURVED_BREP: &str = include_str!("../../../tests/fixtures/curved-brep.ifc");

fn import(name: &str, bytes: &[u8], mapping: &Mapping, into: Option<&Scene>) -> Result<(Scene, Report), String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), bytes).unwrap();
    let source =
        match import::open(&folder.path().join(name), &Progress::default()).map_err(|error| error.to_string())? {
            Opened::Model(source) => *source,
            Opened::Plan(plan) => plan.walls(&plan.guess(None, None))?,
        };
    source.build(mapping, into, &CATALOG, &Progress::default())
}

fn read(name: &str, text: &str) -> Job {
    job(&file::to_text(&import(name, text.as_bytes(), &Mapping::new(), None).unwrap().0).unwrap())
}

fn written(job: &Job, name: &str, lod: Option<Lod>) -> String {
    let folder = tempfile::tempdir().unwrap();
    export::save(job, Options { lod, paper: None }, &folder.path().join(name), &Progress::default()).unwrap();
    std::fs::read_to_string(folder.path().join(name)).unwrap()
}

/// As if another program had written it.
fn foreign(job: &Job) -> String {
    written(job, "a.ifc", Some(Lod::Pattern)).replace("Wythe_Definition", "Other")
}

fn volumes(job: &Job) -> Vec<f64> {
    job.layout.walls.iter().map(|wall| WallRow::of(wall, "").net_volume_m3).collect()
}

fn sizes(job: &Job) -> Vec<[i64; 2]> {
    let size = |wall: &std::sync::Arc<crate::layout::WallLayout>| {
        [wall.axis.length, wall.section.through.size()].map(|own| own.mm().round() as i64)
    };
    job.layout.walls.iter().map(size).collect()
}

/// A model in metres with one wall, whose body is `#20`.
fn model(body: &str) -> String {
    format!(
        "ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4X3'));ENDSEC;DATA; /* it's; a comment */
        #1=IFCPROJECT('p',$,'P',$,$,$,$,$,$);#2=IFCSHAPEREPRESENTATION($,'Body','',(#20));#3=IFCPRODUCTDEFINITIONSHAPE($,$,(#2));
        #4 = IfcWall('0knNIAVBPBFvBy_m5QVHsU',$,'=\\X2\\00C9\\X0\\t\\X\\E9 l''a;',$,$,$,#3,$,$);#5=IFCDIRECTION((0.,0.,1.));{body}ENDSEC;END-ISO-10303-21;"
    )
}

fn extrusion(points: &str, segments: &str) -> String {
    format!(
        "#10=IFCCARTESIANPOINTLIST2D(({points}));#11=IFCINDEXEDPOLYCURVE(#10,{segments},$);#12=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#11);#20=IFCEXTRUDEDAREASOLID(#12,$,#5,2.);"
    )
}

#[test]
fn ifc_and_xml_come_back_as_the_same_walls_and_are_the_same_every_time() {
    for job in EXAMPLES.map(job) {
        for name in ["a.ifc", "a.xml"] {
            let text = written(&job, name, Some(Lod::Pattern));
            assert_eq!(text, written(&job, name, Some(Lod::Pattern)));
            let with_id = |wall: &Wall| Wall { guid: Some(wall.global_id(&job.scene.name)), ..wall.clone() };
            let back = read(name, &text);
            assert_eq!(
                back.scene.walls.iter().map(|own| Wall::clone(own)).collect::<Vec<_>>(),
                job.scene.walls.iter().map(|own| with_id(own)).collect::<Vec<_>>()
            );
            assert_eq!(
                (&back.scene.services, back.scene.context.len()),
                (&job.scene.services, job.scene.context.len())
            );
        }
    }
    let small = job(EXAMPLES[4]);
    assert_eq!(
        read("a.ifc", &written(&small, "a.ifc", Some(Lod::Units))).scene.walls[0].features,
        small.scene.walls[0].features
    );
}

#[test]
fn a_height_or_an_opening_that_another_program_changed_counts_for_more_than_the_definition() {
    let first = job(EXAMPLES[4]);
    let definition = |text: &str| {
        text.lines().find(|line| line.contains("'Definition'")).unwrap().split_once('=').unwrap().1.to_owned()
    };
    let raise: fn(&mut Wall) = |wall| wall.height += Length::FOOT * 2;
    let shift: fn(&mut Wall) = |wall| {
        wall.features.iter_mut().for_each(|own| {
            if let Feature::Opening(own) = own {
                own.at += Length::inches(8)
            }
        })
    };
    for change in [raise, shift] {
        let changed = edited(&first, Edit::of_wall(&first.scene.walls[0], change));
        let [old, new] = [&first, &changed].map(|own| written(own, "a.ifc", Some(Lod::Pattern)));
        let (back, wanted) =
            (read("a.ifc", &new.replace(&definition(&new), &definition(&old))), &changed.scene.walls[0]);
        let figures = |wall: &Wall| [wall.height, wall.openings().next().unwrap().at];
        for (found, wanted) in figures(&back.scene.walls[0]).into_iter().zip(figures(wanted)) {
            assert!((found - wanted).abs() < Length::INCH, "{found:?}, not {wanted:?}");
        }
    }
}

#[test]
fn a_revised_file_moves_walls_and_openings_and_keeps_the_work_on_them() {
    let first = job(EXAMPLES[4]);
    let own = read("a.ifc", &foreign(&first));
    let ties = Feature::Coping(crate::scene::Coping { name: "Mine".into(), ..Default::default() });
    let worked = edited(&own, Edit::of_wall(&own.scene.walls[0], |wall| wall.features.push(ties)));
    let revised = edited(
        &first,
        Edit::of_wall(&first.scene.walls[0], |wall| wall.to = Point { x: Length::FOOT * 24, ..wall.to }),
    );
    let (scene, report) = import("a.ifc", foreign(&revised).as_bytes(), &Mapping::new(), Some(&worked.scene)).unwrap();
    assert!(
        scene.walls.len() == 1 && scene.walls[0].feature("Mine").is_some() && scene.walls[0].openings().count() == 1,
        "{report}"
    );
    assert!((scene.walls[0].length() - own.scene.walls[0].length() - Length::FOOT * 4).abs() < Length::MILLIMETRE);
    let (scene, report) = import("a.ifc", foreign(&first).as_bytes(), &[("block".into(), None)].into(), None).unwrap();
    assert!(
        scene.walls.is_empty()
            && report.to_string().contains("South (")
            && report.to_string().contains("its type is left out")
    );
    let ready = &CATALOG.wall_types[0].name;
    assert_eq!(
        &import("a.ifc", foreign(&first).as_bytes(), &[("Block".into(), Some(ready.clone()))].into(), None)
            .unwrap()
            .0
            .walls[0]
            .wall_type,
        ready
    );
}

fn plan(inside: &str) -> String {
    let ring = |low: f64, high: [f64; 2]| {
        format!(
            "0|LWPOLYLINE|8|0|70|1|10|{low}|20|{low}|10|{0}|20|{low}|10|{0}|20|{1}|10|{low}|20|{1}|",
            high[0], high[1]
        )
    };
    let (outer, inner) = (ring(0.0, [8.0, 5.0]), ring(0.24, [7.76, 4.76]));
    format!(
        "999|note|0|SECTION|2|HEADER|9|$INSUNITS|70|1|0|ENDSEC|0|SECTION|2|BLOCKS|0|BLOCK|2|Room|{outer}{inner}{inside}0|ENDBLK|0|BLOCK|2|Floor|0|INSERT|2|ROOM|0|ENDBLK|0|ENDSEC|\
         0|SECTION|2|ENTITIES|0|INSERT|8|Walls|2|Floor|10|1|20|0|50|90|0|ENDSEC|0|EOF|"
    )
    .replace('|', "\r\n")
}

#[test]
fn bad_files_are_refused_with_their_cause() {
    let (good, xml) =
        (model(&extrusion("(0.,0.),(4.,0.),(4.,0.2),(0.,0.2)", "$")), written(&job(EXAMPLES[4]), "a.xml", None));
    for (name, text, cause) in [
        ("a.ifc", &good[..400], "cut short"),
        ("a.ifc", "%PDF-1.5", "not an IFC file"),
        ("a.ifc", &good.replace("IFC4X3", "AUTOMOTIVE_DESIGN"), "schema is not IFC"),
        ("a.ifc", &model("#20=IFCBOOLEANRESULT(.UNION.,#21,#21);#21=IFCCSGSOLID(#20);"), "references loop"),
        ("a.dxf", &plan("")[..200], "cut short"),
        ("a.dxf", &good, "not a DXF file"),
        ("a.dxf", &plan("0|INSERT|2|Floor|"), "references loop"),
        ("a.xml", &xml[..xml.len() / 2], "not whole XML"),
        ("a.xml", "<svg/>", "not an mwd_Project"),
        ("a.xml", &"<a>".repeat(100_000), "nested more than"),
        ("a.dwg", "", "its ending must be"),
    ] {
        let error = import(name, text.as_bytes(), &Mapping::new(), None).unwrap_err();
        assert!(error.contains(cause) && error.contains(name), "{error}");
    }
}

#[test]
fn damaged_files_are_read_or_refused_without_a_panic() {
    let (small, mut random) = (job(EXAMPLES[4]), fastrand::Rng::with_seed(7));
    for (name, text) in [
        ("a.ifc", foreign(&small)),
        ("a.dxf", plan("0|ARC|10|4|20|2|40|1|50|0|51|90|")),
        ("a.ifc", CURVED_BREP.into()),
        ("a.xml", written(&small, "a.xml", None)),
    ] {
        let mut read = 0;
        for _ in 0..150 {
            let mut bytes = text.clone().into_bytes();
            let digits: Vec<usize> = (0..bytes.len()).filter(|&at| bytes[at].is_ascii_digit()).collect();
            (0..2).for_each(|_| bytes[digits[random.usize(..digits.len())]] = b"0123456789-E$,('"[random.usize(..16)]);
            read += usize::from(import(name, &bytes, &Mapping::new(), None).is_ok());
        }
        assert!((10..150).contains(&read), "{name}: {read}");
    }
}

#[test]
fn cancelling_writes_nothing() {
    let (progress, folder, job) = (Progress::default(), tempfile::tempdir().unwrap(), job(EXAMPLES[4]));
    progress.cancel();
    for ending in ["pdf", "ifc", "glb", "xml"] {
        let path = folder.path().join(Path::new("a").with_extension(ending));
        assert!(export::save(&job, Options::default(), &path, &progress).is_err() && !path.exists());
    }
    assert!(ifc::read(foreign(&job).as_bytes(), &progress).is_err());
}

#[test]
fn nothing_runs_off_a_sheet_of_any_size_and_no_text_is_on_another() {
    for (job, &paper) in EXAMPLES.map(job).iter().flat_map(|job| Paper::ALL.iter().map(move |paper| (job, paper))) {
        let check = |sheet: &shop::Sheet, _, _| {
            let points = sheet.marks.iter().flat_map(|mark| match mark {
                Mark::Line { points, .. } => points.clone(),
                Mark::Text(own) => vec![own.bounds().0, own.bounds().1],
            });
            let off: Vec<_> = points
                .filter(|at| !(at.min_element() > 11.9 && (sheet.size - *at).min_element() > 11.9))
                .take(3)
                .collect();
            assert!(off.is_empty(), "{} on {}: {off:?}", sheet.title, paper.word());
            let texts: Vec<_> = sheet
                .marks
                .iter()
                .filter_map(|own| if let Mark::Text(own) = own { Some((own.bounds(), &own.text)) } else { None })
                .collect();
            for (index, ((low, high), text)) in texts.iter().enumerate() {
                let under = texts[..index].iter().find(|(own, _)| low.cmplt(own.1).all() && high.cmpgt(own.0).all());
                assert!(under.is_none(), "{} on {}: {text} is on {under:?}", sheet.title, paper.word());
            }
            Ok(())
        };
        shop::set(job, paper, check).unwrap();
    }
}

#[test]
fn no_short_text_makes_a_parser_panic() {
    use crate::mud::{Field, Key, Mesh, Reading, Value};
    let seeds = [
        "24'-8 5/8\"",
        "3,2 m",
        "7⅝in",
        "1,200.5 psi",
        "20 N/mm²",
        "#a3523a",
        "#5",
        "12mm",
        "g[6][8]",
        "S S 3/4 H Q",
        "90..110mm",
        "supplier_cost_2",
        "400",
        "v 0 0 0\nv 9 0 0\nv 0 9 0\nv 0 0 9\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 4",
    ];
    let (mut random, letters): (_, Vec<char>) =
        (fastrand::Rng::with_seed(9), seeds.concat().chars().chain("-+e0/é\u{a0}’”∞\0".chars()).collect());
    let mut read = 0;
    for _ in 0..6000 {
        let mut text: Vec<char> = random.choice(seeds).unwrap().chars().collect();
        for _ in 0..random.u8(..4) {
            let (at, times) = (random.usize(..=text.len()), if random.u8(..8) == 0 { 25 } else { random.usize(..2) });
            text.splice(
                at..text.len().min(at + random.usize(..2)),
                vec![letters[random.usize(..letters.len())]; times],
            );
        }
        let text: String = text.into_iter().collect();
        let course =
            file::dialect().from_str::<crate::scene::BondCourse>(&format!("(start: {text:?}, repeat: {text:?})"));
        let outcomes = [
            Length::parse(&text, Some(Length::FOOT)).is_ok(),
            crate::mud::size_range(&text, None).is_ok(),
            crate::scene::BarSize::try_from(text.clone()).is_ok(),
            text.parse::<crate::layout::GridPlace>().is_ok(),
            text.parse::<Lod>().is_ok(),
            Key::parse(&text).is_some(),
            Mesh::from_file(text.as_bytes()).is_ok(),
            course.is_ok(),
        ];
        read += outcomes.into_iter().filter(|&own| own).count();
        read +=
            Field::ALL.iter().filter(|&&field| Value::parse(field, &text, Reading::default()).is_ok()).count().min(1);
    }
    assert!(read > 7000, "{read}");
}
