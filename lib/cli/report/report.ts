// What `argrex port` says on standard error: what is left to do, what differs, and one line that sums it up.

import { repr } from '../../internal'
import { todoOf, type CapturedTool } from '../capture/captured'
import { withoutScratch } from '../check/case'
import { HELP_RULES } from '../check/help-rules'
import { RULES } from '../check/rules'
import { isOfVersion, type Difference, type Excuse, type HelpCause, type Verdict } from '../check/verdict'
import type { Finding, Stub } from '../model'
import { outsideParse, type Left } from './left'
import { summary } from './summary'
import { counted, listed, quoteForShell } from '../words'

const MOST_DISAGREEMENTS = 5
const MOST_PLACES = 10
const LONGEST_RESULT = 200
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/u

const ROLES: Record<Stub['role'], string> = {
  type: 'type function',
  action: 'action class',
  function: 'function',
}
const UNCHECKED: Record<Verdict['unchecked'][number]['what'], string> = {
  type: 'the type function of',
  action: 'the action of',
  value: 'the value of',
}
const HELP_CAUSES: Record<HelpCause, string> = {
  formatter: "the tool's own formatter",
  override: "the tool's own methods",
  configargparse: 'what ConfigArgParse and argrex each say of files and variables',
  variables: 'the names of variables, which argrex shows',
  hidden: 'a subcommand that argrex hides, where Python prints ==SUPPRESS==',
  added: 'what only the port has',
}

export interface Reported {
  tool: CapturedTool
  left: Left
  notes: string[]
  verdict: Verdict
  /** Whether --run-functions would have checked more. */
  couldRunMore: boolean
  /** Takes the values of variables out of a result. */
  hide(text: string): string
}

const section = (heading: string, lines: string[]): string[] =>
  lines.length ? [[`${heading}:`, ...lines].join('\n  ')] : []

export function report(reported: Reported): string {
  const { tool, left, notes, verdict } = reported
  const differences = verdict.differences.toSorted(shortestFirst)
  const real = differences.filter(({ excuse }) => !excuse)
  const ofHelp = differences.filter(({ excuse }) => excuse && 'causes' in excuse)
  const ofDialect = differences.filter(({ excuse }) => excuse && 'dialect' in excuse)
  const ofVersion = differences.filter(isOfVersion)
  const more = real.length - MOST_DISAGREEMENTS
  return `${[
    ...(tool.warning ? [tool.warning] : []),
    ...section('Left to port', [
      ...left.stubs.map(
        ({ name, role, place, reason }) =>
          `${name}: ${ROLES[role]}${place && `, ${place}`}${reason && `; ${reason}`}`,
      ),
      ...listFindings(left.findings),
      ...left.parts.map((part) => todoOf(part) + (part.reason ? `; ${part.reason}` : '')),
    ]),
    ...section('Ported in another way', [...notes, ...listExcused(ofDialect, reported)]),
    ...section('Not checked', listUnchecked(reported)),
    ...section('Help differs', listExcused(ofHelp, reported)),
    ...section(`Due to the version, which is Python ${tool.python}`, listExcused(ofVersion, reported)),
    ...section('The port disagrees with the tool', [
      ...real.slice(0, MOST_DISAGREEMENTS).flatMap((difference) => example(difference, reported)),
      ...(more > 0 ? [`and ${more} more`] : []),
    ]),
    summary(tool, left, verdict),
  ].join('\n\n')}\n`
}

/** What holds in many places is said once. */
export function listFindings(findings: Finding[]): string[] {
  const places = new Map<string, Set<string>>()
  for (const { where, text } of findings) places.set(text, (places.get(text) ?? new Set<string>()).add(where))
  return [...places].flatMap(([text, [first, ...others]]) =>
    others.length < MOST_PLACES
      ? [first, ...others].map((where) => `${where}: ${text}`)
      : `${first} and ${others.length} more: ${text}`,
  )
}

function listUnchecked({ verdict, left, couldRunMore }: Reported): string[] {
  const { unchecked, skipped } = verdict
  const lines = Object.entries(UNCHECKED).flatMap(([what, text]) => {
    const places = unchecked.filter((each) => each.what === what).map(({ where }) => where)
    return places.length
      ? [
          `${text} ${listed(places, MOST_PLACES)}${what === 'value' ? ': the port lacks the default, or JavaScript has no form for it' : ''}`,
        ]
      : []
  })
  const isAdvised = skipped.some(({ why }) => why.includes('--run-functions'))
  const advice = couldRunMore && !isAdvised && unchecked.some(({ what }) => what !== 'value')
  return [
    ...lines,
    ...(advice ? ['(--run-functions runs those that have been ported by hand)'] : []),
    ...(verdict.unreached ?? []),
    ...outsideParse(left).map(todoOf),
    ...[...new Set(skipped.map(({ why }) => why))].map((why) => {
      const things = skipped.filter((each) => each.why === why).map(({ what }) => what)
      return `${listed(things, MOST_PLACES)}: ${why}`
    }),
  ]
}

function reasonOf(excuse: Excuse): string {
  if ('dialect' in excuse) return excuse.dialect
  if ('rule' in excuse) return { ...RULES, ...HELP_RULES }[excuse.rule].says
  if ('causes' in excuse) return listed(excuse.causes.map((cause) => HELP_CAUSES[cause]))
  if ('skipsEmpty' in excuse)
    return 'this ConfigArgParse skips an empty variable for an option with nargs, unlike 1.5'
  return "the port imports plain 'argrex', which is as Python 3.14"
}

/** Each reason once, with its shortest example. */
function listExcused(differences: Difference[], reported: Reported): string[] {
  const groups = new Map<string, Difference[]>()
  for (const difference of differences) {
    const key = `${difference.kind === 'help'} ${reasonOf(difference.excuse!)}`
    groups.set(key, [...(groups.get(key) ?? []), difference])
  }
  return [...groups.values()].flatMap(([first, ...others]) => [
    `${reasonOf(first.excuse!)} (${counted(others.length + 1, first.kind === 'help' ? 'help text' : 'line')})`,
    ...example(first, reported).map((line) => `  ${line}`),
  ])
}

function example({ kind, asked, python, port }: Difference, { tool, hide }: Reported): string[] {
  const prog = String(tool.parser.settings.prog)
  const variables = Object.entries(asked.variables ?? {}).map(
    ([name, text]) => `${name}=${quoteForShell(text)}`,
  )
  const isLine = kind !== 'definition' && kind !== 'variable'
  const line = [...variables, prog, ...asked.words.map(quoteForShell)].join(' ')
  return [
    `${isLine ? '$ ' : ''}${withoutScratch(line)}`,
    ...(asked.shown ?? []).map(([name, text]) => `  ${withoutScratch(name)} holds ${repr(text)}`),
    `  Python: ${cut(hide(withoutScratch(python)))}`,
    `  port:   ${cut(hide(withoutScratch(port)))}`,
    ...(kind === 'help' && WIDE.test(python + port)
      ? ['  (argrex measures wide characters by their columns, and Python does not)']
      : []),
  ]
}

/** What is wrong in a definition says more than the lines that follow from it. */
function shortestFirst(left: Difference, right: Difference): number {
  const size = ({ kind, asked }: Difference): number =>
    kind === 'definition' || kind === 'variable' ? -1 : asked.words.length + (kind === 'source' ? 1 : 0)
  return size(left) - size(right)
}

const cut = (text: string): string =>
  text.length > LONGEST_RESULT ? `${text.slice(0, LONGEST_RESULT)}...` : text
