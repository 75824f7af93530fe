#include "host_error.h"

void signal_error(const char *kind, SEXP detail) {
  PROTECT(detail);
  SEXP package = PROTECT(R_FindNamespace(PROTECT(Rf_mkString("sgdlm"))));
  SEXP label = PROTECT(Rf_mkString(kind));
  Rf_eval(PROTECT(Rf_lang3(Rf_install("signal_core"), label, detail)), package);
  Rf_error("signal_core() returned");
}

void refuse(const char *name) {
  signal_error("field", Rf_mkString(name));
}
