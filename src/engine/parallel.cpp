#include "engine/parallel.h"

#include <algorithm>
#include <future>
#include <utility>
#include <vector>

namespace cointboot {
namespace {

constexpr std::chrono::milliseconds report_interval{100};

// Unwinds a thread whose loop has been stopped by another.
struct Stopped {};

}  // namespace

Execution::Execution(int threads, int width, std::function<void(double)> report)
    : threads_(threads),
      width_(width),
      report_(std::move(report)),
      next_report_(Clock::now() + report_interval) {}

void Execution::poll() {
  if (Clock::now() < next_report_) return;
  const std::size_t done = finished_ + std::min(next_.load(std::memory_order_relaxed), count_);
  const std::size_t total = std::max({expected_, finished_ + count_, std::size_t{1}});
  report_(static_cast<double>(done) / static_cast<double>(total));
  next_report_ = Clock::now() + report_interval;
}

void Execution::share_out(std::size_t count, std::size_t grain,
                          const std::function<void(Worker&)>& work) {
  count_ = count;
  grain_ = grain;
  next_ = 0;
  stopped_ = false;
  const auto run = [&](bool is_caller) {
    Worker worker(*this, is_caller);
    try {
      work(worker);
    } catch (const Stopped&) {
      return;  // The thread that stopped the loop carries the reason.
    } catch (...) {
      stopped_ = true;
      throw;
    }
  };

  // A future from std::async joins its thread when it is destroyed, also during unwinding.
  std::vector<std::future<void>> others;
  const std::size_t threads =
      std::min(static_cast<std::size_t>(threads_), (count + grain - 1) / grain);
  try {
    for (std::size_t i = 1; i < threads; ++i) {
      others.push_back(std::async(std::launch::async, run, false));
    }
    run(true);
    for (std::future<void>& other : others) {
      while (other.wait_for(report_interval) != std::future_status::ready) poll();
      other.get();
    }
  } catch (...) {
    stopped_ = true;
    throw;
  }
  finished_ += std::exchange(count_, 0);
}

std::optional<Range> Worker::next() {
  checkpoint();
  const std::size_t first = execution_.next_.fetch_add(execution_.grain_);
  if (first >= execution_.count_) return std::nullopt;
  return Range{first, std::min(first + execution_.grain_, execution_.count_)};
}

void Worker::checkpoint() {
  if (execution_.stopped_.load(std::memory_order_relaxed)) throw Stopped{};
  if (is_caller_) execution_.poll();
}

}  // namespace cointboot
