// The errors of forecasts made from simulated samples, each with its own estimates.
#pragma once

#include "dynamics/motion.h"

namespace cointboot::dynamics {

class ForecastErrors {
 public:
  ForecastErrors(const Fields& job, const Model& model)
      : ahead_(model),
        truth_(read_process(job["future"])),
        resampler_(truth_.residuals, read_draws(job["future_draws"])),
        series_map_(job["coordinates"].matrix("series_unmap")),
        origin_(job.matrix("origin")),
        recent_(job.count("recent")),
        steps_(truth_.forcing.n_cols),
        propagator_(model.layout.series, model.layout.lags, steps_ - 1) {
    ahead_.fixed = job.matrix("future_terms");
  }

  // (Outcome - forecast) / standard error: steps x series.
  LaneMatrix ratios(Refitter& refitter, Worker& worker) {
    const Index p = ahead_.layout.series;
    const Estimate<LaneMatrix> fit = refitter.next();
    Path forecast = continuation(refitter.samples().path());
    Path outcome = forecast;
    resampler_.fill(worker.first(), 0, steps_, outcome.change(0));
    Recursion<Dense>(truth_).advance(outcome);
    const Process<LaneMatrix> fitted = process_of(ahead_, fit.coefficients, Start::observed);
    Recursion<LaneMatrix>(fitted).advance(forecast);

    LaneMatrix ratios(steps_, p);
    LaneMatrix variances = zeros(p, 1);
    const auto studentise = [&](Index h, const LaneMatrix& response) {
      for (Index i = 0; i < p; ++i) {
        for (Index j = 0; j < p; ++j) variances[i] += response(i, j) * response(i, j);
        ratios(h, i) = (outcome.level(h + 1)[i] - forecast.level(h + 1)[i]) / sqrt(variances[i]);
      }
      return true;
    };
    const bool is_constant = recent_ == refitter.samples().model().periods();
    const LaneMatrix root = is_constant ? refitter.omega_root() : refitter.recent_root(recent_);
    propagator_.run(motion_of(fit, ahead_.layout), root.t(), worker, studentise);
    return ratios;
  }

 private:
  // A path in the user's units that starts where the sample ends, and has no shocks yet.
  Path continuation(const Path& sample) const {
    const Index p = ahead_.layout.series;
    const Index lags = ahead_.layout.lags;
    const Index end = sample.steps();
    Path path(p, lags, steps_);
    path.start(Dense(p, lags));
    path.open(steps_);
    for (Index i = 0; i < p; ++i) {
      path.level(0)[i] = dot(sample.level(end), series_map_.colptr(i), p) + origin_[i];
      for (Index lag = 1; lag < lags; ++lag) {
        path.change(0, lag)[i] = dot(sample.change(end, lag), series_map_.colptr(i), p);
      }
      for (Index t = 0; t < steps_; ++t) path.change(t)[i] = Lane{};
    }
    return path;
  }

  Model ahead_;  // With the terms of the periods ahead
  Process<Dense> truth_;
  Resampler<Dense> resampler_;
  LaneMatrix series_map_;  // From the simulation's coordinates, with `origin_`
  Dense origin_;
  Index recent_;  // The last periods, whose residuals give the standard errors
  Index steps_;
  Propagator propagator_;
};

}  // namespace cointboot::dynamics
