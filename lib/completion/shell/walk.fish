# Reads the words before the cursor as the parser would, and prints what may come next.
function _argrex_PROG_walk -S
    _argrex_PROG_enter 0
    for word in $argv
        if _argrex_PROG_has_spare; and begin; test "$word" = --; or _argrex_PROG_is_option "$word"; end
            _argrex_PROG_give_back
        end
        if test -n "$terminator"
            if test "$word" = "$terminator"; _argrex_PROG_close; else; _argrex_PROG_take_value "$word"; end
        else if test $taken -ge $forward_at -a $taken -lt $rest_at; and begin; test "$word" = --; or _argrex_PROG_is_option "$word"; end
            set slots $slots[-1]; set rest_at 0
        else if test $taken -ge $rest_at
            set taken (math $taken + 1); set -a plain "$word"
        else if test -z "$ended"; and test "$word" = --
            set ended 1; set forwards $wraps
            _argrex_PROG_close
        else if test $force -le 0; and _argrex_PROG_is_option "$word"
            _argrex_PROG_take_option "$word"
        else if test $room -le 0
            _argrex_PROG_take_plain "$word"
        else if test $need -gt 0; or test -z "$reserves"; or _argrex_PROG_has_spare; or not _argrex_PROG_take_command "$word"
            _argrex_PROG_take_value "$word"
        end
    end
    _argrex_PROG_offer
end

# Whether the argument in spec is used up, or another one on the line rules it out.
function _argrex_PROG_is_barred -S
    if contains $spec[1] $used
        test (count (string match -- $spec[1] $used)) -ge $spec[11]
        return
    end
    for mark in $spec[12..-1]
        contains $mark $used; and return 0
    end
    return 1
end

# Enters the default subcommand, if there is one and the positionals before it have their words.
function _argrex_PROG_enter_default -S
    test -n "$default_table"; and _argrex_PROG_expects_command; or return 1
    _argrex_PROG_enter $default_table
    set taken 0; set plain
    return 0
end

function _argrex_PROG_starts_with
    contains -- (string sub -l 1 -- "$argv[1]")"" (string split '' -- "$argv[2]"); and test -n "$argv[1]"
end

function _argrex_PROG_is_option -S
    test -z "$ended"; and test (string length -- "$argv[1]") -gt 1; or return 1
    _argrex_PROG_starts_with "$argv[1]" "$prefixes"; or return 1
    _argrex_PROG_find (string split -m 1 = -- "$argv[1]")[1] ''; or _argrex_PROG_find_joined "$argv[1]"
    or not string match -qr ' |^-\.?\d' -- "$argv[1]"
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

# Sets joined and spec to the longest name that the word starts with, of those that a value may be joined to.
function _argrex_PROG_find_joined -S
    set joined ''
    set -l at 0
    for each in $specs
        set at (math $at + 1)
        string match -q '* joined *' -- $each; or continue
        test (string length -- $flags[$at]) -gt (string length -- "$joined"); or continue
        string match -qr -- '^'(string escape --style=regex -- $flags[$at]) "$argv[1]"; or continue
        set joined $flags[$at]; set spec (string split ' ' $each)
    end
    test -n "$joined"
end

# Sets spec to the option that the word names, perhaps with a value. If that value is joined, joined is the name.
function _argrex_PROG_find_named -S
    set -l name (string split -m 1 = -- "$argv[1]")[1]
    set joined ''
    _argrex_PROG_find "$argv[1]" ''; or _argrex_PROG_find "$name" ''; or _argrex_PROG_find_joined "$argv[1]"
    or _argrex_PROG_find "$name" "$abbreviates"
end

function _argrex_PROG_open -S
    _argrex_PROG_close
    set open $spec; set need $spec[2]; set room $spec[3]; set force $spec[4]
    set -a used $spec[1 12..-1]
    test $spec[10] != equals; or set room 0
    test $spec[7] -eq 0 -o $spec[6] -gt 0; or set step $spec[7]
    test $spec[9] -gt 0; or return 0
    _argrex_PROG_list $spec[9]
    set terminator $list
end

function _argrex_PROG_close -S
    set values; set need 0; set room 0; set force 0; set step 1; set terminator ''
end

function _argrex_PROG_take_value -S
    set -a values "$argv[1]"
    set need (math $need - 1); set room (math $room - 1); set force (math $force - 1)
end

function _argrex_PROG_is_inside_group -S
    test $step -gt 1; and test (math (count $values) % $step) -gt 0
end

# Whether the open option has all that it needs, and then some words that fill no group.
function _argrex_PROG_has_spare -S
    test -z "$terminator"; and test $need -le 0 -a $force -le 0; and _argrex_PROG_is_inside_group
end

# Closes the option, and leaves those words to the positionals.
function _argrex_PROG_give_back -S
    set -l first (math (count $values) - (count $values) % $step + 1)
    set -l spare $values[$first..-1]
    _argrex_PROG_close
    for each in $spare
        _argrex_PROG_take_plain "$each"
    end
end

function _argrex_PROG_take_option -S
    set -l letters (string split '' -- "$argv[1]")
    set -l attached (string split -m 1 = -- "$argv[1]")[2]
    _argrex_PROG_close
    while not _argrex_PROG_find_named "$argv[1]"; and not _argrex_PROG_find $letters[1]$letters[2] ''; and test -z "$wraps"
        _argrex_PROG_enter_default; or return
    end
    if test -n "$wraps"; and not _argrex_PROG_is_own "$argv[1]"
        _argrex_PROG_forward "$argv[1]"
        return
    else if _argrex_PROG_find_named "$argv[1]"
        _argrex_PROG_open
        contains -- "$argv[1]" $flags; and return
        test -n "$joined"; or set -q attached[1]; or return
    else
        while set -q letters[2]; and _argrex_PROG_find $letters[1]$letters[2] ''
            _argrex_PROG_open
            set -e letters[2]
            test $spec[3] -eq 0; or break
        end
        set -q letters[2]; or return
        set attached (string join '' -- $letters[2..-1])
    end
    # An attached value is the only one, unless a terminator is still to come.
    if test -n "$terminator"; _argrex_PROG_take_value "$attached"; else; _argrex_PROG_close; end
end

# Whether a command that passes on what it does not know keeps the word. A cluster has to be all flags.
function _argrex_PROG_is_own -S
    contains -- "$argv[1]" $flags; and return 0
    if _argrex_PROG_find_named "$argv[1]"
        test $spec[3] -gt 0
        return
    end
    set -l letters (string split '' -- "$argv[1]")
    for letter in $letters[2..-1]
        _argrex_PROG_find $letters[1]$letter ''; and test $spec[3] -eq 0; or return 1
    end
    return 0
end

# Passes the word on. From here on, only the last positional takes words.
function _argrex_PROG_forward -S
    set slots $slots[-1]; set forwards 1; set spec (string split ' ' $slots)
    while test $taken -lt $spec[2]
        set taken (math $taken + 1); set -a plain ''
    end
    set taken (math $taken + 1); set -a plain "$argv[1]"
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
        set -a used $spec[1 12..-1]
        test $slot != $slots[-1]; or set forwards $wraps
        break
    end
    set taken (math $taken + 1); set -a plain "$argv[1]"
end
