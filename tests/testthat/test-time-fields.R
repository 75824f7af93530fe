test_that("zones and clock changes leave hours regular and days whole", {
  hours <- as.POSIXct("2021-03-27 09:00", tz = "Europe/Berlin") + 3600 * 0:29
  for (layout in c("%Y-%m-%dT%H:%M:%S%z", "%d/%m/%Y %H:%M %Z", "%FT%T%z[Europe/Berlin]")) {
    data <- expect_silent(data_at_times(format(hours, layout)))
    expect_identical(data$position, as.double(hours))
    expect_identical(time_rows(data, hours[25], "when"), 25L)
  }
  midnights <- format(as.POSIXct(format(as.Date("2021-03-25") + 0:7), "Europe/Berlin"), "%F %T%z")
  expect_identical(expect_silent(data_at_times(midnights))$position, 18711 + 0:7)
})

test_that("months are read in other languages, and written so that they are read again", {
  languages <- c(
    "Jan Feb Mrz Apr Mai Jun Jul Aug Sep Okt Nov Dez",
    "janv. f\u00e9vr. mars avr. mai juin juil. ao\u00fbt sept. oct. nov. d\u00e9c.",
    "ene feb mar abr may jun jul ago sep oct nov dic",
    "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre"
  )
  for (names in strsplit(languages, " ")) {
    data <- data_at_times(paste(names, rep(2019:2020, each = 12))[24:1])
    expect_identical(data$position, 12 * 2019 + 0:23)
    later <- plot_times(future_times(data, 12), data$index)
    expect_identical(later, as.Date(sprintf("2021-%02d-01", 1:12)))
  }
  expect_identical(plot_times("3 de mar\u00e7o de 2020"), as.Date("2020-03-03"))
  expect_input_error(data_at_times(c("jui 2020", "jui 2021")), "cannot be read")
})

test_that("days, weeks and hours that do not exist are refused", {
  valid <- c("2020-02-29", "2020-366", "2020-W53", "2020-01-01 23:59")
  invalid <- c("2021-02-29", "2021-366", "2021-W53", "2020-01-01 23:60")
  for (k in seq_along(valid)) {
    expect_length(read_times(valid[k], "x")$at, 1)
    expect_input_error(read_times(c(valid[k], invalid[k]), "x"), invalid[k])
  }
})
