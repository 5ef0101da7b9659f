// Each unit includes this first, to shorten the installation. Before GCC 12 the pragmas would also
// reset other options.
#pragma once

#if defined(__GNUC__) && !defined(__clang__) && __GNUC__ >= 12 && defined(__OPTIMIZE__)
// R compiles with -g, and GCC then spends a sixth of its time on following each variable through
// the optimised code. Backtraces keep their lines without that.
#pragma GCC optimize("no-var-tracking", "no-var-tracking-assignments")
// These passes take another tenth, and gain nothing in loops that are vectors already.
#pragma GCC optimize("no-tree-vectorize", "no-tree-vrp", "no-thread-jumps")
#pragma GCC optimize("no-gcse", "no-rerun-cse-after-loop", "no-cse-follow-jumps")
#endif
