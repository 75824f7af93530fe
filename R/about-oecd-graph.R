#' A reconstruction of the example graph of the German study
#'
#' Vrotsos and West (2026) illustrate their theory with one graph for the growth
#' rates of [oecd_gdp]. They give it as a figure, which we did not have. This is
#' our reconstruction from their text, and it may differ from theirs.
#'
#' It has the highest marginal likelihood up to 1989 that a search found among
#' the graphs that satisfy these statements of the paper:
#'
#' * The common parental sets are DEU; FRA; GBR and AUS; DNK and ESP; and BEL,
#'   USA and AUT. The first four give one factor each, and the last gives three.
#' * The parents of DEU are BEL and USA, and the parent of NOR is FRA.
#' * There are 1.3 to 2.6 parents per country, and the graph has cycles.
#' * Its moral graph is not decomposable, but would be with one edge fewer or
#'   with two more.
#'
#' These facts were imposed, so the graph does not confirm them. The search used
#' the paper's priors and discounts, no data after 1989, and none of the paper's
#' estimates. It is simulated annealing, which proves no optimum; seven of its
#' eight runs ended on this graph. The script is `data-raw/oecd_graph.R` in the
#' package's sources.
#'
#' @format A [parental_graph()] of 16 countries and 25 edges.
#' @references Vrotsos, L. and West, M. (2026). Simultaneous graphical dynamic
#'   modeling, sections 6.3, 6.4 and 7.1. \doi{10.48550/arXiv.2410.06125}
#' @seealso `vignette("german-reunification")`
#' @examples
#' oecd_graph
#' graph_structure(oecd_graph)
"oecd_graph"
