#' Glossary
#'
#' @section The model:
#' \describe{
#'   \item{SGDLM}{A simultaneous graphical dynamic linear model: one regression
#'     for each series, with drifting coefficients, solved together.}
#'   \item{Parent, child}{A parent's value at the same time is a regressor of its
#'     child. This describes dependence, not cause.}
#'   \item{Own terms}{A series' other regressors: intercept, trend, lags,
#'     external regressors and seasons.}
#'   \item{Gamma}{The matrix of parents' coefficients, with a row for each child.}
#'   \item{Component}{A largest set of series that all reach each other along
#'     arrows. Only components with a cycle need recoupling.}
#'   \item{State}{A series' coefficients, or the normal-gamma law of them and its
#'     residual precision; see [states()].}
#'   \item{Volatility}{The size of a series' residuals, given its parents.}
#'   \item{Prior}{What is believed before an observation; at the first time,
#'     [sgdlm_prior()].}
#'   \item{Discount}{The share of information that is carried to the next time;
#'     see [sgdlm_discount()].}
#'   \item{Drift}{Random steps of a fixed size in a state; see [sgdlm_drift()].}
#'   \item{Model scale, original scale}{The data after and before the `transform`
#'     of [sgdlm_data()].}
#' }
#'
#' @section Fitting:
#' \describe{
#'   \item{Filter}{Takes in the data one time after another. A filtered estimate
#'     uses nothing later than its own time.}
#'   \item{Smoother}{Revises the filtered estimates with the data that came later.}
#'   \item{Naive posterior}{Each series' posterior from its own regression alone.}
#'   \item{Recoupling}{Correcting the naive posteriors for cycles, by the
#'     determinant of `I - Gamma`.}
#'   \item{Decoupling}{Summarising the result by one normal-gamma law for each
#'     series, so that the next step is as simple as this one.}
#'   \item{Guard}{The test by which `method = "auto"` decides whether recoupling
#'     in closed form is accurate.}
#'   \item{ESS}{The effective sample size: how many equally weighted draws a
#'     weighted sample is worth, here as a share of its draws.}
#'   \item{Marginal likelihood}{The product of the one-step predictive densities.
#'     It compares models, and needs no penalty for their size.}
#'   \item{Screening}{Choosing parents series by series; see [screen_parents()].}
#'   \item{Model average, BMA}{Several models, weighted by their probabilities.}
#'   \item{Review}{A time at which an [adaptive_graph()] may change the parents.}
#'   \item{Origin}{The last time whose data a forecast uses; see [backtest()].}
#'   \item{PIT}{The forecast probability of a value below the one observed.}
#' }
#'
#' @section Counterfactuals:
#' \describe{
#'   \item{Intervention}{The first time at which a series is treated.}
#'   \item{Control}{A series that is assumed to be untouched by it.}
#'   \item{Dense model}{The default counterfactual: an average over variants of
#'     an equation in which every control may be a parent.}
#'   \item{Trial}{A prediction with a known outcome, of a control or from a
#'     false date. Trials weight the variants and calibrate the intervals.}
#'   \item{CFM}{The counterfactual model, for which treated series are missing
#'     from their intervention on.}
#'   \item{OAM}{The outcome adaptive model, which sees all the data and may
#'     change quickly at the intervention.}
#'   \item{Path}{One joint draw of the missing or future values at all times.}
#'   \item{Nowcast}{A series' distribution given other series at the same time,
#'     and the past.}
#'   \item{Effect}{What was observed less the counterfactual.}
#'   \item{Placebo}{The analysis again, where there was no intervention.}
#' }
#' @name sgdlm_glossary
NULL
