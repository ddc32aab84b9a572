#!/usr/bin/env bash
# Draws this folder's pictures with the tool. Set PRAM if the command is not on the path; the trace needs Chromium.
set -euo pipefail
cd "$(dirname "$0")"
pram() { command ${PRAM:-pram} "$@"; }
rows() { printf 'x,y\n' && printf '%s\n' "$@"; }
draw() { pram "$2" - "${@:3}" --format svg -o "$1.svg"; }

rows 0,2 1,6 2,7 3,5 4,3 5,6 6,5 7,1 8,4 9,9 10,9.2 11,6 12,0 13,5 14,6 15,3 | draw sqrt-split hull --algorithm sqrt-split
pram generate sorted 36 | draw sorted-points hull --algorithm sorted-erew
rows 0,3 3,0 8,0 9,2 5,2 4,4 6,5 7,3.5 10,3 12,4 11,8 7,9 6,7 3,6 2,8 | draw simple-polygon hull --algorithm polygon-erew
pram generate disk 24 | draw cascading hull --algorithm cascading
pram generate gaussian 600 | draw output-sensitive hull --algorithm output-sensitive
pram generate circle 36 | draw robust-hulls hull --algorithm strongly-convex --epsilon 0.1
pram generate discs 10 | draw discs discs
rows 0,0 5,1.5 10,0 8.5,4 11,8 5,6.5 0,9 2,4 | draw kernel kernel
pram generate square 30 | draw nearest nearest

page=$(mktemp --suffix .html)
trap 'rm -f "$page"' EXIT
pram generate sphere 36 | pram trace z-split - -o "$page"
chromium --headless --no-sandbox --hide-scrollbars --window-size=1100,135 --screenshot=hull-3d.png "file://$page" 2>/dev/null
