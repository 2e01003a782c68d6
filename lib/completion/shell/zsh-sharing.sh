# The program is a subcommand of another, whose other lines go to the completion that it had.
_argrex_PROG_shared() {
  _argrex_PROG && return
  (($? == 2)) && ${=_argrex_PROG_earlier} "$@"
}

_argrex_PROG_share() {
  local now=${_comps[$1]:-_default}
  # A script that is loaded again must not pass lines on to itself.
  [[ -n ${_argrex_PROG_earlier-} && $now == _argrex_* ]] || typeset -g _argrex_PROG_earlier=$now
  _comps[$1]=_argrex_PROG_shared
}
