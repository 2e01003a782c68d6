# Runs the walk, which bash shares, with arrays that start at 0.
_argrex_PROG_emulated() {
  emulate -L ksh
  _argrex_PROG_walk "$@"
}

# Returns 1 if there is nothing to offer, and 2 if the line is another program's.
_argrex_PROG() {
  local -a offers descriptions endings described paths globs expl
  local lead= items= wants_files= wants_folders= child_words= index entry result=1
  _argrex_PROG_emulated "${(Q)PREFIX}" "${(@Q)words[1,CURRENT-1]}" || return 2
  [[ -z $lead ]] || compset -P "${(b)lead}"

  for ((index = 1; index <= $#offers; index++)); do
    entry="${${offers[index]//\\/\\\\}//:/\\:}${descriptions[index]:+:${descriptions[index]//\\/\\\\}}"
    if [[ $offers[index] == */ ]]; then paths+=("$entry"); else described+=("$entry"); fi
  done
  (($#described)) && _describe -t values argument described && result=0
  # No space may follow a folder.
  (($#paths)) && _describe -t values argument paths -S '' && result=0
  [[ -z $items ]] || compset -P "${(b)items}"
  if [[ -n $child_words ]]; then
    shift $((CURRENT - 1 - child_words)) words
    CURRENT=$((child_words + 1))
    _normal && result=0
  elif [[ -n $wants_files ]]; then
    _files && result=0
  elif [[ -n $wants_folders ]]; then
    # _files would fall back on all files where none fits.
    (($#endings)) && globs=(-g "*(${(j:|:)${(@q)endings}})(-.)")
    _wanted files expl file _path_files -/ "${globs[@]}" && result=0
  fi
  return result
}
