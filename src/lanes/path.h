// A window on a simulated sample, one period after another, with the history that the lags need.
#pragma once

#include "lanes/matrix.h"

namespace cointboot {

template <class Vector>
class PathOf {
 public:
  // Holds `capacity` periods. Older ones are overwritten, so a short path stays in the cache.
  PathOf(Index series, Index lags, Index capacity)
      : history_(lags - 1), changes_(series, history_ + capacity), levels_(series, capacity + 1) {}

  Index series() const { return levels_.n_rows; }
  Index period() const { return period_; }  // Of the window's first step, from 0
  Index steps() const { return steps_; }

  // dX_{t-lag} and X_{t-1} at step t of the window. Older changes lie just before newer ones.
  Vector* change(Index t, Index lag = 0) { return changes_.colptr(offset_ + t + history_ - lag); }
  const Vector* change(Index t, Index lag = 0) const {
    return changes_.colptr(offset_ + t + history_ - lag);
  }
  Vector* level(Index t) { return levels_.colptr(offset_ + t); }
  const Vector* level(Index t) const { return levels_.colptr(offset_ + t); }

  // If the path has more lags than there are initial values, the changes before them are zero.
  void start(const Dense& initial) {
    period_ = offset_ = steps_ = 0;
    const Index known = initial.n_cols - 1;
    for (Index i = 0; i < series(); ++i) {
      levels_(i, 0) = broadcast_as<Vector>(initial(i, known));
      for (Index lag = 1; lag <= history_; ++lag) {
        const double step = lag > known ? 0 : initial(i, known + 1 - lag) - initial(i, known - lag);
        changes_(i, history_ - lag) = broadcast_as<Vector>(step);
      }
    }
  }

  // Moves the window on to the next `steps` periods.
  void open(Index steps) {
    period_ += steps_;
    offset_ += steps_;
    steps_ = steps;
    if (offset_ + steps < levels_.n_cols) return;
    std::memmove(changes_.colptr(0), changes_.colptr(offset_),
                 sizeof(Vector) * series() * history_);
    std::memmove(levels_.colptr(0), levels_.colptr(offset_), sizeof(Vector) * series());
    offset_ = 0;
  }

  // Widens the window to all that the path still holds.
  void widen() {
    period_ -= offset_;
    steps_ += std::exchange(offset_, 0);
  }

 private:
  Index history_;
  MatrixOf<Vector> changes_;
  MatrixOf<Vector> levels_;
  Index period_ = 0;
  Index offset_ = 0;
  Index steps_ = 0;
};

using Path = PathOf<Lane>;

}  // namespace cointboot
