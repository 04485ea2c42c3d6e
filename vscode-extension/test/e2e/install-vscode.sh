#!/usr/bin/env bash
# Usage: install-vscode.sh DIR
# Installs code-server, the VS Code workbench with a Node extension host, from npm, and its Node
# from conda-forge. It takes about 1 GB. DIR holds a conda environment, so it cannot be moved.
set -euo pipefail
CODE_SERVER=4.139.1 NODE=24.16.0

mkdir -p "${1:?usage: install-vscode.sh DIR}"
cd "$1"
dir=$PWD
vscode=node_modules/code-server/lib/vscode
exec 9>.lock
flock 9

# The watchdog is the last thing built.
if [ -f $vscode/node_modules/@vscode/native-watchdog/build/Release/watchdog.node ] &&
  grep -q "\"version\": \"$CODE_SERVER\"" node_modules/code-server/package.json; then
  exit 0
fi

install() { npm install --ignore-scripts --no-audit --no-fund --loglevel=error "$@"; }

# code-server needs Node 24. This build has the headers too, so node-gyp downloads nothing.
rm -rf node24
micromamba create --quiet --yes --prefix "$dir/node24" \
  --override-channels --channel conda-forge "nodejs=$NODE"

[ -f package.json ] || echo '{"private": true}' >package.json
install --save-exact "code-server@$CODE_SERVER"

# code-server's own install script compiles every native module. Only two are needed.
cd $vscode
install --omit=dev
(cd extensions && install --omit=dev)
export CPLUS_INCLUDE_PATH=$dir/node24/include # libuv's headers are beside Node's, not among them
for module in spdlog native-watchdog; do
  "$dir/node24/bin/node" "$dir/node24/lib/node_modules/npm/node_modules/node-gyp/bin/node-gyp.js" \
    rebuild --silent --jobs max --nodedir "$dir/node24" --directory "node_modules/@vscode/$module" >/dev/null
done
