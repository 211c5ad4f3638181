//! Arguments in, results out.

mod features;
mod report;
mod shot;
mod table;

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Args, Parser, Subcommand, ValueEnum};

use crate::Model;
use crate::layout::Severity;
use crate::scene::Lod;
use shot::Shot;

/// Lays every brick and block of a masonry building. Without a command it opens the editor.
#[derive(Parser)]
#[command(version, args_conflicts_with_subcommands = true)]
struct Arguments {
    /// The scene to edit; an example building if there is none
    scene: Option<PathBuf>,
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
        #[arg(long, value_enum, default_value = "table")]
        format: TakeoffFormat,
    },
    /// Lists each feature with its courses, area, volume and contents
    Features {
        scene: PathBuf,
        #[arg(long, value_enum, default_value = "table")]
        format: CheckFormat,
    },
    /// Lists what does not suit the bond or the gauge; exits with 1 if there is an error
    Check {
        scene: PathBuf,
        #[arg(long, value_enum, default_value = "table")]
        format: CheckFormat,
    },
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
enum CheckFormat {
    Table,
    Json,
}

#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error(transparent)]
    Scene(#[from] crate::Error),
    #[error("the result cannot be written: {0}")]
    Output(#[from] io::Error),
    #[error("{0}")]
    Graphics(String),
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

fn execute(arguments: Arguments) -> Result<ExitCode, Failure> {
    let mut out = io::BufWriter::new(io::stdout());
    let mut status = ExitCode::SUCCESS;
    match arguments.command {
        None => graphics::edit(arguments.scene)?,
        Some(Command::Render(render)) => graphics::render(render)?,
        Some(Command::Units { scene }) => report::units(&Model::open(scene)?, &mut out)?,
        Some(Command::Takeoff { scene, lod: _, format }) => {
            let model = Model::open(scene)?;
            for (_, finding) in
                model.layout.findings().into_iter().filter(|(_, finding)| finding.rule == "cannot-build")
            {
                tell(&format!("warning: {}: {}", finding.wall, finding.message));
            }
            report::takeoff(&model, format, &mut out)?;
        }
        Some(Command::Features { scene, format }) => features::write(&Model::open(scene)?, format, &mut out)?,
        Some(Command::Check { scene, format }) => {
            let model = Model::open(scene)?;
            let findings: Vec<_> = model.layout.findings().into_iter().map(|(_, finding)| finding).collect();
            report::findings(&findings, format, &mut out)?;
            if findings.iter().any(|finding| finding.severity == Severity::Error) {
                status = ExitCode::from(FOUND_AN_ERROR);
            }
        }
    }
    out.flush()?;
    Ok(status)
}

#[cfg(feature = "app")]
mod graphics {
    use super::{Failure, Model, PathBuf, Render, Shot};

    pub fn edit(path: Option<PathBuf>) -> Result<(), Failure> {
        let model = path.as_ref().map_or_else(|| Model::from_ron(crate::app::EXAMPLES[0].1), Model::open)?;
        crate::app::edit(model.scene, model.catalog, path).map_err(Failure::Graphics)
    }

    pub fn render(render: Render) -> Result<(), Failure> {
        let model = Model::open(render.scene)?;
        let Shot { from, section, peel, see_through, hide, mock_up } = render.shot;
        let shot = crate::app::Shot { lod: render.lod, from, section, peel, see_through, hide, mock_up };
        crate::app::render(model.scene, model.catalog, &shot, &render.output).map_err(Failure::Graphics)
    }
}

#[cfg(not(feature = "app"))]
mod graphics {
    use super::{Failure, Model, PathBuf, Render};

    pub fn edit(path: Option<PathBuf>) -> Result<(), Failure> {
        path.map(Model::open).transpose()?;
        Err(Failure::Graphics(
            "this Wythe was built without the editor and the renderer; build it with the `app` feature".into(),
        ))
    }

    pub fn render(render: Render) -> Result<(), Failure> {
        edit(Some(render.scene))
    }
}
