#include "engine/replicate.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <mutex>

#include "lanes/targets.h"

namespace boundary {

struct Shift {
  cointboot::Worker& worker;
  cointboot::Replicates& replicates;
  std::mutex& guard;  // Of the replicates' list and counts; their values are written apart
};

bool take(Shift& shift, std::size_t& first, std::size_t& last) {
  const std::optional<cointboot::Range> range = shift.worker.next();
  if (!range) return false;
  first = range->first;
  last = range->last;
  return true;
}

void checkpoint(Shift& shift) { shift.worker.checkpoint(); }

double* output(Shift& shift, const char* name, unsigned rows, unsigned cols, bool is_number) {
  const std::lock_guard<std::mutex> lock(shift.guard);
  auto& outputs = shift.replicates.outputs;
  for (cointboot::Output& known : outputs) {
    if (known.name != name) continue;
    if (known.rows != rows || known.cols != cols) refuse("an output changed its shape", name);
    return known.values.data();
  }
  const std::size_t size = shift.replicates.count * rows * cols;
  outputs.push_back({name, rows, cols, is_number,
                     std::vector<double>(size, std::numeric_limits<double>::quiet_NaN())});
  return outputs.back().values.data();
}

void count_redone(Shift& shift) {
  const std::lock_guard<std::mutex> lock(shift.guard);
  ++shift.replicates.redone;
}

}  // namespace boundary

namespace cointboot {
namespace {

using Kernels = void(const char*, const Node&, boundary::Shift&);

Kernels* kernels_for(int width) {
  if (width > widest_lanes()) boundary::refuse("this processor has no such lanes", "width");
#ifdef COINTBOOT_HAS_WIDTH8
  if (width == 8) return boundary::run_width8;
#endif
#ifdef COINTBOOT_HAS_WIDTH4
  if (width == 4) return boundary::run_width4;
#endif
  return boundary::run_width2;
}

}  // namespace

const Output* Replicates::find(const std::string& name) const {
  for (const Output& output : outputs) {
    if (output.name == name) return &output;
  }
  return nullptr;
}

const Output& Replicates::at(const std::string& name) const {
  const Output* found = find(name);
  if (found == nullptr) boundary::refuse("the kernel gave no such output", name.c_str());
  return *found;
}

std::size_t Replicates::failed() const {
  std::vector<bool> has_failed(count);
  for (const Output& output : outputs) {
    const std::size_t size = std::size_t{output.rows} * output.cols;
    for (std::size_t i = 0; i < output.values.size(); ++i) {
      if (!std::isfinite(output.values[i])) has_failed[i / size] = true;
    }
  }
  return static_cast<std::size_t>(std::count(has_failed.begin(), has_failed.end(), true));
}

int widest_lanes() {
#if defined(COINTBOOT_HAS_WIDTH8)
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq")) return 8;
#endif
#if defined(COINTBOOT_HAS_WIDTH4) && defined(__x86_64__)
  return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") ? 4 : 2;
#elif defined(COINTBOOT_HAS_WIDTH4)
  return 4;
#else
  return 2;
#endif
}

Replicates replicate(const char* name, const Node& job, std::size_t count, Execution& execution) {
  Kernels* const run = kernels_for(execution.width());
  Replicates replicates;
  replicates.count = count;
  if (count == 0) return replicates;
  std::mutex guard;
  // Whole pairs of blocks, so that which replicates share a vector never depends on the threads.
  const auto grain = static_cast<std::size_t>(std::max(8, 2 * execution.width()));
  execution.share_out(count, grain, [&](Worker& worker) {
    boundary::Shift shift{worker, replicates, guard};
    run(name, job, shift);
  });
  return replicates;
}

}  // namespace cointboot
