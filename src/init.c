#include "call.h"

#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>

/* Through void (*)(void), which compilers accept for any function type. */
#define ROUTINE(name)                                                                              \
  { #name, (DL_FUNC)(void (*)(void))call_##name, 1 }

static const R_CallMethodDef routines[] = {ROUTINE(filter), ROUTINE(draw),      ROUTINE(forecast),
                                           ROUTINE(screen), ROUTINE(quantiles), ROUTINE(factors),
                                           {NULL, NULL, 0}};

void attribute_visible R_init_sgdlm(DllInfo *dll);

void R_init_sgdlm(DllInfo *dll) {
  R_registerRoutines(dll, NULL, routines, NULL, NULL);
  R_useDynamicSymbols(dll, FALSE);
  R_forceSymbols(dll, TRUE);
  host_load();
}
