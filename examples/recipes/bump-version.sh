#!/usr/bin/env bash
# Raises the version of a .NET project, and gives its Helm chart the same one.
# Usage: bump-version.sh major|minor|patch PROJECT CHART
set -euo pipefail
part=$1 project=$2 chart=$3

IFS=. read -r major minor patch < <(dsel .Project.PropertyGroup.Version "$project")
case $part in
  major) version=$((10#$major + 1)).0.0 ;;
  minor) version=$major.$((10#$minor + 1)).0 ;;
  patch) version=$major.$minor.$((10#$patch + 1)) ;;
  *) echo "the part is major, minor or patch" >&2; exit 2 ;;
esac

dsel put .Project.PropertyGroup.Version "$version" "$project"
dsel put string .appVersion "$version" "$chart"
echo "$version"
