// Wald tests of Granger causality in the lanes.
#pragma once

#include "model/samples.h"

namespace cointboot {

// Some combinations of the series, in the coordinates of the job. Each is a column.
struct Causality {
  LaneMatrix causes;        // As regressors: a cause's coefficient is its column times the series'
  LaneMatrix effects;       // As dependent variables
  LaneMatrix long_causes;   // The elements of alpha beta' that the long-run hypothesis tests:
  LaneMatrix long_effects;  // a cause and an effect for each
};

// Restrictions on alpha. Each is a pair of columns, with effect' alpha relation = 0.
struct AlphaZeros {
  LaneMatrix relations;
  LaneMatrix effects;
};

// Least squares given beta. The coefficients are F^-1 Y G, where F is the factor of the regressors
// and G that of the errors, so the elements of Y are uncorrelated and have one variance. A null
// says that a projection of Y is zero: that projection's squared length is Wald's statistic over T,
// and the rest of Y is the GLS estimate. A lag that a lane left out has zeros in Y.
class GivenBeta {
 public:
  GivenBeta(const LaneMatrix& factor, const Layout& layout, LaneMatrix beta, const Causality& test)
      : beta_(std::move(beta)),
        long_run_{cross_product(rows(beta_, 0, layout.series), test.long_causes),
                  test.long_effects} {
    const Index p = layout.series;
    const Index count = layout.short_run() + beta_.n_cols;
    const LaneMatrix given = triangular_factor(
        beside(beside(columns(factor, 0, layout.short_run()),
                      columns(factor, layout.short_run(), layout.long_run()) * beta_),
               columns(factor, layout.regressors(), p)));
    regressors_ = diagonal_block(given, 0, count);
    errors_ = diagonal_block(given, count, p);
    explained_ = divide_upper(block(given, 0, count, count, p), errors_);

    LaneMatrix lagged = zeros((layout.lags - 1) * test.causes.n_cols, count);
    for (Index lag = 1; lag < layout.lags; ++lag) {
      place(lagged, (lag - 1) * test.causes.n_cols, layout.change_column(lag), test.causes.t());
    }
    lagged_causes_ = orthonormal(divide_upper(lagged, regressors_).t());
    effects_ = orthonormal(errors_ * test.effects);
  }

  // The short-run, long-run and joint statistics, each over T.
  LaneMatrix statistics(Worker& worker) const {
    const Lane short_run = squared_norm(on_short_run(explained_));
    return column_of(short_run, squared_norm(on_alpha(long_run_, false, worker)),
                     short_run + squared_norm(on_alpha(long_run_, true, worker)));
  }

  // (Phi, Gamma, alpha beta')' under a null and the fit's `own` restrictions, as from
  // causality_null_fit().
  LaneMatrix under_null(bool no_short_run, bool no_long_run, AlphaZeros own, Worker& worker) const {
    if (no_long_run) {
      own = {beside(own.relations, long_run_.relations), beside(own.effects, long_run_.effects)};
    }
    LaneMatrix kept = explained_ - on_alpha(own, no_short_run, worker);
    if (no_short_run) kept = kept - on_short_run(explained_);
    const LaneMatrix slopes = solve_upper(regressors_, kept * errors_);
    const Index short_run = slopes.n_rows - beta_.n_cols;
    return above(rows(slopes, 0, short_run), beta_ * rows(slopes, short_run, beta_.n_cols));
  }

 private:
  LaneMatrix on_short_run(const LaneMatrix& y) const {
    return lagged_causes_ * (cross_product(lagged_causes_, y) * effects_ * effects_.t());
  }

  // The projection of Y on what the restrictions forbid, or on what they add to the short run.
  LaneMatrix on_alpha(const AlphaZeros& null, bool after_short_run, Worker& worker) const {
    const Index count = null.effects.n_cols;
    const auto beyond = [&](const LaneMatrix& y) {
      return after_short_run ? y - on_short_run(y) : y;
    };
    const auto products = [](const LaneMatrix& left, const LaneMatrix& right) {
      LaneMatrix x = cross_product(left, left);
      const LaneMatrix other = cross_product(right, right);
      for (std::size_t i = 0; i < x.size(); ++i) x[i] *= other[i];
      return x;
    };
    const LaneMatrix tested =
        beside(zeros(count, regressors_.n_cols - beta_.n_cols), null.relations.t());
    const LaneMatrix left = divide_upper(tested, regressors_).t();
    LaneMatrix right = errors_ * null.effects;
    LaneMatrix variance = products(left, right);
    if (after_short_run) {
      variance =
          variance - products(cross_product(lagged_causes_, left), cross_product(effects_, right));
    }
    cholesky(variance, 0, worker);

    const LaneMatrix responses = beyond(explained_) * right;
    LaneMatrix values(1, count);
    for (Index j = 0; j < count; ++j) {
      values[j] = dot(left.colptr(j), responses.colptr(j), left.n_rows);
    }
    const LaneMatrix weights = solve_upper(variance, divide_upper(values, variance).t());
    for (Index j = 0; j < count; ++j) {
      for (Index i = 0; i < right.n_rows; ++i) right(i, j) *= weights[j];
    }
    return beyond(left * right.t());
  }

  LaneMatrix beta_;
  AlphaZeros long_run_;
  LaneMatrix regressors_;     // F
  LaneMatrix errors_;         // G
  LaneMatrix explained_;      // Y
  LaneMatrix lagged_causes_;  // Orthonormal bases, among Y's rows
  LaneMatrix effects_;        // and among its columns
};

// Toda and Yamamoto (1995): the VAR in levels with one more lag, which is not tested.
class LevelsTest {
 public:
  explicit LevelsTest(const Fields& given)
      : fixed_(given.matrix("fixed")),
        series_(given.matrix("series")),
        causes_(given.count("causes")) {}

  // Over T - 1. Each lane has its own number of `lags`, up to `longest`.
  Lane statistic(const Path& path, Index longest, Lane lags, const LaneMatrix& effects,
                 Worker& worker) const {
    const Index p = path.series();
    const Index count = path.steps() - 1;
    LaneMatrix changes(count, p);
    LaneMatrix levels(count + longest, p);  // The oldest first
    for (Index i = 0; i < p; ++i) {
      for (Index t = 0; t < count; ++t) changes(t, i) = path.change(t + 1)[i];
      for (Index t = 0; t <= count; ++t) levels(longest - 1 + t, i) = path.level(t)[i];
      for (Index lag = 1; lag < longest; ++lag) {
        levels(longest - 1 - lag, i) = levels(longest - lag, i) - path.change(0, lag)[i];
      }
    }
    levels = levels * series_;

    // The fixed terms, the other series, the causes' last lag, their tested lags, and the effects.
    // A lag that a lane leaves out is a column of zeros, which the factorisation passes over.
    const Index others = p - causes_;
    const Index last_lag = fixed_.n_cols + others * (longest + 1);
    const Index tested = last_lag + causes_;
    const Index regressors = tested + causes_ * longest;
    LaneMatrix design = zeros(count, regressors + effects.n_cols);
    place(design, 0, 0, fixed_);
    place(design, 0, regressors, changes * effects);
    const auto fill = [&](Index column, Index series, Index lag, Mask is_in) {
      const Lane* source = &levels(longest + 1 - lag, series);
      Lane* target = design.colptr(column);
      for (Index t = 0; t < count; ++t) target[t] = select(is_in, source[t], target[t]);
    };
    for (Index lag = 1; lag <= longest + 1; ++lag) {
      const Lane beyond = broadcast(lag) - lags;
      for (Index i = 0; i < others; ++i) {
        fill(fixed_.n_cols + (lag - 1) * others + i, causes_ + i, lag, beyond <= 1.0);
      }
      for (Index i = 0; i < causes_; ++i) {
        fill(last_lag + i, i, lag, beyond == 1.0);
        if (lag <= longest) fill(tested + (lag - 1) * causes_ + i, i, lag, beyond <= 0.0);
      }
    }
    LaneMatrix factor = zeros(design.n_cols, design.n_cols);
    for (Index j = 0; j < design.n_cols; ++j) {
      if (j % 32 == 31) worker.checkpoint();
      reflect(factor, design, j);
    }
    return squared_norm(
        divide_upper(block(factor, tested, regressors, causes_ * longest, effects.n_cols),
                     diagonal_block(factor, regressors, effects.n_cols)));
  }

 private:
  LaneMatrix fixed_;  // Without the first period
  Dense series_;      // Gives the user's series, the causes first
  Index causes_;
};

// How a fast double bootstrap draws from each replicate's estimate under the null.
struct SecondLevel {
  explicit SecondLevel(const Fields& given)
      : no_short_run(given.flag("no_short_run")),
        no_long_run(given.flag("no_long_run")),
        own{LaneMatrix(given.matrix("relations")), LaneMatrix(given.matrix("effects"))},
        weights(given.matrix("weights")),
        draws(read_draws(given["draws"])) {}

  bool no_short_run;
  bool no_long_run;
  AlphaZeros own;
  Dense weights;
  Draws draws;
};

// Each sample's statistics and lag order, as `first`. With a `second_level`, `second` has those of
// a sample drawn from the first one's estimate under the null.
inline void causality_kernel(const Fields& job, Worker& worker) {
  const auto second =
      job.has("second_level") ? std::optional<SecondLevel>(job["second_level"]) : std::nullopt;
  Samples samples(job, worker, second || job.has("levels") ? Keep::sample : Keep::window);
  const Layout& layout = samples.model().layout;
  const Causality test{LaneMatrix(job.matrix("causes")), LaneMatrix(job.matrix("effects")),
                       LaneMatrix(job.matrix("long_causes")),
                       LaneMatrix(job.matrix("long_effects"))};
  const auto in_levels =
      job.has("levels") ? std::optional<LevelsTest>(job["levels"]) : std::nullopt;
  const auto periods = static_cast<double>(samples.model().periods());

  const auto put = [&](const char* name, const LaneMatrix& factor) {
    GivenBeta fit(factor, layout, samples.beta(factor), test);
    const Lane levels = in_levels ? in_levels->statistic(samples.path(), layout.lags,
                                                         samples.lags(), test.effects, worker)
                                  : Lane{};
    worker.put(name, above(fit.statistics(worker) * broadcast(periods),
                           column_of((periods - 1) * levels, samples.lags())));
    return fit;
  };
  while (worker.next_block()) {
    const GivenBeta first = put("first", samples.next());
    if (!second) continue;
    const LaneMatrix fitted =
        first.under_null(second->no_short_run, second->no_long_run, second->own, worker);
    put("second", samples.next_from(fitted, second->weights, second->draws));
  }
}
COINTBOOT_KERNEL("causality", causality_kernel);

}  // namespace cointboot
