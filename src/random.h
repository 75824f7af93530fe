/* Random streams: xoshiro256++ (Blackman and Vigna) in each lane. */
#ifndef SGDLM_RANDOM_H
#define SGDLM_RANDOM_H

#include "lanes.h"

#define NORMAL_BATCH 32

typedef struct {
  lane_bits word[4];
  lanes normals[NORMAL_BATCH];
  int left;
} random_stream;

/* A key for a part of the work: a time, a component, a task. */
uint64_t random_key(uint64_t key, uint64_t part);

void random_start(random_stream *stream, uint64_t key);
void random_refill(random_stream *stream);

/* Gamma(shape, 1) for any shape > 0. Draws that would underflow are kept at 1e-290. */
void random_gamma(random_stream *stream, double shape, lanes *draw);

/* Gamma(df / 2, df / 2): a precision as a multiple of its mean. */
LANE_INLINE void random_precision(random_stream *stream, double df, lanes *draw) {
  random_gamma(stream, df / 2, draw);
  *draw *= 2 / df;
}

/* Uniform on the open interval (0, 1). */
LANE_INLINE void random_uniform(random_stream *stream, lanes *draw) {
  lane_bits *word = stream->word;
  const lane_bits sum = word[0] + word[3], shifted = word[1] << 17;
  const lane_bits bits = ((sum << 23) | (sum >> 41)) + word[0];
  word[2] ^= word[0];
  word[3] ^= word[1];
  word[1] ^= word[2];
  word[0] ^= word[3];
  word[2] ^= shifted;
  word[3] = (word[3] << 45) | (word[3] >> 19);
  *draw = (lanes)((bits >> 12) | 0x3ff0000000000000ULL) - (1 - 0x1p-53);
}

LANE_INLINE void random_normal(random_stream *stream, lanes *draw) {
  if (stream->left == 0) random_refill(stream);
  *draw = stream->normals[--stream->left];
}

#endif
