use std::io::{self, IsTerminal, Read};
use std::path::PathBuf;

use clap::Args;
use regforge_codegen::__private::syntax;

use crate::capture::{self, Explainer};
use crate::failure::Failure;
use crate::output;

const EXAMPLES: &str = "\
Examples:
  regforge decode jumo_ctron '01 03 3100 0004 4AF5' '01 03 08 0000 41C8 0000 4120 4A9E'
  regforge read triad2 metrology --simulate --trace 2>&1 | regforge decode triad2";

/// One byte more than a text file may have, so that a longer one is refused rather than cut.
const INPUT_LIMIT: u64 = (4 << 20) + 1;

/// Explain captured frames as named values
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Decode {
    /// Map file or bundled name
    map: PathBuf,
    /// A request and perhaps its reply, as RTU or Modbus/TCP in hex. None or `-` reads standard input
    #[arg(value_name = "FRAME")]
    frames: Vec<String>,
}

impl Decode {
    pub(super) fn run(self) -> Result<(), Failure> {
        let text = self.text()?;
        let map = super::load(&self.map)?;
        let mut frames = capture::frames(&text)?;
        if let ([_, _], [_, reply]) = (self.frames.as_slice(), frames.as_mut_slice()) {
            reply.is_reply.get_or_insert(true);
        }
        let mut explainer = Explainer::new(map.model());
        let mut verdict = Ok(());
        let mut rest = frames.as_slice();
        while !rest.is_empty() {
            let (explanation, fault) = explainer.next_exchange(&mut rest);
            output::print(&explanation)?;
            if let Some(fault) = fault {
                Failure::from(fault).report();
                verdict = Err(Failure::Reported);
            }
        }
        verdict
    }

    fn text(&self) -> Result<String, Failure> {
        if self.frames.is_empty() && io::stdin().is_terminal() {
            return Err(Failure::Usage("give a request in hex, or pipe a capture in".to_owned()));
        }
        if !self.frames.is_empty() && self.frames != ["-"] {
            return Ok(self.frames.join("\n"));
        }
        let mut bytes = Vec::new();
        let read = io::stdin().take(INPUT_LIMIT).read_to_end(&mut bytes);
        let text = read.map_err(|error| error.to_string()).and_then(|_| syntax::decode(&bytes));
        text.map_err(|cause| format!("cannot read standard input: {cause}").into())
    }
}
