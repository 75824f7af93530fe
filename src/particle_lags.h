/* The draws of missing values that later times read as lags. */
#ifndef SGDLM_PARTICLE_LAGS_H
#define SGDLM_PARTICLE_LAGS_H

#include "particle_set.h"

/* Moves this time's draws into the lags. */
void shift_lags(const particle_set *p);

#endif
