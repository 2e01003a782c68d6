"""Gathers what the tool does just before and after its parse, as steps for the port's `parse`.

stack.py goes along the calls that have led to the parse, and walk.py through the statements of each. The tool's
functions that check or derive are inlined, so each side of the parse becomes one function over the same four names:
`parser`, `args`, `rest` and `argv`. pruning.py drops what no refusal or field depends on, and routine.py makes the
function that Node translates and the check runs. Nothing of the tool's runs while the steps are gathered.
"""
