# shellcheck shell=bash disable=SC2154 # The need_* functions set variables.
# The C library, and the examples that open windows.

step_header() {
  need_cbindgen
  local verify=(--verify)
  [[ ${INKSPAN_REGENERATE:-} != 1 ]] || verify=()
  cbindgen --quiet "${verify[@]}" crates/inkspan-c --output crates/inkspan-c/include/inkspan.h
}

# Everything is built against an installed copy, through pkg-config.
step_c() {
  need_debian clang-format g++ libharfbuzz-dev libsdl2-dev libstb-dev pkg-config valgrind
  need_test_fonts
  need_lato
  need_scratch
  local crate=crates/inkspan-c flags sdl static peers
  local warnings=(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Werror)
  local cc=(cc -std=c99 -g -O1 "${warnings[@]}")
  clang-format --dry-run --Werror $crate/tests/*.[ch] $crate/tests/optional/* $crate/examples/*.c

  $crate/install.sh --prefix "$scratch" --profile "${INKSPAN_C_PROFILE:-release}" --features text
  export PKG_CONFIG_PATH=$scratch/lib/pkgconfig
  read -ra flags < <(pkg-config --cflags --libs inkspan)
  read -ra sdl < <(pkg-config --cflags --libs sdl2)
  read -ra peers < <(pkg-config --cflags --libs harfbuzz stb | sed 's/-I/-isystem /g')
  read -ra static < <(pkg-config --cflags --libs --static inkspan | sed 's/-linkspan/-l:libinkspan.a/')
  flags+=("-Wl,-rpath,$scratch/lib")

  "${cc[@]}" -DWITH_OPTIONAL_TESTS $crate/tests/{,optional/}*.c "${flags[@]}" "${peers[@]}" -pthread -lm \
    -o "$scratch/tests"
  # Rust keeps a handle of the main thread, which valgrind calls possibly lost.
  INKSPAN_LATO=$lato valgrind --quiet --error-exitcode=1 --leak-check=full \
    --{show,errors-for}-leak-kinds=definite,indirect "$scratch/tests" "$sans" "$variable"

  "${cc[@]}" $crate/examples/letter.c "${static[@]}" -o "$scratch/static"
  c++ -x c++ "${warnings[@]}" $crate/examples/letter.c "${flags[@]}" -o "$scratch/c++"
  cargo run --quiet --locked --example letter | tee "$scratch/letter"
  "$scratch/static" "$sans" | cmp - "$scratch/letter"
  "$scratch/c++" "$sans" | cmp - "$scratch/letter"

  "${cc[@]}" $crate/examples/harfbuzz.c "${flags[@]}" "${peers[@]}" -o "$scratch/harfbuzz"
  # Arabic letters join in one long stroke, and a heavy weight has more ink.
  "$scratch/harfbuzz" "$sans" 'ببببب' | grep -E '[.+#]{18}'
  (($("$scratch/harfbuzz" "$variable" Wave wght 900 | tr -dc '#' | wc -c) > 150))
  (($("$scratch/harfbuzz" "$variable" Wave wght 200 | tr -dc '#' | wc -c) < 50))

  "${cc[@]}" $crate/examples/scroll.c "${flags[@]}" "${sdl[@]}" -o "$scratch/scroll"
  SDL_VIDEODRIVER=dummy "$scratch/scroll" "$sans" "$scratch/scroll.bmp"
  shows_text "$scratch/scroll.bmp"
  wc -c "$scratch"/lib/libinkspan.{so.0,a} "$scratch/static"
}

step_game() {
  need_debian libx11-6 libxcursor1 xauth xvfb
  need_scratch
  cargo build --locked -p inkspan-game
  xvfb-run -a -s "-screen 0 720x360x24 -fbdir $scratch" \
    bash -ec "source .ci/examples.sh; watch_game '$scratch/Xvfb_screen0'"
}

# watch_game SCREEN: the game must still be running, with text on the screen, after a few seconds.
watch_game() {
  "${CARGO_TARGET_DIR:-target}/debug/inkspan-game" &
  local game=$! tries=20
  until sleep 3 && shows_text "$1"; do
    kill -0 $game
    ((--tries > 0)) || break
  done
  kill $game
  ((tries > 0))
}

# shows_text FILE: whether an uncompressed picture ends in the many levels of antialiased text.
shows_text() {
  (($(tail -c 500000 "$1" | od -An -v -tu1 -w1 | sort -u | wc -l) > 150))
}
