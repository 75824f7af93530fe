/* The strongly connected components of the parental graph. */
#ifndef SGDLM_COMPONENTS_H
#define SGDLM_COMPONENTS_H

#include "model.h"

/* Sets the components of a model whose equations are set. */
void find_components(model *m);

#endif
