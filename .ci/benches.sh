# shellcheck shell=bash disable=SC2154 # The need_* functions set variables.
# The benchmarks must build and run. Their times mean nothing here.

step_benches() {
  need_debian clang-format libfreetype-dev libstb-dev pkg-config
  need_fonts
  need_scratch
  local package=(--locked -p inkspan-benches) flags
  # The peers draw a few glyphs, so optimizing would take far longer than it saves.
  export CARGO_PROFILE_DEV_OPT_LEVEL=0
  cargo clippy "${package[@]}" --all-targets -- -D warnings
  package+=(--features c-peers)
  cargo clippy "${package[@]}" --all-targets -- -D warnings

  clang-format --dry-run --Werror --style=file:crates/inkspan-c/.clang-format benches/c/*
  read -ra flags < <(pkg-config --cflags-only-I freetype2 stb | sed 's/-I/-isystem /g')
  cc -std=c11 -fsyntax-only -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Werror "${flags[@]}" benches/c/*.c
  cc -std=c11 -fsyntax-only -Wall -Wextra -Wpedantic -Wshadow -Werror "${flags[@]}" benches/command-line/*.c

  local compare=(cargo run "${package[@]}" -- --sizes 16 --glyphs 40 --checked 10 --rounds 1)
  "${compare[@]}" --out "$scratch/plain" "$sans" "$variable@wght=650"
  "${compare[@]}" --out "$scratch/hinted" --hinted --simd scalar
  test -s "$scratch/plain/chart.svg" -a -s "$scratch/plain/errors-DejaVuSans-ttf-16.png"
  python3 benches/check_results.py "$scratch/plain/results.json"
  cargo test "${package[@]}" --bench stages -- 16px

  # Only that the WebAssembly form still compiles: its two release builds would take minutes.
  need_cross_rust
  cargo clippy --locked -p inkspan-benches --no-deps --no-default-features \
    --target wasm32-unknown-unknown -- -D warnings
  node --check benches/wasm/host.mjs
}
