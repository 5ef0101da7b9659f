// Armadillo, and the few matrix operations that the estimator is written in. LaneMatrix offers the
// same ones, so that model/reduced_rank.h serves the observed sample and the simulated ones alike.
#pragma once

// For R's LAPACK. Only the thread that R called runs Armadillo's code: some builds of LAPACK give
// wrong numbers when two threads call them.
#include <RcppArmadillo.h>

namespace cointboot {

static_assert(std::is_same_v<Index, arma::uword>);

using Dense = arma::mat;

// Lets R answer Ctrl-C or a time limit, which unwinds the caller.
void poll_r();

// Unlike Armadillo's views, a block may be empty at the matrix's edge.
arma::mat block(const arma::mat& x, Index row, Index col, Index rows, Index cols);
arma::mat beside(const arma::mat& left, const arma::mat& right);
arma::mat above(const arma::mat& top, const arma::mat& bottom);

// The square R of x = QR, with a diagonal that is not negative.
arma::mat triangular_factor(const arma::mat& x);

// That factor of some rows of a matrix, which must outlive it. It starts with none.
class GrowingFactor {
 public:
  explicit GrowingFactor(const arma::mat& x);

  void add_rows(Index first, Index end);
  arma::mat upper() const;

  // Whether a column is so much smaller in these rows than in others that it may have underflowed.
  bool is_faint() const;

 private:
  const arma::mat* source_;
  arma::vec units_;  // Of each column
  arma::mat lower_;  // The transposed factor, in those units
};

// The least share of a column's length that the columns before it leave unexplained; 0 for a column
// that is zero or not finite.
double least_pivot(const arma::mat& factor);

// upper^-1 x and x upper^-1. Neither judges the condition number, which depends on the units.
arma::mat solve_upper(const arma::mat& upper, arma::mat x);
arma::mat divide_upper(arma::mat x, const arma::mat& upper);

// A complex pair stands side by side, the upper one first. All are NaN if they cannot be found.
arma::cx_vec eigenvalues(arma::mat x);

Singular<arma::mat> left_singular(const arma::mat& x, Vectors vectors);

// The sums of log(1 + x_i) and of log x_ii over first <= i < last.
double sum_log1p(const arma::mat& x, Index first, Index last);
double sum_log_diagonal(const arma::mat& x, Index first, Index last);

// An orthogonal matrix whose first columns span those of x, which must be independent.
arma::mat extend_to_basis(const arma::mat& x);

}  // namespace cointboot
