#!/usr/bin/env bash
# Fails if code that all processors run was compiled for AVX. See docs/architecture.md.
# The arguments are the compiler's flags.
set -euo pipefail
[[ $(uname -m) == x86_64 ]] || exit 0
object=$(mktemp)
trap 'rm -f "$object"' EXIT

# Unoptimised, so that every inline function has a body of its own.
g++ "$@" -O0 -c src/lanes/width4.cpp -o "$object"
objdump --disassemble --demangle --no-show-raw-insn "$object" | awk '
  /^[0-9a-f]+ <.*>:$/ { name = $0 }
  $2 ~ /^v/ && !seen[name]++ {
    if (name ~ /width4|__vector\(4\)/) wide++
    else { print "AVX outside the kernels:", name; leaked++ }
  }
  END { exit leaked > 0 || wide == 0 }'
