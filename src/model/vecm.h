// What follows from an estimate on the observed sample: its residuals, parameters and roots.
#pragma once

#include <vector>

#include "model/reduced_rank.h"

namespace cointboot {

Adjustment<arma::mat> adjustment_within(const arma::mat& span);

// (Z2, Z1, Z0)
arma::mat design_of(const Model& model);

// A model with its design matrix and factor, computed once.
struct Sample {
  explicit Sample(Model source);

  arma::mat residuals(const arma::mat& coefficients) const;  // T x p
  arma::mat omega(const arma::mat& coefficients) const;

  Model model;
  arma::mat design;
  arma::mat factor;
};

// Whether model/screen.h suits a bootstrap of the sample, and would save time.
bool can_screen(const Sample& sample, const Draws& draws, Index replicates);

arma::mat omega_of(const arma::mat& factor, const arma::mat& coefficients, Index periods);

// The fit at one rank, and the statistics against the ranks above it, which the full rank lacks.
struct RankFit {
  double log_det;  // log |T Omega|, given any weakly exogenous series
  double eigenvalue;
  double trace;
  double max_eigen;
};

// For each rank from 0, given the descending lambda / (1 - lambda) and the full rank's `log_det`.
std::vector<RankFit> rank_fits(const arma::mat& odds, double log_det, Index periods);

// Johansen's solution for all ranks, from the factor of some `periods` of a model's design.
struct Unrestricted {
  Unrestricted(const arma::mat& factor, const Model& model, Index periods);

  Concentrated<arma::mat> data;
  arma::mat odds;  // lambda / (1 - lambda)
  arma::mat beta;  // All eigenvectors, with beta' T S11 beta = I
  std::vector<RankFit> ranks;
};

// The stochastic part of a VECM.
struct Dynamics {
  arma::mat alpha;  // p x r
  arma::mat beta;   // p x r, without the rows of the restricted terms
  arma::mat gamma;  // (Gamma_1, ..., Gamma_{k-1})
};

Dynamics dynamics_of(const Layout& layout, const arma::mat& alpha, const arma::mat& beta,
                     const arma::mat& coefficients);

// Y_t = transition Y_{t-1} + impact e_t for the stationary Y_t = (beta'X_t, dX_t, ..., dX_{t-k+2}).
struct Companion {
  arma::mat transition;
  arma::mat impact;
};

Companion companion_form(const Dynamics& dynamics);

// The inverse roots of the characteristic polynomial, less the p - r that are one by construction.
arma::cx_vec free_roots(const Dynamics& dynamics);

// The root condition of Cavaliere, Rahbek and Taylor (2012), Algorithm 1, step ii.
bool is_stable(const arma::cx_vec& roots);

}  // namespace cointboot
