# Sets answer to what the tool prints. After two seconds it is ended.
_argrex_PROG_run() {
  local IFS=$' \t\n'
  # The NUL says that the tool has ended. Bash 3.2 gives the same status for a time-out as for the end of the output.
  IFS= read -r -d '' -t 2 answer < <(
    type -P -- "$1" >/dev/null && unset -f -- "$1"
    (_argrex_PROG_start "$@")
    printf '\0'
  ) || kill -9 $(_argrex_PROG_family $!) 2>/dev/null
} 2>/dev/null
