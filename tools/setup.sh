#!/usr/bin/env bash
# Installs whatever is missing: from Debian's packages where they can be had, else from CRAN.
#
#   tools/setup.sh run               what the package needs
#   tools/setup.sh test              and what the tests need
#   tools/setup.sh all               and what every other check needs
#   tools/setup.sh run huge Synth    and further R packages, as for a benchmark
set -euo pipefail
cd "$(dirname "$0")/.."

case "${1:-}" in
  run | test) tools="make" ;;
  all) tools="make gcc git pandoc qpdf clang clang-format clang-tidy valgrind" ;;
  *) echo "Usage: tools/setup.sh <run|test|all> [R package...]" >&2 && exit 2 ;;
esac

have() { command -v "$1" >/dev/null; }
have_deb() { dpkg-query -W -f '${Status}' "$1" 2>/dev/null | grep -q 'ok installed'; }
as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }

# Installs those of the named packages that apt has, if apt can be used at all.
apt_install() {
  [ $# -gt 0 ] && have apt-get && { [ "$(id -u)" = 0 ] || have sudo; } || return 0
  # One unreachable source fails the update, yet the others may well be enough.
  [ -n "${updated:-}" ] || as_root apt-get update -qq || echo "Using the old package lists." >&2
  updated=yes
  local name available=""
  for name in "$@"; do
    case "$(LC_ALL=C apt-cache policy "$name")" in *"Candidate: "[0-9]*) available+=" $name" ;; esac
  done
  [ -z "$available" ] ||
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $available
}

wanted=""
for tool in $tools; do have "$tool" || wanted+=" $tool"; done
if ! have Rscript || { have_deb r-base-core && ! have_deb r-base-dev; }; then wanted+=" r-base-dev"; fi
if [ "$1" = all ]; then
  for name in libomp-dev texinfo texlive-{latex-base,latex-recommended,fonts-recommended}; do
    have_deb $name || wanted+=" $name"
  done
fi
apt_install $wanted

for tool in $tools; do have "$tool" || echo "Could not install $tool: please do so." >&2; done
have Rscript || { echo "Please install R 4.1 or later." >&2 && exit 1; }

missing=$(Rscript tools/packages.R missing "$@")
if [ -n "$missing" ]; then
  apt_install $(printf 'r-cran-%s\n' $missing | tr '[:upper:]' '[:lower:]')
  Rscript tools/packages.R install "$@"
fi
