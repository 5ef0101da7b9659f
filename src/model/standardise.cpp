#include "model/standardise.h"

#include <cmath>

#include "model/reduced_rank.h"

namespace cointboot {
namespace {

// The factor of x's mean squares and products.
arma::mat root_mean_square(const arma::mat& x) {
  return triangular_factor(x) / std::sqrt(static_cast<double>(x.n_rows));
}

arma::mat principal_axes(const arma::mat& levels) {
  arma::mat axes = left_singular(triangular_factor(levels).t(), Vectors::compute).left;
  // An axis's sign is arbitrary; the skewness fixes it.
  const arma::mat scores = levels * axes;
  for (Index j = 0; j < axes.n_cols; ++j) {
    if (arma::dot(arma::square(scores.col(j)), scores.col(j)) < 0) axes.col(j) *= -1;
  }
  return axes;
}

void place(arma::mat& target, Index row, Index col, const arma::mat& x) {
  if (!x.is_empty()) target.submat(row, col, arma::size(x)) = x;
}

}  // namespace

Standardised standardise(const Model& model, Centre centre) {
  const Layout& layout = model.layout;
  const Index p = layout.series;
  const bool is_centred = centre == Centre::if_invariant && model.constant.has_value();
  const arma::rowvec mean =
      is_centred ? arma::rowvec(arma::mean(model.series)) : arma::rowvec(p, arma::fill::zeros);

  const arma::mat spread = root_mean_square(arma::diff(model.series));
  const arma::mat whitened = divide_upper(model.series.each_row() - mean, spread);
  const arma::mat axes = principal_axes(whitened);
  const arma::mat unrestricted = columns(model.fixed, 0, layout.unrestricted);
  const arma::mat unrestricted_spread = root_mean_square(unrestricted);
  const arma::mat unrestricted_map =
      solve_upper(unrestricted_spread, arma::eye(layout.unrestricted, layout.unrestricted));

  Standardised result;
  result.series_map = solve_upper(spread, axes);
  result.series_unmap = axes.t() * spread;
  result.model = {layout, whitened * axes, model.fixed, std::nullopt, std::nullopt};
  place(result.model.fixed, 0, 0, unrestricted * unrestricted_map);
  if (model.partial) {
    result.model.partial = adjustment_within(result.convert_alpha(model.partial->adjusting));
  }

  result.regressor_map.eye(layout.regressors(), layout.regressors());
  result.regressor_unmap = result.regressor_map;
  place(result.regressor_map, 0, 0, unrestricted_map);
  place(result.regressor_unmap, 0, 0, unrestricted_spread);
  for (Index first = layout.unrestricted; first <= layout.short_run(); first += p) {
    place(result.regressor_map, first, first, result.series_map);
    place(result.regressor_unmap, first, first, result.series_unmap);
  }
  if (is_centred) {
    const Index ones = layout.fixed_column(*model.constant);
    place(result.regressor_map, ones, layout.short_run(), -mean * result.series_map);
    result.regressor_unmap.cols(layout.short_run(), layout.short_run() + p - 1) +=
        arma::mat(result.regressor_unmap.col(ones) * mean);
  }
  return result;
}

arma::mat Standardised::restore_alpha(const arma::mat& alpha) const {
  return series_unmap.t() * alpha;
}

arma::mat Standardised::restore_beta(const arma::mat& beta) const {
  return diagonal_block(regressor_map, model.layout.short_run(), model.layout.long_run()) * beta;
}

arma::mat Standardised::restore_coefficients(const arma::mat& coefficients) const {
  return regressor_map * coefficients * series_unmap;
}

arma::mat Standardised::convert_alpha(const arma::mat& alpha) const {
  return series_map.t() * alpha;
}

arma::mat Standardised::convert_beta(const arma::mat& beta) const {
  return diagonal_block(regressor_unmap, model.layout.short_run(), model.layout.long_run()) * beta;
}

}  // namespace cointboot
