// Random numbers in the lanes, from the counter-based Threefry-4x64 with 13 rounds (Salmon, Moraes,
// Dror and Shaw 2011). It needs only additions, rotations and exclusive ors, which every vector
// unit has; the libraries' versions are scalar, and would cost more than the rest of a replicate.
#pragma once

#include "engine/process.h"
#include "lanes/single.h"

namespace cointboot {

inline constexpr Index batch = 8;  // Draws from one counter

constexpr Index whole_batches(Index count) { return (count + batch - 1) / batch * batch; }

// A Single's draws are a Lane's, rounded.
template <class Vector>
class Generator {
 public:
  Generator(const Draws& draws, std::size_t first_replicate)
      : keys_{draws.key, 0, 0, 0, draws.key ^ 0x1BD11BDAA9FC1A22}, stream_(draws.stream) {
    // A Single's even replicates, and its odd ones, are each as many as a Lane has.
    constexpr std::size_t step = is_single<Vector> ? 2 : 1;
    for (Index lane = 0; lane < width; ++lane) replicates_[lane] = first_replicate + step * lane;
  }

  // Draws first ... first + count - 1 of each replicate: uniform on (0, 1), with 32 bits.
  // `first` starts a batch, and `out` has room for whole batches.
  void uniforms(std::uint64_t first, Index count, Vector* out) const {
    if constexpr (is_single<Vector>) {
      words(first, count, out);
      for (Index i = 0; i < whole_batches(count); ++i) out[i] = uniform_from(out[i]);
    } else {
      for (Index done = 0; done < count; done += batch) {
        Bits words[4] = {Bits{} + (first + done) / batch, replicates_, Bits{} + stream_, Bits{}};
        encrypt(words);
#pragma GCC unroll 4
        for (Index i = 0; i < 4; ++i) {
          out[done + 2 * i] = uniform_from(words[i] << 20U);
          out[done + 2 * i + 1] = uniform_from(words[i] >> 12U);
        }
      }
    }
  }

  // The same for N(0, 1), by Box and Muller's transform of each pair.
  void normals(std::uint64_t first, Index count, Vector* out) const {
    uniforms(first, count, out);
    static constexpr auto series = sine_series();
    // Two short loops keep more pairs in flight than one long one.
    for (Index i = 0; i < count; i += 2) out[i] = -2 * log_of_positive(out[i]);
    for (Index i = 0; i < count; i += 2) {
      const Vector radius = sqrt(out[i]);
      const Vector quarter = (out[i + 1] - 0.5F) * static_cast<Number>(1.57079632679489661923);
      const Vector sine = quarter * polynomial(quarter * quarter, series);
      const Vector half_cosine = 1 - 2 * sine * sine;
      const Vector half_sine = 2 * sine * sqrt(1 - sine * sine);
      out[i] = radius * (1 - 2 * half_sine * half_sine);
      out[i + 1] = radius * (2 * half_sine * half_cosine);
    }
  }

  // The same for a choice of two numbers.
  void two_points(std::uint64_t first, Index count, double chance_of_low, double low, double high,
                  Vector* out) const {
    const auto lows = broadcast_as<Vector>(low);
    const auto highs = broadcast_as<Vector>(high);
    if constexpr (is_single<Vector>) {
      // A rounded uniform could fall on the other side.
      const auto least_high = static_cast<std::uint32_t>(std::llround(chance_of_low * 0x1p32));
      words(first, count, out);
      for (Index i = 0; i < count; ++i) {
        out[i] = reinterpret_cast<Unsigned>(out[i]) < least_high ? lows : highs;
      }
    } else {
      uniforms(first, count, out);
#pragma GCC unroll 4
      for (std::size_t i = 0; i < count; ++i) out[i] = out[i] < chance_of_low ? lows : highs;
    }
  }

 private:
  using Number = NumberIn<Vector>;
  using Unsigned = std::uint32_t __attribute__((vector_size(sizeof(Lane))));

  static constexpr auto sine_series() {
    std::array<Number, is_single<Vector> ? 6 : 8> series{};
    double factorial = 1;
    for (std::size_t i = 0; i < series.size(); ++i) {
      series[i] = static_cast<Number>(1 / factorial);
      factorial *= -static_cast<double>((2 * i + 2) * (2 * i + 3));
    }
    return series;
  }

  // The 32 bits of each draw, in the place of a Single's numbers.
  void words(std::uint64_t first, Index count, Single* out) const {
    constexpr std::uint64_t low = 0xFFFFFFFF;
    for (Index done = 0; done < count; done += batch) {
      Bits even[4] = {Bits{} + (first + done) / batch, replicates_, Bits{} + stream_, Bits{}};
      Bits odd[4] = {even[0], even[1] + 1, even[2], even[3]};
      encrypt(even, odd);
#pragma GCC unroll 4
      for (Index i = 0; i < 4; ++i) {
        out[done + 2 * i] = reinterpret_cast<Single>((even[i] & low) | (odd[i] << 32U));
        out[done + 2 * i + 1] = reinterpret_cast<Single>((even[i] >> 32U) | (odd[i] & ~low));
      }
    }
  }

  // Bits 20 to 51 become the fraction; the half step keeps it off zero.
  static Lane uniform_from(Bits word) {
    return from_bits((word & 0x000FFFFFFFF00000) | bits_of_one) - (1.0 - 0x1p-33);
  }

  // The last 8 bits are added apart, so that a small draw, whose logarithm is taken, keeps them.
  static Single uniform_from(Single word) {
    const auto bits = reinterpret_cast<Unsigned>(word);
    const Single coarse = __builtin_convertvector(reinterpret_cast<Words>(bits >> 8U), Single);
    const Single fine = __builtin_convertvector(reinterpret_cast<Words>(bits & 255U), Single);
    return coarse * 0x1p-24F + (fine * 0x1p-32F + 0x1p-33F);
  }

  static void mix(Bits& a, Bits& b, unsigned turn) {
    a += b;
    b = rotated(b, turn) ^ a;
  }

  static Bits rotated(Bits x, unsigned turn) {
#if defined(__x86_64__) && COINTBOOT_WIDTH == 4
    // AVX2 has no rotation, but moves whole bytes in one instruction.
    if (turn % 8 == 0) {
      const Bits places{0x0706050403020100, 0x0F0E0D0C0B0A0908, 0x0706050403020100,
                        0x0F0E0D0C0B0A0908};
      const Bits order = (places << turn) | (places >> (64 - turn));
      return reinterpret_cast<Bits>(
          _mm256_shuffle_epi8(reinterpret_cast<__m256i>(x), reinterpret_cast<__m256i>(order)));
    }
#endif
    return (x << turn) | (x >> (64 - turn));
  }

  [[gnu::always_inline]] void take_round(Bits (&x)[4], unsigned round) const {
    constexpr unsigned turns[8][2] = {{14, 16}, {52, 57}, {23, 40}, {5, 37},
                                      {25, 33}, {46, 12}, {58, 22}, {32, 32}};
    if (round % 4 == 0) {
#pragma GCC unroll 4
      for (unsigned i = 0; i < 4; ++i) x[i] += keys_[(round / 4 + i) % 5];
      x[3] += round / 4;
    }
    mix(x[0], x[round % 2 == 0 ? 1 : 3], turns[round % 8][0]);
    mix(x[2], x[round % 2 == 0 ? 3 : 1], turns[round % 8][1]);
  }

  // Each round waits for the last, so several counters take theirs in turn.
  template <class... Counters>
  [[gnu::always_inline]] void encrypt(Counters&... counters) const {
#pragma GCC unroll 13
    for (unsigned round = 0; round < 13; ++round) (take_round(counters, round), ...);
  }

  std::array<std::uint64_t, 5> keys_;
  std::uint64_t stream_;
  Bits replicates_{};
};

}  // namespace cointboot
