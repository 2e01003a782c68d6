// What can be asked of statements, and the removal of what is never read.

import { refuse } from '../python/unsupported'
import { hasAnnotation } from './annotations'
import type { Effect } from './effects'
import { effectsIn, isPure, partsIn, variablesIn } from './inspect'
import type { Expr, CodeLine, Routine } from './nodes'
import type { Variable } from './types'

export const evaluation = (value: Expr): CodeLine => ({ kind: 'evaluate', value })

/** The expression of the statement itself, such as the test of an `if`. */
export const valueOf = (line: CodeLine): Expr | undefined => ('value' in line ? line.value : undefined)

export function blocksOf(line: CodeLine): CodeLine[][] {
  if (line.kind === 'if') return [line.yes, line.no]
  if (line.kind === 'try') return [line.body, line.handler]
  if (line.kind === 'finally') return [line.body, line.final]
  return 'body' in line ? [line.body] : []
}

/** These statements and all within them, in the order of the text. */
export function linesIn(lines: CodeLine[]): CodeLine[] {
  return lines.flatMap((line) => [line, ...blocksOf(line).flatMap(linesIn)])
}

export const valuesIn = (lines: CodeLine[]): Expr[] => linesIn(lines).flatMap((line) => valueOf(line) ?? [])

/** The effects that reach the code around these statements. */
export function effectsOfLines(lines: CodeLine[]): Effect[] {
  const caught = new Set(linesIn(lines).flatMap((line) => (line.kind === 'try' ? line.caught : [])))
  return valuesIn(lines)
    .flatMap(effectsIn)
    .filter((effect) => !caught.has(effect))
}

export function assignedBy(line: CodeLine): Variable[] {
  if (line.kind === 'assign') return [line.variable]
  return line.kind === 'unpack' ? line.variables : []
}

/** A variable that is read only to compute its own next value does not count. */
export function readsIn(lines: CodeLine[]): Set<Variable> {
  const reads = linesIn(lines).flatMap((line) => {
    const value = valueOf(line)
    if (!value) return []
    const own = assignedBy(line).length && isPure(value) ? assignedBy(line) : []
    return variablesIn(value).filter((variable) => !own.includes(variable))
  })
  return new Set(reads)
}

export function pruned(lines: CodeLine[]): CodeLine[] {
  const rest = withoutUnread(lines, readsIn(lines))
  const sizeOf = (each: CodeLine[]): number => linesIn(each).length + linesIn(each).flatMap(assignedBy).length
  return sizeOf(rest) === sizeOf(lines) ? lines : pruned(rest)
}

function withoutUnread(lines: CodeLine[], reads: Set<Variable>): CodeLine[] {
  const inner = (block: CodeLine[]): CodeLine[] => withoutUnread(block, reads)
  return lines.flatMap((line): CodeLine | CodeLine[] => {
    switch (line.kind) {
      case 'assign':
      case 'unpack':
        if (assignedBy(line).some((variable) => reads.has(variable))) return line
        return isPure(line.value) ? [] : evaluation(line.value)
      case 'if': {
        const [yes, no] = [inner(line.yes), inner(line.no)]
        return yes.length || no.length || !isPure(line.value) ? { ...line, yes, no } : []
      }
      case 'for': {
        const body = inner(line.body)
        return body.length || !isPure(line.value) ? { ...line, body } : []
      }
      case 'while':
        return { ...line, body: inner(line.body) }
      case 'finally': {
        const [body, final] = [inner(line.body), inner(line.final)]
        return final.length ? { ...line, body, final } : body
      }
      case 'try':
        return { ...line, body: inner(line.body), handler: inner(line.handler) }
      default:
        return line
    }
  })
}

/** Why the expression cannot be written, if it needs something that has no counterpart. */
export function missingIn(value: Expr): string | undefined {
  return partsIn(value).find((part) => part.op === 'missing')?.what
}

export function checkWritable(value: Expr): void {
  const what = missingIn(value)
  if (what) refuse(what)
}

export function checkComplete({ parameters, lines, returns }: Routine): void {
  if (![returns, ...parameters.map(({ type }) => type)].every(hasAnnotation))
    refuse('a function or an object as a value')
  valuesIn(lines).forEach(checkWritable)
}
