// The one resampler: residuals and random draws in, shocks out. A period's residuals stay together,
// so their correlation across series, or across the units of a panel, is kept.
#pragma once

#include "lanes/random.h"
#include "lanes/singular.h"

namespace cointboot {

// Matrix is Dense when all lanes draw from the same residuals, and LaneMatrix when each has its
// own, as in the second level of a double bootstrap. Floats give shocks in single precision, by
// the wild bootstraps only.
template <class Matrix>
class Resampler {
 public:
  using Number = typename Matrix::elem_type;
  using Vector = VectorFor<Matrix>;

  // The residuals are series x periods.
  Resampler(Matrix residuals, const Draws& draws)
      : source_(std::move(residuals)), no_means_(source_.n_rows, 1), draws_(draws) {
    for (Index i = 0; i < no_means_.n_rows; ++i) no_means_[i] = Number{};
    if (draws.resample == Resample::normal) {
      if constexpr (!is_single<Vector>) take_root();
    } else if (draws.resample != Resample::given) {
      centre();
    }
  }

  // Writes the shocks of `steps` periods, one period after another, for the block of replicates
  // that starts at `replicate`. `period` is a multiple of `batch`. The `means`, if any,
  // lie as the shocks do, and are added to them.
  void fill(std::size_t replicate, Index period, Index steps, Vector* shocks,
            const Number* given_means = nullptr) {
    const Means means =
        given_means == nullptr ? Means{no_means_.colptr(0), 0} : Means{given_means, source_.n_rows};
    const Generator<Vector> generator(draws_, replicate);
    const Index per_period = draws_.resample == Resample::normal ? source_.n_rows : 1;
    const Index skipped = draws_.offset % batch;
    const Index first = period + draws_.offset - skipped;
    const Index count = steps * per_period + skipped;
    if (numbers_.n_rows < count) numbers_ = MatrixOf<Vector>(whole_batches(count), 1);
    Vector* numbers = numbers_.colptr(0);
    constexpr double root_five = 2.23606797749978969641;

    if constexpr (!is_single<Vector>) {
      if (draws_.resample == Resample::normal) {
        generator.normals(std::uint64_t{period} * per_period, count, numbers);
        return correlate(steps, means, shocks);
      }
      if (draws_.resample == Resample::iid) {
        generator.uniforms(period, count, numbers);
        return pick(steps, means, shocks);
      }
    }
    if (draws_.resample == Resample::wild) {
      generator.normals(first, count, numbers);
    } else if (draws_.resample == Resample::rademacher) {
      generator.two_points(first, count, 0.5, -1, 1, numbers);
    } else if (draws_.resample == Resample::mammen) {
      generator.two_points(first, count, (root_five + 1) / (2 * root_five), (1 - root_five) / 2,
                           (1 + root_five) / 2, numbers);
    } else {
      for (Index t = 0; t < count; ++t) numbers[t] = broadcast_as<Vector>(1);
    }
    weigh(period, steps, numbers + skipped, means, shocks);
  }

 private:
  struct Means {
    const Number* first;
    std::size_t stride;
  };

  void take_root() {
    const double scale = 1 / std::sqrt(static_cast<double>(source_.n_cols));
    const LaneMatrix root = triangular_factor(LaneMatrix(source_.t())) * broadcast(scale);
    if constexpr (std::is_same_v<Matrix, LaneMatrix>) {
      source_ = root;
    } else {
      source_ = Dense(root.n_rows, root.n_cols);
      for (std::size_t i = 0; i < root.size(); ++i) source_[i] = root[i][0];
    }
  }

  void centre() {
    const std::size_t p = source_.n_rows;
    const std::size_t periods = source_.n_cols;
    for (std::size_t i = 0; i < p; ++i) {
      Number* row = source_.colptr(0) + i;
      Number sums[2] = {periods % 2 == 0 ? Number{} : row[(periods - 1) * p], Number{}};
      for (std::size_t t = 1; t < periods; t += 2) {
        sums[0] += row[(t - 1) * p];
        sums[1] += row[t * p];
      }
      const Number mean = (sums[0] + sums[1]) / static_cast<NumberIn<Vector>>(periods);
#pragma GCC unroll 4
      for (std::size_t t = 0; t < periods; ++t) row[t * p] -= mean;
    }
  }

  void weigh(Index period, Index steps, const Vector* weights, Means means, Vector* shocks) const {
    with_unrolled<8>(source_.n_rows, [&](auto series) {
      const std::size_t p = series;
      const auto* residuals = source_.colptr(period);
      const Vector* end = weights + steps;
      for (Vector* out = shocks; weights < end;
           out += p, residuals += p, means.first += means.stride) {
        const Vector weight = *weights++;
#pragma GCC unroll 8
        for (std::size_t i = 0; i < p; ++i) out[i] = means.first[i] + weight * residuals[i];
      }
    });
  }

  void pick(Index steps, Means means, Lane* shocks) const {
    const Index p = source_.n_rows;
    for (Index t = 0; t < steps; ++t, shocks += p, means.first += means.stride) {
      const Lane position = numbers_[t] * static_cast<double>(source_.n_cols);
      const Number* picked[width];
#pragma GCC unroll 8
      for (Index lane = 0; lane < width; ++lane) {
        picked[lane] = source_.colptr(static_cast<Index>(position[lane]));
      }
      for (Index i = 0; i < p; ++i) {
        Lane shock{};
#pragma GCC unroll 8
        for (Index lane = 0; lane < width; ++lane) shock[lane] = in_lane(picked[lane][i], lane);
        shocks[i] = means.first[i] + shock;
      }
    }
  }

  // A few periods go together, so that no sum waits on itself. The last may be repeated.
  void correlate(Index steps, Means means, Lane* shocks) const {
    constexpr std::size_t together = 4;
    const std::size_t p = source_.n_rows;
    for (std::size_t first = 0; first < steps; first += together) {
      std::size_t t[together];
#pragma GCC unroll 4
      for (std::size_t k = 0; k < together; ++k) t[k] = std::min<std::size_t>(first + k, steps - 1);
      const Lane* normals = numbers_.colptr(0);
      const Number* root = source_.colptr(0);
      for (std::size_t i = 0; i < p; ++i, root += p) {
        Lane sums[together] = {};
        for (std::size_t l = 0; l <= i; ++l) {
#pragma GCC unroll 4
          for (std::size_t k = 0; k < together; ++k) sums[k] += normals[t[k] * p + l] * root[l];
        }
#pragma GCC unroll 4
        for (std::size_t k = 0; k < together; ++k) {
          shocks[t[k] * p + i] = means.first[t[k] * means.stride + i] + sums[k];
        }
      }
    }
  }

  Matrix source_;    // The centred residuals; for normal shocks, the factor of their variance
  Matrix no_means_;  // One period of zeros
  Draws draws_;
  MatrixOf<Vector> numbers_;
};

}  // namespace cointboot
