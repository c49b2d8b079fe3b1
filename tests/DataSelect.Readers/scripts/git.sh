# Lists what git reads from each file. RealReaders.cs describes the answers.
for file; do
  git config --null --list --file "$file" 2>&1 || printf '\025'
  printf '\036'
done
