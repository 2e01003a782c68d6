// The port's file over its life: written once, edited by hand, and then checked, updated or replaced.
// `prepare` runs before the tool does, and `deliver` once its port has been made.

import { existsSync, statSync } from 'node:fs'
import { stderr, stdout, write } from '../../internal'
import type { CapturedTool, Part } from '../capture/captured'
import { stubsIn } from '../check/stubs'
import { Failure } from '../failure'
import type { Finding } from '../model'
import { checkDestination, isOrdinaryFile, keepCopy, readPort, save, type StoredPort } from '../output'
import { markedIn } from '../report/left'
import type { Written } from '../write/module'
import { baseFileOf, howToMakeBase, readBase, saveBase, type Base } from './base'
import { changedFunctions, describeChanges, without } from './changes'
import { conflictsIn, mergePort } from './merge'
import { findingsOf, labelOf, outlineOf, partsOf } from './outline'
import { essenceOf } from './tokens'

export interface FileOptions {
  check: boolean
  update: boolean
  force: boolean
  latest: boolean
}

export interface Destination {
  file: string
  mode: 'write' | 'force' | 'check' | 'update'
  /** Whether to import plain `argrex`. A port that was written with --latest keeps that. */
  latest: boolean
  base?: Base
}

/** The port of today's tool. `text` is the module as it would be written. */
export interface FreshPort {
  tool: CapturedTool
  written: Written
  text: string
}

export interface Delivery {
  /** What the file holds now, if that is to be checked in place of the fresh port. Its lines end in `\n`. */
  stored?: string
  /** An update has marked conflicts, so the file cannot be loaded. */
  hasConflicts: boolean
  /** The parts and findings that the tool has gained since the file was last written or updated. */
  unseen: (Part | Finding)[]
  /** The functions that were ported by hand from Python that has changed since. */
  outdated: string[]
  /** Whether a TODO that the base has in `parse` is gone, even if the tool has since changed or dropped that part. */
  hasFinishedSteps: boolean
  /** The file has no base, so `unseen` and `outdated` are not known. */
  lacksBase: boolean
}

const NOTHING_BEHIND: Delivery = {
  hasConflicts: false,
  unseen: [],
  outdated: [],
  hasFinishedSteps: false,
  lacksBase: false,
}

/** Refuses what can be refused without running the tool. */
export function prepare(file: string, { check, update, force, latest }: FileOptions): Destination {
  if (!check) checkDestination(file, force || update)
  if (!check && !update) return { file, mode: force ? 'force' : 'write', latest }
  const mode = check ? 'check' : 'update'
  if (!existsSync(file)) throw new Failure(`nothing to ${mode}: ${file} does not exist`)
  const [line] = conflictsIn(readPort(file).text)
  if (line)
    throw new Failure(`${file}:${line} still has a conflict; keep what is right, and delete the markers`)
  const base = readBase(file)
  return { file, mode, latest: latest || !!base?.latest, base }
}

/** Writes the file as the mode demands, or else to standard output, and says what has changed in the tool. */
export function deliver(destination: Destination | undefined, fresh: FreshPort): Delivery {
  if (!destination) {
    write(stdout(), fresh.text)
    return NOTHING_BEHIND
  }
  const { file, mode, latest } = destination
  const now: Base = { latest, ...outlineOf(fresh.tool, fresh.written), lines: fresh.text.split('\n') }
  if (mode === 'check') return compare(destination, fresh, now)
  if (mode === 'update') return update(destination, fresh, now)
  if (mode === 'force') keepEdits(file, fresh.text)
  save(file, fresh.text, mode === 'force')
  if (isOrdinaryFile(file)) saveBase(file, now)
  return NOTHING_BEHIND
}

function say(heading: string, lines: string[] = []): void {
  write(stderr(), `${[heading, ...lines].join('\n  ')}\n\n`)
}

function compare({ file, base }: Destination, { tool, written, text }: FreshPort, now: Base): Delivery {
  const stored = readPort(file).text
  if (stored === text) return { ...NOTHING_BEHIND, stored }
  if (!base) return { ...NOTHING_BEHIND, stored, lacksBase: true }
  const changes = describeChanges(base, now)
  if (changes.length) say(`The tool has changed since ${file} was written; --update brings that in:`, changes)
  return {
    ...NOTHING_BEHIND,
    stored,
    unseen: [
      ...partsOf(tool).flatMap(({ part, label }) => (base.parts.includes(label) ? [] : [part])),
      ...findingsOf(tool, written).filter((finding) => !base.findings.includes(labelOf(finding))),
    ],
    outdated: without(changedStubs(base, now), stubsIn(stored)),
    hasFinishedSteps: lacksStepTodo(stored, base),
  }
}

function lacksStepTodo(stored: string, { lines }: Base): boolean {
  const todos = lines.flatMap((line) => /\/\/ TODO: ((?:before|after) the parse.*)/.exec(line)?.[1] ?? [])
  const isMarked = markedIn(stored)
  return todos.some((todo) => !isMarked(todo.replace(/ \([^()]*:\d+\)$/, '')))
}

/** The functions whose Python has changed, among those that were or are stubs. */
function changedStubs(base: Base, now: Base): string[] {
  const stubs = stubsIn([...base.lines, ...now.lines].join('\n'))
  return changedFunctions(base, now).filter((name) => stubs.includes(name))
}

function update({ file, base: known }: Destination, fresh: FreshPort, now: Base): Delivery {
  const edited = readPort(file)
  const base = known ?? (edited.text === fresh.text ? now : undefined)
  if (!base)
    throw new Failure(
      `${file} has no base, so its edits cannot be told from the tool's changes\n${howToMakeBase(file)}`,
    )
  const before = base.lines.join('\n')
  const stored = mergePort({ base: before, edited: edited.text, fresh: fresh.text }, changedStubs(base, now))
  // If the second write fails, the next update finds these changes on both sides, and keeps them.
  if (stored !== edited.text) save(file, inStyleOf(edited, stored), true)
  saveBase(file, now)

  const changes = describeChanges(base, now)
  if (changes.length) say('Changed in the tool:', changes)
  else if (essenceOf(before) === essenceOf(fresh.text)) say('The tool has not changed.')
  else say(`No argument, function or check has changed in the tool, but something else in its port has.`)
  const conflicts = conflictsIn(stored).map((line) => `${file}:${line}`)
  if (conflicts.length) {
    const advice = 'Keep what is right at each place, delete the markers, and run --check.'
    write(stderr(), `${['Changed both by hand and in the tool:', ...conflicts].join('\n  ')}\n\n${advice}\n`)
  }
  return {
    ...NOTHING_BEHIND,
    stored,
    hasConflicts: conflicts.length > 0,
    hasFinishedSteps: lacksStepTodo(edited.text, base),
  }
}

function inStyleOf({ mark, lineEnd }: StoredPort, text: string): string {
  return mark + text.replaceAll('\n', lineEnd)
}

/** Without a base that can be read, any file that differs from the fresh port may hold hand work. */
function keepEdits(file: string, fresh: string): void {
  if (!isOrdinaryFile(file) || statSync(file).size === 0) return
  const { text } = readPort(file)
  if (text === fresh || text === writtenText(file)) return
  const copy = keepCopy(file)
  // An update of the copy would need the base that belongs to it.
  if (existsSync(baseFileOf(file))) keepCopy(baseFileOf(file), baseFileOf(copy))
  say(`${file} had been edited; a copy is in ${copy}`)
}

function writtenText(file: string): string | undefined {
  try {
    return readBase(file)?.lines.join('\n')
  } catch {
    return undefined
  }
}
