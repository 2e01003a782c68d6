# A word without its quotes. Nothing is evaluated. The word may go on after a folder in quotes, as in "my folder/"a.
def _argrex_PROG_unquote [word: string]: nothing -> string {
    let parts = $word | parse --regex r##'(?s)^(?<lead>-[^"'`=]*=)?(?<quote>["'`]|r#+')(?<text>.*?)(?:(?<=[/\\])\k<quote>(?<rest>[^"'`]+)|\k<quote>|'#+)?$'##
    if ($parts | is-empty) { return $word }
    let part = $parts.0
    let text = if $part.quote == '"' { try { $'"($part.text)"' | from nuon } catch { $part.text } } else { $part.text }
    ($part.lead | default '') + $text + ($part.rest | default '')
}

def _argrex_PROG_quote [word: string]: nothing -> string {
    if $word =~ '^[\w/.+=:%@,~-]+$' and $word !~ '^~|\.\.\.' { return $word }
    '"' + ($word | str replace --all --regex '["\\]' '\$0' | str replace --all "\n" '\n') + '"'
}

# Ends the processes, and all that they have started.
def _argrex_PROG_end [pids: list<int>, all: table] {
    for pid in $pids {
        try { kill --force --quiet $pid }
        _argrex_PROG_end ($all | where ppid == $pid | get pid) $all
    }
}

def _argrex_PROG [spans: list<string>] {
    let route = [_ROUTE_]
    # A subexpression, an interpolated string and $env.NAME come in pieces. Each is one word.
    mut words = []
    mut depth = 0
    for span in ($spans | skip 1) {
        let last = $words | last 1 | str join
        let opens = $span =~ r#'^(\$["']|[(\[{]\s*)$'#
        let isMember = $last =~ '\$(env|nu)$'
        if $depth > 0 or $isMember or ($opens and $last =~ '=$') {
            let glue = if $isMember { '.' } else if $last =~ '^[^$].*\w$' and $span =~ '^[\w$(-]' { ' ' } else { '' }
            $words = $words | drop | append ($last + $glue + $span)
        } else {
            $words = $words | append (_argrex_PROG_unquote $span)
        }
        if $opens { $depth += 1 } else if $depth > 0 and $span =~ r#'^(["']|\s*[)\]}])$'# { $depth -= 1 }
    }
    let line = $spans.0 | split row ' ' | append $words | str replace --all '%' '%25' | str replace --all ' ' '%20' | str join ' '

    let shell = job id
    let tag = random int 1..
    let tool = job spawn {
        try { with-env { ARGREX_LINE: $line } { '' | run-external ...$route | complete | get stdout } } catch { '' }
        | job send --tag $tag $shell
    }
    let output = try { job recv --tag $tag --timeout 2sec | into string } catch {
        try { _argrex_PROG_end (job list | where id == $tool | get pids | flatten) (ps) }
        ''
    }
    let rows = $output | parse --regex '(?s)\nargrex answer\n(.*?)(?<=\n)argrex end\n' | get capture0 | str join | lines | each { split row "\t" }
    $rows | where $it.0 == 'word' | each {|row|
        { value: (_argrex_PROG_quote ($row.1 | url decode)), description: $row.2 }
    }
}

# With parameters, nushell would convert the arguments: 1.10 would reach the program as 1.1.
@complete _argrex_PROG
