#!/usr/bin/env bash
# Bakes atlases, and has LÖVE draw with them. Needs `love` and `xvfb-run`.
#
#   bash tests/engines/love.sh target/debug/inkspan
set -euo pipefail
inkspan=${1:?name the inkspan program}
game=$(mktemp -d)
trap 'rm -rf "$game"' EXIT
cp "$(dirname "$0")"/love/*.lua "$game"

bake() {
  "$inkspan" atlas --unicodes 20-7E,C0-FF --out "$game/$1.fnt" "${@:2}"
}
bake plain
bake pages --size 19 --page-size 64 --padding 1,2,3,4 --spacing 0
bake border --size 40 --border 2 --color gold --power-of-two

XDG_RUNTIME_DIR=$game timeout 120 xvfb-run --auto-servernum love "$game" plain.fnt pages.fnt border.fnt
