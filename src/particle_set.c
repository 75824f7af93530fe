#include "particle_set.h"

static int most_missing(const panel *data, int q) {
  int most = 0;
  for (int row = data->row; row < data->rows; row++) {
    int count = 0;
    for (int j = 0; j < q; j++) count += is_missing(data, data->row - row, j);
    if (count > most) most = count;
  }
  return most;
}

static proposal proposal_alloc(int size) {
  const proposal p = {ALLOC(lanes, size), ALLOC_TABLE(lanes, size, size / 2 + 1),
                      ALLOC(lanes, size)};
  return p;
}

particle_set *particles_alloc(const filter_problem *f, const step_laws *laws,
                              const sampling_pool *pool) {
  const int q = f->m->q, most = most_missing(&f->data, q), threads = f->owner->threads,
            blocks = f->control.blocks;
  particle_set *p = ALLOC(particle_set, 1);
  *p = (particle_set){.owner = f->owner,
                      .m = f->m,
                      .control = &f->control,
                      .data = &f->data,
                      .memory = &f->memory,
                      .laws = laws,
                      .pool = pool,
                      .varies = ZEROS(int, q),
                      .included = ZEROS(int, q),
                      .early = ZEROS(int, q),
                      .support = ALLOC(double, q),
                      .slot = ALLOC(int, q),
                      .roles = ZEROS(role, q),
                      .components = ALLOC(int, q),
                      .members = ALLOC(particle_member, q),
                      .unknowns = ALLOC(int, q),
                      .linked = ALLOC(int, q),
                      .lagged = ALLOC(int, q),
                      .proposal_df = ALLOC(double, q),
                      .central = proposal_alloc(most),
                      .proposals = ALLOC(proposal, threads),
                      .states = ALLOC(lanes *, threads),
                      .log_weights = ALLOC(lanes, blocks),
                      .values = ZEROS(lanes *, q),
                      .value_store = ALLOC_TABLE(lanes, most, blocks),
                      .lag_store = ZEROS(lanes *, q),
                      .ancestors = ALLOC_TABLE(int, 2, (size_t)blocks *LANES),
                      .scratch = ALLOC_TABLE(double, LANES, blocks)};
  for (int t = 0; t < threads; t++) {
    p->proposals[t] = proposal_alloc(most);
    p->states[t] = ALLOC(lanes, f->m->state_size);
  }
  return p;
}
