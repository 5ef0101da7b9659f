// The fits of all ranks at once, for a model without weakly exogenous series. In the coordinates
// of the canonical correlations each relation enters one equation, and the errors are uncorrelated
// at every rank. So an equation has just two estimates: with its relation, and without.
#pragma once

#include <vector>

#include "algebra/schur.h"
#include "model/vecm.h"

namespace cointboot {

class CanonicalFits {
 public:
  // From the factor of some `periods` of a design.
  CanonicalFits(const arma::mat& factor, const Layout& layout, Index periods);

  const std::vector<RankFit>& ranks() const { return ranks_; }

  // The estimate at a rank, with shocks of variance I of which the first `rank` span alpha.
  Schur form(Index rank) const;

 private:
  std::vector<RankFit> ranks_;
  arma::vec spreads_;  // Of each equation's error without its relation; with it, 1
  // The coefficients of the lagged changes and the levels: a column for each equation with its
  // relation, then one for each without.
  arma::mat slopes_;
};

}  // namespace cointboot
