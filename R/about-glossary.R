#' Glossary
#'
#' The package uses one word for each thing, in its help, its messages and its code.
#'
#' @section The model:
#' \describe{
#'   \item{SGDLM}{A simultaneous graphical dynamic linear model. Each series has
#'     its own regression, with coefficients that change over time, and the
#'     regressions together make one joint model. [sgdlm()] gives the equations.}
#'   \item{Parent, child}{If one series' value is a regressor for another's at the
#'     same time, the first is a parent and the second its child. This describes
#'     dependence, not cause.}
#'   \item{Graph}{The list of every series' parents. An edge is one arrow from a
#'     parent to a child, and a cycle is a chain of arrows that returns to its start.}
#'   \item{Own terms}{A series' other regressors: its intercept, trend, lags,
#'     seasons, external regressors and covariates.}
#'   \item{Specification}{Everything about a model but its graph: the own terms,
#'     the prior and the discounts; see [sgdlm_spec()].}
#'   \item{Gamma}{The matrix of the parents' coefficients, with a row for each child.}
#'   \item{Component}{A group of series that can all reach each other along arrows,
#'     and that no other series could join. A series on no cycle is a component
#'     by itself.}
#'   \item{State}{What the model knows about a series at one time: the distribution
#'     of its coefficients and of its residual variance; see [states()].}
#'   \item{Volatility}{The size of a series' residuals, given its parents.}
#'   \item{Prior, posterior}{The state before and after an observation.
#'     [sgdlm_prior()] sets the prior of the first time.}
#'   \item{Discount}{The share of information that is carried from one time to the
#'     next. At 1 nothing changes over time, and lower values let the model change
#'     faster; see [sgdlm_discount()].}
#'   \item{Drift}{Random steps of a fixed size in a state; see [sgdlm_drift()].}
#'   \item{Model scale, original scale}{The data after and before the `transform`
#'     of [sgdlm_data()].}
#' }
#'
#' @section Fitting:
#' \describe{
#'   \item{Filter, fit}{The filter takes in the data one time after another, so a
#'     filtered estimate uses nothing later than its own time. Its result is a fit.}
#'   \item{Smoother}{The step that revises filtered estimates with the data that
#'     came later.}
#'   \item{Naive posterior}{Each series' posterior from its own regression alone.}
#'   \item{Recoupling}{The correction of the naive posteriors that cycles make
#'     necessary. It can be done by a formula, the closed form, or by sampling.}
#'   \item{Decoupling}{Summarising the recoupled posterior as a separate state for
#'     each series, so that the next step is as simple as this one.}
#'   \item{Guard}{The test by which `method = "auto"` decides whether the closed
#'     form is accurate.}
#'   \item{ESS}{The effective sample size, which is the number of equally weighted
#'     draws that a weighted sample is worth. It is reported as a share of the draws.}
#'   \item{Marginal likelihood}{The probability that a model gave to the data, each
#'     time forecast from the times before it. It compares models, and needs no
#'     penalty for their size.}
#'   \item{Screening}{Choosing parents series by series; see [screen_parents()].}
#'   \item{Average, BMA}{Several fits with a weight on each. In a Bayesian model
#'     average the weights are the models' probabilities.}
#'   \item{Particle}{One weighted draw of the missing values at one time. Particles
#'     joined through time make a path.}
#'   \item{Probing}{Estimating the closed form in a very large component; see
#'     [sgdlm_limits].}
#'   \item{Review}{A time at which an [adaptive_graph()] may change the parents.}
#'   \item{Origin}{The last time whose data a forecast uses; see [backtest()].}
#'   \item{PIT}{The probability integral transform, which is the probability that a
#'     forecast gave to values below the one observed. Good forecasts spread it
#'     evenly between 0 and 1.}
#' }
#'
#' @section Counterfactuals:
#' \describe{
#'   \item{Counterfactual}{What a treated series would have done without the
#'     intervention.}
#'   \item{Study}{The result of [counterfactual()].}
#'   \item{Intervention}{The first time at which a series is treated.}
#'   \item{Control}{A series that is assumed to be untouched by it.}
#'   \item{Dense model}{The default counterfactual: an average over variants of
#'     an equation in which every control may be a parent.}
#'   \item{Donor}{A series that may be a parent in the dense model. Donors are the
#'     controls and, where those are very few, series that are treated later.}
#'   \item{Cohort}{The series that are first treated at the same time.}
#'   \item{Trial}{A prediction with a known outcome, of a control or from a
#'     false date. Trials weight the variants and calibrate the intervals.}
#'   \item{CFM}{The counterfactual model, for which treated series are missing
#'     from their intervention on.}
#'   \item{OAM}{The outcome adaptive model, which sees all the data and may
#'     change quickly at the intervention.}
#'   \item{Path}{One joint draw of the missing or future values at all times.}
#'   \item{Nowcast}{A prediction of a series from its past and from the other
#'     series' values at the same time.}
#'   \item{Effect}{What was observed minus the counterfactual.}
#'   \item{Placebo}{The same analysis at a date, or on a series, where there was no
#'     intervention. A real effect should stand out from the placebos' effects.}
#' }
#' @name sgdlm_glossary
NULL
