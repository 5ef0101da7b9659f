// Linear restrictions on beta and alpha, and the estimate under them.
#pragma once

#include <vector>

#include "model/model.h"

namespace cointboot {

// beta_i = span phi_i.
struct VectorRestriction {
  arma::mat span;
  Index free;  // The rank of its block of the Jacobian: the directions that move sp(beta)
};

struct Restriction {
  Hypothesis<arma::mat> closed;             // The rank, alpha, and beta where it has a closed form
  std::vector<VectorRestriction> separate;  // Otherwise, one for each vector
  arma::mat start;  // A beta that obeys them and is near the truth, if known
};

struct Maximum {
  arma::mat beta;
  double log_det = 0;  // log |T Omega|; NaN if no start converged
  Index starts = 0;    // 0 for a closed form
  Index starts_at_best = 0;
  Index iterations = 0;  // From the best start
};

}  // namespace cointboot
