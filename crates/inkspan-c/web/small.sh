# shellcheck shell=bash disable=SC2154 # build.sh sets $root and $web.
# The steps by which `build.sh --small` trades speed for size. None of them changes a pixel.

# compile_small FEATURES OUT
compile_small() {
  local folder options=()
  mkdir -p "${CARGO_TARGET_DIR:=$root/target}"
  folder=$(realpath "$CARGO_TARGET_DIR")/wasm-small
  copy_without_forced_inlining "$folder/source"

  # This setting picks the plain twin of each vector pass, which is shorter and needs no tables.
  export RUSTFLAGS="${RUSTFLAGS:-} --cfg inkspan_small"
  export CARGO_PROFILE_WASM_OPT_LEVEL=z CARGO_TARGET_DIR=$folder
  if [[ -d $(rustc --print sysroot)/lib/rustlib/src/rust/library ]]; then
    # Rust's own library is rebuilt with its shortest sort and float printing. Panics lose their messages,
    # which WebAssembly has nowhere to print. Rust counts these options as unstable, hence the variable.
    export RUSTC_BOOTSTRAP=1 RUSTFLAGS="$RUSTFLAGS -Z unstable-options -C panic=immediate-abort"
    options=(-Z 'build-std=std,panic_abort' -Z build-std-features=optimize_for_size)
  else
    echo "warning: the module would be smaller after 'rustup component add rust-src'" >&2
  fi
  compile "$folder/source" "$1" "$2" "${options[@]}"

  if command -v wasm-opt >/dev/null && command -v wasm-metadce >/dev/null; then
    shrink "$2" "$folder"
  else
    echo "warning: the module would be smaller with binaryen's wasm-opt on the path" >&2
  fi
}

# Vector code must be inlined to get the instructions that are chosen at run time, so it is marked
# `inline(always)` throughout. WebAssembly has no such need, but no compiler option overrides the mark.
#
# copy_without_forced_inlining FOLDER
copy_without_forced_inlining() {
  local file
  rm -rf "$1"
  mkdir -p "$1"
  tar -cC "$root" --exclude web --exclude target Cargo.toml Cargo.lock benches crates tests | tar -xC "$1"
  while IFS= read -r file; do
    sed 's/#\[inline(always)\]/#[inline]/g' "$root/$file" >"$1/$file"
    # With the time of the original, cargo rebuilds only what has changed.
    touch -r "$root/$file" "$1/$file"
  done < <(cd "$1" && grep -rlF --include '*.rs' '#[inline(always)]' crates)
}

# Drops the C functions that the wrapper never calls, and optimizes what is left.
#
# shrink MODULE SCRATCH_FOLDER
shrink() {
  local proposals=(--enable-{bulk-memory,mutable-globals,nontrapping-float-to-int,reference-types,sign-ext,simd})
  used_exports "$1" >"$2/exports.json"
  wasm-metadce "${proposals[@]}" --graph-file "$2/exports.json" "$1" --output "$1" >/dev/null
  wasm-opt "${proposals[@]}" -Oz --converge --zero-filled-memory --strip-producers "$1" --output "$1"
}

# Prints the graph that tells wasm-metadce which exports to keep: those that the wrapper names, and those
# whose names it puts together, which set options and free handles.
#
# used_exports MODULE
used_exports() {
  local name
  printf '[{"name": "memory", "export": "memory", "root": true}'
  grep -aoE 'inkspan_[a-z_]+' "$1" | sort -u | while read -r name; do
    if [[ $name =~ allocate$|_free$|_options_|_typesetter_|_frame_ ]] ||
      grep -qF "\"${name#inkspan_}\"" "$web"/{abi,cache,inkspan,text}.js; then
      printf ',{"name": "%s", "export": "%s", "root": true}' "$name" "$name"
    fi
  done
  printf ']'
}
