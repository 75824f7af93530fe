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
