// The LR test of restrictions in the lanes.
#pragma once

#include "model/maximum.h"
#include "model/screen.h"
#include "restriction/nearest.h"

namespace cointboot {

// Without `vectors`, a closed form gives only its log determinant.
[[gnu::noinline]] inline Maximum maximum_for_test(const Concentrated<LaneMatrix>& data,
                                                  const Restriction<LaneMatrix>& restriction,
                                                  Vectors vectors, Worker& worker) {
  if (vectors == Vectors::compute || !restriction.separate.empty()) {
    return maximise(data, restriction, worker);
  }
  return {LaneMatrix(), column_of(ReducedRank(data, restriction.closed, vectors).log_det())};
}

// The LR statistic of the `null` within the `wider` model; with `second_draws`, also that of the
// fast double bootstrap's sample. Closed forms may have an observed statistic to `screen_against`.
inline void restriction_kernel(const Fields& job, Worker& worker) {
  const Model model = read_replicate_model(job["model"]);
  const Process<Dense> process = read_process(job["process"]);
  const auto null = read_restriction<LaneMatrix>(job["null"]);
  const auto wider = read_restriction<LaneMatrix>(job["wider"]);
  const Basis basis = job.flag("is_restricted") ? Basis::restricted : Basis::unrestricted;
  const bool is_double = job.has("second_draws");
  const Draws second_draws = is_double ? read_draws(job["second_draws"]) : Draws{};
  const Dense weights = job.matrix("residual_weights");
  Simulator<Dense> simulator(process, read_draws(job["draws"]));
  Sampler sampler(model, worker, is_double ? Keep::sample : Keep::window);

  const auto ratio_at = [&](const Maximum& maximum, const Concentrated<LaneMatrix>& data) {
    const Lane widest = maximum_for_test(data, wider, Vectors::skip, worker).log_det[0];
    return static_cast<double>(model.periods()) * (maximum.log_det[0] - widest);
  };
  if (job.has("screen_against")) {
    const double observed = job.number("screen_against");
    Screen screen(model, process, read_draws(job["draws"]), worker);
    const auto ratio_of = [&](const Concentrated<LaneMatrix>& data) {
      return ratio_at(maximum_for_test(data, null, Vectors::skip, worker), data);
    };
    const auto exact = [&] {
      return ratio_of(concentrate(sampler.factor(simulator), model.layout));
    };
    while (worker.next_block()) {
      worker.put("first", screen.settle(ratio_of(screen.next_data()), observed, exact));
    }
    return;
  }

  // Puts the statistic, and returns the maximum under the restriction.
  const auto test = [&](const char* name, const Concentrated<LaneMatrix>& data,
                        const Restriction<LaneMatrix>& restriction, Vectors vectors) {
    Maximum maximum = maximum_for_test(data, restriction, vectors, worker);
    worker.put(name, ratio_at(maximum, data));
    return maximum;
  };

  while (worker.next_block()) {
    const LaneMatrix factor = sampler.factor(simulator);
    const Concentrated<LaneMatrix> data = concentrate(factor, model.layout);
    const bool needs_fit = is_double && basis == Basis::restricted;
    const Maximum maximum = test("first", data, null, needs_fit ? Vectors::compute : Vectors::skip);
    if (!is_double) continue;
    const NullFit<LaneMatrix> next =
        needs_fit ? restricted_basis(estimate_at(maximum, factor, data, null), null)
                  : unrestricted_basis(factor, model.layout, null, wider.closed, maximum.beta);
    const LaneMatrix& fitted = next.fit.coefficients;
    const LaneMatrix second = sampler.second_factor(
        fitted, process_of(model, fitted, Start::observed), weights, second_draws);
    test("second", concentrate(second, model.layout), next.null, Vectors::skip);
  }
}
COINTBOOT_KERNEL("restriction", restriction_kernel);

}  // namespace cointboot
