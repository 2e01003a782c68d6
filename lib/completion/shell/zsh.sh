# Runs the walk, which bash shares, with arrays that start at 0.
_argrex_PROG_emulated() {
  emulate -L ksh
  _argrex_PROG_walk "$@"
}

_argrex_PROG() {
  local -a offers notes described
  local lead= wants_files= index result=1
  _argrex_PROG_emulated "${(Q)PREFIX}" "${(@Q)words[2,CURRENT-1]}"
  [[ -z $lead ]] || compset -P "${(b)lead}"

  for ((index = 1; index <= $#offers; index++)); do
    described+=("${${offers[index]//\\/\\\\}//:/\\:}${notes[index]:+:${notes[index]//\\/\\\\}}")
  done
  (($#described)) && _describe -t values argument described && result=0
  [[ -n $wants_files ]] && _files && result=0
  return result
}
