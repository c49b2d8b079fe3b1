# Lists the variables that each file sets when it is sourced. RealReaders.cs describes the answers.
lister=$(command -v env)

# A badly spelled value is a command, which must find no program.
unset PATH PWD OLDPWD
PATH=/nonexistent

for file; do
  # Within a condition, set -e would be ignored.
  (set -ae; . "./$file" < /dev/null > /dev/null; exec "$lister" -0) 2> /dev/null
  [ $? = 0 ] || printf '\025'
  printf '\036'
done
