#!/usr/bin/env bash
# Follows the manual's recipes for raylib and Godot, and checks their screenshots. Needs `godot3`,
# `xvfb-run`, and Python with raylib and Pillow. A second argument names a folder for the screenshots.
#
#   bash tests/engines/recipes.sh target/debug/inkspan
set -euo pipefail
inkspan=$(realpath "${1:?name the inkspan program}")
screenshots=${2:+$(realpath "$2")}
here=$(realpath "$(dirname "$0")")
game=$(mktemp -d)
trap 'rm -rf "$game"' EXIT
cd "$game"

bake() {
  "$inkspan" atlas --unicodes 20-7E,C0-FF --size 48 --border 5 --out fill.fnt --border-out border.fnt "$@"
}
on_screen() {
  XDG_CONFIG_HOME=$game XDG_DATA_HOME=$game XDG_CACHE_HOME=$game timeout 300 xvfb-run --auto-servernum "$@"
}

bake
on_screen python3 "$here/draw_with_raylib.py"
python3 "$here/check_screenshot.py" raylib.png unkerned

# Unlike raylib, Godot takes several pages. Its editor has to import them before a game can load them.
bake --page-size 256
cp "$here"/godot/* .
on_screen godot3 --audio-driver Dummy --editor --quit >import.log 2>&1 || { cat import.log && exit 1; }
on_screen godot3 --audio-driver Dummy
python3 "$here/check_screenshot.py" godot.png kerned

[[ -z $screenshots ]] || cp raylib.png godot.png "$screenshots"
