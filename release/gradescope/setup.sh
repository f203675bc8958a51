#!/usr/bin/env bash
# Gradescope runs this once, when it builds the image. A fault in the worksheet fails the build, and not the class.
set -euo pipefail
cd "${AUTOGRADER:-/autograder}/source"
chmod +x dgoi
./dgoi --handout worksheet.lam >/dev/null
