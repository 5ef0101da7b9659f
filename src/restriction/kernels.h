// The LR test of restrictions: closed forms in the lanes, the others lane by lane.
#pragma once

#include "lanes/sampler.h"
#include "restriction/nearest.h"

namespace cointboot::COINTBOOT_LANES {

class RestrictionKernel {
 public:
  RestrictionKernel(const RestrictionJob& job, Shift& shift)
      : job_(job),
        worker_(shift.worker),
        null_(in_all_lanes(job.null.closed)),
        free_(in_all_lanes(job.model.at_rank(null_.rank))),
        simulator_(job.process, job.draws),
        sampler_(job.model, shift, job.second_level ? Keep::sample : Keep::window) {}

  LaneMatrix operator()(std::size_t first) {
    const LaneMatrix factor = sampler_.factor(simulator_, first);
    return job_.null.separate.empty() ? closed_form(factor, first) : iterated(factor, first);
  }

 private:
  Lane statistic(const LaneMatrix& factor, const Hypothesis<LaneMatrix>& null) const {
    const Concentrated<LaneMatrix> data = concentrate(factor, job_.model.layout);
    return static_cast<double>(job_.model.periods()) *
           (ReducedRank<LaneMatrix>(data, null, Vectors::skip).log_det() -
            ReducedRank<LaneMatrix>(data, free_, Vectors::skip).log_det());
  }

  LaneMatrix closed_form(const LaneMatrix& factor, std::size_t first) {
    const Lane first_level = statistic(factor, null_);
    if (!job_.second_level) return column_of(first_level);

    const Layout& layout = job_.model.layout;
    const bool is_restricted = job_.basis == Basis::restricted;
    const Estimate<LaneMatrix> fit = estimate(factor, layout, is_restricted ? null_ : free_);
    const LaneMatrix next = sampler_.second_factor(fit.coefficients, *job_.second_level, first);
    if (is_restricted) return column_of(first_level, statistic(next, null_));
    return column_of(first_level,
                     statistic(next, nearest_true(concentrate(factor, layout), null_, fit)));
  }

  LaneMatrix iterated(const LaneMatrix& factor, std::size_t first) {
    LaneMatrix statistics(job_.outputs(), 1);
    LaneMatrix coefficients(job_.model.layout.regressors(), job_.model.layout.series);
    std::vector<Restriction> nulls;
    for (Index lane = 0; lane < width; ++lane) {
      worker_.checkpoint();
      Tested tested = iterated_test(job_, factor.get_lane(lane));
      statistics[0][lane] = tested.statistic;
      if (job_.second_level) coefficients.set_lane(lane, tested.coefficients);
      nulls.push_back(std::move(tested.null));
    }
    if (!job_.second_level) return statistics;

    const LaneMatrix next = sampler_.second_factor(coefficients, *job_.second_level, first);
    for (Index lane = 0; lane < width; ++lane) {
      worker_.checkpoint();
      statistics[1][lane] = iterated_statistic(job_.model, next.get_lane(lane), nulls[lane]);
    }
    return statistics;
  }

  const RestrictionJob& job_;
  Worker& worker_;
  Hypothesis<LaneMatrix> null_;
  Hypothesis<LaneMatrix> free_;
  Simulator<arma::mat> simulator_;
  Sampler sampler_;
};

inline void run_kernel(const RestrictionJob& job, Shift& shift) {
  RestrictionKernel kernel(job, shift);
  for_each_block(shift, [&](std::size_t first) { return kernel(first); });
}

}  // namespace cointboot::COINTBOOT_LANES
