# Reads the words before the cursor as the parser would, and prints what may come next.
# Succeeds if a file name may. The helpers below share its variables.
function _argrex_PROG
    set -l prefixes; set -l file_prefixes; set -l abbreviates; set -l reserves; set -l rest_at
    set -l flags; set -l specs; set -l helps; set -l slots; set -l names; set -l targets; set -l summaries
    set -l spec; set -l open; set -l barred; set -l choices; set -l lead ''; set -l wants_files ''
    set -l need 0; set -l room 0; set -l force 0; set -l taken 0; set -l ended ''
    set -l current (commandline -ct)
    set current (string unescape -- "$current"; or echo "$current")
    _argrex_PROG_enter 0

    for word in (commandline -opc)[2..-1]
        if test $taken -ge $rest_at
            break
        else if test -z "$ended"; and test "$word" = --
            set ended 1
            _argrex_PROG_close
        else if test $force -le 0; and _argrex_PROG_is_option "$word"
            _argrex_PROG_take_option "$word"
        else if test $room -le 0
            _argrex_PROG_take_command "$word"; or _argrex_PROG_take_plain
        else if test $need -gt 0; or test -z "$reserves"; or not _argrex_PROG_take_command "$word"
            set need (math $need - 1); set room (math $room - 1); set force (math $force - 1)
        end
    end
    _argrex_PROG_offer
    test -n "$wants_files"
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
    set -a barred $spec[6..-1]
end

function _argrex_PROG_close -S
    set need 0; set room 0; set force 0
end

function _argrex_PROG_take_option -S
    set -l parts (string split -m 1 = -- "$argv[1]")
    set -l letters (string split '' -- "$argv[1]")
    _argrex_PROG_close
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

function _argrex_PROG_take_command -S
    set -l at (contains -i -- "$argv[1]" $names); or return 1
    for slot in $slots
        _argrex_PROG_fits $slot; and test $spec[5] = commands; or continue
        _argrex_PROG_enter $targets[$at]
        _argrex_PROG_close
        set taken 0; set ended ''
        return 0
    end
    return 1
end

function _argrex_PROG_take_plain -S
    for slot in $slots
        _argrex_PROG_fits $slot; or continue
        set -a barred $spec[6..-1]
        break
    end
    set taken (math $taken + 1)
end

function _argrex_PROG_offer -S
    set -l has_place ''
    if _argrex_PROG_starts_with "$current" "$file_prefixes"
        printf '%s\n' (string sub -l 1 -- "$current")(__fish_complete_path (string sub -s 2 -- "$current"))
        return
    else if test $taken -ge $rest_at
        set wants_files 1
        return
    else if test $room -gt 0
        _argrex_PROG_offer_values $open
        test $need -gt 0; or test $force -gt 0; and return
        set has_place 1
    end

    if test -z "$ended"; and _argrex_PROG_starts_with "$current" "$prefixes"
        set has_place ''; set wants_files ''
        if set -l parts (string split -m 1 = -- "$current")
            set lead $parts[1]=
            _argrex_PROG_find $parts[1] "$abbreviates"; and _argrex_PROG_offer_values $spec
            return
        end
    else if test $room -le 0; or test -n "$reserves"
        for slot in $slots
            _argrex_PROG_fits $slot; and not contains $spec[1] $barred; or continue
            _argrex_PROG_offer_values $spec
            set has_place 1
        end
    end

    test -n "$has_place$ended"; and return
    set -l at 0
    for id in (string replace -r ' .*' '' -- $specs '')[1..-2]
        set at (math $at + 1)
        contains $id $barred; or printf '%s\t%s\n' $flags[$at] $helps[$at]
    end
end

function _argrex_PROG_offer_values -S
    switch $argv[5]
        case files
            set wants_files 1
        case choices
            _argrex_PROG_choices $argv[1]
            printf '%s\n' $lead$choices
        case commands
            for name in $names
                printf '%s\t%s\n' $name $summaries[(contains -i -- $name $names)]
            end
    end
end
