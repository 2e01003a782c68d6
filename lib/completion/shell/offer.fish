# Prints what may stand at the cursor, once the walk has read the words before it.
function _argrex_PROG_offer -S
    set joined ''
    if test -n "$terminator"
        set spec $open
        test $room -le 0; or _argrex_PROG_offer_values $values
        test $need -gt 0; or _argrex_PROG_is_inside_group; or printf '%s\n' $terminator
        return
    end
    _argrex_PROG_has_spare; and _argrex_PROG_starts_with "$current" "$prefixes"; and _argrex_PROG_give_back
    test $taken -lt $forward_at; or set ended 1
    if test $taken -lt $forward_at; and test -z "$forwards"; and _argrex_PROG_starts_with "$current" "$file_prefixes"
        printf '%s\n' (string sub -l 1 -- "$current")(__fish_complete_path (string sub -s 2 -- "$current"))
        return
    else if test $taken -ge $rest_at
        _argrex_PROG_offer_positionals
        test -n "$has_place"; or set wants_files 1
        return
    else if test $room -gt 0
        set spec $open
        _argrex_PROG_offer_values $values
        test $need -gt 0; or test $force -gt 0; and return
        set has_place 1
    end

    if test -z "$ended"; and _argrex_PROG_starts_with "$current" "$prefixes"
        set has_place ''; set wants_files ''
        if string match -q '*=*' -- "$current"
            _argrex_PROG_offer_attached
            return
        end
    else if test $room -le 0; or test -n "$reserves"; or begin; test $step -gt 1; and not _argrex_PROG_is_inside_group; end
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

# Offers the value in a word that has an equals sign, such as --mode=f or -DNAME=v.
function _argrex_PROG_offer_attached -S
    while not _argrex_PROG_find_named "$current"
        _argrex_PROG_enter_default; or return
    end
    test -n "$joined"; or set lead (string split -m 1 = -- "$current")[1]=
    if test $spec[9] -eq 0
        test $spec[2] -gt 1; and return
        test $spec[7] -gt 0 -a $spec[6] -eq 0; and return
    end
    _argrex_PROG_offer_values
end

# Offers the options, and a value that is joined to the one that the word starts with.
function _argrex_PROG_offer_options -S
    test -z "$joined"; and _argrex_PROG_find_joined "$current"; and _argrex_PROG_offer_values
    set -l at 0
    for each in $specs
        set at (math $at + 1); set spec (string split ' ' $each)
        _argrex_PROG_is_barred; or printf '%s\t%s\n' $flags[$at] $helps[$at]
    end
end

function _argrex_PROG_offer_positionals -S
    for slot in $slots
        _argrex_PROG_fits $slot; and not _argrex_PROG_is_barred; or continue
        _argrex_PROG_offer_values $plain[(math $spec[2] + 1)..-1]
        set has_place 1
    end
end

# Offers a value for the argument in spec, which has had the given words.
function _argrex_PROG_offer_values -S
    set -l start "$lead$joined"
    set -l had (count $argv)
    if test $spec[6] -gt 0
        _argrex_PROG_list $spec[6]
        set -l value (string sub -s (math (string length -- "$start") + 1) -- "$current" | string collect)
        set -l parts (string split -r -m 1 -- $list "$value")
        set -q parts[2]; and set start $start$parts[1]$list
        # Items are counted instead of words. Each word is a group, if there are groups.
        set -l most $spec[8]
        test $spec[7] -eq 0; or begin; set argv; set most $spec[7]; end
        set had (math (count (string split -- $list $argv "$value")) - 1)
        test $had -lt $most; or return
    else if test $spec[7] -gt 0
        set had (math $had % $spec[7])
    end
    set -l origins (string split , $spec[5])
    set -l origin (string split : $origins[(math "min($had + 1, "(count $origins)")")])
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
    set -l prefixes; set -l file_prefixes; set -l abbreviates; set -l reserves; set -l wraps; set -l rest_at; set -l forward_at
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
