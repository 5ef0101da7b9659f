// The memory behind lane matrices. The allocator hands large buffers back to the system, and
// faulting their pages in again for each block of replicates would cost more than the arithmetic.
#pragma once

#include "lanes/lane.h"

namespace cointboot::COINTBOOT_LANES {

// While one exists, its thread keeps freed large buffers for the next request of the same size.
class Recycler {
 public:
  Recycler() : outer_(std::exchange(current, this)) {}
  Recycler(const Recycler&) = delete;
  Recycler& operator=(const Recycler&) = delete;
  ~Recycler() {
    current = outer_;
    for (const Buffer& spare : spares_) ::operator delete(spare.start);
  }

  static void* take(std::size_t bytes) {
    if (bytes >= large && current != nullptr) {
      for (Buffer& spare : current->spares_) {
        if (spare.bytes == bytes) return std::exchange(spare, {}).start;
      }
    }
    return ::operator new(bytes);
  }

  // The oldest spare makes room, so that sizes which do not recur cannot pile up.
  static void give_back(void* start, std::size_t bytes) noexcept {
    if (bytes >= large && current != nullptr) {
      Buffer returned{start, bytes};
      for (Buffer& spare : current->spares_) {
        std::swap(spare, returned);
        if (returned.start == nullptr) break;
      }
      start = returned.start;
    }
    ::operator delete(start);
  }

 private:
  struct Buffer {
    void* start = nullptr;
    std::size_t bytes = 0;
  };

  static constexpr std::size_t large = std::size_t{64} * 1024;
  static inline thread_local Recycler* current = nullptr;

  Recycler* outer_;
  std::array<Buffer, 12> spares_{};
};

}  // namespace cointboot::COINTBOOT_LANES
