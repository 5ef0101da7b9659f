// A first look at the replicates in single precision, which holds twice as many to an instruction.
// A p-value needs only the side of the observed statistic on which each falls, so the few that
// are too near it to tell, or whose moments lost too many digits, are redone in double.
#pragma once

#include "model/reduced_rank.h"
#include "model/sampler.h"

namespace cointboot {

inline DenseOf<float> rounded(const Dense& x) {
  DenseOf<float> result(x.n_rows, x.n_cols);
  for (std::size_t i = 0; i < x.size(); ++i) result[i] = static_cast<float>(x[i]);
  return result;
}

// The first `width` replicates, or the second.
inline LaneMatrix half_of(const MatrixOf<Single>& x, Index half) {
  LaneMatrix part(x.n_rows, x.n_cols);
  for (std::size_t i = 0, size = x.size(); i < size; ++i) part[i] = half_of(x[i], half);
  return part;
}

class Screen {
 public:
  // For a wild bootstrap with given lags. Keeps references to the model and the worker.
  [[gnu::noinline]] Screen(const Model& model, const Process<Dense>& process, const Draws& draws,
                           Worker& worker, Keep keep = Keep::window)
      : model_(model),
        worker_(worker),
        process_{rounded(process.levels), rounded(process.changes), rounded(process.forcing),
                 rounded(process.residuals), process.initial},
        simulator_(process_, draws),
        moments_(model),
        path_(model.layout.series, model.layout.lags,
              keep == Keep::sample ? model.periods() : window_steps(model.layout.series)),
        inflation_(1, 1),
        odds_(model.layout.series, 1) {}
  [[gnu::noinline]] ~Screen() = default;

  // Which of the two blocks that are simulated together the worker has.
  Index half() const { return worker_.first() / width % 2; }

  // The worker's block, which must be even, and the next.
  [[gnu::noinline]] void simulate() {
    simulator_.run(path_, worker_, [&] { moments_.add(path_); });
    factors_ = moments_.matrix(path_);
    factorise();
  }

  LaneMatrix factor(Index part) const { return half_of(factors_, part); }

  // How far the factors inflate the moments' rounding errors.
  Lane inflation(Index part) const { return half_of(inflation_[0], part); }

  // The whole samples of both blocks. Needs Keep::sample.
  const PathOf<Single>& sample() {
    path_.widen();
    return path_;
  }

  // The worker's block, for a kernel that takes one block after another.
  Concentrated<LaneMatrix> next_data() {
    if (half() == 0) simulate();
    const Layout& layout = model_.layout;
    return {last_rows(layout.short_run(), layout.long_run()),
            last_rows(layout.regressors(), layout.series)};
  }

  // The same, but only ReducedRank::odds() without a restriction, which are found in single too.
  LaneMatrix next_odds() {
    if (half() == 0) {
      simulate();
      find_odds();
    }
    return half_of(odds_, half());
  }

  // That block's `rough` likelihood ratio, but exact() in the lanes where it might be on either
  // side of the observed one, or has too few digits to be kept.
  template <class Exact>
  Lane settle(Lane rough, double observed, const Exact& exact) const {
    const Lane error = std::numeric_limits<float>::epsilon() * inflation(half());
    const Mask unsure =
        ~((error < most_error) & (abs(rough - observed) > safety * error * (observed + 3)));
    return any(unsure) ? select(unsure, exact(), rough) : rough;
  }

 private:
  // A ratio's error is seldom above epsilon x inflation x (ratio + 3).
  static constexpr double safety = 40;
  static constexpr double most_error = 1e-3;

  // The factors, and an estimate of how far they inflate the moments' rounding errors. It solves
  // R'y = the columns' lengths, each with the sign that makes y grow (Cline, Moler, Stewart and
  // Wilkinson 1979). The pivots alone would miss a chain of moderate dependences.
  void factorise() {
    constexpr float tiny = 1e-15F;  // A column far shorter than this has underflowed.
    const Layout& layout = model_.layout;
    const Index n = factors_.n_cols;
    MatrixOf<Single> y(n, 1);
    for (Index j = 0; j < n; ++j) y[j] = sqrt(factors_(j, j)) + tiny;
    Single height{};  // A level far above its changes loses their digits too.
    for (Index i = 0; i < layout.series; ++i) {
      height += y[layout.short_run() + i] / y[layout.regressors() + i];
    }
    cholesky(factors_, 0, worker_);
    Single growth{};
    for (Index j = 0; j < n; ++j) {
      const Single* column = factors_.colptr(j);
      Single known{};
      for (Index i = 0; i < j; ++i) known += column[i] * y[i];
      y[j] = ((known > 0 ? -y[j] : y[j]) - known) * (1 / column[j]);
      growth += y[j] * y[j];
    }
    inflation_[0] = growth * (1 + height / static_cast<float>(model_.periods()));
  }

  // The squared singular values of (explained / unexplained), descending.
  [[gnu::noinline]] void find_odds() {
    constexpr float least_cosine = 1e-2F;
    const Layout& layout = model_.layout;
    const Index rows = layout.long_run();
    const Index p = layout.series;
    const Index changes = layout.regressors();
    MatrixOf<Single> ratio = divide_upper(block(factors_, layout.short_run(), changes, rows, p),
                                          block(factors_, changes, changes, p, p));
    orthogonalise(ratio, std::size_t{rows}, least_cosine);
    for (Index j = 0; j < p; ++j) {
      Single square = dot(ratio.colptr(j), ratio.colptr(j), rows);
      for (Index place = j; place > 0; --place) {
        const auto is_larger = square > odds_[place - 1];
        odds_[place] = is_larger ? odds_[place - 1] : square;
        square = is_larger ? square : odds_[place - 1];
      }
      odds_[0] = square;
    }
  }

  // Some columns of the block's factors, without the rows of the short run.
  LaneMatrix last_rows(Index first, Index count) const {
    const Index skipped = model_.layout.short_run();
    const Index part = half();
    LaneMatrix x(factors_.n_rows - skipped, count);
    for (Index j = 0; j < count; ++j) {
      const Single* from = factors_.colptr(first + j) + skipped;
      Lane* to = x.colptr(j);
      for (std::size_t i = 0, rows = x.n_rows; i < rows; ++i) to[i] = half_of(from[i], part);
    }
    return x;
  }

  const Model& model_;
  Worker& worker_;
  Process<DenseOf<float>> process_;
  Simulator<DenseOf<float>> simulator_;
  Moments<Single> moments_;
  PathOf<Single> path_;
  MatrixOf<Single> factors_;
  MatrixOf<Single> inflation_;  // 1 x 1
  MatrixOf<Single> odds_;
};

}  // namespace cointboot
