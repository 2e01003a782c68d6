# Reads the words before the cursor as the parser would, to find what may come next.
# Takes the word at the cursor, then those before it, and fails if they are another program's.
# Fills the caller's offers and descriptions, which follow lead, and wants_files, wants_folders and endings, for names that
# follow lead and items. If the cursor is in a child's command line, child_words says after how many of its words.
_argrex_PROG_walk() {
  local IFS=' ' current="$1" word spec open index list
  local prefixes file_prefixes abbreviates reserves wraps rest_at forward_at default_table leading above
  local flags specs helps slots names targets summaries
  local id low high forced origins split group most end form uses marks joined=
  # The open option has had values, needs some more and has room for some more. It takes step words at a time.
  local values need=0 room=0 force=0 step=1 terminator=
  local used=' ' taken=0 ended= forwards= wants_tool= line plain
  shift
  line=("$@" "$current") plain=() values=()
  shift
  _argrex_PROG_list 0
  for word in "${list[@]}"; do
    (($# > 0)) && [[ $1 == "$word" ]] || return 1
    shift
  done
  _argrex_PROG_enter 0

  for word in "$@"; do
    if _argrex_PROG_has_spare && { [[ $word == -- ]] || _argrex_PROG_is_option "$word"; }; then
      _argrex_PROG_give_back
    fi
    if [[ $terminator ]]; then
      if [[ $word == "$terminator" ]]; then _argrex_PROG_close; else _argrex_PROG_take_value "$word"; fi
    elif ((taken >= forward_at && taken < rest_at)) && { [[ $word == -- ]] || _argrex_PROG_is_option "$word"; }; then
      slots=("${slots[${#slots[@]} - 1]}") rest_at=0
    elif ((taken >= rest_at)); then
      taken=$((taken + 1)) plain+=("$word")
    elif [[ ! $ended && $word == -- ]]; then
      ended=1 forwards=$wraps
      _argrex_PROG_close
    elif ((force <= 0)) && _argrex_PROG_is_option "$word"; then
      _argrex_PROG_take_option "$word"
    elif ((room <= 0)); then
      _argrex_PROG_take_plain "$word"
    elif ((need > 0)) || [[ ! $reserves ]] || _argrex_PROG_has_spare || ! _argrex_PROG_take_command "$word"; then
      _argrex_PROG_take_value "$word"
    fi
  done
  _argrex_PROG_offer
  [[ ! $wants_tool ]] || _argrex_PROG_ask "${line[@]}"
  return 0
}

_argrex_PROG_read() {
  set -- $1
  id=$1 low=$2 high=$3 forced=$4 origins=$5 split=$6 group=$7 most=$8 end=$9 form=${10} uses=${11}
  shift 11
  marks="$*"
}

# Whether the argument that was last read is used up, or another one on the line rules it out.
_argrex_PROG_is_barred() {
  local mark count=0
  if [[ $used == *" $id "* ]]; then
    for mark in $used; do [[ $mark != "$id" ]] || count=$((count + 1)); done
    ((count >= uses))
    return
  fi
  for mark in $marks; do [[ $used != *" $mark "* ]] || return 0; done
  return 1
}

# Enters the default subcommand, if there is one and the positionals before it have their words.
_argrex_PROG_enter_default() {
  [[ $default_table ]] && _argrex_PROG_expects_command || return 1
  _argrex_PROG_enter "$default_table"
  taken=0 plain=()
}

_argrex_PROG_starts_with() {
  [[ $1 && $2 == *"${1:0:1}"* ]]
}

_argrex_PROG_is_option() {
  [[ ! $ended && ${#1} -gt 1 ]] && _argrex_PROG_starts_with "$1" "$prefixes" || return 1
  _argrex_PROG_find "${1%%=*}" '' || _argrex_PROG_find_joined "$1" || [[ $1 != *' '* && $1 != -[0-9]* && $1 != -.[0-9]* ]]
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

# Sets joined and spec to the longest name that the word starts with, of those that a value may be joined to.
_argrex_PROG_find_joined() {
  local at
  joined=
  for ((at = 0; at < ${#flags[@]}; at++)); do
    [[ $1 == "${flags[at]}"* && ${specs[at]} == *' joined '* && ${#flags[at]} -gt ${#joined} ]] || continue
    joined=${flags[at]} spec=${specs[at]}
  done
  [[ $joined ]]
}

# Sets spec to the option that the word names, perhaps with a value. If that value is joined, joined is the name.
_argrex_PROG_find_named() {
  joined=
  _argrex_PROG_find "$1" '' || _argrex_PROG_find "${1%%=*}" '' || _argrex_PROG_find_joined "$1" ||
    _argrex_PROG_find "${1%%=*}" "$abbreviates"
}

_argrex_PROG_open() {
  _argrex_PROG_close
  _argrex_PROG_read "$spec"
  used+="$id $marks " open=$spec need=$low room=$high force=$forced
  [[ $form != equals ]] || room=0
  ((group == 0 || split > 0)) || step=$group
  ((end > 0)) || return 0
  _argrex_PROG_list "$end"
  terminator=${list[0]}
}

_argrex_PROG_close() {
  values=() need=0 room=0 force=0 step=1 terminator=
}

_argrex_PROG_take_value() {
  values+=("$1") need=$((need - 1)) room=$((room - 1)) force=$((force - 1))
}

# Whether the open option has all that it needs, and then some words that fill no group.
_argrex_PROG_has_spare() {
  [[ ! $terminator ]] && ((need <= 0 && force <= 0 && ${#values[@]} % step > 0))
}

# Closes the option, and leaves those words to the positionals.
_argrex_PROG_give_back() {
  local each first=$((${#values[@]} - ${#values[@]} % step))
  set -- "${values[@]:$first}"
  _argrex_PROG_close
  for each in "$@"; do _argrex_PROG_take_plain "$each"; done
}

_argrex_PROG_take_option() {
  local attached="${1:1}"
  _argrex_PROG_close
  until _argrex_PROG_find_named "$1" || _argrex_PROG_find "${1:0:2}" '' || [[ $wraps ]]; do
    _argrex_PROG_enter_default || return 0
  done
  if [[ $wraps ]] && ! _argrex_PROG_is_own "$1"; then
    _argrex_PROG_forward "$1"
    return
  elif _argrex_PROG_find_named "$1"; then
    _argrex_PROG_open
    [[ $joined || $1 == *=* ]] && ! _argrex_PROG_find "$1" '' || return 0
    attached=${1#*=}
  else
    high=0
    while [[ $attached ]] && ((high == 0)) && _argrex_PROG_find "${1:0:1}${attached:0:1}" ''; do
      _argrex_PROG_open
      attached=${attached:1}
    done
    [[ $attached ]] || return 0
  fi
  # An attached value is the only one, unless a terminator is still to come.
  if [[ $terminator ]]; then _argrex_PROG_take_value "$attached"; else _argrex_PROG_close; fi
}

# Whether a command that passes on what it does not know keeps the word. A cluster has to be all flags.
_argrex_PROG_is_own() {
  local at
  _argrex_PROG_find "$1" '' && return
  if _argrex_PROG_find_named "$1"; then
    _argrex_PROG_read "$spec"
    ((high > 0))
    return
  fi
  for ((at = 1; at < ${#1}; at++)); do
    _argrex_PROG_find "${1:0:1}${1:$at:1}" '' && _argrex_PROG_read "$spec" && ((high == 0)) || return 1
  done
}

# Passes the word on. From here on, only the last positional takes words.
_argrex_PROG_forward() {
  slots=("${slots[${#slots[@]} - 1]}") forwards=1
  _argrex_PROG_read "${slots[0]}"
  while ((taken < low)); do taken=$((taken + 1)) plain+=(''); done
  taken=$((taken + 1)) plain+=("$1")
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
  _argrex_PROG_close
  taken=0 ended= plain=()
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
    [[ $spec != "${slots[${#slots[@]} - 1]}" ]] || forwards=$wraps
    break
  done
  taken=$((taken + 1)) plain+=("$1")
}
