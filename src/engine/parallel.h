// The one parallel loop. Threads live for one loop only, so a fork never inherits a pool.
#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <functional>
#include <optional>

namespace cointboot {

class Worker;

// How a computation runs, and the only way it talks to its caller.
class Execution {
 public:
  // `report` gets the share done, on the calling thread, ten times a second. It may throw to stop.
  Execution(int threads, int width, std::function<void(double)> report);

  int width() const { return width_; }

  // Announces items that later loops will do, so that the share done never falls.
  void expect(std::size_t items) { expected_ += items; }

  // Runs `work` once on each thread; together they take the items [0, count), `grain` at a time.
  void share_out(std::size_t count, std::size_t grain, const std::function<void(Worker&)>& work);

  // Reports if it is time to. For the calling thread only.
  void poll();

 private:
  friend class Worker;
  using Clock = std::chrono::steady_clock;

  int threads_;
  int width_;
  std::function<void(double)> report_;
  Clock::time_point next_report_;
  std::size_t expected_ = 0;
  std::size_t finished_ = 0;  // In earlier loops

  // The running loop. Each atomic has a cache line to itself: one is written often, one read often.
  std::size_t count_ = 0;
  std::size_t grain_ = 1;
  alignas(64) std::atomic<std::size_t> next_{0};
  alignas(64) std::atomic<bool> stopped_{false};
};

struct Range {
  std::size_t first;
  std::size_t last;  // One past the end
};

// One thread's view of a loop.
class Worker {
 public:
  std::optional<Range> next();

  // Throws if the loop is being stopped. Long computations call it every few milliseconds.
  void checkpoint();

 private:
  friend class Execution;
  Worker(Execution& execution, bool is_caller) : execution_(execution), is_caller_(is_caller) {}

  Execution& execution_;
  bool is_caller_;
};

}  // namespace cointboot
