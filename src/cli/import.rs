//! `wythe import`.

use std::io::Write;
use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;

use super::{Failure, distance, word};
use crate::exchange::Progress;
use crate::exchange::dxf::{DrawingUnit, Lines, Tracing};
use crate::exchange::import::{self, Mapping, Opened};
use crate::measure::Length;
use crate::scene::Catalog;
use crate::scene::file::{self, FileError};

#[derive(Args)]
pub struct Import {
    /// An .ifc, .dxf or .xml file
    file: PathBuf,
    #[arg(short, long, value_name = "SCENE")]
    output: PathBuf,
    /// A scene to update from the file, keeping the work done on its walls
    #[arg(long, value_name = "SCENE")]
    into: Option<PathBuf>,
    /// Builds a type of the file in a ready wall type, or in one of that scene; may be repeated
    #[arg(long, num_args = 2, value_names = ["TYPE", "WALL_TYPE"])]
    map: Vec<String>,
    /// Leaves out the walls of a type; may be repeated
    #[arg(long, value_name = "TYPE")]
    skip: Vec<String>,
    /// DXF: the layer that the walls are on
    #[arg(long)]
    layer: Option<String>,
    /// DXF: m, cm, mm, in or ft, whatever the file says
    #[arg(long, value_parser = word::<DrawingUnit>)]
    unit: Option<DrawingUnit>,
    /// DXF: whether the lines are pairs of faces or centres
    #[arg(long, value_name = "pairs|centres", value_parser = word::<Lines>)]
    lines: Option<Lines>,
    /// DXF: the height of the walls
    #[arg(long, value_name = "LENGTH", value_parser = distance)]
    height: Option<Length>,
    /// DXF: the thickness of walls on centre lines
    #[arg(long, value_name = "LENGTH", value_parser = distance)]
    thickness: Option<Length>,
}

pub fn run(own: Import, catalog: &Arc<Catalog>, out: &mut impl Write) -> Result<(), Failure> {
    let refusal = |cause: String| FileError::new(&own.file, cause);
    let source = match import::open(&own.file, &Progress::default())? {
        Opened::Model(source) => *source,
        Opened::Plan(plan) => {
            let usual = plan.guess(own.layer, own.unit);
            let (height, thickness) = (own.height.unwrap_or(usual.height), own.thickness.unwrap_or(usual.thickness));
            plan.walls(&Tracing { lines: own.lines.unwrap_or(usual.lines), height, thickness, ..usual })
                .map_err(refusal)?
        }
    };
    let mapped = own.map.chunks_exact(2).map(|pair| (pair[0].clone(), Some(pair[1].clone())));
    let mapping: Mapping = mapped.chain(own.skip.into_iter().map(|kind| (kind, None))).collect();
    let into = own.into.map(|path| file::open(&path, catalog)).transpose()?;
    let (scene, report) = source.build(&mapping, into.as_ref(), catalog, &Progress::default()).map_err(refusal)?;
    file::save(&scene, &own.output)?;
    Ok(write!(out, "{report}")?)
}
