// The rank test's statistics in the lanes.
#pragma once

#include "lanes/sampler.h"

namespace cointboot::COINTBOOT_LANES {

inline void run_kernel(const BiasJob& job, Shift& shift) {
  const Layout& layout = job.model.layout;
  const Hypothesis<LaneMatrix> null = in_all_lanes(job.model.at_rank(job.rank));
  Simulator<arma::mat> simulator(job.process, job.draws);
  Sampler sampler(job.model, shift);
  for_each_block(shift, [&](std::size_t first) {
    const LaneMatrix fitted = estimate(sampler.factor(simulator, first), layout, null).coefficients;
    return rows(fitted, layout.unrestricted, layout.regressors() - layout.unrestricted);
  });
}

inline Lane rank_statistic(const RankJob& job, const ReducedRank<LaneMatrix>& solution) {
  const Index last = job.statistic == RankStatistic::trace ? solution.odds().n_rows : job.rank + 1;
  return static_cast<double>(job.model.periods()) * solution.log_gain(job.rank, last);
}

inline void run_kernel(const RankJob& job, Shift& shift) {
  const Layout& layout = job.model.layout;
  const Hypothesis<LaneMatrix> null = in_all_lanes(job.model.at_rank(job.rank));
  const auto& second = job.second_level;
  const LaneMatrix bias = second ? LaneMatrix(second->bias) : LaneMatrix();
  const auto statistic_of = [&](const LaneMatrix& factor) {
    return rank_statistic(job, {concentrate(factor, layout), null, Vectors::skip});
  };

  Simulator<arma::mat> simulator(job.process, job.draws);
  Sampler sampler(job.model, shift, second ? Keep::sample : Keep::window);
  for_each_block(shift, [&](std::size_t first) {
    const LaneMatrix factor = sampler.factor(simulator, first);
    if (!second) return column_of(statistic_of(factor));

    const LaneMatrix fitted = estimate(factor, layout, null).coefficients;
    const LaneMatrix next = sampler.second_factor(
        fitted, process_of(job.model, remove_bias(factor, fitted, bias), second->start),
        second->draws, first);
    return column_of(statistic_of(factor), statistic_of(next));
  });
}

}  // namespace cointboot::COINTBOOT_LANES
