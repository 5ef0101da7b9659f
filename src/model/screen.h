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

class Screen {
 public:
  // For a wild bootstrap with given lags. Keeps references to the model and the worker.
  [[gnu::noinline]] Screen(const Model& model, const Process<Dense>& process, const Draws& draws,
                           Worker& worker)
      : model_(model),
        worker_(worker),
        process_{rounded(process.levels), rounded(process.changes), rounded(process.forcing),
                 rounded(process.residuals), process.initial},
        simulator_(process_, draws),
        moments_(model),
        path_(model.layout.series, model.layout.lags, window_steps(model.layout.series)),
        inflation_(1, 1) {}
  [[gnu::noinline]] ~Screen() = default;

  // The worker's block, roughly. Each even block is simulated together with the next.
  Concentrated<LaneMatrix> next() {
    if (half() == 0) {
      simulator_.run(path_, worker_, [&] { moments_.add(path_); });
      factors_ = moments_.matrix(path_);
      factorise();
    }
    const Layout& layout = model_.layout;
    return {last_rows(layout.short_run(), layout.long_run()),
            last_rows(layout.regressors(), layout.series)};
  }

  // The lanes in which a likelihood ratio from next() might be on either side of the observed one,
  // or has too few digits to be kept.
  Mask is_unsure(Lane ratio, double observed) const {
    const Lane error = std::numeric_limits<float>::epsilon() * half_of(inflation_[0], half());
    return ~((error < most_error) & (abs(ratio - observed) > safety * error * (observed + 3)));
  }

 private:
  // A ratio's error is seldom above epsilon x inflation x (ratio + 3).
  static constexpr double safety = 40;
  static constexpr double most_error = 1e-3;

  Index half() const { return worker_.first() / width % 2; }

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
};

}  // namespace cointboot
