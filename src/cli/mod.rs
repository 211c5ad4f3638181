//! Arguments in, results out.

mod ask;
mod features;
mod import;
mod mud;
mod report;
mod shot;
mod table;

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Args, Parser, Subcommand, ValueEnum};

use crate::Model;
use crate::analysis::{Grain, Order};
use crate::drawing::shop::Paper;
use crate::exchange::sheet::SheetError;
use crate::exchange::{Progress, export, tables};
use crate::measure::Length;
use crate::mud::{MudError, Store};
use crate::scene::file::FileError;
use crate::scene::{Catalog, Choice, Lod, RuleSet, Scene, View, WallId, same_name, unknown};
use ask::{Each, Only};
use shot::Shot;

/// Lays every brick and block of a masonry building. Without a command it opens the editor.
#[derive(Parser)]
#[command(version)]
struct Arguments {
    /// The scene to edit; the start screen opens if there is none
    scene: Option<PathBuf>,
    /// Your own unit database, in place of the one in your data directory
    #[arg(long, global = true, value_name = "FILE")]
    mud: Option<PathBuf>,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Draws the 3D view into a PNG file
    Render(Render),
    /// Lists every laid piece, one JSON object a line
    Units { scene: PathBuf },
    /// Counts units, mortar, steel and accessories, and measures the walls
    Takeoff {
        scene: PathBuf,
        /// Quantities are the same at every level of development
        #[arg(long, value_name = "N")]
        lod: Option<Lod>,
        #[command(flatten)]
        only: Only,
        #[arg(long, value_enum, default_value = "table")]
        format: TakeoffFormat,
    },
    /// Works out what to order, with waste, pallets, a cut list, labour and cost
    Order {
        scene: PathBuf,
        #[command(flatten)]
        only: Only,
        /// An order for each wall or each storey
        #[arg(long, value_enum, conflicts_with = "Only")]
        by: Option<Each>,
        #[arg(long, value_enum, default_value = "table")]
        format: TakeoffFormat,
    },
    /// Makes a scene from an IFC model, a DXF plan or a wall definition in XML
    Import(import::Import),
    /// Writes shop drawings (.pdf, .svg, .dxf), a model (.ifc, .glb, .xml) or the order (.xlsx, .csv)
    Export {
        scene: PathBuf,
        #[arg(short, long, value_name = "FILE")]
        output: PathBuf,
        /// For drawings: ansi-b, ansi-c, ansi-d, a3, a2 or a1
        #[arg(long, value_parser = word::<Paper>)]
        paper: Option<Paper>,
        /// For a model: in place of the regions' own
        #[arg(long, value_name = "N")]
        lod: Option<Lod>,
        #[command(flatten)]
        only: Only,
    },
    /// Lists the regions of one view
    View {
        scene: PathBuf,
        /// facade, structure, services, takeoff or construction
        #[arg(value_parser = word::<View>)]
        view: View,
        /// What the construction view divides into: bay, grout-lift, day or week
        #[arg(long, value_parser = word::<Grain>, default_value = "bay")]
        by: Grain,
        #[arg(long)]
        wall: Option<String>,
        #[arg(long, value_enum, default_value = "table")]
        format: TakeoffFormat,
    },
    /// Gives each wall type's weight, R-value, fire rating and STC
    Properties {
        scene: PathBuf,
        #[arg(long, value_enum, default_value = "table")]
        format: Format,
    },
    /// Says what is at a place on a wall's smart grid
    Query {
        scene: PathBuf,
        wall: String,
        /// Like 'g[6][8]': course 6, plumb 8
        place: String,
        /// The layer whose grid it is; the outermost masonry unless given
        #[arg(long)]
        layer: Option<String>,
        #[arg(long, value_enum, default_value = "table")]
        format: Format,
    },
    /// Proposes the smallest moves of walls and openings that remove the most cuts
    Fit {
        scene: PathBuf,
        /// How far anything may move [default: 2in, or 50mm in a metric scene]
        #[arg(long, value_name = "LENGTH", value_parser = distance)]
        within: Option<Length>,
        /// Saves the scene with the moves made
        #[arg(short, long, value_name = "SCENE")]
        output: Option<PathBuf>,
        #[arg(long, value_enum, default_value = "table")]
        format: Format,
    },
    /// Lists each feature with its courses, area, volume and contents
    Features {
        scene: PathBuf,
        #[arg(long, value_enum, default_value = "table")]
        format: Format,
    },
    /// Lists what is not good practice; exits with 1 if there is an error
    Check {
        scene: PathBuf,
        /// north-america, united-kingdom or germany, in place of the scene's
        #[arg(long, value_name = "SET", value_parser = word::<RuleSet>)]
        rules: Option<RuleSet>,
        /// Applies the remedies of these rules, or of all
        #[arg(long, value_name = "RULE", num_args = 0.., requires = "output")]
        fix: Option<Vec<String>>,
        /// Where the mended scene is saved
        #[arg(short, long, value_name = "SCENE", requires = "fix")]
        output: Option<PathBuf>,
        #[arg(long, value_enum, default_value = "table")]
        format: Format,
    },
    /// Finds, compares, adds, imports and exports units
    #[command(subcommand)]
    Mud(mud::Command),
}

#[derive(Args)]
struct Render {
    scene: PathBuf,
    /// The picture to write
    #[arg(short, long, value_name = "FILE.png")]
    output: PathBuf,
    /// Draws everything at this level of development, whatever the scene says
    #[arg(long, value_name = "N")]
    lod: Option<Lod>,
    #[command(flatten)]
    shot: Shot,
}

#[derive(Clone, Copy, ValueEnum)]
enum TakeoffFormat {
    Table,
    Json,
    Csv,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Table,
    Json,
}

#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error(transparent)]
    Scene(#[from] crate::Error),
    #[error("the result cannot be written: {0}")]
    Output(#[from] io::Error),
    #[error(transparent)]
    File(#[from] FileError),
    #[error(transparent)]
    Units(#[from] MudError),
    #[error(transparent)]
    Sheet(#[from] SheetError),
    #[error("{0}")]
    Refused(String),
}

const FOUND_AN_ERROR: u8 = 1;
const UNUSABLE_INPUT: u8 = 2;

/// Runs the `wythe` program with the arguments of this process.
pub fn run() -> ExitCode {
    match execute(Arguments::parse()) {
        Ok(status) => status,
        // The reader has had all that it wants.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(failure) => {
            tell(&format!("error: {failure}"));
            ExitCode::from(UNUSABLE_INPUT)
        }
    }
}

/// Unlike `eprintln!`, this does not panic when standard error is closed.
fn tell(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}

fn word<T: Choice>(text: &str) -> Result<T, String> {
    let words: Vec<_> = T::ALL.iter().map(|own| own.word()).collect();
    crate::mud::word(text, &words).map(|found| T::ALL[words.iter().position(|&own| own == found).unwrap_or(0)])
}

fn distance(text: &str) -> Result<Length, String> {
    let length = Length::parse(text, None).map_err(|error| error.to_string())?;
    (Length::ZERO..=Length::FOOT).contains(&length).then_some(length).ok_or("it must be from 0 to 12 in".into())
}

fn wall_named(scene: &Scene, name: &str) -> Result<WallId, Failure> {
    let exact = scene.walls.iter().find(|wall| wall.name == name);
    let wall = exact.or_else(|| scene.walls.iter().find(|wall| same_name(&wall.name, name)));
    wall.map(|wall| wall.id)
        .ok_or_else(|| Failure::Refused(unknown("wall", name, scene.walls.iter().map(|wall| &*wall.name))))
}

fn execute(arguments: Arguments) -> Result<ExitCode, Failure> {
    let mut out = io::BufWriter::new(io::stdout());
    let mut status = ExitCode::SUCCESS;
    let store = arguments.mud.map(Store::at).or_else(Store::usual);
    let open = |scene: &PathBuf| Model::open_with(scene, store.clone());
    let job = |scene: &PathBuf| open(scene).map(Model::into_job);
    // What is left out of the model is missing from its quantities too.
    let counted = |scene: &PathBuf| {
        job(scene).inspect(|job| {
            let refused = job.layout.findings().into_iter().filter(|(_, finding)| finding.rule == "cannot-build");
            refused.for_each(|(_, finding)| tell(&format!("warning: {}: {}", finding.wall, finding.message)));
        })
    };
    match arguments.command {
        None => graphics::edit(arguments.scene.as_ref().map(open).transpose()?, arguments.scene, store)?,
        Some(_) if arguments.scene.is_some() => {
            return Err(Failure::Refused("the command comes before its scene".into()));
        }
        Some(Command::Mud(command)) => mud::run(command, store, &mut out)?,
        Some(Command::Render(render)) => graphics::render(open(&render.scene)?, render)?,
        Some(Command::Units { scene }) => report::units(&open(&scene)?, &mut out)?,
        Some(Command::Takeoff { scene, lod: _, only, format }) => {
            let job = counted(&scene)?;
            report::takeoff(&job, only.portion(&job)?, format, &mut out)?;
        }
        Some(Command::Order { scene, only, by, format }) => ask::order(&counted(&scene)?, &only, by, format, &mut out)?,
        Some(Command::Import(own)) => {
            let catalog = Catalog::new(store.clone()).map_err(|error| Failure::Refused(error.to_string()))?;
            import::run(own, &catalog, &mut out)?
        }
        Some(Command::Export { scene, output, paper, lod, only }) => {
            let job = counted(&scene)?;
            match only.portion(&job)? {
                Some((_, shares)) if export::DRAWINGS.contains(&crate::exchange::ending(&output).as_str()) => {
                    let job = job.of_walls(&shares.iter().map(|own| own.0.wall.id).collect::<Vec<_>>());
                    export::save(&job, export::Options { lod, paper }, &output, &Progress::default())?
                }
                Some(portion) => tables::save_order(&Order::of_portion(&job, Some(&portion)), job.system, &output)?,
                None => export::save(&job, export::Options { lod, paper }, &output, &Progress::default())?,
            }
        }
        Some(Command::View { scene, view, by, wall, format }) => {
            ask::view(&job(&scene)?, view, by, wall, format, &mut out)?
        }
        Some(Command::Properties { scene, format }) => ask::properties(&job(&scene)?, format, &mut out)?,
        Some(Command::Query { scene, wall, place, layer, format }) => {
            ask::query(&job(&scene)?, [&wall, &place], layer, format, &mut out)?
        }
        Some(Command::Fit { scene, within, output, format }) => {
            ask::fit(&job(&scene)?, within, output, format, &mut out)?
        }
        Some(Command::Features { scene, format }) => features::write(&open(&scene)?, format, &mut out)?,
        Some(Command::Check { scene, rules, fix, output, format }) => {
            let mut model = open(&scene)?;
            model.scene.practice.rules = rules.or(model.scene.practice.rules);
            if ask::check(model.into_job(), fix.zip(output), format, &mut out)? {
                status = ExitCode::from(FOUND_AN_ERROR);
            }
        }
    }
    out.flush()?;
    Ok(status)
}

#[cfg(feature = "app")]
mod graphics {
    use super::{Failure, Model, PathBuf, Render, Shot, Store};
    use crate::mesh::Sun;
    use crate::scene::Document;

    pub fn edit(model: Option<Model>, path: Option<PathBuf>, store: Option<Store>) -> Result<(), Failure> {
        let model = model.map_or_else(|| Model::from_ron_with(crate::app::EXAMPLES[0].1, store), Ok)?;
        crate::app::edit(model.scene, model.catalog, path).map_err(Failure::Refused)
    }

    pub fn render(model: Model, render: Render) -> Result<(), Failure> {
        let Shot {
            from,
            section,
            peel,
            see_through,
            hide,
            mock_up,
            view,
            day,
            size,
            style,
            quality,
            at,
            distance,
            orthographic,
            sun,
        } = render.shot;
        let (lod, sun) = (render.lod, sun.map(|(bearing, height)| Sun { bearing, height }).unwrap_or_default());
        let shot = crate::app::Shot {
            lod,
            from,
            section,
            peel,
            see_through,
            hide,
            mock_up,
            view,
            day,
            size,
            style,
            quality,
            at,
            distance,
            orthographic,
            sun,
        };
        let document = Document::new(model.scene, model.catalog);
        let warnings = crate::app::render(document, &render.scene, &shot, &render.output).map_err(Failure::Refused)?;
        warnings.iter().for_each(|warning| super::tell(&format!("warning: {warning}")));
        Ok(())
    }
}

#[cfg(not(feature = "app"))]
mod graphics {
    use super::{Failure, Model, PathBuf, Render, Store};

    pub fn edit(_: Option<Model>, _: Option<PathBuf>, _: Option<Store>) -> Result<(), Failure> {
        Err(Failure::Refused(
            "this Wythe was built without the editor and the renderer; build it with the `app` feature".into(),
        ))
    }

    pub fn render(_: Model, _: Render) -> Result<(), Failure> {
        edit(None, None, None)
    }
}
