# Reads the words before the cursor as the parser would, and prints what may come next.
function _argrex_PROG_walk -S
    _argrex_PROG_enter 0
    for word in $argv
        if test $taken -ge $forward_at -a $taken -lt $rest_at; and begin; test "$word" = --; or _argrex_PROG_is_option "$word"; end
            set slots $slots[-1]; set rest_at 0
        else if test $taken -ge $rest_at
            set taken (math $taken + 1)
        else if test -z "$ended"; and test "$word" = --
            set ended 1
            _argrex_PROG_close
        else if test $force -le 0; and _argrex_PROG_is_option "$word"
            _argrex_PROG_take_option "$word"
        else if test $room -le 0
            _argrex_PROG_take_plain "$word"
        else if test $need -gt 0; or test -z "$reserves"; or not _argrex_PROG_take_command "$word"
            set need (math $need - 1); set room (math $room - 1); set force (math $force - 1)
        end
    end
    _argrex_PROG_offer
end

# Whether another argument on the line rules out the one in spec.
function _argrex_PROG_is_barred -S
    contains $spec[1] $used; and return 1
    for mark in $spec[7..-1]
        contains $mark $used; and return 0
    end
    return 1
end

# Enters the default subcommand, if there is one and the positionals before it have their words.
function _argrex_PROG_enter_default -S
    test -n "$default_table"; and _argrex_PROG_expects_command; or return 1
    _argrex_PROG_enter $default_table
    set taken 0
    return 0
end

function _argrex_PROG_starts_with
    contains -- (string sub -l 1 -- "$argv[1]")"" (string split '' -- "$argv[2]"); and test -n "$argv[1]"
end

function _argrex_PROG_is_option -S
    test -z "$ended"; and test (string length -- "$argv[1]") -gt 1; or return 1
    _argrex_PROG_starts_with "$argv[1]" "$prefixes"; or return 1
    _argrex_PROG_find (string split -m 1 = -- "$argv[1]")[1] ''; or not string match -qr ' |^-\.?\d' -- "$argv[1]"
end

# Sets spec to the option of that name, or with a second argument, to the only one that starts so.
function _argrex_PROG_find -S
    set -l found $argv[1]
    if not contains -- $found $flags; and test -n "$argv[2]"
        set found (string match -er -- '^'(string escape --style=regex -- "$found") $flags)
    end
    test (count $found) -eq 1; and set -l at (contains -i -- $found $flags); or return 1
    set spec (string split ' ' $specs[$at])
    return 0
end

function _argrex_PROG_open -S
    set open $spec; set need $spec[2]; set room $spec[3]; set force $spec[4]
    set -a used $spec[1 7..-1]
end

function _argrex_PROG_close -S
    set need 0; set room 0; set force 0
end

function _argrex_PROG_take_option -S
    set -l parts (string split -m 1 = -- "$argv[1]")
    set -l letters (string split '' -- "$argv[1]")
    _argrex_PROG_close
    while not _argrex_PROG_find $parts[1] "$abbreviates"; and not _argrex_PROG_find $letters[1]$letters[2] ''
        _argrex_PROG_enter_default; or return
    end
    if _argrex_PROG_find $parts[1] "$abbreviates"
        _argrex_PROG_open
        set -q parts[2]; or return
    else
        while set -q letters[2]; and test $room -eq 0; and _argrex_PROG_find $letters[1]$letters[2] ''
            _argrex_PROG_open
            set -e letters[2]
        end
        set -q letters[2]; or return
    end
    _argrex_PROG_close # The value was attached.
end

# Whether the positional of that spec may take the next plain word.
function _argrex_PROG_fits -S
    set spec (string split ' ' $argv[1])
    test $spec[2] -le $taken; and test $taken -lt $spec[3]
end

function _argrex_PROG_expects_command -S
    for slot in $slots
        _argrex_PROG_fits $slot; and test $spec[5] = commands; and return 0
    end
    return 1
end

function _argrex_PROG_take_command -S
    set -l at (contains -i -- "$argv[1]" $names); or return 1
    test "$taken $argv[1]" = "0 $leading"; or _argrex_PROG_expects_command; or return 1
    _argrex_PROG_enter $targets[$at]
    _argrex_PROG_close
    set taken 0; set ended ''; set plain
    return 0
end

function _argrex_PROG_take_plain -S
    _argrex_PROG_take_command "$argv[1]"; and return
    for slot in $slots
        _argrex_PROG_fits $slot; or continue
        if test $spec[5] = commands; and _argrex_PROG_enter_default
            _argrex_PROG_take_plain "$argv[1]"
            return
        end
        set -a used $spec[1 7..-1]
        break
    end
    set taken (math $taken + 1); set -a plain "$argv[1]"
end

function _argrex_PROG_offer -S
    test $taken -lt $forward_at; or set ended 1
    if test $taken -lt $forward_at; and _argrex_PROG_starts_with "$current" "$file_prefixes"
        printf '%s\n' (string sub -l 1 -- "$current")(__fish_complete_path (string sub -s 2 -- "$current"))
        return
    else if test $taken -ge $rest_at
        _argrex_PROG_offer_positionals
        test -n "$has_place"; or set wants_files 1
        return
    else if test $room -gt 0
        set spec $open
        _argrex_PROG_offer_values (math $spec[3] - $room)
        test $need -gt 0; or test $force -gt 0; and return
        set has_place 1
    end

    if test -z "$ended"; and _argrex_PROG_starts_with "$current" "$prefixes"
        set has_place ''; set wants_files ''
        if set -l parts (string split -m 1 = -- "$current")
            set lead $parts[1]=
            while not _argrex_PROG_find $parts[1] "$abbreviates"
                _argrex_PROG_enter_default; or return
            end
            test $spec[2] -gt 1; or _argrex_PROG_offer_values 0
            return
        end
    else if test $room -le 0; or test -n "$reserves"
        _argrex_PROG_offer_positionals
        while _argrex_PROG_enter_default
            _argrex_PROG_offer_positionals
        end
    end

    test -n "$has_place$ended"; and return
    _argrex_PROG_offer_options
    while _argrex_PROG_enter_default
        _argrex_PROG_offer_options
    end
end

function _argrex_PROG_offer_options -S
    set -l at 0
    for each in $specs
        set at (math $at + 1); set spec (string split ' ' $each)
        _argrex_PROG_is_barred; or printf '%s\t%s\n' $flags[$at] $helps[$at]
    end
end

function _argrex_PROG_offer_positionals -S
    for slot in $slots
        _argrex_PROG_fits $slot; and not _argrex_PROG_is_barred; or continue
        _argrex_PROG_offer_values (math $taken - $spec[2])
        set has_place 1
    end
end

# Offers a value for the argument in spec, which has had the given number of them.
function _argrex_PROG_offer_values -S -a had
    set -l origins (string split , $spec[5])
    set -l origin (string split : $origins[(math "min($had + 1, "(count $origins)")")])
    set -l start "$lead"
    if test $spec[6] -gt 0
        _argrex_PROG_list $spec[6]
        set -l parts (string split -r -m 1 -- $list "$current")
        set -q parts[2]; and test (string length -- "$parts[1]") -ge (string length -- "$lead"); and set start $parts[1]$list
    end
    set list
    set -q origin[2]; and _argrex_PROG_list $origin[2]
    test $origin[1] = files; and test "$start" = "$lead"; and set wants_files 1
    switch $origin[1]
        case choices
            printf '%s\n' $start$list
        case commands
            _argrex_PROG_offer_commands
        case topics
            _argrex_PROG_offer_topics $above $plain
        case files folders endings
            test -z "$wants_files"; or return
            test $origin[1] = files; and set list ''
            set -l pattern (string join '|' -- / (string escape --style=regex -- $list))
            set -l typed (commandline -ct)
            test "$start" = "$lead"; and set start ''
            test -z "$start"; or set typed (string sub -s (math (string length -- $start) + 1) -- $current | string escape -n)
            # A command that does not exist gets fish's own list of files.
            printf '%s\n' $start(complete -C "_argrex_PROG_any_file $typed" | string match -er -- "(?:$pattern)\$")
        case function
            set wants_tool 1
        case child
            set -l child (string escape -- $line[(math -1 - $taken)..-1])
            set -e child[-1]
            complete -C "$child "(commandline -ct)
        case output
            # Through env, the words name a program, never a function or a keyword.
            set -l lines (command env -- $list </dev/null 2>/dev/null); or return
            printf '%s\n' $start$lines | string trim -r -c \r
    end
end

# Takes a table and the words of a help command, and offers the subcommands of the command that they name.
function _argrex_PROG_offer_topics
    set -l prefixes; set -l file_prefixes; set -l abbreviates; set -l reserves; set -l rest_at; set -l forward_at
    set -l default_table; set -l leading; set -l above
    set -l flags; set -l specs; set -l helps; set -l slots; set -l names; set -l targets; set -l summaries
    _argrex_PROG_enter $argv[1]
    for word in $argv[2..-1]
        set -l at (contains -i -- $word $names); or return
        _argrex_PROG_enter $targets[$at]
    end
    _argrex_PROG_offer_commands
end

function _argrex_PROG_offer_commands -S
    for name in $names
        printf '%s\t%s\n' $name $summaries[(contains -i -- $name $names)]
    end
end
