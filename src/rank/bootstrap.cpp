#include "rank/bootstrap.h"

#include "model/describe.h"
#include "model/reduced_rank.h"
#include "model/standardise.h"

namespace cointboot {
namespace {

enum Stage : std::uint8_t { test_stage, bias_stage, second_stage };

// With one lag there is no Gamma to correct.
bool is_bias_corrected(const RankOptions& options, const Layout& layout, Index rank) {
  return options.bootstrap == RankBootstrap::bias_corrected &&
         (layout.lags > 1 || (options.correct_alpha && rank > 0));
}

struct Bias {
  arma::mat gamma;  // Transposed, as among the coefficients
  arma::mat alpha;

  arma::mat stacked(const arma::mat& beta) const { return above(gamma, beta * alpha.t()); }
};

class RankTest {
 public:
  RankTest(const Sample& sample, Index rank, const RankOptions& options, Execution& execution)
      : sample_(sample),
        layout_(sample.model.layout),
        rank_(rank),
        options_(options),
        execution_(execution),
        fit_(estimate(sample.factor, layout_, sample.model.at_rank(rank))),
        bias_{arma::zeros(layout_.lagged_changes(), layout_.series),
              arma::zeros(layout_.series, rank)} {}

  // Without the `observed` statistic nothing is screened.
  RankResult run(const double* observed) {
    const Dynamics fitted = dynamics(fit_.coefficients);
    result_.estimate_roots = result_.process_roots = free_roots(fitted);
    result_.bartlett =
        bartlett_terms(fitted, sample_.omega(fit_.coefficients), options_.seasons, 0);
    if (options_.replicates == 0) return result_;

    const Process<arma::mat> process = null_process();
    if (options_.roots == RootRule::stop && !is_stable(result_.process_roots)) return result_;

    Node job;
    job.add("model", describe(sample_.model))
        .add("process", describe(process))
        .add("draws", describe(draws(test_stage)))
        .add("rank", rank_)
        .add("scales", describe(options_.scales))
        .add("is_trace", options_.statistic == RankStatistic::trace ? 1.0 : 0.0);
    if (options_.fast_double) {
      job.add("second_level",
              Node()
                  .add("draws", describe(draws(second_stage)))
                  .add("recursion", options_.start == Start::zero ? "zero" : "observed")
                  .add("weights", describe(options_.weights))
                  .add("bias", describe(bias_.stacked(fit_.beta))));
    }
    if (observed != nullptr && is_screened()) job.add("screen_against", *observed);
    result_.replicates = replicate("rank", job, options_.replicates, execution_);
    return result_;
  }

 private:
  Draws draws(Stage stage) const { return options_.draws.substream(rank_).substream(stage); }

  // See model/screen.h. It would not pay if most replicates had to be redone.
  bool is_screened() const {
    return options_.may_screen && !options_.fast_double && is_stable(result_.process_roots) &&
           can_screen(sample_, options_.draws, options_.replicates);
  }

  Dynamics dynamics(const arma::mat& coefficients) const {
    return dynamics_of(layout_, fit_.alpha - bias_.alpha, fit_.beta, coefficients);
  }

  Process<arma::mat> process(const arma::mat& coefficients, const arma::mat& residual_fit) const {
    Process<arma::mat> process = process_of(sample_.model, coefficients, options_.start);
    process.residuals = sample_.residuals(residual_fit).t();
    for (Index t = 0; t < options_.weights.n_elem; ++t)
      process.residuals.col(t) *= options_.weights[t];
    return process;
  }

  Process<arma::mat> null_process() {
    if (options_.bootstrap == RankBootstrap::swensen) return swensen_process();
    Process<arma::mat> restricted = process(fit_.coefficients, fit_.coefficients);  // CRT, eq. 4
    if (!is_bias_corrected(options_, layout_, rank_)) return restricted;

    // CTT, Algorithm 2. Both stages draw from the uncorrected residuals (their Remark 4.1).
    const bool needs_stability =
        options_.roots == RootRule::shrink || options_.roots == RootRule::stop;
    if (needs_stability && !is_stable(result_.estimate_roots)) return restricted;
    const Bias estimated = estimate_bias(restricted);
    apply_correction(estimated, 1);
    if (options_.roots == RootRule::switch_back && !is_stable(result_.process_roots)) {
      apply_correction(estimated, 0);
    }
    // The shares are 1, 0.99, 0.99 x 0.98, ..., as in Kilian (1998).
    for (int percent = 99; options_.roots == RootRule::shrink && percent >= 0; --percent) {
      if (is_stable(result_.process_roots)) break;
      apply_correction(estimated, result_.correction * percent / 100);
      execution_.poll();
    }
    return process(corrected(), fit_.coefficients);
  }

  // CRT, eq. 5.
  Process<arma::mat> swensen_process() {
    const Index full_rank = layout_.series - sample_.model.at_rank(0).conditioning_count();
    const arma::mat full =
        estimate(sample_.factor, layout_, sample_.model.at_rank(full_rank)).coefficients;
    const arma::mat mixed = above(rows(full, 0, layout_.short_run()), fit_.beta * fit_.alpha.t());
    result_.process_roots = free_roots(dynamics(mixed));
    return process(mixed, full);
  }

  Bias estimate_bias(const Process<arma::mat>& restricted) {
    Model at_this_order = sample_.model;
    at_this_order.lag_penalties.reset();
    Node job;
    job.add("model", describe(at_this_order))
        .add("process", describe(restricted))
        .add("draws", describe(draws(bias_stage)))
        .add("restriction", describe(Restriction<arma::mat>{at_this_order.at_rank(rank_), {}, {}}));
    const arma::mat estimates = by_replicate(
        replicate("estimates", job, options_.bias_replicates, execution_), "coefficients");
    const arma::uvec succeeded = arma::find_finite(arma::sum(estimates, 0));
    result_.bias_failures = estimates.n_cols - succeeded.n_elem;
    if (succeeded.is_empty()) return bias_;

    arma::mat mean = arma::mean(estimates.cols(succeeded), 1);
    mean.reshape(mean.n_elem / layout_.series, layout_.series);
    Bias bias{
        rows(arma::mat(mean - fit_.coefficients), layout_.unrestricted, layout_.lagged_changes()),
        bias_.alpha};
    if (options_.correct_alpha) {
      bias.alpha = rows(mean, layout_.short_run(), layout_.series).t() * normaliser() - fit_.alpha;
    }
    return bias;
  }

  // c with c'beta = I, so that a draw's alpha, with its beta normalised likewise, is Pi c. It is
  // taken in the metric of the levels' variance, which makes the result free of the units.
  arma::mat normaliser() const {
    const Index p = layout_.series;
    const arma::mat r1 = concentrate(sample_.factor, layout_).r1;
    const arma::mat root = diagonal_block(
        triangular_factor(beside(columns(r1, p, layout_.restricted), columns(r1, 0, p))),
        layout_.restricted, p);
    const arma::mat relations = root * rows(fit_.beta, 0, p);
    const arma::mat scale = triangular_factor(relations);
    return root.t() * solve_upper(scale, divide_upper(relations, scale).t()).t();
  }

  void apply_correction(const Bias& estimated, double share) {
    result_.correction = share;
    bias_ = {share * estimated.gamma, share * estimated.alpha};
    result_.process_roots = free_roots(dynamics(corrected()));
  }

  arma::mat corrected() const {
    return remove_bias(sample_.factor, fit_.coefficients, bias_.stacked(fit_.beta));
  }

  const Sample& sample_;
  const Layout& layout_;
  Index rank_;
  const RankOptions& options_;
  Execution& execution_;
  Estimate<arma::mat> fit_;
  Bias bias_;  // What is taken off the fit
  RankResult result_{};
};

}  // namespace

std::vector<RankResult> test_ranks(const Model& model, const std::vector<Index>& ranks,
                                   const std::vector<double>& statistics,
                                   const RankOptions& options, Execution& execution) {
  // Swensen's process pairs one fit's constant with another's Pi, so it depends on the origin.
  const bool is_swensen = options.bootstrap == RankBootstrap::swensen;
  const Sample sample(standardise(model, is_swensen ? Centre::no : Centre::if_invariant).model);
  for (const Index rank : ranks) {
    const bool has_two_stages = is_bias_corrected(options, model.layout, rank);
    execution.expect(options.replicates + (has_two_stages ? options.bias_replicates : 0));
  }
  std::vector<RankResult> results;
  results.reserve(ranks.size());
  for (std::size_t i = 0; i < ranks.size(); ++i) {
    execution.poll();
    const double* observed = statistics.empty() ? nullptr : &statistics.at(i);
    results.push_back(RankTest(sample, ranks[i], options, execution).run(observed));
  }
  return results;
}

}  // namespace cointboot
