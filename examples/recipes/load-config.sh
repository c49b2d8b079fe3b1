#!/usr/bin/env bash
# Loads a YAML file into shell variables, after checking that it has the keys that the script needs.
# Usage: load-config.sh FILE
set -euo pipefail
file=$1

for key in .database.host .database.port .features; do
  dsel --exists "$key" "$file" || { echo "$file lacks $key" >&2; exit 1; }
done

# Assigned first, because eval would hide a failure of dsel from set -e.
assignments=$(dsel -w bash --prefix config_ . "$file")
eval "$assignments"

echo "database at $config_database_host:$config_database_port"
printf 'feature: %s\n' "${config_features[@]}"
