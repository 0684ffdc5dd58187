use std::io::{self, IsTerminal};
use std::path::PathBuf;

use clap::Args;

use crate::failure::Failure;
use crate::link::{Instrument, LinkArgs};
use crate::restore::{Choices, Plan};
use crate::{backup, output, show};

const EXAMPLES: &str = "\
Examples:
  regforge restore eolis3000p tank-3.yaml --serial /dev/ttyUSB0 --dry-run
  regforge restore eolis3000p tank-3.yaml --serial /dev/ttyUSB0";

/// Validate a backup, show how the instrument differs from it, and write the differences
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Restore {
    /// Map file or bundled name
    map: PathBuf,
    /// What `backup` saved
    file: PathBuf,
    /// Validate and show the differences, but write nothing
    #[arg(long)]
    dry_run: bool,
    /// Do not ask first. Nothing is asked outside a terminal
    #[arg(short, long)]
    yes: bool,
    #[command(flatten)]
    choices: Choices,
    #[command(flatten)]
    link: LinkArgs,
}

impl Restore {
    pub(super) fn run(self) -> Result<(), Failure> {
        let map = super::load(&self.map)?;
        let saved = backup::load(&map, &self.file)?;
        let mut instrument = Instrument::new(&map, &self.link);
        let mut plan = Plan::new(map.model(), &saved, self.choices, &mut instrument)?;
        plan.warnings.iter().for_each(|warning| output::note(&format!("warning: {warning}")));
        if plan.changes() == 0 {
            output::note("there is nothing to write");
            return Ok(());
        }
        match output::print(&plan.differences()) {
            // Stopping here with success would pass for a finished restore.
            Ok(()) | Err(Failure::ClosedPipe) => {}
            failure => return failure,
        }
        let changes = show::count(plan.changes(), "setting");
        if self.dry_run {
            output::note(&format!(
                "{changes} to restore; this is a dry run, so nothing was written"
            ));
            return Ok(());
        }
        if !self.yes && someone_is_there() {
            if !is_confirmed(&changes) {
                return Err("not confirmed, so nothing was written".to_owned().into());
            }
            // An answer can take long, and scales and the arguments of commands must be fresh.
            let shown = plan.differences();
            plan = Plan::new(map.model(), &saved, self.choices, &mut instrument)?;
            if plan.differences() != shown {
                return Err("the instrument has changed meanwhile, so nothing was written"
                    .to_owned()
                    .into());
            }
        }
        plan.carry_out(&mut instrument)?;
        output::note(&format!("restored {changes}"));
        Ok(())
    }
}

/// Whether a person sees the differences and can answer.
fn someone_is_there() -> bool {
    io::stdin().is_terminal() && io::stdout().is_terminal() && io::stderr().is_terminal()
}

fn is_confirmed(changes: &str) -> bool {
    output::note(&format!("Write {changes}? [y/N]"));
    let answer = io::stdin().lines().next().and_then(Result::ok).unwrap_or_default();
    matches!(answer.trim().to_ascii_lowercase().as_str(), "y" | "yes")
}
