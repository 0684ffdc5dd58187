//! One module for each subcommand: its arguments, and what it does.

mod backup;
mod check;
mod completions;
mod decode;
mod docs;
mod generate;
mod import;
mod list;
mod new;
mod read;
mod restore;
mod schema;
mod send;
mod simulate;
mod watch;
pub(crate) mod window;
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
    Schema(schema::Schema),
    List(list::List),
    Read(read::Read),
    Watch(watch::Watch),
    Write(write::Write),
    Send(send::Send),
    Window(window::Window),
    Backup(backup::Backup),
    Restore(restore::Restore),
    Decode(decode::Decode),
    Simulate(simulate::Simulate),
    Completions(completions::Completions),
}

impl Command {
    pub(crate) fn run(self) -> Result<(), Failure> {
        match self {
            Self::Check(command) => command.run(),
            Self::Generate(command) => command.run(),
            Self::New(command) => command.run(),
            Self::Import(command) => command.run(),
            Self::Docs(command) => command.run(),
            Self::Schema(command) => command.run(),
            Self::List(command) => command.run(),
            Self::Read(command) => command.run(),
            Self::Write(command) => command.run(),
            Self::Send(command) => command.run(),
            Self::Watch(command) => command.run(),
            Self::Window(command) => command.run(),
            Self::Backup(command) => command.run(),
            Self::Restore(command) => command.run(),
            Self::Decode(command) => command.run(),
            Self::Simulate(command) => command.run(),
            Self::Completions(command) => command.run(),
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

fn as_strs(texts: &[String]) -> Vec<&str> {
    texts.iter().map(String::as_str).collect()
}
