// What `argrex port` says on standard error: what is left to do, what differs, and one line that sums it up.

import type { Difference, Verdict } from './check/check'
import { parsersIn, type Finding, type Stub, type Tool } from './model'
import type { Ported } from './write/module'

const MOST_DISAGREEMENTS = 5
const MOST_PLACES = 10
const LONGEST_RESULT = 200

const HEADINGS: Record<Finding['kind'], string> = {
  fallback: 'Replaced by the nearest built-in class',
  unwritten: 'Not written',
  dialect: 'Works otherwise',
  machine: 'Depends on this machine; replace it before you ship',
}
const ROLES: Record<Stub['role'], string> = {
  type: 'type function',
  action: 'action class',
  function: 'function',
}
const KINDS: Record<string, [string, string]> = {
  result: ['line is read otherwise', 'lines are read otherwise'],
  wording: ['error is worded otherwise', 'errors are worded otherwise'],
  help: ['help text is laid out otherwise', 'help texts are laid out otherwise'],
}

const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count} ${count === 1 ? one : many}`
const section = (heading: string, lines: string[]): string[] =>
  lines.length ? [[`${heading}:`, ...lines].join('\n  ')] : []

export function report(tool: Tool, stubs: Ported[], { lines, differences }: Verdict): string {
  const prog = String(tool.parser.settings.prog)
  const real = differences.filter((each) => !each.isOfVersion).sort(shortestFirst)
  const ofVersion = differences.filter((each) => each.isOfVersion).sort(shortestFirst)
  const example = ({ words, python, port }: Difference): string[] => [
    `$ ${[prog, ...words.map(quoteForShell)].join(' ')}`,
    `  Python: ${cut(python)}`,
    `  port:   ${cut(port)}`,
  ]
  const versions = Object.entries(KINDS).flatMap(([kind, [one, many]]) => {
    const found = ofVersion.filter((each) => each.kind === kind)
    return found.length
      ? [`${counted(found.length, one, many)}, as in`, ...example(found[0]).map((line) => `  ${line}`)]
      : []
  })
  const more = real.length - MOST_DISAGREEMENTS

  return `${[
    ...(tool.warning ? [tool.warning] : []),
    ...section(
      'Left to port',
      stubs.map(({ name, role, place }) => `${name}: ${ROLES[role]}${place && `, ${place}`}`),
    ),
    ...Object.entries(HEADINGS).flatMap(([kind, heading]) =>
      section(heading, listFindings(tool.findings.filter((each) => each.kind === kind))),
    ),
    ...section(
      `Due to the version: this is Python ${tool.python}, and argrex follows the latest 3.14`,
      versions,
    ),
    ...section('The port disagrees with the tool', [
      ...real.slice(0, MOST_DISAGREEMENTS).flatMap(example),
      ...(more > 0 ? [`and ${more} more`] : []),
    ]),
    summary(tool, stubs.length, lines, differences),
  ].join('\n\n')}\n`
}

/** What holds in many places is said once. */
function listFindings(findings: Finding[]): string[] {
  const places = new Map<string, Set<string>>()
  for (const { where, text } of findings) places.set(text, (places.get(text) ?? new Set<string>()).add(where))
  return [...places].flatMap(([text, [first, ...others]]) =>
    others.length < MOST_PLACES
      ? [first, ...others].map((where) => `${where}: ${text}`)
      : `${first} and ${others.length} more: ${text}`,
  )
}

function summary(tool: Tool, left: number, lines: number, differences: Difference[]): string {
  const parsers = parsersIn(tool.parser)
  const all = parsers
    .flatMap((parser) => parser.arguments)
    .filter(({ kind }) => kind !== 'help' && kind !== 'parsers')
  const ofLines = differences.filter(({ kind }) => kind === 'result' || kind === 'wording')
  const ofVersion = ofLines.filter((each) => each.isOfVersion).length
  const wrong = (kind: string): number =>
    differences.filter((each) => each.kind === kind && !each.isOfVersion).length
  return [
    `${counted(all.length, 'argument')} in ${counted(parsers.length, 'command')}`,
    `${lines - ofLines.length} of ${lines} lines agree`,
    ofVersion && `${counted(ofVersion, 'differs', 'differ')} by Python's version`,
    wrong('help') && counted(wrong('help'), 'help text disagrees', 'help texts disagree'),
    wrong('variable') && counted(wrong('variable'), 'variable disagrees', 'variables disagree'),
    left ? `${counted(left, 'function')} left to port` : 'nothing left to port',
  ]
    .filter(Boolean)
    .join('; ')
}

const shortestFirst = (left: Difference, right: Difference): number => left.words.length - right.words.length
const cut = (text: string): string =>
  text.length > LONGEST_RESULT ? `${text.slice(0, LONGEST_RESULT)}...` : text
const quoteForShell = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`
