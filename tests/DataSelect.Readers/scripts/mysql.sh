# Lists the options that MariaDB's programs read from each file. RealReaders.cs describes the answers.
for file; do
  my_print_defaults --defaults-file="./$file" main 2>&1 || printf '\025'
  printf '\036'
done
