// From a process to the triangular factors of its samples, which is all that a statistic needs.
#pragma once

#include "lanes/simulator.h"
#include "model/lag_choice.h"
#include "model/moments.h"

namespace cointboot {

enum class Keep : bool { window, sample };

// The rows of (Z2, Z1, Z0) at `count` steps of the path's window.
inline LaneMatrix design_rows(const Model& model, const Path& path, Index first, Index count) {
  const Layout& layout = model.layout;
  LaneMatrix design(count, layout.columns());
  for (Index row = 0, t = first; row < count; ++row, ++t) {
    for (Index term = 0; term < model.fixed.n_cols; ++term) {
      design(row, layout.fixed_column(term)) = broadcast(model.fixed(path.period() + t, term));
    }
    for (Index i = 0; i < layout.series; ++i) {
      design(row, layout.short_run() + i) = path.level(t)[i];
      for (Index lag = 0; lag < layout.lags; ++lag) {
        design(row, layout.change_column(lag) + i) = path.change(t, lag)[i];
      }
    }
  }
  return design;
}

class Sampler {
 public:
  // Keeps references to the model and the worker. The model is from read_replicate_model().
  Sampler(const Model& model, Worker& worker, Keep keep = Keep::window)
      : model_(model),
        worker_(worker),
        choice_(model),
        moments_(model),
        path_(model.layout.series, model.layout.lags,
              keep == Keep::sample ? model.periods() : window_steps(model.layout.series)) {}

  // The factors of the worker's block of replicates; NaN in a lane that failed.
  template <class Matrix>
  LaneMatrix factor(Simulator<Matrix>& simulator) {
    simulator.run(path_, worker_, [&] { moments_.add(path_); });
    LaneMatrix factor = moments_.matrix(path_);
    Mask doubtful = choice_.shorten_moments(factor, least_share_by_moments, worker_);
    doubtful |= cholesky(factor, least_share_by_moments, worker_);
    if (!any(doubtful)) return factor;
    worker_.count_redone(doubtful);
    return select(doubtful, choice_.shorten_factor(factor_by_qr(simulator), doubtful), factor);
  }

  // The order of each lane's last sample. Its later lags have zero coefficients.
  Lane lags() const { return choice_.lags(); }

  // The whole of the last sample. Needs Keep::sample.
  Path& sample() {
    path_.widen();
    return path_;
  }

  // The second level of a fast double bootstrap (Davidson and MacKinnon 2007): the factor of one
  // more sample per lane, drawn from the `process` with the residuals that the coefficients
  // `fitted` leave in that lane's last sample. Each period's are multiplied by its weight, if there
  // are any.
  LaneMatrix second_factor(const LaneMatrix& fitted, Process<LaneMatrix> process,
                           const Dense& weights, const Draws& draws) {
    const Process<LaneMatrix> fit = process_of(model_, fitted, Start::observed);
    process.residuals = residuals_of(fit, sample());
    for (Index t = 0; t < weights.size(); ++t) {
      for (Index i = 0; i < model_.layout.series; ++i) process.residuals(i, t) *= weights[t];
    }
    Simulator<LaneMatrix> simulator(process, draws);
    return factor(simulator);
  }

 private:
  // Bounds on the share of a column's sum of squares that the columns before it leave unexplained.
  // The error of the moments is about epsilon / share, and that of QR epsilon / sqrt(share).
  static constexpr double least_share_by_moments = 1e-5;
  static constexpr double least_share_by_qr = 1e-24;

  template <class Matrix>
  LaneMatrix factor_by_qr(Simulator<Matrix>& simulator) {
    const Index n = model_.layout.columns();
    LaneMatrix factor = zeros(n, n);
    simulator.run(path_, worker_, [&] {
      LaneMatrix rows = design_rows(model_, path_, 0, path_.steps());
      for (Index j = 0; j < n; ++j) {
        if (j % 32 == 31) worker_.checkpoint();
        reflect(factor, rows, j);
      }
    });
    Mask failed{};
    for (Index j = 0; j < n; ++j) {
      const Lane total = dot(factor.colptr(j), factor.colptr(j), j + 1);
      failed |= ~(factor(j, j) * factor(j, j) > least_share_by_qr * total);
    }
    for (std::size_t i = 0; i < factor.size(); ++i) {
      factor[i] = select(failed, broadcast(not_a_number), factor[i]);
    }
    return factor;
  }

  const Model& model_;
  Worker& worker_;
  LagChoice choice_;
  Moments<Lane> moments_;
  Path path_;
};

}  // namespace cointboot
