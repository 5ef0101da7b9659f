// The bounds tests' statistics in the lanes, from the cross products of all units' terms.
#pragma once

#include "ecm/fgls.h"
#include "ecm/panel_sampler.h"

namespace cointboot {

// Each unit's statistics by OLS. For a system, then each unit's by FGLS, the system's W, and the
// weighted residual variance that Theil's F divides by.
class BoundsStatistics {
 public:
  // The designs have the same rows. Keeps references to them and to the worker.
  BoundsStatistics(const std::vector<Design<LaneMatrix>>& designs, const LevelsLayout& layout,
                   Worker& worker)
      : designs_(designs),
        layout_(layout),
        worker_(worker),
        shape_(sizes(designs), layout.tested) {}

  // NaN in a lane that failed.
  LaneMatrix of(const std::vector<Series<LaneMatrix>>& series) {
    Index padding = 0;
    for (const Design<LaneMatrix>& design : designs_) padding = std::max(padding, design.padding());
    LaneMatrix values = zeros(shape_.terms(), designs_.front().rows() + padding);
    for (Index unit = 0; unit < shape_.units(); ++unit) {
      designs_[unit].write(series[unit], values, shape_.first(unit));
    }
    LaneMatrix outputs = fit(values, least_share_by_moments);
    const Mask redone = doubtful_;
    if (!any(redone)) return outputs;

    const Mask singular = orthonormalise(values);
    const LaneMatrix careful = fit(values, least_share_when_redone);
    for (std::size_t i = 0; i < outputs.size(); ++i) {
      const Lane value = select(singular | doubtful_, broadcast(not_a_number), careful[i]);
      outputs[i] = select(redone, value, outputs[i]);
    }
    worker_.count_redone(redone);
    return outputs;
  }

 private:
  static constexpr double least_share_when_redone = 1e-12;

  static std::vector<Index> sizes(const std::vector<Design<LaneMatrix>>& designs) {
    std::vector<Index> all(designs.size());
    for (std::size_t unit = 0; unit < all.size(); ++unit) all[unit] = designs[unit].size();
    return all;
  }

  LaneMatrix fit(const LaneMatrix& values, double least) {
    doubtful_ = Mask{};
    least_ = least;
    moments_ = moments_of(values, worker_);
    if (layout_.system) weights_ = LaneMatrix(shape_.terms(), 1);
    const Index by_unit = LevelsLayout::per_unit * shape_.units();
    LaneMatrix outputs(layout_.system ? 2 * by_unit + 2 : by_unit, 1);
    for (Index unit = 0; unit < shape_.units(); ++unit) {
      place(outputs, unit * LevelsLayout::per_unit, 0, unit_statistics(unit, fit_equation(unit)));
    }
    if (layout_.system) fit_system(outputs);
    return outputs;
  }

  void factorise(LaneMatrix& x) { doubtful_ |= cholesky(x, least_, worker_); }

  Regression<LaneMatrix> fit_equation(Index unit) {
    const Index first = shape_.first(unit);
    const Index m = shape_.size(unit) - 1;
    LaneMatrix factor = block(moments_, first, first, m + 1, m + 1);
    factorise(factor);
    if (layout_.system) {
      // The weights (b, -1) turn the unit's terms into its negated residual.
      place(weights_, first, 0, solve_upper(block(factor, 0, 0, m, m), block(factor, 0, m, m, 1)));
      weights_[first + m] = broadcast(-1.0);
    }
    Regression<LaneMatrix> levels = last_coefficients(factor, layout_.tested, worker_);
    const Lane precision = sqrt(designs_[unit].freedom()) / factor(m, m);
    for (Index i = 0; i < levels.z.n_rows; ++i) levels.z[i] *= precision;
    return levels;
  }

  // The factor of Sigma = E'E / T, with E the OLS residuals.
  LaneMatrix sigma_factor() {
    const Lane share = 1.0 / designs_.front().periods();
    LaneMatrix sigma = zeros(shape_.units(), shape_.units());
    for (Index b = 0; b < moments_.n_cols; ++b) {
      const Index unit = shape_.place_of(b).unit;
      for (Index other = 0; other <= unit; ++other) {
        const Index first = shape_.first(other);
        const Index count = other < unit ? shape_.size(other) : b - first;
        Lane sum = dot(&weights_[first], &moments_(first, b), count);
        if (other == unit) sum = 2.0 * sum + weights_[b] * moments_(b, b);
        sigma(other, unit) += share * weights_[b] * sum;
      }
    }
    factorise(sigma);
    return sigma;
  }

  void fit_system(LaneMatrix& outputs) {
    LaneMatrix factor = normal_equations(moments_, sigma_factor(), shape_, worker_);
    factorise(factor);
    const Index tested = layout_.tested;
    const Index count = shape_.units() * tested;
    const Regression<LaneMatrix> levels = last_coefficients(factor, count, worker_);
    Lane freedom{};
    for (Index unit = 0; unit < shape_.units(); ++unit) {
      const Index first = unit * tested;  // The root is zero to the left of it.
      place(outputs, (shape_.units() + unit) * LevelsLayout::per_unit, 0,
            unit_statistics(unit, {block(levels.root, first, first, tested, count - first),
                                   block(levels.z, first, 0, count - first, 1)}));
      freedom += designs_[unit].freedom();
    }
    const Lane residual = factor[factor.size() - 1];
    outputs[outputs.size() - 2] = dot(levels.z.colptr(0), levels.z.colptr(0), count);
    outputs[outputs.size() - 1] = residual * residual / freedom;
  }

  LaneMatrix unit_statistics(Index unit, Regression<LaneMatrix> levels) const {
    if (!bases_.empty()) levels.root = solve_upper(bases_[unit], std::move(levels.root));
    return level_statistics(levels, layout_);
  }

  // Replaces each unit's regressors X = QR by Q, whose cross products lose no digits, and keeps
  // the corner of R that leads back to the tested terms. Returns the lanes where X is singular.
  Mask orthonormalise(LaneMatrix& values) {
    const Index tested = layout_.tested;
    Mask singular{};
    for (Index unit = 0; unit < shape_.units(); ++unit) {
      worker_.checkpoint();
      const Index m = shape_.size(unit) - 1;
      const LaneMatrix x = block(values, shape_.first(unit), 0, m, values.n_cols).t();
      const LaneMatrix factor = triangular_factor(x);
      singular |= is_singular(factor);
      place(values, shape_.first(unit), 0, divide_upper(x, factor).t());
      bases_.push_back(block(factor, m - tested, m - tested, tested, tested));
    }
    return singular;
  }

  Mask doubtful_{};
  double least_ = least_share_by_moments;
  const std::vector<Design<LaneMatrix>>& designs_;
  LevelsLayout layout_;
  Worker& worker_;
  SystemShape shape_;
  LaneMatrix moments_;
  LaneMatrix weights_;
  std::vector<LaneMatrix> bases_;
};

// Each unit's regression at the orders given or chosen, on the rows that all of them have.
inline std::vector<Design<LaneMatrix>> common_designs(const std::vector<Equation>& equations,
                                                      const std::vector<Series<LaneMatrix>>& series,
                                                      Worker& worker) {
  std::vector<LaneMatrix> counts;
  Lane lags{};
  for (std::size_t unit = 0; unit < equations.size(); ++unit) {
    if (unit % 16 == 15) worker.checkpoint();
    counts.push_back(choose_counts(equations[unit], series[unit], replicate_allowance, worker));
    lags = larger(lags, initial_rows(equations[unit], counts.back()));
  }
  std::vector<Design<LaneMatrix>> designs;
  designs.reserve(equations.size());
  for (std::size_t unit = 0; unit < equations.size(); ++unit) {
    designs.emplace_back(equations[unit], counts[unit], lags);
  }
  return designs;
}

inline void bounds_kernel(const Fields& job, Worker& worker) {
  const Panel panel = read_panel(job["process"], job["draws"]);
  const std::vector<Equation> equations = read_equations(job["regressions"]);
  const LevelsLayout layout = read_levels_layout(job["layout"]);
  PanelSampler sampler(panel);
  const auto has_search = [](const Equation& equation) { return !equation.groups.empty(); };
  const bool is_searched = std::any_of(equations.begin(), equations.end(), has_search);
  std::vector<Design<LaneMatrix>> designs;
  while (worker.next_block()) {
    const std::vector<Series<LaneMatrix>>& series = sampler.draw(worker);
    if (is_searched || designs.empty()) designs = common_designs(equations, series, worker);
    worker.put("statistics", BoundsStatistics(designs, layout, worker).of(series));
  }
}
COINTBOOT_KERNEL("bounds", bounds_kernel);

}  // namespace cointboot
