# The one way from R into the C core.

unsolved_remedy <- paste(
  "Model changes instead of levels, leave out near-duplicate series, tighten the prior's",
  "`coef_var`, or remove edges from `graph` so that it splits."
)

#' Run a C routine, and put its failures into words
#' @param call The `.Call()`, which is evaluated here.
#' @param on_step Function that reports a failed step of the filter.
#' @noRd
run_core <- function(call, on_step = NULL) {
  tryCatch(call, sgdlm_core = function(failure) {
    switch(failure$kind,
      field = stop_altered("x", paste0("its `", failure$detail, "` is not valid")),
      component = stop_sgdlm(
        "`graph` has a strongly connected component of ", failure$detail, " series, above the ",
        "limit of ", limits$component, " for `method = \"importance\"`, `stable = TRUE` and the ",
        "option `sgdlm.inverse = \"exact\"`. Use their defaults, or remove edges to split it.",
        class = "limit"
      ),
      unsolved = stop_sgdlm(
        "I - Gamma is too near singular in some paths for a component so large. Lower `h`. ",
        unsolved_remedy,
        class = "numerical"
      ),
      step = on_step(failure$detail)
    )
  })
}

# Called from C.
signal_core <- function(kind, detail) {
  stop(errorCondition(kind, kind = kind, detail = detail, class = "sgdlm_core"))
}
