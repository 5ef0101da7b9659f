// The parts of Johansen's (2000, 2002) Bartlett factors that depend on the parameters.
#pragma once

#include "algebra/schur.h"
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

// The companion form of an equivalent system that is free of the units. Its shocks have variance I,
// and for each j the first j of them span the last j columns of alpha.
Schur standard_form(const Dynamics& dynamics, const arma::mat& omega);

bool is_stable(const Schur& form);

// All NaN if the form is not stable, or if its eigenvectors are too nearly dependent, which takes a
// root that is repeated exactly. `seasons` is 1 without dummies, and the first `known` of the
// `rank` vectors are known.
BartlettTerms bartlett_terms(const Schur& form, Index rank, Index seasons, Index known);
BartlettTerms bartlett_terms(const Dynamics& dynamics, const arma::mat& omega, Index seasons,
                             Index known);

}  // namespace cointboot
