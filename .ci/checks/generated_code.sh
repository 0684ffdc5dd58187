#!/usr/bin/env bash
# The Rust for random maps passes pedantic clippy and rustdoc, with and without serde, and the
# tutorial works as written.
set -euo pipefail

cargo clippy --version >/dev/null 2>&1 || rustup component add clippy

# The whole workspace is selected so that the features, and with them the build, match `cargo test`.
cargo test --workspace --no-run --quiet
cargo test --workspace --test compiles -- --ignored
