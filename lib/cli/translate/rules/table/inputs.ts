// The rows for what a type function often reads its text as: a file, an address, a date or a level of logging.

import { refuse } from '../../../python/unsupported'
import { cast, helper, helperCall, member, text, withEffects } from '../../../tree/build'
import { raising, raisingWorded } from '../../../tree/effects'
import { knownIn, textIn } from '../../../tree/inspect'
import type { Expr } from '../../../tree/nodes'
import { COUNT, is, JSON_VALUE, listOf, NONE, STR, typeOf, union, type Type } from '../../../tree/types'
import { JSON_DIALECT, LOGGING_DIALECT, URL_DIALECT } from '../../dialects'
import { positional, type CallRule, type CallRules } from '../call'
import { readFrom } from '../containers'
import * as dates from '../dates'
import { ancestorsOf } from '../exceptions'
import { byHelper, byMethod, row } from '../rows'

const FILE = typeOf('file')
const ENCODINGS = /^(utf-8|utf-8-sig|ascii|latin-1)$/
const OF_OPENING = [
  'FileNotFoundError',
  'PermissionError',
  'IsADirectoryError',
  'NotADirectoryError',
  'OSError',
]

/** A file is opened only to read a text. */
function opened(path: Expr, mode?: Expr, encoding?: Expr): Expr {
  if (mode && !is(mode.type, 'none') && !/^(r|rt)$/.test(textIn(mode) ?? ''))
    refuse('`open` for more than reading a text')
  const given = !encoding || is(encoding.type, 'none') ? 'utf-8' : (textIn(encoding) ?? '')
  const name = given
    .toLowerCase()
    .replaceAll('_', '-')
    .replace(/^(utf|latin)(?=\d)/, '$1-')
  if (!ENCODINGS.test(name)) refuse('`open` with this encoding')
  return helperCall(
    'open',
    name === 'utf-8' ? [path] : [path, text(name)],
    FILE,
    raisingWorded(...OF_OPENING),
  )
}

const open: CallRule = (call) =>
  call.args.length > 2
    ? undefined
    : row('file: str|path, mode?: str, encoding?: str|none', FILE, opened)(call)
const reading = (name: string, type: Type): CallRule =>
  row('file', type, (file) => readFrom(file, name, type))

const urlparse: CallRule = (call) => {
  const result = row(
    'str',
    typeOf('url'),
    byHelper('urlparse', () => raising('ValueError')),
  )(call)
  return result && call.frame.translator.minor < 14
    ? withEffects(result, { kind: 'dialect', text: URL_DIALECT })
    : result
}

/** `getattr(logging, name)`. */
export const levelOfLogging = positional(2, 3, ([owner, name, ...fallback]) => {
  if (knownIn(owner) !== 'logging' || !is(name.type, 'str')) return undefined
  const type = union(COUNT, ...fallback.map((each) => each.type))
  const level = cast(
    helperCall(
      'getattr',
      [helper('logging'), name, ...fallback],
      type,
      fallback.length ? [] : raisingWorded('AttributeError'),
    ),
    type,
  )
  const isUpper = name.op === 'call' && name.callee.op === 'member' && name.callee.name === 'toUpperCase'
  return isUpper ? level : withEffects(level, { kind: 'dialect', text: LOGGING_DIALECT })
})

export const INPUTS: Record<string, CallRules> = {
  'io.open': open,
  'path.open': open,
  'file.read': reading('read', STR),
  'file.readline': reading('readline', STR),
  'file.readlines': reading('readlines', listOf(STR)),
  'json.load': row('file', JSON_VALUE, (file) =>
    withEffects(helperCall('loads', [readFrom(file, 'read', STR)]), { kind: 'dialect', text: JSON_DIALECT }),
  ),

  'urllib.parse.urlparse': urlparse,
  'url.geturl': row('url', STR, byMethod('geturl')),

  'datetime.datetime.strptime': dates.strptime,
  'datetime.datetime.fromisoformat': dates.fromisoformat('datetime'),
  'datetime.date.fromisoformat': dates.fromisoformat('date'),
  'date.date': dates.dayOf,
  'date.isoformat': dates.isoformat,
  'date.strftime': positional(2, 2, ([date, format]) => dates.strftime(date, format)),
}

const ofUrl = (name: string, type: Type): CallRule => row('url', type, (url) => member(url, name))
const ofOsError = (name: string, type: Type): CallRule =>
  positional(1, 1, ([error], { frame }) => {
    const [{ classes = [], isWorded }] = error.type
    const isOfSystem = classes.every((each) => ancestorsOf(frame.translator, each).includes('OSError'))
    return isOfSystem && isWorded
      ? member(cast(error, typeOf('error', { isOfSystem })), name, union(type, NONE))
      : undefined
  })

export const INPUT_ATTRIBUTES: Record<string, CallRules> = {
  ...Object.fromEntries(
    ['scheme', 'netloc', 'path', 'params', 'query', 'fragment'].map((name) => [
      `url.${name}`,
      ofUrl(name, STR),
    ]),
  ),
  ...Object.fromEntries(
    ['hostname', 'username', 'password'].map((name) => [`url.${name}`, ofUrl(name, union(STR, NONE))]),
  ),
  'url.port': row('url', union(COUNT, NONE), (url) =>
    withEffects(member(url, 'port'), ...raising('ValueError')),
  ),
  ...Object.fromEntries(
    ['year', 'month', 'day', 'hour', 'minute', 'second'].map((name) => [
      `date.${name}`,
      dates.partOfDate(name),
    ]),
  ),
  'error.errno': ofOsError('errno', COUNT),
  'error.strerror': ofOsError('strerror', STR),
}
