# shellcheck shell=bash
# The benchmark of `parsemark check` on whole documents. Needs hyperfine.

# bench_homework_make FOLDER TASKS HEADINGS TALK PARSEMARK: writes an exercise of that many SLR tables, a grammar each,
# and one document with their solutions. HEADINGS is yes or no. TALK is the number of paragraphs before each answer.
bench_homework_make() {
  local folder=$1 tasks=$2 headings=$3 talk=$4 parsemark=$5 task
  mkdir -p "$folder"
  echo 'tasks:' >"$folder/exercise.yaml"
  for task in $(seq "$tasks"); do
    printf '  - {id: %d, kind: lr_table, method: slr, grammar: "%s"}\n' "$task" \
      'E -> E + T | T\nT -> T * F | F\nF -> ( E ) | x'"$task"
  done >>"$folder/exercise.yaml"
  "$parsemark" solve "$folder" --format markdown | awk -v headings="$headings" -v talk="$talk" '
    /^## Task/ {
      print ""
      if (headings == "yes") print "## Problem " ++problem "\n"
      for (i = 0; i < talk; ++i) print "The closure is taken as in the lecture, and the states are then numbered.\n"
    }
    /^\|/ { print }' >"$folder/homework.md"
}

# bench_homework PARSEMARK: for ten times the tasks, and ten times the text, prints how many times as long a check takes.
bench_homework() {
  local parsemark=$1 folder headings sizes small_tasks small_talk large_tasks large_talk what
  folder=$(mktemp -d)
  for headings in yes no; do
    for sizes in '20 1 200 1 tasks' '6 100 6 1000 text'; do
      read -r small_tasks small_talk large_tasks large_talk what <<<"$sizes"
      bench_homework_make "$folder/small" "$small_tasks" "$headings" "$small_talk" "$parsemark"
      bench_homework_make "$folder/large" "$large_tasks" "$headings" "$large_talk" "$parsemark"
      hyperfine --shell none --warmup 1 --runs 5 --style none --export-csv "$folder/times.csv" -L size small,large \
        "'$parsemark' check '$folder/{size}' '$folder/{size}/homework.md' --format json --fail-under 100" 2>/dev/null
      LC_ALL=C awk -F, -v name="ten times the $what, headings $headings:" '
        NR == 2 { first = $4 }
        NR == 3 { printf "%-38s %5.0f ms, %5.0f ms, ratio %.1f (target 12)\n", name, 1000 * first, 1000 * $4, $4 / first }
      ' "$folder/times.csv"
    done
  done
  rm -rf "$folder"
}
