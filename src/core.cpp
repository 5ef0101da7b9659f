// All our sources but the kernels, as one translation unit. Each also compiles alone, but the
// templates of Armadillo and Rcpp would then be compiled again for each.

// NOLINTBEGIN(bugprone-suspicious-include)
#include "algebra/armadillo.cpp"
#include "algebra/schur.cpp"
#include "bind.cpp"
#include "bind_algebra.cpp"
#include "bind_ecm.cpp"
#include "bind_engine.cpp"
#include "bind_model.cpp"
#include "bind_reuse.cpp"
#include "ecm/estimate.cpp"
#include "engine/node.cpp"
#include "engine/parallel.cpp"
#include "engine/replicate.cpp"
#include "model/bartlett.cpp"
#include "model/canonical.cpp"
#include "model/describe.cpp"
#include "model/fit.cpp"
#include "model/standardise.cpp"
#include "model/vecm.cpp"
#include "model/windows.cpp"
// NOLINTEND(bugprone-suspicious-include)
