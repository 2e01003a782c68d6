Register-ArgumentCompleter -Native -CommandName _NAMES_ -ScriptBlock {
    param($replaced, $command, $cursor)
    $route = @(_ROUTE_)

    # The words up to the cursor, without their quotes. Nothing is evaluated.
    $words = @(); $starts = @(); $end = -1
    foreach ($element in $command.CommandElements) {
        $extent = $element.Extent
        if ($extent.StartOffset -ge $cursor) { break }
        $isText = $element -is [System.Management.Automation.Language.StringConstantExpressionAst] -or
            $element -is [System.Management.Automation.Language.ExpandableStringExpressionAst]
        $words += if ($isText) { $element.Value } else { $extent.Text }
        $starts += $extent.StartOffset; $end = $extent.EndOffset
    }
    if ($end -lt $cursor) { $words += ''; $starts += $cursor; $isText = $true }
    $word = $words[-1]
    # After a comma or a colon, PowerShell replaces only the rest of the word.
    $kept = if ($isText -or -not $word.EndsWith($replaced)) { '' } else { $word.Substring(0, $word.Length - $replaced.Length) }

    $lines = @()
    try {
        $name = if ($words[0] -match '[\\/]') { $words[0] -replace '\.ps1$' } else { $route[0] }
        $start = New-Object System.Diagnostics.ProcessStartInfo
        $start.FileName = @(Get-Command ([WildcardPattern]::Escape($name)) -CommandType Application -ErrorAction Ignore)[0].Path
        $start.Arguments = $route[1]
        $start.WorkingDirectory = $ExecutionContext.SessionState.Path.CurrentFileSystemLocation.ProviderPath
        $start.UseShellExecute = $false
        $start.RedirectStandardInput = $start.RedirectStandardOutput = $start.RedirectStandardError = $true
        $start.StandardOutputEncoding = [System.Text.Encoding]::UTF8
        $start.EnvironmentVariables['ARGREX_LINE'] = ($words -replace '%', '%25' -replace ' ', '%20') -join ' '
        if (-not $start.FileName) { return }
        $tool = [System.Diagnostics.Process]::Start($start)
        $tool.StandardInput.Close()
        $null = $tool.StandardError.ReadToEndAsync()
        $output = $tool.StandardOutput.ReadToEndAsync()
        if ($output.Wait(2000)) {
            if ($output.Result -cmatch '(?s)\nargrex answer\n(.*?)(?<=\n)argrex end\n') { $lines = $Matches[1] -split '\n' }
        } elseif ($PSVersionTable.PSVersion.Major -ge 7) { $tool.Kill($true) } else { $tool.Kill() }
    } catch { }

    $text = $command.Extent.Text.PadRight($cursor - $command.Extent.StartOffset)
    # What is typed after a closing quote is another argument, and a word goes on after a folder. So where there is one,
    # backticks take the place of quotes. All the candidates get them, or PowerShell would not see how they start alike.
    $hasFolder = @($lines -match '^word\t[^\t]*[/\\]\t').Count -gt 0
    $results = @(foreach ($line in $lines) {
        $kind, $value, $help = $line -split '\t'
        if ($kind -eq 'child') {
            $from = $starts[$starts.Count - 1 - [int]$value]
            $child = $text.Substring($from - $command.Extent.StartOffset)
            if (-not $child) { continue }
            # Here the command is an argument, before which the call operator would start a job.
            foreach ($match in (TabExpansion2 $child ($cursor - $from)).CompletionMatches) {
                New-Object System.Management.Automation.CompletionResult ($match.CompletionText -replace '^& '), $match.ListItemText, $match.ResultType, $match.ToolTip
            }
        }
        if ($kind -ne 'word') { continue }
        $value = [Uri]::UnescapeDataString($value)
        $new = $shown = $value.Substring([Math]::Min($kept.Length, $value.Length))
        if (-not $new) { continue }
        # PowerShell would cut -a=b.c in two.
        if ($new -notmatch '^[\w/\\.+=:%-]+\z' -or $new -match '^-[^-].*[.:]') {
            # In the middle of a word, quotes would reach the program.
            if ($kept) { continue }
            if ($hasFolder -and $new -notmatch '\n') { $new = $new -replace '^-(?!-)|[^\w\p{Cs}/\\.+=:%-]', '`$0' }
            else { $new = "'" + [System.Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($new) + "'" }
        }
        New-Object System.Management.Automation.CompletionResult $new, $shown, 'ParameterValue', $(if ($help) { $help } else { $value })
    })
    if ($results -or $lines -contains 'files') { return $results }
    # With no result at all, PowerShell would offer file names. So the word is offered as it is.
    $typed = $text.Substring($starts[-1] - $command.Extent.StartOffset, [Math]::Max($end, $cursor) - $starts[-1]).Substring($kept.Length)
    if ($typed) { $typed } else { ' ' }
}
