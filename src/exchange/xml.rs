//! The wall definition as XML, after `docs/mwd.xsd`. What was drawn is in the `Definition`s; the rest follows from them.

use std::sync::Arc;

use roxmltree::{Document, Node};
use serde_json::{Value, json};

use super::import::{Found, Source, SourceWall};
use super::{Progress, escaped};
use crate::analysis::{Facts, Job, rounded};
use crate::layout::{Region, WallLayout};
use crate::scene::file::Sink;
use crate::scene::{Choice, Scene, Wall, same_name};
use crate::words::decode;

const NAMESPACE: &str = "urn:wythe:mwd:1";
const MOST_NESTING: i32 = 64;

fn tree(xml: &mut Sink, name: Option<&str>, value: &Value) {
    let name = name.map(|own| format!(" name=\"{}\"", escaped(own))).unwrap_or_default();
    let (element, text) = match value {
        Value::Null => return,
        Value::String(text) => ("Text", escaped(text)),
        Value::Number(_) => ("Number", value.to_string()),
        Value::Bool(_) => ("Flag", value.to_string()),
        Value::Array(_) => ("List", String::new()),
        Value::Object(_) => ("Group", String::new()),
    };
    write!(xml, "<{element}{name}>{text}");
    value.as_array().into_iter().flatten().for_each(|own| tree(xml, None, own));
    value.as_object().into_iter().flatten().for_each(|(name, own)| tree(xml, Some(name), own));
    write!(xml, "</{element}>");
}

fn definition(xml: &mut Sink, job: &Job, of: &impl serde::Serialize) -> Result<(), String> {
    xml.put(b"<Definition>");
    tree(xml, None, &job.system.writing(|| serde_json::to_value(of)).map_err(|error| error.to_string())?);
    xml.put(b"</Definition>\n");
    Ok(())
}

fn feature(xml: &mut Sink, wall: &WallLayout, index: usize, kind: &str) {
    let (region, facts) = (&wall.regions[index], Facts::of(wall, &wall.regions[index]));
    let (start, (first, last)) =
        (wall.grid(facts.layer).place(region.bounds.along.from, region.bounds.up.from), facts.courses);
    writeln!(
        xml,
        "<mwd_MasonryWallFeature Name=\"{}\" FeatureType=\"{kind}\" DescribedByRegion=\"{index}\" GridStartPoint=\"{start}\" CourseStart=\"{first}\" \
         CourseEnd=\"{last}\" FeatureArea=\"{}\" FeatureVolume=\"{}\" MainBondingPatternType=\"{}\" MainMortarJointType=\"{}\">",
        escaped(&region.name()),
        rounded(facts.area_m2),
        rounded(facts.volume_m3),
        escaped(&facts.bond),
        facts.tooling.word()
    );
    let units = facts
        .tally
        .rows()
        .into_iter()
        .map(|own| ("unit", own.unit, (own.count.whole + own.count.cut) as f64, json!("count")));
    let bars =
        facts.tally.rebar_rows().into_iter().map(|own| ("bar", own.bar.to_string(), own.length_m, json!("length_m")));
    let supplies =
        facts.tally.supplies.rows().into_iter().map(|own| (own.kind, own.item, own.value, json!(own.quantity)));
    for (kind, name, value, measure) in units.chain(bars).chain(supplies) {
        writeln!(
            xml,
            "<mwd_MasonryComponent Type=\"{kind}\" Name=\"{}\" Quantity=\"{value}\" Measure={measure}/>",
            escaped(&name)
        );
    }
    for (kind, volume) in
        [("mortar", facts.tally.mortar_m3), ("grout", facts.tally.grout_m3)].into_iter().filter(|own| own.1 > 0.0)
    {
        writeln!(xml, "<mwd_MasonryIngredient Type=\"{kind}\" Volume=\"{}\"/>", rounded(volume));
    }
    for inner in (0..wall.regions.len()).filter(|&own| facts.inner.contains(&wall.regions[own].key)) {
        feature(xml, wall, inner, wall.kind_of_feature(&wall.regions[inner].key).unwrap_or_default());
    }
    xml.put(b"</mwd_MasonryWallFeature>\n");
}

fn region(xml: &mut Sink, wall: &WallLayout, index: usize) {
    let Region { bounds, lod, .. } = &wall.regions[index];
    let [at, bottom, width, height] =
        [bounds.along.from, bounds.up.from, bounds.along.size(), bounds.up.size()].map(|own| rounded(own.mm()));
    let name = escaped(&wall.regions[index].name());
    writeln!(
        xml,
        "<mwd_MasonryWallRegion Number=\"{index}\" Name=\"{name}\" LOD=\"{lod}\" At=\"{at}\" Bottom=\"{bottom}\" Width=\"{width}\" Height=\"{height}\">"
    );
    (0..wall.regions.len())
        .filter(|&own| wall.regions[own].parent == Some(index))
        .for_each(|own| region(xml, wall, own));
    xml.put(b"</mwd_MasonryWallRegion>\n");
}

pub fn write(job: &Job, progress: &Progress, xml: &mut Sink) -> Result<(), String> {
    write!(
        xml,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<mwd_Project xmlns=\"{NAMESPACE}\" Name=\"{}\">\n",
        escaped(&job.scene.name)
    );
    definition(
        xml,
        job,
        &Scene { walls: Vec::new(), display: Some(job.system), underlay: None, ..Scene::clone(&job.scene) },
    )?;
    for (index, wall) in job.layout.walls.iter().enumerate() {
        progress.reach(index, job.layout.walls.len())?;
        let [id, name, kind] =
            [&wall.wall.global_id(&job.scene.name), &wall.wall.name, &wall.wall.wall_type].map(|own| escaped(own));
        writeln!(xml, "<mwd_MasonryWall GlobalId=\"{id}\" Name=\"{name}\" WallType=\"{kind}\">");
        definition(xml, job, &wall.wall)?;
        for grid in &wall.grids {
            let [origin, plumb, course] = [grid.origin, grid.plumb, grid.gauge.top_of(1)].map(|own| rounded(own.mm()));
            writeln!(
                xml,
                "<mwd_MasonrySmartGrid Layer=\"{}\" Origin=\"{origin}\" PlumbSpacing=\"{plumb}\" CourseSpacing=\"{course}\"/>",
                escaped(&grid.layer_name)
            );
        }
        for (index, own) in wall.regions.iter().enumerate().filter(|own| !own.1.key.is_inner()) {
            wall.kind_of_feature(&own.key).into_iter().for_each(|kind| feature(xml, wall, index, kind));
        }
        region(xml, wall, 0);
        xml.put(b"</mwd_MasonryWall>\n");
    }
    xml.put(b"</mwd_Project>\n");
    Ok(())
}

fn value(node: Node) -> Value {
    let (text, inside) = (node.text().unwrap_or_default(), node.children().filter(Node::is_element));
    match node.tag_name().name() {
        "List" => inside.map(value).collect(),
        "Group" => inside.map(|own| (own.attribute("name").unwrap_or_default(), value(own))).collect(),
        "Number" | "Flag" => text.parse().unwrap_or_else(|_| text.into()),
        _ => text.into(),
    }
}

fn defined<T: serde::de::DeserializeOwned>(node: Node) -> Result<T, String> {
    let own =
        node.children().find(|own| own.tag_name().name() == "Definition").and_then(|own| own.first_element_child());
    let place = |cause| format!("line {}: {cause}", node.document().text_pos_at(node.range().start).row);
    serde_json::from_value(own.map(value).ok_or_else(|| place("its Definition is missing".into()))?)
        .map_err(|error| place(error.to_string()))
}

pub fn read(bytes: &[u8]) -> Result<Source, String> {
    let (text, mut depth) = (decode(bytes), 0);
    for tag in text.split('<').skip(1).filter(|tag| !tag.starts_with(['?', '!'])) {
        depth = (depth + if tag.starts_with('/') { -1 } else { i32::from(!tag.trim_end().ends_with("/>")) }).max(0);
        if depth > MOST_NESTING {
            return Err(format!("its elements are nested more than {MOST_NESTING} deep"));
        }
    }
    let document = Document::parse(&text).map_err(|error| format!("it is not whole XML: {error}"))?;
    let root = Some(document.root_element())
        .filter(|own| own.has_tag_name((NAMESPACE, "mwd_Project")))
        .ok_or(format!("it is XML, but not an mwd_Project of {NAMESPACE}"))?;
    let scene: Scene = defined(root)?;
    if scene.format != Scene::new(scene.system()).format {
        return Err(format!("it is in format {}; open it with a newer Wythe", scene.format));
    }
    let wall = |node: Node| {
        let own: Wall = defined(node)?;
        let (name, kind, guid) =
            (own.name.clone(), own.wall_type.clone(), node.attribute("GlobalId").unwrap_or_default().into());
        let wall_types = scene.wall_types.iter().filter(|own| same_name(&own.name, &kind)).cloned().collect();
        Ok(SourceWall {
            name,
            guid,
            kind,
            found: Ok(Found::Defined(
                Scene { walls: vec![Arc::new(own)], wall_types, ..Scene::new(scene.system()) }.into(),
            )),
        })
    };
    let walls = root
        .children()
        .filter(|own| own.tag_name().name() == "mwd_MasonryWall")
        .map(wall)
        .collect::<Result<_, String>>()?;
    Ok(Source { walls, scene: scene.clone(), ..Source::new("", scene.system()) })
}
