/* The entry point of forecasts. It takes a job; see call_problem.h. */
#ifndef SGDLM_CALL_FORECAST_H
#define SGDLM_CALL_FORECAST_H

#include "call_fields.h"

/* Forecast paths for the rows after the lags, as a matrix of draws by (step, series). */
SEXP call_forecast(SEXP job);

#endif
