# Splits the line up to the cursor into before and current, without quotes and without evaluating anything.
# Bash replaces only what follows an open quote or a character such as = or :, so kept is what it leaves.
_argrex_PROG_split() {
  local text="${COMP_LINE:0:COMP_POINT}" at letter started=
  for ((at = 0; at < ${#text}; at++)); do
    letter=${text:at:1}
    if [[ $letter == "$quote" ]]; then
      quote=
    elif [[ $letter == '\' && (! $quote || ($quote == '"' && ${text:at+1:1} == [\"\\\$\`])) ]]; then
      at=$((at + 1)) started=1
      current+=${text:at:1}
    elif [[ $quote ]]; then
      current+=$letter
    elif [[ $letter == [\"\'] ]]; then
      quote=$letter before_quote=$current started=1
    elif [[ $letter == [[:space:]\<\>] ]]; then
      [[ $letter == [\<\>] && $current == [0-9] ]] && started=
      [[ $started && ! $redirected ]] && before+=("$current")
      [[ $started ]] && redirected=
      [[ $letter == [\<\>] ]] && redirected=1
      current= kept= started=
    else
      current+=$letter started=1
      [[ $COMP_WORDBREAKS == *"$letter"* ]] && kept=${current%[@\$]}
    fi
  done
  [[ ! $quote ]] || kept=$before_quote
}

# Adds the word if it starts as the current one does, escaped for the quotes that it will stand in.
_argrex_PROG_reply() {
  [[ $1 == "$current"* ]] || return 0
  local text="${1:${#kept}}" at letter escaped=
  if [[ ! $quote ]]; then
    printf -v escaped %q "$text"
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
    [[ $escaped != *"$quote" ]] || escaped+=$quote
  fi
  COMPREPLY+=("$escaped")
}

_argrex_PROG() {
  local before=() current= kept= quote= before_quote= redirected= word
  local offers=() notes=() lead= wants_files= has_words
  COMPREPLY=()
  _argrex_PROG_split
  if [[ $redirected ]]; then wants_files=1; else _argrex_PROG_walk "$current" "${before[@]:1}"; fi
  for word in "${offers[@]}"; do _argrex_PROG_reply "$lead$word"; done
  [[ $wants_files ]] || return 0

  # Bash quotes and marks file names best by itself, but would then treat a choice as one too.
  has_words=${COMPREPLY[0]-}
  [[ $has_words ]] || compopt -o filenames 2>/dev/null
  while IFS= read -r word; do
    if [[ $has_words ]]; then
      [[ -d $word ]] && word+=/
      _argrex_PROG_reply "$lead$word"
    else
      word=$lead$word
      COMPREPLY+=("${word:${#kept}}")
    fi
  done < <(compgen -f -- "${current:${#lead}}")
}
