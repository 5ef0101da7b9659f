// From a process to the triangular factors of its samples, which is all that a statistic needs.
#pragma once

#include "lanes/moments.h"
#include "lanes/simulator.h"
#include "model/reduced_rank.h"

namespace cointboot::COINTBOOT_LANES {

enum class Keep : bool { window, sample };

// The rows of (Z2, Z1, Z0) at `count` steps of the path's window.
inline LaneMatrix design_rows(const Model& model, const Path& path, Index first, Index count) {
  const Layout& layout = model.layout;
  LaneMatrix design(count, layout.columns());
  for (Index row = 0, t = first; row < count; ++row, ++t) {
    for (Index term = 0; term < model.fixed.n_cols; ++term) {
      design(row, layout.fixed_column(term)) = broadcast(model.fixed.at(path.period() + t, term));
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
  // Keeps references to the model and the shift.
  Sampler(const Model& model, Shift& shift, Keep keep = Keep::window)
      : model_(model),
        shift_(shift),
        moments_(model),
        path_(model.layout.series, model.layout.lags,
              keep == Keep::sample ? model.periods() : window_steps(model.layout.series)) {}

  // The factors of replicates first ... first + width - 1; NaN in a lane that failed.
  template <class Matrix>
  LaneMatrix factor(Simulator<Matrix>& simulator, std::size_t first) {
    simulator.run(first, path_, shift_.worker, [&] { moments_.add(path_); });
    LaneMatrix factor = moments_.matrix(path_);
    const Mask doubtful = cholesky(factor, least_share_by_moments, shift_.worker);
    if (!any(doubtful)) return factor;

    factor = select(doubtful, factor_by_qr(simulator, first), factor);
    for (Index lane = 0; lane < width && first + lane < shift_.values.n_cols; ++lane) {
      if (doubtful[lane] != 0) ++shift_.redone;
    }
    return factor;
  }

  // The whole of the last sample. Needs Keep::sample.
  Path& sample() {
    path_.widen();
    return path_;
  }

  // The second level of a fast double bootstrap (Davidson and MacKinnon 2007): the factor of one
  // more sample per lane, drawn from the coefficients fitted to that lane's last sample.
  LaneMatrix second_factor(const LaneMatrix& coefficients, const Draws& draws, std::size_t first) {
    return second_factor(coefficients, process_of(model_, coefficients, Start::observed), draws,
                         first);
  }

  // The same, when only the residuals are the fit's.
  LaneMatrix second_factor(const LaneMatrix& fitted, Process<LaneMatrix> process,
                           const Draws& draws, std::size_t first) {
    const Process<LaneMatrix> fit = process_of(model_, fitted, Start::observed);
    process.residuals = Recursion<LaneMatrix>(fit).residuals(sample());
    Simulator<LaneMatrix> simulator(process, draws);
    return factor(simulator, first);
  }

 private:
  // Bounds on the share of a column's sum of squares that the columns before it leave unexplained.
  // The error of the moments is about epsilon / share, and that of QR epsilon / sqrt(share).
  static constexpr double least_share_by_moments = 1e-5;
  static constexpr double least_share_by_qr = 1e-24;

  template <class Matrix>
  LaneMatrix factor_by_qr(Simulator<Matrix>& simulator, std::size_t first) {
    const Index n = model_.layout.columns();
    LaneMatrix factor = zeros(n, n);
    simulator.run(first, path_, shift_.worker, [&] {
      LaneMatrix rows = design_rows(model_, path_, 0, path_.steps());
      for (Index j = 0; j < n; ++j) {
        if (j % 32 == 31) shift_.worker.checkpoint();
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
  Shift& shift_;
  Moments moments_;
  Path path_;
};

}  // namespace cointboot::COINTBOOT_LANES
