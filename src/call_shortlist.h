/* The entry point of shortlisting. */
#ifndef SGDLM_CALL_SHORTLIST_H
#define SGDLM_CALL_SHORTLIST_H

#include "call_fields.h"

/* The lists of make_shortlists(), one after another. */
SEXP call_shortlist(SEXP job);

#endif
