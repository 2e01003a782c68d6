# Reads the words before the cursor as the parser would, to find what may come next.
# Takes the word at the cursor, then those before it. Fills the caller's offers, notes, lead and wants_files.
_argrex_PROG_walk() {
  local IFS=' ' current="$1" word spec open index
  local prefixes file_prefixes abbreviates reserves rest_at flags specs helps slots names targets summaries
  local id low high forced source rivals choices
  local barred=' ' need=0 room=0 force=0 taken=0 ended=
  shift
  _argrex_PROG_enter 0

  for word in "$@"; do
    if ((taken >= rest_at)); then
      break
    elif [[ ! $ended && $word == -- ]]; then
      ended=1 need=0 room=0 force=0
    elif ((force <= 0)) && _argrex_PROG_is_option "$word"; then
      _argrex_PROG_take_option "$word"
    elif ((room <= 0)); then
      _argrex_PROG_take_command "$word" || _argrex_PROG_take_plain
    elif ((need > 0)) || [[ ! $reserves ]] || ! _argrex_PROG_take_command "$word"; then
      need=$((need - 1)) room=$((room - 1)) force=$((force - 1))
    fi
  done
  _argrex_PROG_offer
}

_argrex_PROG_read() {
  set -- $1
  id=$1 low=$2 high=$3 forced=$4 source=$5
  shift 5
  rivals="$*"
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
  barred+="$rivals " open=$spec need=$low room=$high force=$forced
}

_argrex_PROG_take_option() {
  local letters="${1:1}"
  need=0 room=0 force=0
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

_argrex_PROG_take_command() {
  for spec in "${slots[@]}"; do
    _argrex_PROG_fits "$spec" && [[ $source == commands ]] || continue
    for ((index = 0; index < ${#names[@]}; index++)); do
      [[ ${names[index]} == "$1" ]] || continue
      _argrex_PROG_enter "${targets[index]}"
      need=0 room=0 force=0 taken=0 ended=
      return 0
    done
  done
  return 1
}

_argrex_PROG_take_plain() {
  for spec in "${slots[@]}"; do
    _argrex_PROG_fits "$spec" || continue
    barred+="$rivals "
    break
  done
  taken=$((taken + 1))
}

_argrex_PROG_offer() {
  local has_place=
  if _argrex_PROG_starts_with "$current" "$file_prefixes"; then
    lead=${current:0:1} wants_files=1
    return
  elif ((taken >= rest_at)); then
    wants_files=1
    return
  elif ((room > 0)); then
    _argrex_PROG_offer_values "$open"
    ((need > 0 || force > 0)) && return
    has_place=1
  fi

  if [[ ! $ended ]] && _argrex_PROG_starts_with "$current" "$prefixes"; then
    has_place= wants_files=
    if [[ $current == *=* ]]; then
      offers=() notes=() lead=${current%%=*}=
      _argrex_PROG_find "${current%%=*}" "$abbreviates" && _argrex_PROG_offer_values "$spec"
      return
    fi
  elif ((room <= 0)) || [[ $reserves ]]; then
    for spec in "${slots[@]}"; do
      _argrex_PROG_fits "$spec" && [[ $barred != *" $id "* ]] || continue
      _argrex_PROG_offer_values "$spec"
      has_place=1
    done
  fi

  [[ $has_place || $ended ]] && return
  for ((index = 0; index < ${#flags[@]}; index++)); do
    [[ $barred == *" ${specs[index]%% *} "* ]] || offers+=("${flags[index]}") notes+=("${helps[index]}")
  done
}

_argrex_PROG_offer_values() {
  _argrex_PROG_read "$1"
  case $source in
  files) wants_files=1 ;;
  commands) offers+=("${names[@]}") notes+=("${summaries[@]}") ;;
  choices)
    _argrex_PROG_choices "$id"
    for word in "${choices[@]}"; do offers+=("$word") notes+=(''); done
    ;;
  esac
}
