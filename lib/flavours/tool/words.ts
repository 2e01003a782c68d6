// How argrex/tool changes a message before it is filled in: plain words, colour, and no trace of an empty `prog`.

import type { Flavoured } from '../../flavour'
import type { ArgumentParser } from '../../index'
import {
  currentContext,
  findOption,
  formatFor,
  isPlainObject,
  makeTheme,
  say,
  STATE,
  stderr,
  wantsColor,
} from '../../internal'
import type { Draft } from '../../messages'
import { follows } from './settings'

const ERROR = '%(prog)s: error: %(message)s\n'
const WARNING = '%(prog)s: warning: %(message)s\n'
const TRY = "Try '%(prog)s %(option)s'.\n"

/** As in cargo's errors: yellow for what was typed, and green for what could be. */
const CODES = { error: '1;31', warning: '1;33', typed: '33', advice: '32' }

const paint = (style: keyof typeof CODES, text: string): string => `\x1b[${CODES[style]}m${text}\x1b[0m`

export function amend(draft: Draft, speaker: Flavoured): void {
  const { id, values } = draft
  if (!isPlainObject(values)) return
  const isBrief = follows(speaker, 'brief_errors')
  if (isBrief) usePlainWords(draft, values, speaker)
  if (id !== ERROR && id !== WARNING && id !== TRY) return
  if (isBrief && hasColor(speaker[STATE]!.parser)) addColor(draft, values)
  if (!values.prog) draft.text = draft.text.replace(/%\(prog\)s:? /, '')
}

function usePlainWords(draft: Draft, values: Record<string, unknown>, speaker: Flavoured): void {
  const { id, text } = draft
  if (id === '[Errno %(number)s] %(reason)s: %(file)r' && text === id) draft.text = '%(reason)s: %(file)r'
  if (id === 'invalid %(type)s value: %(value)r' && /^(<lambda>|type)$/.test(String(values.type)))
    draft.text = say('invalid value: %(value)r', undefined, speaker)
  // The reason ends with the file's name, which this message has just given.
  if (id === "can't open '%(filename)s': %(error)s")
    values.error = String(values.error).replace(/: ['"].*/s, '')
}

function hasColor(parser: ArgumentParser): boolean {
  return parser.color && formatFor(stderr(), () => (wantsColor() ? 'yes' : '')) !== ''
}

function addColor(draft: Draft, values: Record<string, unknown>): void {
  const { long_option, reset } = makeTheme(true)
  if (draft.id === TRY) {
    draft.text = draft.text.replace(/%\(prog\)s %\(option\)s/, (command) => long_option + command + reset)
    return
  }
  const label = /(?<=^%\(prog\)s: ).+(?= %\(message\)s)/
  draft.text = draft.text.replace(label, (words) => paint(draft.id === ERROR ? 'error' : 'warning', words))
  // Only a usage error has a status by now. What a handler says is left as it is.
  if (draft.id === ERROR && currentContext()?.status !== undefined)
    values.message = paintParts(String(values.message))
}

/** A quoted word, an option, or the label of a tip. */
const PART = /(?<![\w'])'[^'\n]{0,200}'(?!\w)|(?<![^\s/(])--?[a-z][\w-]*|(?<=\n {2})[^\s:]+:/gi

/** On each line, the first quoted word is the one that was typed. Options have the colours that they have in help. */
function paintParts(message: string): string {
  const theme = makeTheme(true)
  let isFirstQuote = true
  return message.replace(PART, (part) => {
    if (part[0] === '-')
      return (part.length > 2 ? theme.long_option : theme.short_option) + part + theme.reset
    const style = part[0] === "'" && isFirstQuote ? 'typed' : 'advice'
    isFirstQuote = part[0] !== "'"
    return paint(style, part)
  })
}

/** A parser with no help option has only its usage to show. */
export function pointToHelp(parser: ArgumentParser): string | undefined {
  const option = ['--help', '-h'].find((name) => findOption(parser, name)?.nargs === 0)
  if (!option || !follows(parser, 'brief_errors')) return undefined
  return say(TRY, { prog: parser.prog.replace(/\n +/g, ' '), option }, parser)
}
