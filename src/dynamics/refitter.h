// Samples drawn from a fitted VECM, each estimated as the data were and given in the user's units.
#pragma once

#include "model/coordinates.h"
#include "model/samples.h"

namespace cointboot::dynamics {

// The x for which `design` x is nearest the target.
inline LaneMatrix least_squares(const LaneMatrix& design, const LaneMatrix& target) {
  const Index count = design.n_cols;
  const LaneMatrix factor = triangular_factor(beside(design, target));
  return solve_upper(diagonal_block(factor, 0, count),
                     block(factor, 0, count, count, target.n_cols));
}

// Multiplies element by element, as with a pattern of zeros and ones.
inline LaneMatrix masked(LaneMatrix x, const Dense& pattern) {
  for (std::size_t i = 0; i < x.size(); ++i) x[i] *= pattern[i];
  return x;
}

inline LaneMatrix row_squares(const LaneMatrix& x) {
  LaneMatrix sums = zeros(x.n_rows, 1);
  for (Index j = 0; j < x.n_cols; ++j) {
    for (Index i = 0; i < x.n_rows; ++i) sums[i] += x(i, j) * x(i, j);
  }
  return sums;
}

// Picks the basis of sp(beta) in which each vector obeys some linear conditions.
class Normaliser {
 public:
  // From lane_normalisation().
  explicit Normaliser(const Fields& given) : adjusts_(given.matrix("adjusts")) {
    for (const Fields& vector : given["vectors"].items()) {
      vectors_.push_back({LaneMatrix(vector.matrix("partners")),
                          LaneMatrix(vector.matrix("conditions")),
                          LaneMatrix(vector.matrix("values"))});
    }
  }

  void apply(Estimate<LaneMatrix>& fit) const {
    const Index rank = fit.beta.n_cols;
    LaneMatrix change(rank, rank);
    for (Index i = 0; i < rank; ++i) {
      const Vector& vector = vectors_[i];
      const LaneMatrix reached = cross_product(vector.conditions, fit.beta * vector.partners);
      place(change, 0, i, vector.partners * least_squares(reached, vector.values));
    }
    fit.beta = fit.beta * change;
    fit.alpha = masked(least_squares(change, fit.alpha.t()).t(), adjusts_);
  }

 private:
  struct Vector {
    LaneMatrix partners;  // Selects the vectors that it may be combined with
    LaneMatrix conditions;
    LaneMatrix values;  // conditions' beta_i
  };

  Dense adjusts_;  // Zero where alpha is, so that rounding leaves no trace there
  std::vector<Vector> vectors_;
};

class Refitter {
 public:
  // From estimates_job(). Keeps a reference to the worker.
  Refitter(const Fields& job, Worker& worker, Keep keep = Keep::window)
      : samples_(job, worker, keep),
        coordinates_(job["coordinates"], layout()),
        normaliser_(job["normalisation"]),
        spare_rows_(job.number("spare_rows")) {}

  // The estimates of the worker's block.
  Estimate<LaneMatrix> next() {
    factor_ = samples_.next();
    Estimate<LaneMatrix> standard = samples_.estimate(factor_);
    const Index count = layout().regressors();
    const LaneMatrix residuals = columns(factor_, count, layout().series) -
                                 columns(factor_, 0, count) * standard.coefficients;
    residual_root_ = triangular_factor(coordinates_.series(residuals));
    Estimate<LaneMatrix> fit = coordinates_.estimate(standard);
    coefficients_ = std::move(standard.coefficients);
    normaliser_.apply(fit);
    return fit;
  }

  const Layout& layout() const { return samples_.model().layout; }
  Samples& samples() { return samples_; }

  // Of the last samples, in the user's units.
  LaneMatrix factor() const { return coordinates_.factor(factor_); }

  // Omega's upper factor, with the divisor T.
  LaneMatrix omega_root() const {
    return residual_root_ * (1.0 / sqrt(broadcast(samples_.model().periods())));
  }

  // As R's recent_root() is for the observed sample. Needs Keep::sample.
  LaneMatrix recent_root(Index count) {
    const LaneMatrix all =
        residuals_of(process_of(samples_.model(), coefficients_, Start::observed), samples_.path());
    LaneMatrix recent = coordinates_.series(columns(all, all.n_cols - count, count).t());
    const LaneMatrix sizes = row_squares(divide_upper(recent, residual_root_));
    Lane largest{};
    for (Index t = 0; t < count; ++t) largest = select(sizes[t] > largest, sizes[t], largest);
    for (Index j = 0; j < recent.n_cols; ++j) {
      for (Index t = 0; t < count; ++t) {
        recent(t, j) = select(sizes[t] < largest, recent(t, j), Lane{});
      }
    }
    return triangular_factor(std::move(recent)) * (1.0 / sqrt(broadcast(count - 1)));
  }

  // Omega's upper factor with the divisor T - m, for m parameters in each equation at the lane's
  // order.
  LaneMatrix unbiased_root() const {
    const Lane divisor = spare_rows_ - samples_.lags() * static_cast<double>(layout().series);
    return residual_root_ * (1.0 / sqrt(divisor));
  }

 private:
  Samples samples_;
  UserCoordinates coordinates_;
  Normaliser normaliser_;
  double spare_rows_;  // T - m + k p, which is the same at every order k
  LaneMatrix factor_;
  LaneMatrix coefficients_;  // In the simulation's coordinates
  LaneMatrix residual_root_;
};

}  // namespace cointboot::dynamics
