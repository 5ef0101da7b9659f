// A Lane holds one number for each of `width` replicates. Arithmetic on it is the compiler's.
#pragma once

#include "algebra/dense.h"

namespace cointboot {

inline constexpr Index width = COINTBOOT_WIDTH;

using Lane = double __attribute__((vector_size(width * sizeof(double))));
using Bits = std::uint64_t __attribute__((vector_size(width * sizeof(double))));
using Mask = decltype(Lane{} < Lane{});  // All ones or all zeros in each lane

// Subtracting zero changes no double, not even -0, so only the broadcast is compiled.
inline Lane broadcast(double x) { return x - Lane{}; }
inline Lane broadcast(Lane x) { return x; }

inline double in_lane(double x, Index /*lane*/) { return x; }
inline double in_lane(const Lane& x, Index lane) { return x[lane]; }

inline Bits bits_of(Lane x) { return reinterpret_cast<Bits>(x); }
inline Lane from_bits(Bits x) { return reinterpret_cast<Lane>(x); }

inline Lane select(Mask condition, Lane yes, Lane no) {
  const auto mask = reinterpret_cast<Bits>(condition);
  return from_bits((mask & bits_of(yes)) | (~mask & bits_of(no)));
}

inline bool any(Mask mask) {
#if defined(__x86_64__) && COINTBOOT_WIDTH == 4
  return _mm256_movemask_pd(reinterpret_cast<Lane>(mask)) != 0;
#else
  std::int64_t found = 0;
  for (Index lane = 0; lane < width; ++lane) found |= mask[lane];
  return found != 0;
#endif
}

inline constexpr std::uint64_t sign_bit = std::uint64_t{1} << 63U;
inline constexpr std::uint64_t bits_of_one = 0x3FF0000000000000;
inline constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

inline Lane abs(Lane x) { return from_bits(bits_of(x) & ~sign_bit); }

inline Mask is_finite(Lane x) { return abs(x) < std::numeric_limits<double>::infinity(); }

// x times the sign of y.
inline Lane times_sign(Lane x, Lane y) { return from_bits(bits_of(x) ^ (bits_of(y) & sign_bit)); }

// The one operation that vector extensions lack.
inline Lane sqrt(Lane x) {
#if defined(__x86_64__) && COINTBOOT_WIDTH == 8 && !defined(COINTBOOT_ANY_PROCESSOR)
  return _mm512_maskz_sqrt_pd(0xFF, x);
#elif defined(__x86_64__) && COINTBOOT_WIDTH == 4
  return _mm256_sqrt_pd(x);
#elif defined(__x86_64__) && COINTBOOT_WIDTH == 2
  return _mm_sqrt_pd(x);
#elif defined(__aarch64__)
  for (Index lane = 0; lane < width; lane += 2) {
    const float64x2_t roots = vsqrtq_f64(float64x2_t{x[lane], x[lane + 1]});
    x[lane] = roots[0];
    x[lane + 1] = roots[1];
  }
  return x;
#else
  for (Index lane = 0; lane < width; ++lane) x[lane] = std::sqrt(x[lane]);
  return x;
#endif
}

// 1 / x, and 0 where x is 0.
inline Lane reciprocal_or_zero(Lane x) { return select(x == 0.0, Lane{}, 1.0 / x); }

// Horner's rule on the even and odd terms side by side, which halves the wait.
template <class Vector, class Number, std::size_t Terms>
inline Vector polynomial(Vector x, const std::array<Number, Terms>& coefficients) {
  static_assert(Terms % 2 == 0);
  const Vector square = x * x;
  Vector even = coefficients[Terms - 2] - Vector{};
  Vector odd = coefficients[Terms - 1] - Vector{};
#pragma GCC unroll 8
  for (std::size_t i = Terms - 2; i > 0; i -= 2) {
    even = even * square + coefficients[i - 2];
    odd = odd * square + coefficients[i - 1];
  }
  return even + x * odd;
}

// For positive, finite x: with x = 2^e m and m near 1, log m = 2 atanh((m - 1) / (m + 1)).
inline Lane log_of_positive(Lane x) {
  constexpr std::uint64_t bits_of_root_half = 0x3FE6A09E667F3BCD;
  constexpr std::uint64_t bits_of_two_to_52 = 0x4330000000000000;
  constexpr double log_two = 0.693147180559945309417;
  static constexpr std::array<double, 10> series{2.0,      2.0 / 3,  2.0 / 5,  2.0 / 7,  2.0 / 9,
                                                 2.0 / 11, 2.0 / 13, 2.0 / 15, 2.0 / 17, 2.0 / 19};
  const Bits biased = (bits_of(x) + (bits_of_one - bits_of_root_half)) >> 52U;
  const Lane exponent = from_bits(biased | bits_of_two_to_52) - (0x1p52 + 1023);
  const Lane mantissa = from_bits(bits_of(x) - (biased << 52U) + bits_of_one);
  const Lane ratio = (mantissa - 1.0) / (mantissa + 1.0);
  return exponent * log_two + ratio * polynomial(ratio * ratio, series);
}

// NaN outside (0, Inf), so that a failed replicate stays failed.
inline Lane log(Lane x) {
  const Mask valid = (x > 0.0) & (x < std::numeric_limits<double>::infinity());
  return select(valid, log_of_positive(x), broadcast(not_a_number));
}

inline Lane log1p(Lane x) {
  const Lane rounded = 1.0 + x;
  return log(rounded) + (x - (rounded - 1.0)) / rounded;
}

// Calls work(size) with the run-time `size`, from Smallest to Largest, as a compile-time constant.
template <Index Largest, Index Smallest = 1, class Work>
inline void with_constant(Index size, const Work& work) {
  if constexpr (Largest > Smallest) {
    if (size < Largest) return with_constant<Largest - 1, Smallest>(size, work);
  }
  work(std::integral_constant<Index, Largest>{});
}

// The same, so that short loops unroll, but any other size is passed on as it is.
template <Index Largest, Index Smallest = 1, class Work>
inline void with_unrolled(Index size, const Work& work) {
  if (size < Smallest || size > Largest) return work(std::size_t{size});
  with_constant<Largest, Smallest>(size, work);
}

}  // namespace cointboot
