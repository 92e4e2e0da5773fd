# shellcheck shell=bash disable=SC2154 # The need_* functions set variables.
# The adapters for cosmic-text and parley, with the real libraries.

step_adapters() {
  need_test_fonts
  need_scratch
  local packages=(--locked -p inkspan-cosmic-text -p inkspan-parley -p inkspan-adapter-tests) example
  # The pictures are small, so optimizing would take far longer than it saves.
  export CARGO_PROFILE_DEV_OPT_LEVEL=0
  cargo test "${packages[@]}"
  for example in cosmic-specimen parley-specimen; do
    # `cargo test` has built it.
    "${CARGO_TARGET_DIR:-target}/debug/examples/$example" "$scratch/$example.png" "$INKSPAN_VARIABLE" "$INKSPAN_EMOJI"
    # A blank picture compresses to far less.
    (($(wc -c <"$scratch/$example.png") > 10000))
  done
}
