#!/usr/bin/env bash
# Runs the comparison as WebAssembly under Node, beside the Rust peers.
#
#   benches/wasm/run.sh simd128 [FONT]... [OPTION]...   with vector instructions
#   benches/wasm/run.sh plain [FONT]... [OPTION]...     as Cargo builds it by default
set -euo pipefail

case ${1:-} in
  simd128) flags='-C target-feature=+simd128' ;;
  plain) flags= ;;
  *) echo "usage: run.sh simd128|plain [FONT]... [OPTION]..." >&2 && exit 2 ;;
esac

root=$(realpath "$(dirname "$0")/../..")
# Each set of flags has a folder of its own, so that neither build undoes the other.
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$root/target}/wasm-$1
if [[ ! -d $(rustc --print target-libdir --target wasm32-unknown-unknown) ]]; then
  # shellcheck source=.ci/tools.sh
  source "$root/.ci/tools.sh"
  need_cross_rust
fi

RUSTFLAGS=$flags cargo build --manifest-path "$root/benches/Cargo.toml" --locked --release \
  --target wasm32-unknown-unknown --no-default-features --bin compare
# Without its quick first compiler, Node runs optimized code from the first round.
exec node --no-liftoff "$root/benches/wasm/host.mjs" \
  "$CARGO_TARGET_DIR/wasm32-unknown-unknown/release/compare.wasm" "${@:2}"
