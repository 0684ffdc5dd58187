//! Any bytes as a map: mistakes that can be printed, or valid Rust and a simulator.
//!
//! It needs maps to start from: `cargo fuzz run map fuzz/corpus/map maps tests/maps`.

#![no_main]

use regforge_codegen::Map;
use regforge_simulator::Simulator;

libfuzzer_sys::fuzz_target!(|yaml: &[u8]| {
    match Map::parse("fuzz.yaml", yaml) {
        Ok(map) => {
            syn::parse_file(&map.to_rust()).expect("the generated code is not Rust");
            Simulator::new(&map);
        }
        Err(mistakes) => assert!(!mistakes.to_string().is_empty()),
    }
});
