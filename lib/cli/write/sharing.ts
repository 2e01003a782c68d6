// Finds the runs of steps that several commands have alike, from a parent or a function, so that each is written once.

import type { ArgumentModel } from '../model'
import { nameOf } from './argument'

const SAYS_NOTHING = /^_*(main|(sub_?)?parser|add_(arg|argument|option))$/
const VERB = /^_*(add|make|get|define|create|build)_(?=\w+_)/

/** One step of one chain. Steps that may be shared have a key, which is the same if their code is. */
export interface Link {
  key: string | undefined
  /** How many arguments it defines. */
  size: number
}

/** Each link that starts a shared run, with the run's length and a key for the whole of it. */
export function findSharedRuns(chains: Link[][]): Map<Link, { length: number; key: string }> {
  /** What follows each use of a key, in all chains. */
  const followers = new Map<string | undefined, (string | undefined)[]>()
  for (const chain of chains) {
    chain.forEach(({ key }, index) => {
      if (!followers.has(key)) followers.set(key, [])
      followers.get(key)!.push(chain[index + 1]?.key)
    })
  }
  const usesOf = (key: string | undefined): number => (key === undefined ? 0 : followers.get(key)!.length)
  const inseparable = new Set(
    [...followers]
      .filter(([key, next]) => usesOf(key) === usesOf(next[0]) && next.every((each) => each === next[0]))
      .map(([key]) => key),
  )

  const runs = new Map<Link, { length: number; key: string }>()
  for (const chain of chains) {
    for (let start = 0, end = 0; start < chain.length; start = ++end) {
      const uses = usesOf(chain[start].key)
      if (uses < 2) continue
      while (inseparable.has(chain[end].key)) end++
      const run = chain.slice(start, end + 1)
      const size = run.reduce((sum, link) => sum + link.size, 0)
      const key = run.map((link) => link.key).join('\n')
      if (isWorthAName(size, uses, key.length)) runs.set(chain[start], { length: run.length, key })
    }
  }
  return runs
}

/** A short argument is easier to read where it is used. */
function isWorthAName(size: number, uses: number, characters: number): boolean {
  return size > 1 || (size === 1 && uses > 2 && (uses - 1) * characters > 150)
}

/** The tool's own name for the parent or the function, if it stands for just these arguments. */
export function nameOfRun(members: ArgumentModel[], all: ArgumentModel[]): string {
  const [{ origin, dest, flags }] = members
  const names = new Set(members.map(nameOf))
  const field = (['function', 'variable'] as const).find((field) => {
    const name = origin[field] ?? ''
    const isTheirs = (each: ArgumentModel): boolean => each.origin[field] === name
    const isOnlyTheirs = all.every(
      (each) => !isTheirs(each) || each.kind === 'help' || names.has(nameOf(each)),
    )
    return /^\w{4,}$/.test(name) && !SAYS_NOTHING.test(name) && members.every(isTheirs) && isOnlyTheirs
  })
  const noun = `${flags.length ? 'option' : 'argument'}${members.length > 1 ? 's' : ''}`
  const name = field ? origin[field]!.replace(VERB, '') : `${members.length > 5 ? 'common' : dest}_${noun}`
  const words = name.split(/[\W_]+/).filter(Boolean)
  return words.map((word, index) => (index ? word[0].toUpperCase() + word.slice(1) : word)).join('')
}
