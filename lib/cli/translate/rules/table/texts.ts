// The rows for the methods of `str`, and for the modules that read texts.

import {
  binary,
  boolean,
  helperCall,
  integer,
  make,
  member,
  methodOf,
  none,
  text,
  withEffects,
} from '../../../tree/build'
import { raising } from '../../../tree/effects'
import type { HelperName } from '../../../tree/helpers'
import type { Expr } from '../../../tree/nodes'
import { BOOL, COUNT, INT, JSON_VALUE, listOf, STR, tupleOf, typeOf } from '../../../tree/types'
import { JSON_DIALECT } from '../../dialects'
import { affix } from '../builtins'
import type { CallRule, CallRules } from '../call'
import { braceFormat } from '../formats'
import { messageOf } from '../formatting'
import * as re from '../matches'
import { byHelper, byMethod, row, unchanged } from '../rows'

const WORDS = listOf(STR)
const BYTES = typeOf('bytes')
const TRIPLE = tupleOf([STR, STR, STR])

const matching = (source: string): CallRule =>
  row('str', BOOL, (value) => methodOf(make({ op: 'regex', source }), 'test', [value]))
const stripping = (name: HelperName): CallRule => row('str, chars?: str|none', STR, byHelper(name))
const padding = (side: string): CallRule =>
  row('str, count, fill?: letter', STR, (value, width, ...fill) =>
    helperCall('pad', [value, width, text(side), ...fill]),
  )
/** A separator that is not a constant may be empty, which Python refuses. */
const atSeparator = (name: HelperName, others: string, returns = WORDS): CallRule[] => [
  row(`str, sep: word${others}`, returns, byHelper(name)),
  row(
    `str, sep: separator${others}`,
    returns,
    byHelper(name, () => raising('ValueError')),
  ),
]

export const TEXTS: Record<string, CallRules> = {
  'str.lower': row('str', STR, byMethod('toLowerCase')),
  'str.upper': row('str', STR, byMethod('toUpperCase')),
  'str.casefold': row('str', STR, byHelper('casefold')),
  'str.capitalize': row('str', STR, byHelper('capitalize')),
  'str.title': row('str', STR, byHelper('title')),
  'str.strip': stripping('strip'),
  'str.lstrip': stripping('lstrip'),
  'str.rstrip': stripping('rstrip'),
  'str.split': [
    row('str, sep: word', WORDS, byMethod('split')),
    ...atSeparator('split', ', maxsplit?: int'),
    row('str, sep?: none, maxsplit?: int', WORDS, byHelper('split')),
  ],
  'str.rsplit': atSeparator('rsplit', ', maxsplit?: int'),
  'str.splitlines': row('str, keepends?: bool', WORDS, byHelper('splitlines')),
  'str.partition': atSeparator('partition', '', TRIPLE),
  'str.rpartition': atSeparator('rpartition', '', TRIPLE),
  'str.join': row('str, texts', STR, (separator, items) => methodOf(items, 'join', [separator])),
  'str.replace': [
    row('str, word, verbatim', STR, byMethod('replaceAll')),
    row('str, str, str, count?: int', STR, byHelper('replace')),
  ],
  'str.startswith': [row('str, str', BOOL, byMethod('startsWith')), affix('startsWith')],
  'str.endswith': [row('str, str', BOOL, byMethod('endsWith')), affix('endsWith')],
  'str.removeprefix': row('str, str', STR, byHelper('removeprefix')),
  'str.removesuffix': row('str, str', STR, byHelper('removesuffix')),
  'str.find': row('str, str', INT, byHelper('find')),
  'str.rfind': row('str, str', INT, byHelper('rfind')),
  'str.index': row('str, str', COUNT, byHelper('indexOf')),
  'str.rindex': row('str, str', COUNT, (value, part) => helperCall('indexOf', [value, part, boolean(true)])),
  'str.count': [
    row('str, word', COUNT, (value, part) =>
      binary(member(methodOf(value, 'split', [part]), 'length'), '-', integer(1)),
    ),
    row('str, str', COUNT, byHelper('countOf')),
  ],
  'str.isdigit': row('str', BOOL, byHelper('isdigit')),
  'str.isnumeric': row('str', BOOL, byHelper('isnumeric')),
  'str.isdecimal': matching('/^\\p{Nd}+$/u'),
  'str.isalpha': matching('/^\\p{L}+$/u'),
  'str.isalnum': matching('/^[\\p{L}\\p{N}]+$/u'),
  'str.isspace': matching('/^[\\p{White_Space}\\x1c-\\x1f]+$/u'),
  'str.isascii': matching('/^\\p{ASCII}*$/u'),
  'str.isidentifier': matching('/^[\\p{XID_Start}_]\\p{XID_Continue}*$/u'),
  'str.islower': matching('/^(?=[^]*\\p{Lowercase})[^\\p{Uppercase}\\p{Lt}]*$/u'),
  'str.isupper': matching('/^(?=[^]*\\p{Uppercase})[^\\p{Lowercase}\\p{Lt}]*$/u'),
  'str.zfill': row('str, count', STR, (value, width) =>
    helperCall('pad', [value, width, text('='), text('0')]),
  ),
  'str.ljust': padding('<'),
  'str.rjust': padding('>'),
  'str.format': ({ args: [format, ...args], keywords }) => braceFormat(format, args, keywords),
  'str.encode': [
    row('str, encoding?: utf8, errors?: word', BYTES, unchanged),
    row('str, encoding: ascii', BYTES, (value) => helperCall('encode_ascii', [value])),
  ],
  'bytes.decode': row('bytes, encoding?: utf8, errors?: word', STR, unchanged),

  'shlex.split': row('str', WORDS, byHelper('shlex_split')),
  'json.loads': row('str', JSON_VALUE, (value) =>
    withEffects(helperCall('loads', [value]), { kind: 'dialect', text: JSON_DIALECT }),
  ),

  're.compile': re.compile,
  're.escape': row('str', STR, byHelper('re_escape')),
  ...Object.fromEntries(
    ['re', 'regex'].flatMap((owner) => [
      [`${owner}.match`, re.matcher('match')],
      [`${owner}.fullmatch`, re.matcher('fullmatch')],
      [`${owner}.search`, re.matcher('search')],
      [`${owner}.sub`, re.substitute],
      [`${owner}.split`, re.splitAt],
      [`${owner}.findall`, re.findAll],
    ]),
  ),
  'match.group': re.group,
  'match.groupdict': re.groupdict,
  'match.groups': re.groups,
}

const ofPatternError =
  (rule: (error: Expr) => Expr): CallRule =>
  ({ args: [error] }) =>
    error.type[0].classes?.join() === 're.error' ? rule(error) : undefined

export const TEXT_ATTRIBUTES: Record<string, CallRules> = {
  'error.msg': ofPatternError(messageOf),
  // JavaScript does not say where a pattern is at fault, and Python has None for that.
  'error.pos': ofPatternError(none),
}
