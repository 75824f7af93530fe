# The paper shows its example graph only as a figure. This one is made up to have the same five
# common parental sets, and the same parents of Germany.
paper_like_graph <- function() {
  parental_graph(
    list(
      AUT = "DEU", DNK = "DEU", NLD = "DEU", CHE = "DEU",
      BEL = "FRA", ESP = "FRA", ITA = "FRA", JPN = "FRA",
      USA = c("GBR", "AUS"),
      NOR = c("DNK", "ESP"),
      DEU = c("BEL", "USA"), FRA = c("BEL", "AUT"), PRT = "AUT", GBR = "USA"
    ),
    series = c(
      "DEU", "AUT", "DNK", "NLD", "BEL", "FRA", "ITA", "ESP",
      "PRT", "CHE", "NOR", "GBR", "JPN", "USA", "AUS", "NZL"
    )
  )
}

# Adjacency matrices, from nearly empty to fairly dense, of the given sizes.
random_adjacencies <- function(sizes) {
  lapply(sizes, function(size) {
    matrix(runif(size^2) < runif(1, 0.5, 3) / size, size) & diag(size) == 0
  })
}

# One time's loadings or scores as a matrix of series by factors.
entry_matrix <- function(x, part, time) {
  table <- x[[part]][x[[part]]$time == time, ]
  cells <- cbind(match(table$series, x$series), table$factor)
  replace(matrix(0, length(x$series), nrow(x$sets)), cells, table$estimate)
}

ring <- function(size) data.frame(from = seq_len(size), to = c(2:size, 1))

three_series <- list(a = c("c", "b"), b = "a", c = character(0))
