// The base of a port: what the porter last wrote, and what the tool was like then. It lies beside the port, and later
// releases must go on reading it. docs/porting-update.md describes the format.

import { existsSync, readFileSync } from 'node:fs'
import { Failure, reasonOf } from '../failure'
import { save } from '../output'
import { array, boolean, checked, record, string, table, type TypeOf } from '../shape'

/** Raised only if an older release would misread the file. A key that it does not know is ignored. */
const FORMAT = 1

export type Base = TypeOf<typeof BASE>
const BASE_FIELDS = {
  /** Whether the port was written with --latest. */
  latest: boolean,
  /** For each command and argument, its fields as they are shown to the user. */
  definitions: table(table(string)),
  /** A digest of the Python of each function and class that the port has, by its name there. */
  functions: table(string),
  /** The tool's checks, and the other parts that are not in its parser. */
  parts: array(string),
  /** The TODOs about single definitions. */
  findings: array(string),
  /** The module, line by line, so that a change to the file can be read in a review. */
  lines: array(string),
}
const BASE = record(BASE_FIELDS)

export function baseFileOf(port: string): string {
  return `${port}.base.json`
}

export function readBase(port: string): Base | undefined {
  const file = baseFileOf(port)
  if (!existsSync(file)) return undefined
  try {
    const stored = Object(JSON.parse(readFileSync(file, 'utf8').replace(/^\ufeff/, '')))
    if (stored.format > FORMAT) throw new Failure(`${file} was written by a later argrex; upgrade this one`)
    if (stored.format !== FORMAT) throw new Error('it has no format number')
    return checked(
      BASE,
      Object.fromEntries(Object.keys(BASE_FIELDS).map((key) => [key, stored[key]])),
      'base',
    )
  } catch (error) {
    if (error instanceof Failure) throw error
    throw new Failure(`cannot read ${file}: ${reasonOf(error)}\n${howToMakeBase(port)}`)
  }
}

export function saveBase(port: string, base: Base): void {
  save(baseFileOf(port), `${JSON.stringify({ format: FORMAT, ...base }, undefined, 2)}\n`, true)
}

export function howToMakeBase(port: string): string {
  const other = `old${/\.\w+$/.exec(port)?.[0] ?? ''}`
  return `To make a base, port the version of the tool that ${port} was made from with -o ${other}, and rename ${baseFileOf(other)} to ${baseFileOf(port)}.`
}
