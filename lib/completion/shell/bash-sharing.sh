# The program is a subcommand of another, whose other lines go to the completion that it had.
_argrex_PROG_shared() {
  _argrex_PROG && return
  local IFS=' ' word flag= earlier=
  for word in $_argrex_PROG_earlier; do
    [[ $flag == -o ]] && compopt -o "$word" 2>/dev/null
    [[ $flag == -F ]] && earlier=$word
    flag=$word
  done
  IFS=$' \t\n'
  if [[ $earlier ]]; then "$earlier" "$@"; else compopt -o default 2>/dev/null; fi
}

_argrex_PROG_share() {
  local now
  complete -p -- "$1" >/dev/null 2>&1 || _completion_loader "$1" >/dev/null 2>&1 || true
  now=$(complete -p -- "$1" 2>/dev/null) || true
  # A script that is loaded again must not pass lines on to itself.
  [[ ${_argrex_PROG_earlier+set} && $now == *_argrex_* ]] || _argrex_PROG_earlier=${now% *}
  complete -F _argrex_PROG_shared -- "$1"
}
