# shellcheck shell=bash disable=SC2154 # The need_* functions set variables.
# Other feature sets, other CPUs, and the browser.

web=crates/inkspan-c/web

step_features() {
  need_debian jq
  local package feature
  for package in inkspan inkspan-gly inkspan-c inkspan-simd; do
    for feature in '' $(features_of $package); do
      echo "$package with '$feature' alone"
      cargo clippy --quiet --locked -p $package --no-default-features --features "$feature" -- -D warnings
    done
  done
  links_no_std ''
  links_no_std cache,color,gly,hinting

  local crates
  crates=$(cargo tree --locked -p inkspan --edges no-dev --prefix none | cut -d' ' -f1 | sort -u)
  echo "By default, inkspan builds $(wc -l <<<"$crates") crates: ${crates//$'\n'/ }"
  if grep -xE 'harfrust|resvg|clap.*|indicatif|anyhow' <<<"$crates"; then
    echo "these do not belong in the default features" >&2
    return 1
  fi
}

features_of() {
  cargo metadata --no-deps --format-version 1 |
    jq -r --arg name "$1" '.packages[] | select(.name == $name) | .features | keys[] | select(. != "default")'
}

# links_no_std FEATURES: a program's own panic handler is an error if any dependency brings in std's.
links_no_std() {
  local library
  library=$(cargo check --quiet --locked -p inkspan --no-default-features --features "$1" --message-format json |
    jq -r 'select(.target.name == "inkspan") | .filenames[]?')
  rustc - --crate-type lib --emit metadata -o "$library.probe" --extern inkspan="$library" -L "${library%/*}" <<'END'
#![no_std]
extern crate inkspan;
#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! { loop {} }
END
}

# golden_images_on TARGET. Other people's crates stay unoptimized: building them takes the time.
golden_images_on() {
  cargo run --locked -p inkspan-cross-tests --target "$1" --config 'profile.dev.package."*".opt-level=0'
}

step_arm() {
  need_debian gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user
  need_cross_rust
  export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
  export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER='qemu-aarch64 -L /usr/aarch64-linux-gnu'
  golden_images_on aarch64-unknown-linux-gnu
}

step_wasm() {
  need_cross_rust
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS='-C target-feature=+simd128'
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER="node $web/test/run-golden.js"
  golden_images_on wasm32-unknown-unknown
}

step_javascript() {
  npm --prefix $web ci
  npm --prefix $web run lint
  on_files '*.cjs' $web/node_modules/.bin/eslint --max-warnings 0 --config $web/eslint.config.js
}

step_web() {
  need_debian binaryen chromium
  need_test_fonts
  need_cross_rust
  need_rust_targets wasm32-unknown-unknown
  npm --prefix $web ci
  $web/build.sh
  npm --prefix $web test
  $web/build.sh --small --out $web/small.wasm
  npm --prefix $web run test:small
  npm --prefix $web run test:package
}
