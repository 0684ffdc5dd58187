//! Compiles the README's map, and sets its Rust aside for the test to include.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=../../README.md");
    // A packaged copy has no README above it, and nothing to test.
    let Ok(readme) = fs::read_to_string("../../README.md") else { return Ok(()) };
    let block = |language: &str| {
        readme
            .split(&format!("```{language}\n"))
            .nth(1)
            .and_then(|rest| rest.split("```").next())
            .ok_or("no such block")
    };
    let out = PathBuf::from(env::var("OUT_DIR")?);
    fs::write(
        out.join("boiler.rs"),
        regforge_codegen::Map::parse("README.md", block("yaml")?)?.to_rust(),
    )?;
    fs::write(out.join("boiler.yaml"), block("yaml")?)?;
    Ok(fs::write(out.join("first_screen.rs"), format!("{{\n{}(supply, mode)\n}}", block("rust")?))?)
}
