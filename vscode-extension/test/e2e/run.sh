#!/bin/sh
# Runs each built test file in its own VS Code. The workbench can drop a key or move the focus while
# it starts, so a file that fails gets one more try. The first failure stays on view.
run() { node --test --test-reporter=spec "$1"; }

status=0
for file in out/e2e/*.test.js; do
  run "$file" || { echo "Running $file once more." && run "$file"; } || status=1
done
exit $status
