// The present-value test in the lanes: on stretches of the observed sample, and on replicates.
#pragma once

#include "lanes/sampler.h"
#include "present_value/statistics.h"

namespace cointboot::COINTBOOT_LANES {

// One stretch of a design in each lane. Zeros, which change no sum, fill up the shorter ones.
class Stretches {
 public:
  Stretches(const StretchJob& job, std::size_t first) : design_(job.design) {
    for (Index lane = 0; lane < width; ++lane) {
      const Range range = job.stretches[std::min(first + lane, job.stretches.size() - 1)];
      starts_[lane] = static_cast<Index>(range.first);
      lengths_[lane] = static_cast<Index>(range.last - range.first);
      longest_ = std::max(longest_, lengths_[lane]);
    }
  }

  Index longest() const { return longest_; }

  Lane periods() const {
    Lane periods{};
    for (Index lane = 0; lane < width; ++lane) periods[lane] = lengths_[lane];
    return periods;
  }

  LaneMatrix operator()(Index first, Index count) const {
    LaneMatrix rows = zeros(count, design_.n_cols);
    for (Index lane = 0; lane < width; ++lane) {
      if (first >= lengths_[lane]) continue;
      const Index present = std::min(count, lengths_[lane] - first);
      for (Index j = 0; j < design_.n_cols; ++j) {
        const double* source = design_.colptr(j) + starts_[lane] + first;
        Lane* target = rows.colptr(j);
        for (Index t = 0; t < present; ++t) target[t][lane] = source[t];
      }
    }
    return rows;
  }

  LaneMatrix factor(Worker& worker) const {
    LaneMatrix factor = zeros(design_.n_cols, design_.n_cols);
    for (Index first = 0; first < longest_; first += rows_per_pass) {
      if (first / rows_per_pass % 8 == 7) worker.checkpoint();
      LaneMatrix rows = (*this)(first, std::min(rows_per_pass, longest_ - first));
      for (Index j = 0; j < factor.n_cols; ++j) reflect(factor, rows, j);
    }
    return factor;
  }

 private:
  const arma::mat& design_;
  Index starts_[width] = {};
  Index lengths_[width] = {};
  Index longest_ = 0;
};

inline Lane least_pivot(const LaneMatrix& factor) {
  Lane least = broadcast(1.0);
  for (Index j = 0; j < factor.n_cols; ++j) {
    const Lane norm = sqrt(dot(factor.colptr(j), factor.colptr(j), j + 1));
    const Lane share = factor(j, j) * reciprocal_or_zero(norm);
    least = select(share < least, share, least);
  }
  return least;
}

inline LaneMatrix append(const LaneMatrix& column, const LaneMatrix& x) {
  return above(column, reshape(x, x.n_rows * x.n_cols, 1));
}

// Each theory's statistics and restricted coefficients, as one column.
inline LaneMatrix test_theories(const StateRegression& fit, const std::vector<Theory>& theories,
                                Lane periods, Worker& worker) {
  constexpr Search thorough{1e-7, 150};
  const LaneMatrix origin = zeros(fit.coefficients.n_rows, fit.beta.n_cols);
  LaneMatrix outputs(0, 1);
  std::optional<RestrictedEstimate> estimate;
  for (const Theory& theory : theories) {
    const TheoryTest test(fit, theory, origin, periods, worker);
    estimate = estimate ? test.maximise_beside(*estimate, thorough) : test.maximise(thorough);
    outputs =
        append(outputs, column_of(test.wald(), test.white(), estimate->statistic[0], test.df()));
    outputs = append(outputs, fit.coefficients_at(estimate->z));
  }
  return outputs;
}

inline void run_kernel(const StretchJob& job, Shift& shift) {
  const Index n = job.spreads.rank;
  const Hypothesis<LaneMatrix> spreads = in_all_lanes(job.spreads);
  const Hypothesis<LaneMatrix> free{n, std::nullopt, std::nullopt};
  for_each_block(shift, [&](std::size_t first) {
    const Stretches stretches(job, first);
    const Lane periods = stretches.periods();
    const LaneMatrix factor = stretches.factor(shift.worker);
    const Concentrated<LaneMatrix> data = concentrate(factor, job.layout);
    const ReducedRank<LaneMatrix> unrestricted(data, free, Vectors::skip);
    const ReducedRank<LaneMatrix> restricted(data, spreads, Vectors::skip);
    const LaneMatrix long_run =
        column_of(least_pivot(factor), periods * unrestricted.log_gain(n, n + 1),
                  periods * (restricted.log_det() - unrestricted.log_det()));

    const StateRegression fit(factor, job.layout, spreads, stretches.longest(), stretches,
                              shift.worker);
    return append(append(append(long_run, fit.premium()), fit.coefficients),
                  test_theories(fit, job.theories, periods, shift.worker));
  });
}

inline void run_kernel(const PresentValueJob& job, Shift& shift) {
  constexpr Search quick{1e-3, 150};
  const Index periods = job.model.periods();
  const Hypothesis<LaneMatrix> spreads = in_all_lanes(job.spreads);
  const LaneMatrix centre = restrictions_at(LaneMatrix(job.coefficients), job.theory).values;
  Simulator<arma::mat> simulator(job.process, job.draws);
  Sampler sampler(job.model, shift, Keep::sample);
  const auto sample_rows = [&](Index first, Index count) {
    return design_rows(job.model, sampler.sample(), first, count);
  };
  for_each_block(shift, [&](std::size_t first) {
    const StateRegression fit(sampler.factor(simulator, first), job.model.layout, spreads, periods,
                              sample_rows, shift.worker);
    const TheoryTest test(fit, job.theory, centre, broadcast(static_cast<double>(periods)),
                          shift.worker);
    return column_of(test.wald(), test.white(), test.maximise(quick).statistic[0], test.df());
  });
}

}  // namespace cointboot::COINTBOOT_LANES
