// Each unit includes this first. R compiles with -g, and GCC then spends a sixth of its time on
// following each variable through the optimised code. Backtraces keep their lines without that.
// Before GCC 12 the pragma would also reset other options.
#pragma once

#if defined(__GNUC__) && !defined(__clang__) && __GNUC__ >= 12 && defined(__OPTIMIZE__)
#pragma GCC optimize("no-var-tracking", "no-var-tracking-assignments")
#endif
