# Asks the tool for the candidates of its functions. Takes the words of the line, the one at the cursor last.
function _argrex_PROG_ask
    set -l route; set -l runner; set -l lines
    _argrex_PROG_route 0
    set -l program "$argv[1]"
    string match -q '~/*' -- $program; and set program $HOME(string sub -s 2 -- $program)
    string match -q '*/*' -- "$program"; and test -x "$program"; and set route[1] $program
    set -l encoded (string escape --style=url -- $argv)
    set -lx ARGREX_LINE "$encoded"
    # A function with the tool's name may add arguments, so it serves only if there is no such program.
    if not command -q -- $route[1]; and functions -q -- $route[1]
        set lines (begin; $route </dev/null; end 2>/dev/null)
    else
        set lines (command sh -c $runner sh $route)
    end
    set -l first (contains -i 'argrex answer' $lines); and set -l last (contains -i 'argrex end' $lines); or return
    for line in $lines[$first..$last]
        set -l fields (string split \t -- $line)
        test "$fields[1]" = word; or continue
        # Collected, a candidate with a newline stays one.
        printf '%s\t%s' (string replace -a %0A \n -- $fields[2] | string replace -a %25 % | string collect) "$fields[3]" | string collect
    end
end
