#!/bin/sh
# Gradescope runs this once, when it builds the image. parsemark itself needs nothing installed.
chmod +x /autograder/source/parsemark || exit 1
if ! { apt-get update && apt-get install -y --no-install-recommends mupdf-tools; } && ! dnf install -y mupdf &&
  ! dnf install -y poppler-utils; then
  echo "mutool could not be installed, so answers in PDF will be flagged for review."
fi
# Fails the build, and not the first submission, where the program cannot run on this image.
/autograder/source/parsemark --version
