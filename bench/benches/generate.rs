//! From a description to formatted Rust, by each tool's command line in a release build.

use std::fs;

use regforge_bench::Result;
use regforge_bench::maps::{SIZES, Style};
use regforge_bench::scratch::Cost;

fn main() -> Result {
    for registers in SIZES {
        Cost::print_head(&format!("Generate {registers} registers"), "lines");
        let mut peer = None;
        for style in Style::ALL {
            let output = style.package()?.path("src/lib.rs");
            let generator = style.generator(&style.text(registers), &output)?;
            let cost = Cost::typical(|| Cost::of(&generator))?;
            let lines = fs::read_to_string(output)?.lines().count();
            cost.print(style.name(), peer.get_or_insert(cost), lines);
        }
    }
    Ok(())
}
