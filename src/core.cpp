// The numerical core as one translation unit. Each source also compiles alone, but Armadillo's
// templates would then be compiled again for each, and installing would take much longer.

// NOLINTBEGIN(bugprone-suspicious-include)
#include "algebra/dense.cpp"
#include "bounds/estimate.cpp"
#include "engine/parallel.cpp"
#include "engine/replicate.cpp"
#include "model/bartlett.cpp"
#include "model/model.cpp"
#include "model/standardise.cpp"
#include "model/vecm.cpp"
#include "rank/bootstrap.cpp"
#include "restriction/switching.cpp"
#include "restriction/test.cpp"
// NOLINTEND(bugprone-suspicious-include)
