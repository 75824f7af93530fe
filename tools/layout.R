# Fails unless the code is laid out as docs/architecture.md says: each R file calls only its own
# stage or earlier ones, no R files or C modules form a circle, each C file has a header, and the
# tests mirror R/.

stages <- c(
  "about", "base", "time", "data", "spec", "graph", "filter", "screen", "average", "forecast",
  "auto", "study", "table", "effect", "report", "plot"
)

stem <- function(files) tools::file_path_sans_ext(basename(files))
stage_of <- function(files) match(sub("-.*", "", files), stages)

# A row for each name that one R file takes from another.
r_edges <- function(files) {
  definitions <- unlist(lapply(files, function(file) {
    assignments <- Filter(function(code) rlang::is_call(code, "<-"), as.list(parse(file)))
    lapply(assignments, function(code) {
      uses <- codetools::findGlobals(rlang::new_function(NULL, code[[3]]))
      list(file = stem(file), name = as.character(code[[2]]), uses = uses)
    })
  }), recursive = FALSE)
  field <- function(name) lapply(definitions, `[[`, name)
  edges <- data.frame(from = rep(unlist(field("file")), lengths(field("uses"))))
  edges$via <- unlist(field("uses"))
  edges$to <- unlist(field("file"))[match(edges$via, unlist(field("name")))]
  twice <- unlist(field("name"))[duplicated(field("name"))]
  structure(unique(edges[!is.na(edges$to) & edges$to != edges$from, ]), twice = twice)
}

# The same for includes. A C file and its header are one module.
c_edges <- function(files) {
  edges <- do.call(rbind, lapply(files, function(file) {
    headers <- sub('.*"(.*)".*', "\\1", grep('^#include "', readLines(file), value = TRUE))
    data.frame(from = rep(stem(file), length(headers)), via = headers, to = stem(headers))
  }))
  unique(edges[edges$to != edges$from, ])
}

# Peels off the edges that lead in from a source or out to a sink. What is left holds a circle.
circling <- function(edges) {
  inner <- edges$from %in% edges$to & edges$to %in% edges$from
  if (all(inner)) edges else circling(edges[inner, ])
}

edge_faults <- function(edges, fault) {
  sprintf("%s: %s uses %s (%s)", fault, edges$from, edges$to, edges$via)
}

r_files <- dir("R", full.names = TRUE)
calls <- r_edges(r_files)
backward <- which(stage_of(calls$to) > stage_of(calls$from))
code_files <- grep("^about-", stem(r_files), value = TRUE, invert = TRUE)
tested <- sub("^test-", "", stem(dir("tests/testthat", "^test-")))
# R finds init.c by name, and tests named `whole-` cut across files.
headless <- setdiff(stem(dir("src", "[.]c$")), c("init", stem(dir("src", "[.]h$"))))
strays <- grep("^whole-", setdiff(tested, stem(r_files)), value = TRUE, invert = TRUE)

faults <- c(
  sprintf("No stage: R/%s.R", stem(r_files)[is.na(stage_of(stem(r_files)))]),
  sprintf("Defined twice: %s", attr(calls, "twice")),
  edge_faults(calls[backward, ], "Later stage"),
  edge_faults(circling(calls[!seq_len(nrow(calls)) %in% backward, ]), "R circle"),
  edge_faults(circling(c_edges(dir("src", "[.][ch]$", full.names = TRUE))), "C circle"),
  sprintf("No header: src/%s.c", headless),
  sprintf("No tests: R/%s.R", setdiff(code_files, tested)),
  sprintf("No namesake: tests/testthat/test-%s.R", strays)
)
writeLines(faults)
quit(status = as.integer(length(faults) > 0))
