// The bootstraps of what follows from a fitted VECM: intervals, responses and forecasts.
#pragma once

#include "dynamics/forecast.h"
#include "dynamics/responses.h"
#include "dynamics/variance.h"

namespace cointboot {

// (Estimate - `centre`) / standard error for the coefficients at some `positions`, from 1.
inline void t_ratios_kernel(const Fields& job, Worker& worker) {
  dynamics::Refitter refitter(job, worker);
  const dynamics::Variances variances(job, refitter.layout());
  const Dense positions = job.matrix("positions");
  const Dense centre = job.matrix("centre");
  LaneMatrix ratios(positions.n_rows, 1);
  while (worker.next_block()) {
    const Estimate<LaneMatrix> fit = refitter.next();
    const LaneMatrix estimate = dynamics::in_table_order(
        fit.beta, rows(fit.coefficients, 0, refitter.layout().short_run()).t(), fit.alpha);
    const LaneMatrix variance = variances.of(fit, refitter.factor(), refitter.unbiased_root());
    for (Index i = 0; i < ratios.n_rows; ++i) {
      const auto at = static_cast<Index>(positions[i]) - 1;
      ratios[i] = (estimate[at] - centre[i]) / sqrt(variance[at]);
    }
    worker.put("ratios", ratios);
    worker.put("lags", refitter.samples().lags());
  }
}
COINTBOOT_KERNEL("t_ratios", t_ratios_kernel);

// Each replicate's (alpha, Gamma), whose mean shows their bias.
inline void motion_kernel(const Fields& job, Worker& worker) {
  dynamics::Refitter refitter(job, worker);
  while (worker.next_block()) {
    const dynamics::Motion motion = dynamics::motion_of(refitter.next(), refitter.layout());
    worker.put("motion", beside(motion.alpha, motion.gamma));
  }
}
COINTBOOT_KERNEL("motion", motion_kernel);

// The observed `estimate`'s responses, and its (alpha, Gamma) less the `bias`: one replicate.
inline void estimated_responses_kernel(const Fields& job, Worker& worker) {
  constexpr Index shrinking_steps = 100;
  dynamics::Motion motion = dynamics::read_motion(job["estimate"]);
  const LaneMatrix root(job.matrix("omega_root"));
  dynamics::Responses responses(job, root.n_rows, motion.gamma.n_cols / root.n_rows + 1);
  while (worker.next_block()) {
    responses.put(motion, root, dynamics::stable_lanes(motion, ~Mask{}, worker), worker);
    if (!job.has("bias")) continue;
    dynamics::correct(motion, dynamics::read_motion(job["bias"]), shrinking_steps, worker);
    worker.put("corrected", beside(motion.alpha, motion.gamma));
  }
}
COINTBOOT_KERNEL("estimated_responses", estimated_responses_kernel);

// Each replicate's responses. With a `bias`, its estimates are corrected first, and its Omega
// is mirrored in that of the `omega_root`, with a `stretch`.
inline void responses_kernel(const Fields& job, Worker& worker) {
  constexpr Index shrinking_steps = 4;
  dynamics::Refitter refitter(job, worker);
  const Layout& layout = refitter.layout();
  const dynamics::Normaliser as_reported(job["reported"]);
  dynamics::Responses responses(job, layout.series, layout.lags);
  const bool is_corrected = job.has("bias");
  const auto bias = is_corrected ? dynamics::read_motion(job["bias"]) : dynamics::Motion{};
  const LaneMatrix centre = is_corrected ? LaneMatrix(job.matrix("omega_root")) : LaneMatrix();
  const double stretch = is_corrected ? job.number("stretch") : 0;
  while (worker.next_block()) {
    Estimate<LaneMatrix> fit = refitter.next();
    const LaneMatrix root = is_corrected
                                ? dynamics::mirrored(refitter.unbiased_root(), centre, stretch)
                                : refitter.omega_root();
    dynamics::Motion motion = dynamics::motion_of(fit, layout);
    Mask stable{};
    if (is_corrected) {
      const dynamics::Motion own = dynamics::up_to_order(bias, refitter.samples().lags());
      stable = dynamics::correct(motion, own, shrinking_steps, worker);
      fit.alpha = motion.alpha;
    }
    as_reported.apply(fit);
    responses.put({fit.alpha, rows(fit.beta, 0, layout.series), motion.gamma}, root, stable,
                  worker);
  }
}
COINTBOOT_KERNEL("responses", responses_kernel);

inline void forecast_errors_kernel(const Fields& job, Worker& worker) {
  dynamics::Refitter refitter(job, worker, Keep::sample);
  dynamics::ForecastErrors errors(job, refitter.samples().model());
  while (worker.next_block()) worker.put("ratios", errors.ratios(refitter, worker));
}
COINTBOOT_KERNEL("forecast_errors", forecast_errors_kernel);

}  // namespace cointboot
