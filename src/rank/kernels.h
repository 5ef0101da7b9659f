// The rank test's statistics in the lanes.
#pragma once

#include "model/maximum.h"
#include "model/screen.h"

namespace cointboot {

// A bias of (Gamma, alpha beta')' in a replicate's layout: none for a lag that its lane left out.
inline LaneMatrix bias_at(const LaneMatrix& bias, const Layout& layout, Lane lags) {
  if (bias.n_rows == layout.regressors() - layout.unrestricted && !any(lags < 1.0 * layout.lags)) {
    return bias;
  }
  const Index p = layout.series;
  const Index lagged = bias.n_rows - layout.long_run();
  LaneMatrix gamma = zeros(layout.lagged_changes(), p);
  for (Index i = 0; i < lagged; ++i) {
    const Index lag = i / p + 1;
    for (Index j = 0; j < p; ++j) gamma(i, j) = select(lags > 1.0 * lag, bias(i, j), Lane{});
  }
  return above(gamma, rows(bias, lagged, layout.long_run()));
}

// The statistic for a `rank`, times the entry of `scales` for its order. With a `second_level`,
// also that of the fast double bootstrap's sample, whose process is the replicate's estimate less
// the `bias` taken off the observed one. The replicates may be screened against the observed
// statistic.
inline void rank_kernel(const Fields& job, Worker& worker) {
  const Model model = read_replicate_model(job["model"]);
  const Layout& layout = model.layout;
  const Process<Dense> process = read_process(job["process"]);
  const Hypothesis<LaneMatrix> null = in_all_lanes(model.at_rank(job.count("rank")));
  const bool is_trace = job.flag("is_trace");
  const Dense scales = job.matrix("scales");
  const bool is_double = job.has("second_level");
  const Fields second = is_double ? job["second_level"] : job;
  const Draws second_draws = read_draws(second["draws"]);
  const Start start = is_double ? read_start(second) : Start::observed;
  const Dense weights = is_double ? second.matrix("weights") : Dense();
  const LaneMatrix bias = is_double ? LaneMatrix(second.matrix("bias")) : LaneMatrix();

  Simulator<Dense> simulator(process, read_draws(job["draws"]));
  Sampler sampler(model, worker, is_double ? Keep::sample : Keep::window);
  const auto statistic_of = [&](const LaneMatrix& odds) {
    const Lane scale = at_order(scales, sampler.lags()) * static_cast<double>(model.periods());
    return scale * sum_log1p(odds, null.rank, is_trace ? odds.n_rows : null.rank + 1);
  };
  const auto statistic_in = [&](const Concentrated<LaneMatrix>& data) {
    return statistic_of(ReducedRank(data, null, Vectors::skip).odds());
  };
  if (job.has("screen_against")) {
    const double observed = job.number("screen_against");
    Screen screen(model, process, read_draws(job["draws"]), worker);
    const auto exact = [&] { return statistic_in(concentrate(sampler.factor(simulator), layout)); };
    while (worker.next_block()) {
      const Lane rough =
          null.alpha ? statistic_in(screen.next_data()) : statistic_of(screen.next_odds());
      worker.put("first", screen.settle(rough, observed, exact));
    }
    return;
  }
  while (worker.next_block()) {
    const LaneMatrix factor = sampler.factor(simulator);
    const Concentrated<LaneMatrix> data = concentrate(factor, layout);
    const bool needs_beta = is_double && null.rank > 0;
    const ReducedRank solution(data, null, needs_beta ? Vectors::compute : Vectors::skip);
    worker.put("first", statistic_of(solution.odds()));
    if (!is_double) continue;

    const LaneMatrix beta = solution.beta();
    const LaneMatrix fitted =
        estimate_given(factor, loadings(data, beta, null.alpha), beta).coefficients;
    const LaneMatrix corrected = remove_bias(factor, fitted, bias_at(bias, layout, sampler.lags()));
    const LaneMatrix next =
        sampler.second_factor(fitted, process_of(model, corrected, start), weights, second_draws);
    worker.put("second", statistic_in(concentrate(next, layout)));
  }
}
COINTBOOT_KERNEL("rank", rank_kernel);

}  // namespace cointboot
