#include "engine/replicate.h"

#include <stdexcept>

#include "lanes/targets.h"

namespace cointboot {

namespace width2 {
void run(Job job, Shift& shift);
}
namespace width4 {
void run(Job job, Shift& shift);
}
namespace width8 {
void run(Job job, Shift& shift);
}

namespace {

// A multiple of every width, so that which replicates share a block never depends on the threads.
constexpr std::size_t grain = 8;

using Kernels = void (*)(Job, Shift&);

Kernels kernels_for(int width) {
  if (width > widest_lanes()) throw std::invalid_argument("this processor has no such lanes");
#ifdef COINTBOOT_WIDE_LANES
  if (width == 8) return width8::run;
  if (width == 4) return width4::run;
#endif
  return width2::run;
}

}  // namespace

Index Replicates::failed() const {
  Index count = 0;
  for (Index b = 0; b < values.n_cols; ++b) count += values.col(b).is_finite() ? 0 : 1;
  return count;
}

int widest_lanes() {
#ifdef COINTBOOT_WIDE_LANES
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq")) return 8;
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) return 4;
#endif
  return 2;
}

Replicates replicate(Job job, Index outputs, Index count, Execution& execution) {
  const Kernels run = kernels_for(execution.width());
  Replicates replicates{arma::mat(outputs, count, arma::fill::none)};
  std::atomic<Index> redone{0};
  execution.share_out(count, grain, [&](Worker& worker) {
    Shift shift{worker, replicates.values, redone};
    run(job, shift);
  });
  replicates.redone = redone;
  return replicates;
}

}  // namespace cointboot
