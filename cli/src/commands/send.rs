use std::path::PathBuf;

use clap::Args;
use regforge_dynamic::__private::{arguments, command};

use super::{Pair, borrowed, parse_pair};
use crate::failure::Failure;
use crate::link::LinkArgs;
use crate::{output, show};

/// Run a command of an instrument
#[derive(Debug, Args)]
#[command(
    after_help = "Example:\n  regforge send triad2 set_vt_primary voltage=20000 --tcp 127.0.0.1:5020"
)]
pub(crate) struct Send {
    /// Map file or bundled name
    map: PathBuf,
    /// One of those that `list --commands` shows
    command: String,
    /// Its arguments
    #[arg(value_name = "ARGUMENT=VALUE", value_parser = parse_pair)]
    arguments: Vec<Pair>,
    #[command(flatten)]
    link: LinkArgs,
}

impl Send {
    pub(super) fn run(self) -> Result<(), Failure> {
        let map = super::load(&self.map)?;
        let given = borrowed(&self.arguments);
        arguments(command(map.model(), &self.command)?, &given)?;
        output::print(&show::entries(&self.link.connect(&map)?.send(&self.command, &given)?))
    }
}
