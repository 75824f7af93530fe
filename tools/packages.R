# R's side of the set-up. Run from the package's root:
#
#   packages.R missing <purpose> [package...]    print what is absent or too old
#   packages.R install <purpose> [package...]    install that from CRAN
#   packages.R library                           print the library to install into
#   packages.R link <directory>                  link testthat and the hard dependencies there
#   packages.R absent <directory>                fail if R finds a suggested package not linked
#
# The purposes are those of tools/setup.sh.

hard <- c("Depends", "Imports", "LinkingTo")
development <- c("callr", "covr", "lintr", "pkgbuild", "pkgdown", "remotes", "roxygen2", "spelling")

# The lowest version that will do, named by package.
any_version <- function(packages) stats::setNames(rep("0.0", length(packages)), packages)

declared <- function(fields) {
  entries <- trimws(unlist(strsplit(stats::na.omit(read.dcf("DESCRIPTION", fields)[1, ]), ",")))
  versions <- ifelse(grepl(">=", entries), gsub(".*>=|[[:space:])]", "", entries), "0.0")
  names(versions) <- sub("[[:space:](].*", "", entries)
  versions[names(versions) != "R"]
}

is_installed <- function(package, version = "0.0") {
  nzchar(system.file(package = package)) && utils::packageVersion(package) >= version
}

missing_packages <- function(purpose, ...) {
  wanted <- c(declared(hard), any_version(c(...)))
  if (purpose != "run") wanted <- c(wanted, declared("Suggests"))
  if (purpose == "all") wanted <- c(wanted, any_version(development))
  unique(names(wanted)[!mapply(is_installed, names(wanted), wanted)])
}

writable_library <- function() {
  if (file.access(.libPaths()[1], 2) != 0) {
    personal <- strsplit(Sys.getenv("R_LIBS_USER"), .Platform$path.sep)[[1]][1]
    dir.create(personal, recursive = TRUE, showWarnings = FALSE)
    .libPaths(c(personal, .libPaths()))
  }
  .libPaths()[1]
}

install_missing <- function(...) {
  packages <- missing_packages(...)
  if (length(packages) > 0) {
    if ("@CRAN@" %in% getOption("repos", "@CRAN@")) utils::chooseCRANmirror(ind = 1)
    utils::install.packages(packages, writable_library(), Ncpus = 2)
  }
  left <- missing_packages(...)
  if (length(left) > 0) stop("Could not install ", toString(left), ".", call. = FALSE)
}

link_hard_dependencies <- function(directory) {
  installed <- utils::installed.packages()
  installed <- installed[!duplicated(rownames(installed)), ]
  direct <- c(names(declared(hard)), "testthat")
  needed <- union(direct, unlist(tools::package_dependencies(direct, installed, hard, TRUE)))
  stopifnot(file.symlink(find.package(needed), directory))
}

check_absent <- function(directory) {
  base <- rownames(utils::installed.packages(.Library, priority = "high"))
  found <- Filter(is_installed, setdiff(names(declared("Suggests")), c(dir(directory), base)))
  if (length(found) > 0) stop("Could not hide ", toString(found), ".", call. = FALSE)
}

arguments <- commandArgs(trailingOnly = TRUE)
action <- switch(arguments[1],
  missing = function(...) writeLines(missing_packages(...)),
  install = install_missing,
  library = function() writeLines(writable_library()),
  link = link_hard_dependencies,
  absent = check_absent,
  stop("Unknown action: ", arguments[1], call. = FALSE)
)
invisible(do.call(action, as.list(arguments[-1])))
