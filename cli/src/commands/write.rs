use std::path::PathBuf;

use clap::Args;
use regforge::__private::WriteMode;
use regforge_dynamic::__private::assignments;

use super::{Pair, borrowed, parse_pair};
use crate::failure::Failure;
use crate::link::LinkArgs;
use crate::output;

/// Validate values, then write them
#[derive(Debug, Args)]
#[command(
    after_help = "Example:\n  regforge write jumo_ctron setpoints.w1=25 output_control.k2=on --tcp 127.0.0.1:5020"
)]
pub(crate) struct Write {
    /// Map file or bundled name
    map: PathBuf,
    /// Numbers are in engineering units, and an enum takes its name or its code
    #[arg(required = true, value_name = "PATH=VALUE", value_parser = parse_pair)]
    values: Vec<Pair>,
    /// Read first and write only what differs, which spares an EEPROM
    #[arg(long)]
    if_changed: bool,
    #[command(flatten)]
    link: LinkArgs,
}

impl Write {
    pub(super) fn run(self) -> Result<(), Failure> {
        let map = super::load(&self.map)?;
        let values = assignments(map.model(), &borrowed(&self.values))?;
        let mode = if self.if_changed { WriteMode::IfChanged } else { WriteMode::Always };
        if !self.link.connect(&map)?.write_parsed(&values, mode)? {
            output::note("nothing differs, so nothing was written");
        }
        Ok(())
    }
}
