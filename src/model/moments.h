// The moment matrix of (Z2, Z1, Z0), gathered while the recursion runs. Only the products with
// dX_t and of X_{t-1} with itself are summed: the lagged blocks differ from those by end terms.
#pragma once

#include "lanes/path.h"
#include "lanes/products.h"
#include "model/model.h"

namespace cointboot {

template <class Vector>
class Moments {
 public:
  explicit Moments(const Model& model)
      : layout_(model.layout),
        fixed_(model.fixed.t()),
        fixed_fixed_(fixed_.n_rows, fixed_.n_rows),
        is_constant_(fixed_.n_rows == 1),
        change_change_(layout_.series, layout_.lags * layout_.series),
        level_level_(layout_.series, layout_.series),
        level_change_(layout_.series, layout_.series),
        fixed_series_(model.fixed.n_cols, (layout_.lags + 1) * layout_.series),
        start_(layout_.series, layout_.lags) {
    for (Index t = 0; t < fixed_.n_cols; ++t) {
      is_constant_ = is_constant_ && fixed_[t] == fixed_[0];
      for (Index j = 0; j < fixed_.n_rows; ++j) {
        for (Index i = 0; i <= j; ++i) fixed_fixed_(i, j) += fixed_(i, t) * fixed_(j, t);
      }
    }
  }

  // Takes in the path's window. The first window starts a new sample.
  void add(const PathOf<Vector>& path) {
    if (path.period() == 0) restart(path);
    const Index p = layout_.series;
    const Index steps = path.steps();
    const Variables<Vector> change{path.change(0), p, p};
    const Variables<Vector> all_changes{path.change(0, layout_.lags - 1), layout_.lags * p, p};
    const Variables<Vector> level{path.level(0), p, p};
    const Variables<Vector> fixed = fixed_terms(path.period(), steps);
    add_products(change, {all_changes.first, layout_.lagged_changes(), p}, steps, change_change_);
    add_products(change, change, steps, change_change_, oldest_first(0), Part::upper);
    add_products(level, level, steps, level_level_, 0, Part::upper);
    add_products(level, change, steps, level_change_, 0, Part::upper);
    if (!is_constant_) add_products(fixed, all_changes, steps, fixed_series_);
    add_products(fixed, level, steps, fixed_series_, all_changes.count);
  }

  // The upper triangle, once the path has shown its last window. It uses up the sums.
  MatrixOf<Vector> matrix(const PathOf<Vector>& path) {
    telescope(path);
    MatrixOf<Vector> moments(layout_.columns(), layout_.columns());
    place_levels(moments, path);
    place_changes(moments, path);
    place_fixed(moments);
    return moments;
  }

 private:
  void restart(const PathOf<Vector>& path) {
    change_change_.zeros();
    level_level_.zeros();
    level_change_.zeros();
    fixed_series_.zeros();
    for (Index i = 0; i < layout_.series; ++i) {
      start_(i, 0) = path.level(0)[i];
      for (Index lag = 1; lag < layout_.lags; ++lag) start_(i, lag) = path.change(0, lag)[i];
    }
  }

  // The fixed terms of some periods, in every lane. A constant's are the same in all windows.
  Variables<Vector> fixed_terms(Index period, Index steps) {
    const bool is_short = fixed_window_.n_cols < steps;
    if (is_short) fixed_window_ = MatrixOf<Vector>(fixed_.n_rows, steps);
    if (is_short || (!is_constant_ && period != window_period_)) {
      const double* terms = fixed_.colptr(window_period_ = period);
      for (std::size_t i = 0, count = std::size_t{fixed_.n_rows} * steps; i < count; ++i) {
        fixed_window_[i] = broadcast_as<Vector>(terms[i]);
      }
    }
    return {fixed_window_.colptr(0), fixed_.n_rows, fixed_.n_rows};
  }

  static void set(MatrixOf<Vector>& moments, Index a, Index b, Vector value) {
    moments(std::min(a, b), std::max(a, b)) = value;
  }

  // Where dX_{t-lag} starts among the changes, which lie oldest first.
  Index oldest_first(Index lag) const { return (layout_.lags - 1 - lag) * layout_.series; }

  // The sums that need no pass over the sample, because their terms cancel but for the ends.
  void telescope(const PathOf<Vector>& path) {
    const Index end = path.steps();
    const Vector* last = path.level(end);
    for (Index j = 0; j < layout_.series; ++j) {
      for (Index i = 0; i < j; ++i) {
        const Vector changes = change_change_(j, oldest_first(0) + i) =
            change_change_(i, oldest_first(0) + j);
        level_change_(j, i) =
            last[i] * last[j] - start_(i, 0) * start_(j, 0) - changes - level_change_(i, j);
      }
      Vector sum = last[j] - start_(j, 0);
      for (Index lag = 0; is_constant_ && lag < layout_.lags; ++lag) {
        if (lag > 0) sum += start_(j, lag) - path.change(end, lag)[j];
        fixed_series_(0, oldest_first(lag) + j) = fixed_window_[0] * sum;
      }
    }
  }

  // Lagging both factors of a p x p block of sums gains the period before the sample and loses its
  // last. Lag 0 stands for the levels.
  void lag_both(Vector* sums, const PathOf<Vector>& path, Index a, Index b) const {
    const std::size_t p = layout_.series;
    const Vector* gained_a = start_.colptr(a);
    const Vector* gained_b = start_.colptr(b);
    const Vector* lost_a = a == 0 ? path.level(path.steps()) : path.change(path.steps(), a);
    const Vector* lost_b = path.change(path.steps(), b);
    for (std::size_t j = 0; j < p; ++j, sums += p) {
      const Vector gained = gained_b[j];
      const Vector lost = lost_b[j];
      for (std::size_t i = 0; i < p; ++i) sums[i] += gained_a[i] * gained - lost_a[i] * lost;
    }
  }

  // Puts the sums of the variables from column a on with those from b on into the upper triangle.
  void place_block(MatrixOf<Vector>& moments, Index a, Index b, const Vector* sums) const {
    const std::size_t p = layout_.series;
    const std::size_t down = a <= b ? 1 : moments.n_rows;
    const std::size_t across = a <= b ? moments.n_rows : 1;
    Vector* target = &moments(std::min(a, b), std::max(a, b));
    for (std::size_t j = 0; j < p; ++j, sums += p, target += across) {
      for (std::size_t i = 0; i < p; ++i) target[i * down] = sums[i];
    }
  }

  void place_levels(MatrixOf<Vector>& moments, const PathOf<Vector>& path) {
    const Index first = layout_.short_run();
    Vector* sums = level_change_.colptr(0);
    place_block(moments, first, first, level_level_.colptr(0));
    place_block(moments, first, layout_.change_column(0), sums);
    for (Index lag = 1; lag < layout_.lags; ++lag) {
      const Vector* changes = change_change_.colptr(oldest_first(lag - 1));  // X_t = X_{t-1} + dX_t
      for (std::size_t i = 0; i < level_change_.size(); ++i) sums[i] += changes[i];
      lag_both(sums, path, 0, lag);
      place_block(moments, first, layout_.change_column(lag), sums);
    }
  }

  void place_changes(MatrixOf<Vector>& moments, const PathOf<Vector>& path) {
    for (Index gap = 0; gap < layout_.lags; ++gap) {
      Vector* sums = change_change_.colptr(oldest_first(gap));
      for (Index a = 0, b = gap; b < layout_.lags; ++a, ++b) {
        if (a > 0) lag_both(sums, path, a, b);
        place_block(moments, layout_.change_column(a), layout_.change_column(b), sums);
      }
    }
  }

  void place_fixed(MatrixOf<Vector>& moments) const {
    const Index p = layout_.series;
    for (Index term = 0; term < fixed_.n_rows; ++term) {
      const Index column = layout_.fixed_column(term);
      for (Index other = 0; other <= term; ++other) {
        set(moments, layout_.fixed_column(other), column,
            broadcast_as<Vector>(fixed_fixed_(other, term)));
      }
      for (Index i = 0; i < p; ++i) {
        set(moments, column, layout_.short_run() + i, fixed_series_(term, layout_.lags * p + i));
        for (Index lag = 0; lag < layout_.lags; ++lag) {
          set(moments, column, layout_.change_column(lag) + i,
              fixed_series_(term, oldest_first(lag) + i));
        }
      }
    }
  }

  Layout layout_;
  Dense fixed_;  // Terms x periods
  Dense fixed_fixed_;
  MatrixOf<Vector> fixed_window_;
  Index window_period_ = 0;
  bool is_constant_;                // The only fixed term is a constant
  MatrixOf<Vector> change_change_;  // dX_t with (dX_{t-k+1}, ..., dX_t)
  MatrixOf<Vector> level_level_;
  MatrixOf<Vector> level_change_;
  MatrixOf<Vector> fixed_series_;  // (d_t, D_t) with (dX_{t-k+1}, ..., dX_t, X_{t-1})
  MatrixOf<Vector> start_;         // X_0, dX_0, ..., dX_{2-k}
};

}  // namespace cointboot
