#!/usr/bin/env bash
# Tests the HTML docs in Chromium, and the rustdoc front page under Clippy.
set -euo pipefail

if ! command -v "${CHROMIUM:-chromium}" >/dev/null; then
    as_root=(env DEBIAN_FRONTEND=noninteractive)
    ((EUID == 0)) || as_root=(sudo "${as_root[@]}")
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" apt-get install -qq --no-install-recommends chromium fonts-liberation
fi

# The whole workspace is selected so that the features, and with them the build, match `cargo test`.
cargo test --workspace --test docs -- --ignored
