// Johansen's reduced-rank regression (1995, chapters 6 to 8), from a sample's triangular factor.
// Matrix is arma::mat for one sample, or LaneMatrix for one sample in each lane.
#pragma once

#include "model/model.h"

namespace cointboot {

template <class Matrix>
Matrix columns(const Matrix& x, Index first, Index count) {
  return block(x, 0, first, x.n_rows, count);
}

template <class Matrix>
Matrix rows(const Matrix& x, Index first, Index count) {
  return block(x, first, 0, count, x.n_cols);
}

template <class Matrix>
Matrix diagonal_block(const Matrix& x, Index first, Index count) {
  return block(x, first, first, count, count);
}

// The Q of x = QR.
template <class Matrix>
Matrix orthonormal(const Matrix& x) {
  return divide_upper(x, triangular_factor(x));
}

// Z1 and Z0 corrected for Z2, in few rows: r1'r1 = T S11, r1'r0 = T S10 and r0'r0 = T S00.
template <class Matrix>
struct Concentrated {
  Matrix r1;
  Matrix r0;
};

template <class Matrix>
Concentrated<Matrix> concentrate(const Matrix& factor, const Layout& layout) {
  const Index first = layout.short_run();
  const Index count = layout.long_run() + layout.series;
  return {block(factor, first, first, count, layout.long_run()),
          block(factor, first, layout.regressors(), count, layout.series)};
}

// The factor of (regressors, R0). Under alpha = A psi, the part of R0 that does not adjust is
// conditioned on, and so comes first.
template <class Matrix>
Matrix regress(const Matrix& regressors, const Matrix& r0,
               const std::optional<Adjustment<Matrix>>& alpha) {
  if (!alpha) return triangular_factor(beside(regressors, r0));
  return triangular_factor(
      beside(beside(r0 * alpha->conditioning, regressors), r0 * alpha->adjusting));
}

// The eigenvalue problem |lambda S11 - S10 S00^-1 S01| = 0 under a hypothesis, solved without
// forming S: the squared singular values of (explained / unexplained) are lambda / (1 - lambda).
template <class Matrix>
class ReducedRank {
 public:
  using Number = typename Matrix::elem_type;

  // Keeps a reference to the hypothesis.
  ReducedRank(const Concentrated<Matrix>& data, const Hypothesis<Matrix>& hypothesis,
              Vectors vectors)
      : hypothesis_(hypothesis),
        factor_(factorise(data, hypothesis)),
        given_(hypothesis.conditioning_count() + hypothesis.known_count()),
        free_(hypothesis.beta ? hypothesis.beta->span.n_cols : data.r1.n_cols) {
    const Index equations = factor_.n_cols - given_ - free_;
    const Matrix explained = block(factor_, given_, given_ + free_, free_, equations);
    const Matrix unexplained = diagonal_block(factor_, given_ + free_, equations);
    singular_ = left_singular(divide_upper(explained, unexplained), vectors);
  }

  // lambda / (1 - lambda), descending.
  const Matrix& odds() const { return singular_.squares; }

  // The sum of -log(1 - lambda_i) over first <= i < last.
  Number log_gain(Index first, Index last) const { return sum_log1p(odds(), first, last); }

  // log |T Omega| at the hypothesis's rank.
  Number log_det() const {
    return 2.0 * sum_log_diagonal(factor_, 0, hypothesis_.conditioning_count()) +
           2.0 * sum_log_diagonal(factor_, given_ + free_, factor_.n_cols) +
           log_gain(hypothesis_.rank - hypothesis_.known_count(), odds().n_rows);
  }

  Matrix beta() const {
    const Index count = hypothesis_.rank - hypothesis_.known_count();
    Matrix phi =
        solve_upper(diagonal_block(factor_, given_, free_), columns(singular_.left, 0, count));
    if (!hypothesis_.beta) return phi;
    return beside(hypothesis_.beta->known, hypothesis_.beta->span * phi);
  }

 private:
  static Matrix factorise(const Concentrated<Matrix>& data, const Hypothesis<Matrix>& hypothesis) {
    if (hypothesis.beta) {
      const Matrix allowed = data.r1 * beside(hypothesis.beta->known, hypothesis.beta->span);
      return regress(allowed, data.r0, hypothesis.alpha);
    }
    // With nothing restricted, (R1, R0) is triangular already.
    return hypothesis.alpha ? regress(data.r1, data.r0, hypothesis.alpha)
                            : beside(data.r1, data.r0);
  }

  const Hypothesis<Matrix>& hypothesis_;
  Matrix factor_;
  Index given_;
  Index free_;
  Singular<Matrix> singular_;
};

// alpha, given beta.
template <class Matrix>
Matrix loadings(const Concentrated<Matrix>& data, const Matrix& beta,
                const std::optional<Adjustment<Matrix>>& alpha) {
  const Matrix factor = regress(Matrix(data.r1 * beta), data.r0, alpha);
  const Index first = alpha ? alpha->conditioning.n_cols : 0;
  const Index r = beta.n_cols;
  Matrix psi = solve_upper(diagonal_block(factor, first, r),
                           block(factor, first, first + r, r, factor.n_cols - first - r))
                   .t();
  if (!alpha) return psi;
  return alpha->adjusting * psi;
}

// The coefficients of all regressors, one column per equation: the last rows as given, and the
// rows before them by least squares.
template <class Matrix>
Matrix complete_coefficients(const Matrix& factor, const Matrix& given) {
  const Index p = given.n_cols;
  const Index free = factor.n_cols - p - given.n_rows;
  const Matrix target = block(factor, 0, free + given.n_rows, free, p) -
                        block(factor, 0, free, free, given.n_rows) * given;
  return above(solve_upper(diagonal_block(factor, 0, free), target), given);
}

template <class Matrix>
struct Estimate {
  Matrix alpha;
  Matrix beta;
  Matrix coefficients;  // (Phi, Gamma, alpha beta')': regressors x p
};

template <class Matrix>
Estimate<Matrix> estimate_given(const Matrix& factor, const Matrix& alpha, const Matrix& beta) {
  return {alpha, beta, complete_coefficients(factor, Matrix(beta * alpha.t()))};
}

template <class Matrix>
Estimate<Matrix> estimate(const Matrix& factor, const Layout& layout,
                          const Hypothesis<Matrix>& hypothesis) {
  const Concentrated<Matrix> data = concentrate(factor, layout);
  const Matrix beta = ReducedRank<Matrix>(data, hypothesis, Vectors::compute).beta();
  return estimate_given(factor, loadings(data, beta, hypothesis.alpha), beta);
}

// Subtracts a bias from every row but Phi's, and re-estimates Phi given the rest.
template <class Matrix>
Matrix remove_bias(const Matrix& factor, const Matrix& coefficients, const Matrix& bias) {
  const Matrix corrected =
      rows(coefficients, coefficients.n_rows - bias.n_rows, bias.n_rows) - bias;
  return complete_coefficients(factor, corrected);
}

}  // namespace cointboot
