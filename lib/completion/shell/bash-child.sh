# Hands the last words to the completion of the command that they start with, as bash-completion does after sudo.
_argrex_PROG_reply_child() {
  if ! declare -F _command_offset >/dev/null; then
    if ((child_words > 0)) || [[ $current == */* ]]; then
      wants_files=1
    else
      while IFS= read -r word; do offers+=("$word"); done < <(compgen -c -- "$current")
    fi
    return
  fi
  # Bash has cut the line at = and : too, so its words are counted up to where the child's first one starts.
  local rest="${COMP_LINE:0:${starts[${#before[@]} - child_words]}}" offset=0
  while [[ $rest == *[![:space:]]* ]] && ((offset < COMP_CWORD)); do
    rest=${rest#*"${COMP_WORDS[offset]}"} offset=$((offset + 1))
  done
  _command_offset "$offset"
}
