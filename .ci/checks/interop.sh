#!/usr/bin/env bash
# Tests our client against pymodbus and our simulator against mbpoll, on TCP and RTU.
set -euo pipefail

missing=()
for program in mbpoll socat; do
    command -v "$program" >/dev/null || missing+=("$program")
done
python3 -c 'import ensurepip' 2>/dev/null || missing+=(python3-venv)
if ((${#missing[@]})); then
    as_root=(env DEBIAN_FRONTEND=noninteractive)
    ((EUID == 0)) || as_root=(sudo "${as_root[@]}")
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" apt-get install -qq --no-install-recommends "${missing[@]}"
fi

venv="$PWD/target/interop-venv"
[[ -x $venv/bin/pip ]] || python3 -m venv "$venv"
"$venv/bin/pip" install --quiet --disable-pip-version-check pymodbus==3.16.3 pyserial==3.5

# The whole workspace is selected so that the features, and with them the build, match `cargo test`.
PYMODBUS_PYTHON="$venv/bin/python" cargo test --workspace --test interop -- --ignored
