# The forms in which people and programs write times. Each is a pattern of fields:
#   y year, e the year in which it ends, q quarter, r the same in Roman numerals, m month,
#   b month's name, w ISO week, p any other period, d day, j day of the year, H M S the clock,
#   P am or pm, z zone, a weekday's name, u its number, o the "th" of a day, n a count of periods,
#   s a spreadsheet's count of days.
# Where two forms fit a column equally well, the earlier is taken.

form_parts <- c(
  Y = "(?<y>\\d{4})", y = "(?<y>\\d{4}|\\d\\d)", yy = "(?<y>\\d\\d)", e = "(?<e>\\d{4}|\\d\\d)",
  C = "(?<y>(?:1[89]|2[01])\\d\\d)", FY = "(?:FY|CY|AY|YR?) ?", q = "(?<q>\\d)",
  m = "(?<m>\\d\\d?)", mm = "(?<m>\\d\\d)", b = "(?<b>\\p{L}{3,10})", r = "(?<r>IV|I{1,3})",
  p = "(?<p>\\d\\d?)", d = "(?<d>\\d\\d?)(?<o>st|nd|rd|th)?", dd = "(?<d>\\d\\d)",
  `-` = "(?:[-/._ ]|\\. )", `~` = "(?: de |[-/._,:' ]{0,2})", Q = "(?:[QTK]|Qtr|Quarter)",
  w = "(?<w>\\d\\d?)", W = "(?:W|Wk|Week)",
  a = "(?<a>(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*[,. ]+)?",
  T = paste0(
    "(?:[T_:, ]+(?<H>\\d\\d?):(?<M>\\d\\d)(?::(?<S>\\d\\d)(?:\\.\\d+)?)?)?(?: ?(?<P>[ap]m))?",
    "(?: ?(?<z>Z|UTC|[a-z]{2,3}T|(?:UTC|GMT)?[-+]\\d\\d(?::?\\d\\d)?))?(?:[ [][a-z]+/[a-z_/]+]?)?"
  )
)

expand_forms <- function(...) {
  expand <- function(x, part) gsub(paste0("{", part, "}"), form_parts[[part]], x, fixed = TRUE)
  paste0("(?i)^", Reduce(expand, names(form_parts), c(...)), "$")
}

text_forms <- expand_forms(
  "{a}{Y}{-}{m}{-}{d}{T}", "{a}{d}{-}{m}{-}{y}{T}", "{a}{m}{-}{d}{-}{y}{T}",
  "{yy}{-}{mm}{-}{dd}{T}", "{a}{d}{~}{b}{~}{y}{T}", "{a}{b}{~}{d}[-/.,' ]+{y}{T}",
  "{Y}{~}{b}{~}{d}{T}", "{Y}{mm}{dd}[T ](?<H>\\d\\d)(?<M>\\d\\d)(?<S>\\d\\d)?(?<z>Z)?",
  "{FY}{y}", "{Y} ?FY", "(?:{FY})?{Y}[-/.\u2013]{e}", "(?:{FY})?{yy}[-/]{e}",
  "{Y}(?:[-/_: ]|{~}M){m}", "M?{m}{-}{y}", "{yy}[-/]{mm}", "{b}{~}{y}", "{y}{~}{b}",
  "(?:{FY})?{y}{~}{Q}{~}0?{q}", "{Q} ?{q}{~}(?:{FY})?{y}", "{q}Q{~}(?:{FY})?{y}", "{Y}[-/_: ]{q}",
  "{y}{~}{W}{~}{w}(?:-(?<u>[1-7]))?", "[CK]?{W} ?{w}{~}{Y}", "{Y}{-}{w}", "{w}[-/]{Y}",
  "{Y}-(?<j>\\d{3})", "(?:{FY})?{y}{~}(?:[HSP]|{W}){~}{p}", "[HSP]{p}{~}(?:{FY})?{y}",
  "{Y}[-/_: ]{p}", "{Y}{~}{Q}?{r}", "{Q}?{r}{~}{Y}",
  "{Y}[\u5e74\ub144](?: ?{m}[\u6708\uc6d4](?: ?{d}[\u65e5\uc77c]{T})?)?"
)

# "Week 1" and its kin. These could as well name series, so only a column of times is tried.
count_form <- expand_forms("(?:[DMPQT]|{W}|{Q}|Day|Month|Year|Period|Time|Wave){~}(?<n>\\d+)")

# Numbers that are codes: 199003, 19900301, 202032, 20101, 2020.03 and their kin.
code_forms <- expand_forms(
  "{C}{mm}", "{C}{mm}{dd}(?<H>\\d\\d)?(?<M>\\d\\d)?(?<S>\\d\\d)?", "{C}\\.{mm}", "{C}0?{q}",
  "{C}\\.0?{q}0?", "{C}\\.?(?<w>\\d\\d)", "{C}{m}", "{C}{w}", "{C}\\.?{p}", "{C}\\.(?<p>[12])0",
  "{C}(?<j>\\d{3})", "{yy}{mm}{dd}", "{d}{mm}{C}", "{m}{dd}{C}", "{m}\\.?{C}"
)
serial_form <- expand_forms("(?<s>\\d{5,6})")
serial_origin <- as.double(as.Date("1899-12-30"))

quarter_numerals <- c("I", "II", "III", "IV")

# English, German, French, Spanish, Italian, Portuguese and Dutch.
month_names <- c(list(month.name), strsplit(split = " ", c(
  "Januar Februar M\u00e4rz April Mai Juni Juli August September Oktober November Dezember",
  "janvier f\ue9vrier mars avril mai juin juillet ao\ufbt septembre octobre novembre d\u00e9cembre",
  "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
  "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
  "janeiro fevereiro mar\u00e7o abril maio junho julho agosto setembro outubro novembro dezembro",
  "januari februari maart april mei juni juli augustus september oktober november december"
)))
