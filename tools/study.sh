#!/usr/bin/env bash
# Installs sgdlm into your R library, with all that it needs, and runs the German reunification
# study. The figures go to output/.
set -euo pipefail
cd "$(dirname "$0")/.."

bash tools/setup.sh run
library=$(Rscript tools/packages.R library)
R CMD INSTALL --preclean --clean --library="$library" .
Rscript tools/study.R
