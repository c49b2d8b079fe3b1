#!/usr/bin/env bash
# A script whose options, defaults and help text all come from options.yaml.
# Usage: options.sh [--help] [--NAME VALUE]...
set -euo pipefail
description=$(dirname "$0")/options.yaml

if [[ ${1-} == --help ]]; then
  dsel .summary "$description"
  dsel '.options[*]' --format '  --{{ printf "%-8s" .name }}{{ .help }} ({{ .default }})' "$description"
  exit
fi

defaults=$(dsel eval -w bash '{option: (.options | map({(.name): .default}) | add)}' "$description")
eval "$defaults"

while (($#)); do
  name=${1#--}
  [[ $name =~ ^[a-z]+$ && -v option[$name] && $# -ge 2 ]] || { echo "cannot use $1; see --help" >&2; exit 2; }
  option[$name]=$2
  shift 2
done

echo "copying to ${option[target]}, keeping ${option[keep]}"
