// Says how a tool has changed, such as `--max-line-length: default 79 → 88`.

import { COMMAND, type Outline } from './outline'

const LONGEST_VALUE = 60
/** How much of a long value is shown before the place where it has changed. */
const LEAD_IN = 20

export function describeChanges(before: Outline, now: Outline): string[] {
  const [old, current] = [before, now].map(({ definitions }) => new Map(Object.entries(definitions)))
  const kept = [...current].filter(([name]) => old.has(name))
  return [
    ...kept.flatMap(([name, fields]) =>
      changedFields(old.get(name)!, fields).map((text) => `${name}: ${text}`),
    ),
    ...outermost([...current.keys()].filter((name) => !old.has(name))).map((name) => `${name}: added`),
    ...outermost([...old.keys()].filter((name) => !current.has(name))).map((name) => `${name}: removed`),
    ...changedFunctions(before, now).map((name) => `${name}(): its Python has changed`),
    ...without(now.parts, before.parts).map((text) => `added: ${text}`),
    ...without(before.parts, now.parts).map((text) => `removed: ${text}`),
  ]
}

export function changedFunctions(before: Outline, now: Outline): string[] {
  return Object.keys(now.functions).filter(
    (name) => Object.hasOwn(before.functions, name) && before.functions[name] !== now.functions[name],
  )
}

export function without(all: string[], others: string[]): string[] {
  return all.filter((each) => !others.includes(each))
}

/** A command that comes or goes takes its arguments and its own commands with it. */
function outermost(names: string[]): string[] {
  const paths = names
    .filter((name) => name.startsWith(COMMAND))
    .map((name) => `${name.slice(COMMAND.length)} `)
  return names.filter((name) => !paths.some((path) => name.replace(COMMAND, '').startsWith(path)))
}

function changedFields(before: Record<string, string>, now: Record<string, string>): string[] {
  return Object.keys({ ...before, ...now }).flatMap((field) => {
    const absent = field === 'required' || field === 'deprecated' ? 'False' : 'None'
    const [old, current] = [before[field] ?? absent, now[field] ?? absent]
    // A positional that comes or goes has a line of its own, so this field tells only of their order.
    const isReordered = String(old.split(' ').sort()) === String(current.split(' ').sort())
    if (old === current || (field === 'positionals' && !isReordered)) return []
    const start = Math.max(
      [...old].findIndex((character, index) => character !== [...current][index]),
      0,
    )
    const shared = current.startsWith(old) ? [...old].length : start
    return `${field} ${excerpt(old, shared)} → ${excerpt(current, shared)}`
  })
}

function excerpt(value: string, changeAt: number): string {
  const characters = [...value]
  if (characters.length <= LONGEST_VALUE) return value
  const start = Math.max(changeAt - LEAD_IN, 0)
  const end = start + LONGEST_VALUE
  return (start ? '...' : '') + characters.slice(start, end).join('') + (end < characters.length ? '...' : '')
}
