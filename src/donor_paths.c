#include "donor_paths.h"

#include <math.h>

#include "host.h"
#include "random.h"

/* Streams of draws that serve a whole path come before those of its rows. */
enum { RADIUS = PARTS, GAP, STREAMS };

static uint64_t stream_key(uint64_t seed, int series, int row, int part) {
  return random_key(random_key(seed, (uint64_t)series), (uint64_t)row * STREAMS + part);
}

/* Adds normal draws with the given standard deviation. */
static void add_normals(uint64_t key, double deviation, int blocks, lanes *to) {
  if (deviation == 0) return;
  random_stream stream;
  random_start(&stream, key);
  for (int b = 0; b < blocks; b++) {
    lanes draw;
    random_normal(&stream, &draw);
    to[b] += deviation * draw;
  }
}

static void add_part(const donor_law *law, uint64_t seed, int row, int part, int blocks,
                     lanes *to) {
  const double deviation = law->deviation[part];
  add_normals(stream_key(seed, law->series, row, part), deviation * sqrt(1 - law->common), blocks,
              to);
  add_normals(stream_key(seed, 0, row, part), deviation * sqrt(law->common), blocks, to);
}

static void draw_radii(const donor_law *law, uint64_t seed, int blocks, lanes *radius) {
  random_stream stream;
  random_start(&stream, stream_key(seed, 0, 0, RADIUS));
  for (int b = 0; b < blocks; b++) {
    random_precision(&stream, law->df, radius + b);
    lanes_inverse_root(radius + b);
  }
}

void donor_paths(const donor_law *law, uint64_t seed, int draws, double *paths) {
  const int half = (draws + 1) / 2, blocks = (half + LANES - 1) / LANES;
  lanes *radius = ALLOC(lanes, blocks), *error = ALLOC(lanes, blocks);
  lanes *lasting = ZEROS(lanes, blocks), *slope = ZEROS(lanes, blocks), *gap = ZEROS(lanes, blocks);
  draw_radii(law, seed, blocks, radius);
  add_part(law, seed, 0, PART_OFFSET, blocks, lasting);
  add_part(law, seed, 0, PART_SLOPE, blocks, slope);
  add_normals(stream_key(seed, 0, 0, GAP), 1, blocks, gap);
  for (int t = 0; t < law->rows; t++) {
    add_part(law, seed, law->first_row + t, PART_WALK, blocks, lasting);
    for (int b = 0; b < blocks; b++) error[b] = lasting[b] += slope[b];
    add_part(law, seed, law->first_row + t, PART_WHITE, blocks, error);
    for (int b = 0; b < blocks; b++) {
      error[b] = radius[b] * (law->size[t] * error[b] + law->gap[t] * gap[b]);
    }
    const double *drawn = (const double *)error;
    double *column = paths + (size_t)t * draws;
    for (int i = 0; i < draws; i++) {
      const double value = law->centre[t] + (i < half ? drawn[i] : -drawn[i - half]);
      column[i] = value > law->lowest ? value : law->lowest;
    }
  }
}
