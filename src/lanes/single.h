// A Single holds one float for each of 2 x `width` replicates. Code that is written for a `Vector`
// takes a Lane or a Single.
#pragma once

#include "lanes/lane.h"

namespace cointboot {

using Single = float __attribute__((vector_size(sizeof(Lane))));
using Words = std::int32_t __attribute__((vector_size(sizeof(Lane))));

template <class Vector>
inline constexpr bool is_single = std::is_same_v<Vector, Single>;

// A vector's numbers, and the vector for a matrix's.
template <class Vector>
using NumberIn = std::conditional_t<is_single<Vector>, float, double>;
template <class Matrix>
using VectorFor =
    std::conditional_t<std::is_same_v<typename Matrix::elem_type, float>, Single, Lane>;

template <class Vector>
inline Vector broadcast_as(double x) {
  return static_cast<NumberIn<Vector>>(x) - Vector{};
}

// The first `width` replicates, or the second.
inline Lane half_of(const Single& x, Index half) {
  using Half = float __attribute__((vector_size(sizeof(Lane) / 2)));
  Half part;
  std::memcpy(&part, reinterpret_cast<const char*>(&x) + half * sizeof(Half), sizeof(Half));
#if defined(__x86_64__) && COINTBOOT_WIDTH == 4
  return _mm256_cvtps_pd(part);  // GCC would convert two numbers at a time.
#else
  return __builtin_convertvector(part, Lane);
#endif
}

inline Single sqrt(Single x) {
#if defined(__x86_64__) && COINTBOOT_WIDTH == 8 && !defined(COINTBOOT_ANY_PROCESSOR)
  return _mm512_maskz_sqrt_ps(0xFFFF, x);
#elif defined(__x86_64__) && COINTBOOT_WIDTH == 4
  return _mm256_sqrt_ps(x);
#elif defined(__x86_64__) && COINTBOOT_WIDTH == 2
  return _mm_sqrt_ps(x);
#elif defined(__aarch64__)
  for (auto* part = reinterpret_cast<float*>(&x); part < reinterpret_cast<float*>(&x + 1);
       part += 4) {
    vst1q_f32(part, vsqrtq_f32(vld1q_f32(part)));
  }
  return x;
#else
  for (Index lane = 0; lane < 2 * width; ++lane) x[lane] = std::sqrt(x[lane]);
  return x;
#endif
}

// These are as for a Lane.
inline Single abs(Single x) {
  return reinterpret_cast<Single>(reinterpret_cast<Words>(x) & INT32_MAX);
}

inline Single times_sign(Single x, Single y) {
  return reinterpret_cast<Single>(reinterpret_cast<Words>(x) ^
                                  (reinterpret_cast<Words>(y) & INT32_MIN));
}

inline Single log_of_positive(Single x) {
  constexpr std::int32_t bits_of_root_half = 0x3F3504F3;
  constexpr std::int32_t fraction = 0x007FFFFF;
  static constexpr std::array<float, 4> series{2.0F, 2.0F / 3, 2.0F / 5, 2.0F / 7};
  const Words shifted = reinterpret_cast<Words>(x) - bits_of_root_half;
  const Single exponent = __builtin_convertvector(shifted >> 23, Single);
  const auto mantissa = reinterpret_cast<Single>((shifted & fraction) + bits_of_root_half);
  const Single ratio = (mantissa - 1.0F) / (mantissa + 1.0F);
  return exponent * 0.69314718F + ratio * polynomial(ratio * ratio, series);
}

}  // namespace cointboot
