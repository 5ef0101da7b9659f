#include "compile_time.h"

// The generated bindings join the core, for the reason that core.cpp gives.
#include "core.cpp"

// Last, as it opens Rcpp's namespace.
#include "RcppExports.cpp"
