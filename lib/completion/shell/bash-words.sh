# Splits the line up to the cursor into before and current, without quotes and without evaluating anything.
# The offset of each of those words goes into starts.
# Bash replaces only what follows an open quote or a character such as = or :. What it leaves of the current
# word is kept, and what it replaces is typed, with its backslashes.
_argrex_PROG_split() {
  local text="${COMP_LINE:0:COMP_POINT}" at letter pair started= from=0 word_at=0 quote_at before_quote escapes=
  # Before version 4.3, COMP_POINT counts bytes. The dot keeps a newline at the end.
  if ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] < 403)); then
    text=$(LC_ALL=C && printf %s. "${COMP_LINE:0:COMP_POINT}")
    text=${text%.}
  fi
  for ((at = 0; at < ${#text}; at++)); do
    letter=${text:at:1} pair=${text:at:2}
    if [[ $letter == "$quote" ]]; then
      quote= escapes=
    elif [[ $letter == '\' && (! $quote || $escapes || ($quote == '"' && $pair == ?[\"\\\$\`])) ]]; then
      [[ $pair == ?? ]] || text=${text%?}
      at=$((at + 1)) started=1
      case $escapes$pair in
      1?n) current+=$'\n' ;;
      1?t) current+=$'\t' ;;
      *?$'\n') started=${current:+1} ;;
      *) current+=${pair:1} ;;
      esac
    elif [[ $quote != "'" && ($letter == '`' || $pair == \$[\(\{] || (! $quote && $pair == [\<\>]\()) ]]; then
      _argrex_PROG_pass_expansion
      started=1
    elif [[ $quote ]]; then
      current+=$letter
    elif [[ $letter == [\"\'] || $pair == "\$'" ]]; then
      [[ $letter == '$' ]] && at=$((at + 1)) escapes=1
      quote=${text:at:1} quote_at=$((at + 1)) before_quote=$current started=1
    elif [[ $letter == [[:space:]\<\>] || $pair == '&>' ]]; then
      # The number in 2>file is no word.
      [[ $letter == [\<\>] && ! $redirected && $current != *[!0-9]* && ${text:from:at-from} == "$current" ]] && started=
      [[ $started && ! $redirected ]] && before+=("$current") starts+=("$word_at")
      [[ $started ]] && redirected=
      [[ $letter == [[:space:]] ]] || redirected=1
      [[ $pair == [\<\>][\&\|] ]] && at=$((at + 1))
      current= kept= started= from=$((at + 1)) word_at=$((at + 1))
    else
      current+=$letter started=1
      [[ $COMP_WORDBREAKS == *"$letter"* ]] || continue
      kept=${current%[@\$]} from=$at
      [[ $letter == [@\$] ]] || from=$((at + 1))
    fi
  done
  [[ ! $quote ]] || kept=$before_quote from=$quote_at
  typed=${text:from} starts+=("$word_at")
}

# Adds $(...), ${...}, <(...) or `...` to the current word as it stands, and moves to its end.
_argrex_PROG_pass_expansion() {
  local start=$at depth=0 inner=
  [[ $letter == '`' ]] && inner='`'
  for ((at++; at < ${#text}; at++)); do
    case $inner${text:at:1} in
    "''" | '""' | '``') inner= ;;
    \\ | [\"\`]\\) at=$((at + 1)) ;;
    [\'\"\`]) inner=${text:at:1} ;;
    [\(\{]) depth=$((depth + 1)) ;;
    [\)\}]) depth=$((depth - 1)) ;;
    esac
    [[ $inner ]] || ((depth > 0)) || break
  done
  current+=${text:start:at-start+1}
}
