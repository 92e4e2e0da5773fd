#!/usr/bin/env bash
# Builds inkspan.wasm beside this script. With --small it has no hinting, borders or web fonts.
set -euo pipefail

case $* in
  '') features=borders,hinting,woff ;;
  --small) features= ;;
  *) echo "usage: build.sh [--small]" >&2 && exit 2 ;;
esac

web=$(dirname "$0")
# Cargo's own report names the file that it made, wherever its settings put it.
module=$(RUSTFLAGS="${RUSTFLAGS:-} -C target-feature=+simd128" cargo rustc --manifest-path "$web/../Cargo.toml" \
  --locked --lib --crate-type cdylib --target wasm32-unknown-unknown --profile wasm \
  --no-default-features --features "$features" --message-format json-render-diagnostics |
  grep -o '"[^"]*/inkspan\.wasm"' | tr -d '"')
install -m 644 "$module" "$web/inkspan.wasm"
echo "$web/inkspan.wasm: $(wc -c <"$module") bytes, $(gzip -9 <"$module" | wc -c) with gzip"
