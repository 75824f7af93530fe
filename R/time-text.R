# Times written as text. Only forms with one possible reading are listed.
# Fields: y year, q quarter, m month, b month's name, d day, H, M, S the clock.
time_patterns <- paste0("(?i)^", c(
  "(?<y>\\d{4})[-/.](?<m>\\d\\d?)[-/.](?<d>\\d\\d?)",
  "(?<y>\\d{4})(?:[-/]|[- ]?M)(?<m>\\d\\d?)",
  "(?<y>\\d{4})[-/:._ ]?Q(?<q>\\d)",
  "(?<y>\\d{4})[-/](?<m>\\d\\d)[-/](?<d>\\d\\d)[T ](?<H>\\d\\d?):(?<M>\\d\\d)Z?",
  "(?<y>\\d{4})[-/](?<m>\\d\\d)[-/](?<d>\\d\\d)[T ](?<H>\\d\\d?):(?<M>\\d\\d):(?<S>\\d\\d)Z?",
  "Q(?<q>\\d)[-/ ]?(?<y>\\d{4})",
  "(?<m>\\d\\d?)[-/](?<y>\\d{4})",
  "(?<b>[a-z]{3,9})[- ]?(?<y>\\d{4})",
  "(?<y>\\d{4})[- ](?<b>[a-z]{3,9})",
  "(?<d>\\d\\d?)[- ]?(?<b>[a-z]{3,9})[- ]?(?<y>\\d{4})",
  "(?<b>[a-z]{3,9}) (?<d>\\d\\d?),? (?<y>\\d{4})"
), "$")

# 199003 and 19900301, as financial databases write months and days.
digit_patterns <- c(
  "^(?<y>(?:1[89]|2[01])\\d\\d)(?<m>\\d\\d)$",
  "^(?<y>(?:1[89]|2[01])\\d\\d)(?<m>\\d\\d)(?<d>\\d\\d)$"
)

ambiguous_date <- "^\\d\\d?[-/.]\\d\\d?[-/.]\\d{2,4}($|[ T])"

#' Read calendar text in the form of its first element
#' @param text Character, trimmed, with no `NA`.
#' @param patterns Character: the forms to try.
#' @return `NULL` if no form fits, else a list: `unit`, `at` (`NA` where an
#'   element does not fit) and `months` as in `read_times()`, and `template`.
#' @noRd
parse_calendar <- function(text, patterns = time_patterns) {
  pattern <- Find(function(pattern) grepl(pattern, text[1], perl = TRUE), patterns)
  if (is.null(pattern)) {
    return(NULL)
  }
  found <- regexpr(pattern, text, perl = TRUE)
  first <- attr(found, "capture.start")
  size <- attr(found, "capture.length")
  fields <- lapply(rlang::set_names(colnames(first)), function(field) {
    piece <- substring(text, first[, field], first[, field] + size[, field] - 1L)
    if (field == "b") month_number(piece) else as.numeric(piece)
  })
  template <- list(
    fields = colnames(first),
    literals = substring(text[1], c(1L, first[1, ] + size[1, ]), c(first[1, ] - 1L, 99L)),
    digits = apply(size, 2, min),
    month_names = if ("b" %in% names(fields) && any(size[, "b"] > 3)) month.name else month.abb
  )
  c(calendar_positions(fields), list(template = template))
}

month_number <- function(name) {
  (match(tolower(name), tolower(c(month.abb, month.name))) - 1) %% 12 + 1
}

calendar_positions <- function(fields) {
  within <- function(x, lower, upper) ifelse(x >= lower & x <= upper, x, NA_real_)
  month <- 12 * fields$y + within(fields$m %||% fields$b %||% (3 * fields$q - 2), 1, 12) - 1
  if (is.null(fields$d)) {
    return(list(unit = "month", at = month, months = if (is.null(fields$q)) 1 else 3))
  }
  day <- month_start(month) + within(fields$d, 1, month_length(month)) - 1
  if (is.null(fields$H)) {
    return(list(unit = "day", at = day))
  }
  clock <- 3600 * within(fields$H, 0, 24) + 60 * within(fields$M, 0, 59)
  list(unit = "second", at = 86400 * day + clock + within(fields$S %||% 0, 0, 59))
}

#' Write times in the style that `parse_calendar()` found
#' @param at Numbers, in `unit`: `"month"`, `"day"` or `"second"` (UTC).
#' @noRd
write_calendar <- function(at, unit, template) {
  seconds <- switch(unit, month = 86400 * month_start(at), day = 86400 * at, second = at)
  parts <- as.POSIXlt(.POSIXct(seconds, "UTC"))
  text <- rep(template$literals[1], length(at))
  for (i in seq_along(template$fields)) {
    field <- template$fields[i]
    number <- switch(field,
      y = parts$year + 1900, q = parts$mon %/% 3 + 1, m = , b = parts$mon + 1, d = parts$mday,
      H = parts$hour, M = parts$min, S = parts$sec
    )
    piece <- sprintf("%0*.0f", template$digits[[i]], number)
    if (field == "b") piece <- template$month_names[number]
    text <- paste0(text, piece, template$literals[i + 1], recycle0 = TRUE)
  }
  text
}

#' Whether a column is plainly calendar time, readable or not
#' @noRd
is_calendar <- function(x) {
  if (!is.character(x) && !is.factor(x)) {
    return(inherits(x, c("Date", "POSIXt", "yearmon", "yearqtr")))
  }
  text <- as.character(x)
  first <- trim_text(text[!is.na(text) & nzchar(text) & validEnc(text)][1])
  !is.na(first) &&
    (grepl(ambiguous_date, first, perl = TRUE) || isTRUE(is.finite(parse_calendar(first)$at)))
}

stop_time_text <- function(text, first, what) {
  advice <- if (grepl(ambiguous_date, text, perl = TRUE)) {
    separator <- substr(gsub("[0-9]", "", text), 1, 1)
    year <- if (grepl("[0-9]{4}", text)) "%Y" else "%y"
    paste0(
      "a form in which the order of day and month is ambiguous. Convert it with as.Date(x, ",
      quoted(paste("%d", "%m", year, sep = separator)), ") or as.Date(x, ",
      quoted(paste("%m", "%d", year, sep = separator)), ")."
    )
  } else if (text != first) {
    paste0("which is not a time in the form of the first, ", quoted(first), ". Mend or remove it.")
  } else {
    paste0(
      "which cannot be read as a time. Write times like \"1990\", \"1990Q1\", \"1990-03\" or ",
      "\"1990-03-01\", or convert them with as.Date() or as.POSIXct()."
    )
  }
  stop_sgdlm(what, " holds ", quoted(text), ", ", advice, class = "time")
}
