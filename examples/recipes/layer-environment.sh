#!/usr/bin/env bash
# Prints settings with an environment's file over them, and variables such as APP_DATABASE__PORT over both.
# Usage: layer-environment.sh FILE ENVIRONMENT
set -euo pipefail
file=$1 environment=$2

dsel merge "$file" "${file%.*}.$environment.${file##*.}" | dsel eval -r "${file##*.}" '
  reduce paths(type != "object" and type != "array") as $path (.;
    $ENV["APP_" + ($path | join("__") | ascii_upcase)] as $text
    | if $text then getpath($path) |= if type == "string" then $text else $text | fromjson end end)'
