/* The entry point of screening. */
#ifndef SGDLM_CALL_SCREEN_H
#define SGDLM_CALL_SCREEN_H

#include "call_fields.h"

/* The `keep` best subsets of each size from 0, searched as `search` says for that size. Returns, by
 * size, their members (from 1, one subset after another) and their scores. */
SEXP call_screen(SEXP job);

#endif
