//! Whatever is done to a map, the loader answers with Rust or with an error that says where.

use std::{env, fs, panic};

use fastrand::Rng;
use regforge_codegen::Map;

use crate::documented::examples;
use crate::{files, package};

#[rustfmt::skip]
const ODD: &[&str] = &[
    "", "~", "0", "-1", "1", "64", "65535", "65536", "0xFFFFFFFFFFFFFFFF", "-170141183460469231731687303715884105728",
    "170141183460469231731687303715884105727", "1e32767", "1e-32768", "1/0", "nan", "0-63", "[]", "{}", "[a, b]", "{a: b}", "é",
    "\"\"", "*a", "&a x", "\t", "\n", "u64", "i64", "f16", "digits", "text", "reserved", "true", "w", "coil", "<<",
];

/// Words and what lies between them, in turn.
fn tokens(text: &str) -> Vec<&str> {
    let parts = text.split_inclusive([' ', ',', ':', '{', '}', '[', ']', '\n']);
    parts.flat_map(|part| <[&str; 2]>::from(part.split_at(part.len() - 1))).collect()
}

fn mutated(tokens: &[&str], rng: &mut Rng) -> String {
    let words: Vec<usize> =
        (0..tokens.len()).step_by(2).filter(|at| !tokens[*at].is_empty()).collect();
    let mut changed = tokens.to_vec();
    for _ in 0..rng.u8(1..=3) {
        let at = words[rng.usize(..words.len())];
        // A key for a key and a value for a value get past the parser.
        let is_key = |at: usize| tokens[at + 1] == ":";
        let alike: Vec<_> = words.iter().filter(|other| is_key(**other) == is_key(at)).collect();
        changed[at] = match rng.bool() {
            true => ODD[rng.usize(..ODD.len())],
            false => tokens[*alike[rng.usize(..alike.len())]],
        };
    }
    changed.concat()
}

#[test]
fn the_loader_never_panics_and_never_fails_without_a_message() {
    let rounds = env::var("REGFORGE_MUTATIONS").map_or(3000, |rounds| rounds.parse().unwrap());
    let faulty = files(&package().join("tests/loader/mistakes"), "yaml");
    let faulty: Vec<String> = faulty.iter().map(|path| fs::read_to_string(path).unwrap()).collect();
    let (sound, mut rng, mut accepted) = (examples(), Rng::with_seed(1), 0);
    for round in 0..rounds {
        let seeds = if round % 2 == 0 { &sound } else { &faulty };
        let yaml = mutated(&tokens(&seeds[rng.usize(..seeds.len())]), &mut rng);
        let outcome = panic::catch_unwind(|| match Map::parse("mutant.yaml", &yaml) {
            Ok(map) => usize::from(map.to_rust().contains("pub const MAP: &handles::Map")),
            Err(mistakes) => {
                assert!(mistakes.iter().any(|mistake| mistake.is_error()));
                assert!(mistakes.to_string().contains("mutant.yaml:"));
                0
            }
        });
        accepted += outcome.unwrap_or_else(|_| panic!("on this map:\n{yaml}"));
    }
    assert!(accepted > rounds / 200, "only {accepted} reached the emitter");
}
