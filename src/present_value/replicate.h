// The cross-equation statistics of replicates: in full, or screened in single precision.
#pragma once

#include "model/screen.h"
#include "present_value/statistics.h"

namespace cointboot {

[[gnu::noinline]] inline Lane least_pivot(const LaneMatrix& factor) {
  Lane least = broadcast(1.0);
  for (Index j = 0; j < factor.n_cols; ++j) {
    const Lane norm = sqrt(dot(factor.colptr(j), factor.colptr(j), j + 1));
    const Lane share = factor(j, j) * reciprocal_or_zero(norm);
    least = select(share < least, share, least);
  }
  return least;
}

// A theory's test in replicates, with its restrictions centred at the coefficients that are
// simulated.
class ReplicateTest {
 public:
  // Keeps references to the model and the worker.
  ReplicateTest(const Fields& job, const Model& model, Worker& worker)
      : model_(model),
        worker_(worker),
        theory_(read_theory(job["theory"])),
        spreads_(in_all_lanes(read_spreads(job["system"]))),
        centre_(restrictions_at(LaneMatrix(job.matrix("coefficients")), theory_).values) {}

  // As from TheoryTest::statistics().
  [[gnu::noinline]] LaneMatrix in_full(const LaneMatrix& factor, const Path& sample) const {
    constexpr double least_pivot_of_sums = 1e-4;  // They then keep about eight digits
    const StateRegression fit(factor, model_.layout, spreads_);
    Scores scores = no_scores(fit);
    if (sample.steps() < rows_per_pass || any(least_pivot(fit.root) < least_pivot_of_sums)) {
      in_passes(sample.steps(), worker_, [&](Index first, Index count) {
        scores.add(design_rows(model_, sample, first, count));
      });
    } else {
      scores.take(sum_scores(sample, scores.path_weights(), worker_));
    }
    const TheoryTest test(fit, theory_, centre_, broadcast(model_.periods()), worker_);
    return test.statistics(scores, test.maximise({tolerance, 150}));
  }

  // The same for the screen's two blocks, side by side. A statistic is NaN if it might lie on
  // either side of the `observed` one.
  [[gnu::noinline]] LaneMatrix screened(Screen& screen, const Dense& observed) const {
    // A longer search can magnify its rounding errors a thousand times.
    constexpr Search brief{tolerance, 8};
    constexpr double least_share_of_white = 1e-3;
    screen.simulate();
    const Index kept = model_.layout.short_run();
    const StateRegression fits[] = {{screen.factor(0), model_.layout, spreads_, kept},
                                    {screen.factor(1), model_.layout, spreads_, kept}};
    Scores scores[] = {no_scores(fits[0]), no_scores(fits[1])};
    const MatrixOf<Single> sums = sum_scores(
        screen.sample(), paired(scores[0].path_weights(), scores[1].path_weights()), worker_);
    LaneMatrix both(5, 0);
    for (Index half = 0; half < 2; ++half) {
      scores[half].take(half_of(sums, half));
      const TheoryTest test(fits[half], theory_, centre_, broadcast(model_.periods()), worker_);
      const LaneMatrix rough =
          test.statistics(scores[half], test.descend_directly(brief), least_share_of_white);
      const Lane inflation = screen.inflation(half) * test.inflation();
      both = beside(both, without_unsure(rough, inflation, observed));
    }
    return both;
  }

 private:
  static constexpr double tolerance = 1e-3;

  // A statistic's error is typically 0.03 epsilon x inflation x (statistic + 3), and was at most
  // 110 such units in 130,000 replicates of real and simulated rates. A search that stops one step
  // sooner or later adds about its tolerance.
  static LaneMatrix without_unsure(LaneMatrix statistics, Lane inflation, const Dense& observed) {
    constexpr double safety = 300;
    const Lane error = safety * std::numeric_limits<float>::epsilon() * inflation;
    for (Index i = 0; i < 3; ++i) {
      const Lane margin = error * (statistics[i] + 3.0) + (i == 2 ? 10 * tolerance : 0);
      // Nothing is near an observed statistic that is missing.
      const Mask is_sure = (error < 0.1) & ~(abs(statistics[i] - observed[i]) <= margin);
      statistics[i] = select(is_sure, statistics[i], broadcast(not_a_number));
    }
    return statistics;
  }

  static MatrixOf<Single> paired(const LaneMatrix& first, const LaneMatrix& second) {
    MatrixOf<Single> both(first.n_rows, first.n_cols);
    for (std::size_t i = 0; i < both.size(); ++i) {
      for (Index lane = 0; lane < width; ++lane) {
        both[i][lane] = static_cast<float>(first[i][lane]);
        both[i][width + lane] = static_cast<float>(second[i][lane]);
      }
    }
    return both;
  }

  // Linear restrictions involve only n combinations of the n + 1 residuals.
  [[gnu::noinline]] Scores no_scores(const StateRegression& fit) const {
    return {fit, theory_.horizons() == 1
                     ? Directions(fit.residual_root * theory_.changes, worker_).basis
                     : identity(model_.layout.series)};
  }

  const Model& model_;
  Worker& worker_;
  Theory theory_;
  Hypothesis<LaneMatrix> spreads_;
  LaneMatrix centre_;
};

}  // namespace cointboot
