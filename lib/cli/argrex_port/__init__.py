"""The Python half of `argrex port`. It needs only the standard library of Python 3.8.

It runs the tool until a parser is given the command line, describes that parser, and then answers Node's questions.
main.py and session.py go through the stages in that order. Each folder imports only from those below it:

    answers/    runs the tool's functions and parses lines, for the comparison with the port
    parts/      finds what the tool does outside the definitions of its parser
    steps/      gathers what the tool does just before and after its parse
    describe/   describes the parser
    code/       exports the tool's functions for the translator
    trace/      tells which values come from this machine
    run/        runs the tool up to its parser
    source/     reads the tool's source
    base/       values, and the guard against effects

No module has state, beyond caches of the files that it has parsed. ../model.ts and ../capture/ describe all that is
sent, and Node checks each message against that description.
"""
