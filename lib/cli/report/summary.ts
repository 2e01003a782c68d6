// The report's last line, which has to be true by itself: what was compared, what was not, and what is left.

import { isOfVersion, type Difference, type Verdict } from '../check/verdict'
import { parsersIn, type Tool } from '../model'
import { outsideParse, type Left } from './left'
import { counted, listed } from '../words'

export function summary(tool: Tool, left: Left, verdict: Verdict): string {
  const parsers = parsersIn(tool.parser)
  const all = parsers
    .flatMap((parser) => parser.arguments)
    .filter(({ kind }) => kind !== 'help' && kind !== 'parsers')
  const { counts, differences, unchecked, skipped } = verdict
  const count = (kind: Difference['kind'], isExcused?: boolean): number =>
    differences.filter(
      (each) => each.kind === kind && (isExcused === undefined || !!each.excuse === isExcused),
    ).length
  const some = (number: number, one: string, many: string): string | false =>
    number > 0 && counted(number, one, many)
  // Many arguments may follow one variable.
  const variables = differences
    .filter(({ kind }) => kind === 'variable')
    .flatMap(({ asked }) => (asked.variables ? Object.keys(asked.variables) : String(asked.words)))
  const excused = (kind: Difference['kind'], version: string): (string | false)[] => {
    const ofVersion = differences.filter((each) => each.kind === kind && isOfVersion(each)).length
    return [
      some(ofVersion, `differs by ${version}`, `differ by ${version}`),
      some(count(kind, true) - ofVersion, 'differs on purpose', 'differ on purpose'),
    ]
  }
  return [
    `${counted(all.length, 'argument')} in ${counted(parsers.length, 'command')}`,
    `${counts.line - count('line')} of ${counts.line} lines agree`,
    ...excused('line', "Python's version"),
    counts.source > 0 && `${counts.source - count('source')} of ${counts.source} files and variables agree`,
    ...excused('source', 'version'),
    checksOf(verdict),
    some(count('help', false), 'help text disagrees', 'help texts disagree'),
    some(count('help', true), 'help text differs', 'help texts differ'),
    some(count('definition'), 'definition disagrees', 'definitions disagree'),
    some(new Set(variables).size, 'variable disagrees', 'variables disagree'),
    some(unchecked.length, 'argument unchecked', 'arguments unchecked'),
    some(verdict.unreached?.length ?? 0, 'function partly unchecked', 'functions partly unchecked'),
    some(
      outsideParse(left).length,
      'part outside the parser unchecked',
      'parts outside the parser unchecked',
    ),
    skipped.length > 0 && `${listed(skipped.map(({ what }) => what))} unchecked`,
    ordinaryLines(verdict),
    whatIsLeft(left, verdict),
  ]
    .filter(Boolean)
    .join('; ')
}

function checksOf({ checks }: Verdict): string | undefined {
  if (!checks?.all) return undefined
  const { all, ported, compared } = checks
  const count = ported === all ? counted(all, 'check') : `${ported} of ${counted(all, 'check')}`
  if (!ported) return `${count} ported`
  return compared === ported ? `${count} ported and compared` : `${count} ported, and ${compared} compared`
}

function ordinaryLines({ stubsReached, simplest }: Verdict): string | undefined {
  if (!stubsReached.length) return 'no generated line gets through the parse'
  const [throwing, ordinary] = [stubsReached, simplest].map((lines) => lines.filter((names) => names.length))
  if (!throwing.length) return undefined
  const until = (lines: string[][]): string => {
    const all = [...new Set(lines.flat())]
    const common = all.filter((name) => lines.every((names) => names.includes(name)))
    const names = common.length ? common : all
    return `until ${listed(names)} ${names.length > 1 ? 'are' : 'is'} ported`
  }
  if (throwing.length === stubsReached.length) return `every line throws ${until(throwing)}`
  if (!ordinary.length)
    return `${simplest.length ? 'the simplest line parses, and ' : ''}${counted(throwing.length, 'line throws', 'lines throw')} ${until(throwing)}`
  const commands = simplest.length > 1 ? ` of ${counted(ordinary.length, 'command')}` : ''
  return `the simplest line${commands} throws ${until(ordinary)}`
}

function whatIsLeft(left: Left, { differences, skipped }: Verdict): string | undefined {
  const { stubs, findings, parts } = left
  const todos = findings.length + parts.length
  const counts = [todos > 0 && counted(todos, 'TODO'), stubs.length > 0 && counted(stubs.length, 'function')]
  if (counts.some(Boolean)) return `${counts.filter(Boolean).join(' and ')} left to port`
  if (differences.some(({ excuse }) => !excuse)) return undefined
  // A deleted TODO does not show that its work was done.
  return outsideParse(left).length || skipped.length ? 'no TODO or stub is left' : 'nothing left to port'
}
