// White's (1980) estimate of the variance of Z: the sum of (e e') x (x x') over the periods, for
// whitened residuals e and states x. Most of a long replicate's time is spent here.
#pragma once

#include "lanes/path.h"
#include "lanes/products.h"
#include "present_value/regression.h"

namespace cointboot {

// Periods that are handled at a time, so that they stay in the cache.
inline constexpr Index rows_per_pass = 32;

// Calls visit(first, count) for each pass.
template <class Visit>
void in_passes(Index periods, Worker& worker, const Visit& visit) {
  for (Index first = 0; first < periods; first += rows_per_pass) {
    if (first / rows_per_pass % 8 == 7) worker.checkpoint();
    visit(first, std::min(rows_per_pass, periods - first));
  }
}

// The place of a <= b among the pairs of combinations of e.
inline Index pair_of(Index a, Index b) { return b * (b + 1) / 2 + a; }

// The scores have m rows for each combination, and a column for each period. Each pair of
// combinations has a symmetric block of sums.
template <class Vector>
[[gnu::noinline]] void add_scores(const MatrixOf<Vector>& scores, Index first, Index count,
                                  MatrixOf<Vector>& sums) {
  const Index m = sums.n_rows;
  const auto of = [&](Index c) {
    return Variables<Vector>{&scores(m * c, first), m, scores.n_rows};
  };
  for (Index b = 0; m * b < scores.n_rows; ++b) {
    for (Index a = 0; a <= b; ++a) {
      add_products(of(a), of(b), count, sums, m * pair_of(a, b), Part::upper);
    }
  }
}

// The scores of one combination in a pass from period `first` on. The `weights` are a column of
// Scores::path_weights(). A few periods' residuals stay in registers.
template <class Vector>
[[gnu::noinline]] void write_scores(const PathOf<Vector>& path, Index first, Index m,
                                    const Vector* weights, Vector* scores, std::size_t stride) {
  constexpr Index tile = 8;
  with_unrolled<2, 2>(path.series(), [&](auto series) {
    const std::size_t p = series;
    const std::size_t lagged = m + 1 - p;
    const Vector* of_spreads = weights + lagged + p;
    const Vector* premium = of_spreads + p;
    const Vector* changes = path.change(first) - lagged;
    const Vector* levels = path.level(first);
    for (Index left = rows_per_pass; left > 0; left -= tile) {
      Vector residuals[tile];
#pragma GCC unroll 8
      for (Vector& residual : residuals) residual = of_spreads[p - 1];
      const auto add = [&](const Vector* x, Vector weight) {
#pragma GCC unroll 8
        for (Index t = 0; t < tile; ++t) residuals[t] += weight * x[t * p];
      };
      for (std::size_t i = 0; i < lagged + p; ++i) add(changes + i, weights[i]);
      for (std::size_t i = 0; i + 1 < p; ++i) add(levels + i, of_spreads[i]);
      for (std::size_t i = 0; i < lagged; ++i) {
#pragma GCC unroll 8
        for (Index t = 0; t < tile; ++t) scores[t * stride + i] = residuals[t] * changes[t * p + i];
      }
      for (std::size_t i = 0; i + 1 < p; ++i) {
        const Vector mean = premium[i];
#pragma GCC unroll 8
        for (Index t = 0; t < tile; ++t) {
          scores[t * stride + lagged + i] = residuals[t] * (levels[t * p + i] - mean);
        }
      }
      changes += tile * p;
      levels += tile * p;
      scores += tile * stride;
    }
  });
}

// For Scores::take(), from a whole sample of at least rows_per_pass periods.
template <class Vector>
MatrixOf<Vector> sum_scores(const PathOf<Vector>& path, const MatrixOf<Vector>& weights,
                            Worker& worker) {
  const Index m = weights.n_rows - 2 * path.series();
  MatrixOf<Vector> scores(m * weights.n_cols, rows_per_pass);
  MatrixOf<Vector> sums(m, m * pair_of(0, weights.n_cols));
  sums.zeros();
  in_passes(path.steps(), worker, [&](Index first, Index count) {
    const Index repeated = rows_per_pass - count;  // A short pass starts early
    for (Index c = 0; c < weights.n_cols; ++c) {
      write_scores(path, first - repeated, m, weights.colptr(c), &scores(m * c, 0), scores.n_rows);
    }
    add_scores(scores, repeated, count, sums);
  });
  return sums;
}

// Takes its sample from rows of the design or from a path, not from both.
class Scores {
 public:
  // Keeps a reference to the fit. Only the orthonormal `combinations` of e are followed.
  [[gnu::noinline]] Scores(const StateRegression& fit, LaneMatrix combinations)
      : fit_(fit),
        m_(fit.coefficients.n_rows),
        combinations_(std::move(combinations)),
        whitener_(identity(m_)),
        sums_(zeros(m_, m_ * pair_of(0, combinations_.n_cols))) {}

  // At most rows_per_pass rows of (Z2, Z1, Z0). Each is whitened, which keeps all its digits.
  [[gnu::noinline]] void add(const LaneMatrix& design) {
    const LaneMatrix white = divide_upper(fit_.states_and_changes(design), fit_.root);
    const LaneMatrix residuals = columns(white, m_, combinations_.n_rows) * combinations_;
    LaneMatrix scores(m_ * residuals.n_cols, white.n_rows);
    Lane* score = scores.colptr(0);
    for (Index t = 0; t < white.n_rows; ++t) {
      for (Index c = 0; c < residuals.n_cols; ++c) {
        for (Index i = 0; i < m_; ++i) *score++ = residuals(t, c) * white(t, i);
      }
    }
    add_scores(scores, 0, white.n_rows, sums_);
  }

  // A column for each combination: its weights on the changes, oldest first, on the spreads and on
  // 1; then the premia.
  [[gnu::noinline]] LaneMatrix path_weights() const {
    const LaneMatrix of_changes = solve_upper(fit_.residual_root, combinations_);
    const LaneMatrix of_states = in_path_order(fit_.coefficients * of_changes) * broadcast(-1.0);
    const LaneMatrix premium = fit_.premium();
    const Index n = premium.n_rows;
    LaneMatrix weights(m_ + 2 * (n + 1), combinations_.n_cols);
    place(weights, 0, 0, of_states);
    place(weights, m_ - n, 0, of_changes);
    for (Index c = 0; c < weights.n_cols; ++c) {
      const Lane* of_spreads = &of_states(m_ - n, c);
      Lane* rest = &weights(m_ + 1, c);
      rest[n] = -dot(of_spreads, premium.colptr(0), n);
      for (Index i = 0; i < n; ++i) {
        rest[i] = of_spreads[i];
        rest[n + 1 + i] = premium[i];
      }
    }
    return weights;
  }

  // From sum_scores(), which reads the states where they lie. Whitening only the sums is several
  // times faster, and loses twice the digits if the states are nearly collinear.
  [[gnu::noinline]] void take(LaneMatrix sums) {
    whitener_ = in_path_order(fit_.inverse_root);
    sums_ = std::move(sums);
  }

  // The upper triangle of the variance of basis' vec(Z). The basis must involve no other
  // combinations of e.
  LaneMatrix variance(const LaneMatrix& basis) const {
    const Index size = m_ * combinations_.n_cols;
    const Index count = basis.n_cols;
    // A row for each state and direction, so that one product serves all.
    const LaneMatrix by_residual = reshape(basis.t(), count * m_, combinations_.n_rows);
    const LaneMatrix combined = reshape(by_residual * combinations_, count, size);
    LaneMatrix weights = zeros(count, size);
    for (Index first = 0; first < size; first += m_) {
      add_products(Variables<Lane>{combined.colptr(first), count, count}, columns_of(whitener_), m_,
                   weights, first);
    }
    LaneMatrix all(size, size);
    for (Index b = 0; b < combinations_.n_cols; ++b) {
      for (Index a = 0; a <= b; ++a) {
        const Lane* part = sums_.colptr(m_ * pair_of(a, b));
        for (Index j = 0; j < m_; ++j, part += m_) {
          for (Index i = 0; i <= j; ++i) {
            all(m_ * a + i, m_ * b + j) = all(m_ * a + j, m_ * b + i) = part[i];
            all(m_ * b + i, m_ * a + j) = all(m_ * b + j, m_ * a + i) = part[i];
          }
        }
      }
    }
    LaneMatrix weighted = zeros(count, size);
    add_products(columns_of(weights), columns_of(all), size, weighted);
    LaneMatrix result = zeros(count, count);
    add_products(columns_of(weights), columns_of(weighted), size, result, 0, Part::upper);
    return result;
  }

 private:
  static Variables<Lane> columns_of(const LaneMatrix& x) {
    return {x.colptr(0), x.n_rows, x.n_rows};
  }

  // Rows that stand for the states, with the oldest change first.
  [[gnu::noinline]] LaneMatrix in_path_order(const LaneMatrix& x) const {
    const Index p = combinations_.n_rows;
    const Index lagged = m_ + 1 - p;
    LaneMatrix ordered = x;
    for (Index i = 0; i < lagged; i += p) place(ordered, lagged - p - i, 0, rows(x, i, p));
    return ordered;
  }

  const StateRegression& fit_;
  Index m_;
  LaneMatrix combinations_;
  LaneMatrix whitener_;  // From the states that were summed to the whitened ones
  LaneMatrix sums_;
};

}  // namespace cointboot
