# Sets answer to what the tool prints. After two seconds it is ended.
_argrex_PROG_run() {
  local IFS=$' \t\n'
  IFS= read -r -d '' -t 2 answer < <(
    type -P -- "$1" >/dev/null && unset -f -- "$1"
    _argrex_PROG_start "$@"
  )
  (($? <= 128)) || kill -9 $(_argrex_PROG_family $!) 2>/dev/null
} 2>/dev/null
