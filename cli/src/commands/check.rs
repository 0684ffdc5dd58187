use std::path::PathBuf;

use clap::Args;

use crate::failure::Failure;
use crate::output;

/// Report every mistake in maps
#[derive(Debug, Args)]
#[command(after_help = "Example:\n  regforge check boiler.yaml")]
pub(crate) struct Check {
    /// Map files or bundled names
    #[arg(required = true, value_name = "MAP")]
    maps: Vec<PathBuf>,
}

impl Check {
    pub(super) fn run(self) -> Result<(), Failure> {
        let mut verdict = Ok(());
        for path in &self.maps {
            match super::load(path) {
                Ok(map) => {
                    let (values, commands) = (map.model().values.len(), map.model().commands.len());
                    output::note(&format!(
                        "{}: ok (values: {values}, commands: {commands})",
                        path.display()
                    ));
                }
                Err(failure) => {
                    failure.report();
                    verdict = Err(Failure::Reported);
                }
            }
        }
        verdict
    }
}
