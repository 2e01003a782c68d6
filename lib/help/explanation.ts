// What `explain` returns, and its table.

import { describeSource, type ArgumentErrorCode, type Source } from '../errors'
import { repr } from '../python/repr'
import { columnsOf } from './columns'

/** Why a command line parses as it does. Plain data, whose `toString()` is a table. */
export interface Explanation {
  prog: string
  /** One letter for each token, such as `'OAA-A'`. */
  pattern: string
  /** The tokens, after @files have been expanded. */
  tokens: { text: string; letter: 'O' | 'A' | '-'; class: 'option' | 'value' | 'separator' }[]
  /** The matches, in the order in which they were made. */
  steps: ExplanationStep[]
  /** The tokens that nothing took, here or in a subcommand. */
  extras: string[]
  subcommand?: Explanation
  /** What `parse_args` would report. Set only on the outermost explanation. */
  error?: { code: ArgumentErrorCode; message: string }
  toString(): string
}

export interface ExplanationStep {
  /** The option string or the positional's name. */
  action: string
  dest: string
  /** The regex fragment of the action's nargs. */
  fragment: string
  /** The values that the action receives. */
  tokens: string[]
  /** The step spans the tokens from `start` up to, but not including, `end`. */
  start: number
  end: number
  /** Set if the values come from a variable or from config. Such a step spans no tokens. */
  source?: Source
}

export function formatExplanation(explanation: Explanation): string {
  const tables: string[] = []
  for (let level: Explanation | undefined = explanation; level; level = level.subcommand) {
    tables.push(`${level.prog}: ${level.pattern || '(no tokens)'}\n${formatTable(listRows(level))}`)
  }
  if (explanation.error) tables.push(`error: ${explanation.error.message}`)
  return tables.join('\n\n')
}

function listRows({ pattern, tokens, steps }: Explanation): string[][] {
  const rows = [['tokens', 'letters', 'action', 'fragment', 'values']]
  const words = (texts: string[]): string =>
    texts.map((text) => (/^[^\0- '"]+$/.test(text) ? text : repr(text))).join(' ')
  let at = 0
  const upTo = (end: number): string[] => {
    const start = at
    at = Math.max(at, end)
    return [words(tokens.slice(start, at).map(({ text }) => text)), pattern.slice(start, at)]
  }
  // Options that stand among a positional's values are matched before those.
  for (const step of steps.toSorted((a, b) => a.start - b.start)) {
    if (step.start > at) rows.push([...upTo(step.start), '(none)'])
    const [text, letters] = upTo(step.end)
    const origin = step.source ? `(${describeSource(step.source)})` : text
    rows.push([origin, letters, step.action, step.fragment, words(step.tokens)])
  }
  if (at < tokens.length) rows.push([...upTo(tokens.length), '(none)'])
  return rows
}

/** A wider cell pushes the rest of its own row aside, so that one long cell does not pad every row. */
const WIDEST_COLUMN = 40

export function formatTable(rows: string[][]): string {
  const widthOf = (cell = ''): number => (columnsOf(cell) > WIDEST_COLUMN ? 0 : columnsOf(cell))
  const widths = rows[0].map((_, column) =>
    rows.reduce((most, row) => Math.max(most, widthOf(row[column])), 0),
  )
  const pad = (cell: string, column: number): string =>
    cell + ' '.repeat(Math.max(widths[column] - columnsOf(cell), 0))
  return rows.map((row) => `  ${row.map(pad).join('  ')}`.trimEnd()).join('\n')
}
