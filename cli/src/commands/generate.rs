use std::path::PathBuf;

use clap::Args;

use crate::failure::Failure;
use crate::output;

/// Print the Rust for a map
#[derive(Debug, Args)]
#[command(after_help = "Example:\n  regforge generate boiler.yaml -o src/boiler.rs")]
pub(crate) struct Generate {
    /// Map file or bundled name
    map: PathBuf,
    /// Write to this file instead
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Generate {
    pub(super) fn run(self) -> Result<(), Failure> {
        let map = super::load(&self.map)?;
        output::spare_inputs(self.output.as_deref(), map.files())?;
        output::save(self.output.as_deref(), &map.to_rust())
    }
}
