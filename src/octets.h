/* Eight vectors side by side in single precision, for work that needs only a few digits. A block is
 * an octet for each member of a component. The rules of lanes.h apply. */
#ifndef SGDLM_OCTETS_H
#define SGDLM_OCTETS_H

#include "lanes.h"

#define OCTET 8

typedef float octet __attribute__((vector_size(32), aligned(4), may_alias));
typedef int32_t octet_bits __attribute__((vector_size(32), aligned(4), may_alias));

#define OCTET_ZERO ((octet){0})
#define OCTET_SUM(x)                                                                               \
  ((((x)[0] + (x)[4]) + ((x)[2] + (x)[6])) + (((x)[1] + (x)[5]) + ((x)[3] + (x)[7])))

#endif
