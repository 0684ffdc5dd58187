use std::path::PathBuf;

use clap::Args;

use crate::failure::Failure;
use crate::output;

/// Print the JSON Schema of maps, for completion and hover text in editors
#[derive(Debug, Args)]
#[command(after_help = "Example:\n  regforge schema -o schema.json\n\n\
    Then start the map with the line\n  # yaml-language-server: $schema=schema.json")]
pub(crate) struct Schema {
    /// Write to this file instead
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Schema {
    pub(super) fn run(self) -> Result<(), Failure> {
        output::save(self.output.as_deref(), regforge_maps::SCHEMA)
    }
}
