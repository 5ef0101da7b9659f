// Each unit includes this first, to shorten the installation. R compiles with -g, and GCC then
// spends a sixth of its time on following each variable through the optimised code; backtraces keep
// their lines without that. The other passes take a tenth, and gain nothing in loops that are
// vectors already.
#pragma once

// Before GCC 12 the pragma would also reset other options. A second one would draw a warning.
#if defined(__GNUC__) && !defined(__clang__) && __GNUC__ >= 12 && defined(__OPTIMIZE__)
#pragma GCC optimize("no-var-tracking", "no-var-tracking-assignments", "no-tree-vectorize",  \
                     "no-tree-vrp", "no-thread-jumps", "no-gcse", "no-rerun-cse-after-loop", \
                     "no-cse-follow-jumps")
#endif
