#include "model/windows.h"

#include <utility>

#include "model/reduced_rank.h"

namespace cointboot {
namespace {

// The windows from `low` to `high`, given the factor of some rows that all of them hold.
// NOLINTNEXTLINE(misc-no-recursion): each level halves the windows
void visit_halves(const arma::mat& design, const Window* low, const Window* high, Window known,
                  GrowingFactor factor, const WindowVisitor& visitor) {
  const Window common{high->first, low->end};
  if (known.periods() == 0) known = {common.first, common.first};
  factor.add_rows(common.first, known.first);
  factor.add_rows(known.end, common.end);
  if (low == high) {
    return visitor(common, factor.is_faint()
                               ? triangular_factor(rows(design, common.first, common.periods()))
                               : factor.upper());
  }
  const Window* middle = low + (high - low) / 2;
  visit_halves(design, low, middle, common, factor, visitor);
  visit_halves(design, middle + 1, high, common, std::move(factor), visitor);
}

}  // namespace

void visit_windows(const arma::mat& design, const std::vector<Window>& windows,
                   const WindowVisitor& visitor) {
  if (windows.empty()) return;
  visit_halves(design, &windows.front(), &windows.back(), {0, 0}, GrowingFactor(design), visitor);
}

}  // namespace cointboot
