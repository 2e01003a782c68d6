// One thing that both sides are asked.

import { quoteForShell } from '../words'

export interface Case {
  /** The line, without the program's name. */
  words: string[]
  /** Whether it gives a command only what that requires. */
  isSimplest?: boolean
  variables?: Record<string, string>
  /** For some of the tool's default config files, the file that is read in its place. */
  files?: Record<string, string>
  /** Each config file's name in the report, and its text. */
  shown?: [name: string, text: string][]
  /** Whether any two errors agree, as where argrex has its own words for a fault in a file. */
  isWordedFreely?: boolean
  /** What is kept from running, to see whether it is the cause of a difference. */
  suspect?: Inert
}

/** The IDs of the arguments whose type function, or whose action, does not run on either side. */
export interface Inert {
  types: number[]
  actions: number[]
}

/** The check's own files have another folder in each run. */
export const withoutScratch = (text: string): string => text.replace(/[^\s'=]*[/\\]argrex-\w{6}[/\\]/g, '')

export const lineOf = ({ words }: Case): string => withoutScratch(words.map(quoteForShell).join(' '))

/** Sets variables, where null unsets one. Returns what they were. */
export function setVariables(variables: Record<string, string | null>): Record<string, string | null> {
  const before = Object.fromEntries(Object.keys(variables).map((name) => [name, process.env[name] ?? null]))
  for (const [name, value] of Object.entries(variables)) {
    if (value === null) Reflect.deleteProperty(process.env, name)
    else process.env[name] = value
  }
  return before
}
