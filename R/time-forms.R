# The forms in which people and programs write times. Each is a pattern of fields:
#   y year, e the year in which it ends, q quarter, r the same in Roman numerals, m month,
#   b month's name, w ISO week, u its day, p any other period, d day, j day of the year,
#   H M S the clock, P am or pm, z zone, n a count of periods, s a spreadsheet's count of days.
#   a, o and v add nothing: a weekday's name, the "th" of a day, the end of a range.
# Where two forms fit a column equally well, the earlier is taken.

# English, German, French, Spanish, Italian, Portuguese and Dutch.
month_names <- c(list(month.name), strsplit(split = " ", c(
  "Januar Februar M\u00e4rz April Mai Juni Juli August September Oktober November Dezember",
  "janvier f\ue9vrier mars avril mai juin juillet ao\ufbt septembre octobre novembre d\u00e9cembre",
  "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
  "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
  "janeiro fevereiro mar\u00e7o abril maio junho julho agosto setembro outubro novembro dezembro",
  "januari februari maart april mei juni juli augustus september oktober november december"
)))
quarter_numerals <- c("I", "II", "III", "IV")
serial_origin <- as.double(as.Date("1899-12-30"))

form_parts <- c(
  T = "(?:[T_:, ]+{clock})?(?: ?(?<P>[ap]m))?{v}(?: ?{zone})?(?:[ [][a-z]+/[a-z_/]+]?)?",
  clock = "(?<H>\\d\\d?)(?:[:h](?<M>\\d\\d)(?::(?<S>\\d\\d)(?:\\.\\d+)?)?)?",
  zone = "(?<z>Z|UTC|[a-z]{2,3}T|(?:UTC|GMT)[-+]\\d|(?:UTC|GMT)?[-+]\\d\\d(?::?\\d\\d)?)",
  v = "(?<v>[, (]+{weekday}\\)?| ?(?:[-/\u2013]|to) ?\\w+\\W+\\w+\\W+\\d+)?", W = "(?:W|Wk|Week)",
  a = "(?<a>{weekday}[,. ]+)?", weekday = "(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*",
  Y = "(?<y>\\d{4})", y = "(?<y>\\d{4}|\\d\\d)", yy = "(?<y>\\d\\d)", e = "(?<e>\\d{4}|\\d\\d)",
  C = "(?<y>(?:1[89]|2[01])\\d\\d)", FY = "(?:FY|CY|AY|YR?) ?", q = "(?<q>\\d)",
  m = "(?<m>\\d\\d?)", mm = "(?<m>\\d\\d)", w = "(?<w>\\d\\d?)", p = "(?<p>\\d\\d?)",
  d = "(?<d>\\d\\d?){o}", dd = "(?<d>\\d\\d)", o = "(?<o>st|nd|rd|th)?", r = "(?<r>IV|I{1,3})",
  b = "(?<!\\pL)(?<b>(?:{month})\\pL*)", Q = "(?:[QTK]|Qtr|Quarter)", `~` = "[-/._,:' ]{0,2}",
  month = paste(c(substr(unlist(month_names), 1, 3), "mr"), collapse = "|"),
  `-` = "(?:[-/._ ]|\\. )"
)

expand_forms <- function(..., around = "") {
  expand <- function(x, part) gsub(paste0("{", part, "}"), form_parts[[part]], x, fixed = TRUE)
  paste0("(?i)^", around, Reduce(expand, names(form_parts), c(...)), around, "$")
}

# Text in these forms is a time wherever it stands.
text_forms <- expand_forms(
  "{a}{Y}{-}{m}{-}{d}{T}", "{a}{d}{-}{m}{-}{y}{T}", "{a}{m}{-}{d}{-}{y}{T}",
  "{yy}{-}{mm}{-}{dd}{T}", "{a}{d}{~}{b}{~}{y}{T}", "{a}{b}{~}{d}[-/.,' ]+{y}{T}",
  "{Y}{~}{b}{~}{d}{T}", "{Y}{mm}{dd}[T _](?<H>\\d\\d):?(?<M>\\d\\d):?(?<S>\\d\\d)?(?<z>Z)?",
  "{FY}{y}", "{Y} ?FY", "(?:{FY})?{Y}[-/.\u2013]{e}", "(?:{FY})?{yy}[-/]{e}",
  "{Y}(?:[-/_: ]|{~}M){m}", "M?{m}{-}{y}", "{yy}[-/]{mm}", "{b}{~}{y}", "{y}{~}{b}",
  "(?:{FY})?{y}{~}{Q}{~}0?{q}", "{Q} ?{q}{~}(?:{FY})?{y}", "{q}Q{~}(?:{FY})?{y}", "{Y}[-/_: ]{q}",
  "{y}{~}{W}{~}{w}(?:-(?<u>[1-7]))?", "[CK]?{W} ?{w}{~}{Y}", "{Y}{-}{w}", "{w}[-/]{Y}",
  "{Y}-(?<j>\\d{3})", "(?:{FY})?{y}{~}(?:[HSP]|{W}){~}{p}", "[HSP]{p}{~}(?:{FY})?{y}",
  "{Y}[-/_: ]{p}", "{q}[-/]{Y}", "{p}[-/]{Y}", "{Y}{~}{Q}?{r}", "{Q}?{r}{~}{Y}",
  "{FY}{y}(?:{-}|{~}M){p}", "[CK]?{W} ?{p}{~}{Y}"
)

# In a column known to hold times, any words and marks may surround the fields, as in "Week 1".
worded_forms <- expand_forms(around = "\\D*?",
  "{Y}\\D+{m}\\D+{d}\\D??{T}", "{d}\\D+{m}\\D+{y}{T}", "{m}\\D+{d}\\D+{y}{T}",
  "{d}\\D*{b}\\D*{y}{T}", "{a}{b}\\D*{d}\\D+{y}{T}", "{a}{b}\\D*{d}{T} {Y}", "{Y}\\D+{q}Q",
  "{b}(?<v>-\\pL+)?\\D*{y}", "{y}(?:[-/]{e})?\\D*Q\\D*{q}", "Q\\D*{q}\\D+{y}(?:[-/]{e})?",
  "{q}{o}\\W*Q\\D*{y}", "{y}\\D*W\\D*{w}", "W\\D*{w}\\D+{y}", "{Y}\\D+{m}", "{m}\\D+{Y}",
  "{Y}\\D+{q}", "{q}\\D+{Y}", "{Y}\\D+{w}", "{w}\\D+{Y}", "{Y}\\D+{e}", "(?<![ t]-)(?<n>\\d+)",
  "{y}\\D*[PW]\\D*{p}", "[PW]\\D*{p}\\D+{y}"
)

# Numbers that are codes: 199003, 19900301, 202032, 20101, 2020.03 and their kin.
code_forms <- expand_forms(
  "{C}{mm}", "{C}{mm}{dd}(?<H>\\d\\d)?(?<M>\\d\\d)?(?<S>\\d\\d)?", "{C}\\.{mm}", "{C}0?{q}",
  "{C}\\.0?{q}0?", "{C}\\.?(?<w>\\d\\d)", "{C}\\.?{m}", "{C}{w}", "{C}\\.?(?!0$){p}",
  "{C}\\.(?<p>[12])0", "{C}(?<j>\\d{3})", "{yy}{mm}{dd}", "{d}{mm}{C}", "{m}{dd}{C}", "{m}\\.?{C}",
  "{q}\\.?{C}", "{w}\\.{C}"
)
serial_form <- expand_forms("(?<s>\\d{5,6})")
