#!/usr/bin/env bash
# Builds inkspan.wasm beside this script, and fetches the font that the page starts with.
set -euo pipefail

usage='usage: build.sh [--small] [--features LIST] [--out FILE]

  --small          optimize for size alone, and leave out every feature
  --features LIST  take only these features of inkspan-c, such as hinting,cache
  --out FILE       write the module there, and fetch no font'

web=$(realpath "$(dirname "$0")")
root=$(realpath "$web/../../..")
# shellcheck source=crates/inkspan-c/web/small.sh
source "$web/small.sh"

is_small=false out=
while (($# > 0)); do
  case $1 in
    --small) is_small=true ;;
    --features) features=${2?$usage} && shift ;;
    --out) out=${2:?$usage} && shift ;;
    *) echo "$usage" >&2 && exit 2 ;;
  esac
  shift
done

# compile WORKSPACE FEATURES OUT [CARGO_OPTION]...
compile() {
  local module
  # Cargo's own report names the file that it made, wherever its settings put it.
  module=$(RUSTFLAGS="${RUSTFLAGS:-} -C target-feature=+simd128" cargo rustc --manifest-path "$1/Cargo.toml" \
    --locked --package inkspan-c --lib --crate-type cdylib --target wasm32-unknown-unknown --profile wasm \
    --no-default-features --features "$2" --message-format json-render-diagnostics "${@:4}" |
    grep -o '"[^"]*/inkspan\.wasm"' | tr -d '"')
  install -m 644 "$module" "$3"
}

# The font is that of the dejavu crate. Checking the crate makes cargo fetch it and say where it is.
fetch_font() {
  local manifest
  manifest=$(cargo check --quiet --manifest-path "$root/Cargo.toml" --locked --package dejavu --message-format json |
    grep -o '"[^"]*/dejavu-[^"/]*/Cargo\.toml"' | tr -d '"' | tail -n 1)
  install -m 644 "$(find "${manifest%/*}" -name DejaVuSans.ttf)" "$web/DejaVuSans.ttf"
}

module=${out:-$web/inkspan.wasm}
if $is_small; then
  compile_small "${features-}" "$module"
else
  compile "$root" "${features-borders,cache,color,color-png,hinting,legacy,text,woff}" "$module"
fi
[[ -n $out ]] || fetch_font
echo "$module: $(wc -c <"$module") bytes, $(gzip -9 <"$module" | wc -c) with gzip"
