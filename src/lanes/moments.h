// The moment matrix of (Z2, Z1, Z0), gathered while the recursion runs. Only the products with
// dX_t and of X_{t-1} with itself are summed: the lagged blocks differ from those by end terms.
#pragma once

#include "lanes/path.h"
#include "lanes/products.h"

namespace cointboot::COINTBOOT_LANES {

class Moments {
 public:
  explicit Moments(const Model& model)
      : layout_(model.layout),
        fixed_(model.fixed.t()),
        fixed_fixed_(model.fixed.t() * model.fixed),
        is_constant_(fixed_.n_rows == 1 &&
                     std::equal(fixed_.begin() + 1, fixed_.end(), fixed_.begin())),
        change_change_(layout_.series, layout_.lags * layout_.series),
        level_level_(layout_.series, layout_.series),
        level_change_(layout_.series, layout_.series),
        fixed_series_(model.fixed.n_cols, (layout_.lags + 1) * layout_.series),
        start_(layout_.series, layout_.lags) {}

  // Takes in the path's window. The first window starts a new sample.
  void add(const Path& path) {
    if (path.period() == 0) restart(path);
    const Index p = layout_.series;
    const Index steps = path.steps();
    const Variables<Lane> change{path.change(0), p, p};
    const Variables<Lane> all_changes{path.change(0, layout_.lags - 1), layout_.lags * p, p};
    const Variables<Lane> level{path.level(0), p, p};
    const Variables<double> fixed{fixed_.colptr(path.period()), fixed_.n_rows, fixed_.n_rows};
    add_products(change, {all_changes.first, layout_.lagged_changes(), p}, steps, change_change_);
    add_products(change, change, steps, change_change_, oldest_first(0), Part::upper);
    add_products(level, level, steps, level_level_, 0, Part::upper);
    add_products(level, change, steps, level_change_, 0, Part::upper);
    if (!is_constant_) add_products(fixed, all_changes, steps, fixed_series_);
    add_products(fixed, level, steps, fixed_series_, all_changes.count);
  }

  // The upper triangle, once the path has shown its last window.
  LaneMatrix matrix(const Path& path) {
    telescope(path);
    LaneMatrix moments(layout_.columns(), layout_.columns());
    place_changes(moments, path);
    place_levels(moments, path);
    place_fixed(moments);
    return moments;
  }

 private:
  void restart(const Path& path) {
    change_change_.zeros();
    level_level_.zeros();
    level_change_.zeros();
    fixed_series_.zeros();
    for (Index i = 0; i < layout_.series; ++i) {
      start_(i, 0) = path.level(0)[i];
      for (Index lag = 1; lag < layout_.lags; ++lag) start_(i, lag) = path.change(0, lag)[i];
    }
  }

  static void set(LaneMatrix& moments, Index a, Index b, Lane value) {
    moments(std::min(a, b), std::max(a, b)) = value;
  }

  // Where dX_{t-lag} starts among the changes, which lie oldest first.
  Index oldest_first(Index lag) const { return (layout_.lags - 1 - lag) * layout_.series; }

  // The sums that need no pass over the sample, because their terms cancel but for the ends.
  void telescope(const Path& path) {
    const Index end = path.steps();
    const Lane* last = path.level(end);
    for (Index j = 0; j < layout_.series; ++j) {
      for (Index i = 0; i < j; ++i) {
        const Lane changes = change_change_(j, oldest_first(0) + i) =
            change_change_(i, oldest_first(0) + j);
        level_change_(j, i) =
            last[i] * last[j] - start_(i, 0) * start_(j, 0) - changes - level_change_(i, j);
      }
      Lane sum = last[j] - start_(j, 0);
      for (Index lag = 0; is_constant_ && lag < layout_.lags; ++lag) {
        if (lag > 0) sum += start_(j, lag) - path.change(end, lag)[j];
        fixed_series_(0, oldest_first(lag) + j) = fixed_[0] * sum;
      }
    }
  }

  // Lagging both factors once more gains the period before the sample and loses its last.
  void place_changes(LaneMatrix& moments, const Path& path) const {
    const Index end = path.steps();
    for (Index gap = 0; gap < layout_.lags; ++gap) {
      for (Index j = 0; j < layout_.series; ++j) {
        for (Index i = 0; i < (gap == 0 ? j + 1 : layout_.series); ++i) {
          Lane sum = change_change_(i, oldest_first(gap) + j);
          set(moments, layout_.change_column(0) + i, layout_.change_column(gap) + j, sum);
          for (Index a = 1, b = gap + 1; b < layout_.lags; ++a, ++b) {
            sum += start_(i, a) * start_(j, b) - path.change(end, a)[i] * path.change(end, b)[j];
            set(moments, layout_.change_column(a) + i, layout_.change_column(b) + j, sum);
          }
        }
      }
    }
  }

  // Likewise, with X_t = X_{t-1} + dX_t.
  void place_levels(LaneMatrix& moments, const Path& path) const {
    const Index end = path.steps();
    const Index first = layout_.short_run();
    for (Index j = 0; j < layout_.series; ++j) {
      for (Index i = 0; i < layout_.series; ++i) {
        if (i <= j) moments(first + i, first + j) = level_level_(i, j);
        Lane sum = level_change_(i, j);
        moments(first + i, layout_.change_column(0) + j) = sum;
        for (Index lag = 1; lag < layout_.lags; ++lag) {
          sum += change_change_(i, oldest_first(lag - 1) + j) + start_(i, 0) * start_(j, lag) -
                 path.level(end)[i] * path.change(end, lag)[j];
          moments(layout_.change_column(lag) + j, first + i) = sum;
        }
      }
    }
  }

  void place_fixed(LaneMatrix& moments) const {
    const Index p = layout_.series;
    for (Index term = 0; term < fixed_.n_rows; ++term) {
      const Index column = layout_.fixed_column(term);
      for (Index other = 0; other <= term; ++other) {
        set(moments, layout_.fixed_column(other), column, broadcast(fixed_fixed_.at(other, term)));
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
  arma::mat fixed_;  // Terms x periods
  arma::mat fixed_fixed_;
  bool is_constant_;          // The only fixed term is a constant
  LaneMatrix change_change_;  // dX_t with (dX_{t-k+1}, ..., dX_t)
  LaneMatrix level_level_;
  LaneMatrix level_change_;
  LaneMatrix fixed_series_;  // (d_t, D_t) with (dX_{t-k+1}, ..., dX_t, X_{t-1})
  LaneMatrix start_;         // X_0, dX_0, ..., dX_{2-k}
};

}  // namespace cointboot::COINTBOOT_LANES
