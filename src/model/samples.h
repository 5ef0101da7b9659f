// Samples drawn from a fitted VECM, with the model and the restriction to estimate them under.
#pragma once

#include "model/maximum.h"
#include "model/sampler.h"

namespace cointboot {

class Samples {
 public:
  // From refit_job(). Keeps a reference to the worker. It is compiled once, not in every kernel.
  [[gnu::noinline]] Samples(const Fields& job, Worker& worker, Keep keep)
      : worker_(worker),
        model_(read_replicate_model(job["model"])),
        process_(read_process(job["process"])),
        restriction_(read_restriction<LaneMatrix>(job["restrictions"]["own"])),
        simulator_(process_, read_draws(job["draws"])),
        sampler_(model_, worker, keep) {
    if (job.has("scales")) simulator_.set_scales(job.matrix("scales"));
  }
  [[gnu::noinline]] ~Samples() = default;

  // The factors of the worker's block.
  LaneMatrix next() { return sampler_.factor(simulator_); }

  // Those of one more sample in each lane, drawn from the `fitted` coefficients of the last.
  LaneMatrix next_from(const LaneMatrix& fitted, const Dense& weights, const Draws& draws) {
    return sampler_.second_factor(fitted, process_of(model_, fitted, Start::observed), weights,
                                  draws);
  }

  LaneMatrix beta(const LaneMatrix& factor) const {
    return maximise(concentrate(factor, model_.layout), restriction_, worker_).beta;
  }
  Estimate<LaneMatrix> estimate(const LaneMatrix& factor) const {
    return refit(factor, model_.layout, restriction_, worker_);
  }

  const Model& model() const { return model_; }
  Lane lags() const { return sampler_.lags(); }
  Path& path() { return sampler_.sample(); }  // Needs Keep::sample

 private:
  Worker& worker_;
  Model model_;
  Process<Dense> process_;
  Restriction<LaneMatrix> restriction_;
  Simulator<Dense> simulator_;
  Sampler sampler_;
};

}  // namespace cointboot
