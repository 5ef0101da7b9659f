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
        least_share_(1, 1) {}
  [[gnu::noinline]] ~Screen() = default;

  // The worker's block, roughly. Each even block is simulated together with the next.
  Concentrated<LaneMatrix> next() {
    if (half() == 0) {
      simulator_.run(path_, worker_, [&] { moments_.add(path_); });
      factors_ = moments_.matrix(path_);
      least_share_[0] = cholesky(factors_, worker_);
    }
    const Layout& layout = model_.layout;
    return {last_rows(layout.short_run(), layout.long_run()),
            last_rows(layout.regressors(), layout.series)};
  }

  // The lanes in which a likelihood ratio from next() might be on either side of the observed one.
  Mask is_unsure(Lane ratio, double observed) const {
    const Lane share = half_of(least_share_[0], half());
    const double margin = safety * std::numeric_limits<float>::epsilon() * (observed + 3);
    return ~((share > least_share_in_single) & (abs(ratio - observed) * share > margin));
  }

 private:
  // A ratio's error is typically epsilon (ratio + 3) / share, and seldom 100 times that.
  static constexpr double safety = 1000;

  Index half() const { return worker_.first() / width % 2; }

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
  MatrixOf<Single> least_share_;  // 1 x 1
};

}  // namespace cointboot
