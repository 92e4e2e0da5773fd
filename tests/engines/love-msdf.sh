#!/usr/bin/env bash
# Has LÖVE magnify multi-channel fields with the shader in docs/effects.md. Needs `love` and `xvfb-run`.
#
#   bash tests/engines/love-msdf.sh target/debug/inkspan
set -euo pipefail
inkspan=${1:?name the inkspan program}
here=$(dirname "$0")
game=$(mktemp -d)
trap 'rm -rf "$game"' EXIT
cp "$here/love/conf.lua" "$here/love-msdf/main.lua" "$game"
sed -n '/^float msdf_opacity/,/^}/p' "$here/../../docs/effects.md" >"$game/msdf.glsl"

range=4
"$inkspan" atlas --size 256 --out "$game/large.fnt"
for kind in msdf mtsdf; do
  "$inkspan" atlas --size 32 "--$kind" --sdf-range $range --out "$game/$kind.fnt"
done

XDG_RUNTIME_DIR=$game timeout 120 xvfb-run --auto-servernum love "$game" $range
