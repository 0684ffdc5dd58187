#!/usr/bin/env bash
# Keeps the benchmarks compiling. Timings are left to `cargo bench` on a quiet machine.
set -euo pipefail

cargo fmt --manifest-path bench/Cargo.toml --check
rustfmt --edition 2024 --check bench/programs/*.rs
cargo clippy --manifest-path bench/Cargo.toml --target-dir target --locked --all-targets -- -D warnings
