# Fills the offers for the word at the cursor, once the walk has read the words before it.
_argrex_PROG_offer() {
  local has_place=
  joined=
  if [[ $terminator ]]; then
    _argrex_PROG_read "$open"
    ((room <= 0)) || _argrex_PROG_offer_values "${values[@]}"
    ((need > 0 || ${#values[@]} % step > 0)) || offers+=("$terminator") descriptions+=('')
    return
  fi
  if _argrex_PROG_has_spare && _argrex_PROG_starts_with "$current" "$prefixes"; then _argrex_PROG_give_back; fi
  ((taken < forward_at)) || ended=1
  if ((taken < forward_at)) && [[ ! $forwards ]] && _argrex_PROG_starts_with "$current" "$file_prefixes"; then
    lead=${current:0:1} wants_files=1
    return
  elif ((taken >= rest_at)); then
    _argrex_PROG_offer_positionals
    [[ $has_place ]] || wants_files=1
    return
  elif ((room > 0)); then
    _argrex_PROG_read "$open"
    _argrex_PROG_offer_values "${values[@]}"
    ((need > 0 || force > 0)) && return
    has_place=1
  fi

  if [[ ! $ended ]] && _argrex_PROG_starts_with "$current" "$prefixes"; then
    has_place= wants_files= wants_folders= endings=() items=
    if [[ $current == *=* ]]; then
      _argrex_PROG_offer_attached
      return
    fi
  elif ((room <= 0 || (step > 1 && ${#values[@]} % step == 0))) || [[ $reserves ]]; then
    _argrex_PROG_offer_positionals
    while _argrex_PROG_enter_default; do _argrex_PROG_offer_positionals; done
  fi

  [[ $has_place || $ended ]] && return
  _argrex_PROG_offer_options
  while _argrex_PROG_enter_default; do _argrex_PROG_offer_options; done
}

# Offers the value in a word that has an equals sign, such as --mode=f or -DNAME=v.
_argrex_PROG_offer_attached() {
  offers=() descriptions=() wants_tool=
  until _argrex_PROG_find_named "$current"; do _argrex_PROG_enter_default || return; done
  [[ $joined ]] || lead=${current%%=*}=
  _argrex_PROG_read "$spec"
  ((end == 0 && (low > 1 || (group > 0 && split == 0)))) || _argrex_PROG_offer_values
}

# Offers the options, and a value that is joined to the one that the word starts with.
_argrex_PROG_offer_options() {
  if [[ ! $joined ]] && _argrex_PROG_find_joined "$current"; then
    _argrex_PROG_read "$spec"
    _argrex_PROG_offer_values
  fi
  for ((index = 0; index < ${#flags[@]}; index++)); do
    _argrex_PROG_read "${specs[index]}"
    _argrex_PROG_is_barred || offers+=("${flags[index]}") descriptions+=("${helps[index]}")
  done
}

_argrex_PROG_offer_positionals() {
  for spec in "${slots[@]}"; do
    _argrex_PROG_fits "$spec" && ! _argrex_PROG_is_barred || continue
    _argrex_PROG_offer_values "${plain[@]:$low}"
    has_place=1
  done
}

# Offers a value for the argument that was last read, which has had the given words.
_argrex_PROG_offer_values() {
  local origin="$origins" had=$# start="$joined" value="${current#"$lead$joined"}"
  if ((split > 0)); then
    _argrex_PROG_list "$split"
    [[ $value != *"${list[0]}"* ]] || start+=${value%"${list[0]}"*}${list[0]}
    # Items are counted instead of words. Each word is a group, if there are groups.
    ((group == 0)) || { set -- && had=0 most=$group; }
    for word in "$@" "$value"; do
      while [[ $word == *"${list[0]}"* ]]; do word=${word#*"${list[0]}"} had=$((had + 1)); done
    done
    ((had < most)) || return 0
  elif ((group > 0)); then
    had=$((had % group))
  fi
  for (( ; had > 0; had--)); do origin=${origin#*,}; done
  origin=${origin%%,*}
  [[ $origin != *:* ]] || _argrex_PROG_list "${origin#*:}"
  case $origin in
  files) wants_files=1 items=$start ;;
  folders) wants_folders=1 items=$start ;;
  endings:*) wants_folders=1 items=$start endings+=("${list[@]}") ;;
  commands) offers+=("${names[@]}") descriptions+=("${summaries[@]}") ;;
  topics) _argrex_PROG_offer_topics ;;
  choices:*) for word in "${list[@]}"; do offers+=("$start$word") descriptions+=(''); done ;;
  output:*) _argrex_PROG_offer_output ;;
  function) wants_tool=1 ;;
  child) child_words=$taken ;;
  esac
}

# In a help command, offers the subcommands of the command that its words name. Its own table stays as it is.
_argrex_PROG_offer_topics() {
  local prefixes file_prefixes abbreviates reserves wraps rest_at forward_at default_table leading above="$above"
  local flags specs helps slots names targets summaries
  _argrex_PROG_enter "$above"
  for word in "${plain[@]}"; do _argrex_PROG_enter_named "$word" || return 0; done
  offers+=("${names[@]}") descriptions+=("${summaries[@]}")
}

# Through env, the words name a program, never an alias, a function or a keyword.
_argrex_PROG_offer_output() {
  local lines description
  lines=$({ command env -- "${list[@]}" </dev/null; } 2>/dev/null) || return
  while IFS= read -r word; do
    word=${word%$'\r'} description=
    [[ $word != *$'\t'* ]] || description=${word#*$'\t'} word=${word%%$'\t'*}
    [[ ! $word ]] || offers+=("$start$word") descriptions+=("$description")
  done <<<"$lines"
}
