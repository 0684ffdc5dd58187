#!/usr/bin/env bash
# Builds a `#![no_std]` static library on the generated crates, links it into a C program and runs it.
set -euo pipefail

out=target/no_std
# The same versions as the workspace.
cp Cargo.lock tests/no_std/
cargo fmt --check --manifest-path tests/no_std/Cargo.toml
cargo build --release --manifest-path tests/no_std/Cargo.toml --target-dir "$out"
cc tests/no_std/main.c "$out/release/libregforge_no_std.a" -Wl,--gc-sections -o "$out/firmware"
# The panic handler spins, as firmware's does.
timeout 60 "$out/firmware"
