# Reads the words before the cursor as the parser would, to find what may come next.
# Takes the word at the cursor, then those before it, and fails if they are another program's.
# Fills the caller's offers and descriptions, which follow lead, and wants_files, wants_folders and endings, for names that
# follow lead and items. If the cursor is in a child's command line, child_words says after how many of its words.
_argrex_PROG_walk() {
  local IFS=' ' current="$1" word spec open index list
  local prefixes file_prefixes abbreviates reserves rest_at forward_at default_table leading above
  local flags specs helps slots names targets summaries
  local id low high forced origins split marks
  local used=' ' need=0 room=0 force=0 taken=0 ended= wants_tool= line plain
  shift
  line=("$@" "$current") plain=()
  shift
  _argrex_PROG_list 0
  for word in "${list[@]}"; do
    (($# > 0)) && [[ $1 == "$word" ]] || return 1
    shift
  done
  _argrex_PROG_enter 0

  for word in "$@"; do
    if ((taken >= forward_at && taken < rest_at)) && { [[ $word == -- ]] || _argrex_PROG_is_option "$word"; }; then
      slots=("${slots[${#slots[@]} - 1]}") rest_at=0
    elif ((taken >= rest_at)); then
      taken=$((taken + 1))
    elif [[ ! $ended && $word == -- ]]; then
      ended=1 need=0 room=0 force=0
    elif ((force <= 0)) && _argrex_PROG_is_option "$word"; then
      _argrex_PROG_take_option "$word"
    elif ((room <= 0)); then
      _argrex_PROG_take_plain "$word"
    elif ((need > 0)) || [[ ! $reserves ]] || ! _argrex_PROG_take_command "$word"; then
      need=$((need - 1)) room=$((room - 1)) force=$((force - 1))
    fi
  done
  _argrex_PROG_offer
  [[ ! $wants_tool ]] || _argrex_PROG_ask "${line[@]}"
  return 0
}

_argrex_PROG_read() {
  set -- $1
  id=$1 low=$2 high=$3 forced=$4 origins=$5 split=$6
  shift 6
  marks="$*"
}

# Whether another argument on the line rules out the one that was last read.
_argrex_PROG_is_barred() {
  local mark
  [[ $used != *" $id "* ]] || return 1
  for mark in $marks; do [[ $used != *" $mark "* ]] || return 0; done
  return 1
}

# Enters the default subcommand, if there is one and the positionals before it have their words.
_argrex_PROG_enter_default() {
  [[ $default_table ]] && _argrex_PROG_expects_command || return 1
  _argrex_PROG_enter "$default_table"
  taken=0
}

_argrex_PROG_starts_with() {
  [[ $1 && $2 == *"${1:0:1}"* ]]
}

_argrex_PROG_is_option() {
  [[ ! $ended && ${#1} -gt 1 ]] && _argrex_PROG_starts_with "$1" "$prefixes" || return 1
  _argrex_PROG_find "${1%%=*}" '' || [[ $1 != *' '* && $1 != -[0-9]* && $1 != -.[0-9]* ]]
}

# Sets spec to the option of that name, or with a second argument, to the only one that starts so.
_argrex_PROG_find() {
  local at found=0
  for ((at = 0; at < ${#flags[@]}; at++)); do
    if [[ ${flags[at]} == "$1" ]]; then
      spec=${specs[at]}
      return 0
    elif [[ $2 && ${flags[at]} == "$1"* ]]; then
      spec=${specs[at]} found=$((found + 1))
    fi
  done
  ((found == 1))
}

_argrex_PROG_open() {
  _argrex_PROG_read "$spec"
  used+="$id $marks " open=$spec need=$low room=$high force=$forced
}

_argrex_PROG_take_option() {
  local letters="${1:1}"
  need=0 room=0 force=0
  until _argrex_PROG_find "${1%%=*}" "$abbreviates" || _argrex_PROG_find "${1:0:2}" ''; do
    _argrex_PROG_enter_default || return 0
  done
  if _argrex_PROG_find "${1%%=*}" "$abbreviates"; then
    _argrex_PROG_open
    [[ $1 == *=* ]] || return 0
  else
    while [[ $letters ]] && ((room == 0)) && _argrex_PROG_find "${1:0:1}${letters:0:1}" ''; do
      _argrex_PROG_open
      letters=${letters:1}
    done
    [[ $letters ]] || return 0
  fi
  need=0 room=0 force=0 # The value was attached.
}

# Whether the positional of that spec may take the next plain word.
_argrex_PROG_fits() {
  _argrex_PROG_read "$1"
  ((low <= taken && taken < high))
}

_argrex_PROG_expects_command() {
  for spec in "${slots[@]}"; do
    _argrex_PROG_fits "$spec" && [[ $origins == commands ]] && return 0
  done
  return 1
}

_argrex_PROG_take_command() {
  [[ $taken == 0 && $leading && $1 == "$leading" ]] || _argrex_PROG_expects_command && _argrex_PROG_enter_named "$1" || return 1
  need=0 room=0 force=0 taken=0 ended= plain=()
}

_argrex_PROG_enter_named() {
  for ((index = 0; index < ${#names[@]}; index++)); do
    [[ ${names[index]} == "$1" ]] || continue
    _argrex_PROG_enter "${targets[index]}"
    return 0
  done
  return 1
}

_argrex_PROG_take_plain() {
  _argrex_PROG_take_command "$1" && return
  for spec in "${slots[@]}"; do
    _argrex_PROG_fits "$spec" || continue
    if [[ $origins == commands ]] && _argrex_PROG_enter_default; then
      _argrex_PROG_take_plain "$1"
      return
    fi
    used+="$id $marks "
    break
  done
  taken=$((taken + 1)) plain+=("$1")
}

_argrex_PROG_offer() {
  local has_place=
  ((taken < forward_at)) || ended=1
  if ((taken < forward_at)) && _argrex_PROG_starts_with "$current" "$file_prefixes"; then
    lead=${current:0:1} wants_files=1
    return
  elif ((taken >= rest_at)); then
    _argrex_PROG_offer_positionals
    [[ $has_place ]] || wants_files=1
    return
  elif ((room > 0)); then
    _argrex_PROG_read "$open"
    _argrex_PROG_offer_values $((high - room))
    ((need > 0 || force > 0)) && return
    has_place=1
  fi

  if [[ ! $ended ]] && _argrex_PROG_starts_with "$current" "$prefixes"; then
    has_place= wants_files= wants_folders=
    if [[ $current == *=* ]]; then
      offers=() descriptions=() endings=() wants_tool= items= lead=${current%%=*}=
      until _argrex_PROG_find "${current%%=*}" "$abbreviates"; do _argrex_PROG_enter_default || return; done
      _argrex_PROG_read "$spec"
      ((low > 1)) || _argrex_PROG_offer_values 0
      return
    fi
  elif ((room <= 0)) || [[ $reserves ]]; then
    _argrex_PROG_offer_positionals
    while _argrex_PROG_enter_default; do _argrex_PROG_offer_positionals; done
  fi

  [[ $has_place || $ended ]] && return
  _argrex_PROG_offer_options
  while _argrex_PROG_enter_default; do _argrex_PROG_offer_options; done
}

_argrex_PROG_offer_options() {
  for ((index = 0; index < ${#flags[@]}; index++)); do
    _argrex_PROG_read "${specs[index]}"
    _argrex_PROG_is_barred || offers+=("${flags[index]}") descriptions+=("${helps[index]}")
  done
}

_argrex_PROG_offer_positionals() {
  for spec in "${slots[@]}"; do
    _argrex_PROG_fits "$spec" && ! _argrex_PROG_is_barred || continue
    _argrex_PROG_offer_values $((taken - low))
    has_place=1
  done
}

# Offers a value for the argument that was last read, which has had the given number of them.
_argrex_PROG_offer_values() {
  local origin="$origins" had start= value="${current#"$lead"}"
  for ((had = $1; had > 0; had--)); do origin=${origin#*,}; done
  origin=${origin%%,*}
  if ((split > 0)); then
    _argrex_PROG_list "$split"
    [[ $value != *"${list[0]}"* ]] || start=${value%"${list[0]}"*}${list[0]}
  fi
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
  local prefixes file_prefixes abbreviates reserves rest_at forward_at default_table leading above="$above"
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
