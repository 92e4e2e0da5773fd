#!/usr/bin/env bash
# Builds libinkspan with cargo, and installs it with its headers, its pkg-config file and its CMake package.
set -euo pipefail

usage() {
  cat <<'END'
Usage: install.sh [--prefix DIR] [--libdir DIR] [--profile NAME] [--features LIST]

  --prefix DIR     where to install (default: /usr/local)
  --libdir DIR     where the libraries go (default: PREFIX/lib)
  --profile NAME   cargo's profile (default: release)
  --features LIST  further features, such as text, with commas between them

DESTDIR, if set, is put in front of every path that is written.
END
}

fail() {
  echo "install.sh: $1" >&2
  exit "${2:-1}"
}

absolute() {
  if [[ $1 == /* ]]; then echo "$1"; else echo "$PWD/$1"; fi
}

prefix=/usr/local libdir='' profile=release features=''
while (($# > 0)); do
  [[ $1 != --*=* ]] || set -- "${1%%=*}" "${1#*=}" "${@:2}"
  case $1 in
    -h | --help) usage && exit ;;
    --prefix | --libdir | --profile | --features) [[ -n ${2:-} ]] || fail "$1 needs a value" 2 ;;
    *) usage >&2 && fail "unknown option '$1'" 2 ;;
  esac
  printf -v "${1#--}" %s "$2"
  shift 2
done
prefix=$(absolute "$prefix")
libdir=$(absolute "${libdir:-$prefix/lib}")
crate=$(dirname "$0")
include=${DESTDIR:-}$prefix/include lib=${DESTDIR:-}$libdir

command -v cargo >/dev/null || fail "cargo is not on the path; Inkspan is built with Rust 1.94 or later"
if ! mkdir -p "$include" "$lib/pkgconfig" "$lib/cmake/inkspan" || [[ ! -w $include || ! -w $lib ]]; then
  fail "cannot write to $prefix; choose another --prefix, such as ~/.local"
fi

# Cargo's own report names the files that it made, wherever its settings put them.
report=$(mktemp)
trap 'rm -f "$report" "$report.log"' EXIT
cargo rustc --manifest-path "$crate/Cargo.toml" --locked --lib --color never --profile "$profile" \
  --features "$features" --message-format json-render-diagnostics -- --print native-static-libs 2>&1 >"$report" |
  tee "$report.log" >&2
archive=$(grep -o '"[^"]*/libinkspan\.a"' "$report" | tr -d '"')
private=$(sed -n 's/.*native-static-libs: //p' "$report.log")
version=$(cargo pkgid --manifest-path "$crate/Cargo.toml" | sed 's/.*[#@]//')

if [[ $(uname) == Darwin ]]; then
  link=libinkspan.dylib shared=libinkspan.0.dylib
else
  link=libinkspan.so shared=libinkspan.so.0
fi
install -m 644 "$crate"/include/*.h "$include"
install -m 644 "$archive" "$lib"
install -m 755 "$(dirname "$archive")/$link" "$lib/$shared"
ln -sf "$shared" "$lib/$link"

cat >"$lib/pkgconfig/inkspan.pc" <<END
prefix=${prefix// /\\ }
libdir=${libdir// /\\ }
includedir=\${prefix}/include

Name: inkspan
Description: A fast, exact and safe CPU glyph rasterizer
Version: $version
Cflags: -I\${includedir}
Libs: -L\${libdir} -linkspan
Libs.private: $private
END

# In the usual layout the CMake package finds its headers by a relative path, so that it can be moved.
headers=$prefix/include
[[ $libdir != "$prefix/lib" ]] || headers=../../../include
install -m 644 "$crate/cmake/inkspan-files.cmake" "$lib/cmake/inkspan"
for name in inkspan-config.cmake inkspan-config-version.cmake; do
  text=$(<"$crate/cmake/$name.in")
  text=${text//@INCLUDE_DIR@/"$headers"}
  text=${text//@LIBRARY_DIR@/../..}
  text=${text//@RUNTIME_DIR@/../..}
  text=${text//@SYSTEM_LIBRARIES@/"$private"}
  printf '%s\n' "${text//@VERSION@/$version}" >"$lib/cmake/inkspan/$name"
done

cat <<END
Installed Inkspan $version in ${DESTDIR:-}$prefix. If the system does not look there:
  export PKG_CONFIG_PATH="$libdir/pkgconfig" LD_LIBRARY_PATH="$libdir"
END
