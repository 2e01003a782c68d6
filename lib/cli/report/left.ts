// What is left to port: in a fresh port everything that it marks, and in an edited one what it still marks.

import type { CapturedTool, Part } from '../capture/captured'
import { stubsIn } from '../check/stubs'
import type { Verdict } from '../check/verdict'
import type { Finding } from '../model'
import type { Written } from '../write/module'

export interface Left {
  stubs: Written['stubs']
  /** Each has a TODO in the module. */
  findings: Finding[]
  parts: Part[]
  /** The parts whose TODO is gone, which the check cannot try. */
  handPorted: Part[]
  /** The findings whose TODO is gone. */
  done: Finding[]
}

export function leftIn(tool: CapturedTool, written: Written, edited: string | undefined): Left {
  const findings = [...tool.findings, ...written.findings].filter(({ kind }) => kind !== 'dialect')
  if (edited === undefined)
    return { stubs: written.stubs, findings, parts: tool.parts, handPorted: [], done: [] }
  const hasComment = markedIn(edited)
  const isMarked = ({ text }: Finding | Part): boolean => hasComment(text.split('; port it with')[0])
  const stubs = stubsIn(edited).map(
    (name) =>
      written.stubs.find((stub) => stub.name === name) ?? {
        name,
        role: 'function' as const,
        place: '',
        reason: '',
      },
  )
  return {
    stubs,
    findings: findings.filter(isMarked),
    done: findings.filter((finding) => !isMarked(finding)),
    parts: tool.parts.filter(isMarked),
    handPorted: tool.parts.filter((part) => !isMarked(part)),
  }
}

/** Tells whether the code has a comment with this text, which may have been wrapped anew. */
export function markedIn(code: string): (text: string) => boolean {
  const comments = squeeze(code.replace(/^\s*(\/\/|\*)/gm, ''))
  return (text) => comments.includes(squeeze(text))
}

const squeeze = (text: string): string => text.replace(/\s+/g, '')

/** A formatter is the one part that the check does try, so its verdict counts and not the missing TODO. */
export function withFormatters(left: Left, { differences }: Verdict): Left {
  const causes = differences.map(({ excuse }) => (excuse && 'causes' in excuse ? excuse.causes : []))
  const suspected = causes.filter((each) => each.includes('formatter'))
  if (suspected.length && suspected.every((each) => each.length > 1)) return left
  const formatters = left.handPorted.filter(({ kind }) => kind === 'formatter')
  return {
    ...left,
    parts: suspected.length ? [...left.parts, ...formatters] : left.parts,
    handPorted: left.handPorted.filter((part) => !formatters.includes(part)),
  }
}

/** The parts that have been ported by hand, less the steps of `parse`, of which the check says itself what it has tried. */
export function outsideParse({ handPorted }: Left): Part[] {
  return handPorted.filter(({ step }) => step === undefined)
}

export function isAnythingLeft({ stubs, findings, parts }: Left): boolean {
  return stubs.length + findings.length + parts.length > 0
}

/** The tool's complaints that `parse` cannot make, with the lines of one file together. */
export function lateExitsOf({ lateExits }: CapturedTool): Verdict['skipped'] {
  const files = new Map<string, string[]>()
  for (const place of lateExits) {
    const colon = place.lastIndexOf(':')
    const file = place.slice(0, colon)
    files.set(file, [...(files.get(file) ?? []), place.slice(colon + 1)])
  }
  return Array.from(files, ([file, lines]) => ({
    what: `the ${lines.length > 1 ? 'exits' : 'exit'} at ${file}:${lines.join(',')}`,
    why: "the porter takes that for a part of the tool's work, and leaves it to your program",
  }))
}
