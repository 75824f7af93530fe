/* Uniform draws by xoshiro256++, normal ones as sqrt(-2 log u) (cos, sin)(2 pi v), and gamma ones
 * by rejection from d (1 + c z)^3.
 *
 * In: a key, which alone decides the stream. Out: a draw in each lane. */
#include "random.h"

#include <math.h>

/* The output function of SplitMix64. */
static uint64_t scramble(uint64_t x) {
  x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9ULL;
  x = (x ^ (x >> 27)) * 0x94d049bb133111ebULL;
  return x ^ (x >> 31);
}

uint64_t random_key(uint64_t key, uint64_t part) {
  return scramble(scramble(key) + (part + 1) * 0x9e3779b97f4a7c15ULL);
}

void random_start(random_stream *stream, uint64_t key) {
  for (int i = 0; i < 4; i++) {
    EACH_LANE (lane) stream->word[i][lane] = random_key(key, (uint64_t)i * LANES + lane);
  }
  stream->left = 0;
}

/* A uniform point on the circle: Taylor series on an angle within pi / 4, doubled twice. */
LANE_INLINE void circle_point(const lanes *uniform, lanes *cosine, lanes *sine) {
  const lanes x = (*uniform - 0.5) * 1.5707963267948966, x2 = x * x, x4 = x2 * x2;
  const lanes s =
      x * ((1.0 - x2 * (1.0 / 6)) +
           x4 * ((1.0 / 120 - x2 * (1.0 / 5040)) +
                 x4 * (1.0 / 362880 - x2 * (1.0 / 39916800) + x4 * (1 / 6227020800.0))));
  const lanes c =
      (1.0 - x2 * 0.5) + x4 * ((1.0 / 24 - x2 * (1.0 / 720)) +
                               x4 * (1.0 / 40320 - x2 * (1.0 / 3628800) + x4 * (1.0 / 479001600)));
  const lanes s2 = 2.0 * s * c, c2 = c * c - s * s;
  *sine = 2.0 * s2 * c2;
  *cosine = c2 * c2 - s2 * s2;
}

/* Box and Muller's method, which has no branch. Short separate loops overlap their iterations. */
LANE_KERNEL(random_refill, (random_stream * stream), (stream)) {
  lanes *z = stream->normals;
  for (int i = 0; i < NORMAL_BATCH; i++) random_uniform(stream, &z[i]);
  for (int i = 0; i < NORMAL_BATCH; i += 2) lanes_log(&z[i]);
  for (int i = 0; i < NORMAL_BATCH; i += 2) {
    z[i] *= -2.0;
    lanes_root(&z[i]);
  }
  for (int i = 0; i < NORMAL_BATCH; i += 2) {
    lanes cosine, sine;
    circle_point(&z[i + 1], &cosine, &sine);
    z[i + 1] = z[i] * sine;
    z[i] *= cosine;
  }
  stream->left = NORMAL_BATCH;
}

/* Marsaglia and Tsang's method; a shape below 1 is raised by 1 and the draw scaled back. */
LANE_KERNEL(random_gamma, (random_stream * stream, double shape, lanes *draw),
            (stream, shape, draw)) {
  const double d = (shape < 1 ? shape + 1 : shape) - 1.0 / 3, c = 1 / sqrt(9 * d);
  lane_bits waiting = ~(lane_bits){0, 0, 0, 0};
  lanes result = LANES_OF(0.0), x, u;
  do {
    random_normal(stream, &x);
    random_uniform(stream, &u);
    const lanes base = 1.0 + c * x, v = base * base * base, x2 = x * x;
    lane_bits accepted = (lane_bits)(u < 1.0 - 0.0331 * x2 * x2);
    if (LANES_ANY(waiting & ~accepted)) {
      lanes log_v = LANES_ABS(v);
      lanes_log(&log_v);
      lanes_log(&u);
      accepted = (lane_bits)(u < 0.5 * x2 + d * (1.0 - v + log_v)) & (lane_bits)(v > 0.0);
    }
    result = LANES_IF(waiting & accepted, d * v, result);
    waiting &= ~accepted;
  } while (lanes_any(&waiting));
  if (shape < 1) {
    random_uniform(stream, &u);
    EACH_LANE (lane) result[lane] = fmax(result[lane] * pow(u[lane], 1 / shape), 1e-290);
  }
  *draw = result;
}
