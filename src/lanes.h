/* Four draws, paths or subsets side by side in one vector.
 *
 * Lane code is compiled twice, plain and for AVX2, and the processor picks at run time. Neither
 * build fuses multiplications with additions, so both give the same bits. Functions take lanes by
 * pointer because the two builds would pass them by value in different ways. */
#ifndef SGDLM_LANES_H
#define SGDLM_LANES_H

#include <stddef.h>
#include <stdint.h>

#define LANES 4

/* Aligned as a double, so that any array of doubles can be read as lanes. */
typedef double lanes __attribute__((vector_size(32), aligned(8), may_alias));
typedef uint64_t lane_bits __attribute__((vector_size(32), aligned(8), may_alias));

#define LANE_INLINE static inline __attribute__((always_inline))

/* GCC misaligns the stack for AVX2 on Windows. */
#if defined(__x86_64__) && !defined(_WIN32) && !defined(SGDLM_NO_AVX2)
#define LANE_KERNEL(name, parameters, arguments)                                                   \
  LANE_INLINE void name##_plain parameters;                                                        \
  __attribute__((target("avx2"))) static void name##_avx2 parameters {                             \
    name##_plain arguments;                                                                        \
  }                                                                                                \
  void name parameters {                                                                           \
    if (__builtin_cpu_supports("avx2"))                                                            \
      name##_avx2 arguments;                                                                       \
    else                                                                                           \
      name##_plain arguments;                                                                      \
  }                                                                                                \
  LANE_INLINE void name##_plain parameters
#else
#define LANE_KERNEL(name, parameters, arguments) void name parameters
#endif

/* NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is declared here. */
#define EACH_LANE(lane) for (int lane = 0; (lane) < LANES; (lane)++)
#define LANES_OF(x) ((lanes){(x), (x), (x), (x)})
#define LANES_SUM(x) (((x)[0] + (x)[1]) + ((x)[2] + (x)[3]))
#define LANES_ABS(x) ((lanes)((lane_bits)(x) & (UINT64_MAX >> 1)))
#define LANES_IF(test, yes, no)                                                                    \
  ((lanes)(((lane_bits)(test) & (lane_bits)(yes)) | (~(lane_bits)(test) & (lane_bits)(no))))

LANE_INLINE int lanes_any(const lane_bits *test) {
  return ((*test)[0] | (*test)[1] | (*test)[2] | (*test)[3]) != 0;
}
#define LANES_ANY(test) lanes_any((const lane_bits[]){(lane_bits)(test)})

LANE_INLINE void lanes_spread(lanes *to, const double *from, size_t count) {
  for (size_t i = 0; i < count; i++) to[i] = LANES_OF(from[i]);
}

LANE_INLINE void lanes_first(double *to, const lanes *from, size_t count) {
  for (size_t i = 0; i < count; i++) to[i] = from[i][0];
}

LANE_INLINE void lanes_clear(lanes *x, size_t count) {
  for (size_t i = 0; i < count; i++) x[i] = LANES_OF(0.0);
}

/* log(x) in place, to a few ulp. Zero gives about -709; infinity and NaN give NaN. */
LANE_INLINE void lanes_log(lanes *x) {
  const uint64_t root_half = 0x3fe6a09e667f3bcdULL;
  const lane_bits bits = (lane_bits)*x + (0x3ff0000000000000ULL - root_half);
  const lanes power = (lanes)((bits >> 52) | 0x4330000000000000ULL) - (0x1p52 + 1023);
  const lanes mantissa = (lanes)((bits & 0x000fffffffffffffULL) + root_half);
  const lanes f = (mantissa - 1.0) / (mantissa + 1.0);
  const lanes f2 = f * f, f4 = f2 * f2, f8 = f4 * f4;
  const lanes low = (2.0 + f2 * (2.0 / 3)) + f4 * (2.0 / 5 + f2 * (2.0 / 7));
  const lanes middle = (2.0 / 9 + f2 * (2.0 / 11)) + f4 * (2.0 / 13 + f2 * (2.0 / 15));
  const lanes high = 2.0 / 17 + f2 * (2.0 / 19);
  *x = f * (low + f8 * (middle + f8 * high)) + (power * 0.6931471805599453 + *x * 0.0);
}

/* 1 / sqrt(x) in place, by Newton's method. Zero gives a large finite number. */
LANE_INLINE void lanes_inverse_root(lanes *x) {
  const lanes half = *x * 0.5;
  lanes y = (lanes)(0x5fe6eb50c7b537a9ULL - ((lane_bits)*x >> 1));
  y *= 1.5 - half * y * y;
  y *= 1.5 - half * y * y;
  y *= 1.5 - half * y * y;
  *x = y * (1.5 - half * y * y);
}

LANE_INLINE void lanes_root(lanes *x) {
  lanes inverse = *x;
  lanes_inverse_root(&inverse);
  *x *= inverse;
}

#endif
