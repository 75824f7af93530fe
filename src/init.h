/* Registers the routines when R loads the package. */
#ifndef SGDLM_INIT_H
#define SGDLM_INIT_H

#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>

void attribute_visible R_init_sgdlm(DllInfo *dll);

#endif
