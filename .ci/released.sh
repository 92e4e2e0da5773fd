# shellcheck shell=bash disable=SC2154 # The need_* functions set variables.
# What was written for a release must work with the libraries of this checkout.
#
# A release's own command and C crate stand in for its users' Rust programs, and its C tests for their C
# programs. All of them come from git history.

# The commit of each release.
released_commits=(
  294b3e6 # 0.1.0
)

step_released() {
  local commit
  for commit in "${released_commits[@]}"; do need_commit "$commit"; done
  need_fonts
  need_scratch
  crates/inkspan-c/install.sh --prefix "$scratch/current" --profile dev >/dev/null
  for commit in "${released_commits[@]}"; do
    mkdir "$scratch/$commit"
    git archive "$commit" crates Cargo.toml Cargo.lock | tar -xC "$scratch/$commit"
    echo "Checking the Rust programs of $commit"
    check_released_rust "$scratch/$commit"
    echo "Running the C tests of $commit"
    run_released_c_tests "$scratch/$commit" "$scratch/current/lib"
  done
}

# need_commit COMMIT
need_commit() {
  if git cat-file -e "$1^{commit}" 2>/dev/null; then return; fi
  if [[ $(git rev-parse --is-shallow-repository) == true ]]; then
    echo "this clone is shallow and lacks the released commit $1; run 'git fetch --unshallow'" >&2
  else
    echo "the released commit $1 is not in this repository's history" >&2
  fi
  return 1
}

# check_released_rust TREE: type-checks the tree's command and C crate against the current libraries.
check_released_rust() {
  # The release's own libraries go, so that nothing can build against them by mistake.
  find "$1/crates" -mindepth 1 -maxdepth 1 ! -name inkspan-c ! -name inkspan-cli -exec rm -r {} +
  # The version requirements stay, so a version that cargo holds to be incompatible fails too.
  sed -i -E -e '/^default-members/,/^]/d' -e 's|^members = .*|members = ["crates/*"]|' \
    -e "s|path = \"crates/|path = \"$PWD/crates/|" "$1/Cargo.toml"
  sed -i '/^inkspan-tests\b/d' "$1"/crates/*/Cargo.toml
  cargo check --quiet --workspace --manifest-path "$1/Cargo.toml" --target-dir "${CARGO_TARGET_DIR:-target}"
}

# run_released_c_tests TREE LIBDIR: builds the tree's C tests with its own header and the library in LIBDIR.
run_released_c_tests() {
  local crate=$1/crates/inkspan-c
  # The tests take the first unused value of an enum as their example of a wrong one, but enums may grow.
  sed -i -E '/FAILS/s/_(format|hinting|fill_rule)\(options, [0-9]+\)/_\1(options, 9999)/' "$crate"/tests/*.c
  cc -std=c99 -I"$crate/include" "$crate"/tests/*.c -L"$2" -Wl,-rpath,"$2" -linkspan -pthread -lm -o "$1/c-tests"
  "$1/c-tests" "$sans" "$variable"
}
