// The real Schur form of a system Y_t = P Y_{t-1} + Q e_t. LAPACK's takes several times as long at
// a VAR's sizes, in part because it must form the basis, where only Q in that basis is needed.
#pragma once

#include <complex>
#include <vector>

#include "algebra/dense.h"

namespace cointboot {

// A block on the diagonal of T: a real root, or a complex pair, of which `value` is the upper one.
struct Root {
  Index first;
  Index size;
  std::complex<double> value;

  Index end() const { return first + size; }
};

// (T, B) = (Z'PZ, Z'Q), with Z orthogonal and T block upper triangular. Nothing is balanced, so the
// states must be in units that leave P's elements comparable with 1.
class Schur {
 public:
  Schur(const arma::mat& transition, const arma::mat& impact);

  Index states() const { return states_; }
  Index shocks() const { return shocks_; }

  // In order down the diagonal. If they cannot be found, a single NaN.
  const std::vector<Root>& roots() const { return roots_; }

  // The elements of (T, B), whose rows are contiguous and start `stride()` apart.
  const double& at(Index row, Index col) const { return rows_.at(col, row); }
  Index stride() const { return rows_.n_rows; }

 private:
  double& at(Index row, Index col) { return rows_.at(col, row); }

  void reduce_to_hessenberg();
  bool find_roots();
  void sweep(Index low, Index high, bool is_stalled);
  void split_pair(Index first);
  void chase(Index low, Index high, double x, double y, double z);

  Index states_;
  Index shocks_;
  arma::mat rows_;  // Padded with zeros
  std::vector<Root> roots_;
};

}  // namespace cointboot
