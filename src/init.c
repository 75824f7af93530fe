#include "init.h"

#include "call_donor.h"
#include "call_factors.h"
#include "call_filter.h"
#include "call_forecast.h"
#include "call_innovations.h"
#include "call_quantiles.h"
#include "call_rows.h"
#include "call_screen.h"
#include "call_shortlist.h"
#include "call_structure.h"

/* Through void (*)(void), which compilers accept for any function type. */
#define ROUTINE(name)                                                                              \
  { #name, (DL_FUNC)(void (*)(void))call_##name, 1 }

/* clang-format off */
static const R_CallMethodDef routines[] = {
    ROUTINE(append_rows),
    ROUTINE(components),
    ROUTINE(donor_fit),
    ROUTINE(donor_paths),
    ROUTINE(draw),
    ROUTINE(factors),
    ROUTINE(filter),
    ROUTINE(forecast),
    ROUTINE(innovations),
    ROUTINE(quantiles),
    ROUTINE(screen),
    ROUTINE(shortlist),
    ROUTINE(state_layout),
    ROUTINE(state_sizes),
    {NULL, NULL, 0}};
/* clang-format on */

void R_init_sgdlm(DllInfo *dll) {
  R_registerRoutines(dll, NULL, routines, NULL, NULL);
  R_useDynamicSymbols(dll, FALSE);
  R_forceSymbols(dll, TRUE);
  host_load();
  rows_load(dll);
}
