# Asks the tool for the candidates of its functions. Takes the words of the line, the one at the cursor last.
_argrex_PROG_ask() {
  local question= answer= kind word description program="$1" route newline=$'\n'
  for word in "$@"; do
    word=${word//[%]/%25}
    question+=" ${word// /%20}"
  done
  _argrex_PROG_route 0
  [[ $program != '~/'* ]] || program=$HOME${program:1}
  [[ $program == */* && -x $program ]] || program=${route[0]}
  _argrex_PROG_run "$program" "${route[@]:1}"
  [[ $answer == *$'\nargrex answer\n'*$'argrex end\n'* ]] || return 0
  while IFS=$'\t' read -r kind word description && [[ $kind == word ]]; do
    word=${word//[%]0A/$newline}
    word=${word//[%]25/%}
    offers+=("${word#"$lead"}") descriptions+=("$description")
  done <<<"${answer#*$'\nargrex answer\n'}"
}

# A function with the tool's name may add arguments, so the caller keeps it only if there is no such program.
_argrex_PROG_start() {
  export ARGREX_LINE="${question:1}"
  if typeset -f -- "$1" >/dev/null; then "$@"; else exec "$@"; fi
} </dev/null
