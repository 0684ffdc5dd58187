use std::path::PathBuf;

use clap::Args;

use crate::failure::Failure;
use crate::link::{Instrument, LinkArgs};
use crate::{backup, output, show};

const EXAMPLES: &str = "\
Example:
  regforge backup eolis3000p --serial /dev/ttyUSB0 -o tank-3.yaml";

/// Save an instrument's settings as YAML
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Backup {
    /// Map file or bundled name
    map: PathBuf,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    link: LinkArgs,
}

impl Backup {
    pub(super) fn run(self) -> Result<(), Failure> {
        let map = super::load(&self.map)?;
        output::spare_inputs(self.output.as_deref(), map.files())?;
        let settings = backup::settings(map.model());
        if settings.is_empty() {
            return Err(format!(
                "the map `{}` has no settings that can be read\n\
                 help: a setting has `access: rw`, or `role: setting`",
                map.name()
            )
            .into());
        }
        let image = Instrument::new(&map, &self.link)
            .ask_for(&settings, |client| client.read_image(&settings))?;
        let (text, warnings) = backup::to_yaml(&map, &settings, &image);
        warnings.iter().for_each(|warning| output::note(&format!("warning: {warning}")));
        output::save(self.output.as_deref(), &text)?;
        if let Some(file) = &self.output {
            output::note(&format!(
                "saved {} in {}",
                show::count(settings.len(), "setting"),
                file.display()
            ));
        }
        Ok(())
    }
}
