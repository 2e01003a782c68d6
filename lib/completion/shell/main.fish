# Prints what may come next. With the argument files, it only tells whether any file name may.
# Fish asks both at each Tab, in either order, so the first keeps its findings for the second.
function _argrex_PROG -a question
    set -l line (commandline -pc | string collect)
    if test "$_argrex_PROG_kept_for" = "$question:$line"
        set -g _argrex_PROG_kept_for ''
    else
        set -g _argrex_PROG_offers (_argrex_PROG_read)
        set -g _argrex_PROG_status $status
        set -g _argrex_PROG_kept_for ":$line"
        test -n "$question"; or set _argrex_PROG_kept_for "files:$line"
    end
    test -n "$question"; or string join0 -- $_argrex_PROG_offers | string split0
    return $_argrex_PROG_status
end

# Prints what may come next, and tells whether any file name may. With the argument mine, it only tells whether
# the line is this program's. The walk shares its variables.
function _argrex_PROG_read -a question
    set -l prefixes; set -l file_prefixes; set -l abbreviates; set -l reserves; set -l wraps; set -l rest_at; set -l forward_at
    set -l default_table; set -l leading; set -l above
    set -l flags; set -l specs; set -l helps; set -l slots; set -l names; set -l targets; set -l summaries
    set -l spec; set -l open; set -l used; set -l list; set -l lead ''; set -l has_place ''; set -l wants_files ''
    set -l need 0; set -l room 0; set -l force 0; set -l taken 0; set -l ended ''; set -l plain; set -l wants_tool ''
    set -l values; set -l step 1; set -l terminator ''; set -l joined ''; set -l forwards ''
    set -l current (commandline -ct)
    set current (string unescape -- "$current"; or echo "$current")
    set -l words
    _argrex_PROG_split; or begin; test -z "$question"; return; end
    set -l line $words "$current"
    set -e words[1]

    _argrex_PROG_list 0
    for word in $list
        test "$words[1]" = $word; or return 1
        set -e words[1]
    end
    test "$question" = mine; and return 0
    _argrex_PROG_walk $words
    test -z "$wants_tool"; or _argrex_PROG_ask $line
    test -n "$wants_files"
end

# Sets words to those before the cursor. Fails if the word at the cursor is the target of a redirection.
# Fish's own list has such targets but not their operators, so it is compared with one that has both.
function _argrex_PROG_split -S
    set -l plain (commandline -opc)
    set -l line (commandline -pc | string collect)
    set -l length (math (string length -- "$line") - (string length -- (commandline -ct | string collect)""))
    set -l tokens; set -l is_target ''
    string sub -l $length -- "$line" | read -zat tokens
    for token in $tokens
        if string match -qr '^(\d*|&)(<|>>?)[&?]?$' -- $token; and not contains -- $token $plain
            set is_target 1
        else if test -n "$is_target"
            set is_target ''
        else if test "$token" != \n
            set -a words $token
        end
    end
    test -z "$is_target"
end
