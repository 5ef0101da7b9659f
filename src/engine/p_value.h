// From replicates to p-values. A replicate that failed is NaN, and is left out.
#pragma once

#include <R_ext/Arith.h>

#include <algorithm>
#include <cmath>
#include <vector>

namespace cointboot {

struct Tail {
  Tail(const std::vector<double>& draws, double value) {
    for (const double draw : draws) {
      above += draw > value ? 1 : 0;
      valid += std::isnan(draw) ? 0 : 1;
    }
  }

  // The value itself counts among those above it.
  double p_value() const { return (1.0 + above) / (1.0 + valid); }

  int above = 0;
  int valid = 0;
};

// With a `second` level, the fast double p-value of Davidson and MacKinnon (2007): the first
// level's p-value of the second level's 1 - p* quantile.
inline double p_value(const std::vector<double>& first, double observed,
                      const std::vector<double>* second) {
  const Tail tail(first, observed);
  if (tail.valid == 0 || std::isnan(observed)) return NA_REAL;
  if (second == nullptr) return tail.p_value();

  std::vector<double> copy = *second;
  double* const begin = copy.data();
  double* const end =
      std::remove_if(begin, begin + copy.size(), [](double x) { return std::isnan(x); });
  if (begin == end) return NA_REAL;
  const double share_below = 1 - static_cast<double>(tail.above) / tail.valid;
  const auto below = std::lrint(share_below * static_cast<double>(end - begin));
  double quantile = R_NegInf;
  if (below > 0) {
    std::nth_element(begin, begin + below - 1, end);
    quantile = begin[below - 1];
  }
  // Beyond every replicate the quantile is unknown, and their maximum would be only noise.
  return Tail(first, tail.above == 0 ? std::max(quantile, observed) : quantile).p_value();
}

// To first order the fast double p-value is 2 p* - p**, with five times the variance of p*.
inline double p_value_se(double p, std::size_t count, bool is_double) {
  return std::sqrt(p * (1 - p) / static_cast<double>(count)) * std::sqrt(is_double ? 5 : 1);
}

}  // namespace cointboot
