// The exchange between a script and the tool.
//
// The script runs `tool --completion SHELL`, with the line up to the cursor in a variable, where no other argument
// can take it and `ps` does not show it. Spaces part its words, which are percent-encoded as in a URL.
// The tool prints these lines, with tabs between their fields. In a value, a newline is `%0A` and a percent sign `%25`.
//
//     argrex answer
//     word VALUE HELP      a candidate for the whole word at the cursor
//     files                the shell's own file names
//     child COUNT          the cursor is in a child's command line, after so many of its words
//     argrex end

import {
  ArgumentParser,
  lineage,
  pipeWriter,
  stderr,
  unsetVariable,
  variable,
  withContext,
  write,
} from '../../internal'
import type { Context } from '../../context'
import type { Parse } from '../../parse/parse'
import { progWords } from '../route'
import type { Shell } from '../script'
import { FILES, findAnswer, type Answer } from './candidates'
import { PATIENCE, type Candidate } from './hints'
import type { Engine } from './reading'

const LINE_VARIABLE = 'ARGREX_LINE'

/** The line, if a script is asking. It is taken away, or another tool that a hint runs would answer for it. */
export function takeLine(): string | undefined {
  const line = variable(LINE_VARIABLE)
  if (line) unsetVariable(LINE_VARIABLE)
  return line || undefined
}

/** Prints the answer and exits. If that has to wait for a hint, it throws `parse_and_run` a promise. */
export function answerTab(context: Context, line: string, shell: Shell): void {
  const engine = engineOf(context.parse!)
  const answer = answerFor(engine, line, shell)
  const print = pipeWriter()
  const finish = (candidates: Candidate[]): void => print(`answer\n${format(answer, candidates)}argrex end\n`)
  const complain = (error: unknown, release: (text: string) => string = String): Candidate[] => {
    const text = (error as Error | undefined)?.stack ?? String(error)
    write(context.capture?.stderr ?? stderr(), `${release(text)}\n`)
    return []
  }
  // An override of `exit` might print, or return.
  const exit = (): void => ArgumentParser.prototype.exit.call(engine.root)

  // The hints run in the middle of the first line. What they print spoils it, and the script finds no answer.
  print('\nargrex ')
  const found = answer.hints.map(({ call, release }) => {
    try {
      const result = call()
      return result instanceof Promise ? result.catch((error) => complain(error, release)) : result
    } catch (error) {
      return complain(error, release)
    }
  })
  if (found.some((each) => each instanceof Promise)) {
    // Only `parse_and_run` gathers promises.
    if (context.promises) {
      throw within(Promise.all(found), complain).then((lists) => {
        finish(lists.flat())
        // A hint may have left a connection open. Under a capture the process is not ours to end.
        if (!context.capture) withContext(exit)
        return 0
      })
    }
    complain(
      new TypeError('a complete function returned a promise; parse with parse_and_run, which awaits it'),
    )
  }
  finish(found.flatMap((each) => (each instanceof Promise ? [] : each)))
  exit()
}

function engineOf(running: Parse): Engine {
  if (running.above) return engineOf(running.above)
  return { root: lineage(running.parser).at(-1)!, mode: running.mode, isStrict: running.context.isStrict }
}

function answerFor(engine: Engine, line: string, shell: Shell): Answer {
  const [, ...words] = line.split(' ').map(decode)
  const word = words.pop() ?? ''
  // With a prog such as `git foo`, the other lines of `git` are not ours.
  const isOurs = progWords(engine.root)
    .slice(1)
    .every((later) => later === words.shift())
  return isOurs ? findAnswer(engine, { words, word, shell }) : FILES
}

/** Fish encodes the bytes of a file name too, which need not be UTF-8. */
function decode(word: string): string {
  try {
    return decodeURIComponent(word)
  } catch {
    return word
  }
}

function within(
  found: Promise<Candidate[][]>,
  complain: (error: unknown) => Candidate[],
): Promise<Candidate[][]> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => resolve([complain(`no answer from complete in ${PATIENCE} ms`)]), PATIENCE)
    void found.then(resolve).then(() => clearTimeout(timer))
  })
}

function format({ candidates, isFiles, childWords }: Answer, more: Candidate[]): string {
  const lines = new Map<string, string>()
  for (const { value, help } of [...more, ...candidates]) {
    const encoded = value.replaceAll('%', '%25').replaceAll('\n', '%0A')
    if (!lines.has(value)) lines.set(value, `word\t${encoded}\t${help}\n`)
  }
  const child = childWords === undefined ? '' : `child\t${childWords}\n`
  return [...lines.values()].join('') + child + (isFiles ? 'files\n' : '')
}
