#!/usr/bin/env bash
# Builds the C++ under GCC's sanitizers, in a scratch folder, and runs tools/sanitize.R. Linux only.
#
#   bash tools/sanitize.sh [address]   the address and undefined-behaviour sanitizers
#   bash tools/sanitize.sh thread      the thread sanitizer
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# Armadillo binds a null reference, unused, when it transposes an empty matrix. Using one is still
# caught, by the address sanitizer.
case ${1:-address} in
  address) flags="-fsanitize=address,undefined -fno-sanitize=null -fno-sanitize-recover=all" runtime=libasan.so ;;
  thread) flags="-fsanitize=thread" runtime=libtsan.so ;;
  *)
    echo "No sanitizer '$1'. Choose address or thread." >&2
    exit 2
    ;;
esac

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/cointboot" "$scratch/library"
cp -r DESCRIPTION NAMESPACE R data src "$scratch/cointboot"
find "$scratch/cointboot/src" \( -name '*.o' -o -name '*.so' \) -delete

# Optimising instrumented kernels would take far longer than the workload does.
echo "CXX17FLAGS = -O0 -g0 -D_GLIBCXX_ASSERTIONS $flags" >"$scratch/Makevars"
echo "LDFLAGS += $flags" >>"$scratch/Makevars"
R_MAKEVARS_USER=$scratch/Makevars R CMD INSTALL --no-docs --no-test-load --no-byte-compile \
  -l "$scratch/library" "$scratch/cointboot" >"$scratch/log" 2>&1 || {
  tail -n 40 "$scratch/log"
  exit 1
}

# R is not instrumented, so the runtime is preloaded, with the C++ library whose exceptions it
# intercepts. That is for R's own process alone, not for the shell script that starts it. R frees
# little at exit, so leaks are not reported; a threaded BLAS would show races of its own.
preload="$(g++ -print-file-name=$runtime):$(g++ -print-file-name=libstdc++.so)"
R_LIBS=$scratch/library${R_LIBS:+:$R_LIBS} OPENBLAS_NUM_THREADS=1 ASAN_OPTIONS=detect_leaks=0 \
  UBSAN_OPTIONS=print_stacktrace=1 TSAN_OPTIONS=halt_on_error=1 \
  R CMD env LD_PRELOAD="$preload" "$(R RHOME)/bin/exec/R" --no-echo --vanilla --file=tools/sanitize.R
