#!/usr/bin/env bash
# Installs what the checks need and runs them.
#
#   tools/test.sh              the tests, as before a commit
#   tools/test.sh all          every stage but `coverage`, as in CI
#   tools/test.sh lint docs    the stages named
#
# All work is done on a copy, in a temporary directory. The last line counts the expectations of the
# stage `tests`, and one for each other stage.
set -uo pipefail
shopt -s nullglob
cd "$(dirname "$0")/.." || exit

all_stages="layout lint docs spelling types tests check manual minimal compilers sanitizers valgrind"
all_stages+=" gctorture limits install"

# Files call only their own stage or earlier ones, and form no circle.
stage_layout() {
  Rscript tools/layout.R
}

# lintr, clang-format and clang-tidy find nothing.
stage_lint() {
  local status=0
  use_build default
  Rscript tools/lint.R || status=1
  clang-format --dry-run -Werror {src,bench}/*.[ch] || status=1
  # Without OpenMP, because the analyser abandons a path at the first parallel region.
  clang-tidy --quiet {src,bench}/*.c -- -std=c99 -Isrc -isystem "$r_include" || status=1
  return $status
}

# man/ and NAMESPACE are up to date, and the reference index lists every topic.
stage_docs() {
  copy_source . "$work/docs"
  (cd "$work/docs" && Rscript -e 'options(warn = 2); roxygen2::roxygenise()' >/dev/null)
  diff -u NAMESPACE "$work/docs/NAMESPACE"
  diff -ru man "$work/docs/man"
  test -f _pkgdown.yml || { echo "_pkgdown.yml is missing." && false; }
  Rscript -e 'options(warn = 2); pkgdown::check_pkgdown()'
}

# Every word of the help, the vignettes, README.md and NEWS.md is English or in inst/WORDLIST.
stage_spelling() {
  Rscript -e 'found <- spelling::spell_check_package(); print(found); quit(status = nrow(found) > 0)'
}

# The C is strict C99 to both compilers, with and without OpenMP.
stage_types() {
  local compiler file files=(src/*.c) status=0
  test ${#files[@]} -gt 0
  for compiler in gcc "gcc -fopenmp" clang "clang -fopenmp"; do
    for file in "${files[@]}"; do
      $compiler -std=c99 -O2 -Wall -Wextra -pedantic -Werror -isystem "$r_include" \
        -c "$file" -o /dev/null || { echo "$file fails with $compiler." && status=1; }
    done
  done
  return $status
}

stage_tests() {
  use_build default
  run_tests "$work/counts"
}

# R CMD check --as-cran, with CRAN's plain flags in place of a distribution's own.
stage_check() {
  build_tarball
  echo "CFLAGS = -g -O2 -Wall -pedantic" >"$work/check.mk"
  unset NOT_CRAN
  R_MAKEVARS_USER="$work/check.mk" _R_CHECK_CRAN_INCOMING_REMOTE_=false _R_CHECK_TESTS_NLINES_=0 \
    R CMD check --as-cran --no-manual --output="$work" "$work"/sgdlm_*.tar.gz
  Rscript tools/judge-check.R "$work/sgdlm.Rcheck/00check.log"
}

# The PDF manual builds, in fonts that a small TeX has.
stage_manual() {
  R_RD4PDF=times,hyper R CMD Rd2pdf --batch --no-preview --output="$work/manual.pdf" . \
    >"$work/manual.log" 2>&1 || { tail -n 40 "$work/manual.log" && false; }
}

# Prints the share of lines that the tests run, for each file of R and C.
stage_coverage() {
  NOT_CRAN=true Rscript -e 'print(covr::package_coverage())'
}

# The tests pass without the suggested packages.
stage_minimal() {
  use_build default
  mkdir "$work/hard"
  Rscript tools/packages.R link "$work/hard"
  # The start-up files are skipped because they can put the site's libraries back.
  export R_ENVIRON=/dev/null R_ENVIRON_USER=/dev/null R_PROFILE_USER=/dev/null
  export R_LIBS="$work/default" R_LIBS_SITE="$work/hard" R_LIBS_USER="$work/hard"
  Rscript tools/packages.R absent "$work/hard"
  run_tests
}

stage_compilers() {
  local status=0
  (use_build clang "CC = clang" && run_tests) || status=1
  (use_build no-openmp "CC = gcc" "SHLIB_OPENMP_CFLAGS =" && run_tests) || status=1
  (use_build no-avx2 "CPPFLAGS += -DSGDLM_NO_AVX2" && run_tests) || status=1
  return $status
}

stage_sanitizers() {
  use_build sanitizers "CFLAGS = -g -O1 -fno-omit-frame-pointer" \
    "CC = gcc -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all"
  # R frees little at exit, so leaks are left to valgrind. ASan must find libstdc++ at the start
  # to follow the exceptions that other packages throw.
  ASAN_OPTIONS=detect_leaks=0 UBSAN_OPTIONS=print_stacktrace=1 \
    LD_PRELOAD="$(gcc -print-file-name=libasan.so) $(gcc -print-file-name=libstdc++.so)" run_tests
}

stage_valgrind() {
  use_build default
  local leaks="--leak-check=full --show-leak-kinds=definite --errors-for-leak-kinds=definite"
  R -d "valgrind --quiet --error-exitcode=1 $leaks" --no-echo --no-restore -f tools/exercise.R
}

stage_gctorture() {
  use_build default
  Rscript tools/exercise.R gctorture
}

# Work past a limit is refused within 2 GB of address space and 60 seconds of processor time.
stage_limits() {
  use_build default
  ulimit -v 2000000 -t 60
  OPENBLAS_NUM_THREADS=1 Rscript tools/limits.R
}

# The study runs outside the checkout, installed from the tarball and from a git URL.
stage_install() {
  build_tarball
  mkdir "$work/from-tarball" "$work/from-git"
  R CMD INSTALL --library="$work/from-tarball" "$work"/sgdlm_*.tar.gz
  run_study "$work/from-tarball"

  copy_source . "$work/repository"
  cd "$work/repository"
  git init --quiet
  git add --all
  git -c user.name=test -c user.email=test@example.org -c commit.gpgsign=false commit -qm Test
  Rscript -e 'remotes::install_git(commandArgs(TRUE)[1], lib = commandArgs(TRUE)[2],
    git = "external", dependencies = FALSE, force = TRUE)' "file://$PWD" "$work/from-git"
  run_study "$work/from-git"
}

copy_source() {
  mkdir "$2" && tar -C "$1" -cf - --exclude={.git,.rlib,./output,./site,'*.o','*.so'} . |
    tar -C "$2" -xf -
}

# Installs the package into the library $work/<name>, once, and puts that first on R's path. Further
# arguments are lines for Makevars.
use_build() {
  local library="$work/$1"
  shift
  if [ ! -d "$library/sgdlm" ]; then
    echo "-- Building: ${*:-default settings}"
    mkdir -p "$library"
    printf '%s\n' "$@" >"$library.mk"
    # No test load: the sanitized build needs its runtime preloaded.
    R_MAKEVARS_USER="$library.mk" R CMD INSTALL --preclean --clean --no-test-load \
      --library="$library" . >"$library.log" 2>&1 || { cat "$library.log" && return 1; }
  fi
  export R_LIBS="$library${R_LIBS:+:$R_LIBS}"
}

build_tarball() {
  local built=("$work"/sgdlm_*.tar.gz)
  [ ${#built[@]} -gt 0 ] || (cd "$work" && R CMD build source)
}

# Tests may leave snapshots behind, so each run has its own copy of them.
run_tests() {
  local copy
  copy=$(mktemp -d "$work/tests.XXXXXX") && cp -R tests/testthat "$copy" &&
    Rscript tools/run-tests.R "$copy/testthat" "${1:-$copy/counts}"
}

run_study() {
  test -d "$1/sgdlm"
  (cd "$1" && R_LIBS="$1${R_LIBS:+:$R_LIBS}" Rscript "$work/source/tools/study.R")
}

stages="${*:-tests}"
[ "$stages" != all ] || stages=$all_stages
for stage in $stages; do
  declare -F "stage_$stage" >/dev/null ||
    { echo "Unknown stage '$stage'. The stages are: $all_stages coverage" >&2 && exit 2; }
done

work=$(mktemp -d) || exit
trap 'rm -rf "$work"' EXIT
purpose=all
[ "$stages" != tests ] || purpose=test
if ! { bash tools/setup.sh $purpose && copy_source . "$work/source" && cd "$work/source"; }; then
  printf 'The set-up failed.\n0 passed, 1 failed\n'
  exit 1
fi
r_include=$(Rscript -e 'cat(R.home("include"))')
export MAKEFLAGS="${MAKEFLAGS:--j2}"

passed=0 failed=0 report=""
for stage in $stages; do
  printf '\n== %s\n' "$stage"
  rm -f "$work/counts"
  SECONDS=0
  # Not in an `if`, where bash would ignore `set -e`.
  (set -e; "stage_$stage") </dev/null 2>&1
  status=$?
  good=$((status == 0)) bad=0 verdict=ok
  [ ! -f "$work/counts" ] || read -r good bad <"$work/counts"
  [ $status = 0 ] || verdict=FAILED bad=$((bad > 0 ? bad : 1))
  passed=$((passed + good)) failed=$((failed + bad))
  report+=$(printf '\n%-11s %-6s %4d s' "$stage" $verdict $SECONDS)
done
printf '%s\n\n%d passed, %d failed\n' "$report" $passed $failed
[ $failed = 0 ]
