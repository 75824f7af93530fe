test_that("text wraps at 80 columns whatever the console, and keeps its breaks", {
  rlang::local_options(width = 30)
  expect_equal(nchar(wrap_lines(paste0(strrep("abcdefgh ", 10), "\nend"))), c(80, 8, 3))
})

test_that("columns line up under their headings", {
  expect_identical(
    column_lines(c("a", "bb"), list(sep = c("1", "1,000"), y = c("", "2"))),
    c("        sep  y", "  a       1   ", "  bb  1,000  2")
  )
})

test_that("long names keep both ends", {
  expect_identical(shorten(c("short", "north-western store 12"), 10), c("short", "nort..e 12"))
})

test_that("a list is cut to one line", {
  expect_identical(listed_line("Some:", c("a", "b")), "Some: a, b")
  expect_match(listed_line("Some:", strrep(letters, 25)), "^Some: a+, b+ and 24 more$")
  expect_match(listed_line("Some:", strrep(c("a", "b"), 90)), "a and 1 more$")
})
