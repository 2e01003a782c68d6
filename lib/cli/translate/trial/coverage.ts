// Which of the translated lines have run in Python. A line that has not was compared with nothing.

import type { Tool } from '../../model'
import { partsIn } from '../../tree/inspect'
import { valuesIn } from '../../tree/lines'
import type { Declarable, Expr, Routine, SourceSpan } from '../../tree/nodes'
import type { CallsAnswer } from './trial'

/** The functions and methods that this code may call, however indirectly. */
export function routinesIn(values: Expr[], found = new Set<Routine>()): Set<Routine> {
  for (const part of values.flatMap((value) => partsIn(value))) {
    const routine = part.op === 'declared' ? routineOf(part.declared.definition) : undefined
    if (routine && !found.has(routine)) routinesIn(valuesIn(routine.lines), found.add(routine))
  }
  return found
}

function routineOf(definition: Declarable | undefined): Routine | undefined {
  if (definition?.kind === 'function') return definition.routine
  if (definition?.kind === 'factory') return definition.made
  return definition?.kind === 'action' ? definition.call : undefined
}

/** Such as `lines 12 and 15 of size, tool.py:9`, for each function that has any. */
export function unreachedLines(tool: Tool, values: Expr[], ran: CallsAnswer['ran']): string[] {
  const spans = [...routinesIn(values)].flatMap((routine) => routine.spans)
  return tool.codes.flatMap(({ place, tree }, code) => {
    const hasRun = ({ first, last }: SourceSpan): boolean =>
      (ran[code] ?? []).some((line) => line >= first && line <= last)
    const lines = [
      ...new Set(spans.filter((span) => span.code === code && !hasRun(span)).map(({ first }) => first)),
    ].sort((left, right) => left - right)
    // Code that the porter has put together has no lines of its own.
    if (!place || !lines.length) return []
    const numbers =
      lines.length > 1 ? `lines ${lines.slice(0, -1).join(', ')} and ${lines.at(-1)}` : `line ${lines[0]}`
    return `${numbers} of ${tree?.type === 'FunctionDef' ? tree.name : 'a lambda'}, ${place}, which no trial reached`
  })
}
