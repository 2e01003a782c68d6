# Sets answer to what the tool prints. After two seconds it is ended.
_argrex_PROG_run() {
  emulate -L zsh
  zmodload zsh/system
  local IFS=$' \t\n' tool chunk
  local -F SECONDS=0
  {
    read -r tool
    while ((SECONDS < 2)) && sysread -t $((2 - SECONDS)) chunk; do answer+=$chunk; done
    ((SECONDS < 1.99)) || kill -9 $(_argrex_PROG_family $tool)
  } < <(
    echo ${sysparams[pid]}
    whence -p -- "$1" >/dev/null && unset -f -- "$1"
    _argrex_PROG_start "$@"
  )
} 2>/dev/null
