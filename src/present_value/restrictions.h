// A theory's cross-equation restrictions and their Jacobian (Gunnella 2015, second essay, section
// 3.2). The state follows x_{t+1} = J x_t + G e; a column v stands for the quantity v'x.
//
// A search comes here for every horizon of every trial, so no horizon allocates.
#pragma once

#include "present_value/directions.h"
#include "present_value/theory.h"

namespace cointboot {

// The forecast of v'x_{t+1} + changes' dW_{t+1}, which without `changes` is J'v: its `loadings` on
// dW_{t+1} times the m x p `coefficients`, plus the part that x_t holds already. `to` may be v.
template <class Count>
[[gnu::always_inline]] inline void forecast(const Lane* coefficients, std::size_t m, Count series,
                                            const Lane* v, const double* changes, Lane* loadings,
                                            Lane* to) {
  const std::size_t p = series;
  const std::size_t lagged = m + 1 - p;
  Lane of_pair[2];  // These stay in registers
  Lane* own = std::is_same_v<Count, std::size_t> ? loadings : of_pair;
#pragma GCC unroll 2
  for (std::size_t c = 0; c < p; ++c) {
    Lane loading = lagged > 0 ? v[c] : Lane{};
    if (c + 1 < p) loading += v[lagged + c];
    if (changes != nullptr) loadings[c] = loading += changes[c];
    own[c] = loading;
  }
  const auto news = [&](std::size_t i) __attribute__((always_inline)) {
    Lane sum{};
#pragma GCC unroll 2
    for (std::size_t c = 0; c < p; ++c) sum += coefficients[c * m + i] * own[c];
    return sum;
  };
  std::size_t i = 0;
  if (lagged > 0) {
    for (; i + p < lagged; i += p) {
#pragma GCC unroll 2
      for (std::size_t c = 0; c < p; ++c) to[i + c] = news(i + c) + v[i + c + p];
    }
#pragma GCC unroll 2
    for (std::size_t c = 0; c < p; ++c) to[i + c] = news(i + c);
  }
  for (std::size_t c = 0; c + 1 < p; ++c) to[lagged + c] = news(lagged + c) + v[lagged + c];
}

struct Restrictions {
  LaneMatrix values;    // m x n, zero if the theory holds
  LaneMatrix loadings;  // L_j side by side: d values = the sum of J'^j d(coefficients) L_j
};

// Horner's rule in J, from the last horizon to the first.
[[gnu::noinline]] inline Restrictions restrictions_at(const LaneMatrix& coefficients,
                                                      const Theory& theory) {
  const Index m = coefficients.n_rows;
  Restrictions result{zeros(m, coefficients.n_cols - 1),
                      LaneMatrix(coefficients.n_cols, theory.changes.n_cols)};
  const Lane* slopes = coefficients.colptr(0);
  const double* changes = theory.changes.colptr(0);
  const double* levels = theory.levels.colptr(0);
  Lane* values = result.values.colptr(0);
  Lane* loadings = result.loadings.colptr(0);
  with_unrolled<2, 2>(coefficients.n_cols, [&](auto p) {
    const std::size_t n = p - 1;
    for (std::size_t column = theory.changes.n_cols; column-- > 0;) {
      Lane* v = values + column % n * m;
      forecast(slopes, m, p, v, changes + column * p, loadings + column * p, v);
      if (levels[column] != 0) v[m - n + column % n] += levels[column];
    }
  });
  return result;
}

// to = J' from, for m x m matrices.
[[gnu::noinline]] inline void next_power(const LaneMatrix& coefficients, const Lane* from, Lane* to,
                                         Lane* work) {
  const std::size_t m = coefficients.n_rows;
  const Lane* slopes = coefficients.colptr(0);
  with_unrolled<2, 2>(coefficients.n_cols, [&](auto p) {
    for (std::size_t i = 0; i < m * m; i += m) {
      forecast(slopes, m, p, from + i, nullptr, work, to + i);
    }
  });
}

// One column for each restriction: its gradient in vec(Y), where d(coefficients) = left Y right.
[[gnu::noinline]] inline LaneMatrix gradients(const LaneMatrix& coefficients,
                                              const LaneMatrix& loadings, const LaneMatrix& left,
                                              const LaneMatrix& right, Worker& worker) {
  constexpr Index pass = 8;  // Horizons whose powers stay in the cache
  const Index m = coefficients.n_rows;
  const Index p = coefficients.n_cols;
  const Index n = p - 1;
  const Index horizons = loadings.n_cols / n;
  const LaneMatrix weights = reshape(right * loadings, p * n, horizons).t();
  LaneMatrix powers(m * m, std::min(pass, horizons));  // J'^j left
  LaneMatrix sums = zeros(m * m, p * n);
  LaneMatrix work(p, 1);
  std::memcpy(powers.colptr(0), left.colptr(0), left.size() * sizeof(Lane));
  for (Index first = 0; first < horizons; first += pass) {
    if (first / pass % 8 == 7) worker.checkpoint();
    const Index count = std::min(pass, horizons - first);
    for (Index j = first == 0 ? 1 : 0; j < count; ++j) {
      next_power(coefficients, powers.colptr((j + pass - 1) % pass), powers.colptr(j),
                 work.colptr(0));
    }
    for (Index j = 0; j < sums.n_cols; ++j) {
      add_combination(sums.colptr(j), m * m, powers.colptr(0), m * m, &weights(first, j), count);
    }
  }
  LaneMatrix result(m * p, m * n);
  for (Index j = 0; j < sums.n_cols; ++j) {
    const Lane* sum = sums.colptr(j);
    Lane* row = &result(j % p * m, j / p * m);
    for (Index l = 0; l < m; ++l, ++row) {
      for (std::size_t i = 0; i < m; ++i) row[i * m * p] = *sum++;
    }
  }
  return result;
}

}  // namespace cointboot
