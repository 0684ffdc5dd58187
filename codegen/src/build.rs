use std::path::{Path, PathBuf};
use std::{env, process};

use crate::output::write_whole;
use crate::rust::{self, RustOptions};
use crate::{Map, names};

/// Compiles a map from a build script, for `regforge::include_map!` to include.
///
/// `map` is a path from the package's root, or the name of a bundled map. Cargo runs the script
/// again when the file changes, or one that it extends. If the map has mistakes, they are printed
/// and the build stops.
///
/// It also writes the register tables as `NAME.md`, for the crate's front page:
/// `#![doc = include_str!(concat!(env!("OUT_DIR"), "/boiler.md"))]`.
pub fn build(map: impl AsRef<Path>) {
    if let Err(message) = compile(map.as_ref()) {
        eprintln!("{message}");
        process::exit(1);
    }
}

fn compile(path: &Path) -> Result<(), String> {
    let out_dir = env::var_os("OUT_DIR")
        .map(PathBuf::from)
        .ok_or("error: `regforge_codegen::build` is for build scripts")?;
    let map = Map::load(path).map_err(|mistakes| mistakes.to_string())?;
    // With no such line, as for a bundled map, Cargo would watch the whole package.
    println!("cargo::rerun-if-changed=build.rs");
    for file in map.files() {
        println!("cargo::rerun-if-changed={}", file.display());
    }
    for line in map.warnings().to_string().lines() {
        println!("cargo::warning={line}");
    }
    let options = RustOptions { sources: map.texts(), ..RustOptions::default() };
    let write = |extension: &str, text: String| {
        let file = out_dir.join(names::words(map.name())).with_extension(extension);
        write_whole(&file, text.as_bytes())
            .map_err(|error| format!("error: cannot write {}: {error}", file.display()))
    };
    write("md", map.to_markdown())?;
    write("rs", rust::source(map.model(), &options))
}
