// The one recursion: from shocks to series, and back.
#pragma once

#include "engine/process.h"
#include "lanes/path.h"

namespace cointboot {

// What a process's past adds to each change.
template <class Vector>
class Feedback {
 public:
  template <class Matrix>
  explicit Feedback(const Process<Matrix>& process)
      : Feedback(MatrixOf<Vector>(process.levels), MatrixOf<Vector>(process.changes)) {}

  [[gnu::noinline]] Feedback(const MatrixOf<Vector>& levels, const MatrixOf<Vector>& changes)
      : series_(levels.n_rows),
        lagged_(changes.n_cols),
        tiles_((series_ + largest_tile - 1) / largest_tile),
        tile_((series_ + tiles_ - 1) / tiles_),
        packed_(tile_, tiles_ * (lagged_ + series_)),
        newest_(levels) {
    for (std::size_t i = 0; lagged_ > 0 && i < newest_.size(); ++i) newest_[i] += changes[i];
    packed_.zeros();
    // In the order of use: by tile of equations; in it the oldest change first, the levels last.
    const Index p = series_;
    for (Index i = 0; i < p; ++i) {
      Vector* row = &packed_(i % tile_, i / tile_ * (lagged_ + p));
      for (Index lag = 0; lag < lagged_; lag += p) {
        for (Index j = 0; j < p; ++j) row[(lagged_ - lag - p + j) * tile_] = changes(i, lag + j);
      }
      for (Index j = 0; j < p; ++j) row[(lagged_ + j) * tile_] = levels(i, j);
    }
  }

  // The window's changes hold all else on entry; on return its changes and levels are the series'.
  [[gnu::noinline]] void advance(PathOf<Vector>& path) const {
    if (series_ <= few) return with_constant<few>(series_, [&](auto p) { advance_few<p()>(path); });
    add(path, path.change(0), path.level(1));
  }

  // Adds it to `sums`, series x steps, period after period. If those are the path's own changes,
  // `next_levels` takes the levels that follow; else it is null.
  [[gnu::noinline]] void add(const PathOf<Vector>& path, Vector* sums, Vector* next_levels) const {
    with_constant<largest_tile>(tile_, [&](auto height) {
      constexpr Index rows = height();
      const std::size_t p = series_;
      const Index lagged = lagged_;
      const Vector* changes = path.change(0) - lagged;
      const Vector* level = path.level(0);
      for (Index left = path.steps(); left > 0; --left, sums += p, changes += p, level += p) {
        const Vector* coefficients = packed_.colptr(0);
        for (std::size_t first = 0; first < p; first += rows) {
          Vector tile[rows] = {};
          add_terms(tile, coefficients, changes, lagged);
          add_terms(tile, coefficients + lagged * rows, level, p);
          coefficients += (lagged + p) * rows;
#pragma GCC unroll 8
          for (std::size_t row = 0; row < rows; ++row) {
            const std::size_t i = first + row;
            if (i >= p) break;
            const Vector sum = sums[i] += tile[row];
            if (next_levels != nullptr) *next_levels++ = level[i] + sum;
          }
        }
      }
    });
  }

 private:
  static constexpr Index largest_tile = 8;  // Equations whose sums stay in registers
  static constexpr Index few = 5;

  template <Index Rows>
  [[gnu::always_inline]] static void add_terms(Vector (&sums)[Rows], const Vector* coefficients,
                                               const Vector* values, Index count) {
#pragma GCC unroll 2
    for (Index j = 0; j < count; ++j, coefficients += Rows) {
#pragma GCC unroll 8
      for (Index i = 0; i < Rows; ++i) sums[i] += coefficients[i] * values[j];
    }
  }

  // With few series each period waits for the last one's result. With X_{t-1} = X_{t-2} + dX_{t-1},
  // only the newest changes are waited for, and they stay in registers.
  template <Index P>
  void advance_few(PathOf<Vector>& path) const {
    const Index lagged = lagged_;
    const Index older = lagged > 0 ? lagged - P : 0;
    const Vector* of_changes = packed_.colptr(0);
    const Vector* of_levels = packed_.colptr(lagged);
    const Vector* of_newest = newest_.colptr(0);
    Vector* change = path.change(0);
    Vector* level = path.level(0);
    Vector newest[P];
    Vector earlier[P];  // X_{t-2}
#pragma GCC unroll 8
    for (Index i = 0; i < P; ++i) {
      newest[i] = lagged > 0 ? (change - P)[i] : Vector{};
      earlier[i] = level[i] - newest[i];
    }
    for (Index left = path.steps(); left > 0; --left, change += P, level += P) {
      Vector sums[P];
#pragma GCC unroll 8
      for (Index i = 0; i < P; ++i) sums[i] = change[i];
      add_terms(sums, of_changes, change - lagged, older);
#pragma GCC unroll 8
      for (Index j = 0; j < P; ++j) add_terms(sums, of_levels + j * P, &earlier[j], 1);
#pragma GCC unroll 8
      for (Index j = 0; j < P; ++j) {
        add_terms(sums, of_newest + j * P, &newest[j], 1);
        earlier[j] += newest[j];
      }
#pragma GCC unroll 8
      for (Index i = 0; i < P; ++i) {
        change[i] = newest[i] = sums[i];
        level[P + i] = earlier[i] + sums[i];
      }
    }
  }

  Index series_;
  Index lagged_;
  Index tiles_;
  Index tile_;
  MatrixOf<Vector> packed_;
  MatrixOf<Vector> newest_;  // Pi + Gamma_1
};

template <class Matrix>
class Recursion {
 public:
  // Keeps a reference to the process's forcing.
  explicit Recursion(const Process<Matrix>& process)
      : forcing_(process.forcing), feedback_(process) {}

  // The window's changes hold shocks on entry; on return its changes and levels are the series'.
  void advance(Path& path) const {
    const auto* forcing = forcing_.colptr(path.period());
    Lane* change = path.change(0);
    for (std::size_t i = 0, count = std::size_t{path.series()} * path.steps(); i < count; ++i) {
      change[i] += forcing[i];
    }
    feedback_.advance(path);
  }

 private:
  const Matrix& forcing_;
  Feedback<Lane> feedback_;
};

// The shocks with which a process would have given the window's series: series x steps.
inline LaneMatrix residuals_of(const Process<LaneMatrix>& process, const Path& path) {
  LaneMatrix shocks(path.series(), path.steps());
  Lane* out = shocks.colptr(0);
  const Lane* change = path.change(0);
  const Lane* forcing = process.forcing.colptr(path.period());
#pragma GCC unroll 4
  for (std::size_t i = 0, count = shocks.size(); i < count; ++i) out[i] = change[i] - forcing[i];
  const Lane minus = broadcast(-1.0);
  Feedback<Lane>(process.levels * minus, process.changes * minus).add(path, out, nullptr);
  return shocks;
}

}  // namespace cointboot
