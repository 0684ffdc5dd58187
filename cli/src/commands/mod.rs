//! One module for each subcommand: its arguments, and what it does.

mod check;
mod docs;
mod generate;
mod import;
mod list;
mod new;
mod read;
mod send;
mod simulate;
mod write;

use std::path::Path;

use clap::Subcommand;
use regforge_codegen::Map;

use crate::failure::Failure;
use crate::output;

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    Check(check::Check),
    Generate(generate::Generate),
    New(new::New),
    Import(import::Import),
    Docs(docs::Docs),
    List(list::List),
    Read(read::Read),
    Write(write::Write),
    Send(send::Send),
    Simulate(simulate::Simulate),
}

impl Command {
    pub(crate) fn run(self) -> Result<(), Failure> {
        match self {
            Self::Check(command) => command.run(),
            Self::Generate(command) => command.run(),
            Self::New(command) => command.run(),
            Self::Import(command) => command.run(),
            Self::Docs(command) => command.run(),
            Self::List(command) => command.run(),
            Self::Read(command) => command.run(),
            Self::Write(command) => command.run(),
            Self::Send(command) => command.run(),
            Self::Simulate(command) => command.run(),
        }
    }
}

/// Loads a map and shows its warnings.
fn load(map: &Path) -> Result<Map, Failure> {
    let map = Map::load(map)?;
    output::diagnostics(map.warnings());
    Ok(map)
}

/// A `NAME=VALUE` argument.
type Pair = (String, String);

fn parse_pair(text: &str) -> Result<Pair, &'static str> {
    text.split_once('=')
        .map(|(name, value)| (name.to_owned(), value.to_owned()))
        .ok_or("expected a name, `=` and a value")
}

fn borrowed(pairs: &[Pair]) -> Vec<(&str, &str)> {
    pairs.iter().map(|(name, value)| (name.as_str(), value.as_str())).collect()
}
