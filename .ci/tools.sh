# shellcheck shell=bash
# Installs tools on first use. All but Debian's packages go in one folder outside the checkout.

tools=${INKSPAN_CI_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/inkspan-ci}

# one_at_a_time COMMAND...: waits until the other lane of steps is not installing anything.
one_at_a_time() {
  mkdir -p "$tools"
  {
    flock 9
    "$@" 9>&-
  } 9>"$tools/lock"
}

# need_debian PACKAGE...
need_debian() {
  local package missing=() apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600)
  for package in "$@"; do
    [[ $(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  ((EUID == 0)) || apt=(sudo "${apt[@]}")
  one_at_a_time "${apt[@]}" update
  one_at_a_time "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >/dev/null
}

# need_python REQUIREMENT...: also puts their programs on the path.
need_python() {
  [[ -x $tools/python/bin/pip ]] || python3 -m venv "$tools/python"
  "$tools/python/bin/pip" install -q "$@"
  PATH=$tools/python/bin:$PATH
}

need_cbindgen() {
  [[ -x $tools/cbindgen-0.29.4/bin/cbindgen ]] ||
    cargo install --quiet --locked --debug --root "$tools/cbindgen-0.29.4" cbindgen@0.29.4
  PATH=$tools/cbindgen-0.29.4/bin:$PATH
}

# Puts first on the path the oldest Rust that the libraries support, with ARM and wasm as targets.
need_cross_rust() {
  local version=1.94.0 arm=aarch64-unknown-linux-gnu wasm=wasm32-unknown-unknown
  if command -v micromamba >/dev/null; then
    one_at_a_time create_once "$tools/rust-$version" {rust,rust-std-{$arm,$wasm}}=$version
    PATH=$tools/rust-$version/bin:$PATH
  else
    one_at_a_time rustup toolchain install $version --profile minimal --component clippy,rust-src --target $arm,$wasm
    export RUSTUP_TOOLCHAIN=$version
  fi
  export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}/rust-$version
}

# create_once FOLDER PACKAGE...
create_once() {
  [[ -x $1/bin/cargo ]] || micromamba create -y -q -p "$1" -c conda-forge "${@:2}"
}

# need_rust_targets TARGET...: adds to the Rust of need_cross_rust.
need_rust_targets() {
  local version sysroot target packages
  if ! command -v micromamba >/dev/null; then
    one_at_a_time rustup target add "$@"
    return
  fi
  version=$(rustc --version | cut -d' ' -f2) sysroot=$(rustc --print sysroot) packages=()
  [[ -d $sysroot/lib/rustlib/src ]] || packages+=("rust-src=$version")
  for target in "$@"; do
    [[ -d $sysroot/lib/rustlib/$target ]] || packages+=("rust-std-$target=$version")
  done
  ((${#packages[@]} == 0)) || one_at_a_time micromamba install -y -q -p "$sysroot" -c conda-forge "${packages[@]}"
}

# Sets $lato to the path of a font whose tables disagree on the height of a line.
need_lato() {
  need_debian fonts-lato
  lato=$(dpkg -L fonts-lato | grep '/Lato-Regular\.ttf$')
  export lato
}

# Sets $sans and $variable to the paths of DejaVu Sans and of Inter's variable font.
need_fonts() {
  need_debian fonts-dejavu-core fonts-inter-variable
  sans=$(dpkg -L fonts-dejavu-core | grep '/DejaVuSans\.ttf$')
  variable=$(dpkg -L fonts-inter-variable | grep '/Inter-roman\.var\.ttf$')
  export sans variable
}

# Names those two fonts and Noto Color Emoji in the variables that the web and adapter tests read.
need_test_fonts() {
  need_fonts
  need_debian fonts-noto-color-emoji
  INKSPAN_EMOJI=$(dpkg -L fonts-noto-color-emoji | grep '/NotoColorEmoji\.ttf$')
  export INKSPAN_SANS=$sans INKSPAN_VARIABLE=$variable INKSPAN_EMOJI
}

# Sets $scratch to an empty folder outside the checkout, which lasts until the step ends.
need_scratch() {
  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch"' EXIT
}
