use std::process::ExitCode;

use regforge_codegen::Diagnostics;

use crate::output;

/// Why a command did not finish.
#[derive(Debug)]
pub(crate) enum Failure {
    /// A cause, in words that are safe for a terminal.
    Message(String),
    /// Arguments that do not go together, in a way that their parser cannot see.
    Usage(String),
    /// Mistakes in a map.
    Map(Diagnostics),
    /// It is reported already.
    Reported,
    /// Whoever read standard output has had enough, which is no fault.
    ClosedPipe,
}

impl Failure {
    /// Tells the user, and gives the exit status.
    pub(crate) fn report(self) -> ExitCode {
        match self {
            Self::Message(message) => output::note(&format!("error: {message}")),
            Self::Usage(message) => {
                output::note(&format!("error: {message}\n\nFor more information, try '--help'."));
                return ExitCode::from(2);
            }
            Self::Map(mistakes) => output::diagnostics(&mistakes),
            Self::Reported => {}
            Self::ClosedPipe => return ExitCode::SUCCESS,
        }
        ExitCode::FAILURE
    }
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Message(message)
    }
}

impl From<Diagnostics> for Failure {
    fn from(mistakes: Diagnostics) -> Self {
        Self::Map(mistakes)
    }
}

impl From<regforge_dynamic::Error> for Failure {
    fn from(error: regforge_dynamic::Error) -> Self {
        Self::Message(error.to_string())
    }
}
