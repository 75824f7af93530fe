destination: site
template:
  bootstrap: 5

reference:
  - title: Start here
    desc: These five functions cover most uses. Call summary() and plot() on what they return.
    contents: [sgdlm_data, counterfactual, placebo, auto_sgdlm, backtest]
  - title: Questions about a study
    contents:
      - summary.sgdlm_counterfactual
      - causal_effects
      - event_study
      - weights.sgdlm_counterfactual
      - sensitivity
      - power_curve
      - sgdlm_cleaning
      - print.sgdlm_placebo
      - nowcasts
      - monitor
      - interference
  - title: Forecasts
    contents:
      - summary.sgdlm_auto
      - predict.sgdlm
      - forecast_draws
      - accuracy.sgdlm_backtest
      - one_step
      - fitted.sgdlm
      - simulate.sgdlm
  - title: The model of each series
    contents: [sgdlm_spec, sgdlm_prior, sgdlm_discount, sgdlm_drift, sgdlm_shrinkage, by_series, select_discount]
  - title: Graphs
    contents: [parental_graph, screen_parents, adaptive_graph, graph_changes, graph_structure]
  - title: Fitting
    contents: [sgdlm, sgdlm_bma, update.sgdlm]
  - title: Reading a fit
    contents:
      - summary.sgdlm
      - states
      - coef.sgdlm
      - confint.sgdlm
      - trajectories
      - diagnostics
      - model_probs
      - factors
      - joint_moments
      - spillover
      - impulse_response
      - portfolio
      - tidy.sgdlm
      - sgdlm_draws
  - title: Figures
    contents:
      - plot.sgdlm
      - starts_with("autoplot")
  - title: Reference and data
    contents: [sgdlm-package, sgdlm_glossary, sgdlm_limits, sgdlm_data-methods, oecd_gdp, oecd_graph]
