# Prints of the tables that answer questions of a study: the conclusion, then a short table.

#' @param lines Function of the table and its `about_answer()`, that prints them.
#' @noRd
print_answer <- function(x, lines, ...) {
  about <- about_answer(x)
  # A table that the user has cut or changed no longer supports the conclusion.
  whole <- identical(about$rows, nrow(x)) && identical(about$columns, names(x))
  if (whole && nrow(x) > 0 && ...length() == 0) {
    lines(as.data.frame(x), about)
  } else {
    print_head(x, ...)
  }
  invisible(x)
}

write_prose <- function(...) {
  writeLines(c(wrap_lines(paste0(...)), ""))
}

#' Print some rows, and say how to see the rest
#' @noRd
print_rows <- function(table, total = nrow(table)) {
  print(table, digits = 3, row.names = FALSE)
  if (total > nrow(table)) {
    writeLines(sprintf("... %d of %d rows. Show all with print(x, n = Inf).", nrow(table), total))
  }
}

#' Estimates and bounds as text, all to the third digit of the largest
#' @noRd
with_numbers <- function(table) {
  columns <- c("estimate", "conf.low", "conf.high")
  largest <- max(abs(unlist(table[columns])), 1e-300, na.rm = TRUE)
  digits <- max(0, 2 - floor(log10(largest)))
  if (digits <= 6) {
    # Adding zero turns a rounded -0 into 0.
    rounded <- lapply(table[columns], function(x) round(x, digits) + 0)
    table[columns] <- lapply(rounded, formatC, digits = digits, format = "f", big.mark = ",")
  }
  table
}

#' @export
print.sgdlm_event_study <- function(x, ...) {
  print_answer(x, function(table, about) {
    earlier <- table[table$event_time < 0 & table$n > 0, ]
    write_prose(
      "From the intervention on, the effect on ", series_subject(about$series), " averages ",
      format_effect(about$average, about$level), ". ",
      if (nrow(earlier) > 0) {
        paste0(
          "Before it, where there should be none, the interval excludes zero at ",
          sum(excludes_zero(earlier)), " of ", counted(nrow(earlier), "time"), "."
        )
      }
    )
    first <- max(1, min(sum(table$event_time < 0) - 4, nrow(table) - 19))
    print_rows(with_numbers(table[first:min(first + 19, nrow(table)), ]), nrow(table))
  }, ...)
}

#' @export
print.sgdlm_weights <- function(x, ...) {
  print_answer(x, function(table, about) {
    table <- standardised_weights(x)
    mixed <- length(about$units) > 0
    by_series <- split(table, factor(table$series, unique(table$series)))
    if (length(by_series) == 1) {
      top <- utils::head(table[table$estimate != 0, ], 3)
      write_prose(
        "The counterfactual of ", table$series[1], " leans on ",
        counted(sum(table$estimate != 0), "control"),
        if (nrow(top) > 0) paste0(", most on ", enumerate(top$control)), ". The weights ",
        if (!mixed) sprintf("add up to %.2f, and ", sum(table$estimate)), "have ",
        100 * about$level, "% intervals."
      )
    } else {
      write_prose(
        "The largest weights of ", length(by_series), " treated series, with ", 100 * about$level,
        "% intervals."
      )
    }
    if (mixed) {
      write_prose(
        "The series differ in size, so these are standardised. as.data.frame(x) gives the weights ",
        "in the series' own units."
      )
    }
    shown <- lapply(by_series, utils::head, max(1, min(10, 20 %/% length(by_series))))
    shown <- utils::head(stack_tables(shown), 20)
    print_rows(with_numbers(shown), nrow(table))
  }, ...)
}

#' Whether each row's interval shows a rise (1), a fall (-1) or neither (0)
#' @noRd
verdicts <- function(table) {
  (table$conf.low > 0) - (table$conf.high < 0)
}

#' @export
print.sgdlm_sensitivity <- function(x, ...) {
  print_answer(x, function(table, about) {
    own <- table[table$type == "none", ]
    others <- table[table$type != "none", ]
    turned <- others$change[which(verdicts(others) != verdicts(own))]
    write_prose(
      "The average effect on ", series_subject(about$series), " is ",
      format_effect(own, about$level), ". ",
      if (nrow(others) > 0 && !is.na(own$estimate)) {
        paste0(
          "In ", counted(nrow(others), "other run"), " it lies between ",
          paste(format_number(range(others$estimate)), collapse = " and "), ". The verdict, ",
          c("a fall", "no clear effect", "a rise")[verdicts(own) + 2], ", ",
          if (length(turned) == 0) "holds in all" else paste("changes", enumerate(turned)), "."
        )
      }
    )
    table$relative <- format_percent(table$relative)
    print_rows(with_numbers(utils::head(table[-1], 20)), nrow(table))
  }, ...)
}

#' @export
print.sgdlm_power <- function(x, ...) {
  print_answer(x, function(table, about) {
    plans <- table[!duplicated(table[c("treated", "h")]), ]
    best <- plans[which.min(abs(plans$mde)), ]
    write_prose(
      if (nrow(plans) > 1) paste0("Of ", nrow(plans), " plans, the best treats ") else "Treat ",
      best$treated, " for ", counted(best$h, about$period), ": a ", 100 * about$level,
      "% interval would then find a ", if (isTRUE(best$mde < 0)) "fall" else "rise", " of ",
      format_percent(abs(best$mde)), " or more with ", 100 * wanted_power, "% power."
    )
    if (nrow(plans) > 1) {
      plans$mde <- format_percent(plans$mde)
      plans <- plans[plans$rank <= max(1, 18 %/% length(unique(plans$h))), ]
      print_rows(plans[c("rank", "treated", "h", "mde")])
      writeLines(c("", "`mde` is that smallest effect. Show every power with print(x, n = Inf)."))
    } else {
      shown <- table[unique(round(seq(1, nrow(table), length.out = 14))), ]
      shown <- new_table(
        effect = format_percent(shown$effect), power = format_percent(round(shown$power, 2))
      )
      print_rows(shown, nrow(table))
    }
  }, ...)
}
