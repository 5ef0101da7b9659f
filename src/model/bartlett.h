// The parts of Johansen's (2000, 2002) Bartlett factors that depend on the parameters.
#pragma once

#include "model/vecm.h"

namespace cointboot {

// Three linear functions of a matrix V, with P the companion matrix and S the number of seasons.
struct BartlettTraces {
  double plain;     // tr V
  double dynamic;   // tr{P (I + P)^-1 V} + tr{[P x (I - P) V] [I - P x P]^-1}
  double seasonal;  // S tr{(I - P) V P^(S-1) (I - P^S)^-1} - tr V
};

struct BartlettTerms {
  BartlettTraces adjustment;  // Of V_alpha
  BartlettTraces free;        // Of its counterpart for the vectors after the known ones
  BartlettTraces permanent;   // Of the long-run variance due to the permanent shocks
  double memory;              // tr(I - V), with V the whole long-run variance over the variance
};

// All NaN unless the free roots are inside the unit circle. `seasons` is 1 without dummies.
BartlettTerms bartlett_terms(const Dynamics& dynamics, const arma::mat& omega, Index seasons,
                             Index known);

}  // namespace cointboot
