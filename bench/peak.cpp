// The core's peak rate with AVX2: independent multiply-adds that never leave the registers.
#include <Rcpp.h>

using Lane = double __attribute__((vector_size(32)));

__attribute__((target("avx2,fma"))) static double run(long rounds, double factor) {
  Lane sums[12];
  for (int i = 0; i < 12; ++i) sums[i] = Lane{1, 2, 3, 4} * (i + factor);
  for (long round = 0; round < rounds; ++round) {
#pragma GCC unroll 12
    for (Lane& sum : sums) sum = sum * factor + factor;
  }
  double total = 0;
  for (const Lane& sum : sums) total += sum[0] + sum[1] + sum[2] + sum[3];
  return total;
}

// [[Rcpp::export(rng = false)]]
double multiply_add(double count, double factor = 0.5) {
  return run(static_cast<long>(count / 48), factor);
}
