#!/usr/bin/env bash
# A crate that derives a device is rebuilt when its map changes, or one that the map extends.
set -euo pipefail

# Alone, so that no other crate turns on the runtime's `std`.
cargo clippy -q -p regforge-tests-renamed -- -D warnings

root=$PWD
crate=$(mktemp -d)
trap 'rm -rf "$crate"' EXIT
mkdir "$crate/src" "$crate/maps"
# The same versions as the workspace.
cp Cargo.lock "$crate"
cat >"$crate/Cargo.toml" <<TOML
[package]
name = "derive-rebuild"
edition = "2024"

[dependencies]
regforge = { path = "$root/transport" }
regforge-derive = { path = "$root/derive" }

# As in the workspace, so that its builds of the dependencies serve.
[profile.dev.package."*"]
debug = false
TOML
cat >"$crate/src/main.rs" <<'RUST'
#[derive(regforge_derive::Device)]
#[regforge(map = "maps/own.yaml")]
struct Boiler;

fn main() {
    println!("{} {}", MAP.own.address(), MAP.base.address());
}
RUST

write_map() {
    printf 'format: 1\nname: %s\n%s\nregisters: {%s: {address: %s, type: u16}}\n' \
        "$1" "${3-}" "$1" "$2" >"$crate/maps/$1.yaml"
}
expect() {
    local printed
    printed=$(cargo run -q --manifest-path "$crate/Cargo.toml" --target-dir "$root/target")
    [ "$printed" = "$1" ] || { echo "expected addresses $1, got $printed" >&2; exit 1; }
}

write_map base 10
write_map own 1 'extends: base.yaml'
expect '1 10'
write_map own 2 'extends: base.yaml'
expect '2 10'
write_map base 20
expect '2 20'
