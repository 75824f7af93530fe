destination: site
template:
  bootstrap: 5

reference:
  - title: Start here
    contents: [sgdlm-package, sgdlm_glossary, sgdlm_limits]
  - title: Data
    contents: [sgdlm_data, sgdlm_data-methods, oecd_gdp, oecd_graph]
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
  - title: Forecasting
    contents:
      - auto_sgdlm
      - summary.sgdlm_auto
      - predict.sgdlm
      - forecast_draws
      - backtest
      - accuracy.sgdlm_backtest
      - one_step
      - fitted.sgdlm
      - simulate.sgdlm
  - title: Counterfactuals
    contents:
      - counterfactual
      - summary.sgdlm_counterfactual
      - sgdlm_cleaning
      - causal_effects
      - event_study
      - weights.sgdlm_counterfactual
      - sensitivity
      - power_curve
      - nowcasts
      - monitor
      - placebo
      - print.sgdlm_placebo
      - interference
  - title: Figures
    contents:
      - plot.sgdlm
      - starts_with("autoplot")
