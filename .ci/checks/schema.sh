#!/usr/bin/env bash
# Another YAML parser and a JSON Schema validator agree with the loader about maps/schema.json.
set -euo pipefail

if ! python3 -c 'import ensurepip' 2>/dev/null; then
    as_root=(env DEBIAN_FRONTEND=noninteractive)
    ((EUID == 0)) || as_root=(sudo "${as_root[@]}")
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" apt-get install -qq --no-install-recommends python3-venv
fi

venv="$PWD/target/schema-venv"
[[ -x $venv/bin/pip ]] || python3 -m venv "$venv"
"$venv/bin/pip" install --quiet --disable-pip-version-check 'jsonschema>=4,<5' 'ruamel.yaml>=0.18,<0.20'
"$venv/bin/python" codegen/tests/schema.py
