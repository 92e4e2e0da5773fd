#!/usr/bin/env bash
# Fuzzes one target, starting from the small fonts in some folders. It needs cargo-fuzz.
#
#   bash tests/fuzz/run.sh TARGET SECONDS [FOLDER...]
#
# The corpus and any finding stay in tests/fuzz/corpus and tests/fuzz/artifacts, which git ignores.
set -euo pipefail
here=$(dirname "$(realpath "$0")")
target=$1 seconds=$2
shift 2

largest=32768
if [[ $target == raster || $target == effects ]]; then largest=128; fi
# The smallest public font with variable paints has 53 KB.
if [[ $target == colr ]]; then largest=65536; fi
corpus=$here/corpus/$target
mkdir -p "$corpus"
for folder in "$@" "$here/../../crates/inkspan-gly/tests/fixtures"; do
  find "$folder" -type f -size "-${largest}c" -regex '.*\.\([ot]tf\|otb\|ttc\|cff\|dfont\|woff2?\|gly\)' -exec cp -f {} "$corpus" \;
done

# The library is safe Rust, so a sanitizer would only slow it. Overflow checks and debug assertions are on.
exec cargo fuzz run --fuzz-dir "$here" --sanitizer none --codegen-units 16 "$target" -- \
  -max_total_time="$seconds" -max_len="$largest" -timeout=60 -malloc_limit_mb=300 \
  -entropic_scale_per_exec_time=1 -print_final_stats=1
