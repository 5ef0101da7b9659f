// The present-value test in the lanes: on stretches of the observed sample, and on replicates.
#pragma once

#include "model/maximum.h"
#include "present_value/replicate.h"

namespace cointboot {

// One stretch of a design in each lane. Zeros, which change no sum, fill up the shorter ones.
class Stretches {
 public:
  // Each row of `ends` has a stretch's first row of the design, from 0, and its number of rows.
  Stretches(const Dense& design, const Dense& ends, std::size_t first) : design_(design) {
    for (Index lane = 0; lane < width; ++lane) {
      const Index stretch = std::min(static_cast<Index>(first) + lane, ends.n_rows - 1);
      starts_[lane] = static_cast<Index>(ends(stretch, 0));
      lengths_[lane] = static_cast<Index>(ends(stretch, 1));
      if (starts_[lane] + lengths_[lane] > design.n_rows) boundary::refuse("no such rows", "ends");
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
    in_passes(longest_, worker, [&](Index first, Index count) {
      LaneMatrix rows = (*this)(first, count);
      for (Index j = 0; j < factor.n_cols; ++j) reflect(factor, rows, j);
    });
    return factor;
  }

 private:
  const Dense& design_;
  Index starts_[width] = {};
  Index lengths_[width] = {};
  Index longest_ = 0;
};

// The three steps on stretches of the observed sample, one in each lane. The `theories` are the
// exact one, then the inexact one if it is wanted; each has a column of `cross_equation`, and its
// `restricted` coefficients side by side.
inline void stretch_kernel(const Fields& job, Worker& worker) {
  constexpr Search thorough{1e-7, 150};
  const Layout layout = read_model(job["system"]).layout;
  const Dense design = job["system"].matrix("design");
  const Dense ends = job.matrix("ends");
  const Hypothesis<LaneMatrix> spreads = in_all_lanes(read_spreads(job["system"]));
  const Index n = spreads.rank;
  const Hypothesis<LaneMatrix> free{n, std::nullopt, std::nullopt};
  const LaneMatrix origin = zeros(state_size(layout), n);
  std::vector<Theory> theories;
  for (const Fields& theory : job["theories"].items()) theories.push_back(read_theory(theory));

  while (worker.next_block()) {
    const Stretches stretches(design, ends, worker.first());
    const Lane periods = stretches.periods();
    const LaneMatrix factor = stretches.factor(worker);
    const Concentrated<LaneMatrix> data = concentrate(factor, layout);
    const ReducedRank<LaneMatrix> unrestricted(data, free, Vectors::skip);
    const ReducedRank<LaneMatrix> restricted(data, spreads, Vectors::skip);
    worker.put("least_pivot", least_pivot(factor));
    worker.put("trace", periods * unrestricted.log_gain(n, n + 1));
    worker.put("beta", periods * (restricted.log_det() - unrestricted.log_det()));

    const StateRegression fit(factor, layout, spreads);
    Scores scores(fit, identity(layout.series));
    in_passes(stretches.longest(), worker,
              [&](Index first, Index count) { scores.add(stretches(first, count)); });
    worker.put("premium", fit.premium());
    worker.put("coefficients", fit.coefficients);
    LaneMatrix statistics(5, 0);
    LaneMatrix coefficients(origin.n_rows, 0);
    std::optional<RestrictedEstimate> estimate;
    for (const Theory& theory : theories) {
      const TheoryTest test(fit, theory, origin, periods, worker);
      estimate = estimate ? test.maximise_beside(*estimate, thorough) : test.maximise(thorough);
      statistics = beside(statistics, test.statistics(scores, *estimate));
      coefficients = beside(coefficients, fit.coefficients_at(estimate->z));
    }
    worker.put("cross_equation", statistics);
    worker.put("restricted", coefficients);
  }
}
COINTBOOT_KERNEL("present_value_stretches", stretch_kernel);

// A theory's statistics in each replicate. They are screened if the job has observed ones to
// `screen_against`.
inline void present_value_kernel(const Fields& job, Worker& worker) {
  const Model model = read_replicate_model(job["system"]);
  const Process<Dense> process = read_process(job["process"]);
  const Draws draws = read_draws(job["draws"]);
  const ReplicateTest test(job, model, worker);
  Simulator<Dense> simulator(process, draws);
  Sampler sampler(model, worker, Keep::sample);
  const Dense observed = job.has("screen_against") ? job.matrix("screen_against") : Dense();
  std::optional<Screen> screen;
  if (observed.size() > 0 && model.periods() >= rows_per_pass) {
    screen.emplace(model, process, draws, worker, Keep::sample);
  }
  // Screening saves a third of a block's time. It ends once the blocks redone have cost more.
  int credit = 8;
  LaneMatrix screened;
  while (worker.next_block()) {
    if (screen) {
      if (screen->half() == 0) screened = test.screened(*screen, observed);
      const LaneMatrix own = columns(screened, screen->half(), 1);
      const bool is_sure = !any(~is_finite(own[0] + own[1] + own[2]));
      credit += is_sure ? 1 : -2;
      if (credit < 0) screen.reset();
      if (is_sure) {
        worker.put("cross_equation", own);
        continue;
      }
    }
    const LaneMatrix factor = sampler.factor(simulator);
    worker.put("cross_equation", test.in_full(factor, sampler.sample()));
  }
}
COINTBOOT_KERNEL("present_value", present_value_kernel);

}  // namespace cointboot
