#include "model/model.h"

namespace cointboot {

Adjustment<arma::mat> adjustment_within(const arma::mat& span) {
  const arma::mat basis = extend_to_basis(span);
  const Index p = span.n_rows;
  return {block(basis, 0, 0, p, span.n_cols), block(basis, 0, span.n_cols, p, p - span.n_cols)};
}

arma::mat Model::design() const {
  const auto size = arma::size(periods(), layout.series);
  const arma::mat changes = arma::diff(series);
  arma::mat design(periods(), layout.columns(), arma::fill::none);
  for (Index term = 0; term < fixed.n_cols; ++term) {
    design.col(layout.fixed_column(term)) = fixed.col(term);
  }
  for (Index lag = 0; lag < layout.lags; ++lag) {
    design.submat(0, layout.change_column(lag), size) =
        changes.submat(layout.lags - 1 - lag, 0, size);
  }
  design.submat(0, layout.short_run(), size) = series.submat(layout.lags - 1, 0, size);
  return design;
}

}  // namespace cointboot
