# shellcheck shell=bash disable=SC2154 # The need_* functions set variables.
# The packaged crates, and what a new user does with them.

step_package() {
  need_debian jq pkg-config
  need_fonts
  need_scratch
  local checkout=$PWD published name file
  mapfile -t published < <(cargo metadata --no-deps --format-version 1 |
    jq -r '.packages[] | select(.publish != []) | .name')
  export CARGO_TARGET_DIR=$scratch/target CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_PROFILE_DEV_DEBUG=false
  cargo package --locked --allow-dirty "${published[@]/#/--package=}"

  # Cargo takes the unpacked crates for the registry's, in all that is built below this folder.
  mkdir -p "$scratch/packaged/.cargo"
  cd "$scratch/packaged" || return
  echo '[patch.crates-io]' >.cargo/config.toml
  for name in "${published[@]}"; do
    mkdir "$name"
    tar -xzf "$CARGO_TARGET_DIR/package/$name"-[0-9]*.crate --strip-components 1 -C "$name"
    for file in README.md LICENSE-APACHE LICENSE-MIT; do test -s "$name/$file"; done
    case $name in
      inkspan-c | inkspan-cli) ;;
      *) echo "$name.path = '$name'" >>.cargo/config.toml ;;
    esac
  done
  grep -q Bitstream inkspan-cli/LICENSE-DEJAVU
  cargo generate-lockfile --quiet --manifest-path inkspan-c/Cargo.toml
  follow_the_docs "$checkout/docs" 'version = "0.1"' inkspan-c

  mkdir "$scratch/git"
  cd "$scratch/git" || return
  git clone --quiet "file://$checkout" inkspan
  follow_the_docs "$checkout/docs" "git = \"file://$checkout\"" inkspan/crates/inkspan-c
}

# follow_the_docs DOCS SOURCE C_CRATE: builds and runs the first program of games.md and of c.md.
follow_the_docs() {
  local flags
  cp "$sans" font.ttf
  cargo new --quiet --vcs none game
  first_block toml "$1/games.md" | sed "/^\[dependencies\]/d; s|git = \"URL\"|$2|" >>game/Cargo.toml
  first_block rust "$1/games.md" >game/src/main.rs
  cargo run --quiet --manifest-path game/Cargo.toml | grep 'frame 1: 10 quads, 0 uploads'

  "$3/install.sh" --prefix prefix --profile dev
  first_block c "$1/c.md" >letter.c
  read -ra flags < <(PKG_CONFIG_PATH=prefix/lib/pkgconfig pkg-config --cflags --libs inkspan)
  cc -Wall -Werror letter.c "${flags[@]}" -o letter
  LD_LIBRARY_PATH=prefix/lib ./letter font.ttf | grep '###'
}

# first_block LANGUAGE FILE
first_block() {
  awk -v fence='```'"$1" 'inside && /^```/ { exit } inside; $0 == fence { inside = 1 }' "$2"
}
