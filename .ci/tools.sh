# shellcheck shell=bash
# Installs tools on first use. All but Debian's packages go in one folder outside the checkout.

tools=${INKSPAN_CI_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/inkspan-ci}

# need_debian PACKAGE...
need_debian() {
  local package missing=() apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600)
  for package in "$@"; do
    [[ $(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  ((EUID == 0)) || apt=(sudo "${apt[@]}")
  "${apt[@]}" update
  "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >/dev/null
}

# need_python REQUIREMENT...: also puts their programs on the path.
need_python() {
  [[ -x $tools/python/bin/pip ]] || python3 -m venv "$tools/python"
  "$tools/python/bin/pip" install -q "$@"
  PATH=$tools/python/bin:$PATH
}
