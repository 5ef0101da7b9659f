// The one recursion: from shocks to series, and back.
#pragma once

#include "lanes/path.h"

namespace cointboot::COINTBOOT_LANES {

template <class Matrix>
class Recursion {
 public:
  // Keeps a reference to the process's forcing.
  explicit Recursion(const Process<Matrix>& process)
      : forcing_(process.forcing),
        series_(process.levels.n_rows),
        lagged_(process.changes.n_cols),
        tiles_((series_ + largest_tile - 1) / largest_tile),
        tile_((series_ + tiles_ - 1) / tiles_),
        packed_(zeros(tile_, tiles_ * (lagged_ + series_))) {
    // In the order of use: by tile of equations; in it the oldest change first, the levels last.
    const Index p = series_;
    for (Index i = 0; i < p; ++i) {
      const Index first = i / tile_ * (lagged_ + p);
      for (Index j = 0; j < lagged_; ++j) {
        const Index position = lagged_ - (j / p + 1) * p + j % p;
        packed_(i % tile_, first + position) = broadcast(process.changes.colptr(j)[i]);
      }
      for (Index j = 0; j < p; ++j) {
        packed_(i % tile_, first + lagged_ + j) = broadcast(process.levels.colptr(j)[i]);
      }
    }
  }

  // The window's changes hold shocks on entry; on return its changes and levels are the series'.
  void advance(Path& path) const { run(path, nullptr); }

  // The shocks that would have given the window's series: series x steps.
  LaneMatrix residuals(Path& path) const {
    LaneMatrix shocks(series_, path.steps());
    run(path, shocks.colptr(0));
    return shocks;
  }

 private:
  static constexpr Index largest_tile = 8;  // Equations whose sums stay in registers

  void run(Path& path, Lane* residuals) const {
    if (tiles_ == 1) {
      with_constant<largest_tile>(tile_, [&](auto rows) { run<rows(), false>(path, residuals); });
    } else {
      with_constant<largest_tile, largest_tile / 2 + 1>(
          tile_, [&](auto rows) { run<rows(), true>(path, residuals); });
    }
  }

  template <Index Rows>
  [[gnu::always_inline]] static void add_products(Lane (&sums)[Rows], const Lane* coefficients,
                                                  const Lane* values, Index count) {
    for (Index j = 0; j < count; ++j, coefficients += Rows) {
#pragma GCC unroll 8
      for (Index i = 0; i < Rows; ++i) sums[i] += coefficients[i] * values[j];
    }
  }

  template <Index Rows, bool Tiled>
  void run(Path& path, Lane* residuals) const {
    const Index p = Tiled ? series_ : Rows;
    const Index lagged = lagged_;
    const Index steps = path.steps();
    const auto* forcing = forcing_.colptr(path.period());
    const Lane* packed = packed_.colptr(0);
    Lane* change = path.change(0);
    Lane* level = path.level(0);
    for (Index t = 0; t < steps; ++t, forcing += p, change += p, level += p) {
      for (Index first = 0; first < p; first += Rows) {
        // Two sums per equation, because each period waits for the last one's result.
        Lane short_run[Rows] = {};
        Lane long_run[Rows] = {};
        const Lane* coefficients = packed + std::size_t{first} * (lagged + p);
        add_products(short_run, coefficients, change - lagged, lagged);
        add_products(long_run, coefficients + lagged * Rows, level, p);
#pragma GCC unroll 8
        for (Index row = 0; row < Rows; ++row) {
          const Index i = first + row;
          if (i >= p) break;
          if (residuals == nullptr) {
            change[i] = (change[i] + forcing[i] + short_run[row]) + long_run[row];
            level[p + i] = level[i] + change[i];
          } else {
            *residuals++ = change[i] - forcing[i] - short_run[row] - long_run[row];
          }
        }
      }
    }
  }

  const Matrix& forcing_;
  Index series_;
  Index lagged_;
  Index tiles_;
  Index tile_;
  LaneMatrix packed_;
};

}  // namespace cointboot::COINTBOOT_LANES
