//! `cargo check` of generated code alone: its dependencies are ready, and nothing of it is cached.

use std::fs;

use regforge_bench::Result;
use regforge_bench::maps::{SIZES, Style};
use regforge_bench::scratch::{self, Cost};

fn main() -> Result {
    for registers in SIZES {
        Cost::print_head(&format!("Check {registers} generated registers"), "kB of Rust");
        let mut peer = None;
        for style in Style::ALL {
            let package = style.package()?;
            let source = package.path("src/lib.rs");
            package.write("src/lib.rs", "")?;
            scratch::output(&mut package.cargo(&["check"]))?;
            scratch::output(&mut style.generator(&style.text(registers), &source)?)?;

            let cost = Cost::typical(|| {
                scratch::output(&mut package.cargo(&["clean", "--workspace"]))?;
                Cost::of(&package.cargo(&["check", "--offline"]))
            })?;
            let kilobytes = fs::read(source)?.len() / 1_000;
            cost.print(style.name(), peer.get_or_insert(cost), kilobytes);
        }
    }
    Ok(())
}
