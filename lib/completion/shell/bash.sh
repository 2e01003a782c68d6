# Adds the word if it starts as the current one does. Its new part is escaped for the quotes that it will stand in.
_argrex_PROG_reply() {
  [[ $1 == "$current"* ]] || return 0
  local text="${1:${#current}}" at letter escaped=
  if [[ ! $quote ]]; then
    [[ ! $text ]] || printf -v escaped %q "$text"
  else
    for ((at = 0; at < ${#text}; at++)); do
      letter=${text:at:1}
      case $quote$letter in
      "''" | '"!') escaped+=$quote\\$letter$quote ;;
      \"[\"\\\$\`]) escaped+=\\$letter ;;
      *) escaped+=$letter ;;
      esac
    done
    # Bash closes the quote only if the word does not already end in one.
    [[ $typed$escaped != *"$quote" ]] || escaped+=$quote
  fi
  COMPREPLY+=("$typed$escaped")
}

_argrex_PROG_has_ending() {
  local ending
  for ending in "${endings[@]}"; do [[ $1 != *"$ending" ]] || return 0; done
  return 1
}

_argrex_PROG_reply_files() {
  local start="${current:${#lead}}" word slash folders= by_bash=
  # Bash quotes and marks file names best by itself. It cannot after @, beside other words, or before version 4.
  ((${#COMPREPLY[@]} == 0)) && [[ $kept == "$lead" ]] && compopt -o filenames 2>/dev/null && by_bash=1
  [[ $start != [~\$]* ]] || folders=$'\n'$(compgen -d -- "$start")$'\n'
  while IFS= read -r word; do
    slash=
    [[ -d $word || $folders == *$'\n'"$word"$'\n'* ]] && slash=/
    [[ $wants_files$slash ]] || _argrex_PROG_has_ending "$word" || continue
    if [[ $by_bash ]]; then COMPREPLY+=("$word"); else _argrex_PROG_reply "$lead$word$slash"; fi
  done < <(compgen -f -- "$start")
}

# Fails if the line is another program's.
_argrex_PROG_complete() {
  local before=() starts=() current= kept= typed= quote= redirected= word
  local offers=() descriptions=() endings=() lead= items= wants_files= wants_folders= child_words=
  COMPREPLY=()
  _argrex_PROG_split
  if [[ $redirected ]]; then wants_files=1; else _argrex_PROG_walk "$current" "${before[@]}" || return 1; fi
  [[ ! $child_words ]] || _argrex_PROG_reply_child
  for word in "${offers[@]}"; do _argrex_PROG_reply "$lead$word"; done
  lead+=$items
  [[ ! $wants_files$wants_folders ]] || _argrex_PROG_reply_files

  # No space may follow a folder. Without compopt, a second candidate sees to that.
  if ((${#COMPREPLY[@]} == 1)) && [[ ${COMPREPLY[0]} == */ ]]; then
    compopt -o nospace 2>/dev/null || COMPREPLY+=("${COMPREPLY[0]} ")
  fi
  return 0
}

# Under set -u, bash before 4.4 takes an empty array for an unbound variable.
_argrex_PROG() {
  local switches=$- result=0
  set +u
  _argrex_PROG_complete || result=1
  [[ $switches != *u* ]] || set -u
  return $result
}
