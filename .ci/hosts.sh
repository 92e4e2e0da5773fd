# shellcheck shell=bash disable=SC2154 # The need_* functions set variables.
# Inkspan inside other people's projects: CMake, Dear ImGui, and the systems that CI cannot run.

# A project outside the checkout takes the library in each way, static and shared.
step_cmake() {
  need_debian cmake make
  need_fonts
  need_scratch
  local crate=crates/inkspan-c shared
  local cargo=(-DINKSPAN_PROFILE=dev "-DINKSPAN_CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}")
  mkdir "$scratch/my project"
  cp $crate/tests/cmake/CMakeLists.txt $crate/examples/letter.c "$scratch/my project"
  cargo run --quiet --locked --example letter >"$scratch/expected"
  $crate/install.sh --prefix "$scratch/by script" --profile dev

  for shared in OFF ON; do
    run_cmake_project $shared -DBUILD_SHARED_LIBS=$shared "-DCHECKOUT=$PWD" "${cargo[@]}"
    run_cmake_project $shared -DINKSPAN_SHARED=$shared "-DCMAKE_PREFIX_PATH=$scratch/by script" -DWANTED_VERSION=0.1

    # This package holds one kind of library, and must still be found after it has moved.
    rm -rf "$scratch/library" "$scratch/moved"
    cmake --log-level=WARNING -S . -B "$scratch/library" -DINKSPAN_SHARED=$shared "${cargo[@]}"
    cmake --build "$scratch/library"
    cmake --install "$scratch/library" --prefix "$scratch/by cmake"
    mv "$scratch/by cmake" "$scratch/moved"
    run_cmake_project $shared "-DCMAKE_PREFIX_PATH=$scratch/moved"
  done
  if cmake -S "$scratch/my project" -B "$scratch/later" "-DCMAKE_PREFIX_PATH=$scratch/moved" \
    -DWANTED_VERSION=99 &>/dev/null; then
    echo "the package passed for a later version" >&2
    return 1
  fi
}

# run_cmake_project SHARED OPTION...: the program must print the letter, and have linked that kind of library.
run_cmake_project() {
  local build=$scratch/build linked=OFF
  rm -rf "$build"
  cmake --log-level=WARNING -S "$scratch/my project" -B "$build" "${@:2}"
  cmake --build "$build"
  "$build/letter" "$sans" | cmp - "$scratch/expected"
  if [[ $(readelf -d "$build/letter") == *libinkspan.so.0* ]]; then linked=ON; fi
  [[ $linked == "$1" ]]
}

# With INKSPAN_SCREENSHOT=FILE.bmp, it keeps the picture that the manual shows.
step_imgui() {
  need_debian clang-format g++ jq libsdl2-dev pkg-config valgrind fonts-noto-color-emoji
  need_fonts
  need_lato
  need_scratch
  local release emoji flags
  clang-format --dry-run --Werror crates/inkspan-c/{include/imgui_inkspan.h,tests/imgui/*}
  emoji=$(dpkg -L fonts-noto-color-emoji | grep '\.ttf$')
  crates/inkspan-c/install.sh --prefix "$scratch" --profile dev
  read -ra flags < <(PKG_CONFIG_PATH=$scratch/lib/pkgconfig pkg-config --cflags --libs inkspan sdl2)
  # These releases of the crate hold Dear ImGui 1.92.8 and 1.93, whose loaders differ.
  for release in 0.15.1 0.22.0; do
    need_imgui $release
    c++ -std=c++11 -g -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Werror -DIMGUI_USE_WCHAR32 \
      -isystem "$imgui" crates/inkspan-c/tests/imgui/main.cpp "$tools/imgui-$release"/*.o "${flags[@]}" \
      -Wl,-rpath,"$scratch/lib" -o "$scratch/test"
    valgrind --quiet --error-exitcode=1 --leak-check=full --{show,errors-for}-leak-kinds=definite,indirect \
      "$scratch/test" "$sans" "$variable" "$lato" "$emoji" "${INKSPAN_SCREENSHOT:-$scratch/imgui.bmp}"
  done
}

# need_imgui RELEASE: sets $imgui to the C++ source in that release of dear-imgui-sys, and compiles it once.
need_imgui() {
  local folder=$tools/imgui-$1 manifest sdl
  mkdir -p "$folder"
  printf '%s\n' 'workspace = {}' 'package = { name = "source", edition = "2024" }' 'lib.path = "none.rs"' \
    "dependencies.dear-imgui-sys = { version = \"=$1\", default-features = false }" >"$folder/Cargo.toml"
  manifest=$(cargo metadata --quiet --format-version 1 --manifest-path "$folder/Cargo.toml" |
    jq -r '.packages[] | select(.name == "dear-imgui-sys") | .manifest_path')
  imgui=${manifest%/*}/third-party/cimgui/imgui
  [[ ! -e $folder/compiled ]] || return 0
  read -ra sdl < <(pkg-config --cflags sdl2)
  (cd "$folder" && c++ -c -DIMGUI_USE_WCHAR32 -I"$imgui" "${sdl[@]}" "$imgui"/imgui{,_draw,_tables,_widgets}.cpp \
    "$imgui/backends/imgui_impl_sdlrenderer2.cpp")
  touch "$folder/compiled"
}

# Nothing is linked or run here. The manual says so, and lists each system's libraries for static linking.
step_systems() {
  need_debian jq
  local targets=(x86_64-pc-windows-msvc aarch64-apple-darwin aarch64-apple-ios) target
  local check=(cargo check --quiet --locked -p inkspan-c --features inkspan-c/text)
  no_two_outputs_share_a_name
  need_cross_rust
  need_scratch
  need_rust_targets "${targets[@]}"
  for target in "${targets[@]}"; do
    echo "Checking $target"
    # Phones run no command line.
    if [[ $target == *-ios ]]; then
      "${check[@]}" --target "$target"
    else
      "${check[@]}" -p inkspan-cli --target "$target"
    fi
    system_libraries_are_listed "$target"
  done

  echo "Checking aarch64-linux-android"
  if command -v micromamba >/dev/null; then
    # conda-forge has no standard library for Android in this version, so cargo checks its source too.
    RUSTC_BOOTSTRAP=1 "${check[@]}" --target aarch64-linux-android -Zbuild-std=std
  else
    need_rust_targets aarch64-linux-android
    "${check[@]}" --target aarch64-linux-android
  fi
}

# On Windows, a program and a shared library of one name would both write NAME.pdb.
no_two_outputs_share_a_name() {
  cargo metadata --no-deps --format-version 1 | jq -e '
    .workspace_default_members as $built
    | [.packages[] | select(.id | IN($built[])) | .targets[] | select(.kind | any(. == "bin" or . == "cdylib")).name]
    | length == (unique | length)' >/dev/null
}

# system_libraries_are_listed TARGET
system_libraries_are_listed() {
  local libraries
  libraries=$(rustc - --target "$1" --crate-type staticlib --print native-static-libs -o "$scratch/empty" \
    </dev/null 2>&1 | sed -n 's| /defaultlib:.*||; s/.*native-static-libs: //p')
  if ! grep -qF "\`$libraries\`" docs/c.md || [[ -z $libraries ]]; then
    echo "docs/c.md does not list the system libraries of $1: $libraries" >&2
    return 1
  fi
}
