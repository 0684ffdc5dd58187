//! The `regforge` command.

mod commands;
mod failure;
mod import;
mod link;
mod output;
mod scaffold;
mod show;

use std::process::ExitCode;

use clap::Parser;

/// Typed drivers, simulators and docs for Modbus instruments, from one YAML register map.
///
/// MAP is a file or a bundled name: ca2150e, eolis3000p, jumo_ctron, micra_e or triad2.
#[derive(Debug, Parser)]
#[command(name = "regforge", version)]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
}

fn main() -> ExitCode {
    Cli::parse().command.run().map_or_else(failure::Failure::report, |()| ExitCode::SUCCESS)
}
