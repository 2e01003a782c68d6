// The texts on which a translation is compared with its original: awkward ones, and ones made of what the function and
// its arguments mention.

import type { ArgumentModel } from '../../model'
import { nodesIn, type Obj, type PythonCode } from '../../python/syntax'
import { diceFrom, shapedSamples } from './shaped-samples'

const AWKWARD = [
  [
    '',
    ' ',
    ' a ',
    '\ta\n',
    '\x1f1\x85',
    '\ufeff1',
    'a',
    'A',
    'aB c',
    'a b  c',
    'constructor',
    '__proto__',
    '$&',
  ],
  ['0', '1', '-1', '+1', '-0', '007', ' 1_0 ', '1__0', '10', '100', '65536', '0x1F', '0o7', '0b1', '1\n'],
  [
    '1.5',
    '-0.0',
    '.5',
    '2.',
    '2.5',
    '1e3',
    '1e-7',
    '1e400',
    'inf',
    '-Infinity',
    'nan',
    '9007199254740991',
    '1'.padEnd(30, '0'),
  ],
  ['١٢', '１２', '²', 'ß', 'İ', 'ǆ', 'é', 'ΑΣ', '漢字', '😀', '😀a😀', 'x'.repeat(200)],
  [
    ',',
    'a,b',
    'a, b,,c,',
    '1,2',
    '2,1,3',
    '=',
    'a=b',
    'a=1=2',
    'a=1,b=2',
    ':',
    '1:2',
    '1:2:3',
    '1-3',
    '1x2',
    '1.2.3',
    'a+b',
  ],
  [
    "'",
    '"',
    "'a b'",
    '"a" b',
    '\\',
    'a\\ b',
    '%s',
    '{}',
    '{"a": [1]}',
    '{"a": "b"}',
    '[1]',
    '"a"',
    'null',
    'true',
    '[a]',
    '(',
    '*',
    '-',
    '--',
    '@a',
  ],
  [
    '.',
    '..',
    '/',
    '//a',
    'a/',
    './a//b/../c',
    '.a',
    'a.',
    'a.tar.gz',
    '~',
    '~/a',
    '~nobody0',
    '$HOME/a',
    '${NO_SUCH}',
    '/dev/null',
    '/usr',
  ],
].flat()
const FILLERS = ['0', '1', '5', '12', '1.5', 'a', 'b', ' ']
const MOST_WORDS = 60
const MIXTURES = 120

/** The objects that a function refers to, and those of all that it calls. */
export function constantsIn(callee: Obj, codes: PythonCode[]): Obj[] {
  const found = new Set([callee])
  const add = (values: Iterable<Obj | undefined>): void => {
    for (const value of values) if (value) found.add(value)
  }
  for (const each of found) {
    if ('callee' in each) add([each.callee])
    if ('items' in each) add(each.items)
    if ('entries' in each) add(each.entries.flat())
    if (each.kind === 'range') add(each.bounds)
    if (each.kind === 'enum')
      add(each.members.flatMap(([name, { value }]): Obj[] => [{ kind: 'str', value: name }, value]))
    if (each.kind === 'class') add([each.maker])
    if (each.kind === 'partial') add([...each.args, ...Object.values(each.keywords)])
    if (each.kind === 'method')
      add([...Object.values(each.fields), ...Object.values(each.methods), each.contents])
    if (each.kind !== 'function') continue
    const { tree, names = {} } = codes[each.code]
    add([...Object.values(each.cells), ...Object.values(each.defaults)])
    add(nodesIn(tree, true).map((node) => (node.type === 'Constant' ? node.value : undefined)))
    add(Object.values(names))
  }
  return [...found]
}

function wordsOf(constant: Obj): string[] {
  if (constant.kind === 'int' || constant.kind === 'float')
    return [0, -1, 1, 0.5].map((step) => String(Number(constant.value) + step))
  if (constant.kind === 'regex')
    return constant.source.replace(/\(\?P<\w+>|\\[a-z]|[\s()[\]|?*+^$\\]/gi, ' ').match(/[a-z]+|\S/gi) ?? []
  return constant.kind === 'str' && constant.value.length <= 24 ? [constant.value] : []
}

export function samplesFor(callee: Obj, codes: PythonCode[], uses: ArgumentModel[]): string[] {
  const constants = constantsIn(callee, codes)
  const patterns = constants.flatMap((each) =>
    each.kind === 'str' && /\\[dws]|\[.*\]/.test(each.value)
      ? wordsOf({ kind: 'regex', source: each.value, flags: 0 })
      : [],
  )
  const words = [...new Set([...constants.flatMap(wordsOf), ...patterns])].slice(0, MOST_WORDS)
  const shown = uses.flatMap(({ fields }) =>
    [fields.default, fields.const, fields.choices, fields.metavar]
      .flat()
      .filter((each) => typeof each === 'string' || typeof each === 'number'),
  )
  // An example in a help text has a digit or a sign in it.
  const examples = uses.flatMap(({ fields }) =>
    String(fields.help)
      .split(/[\s"'`()]+/)
      .filter((word) => /[\d=:+/]|\w,\w/.test(word)),
  )
  const parts = [...FILLERS, ...words]
  const dice = diceFrom(1)
  const pick = <Item>(items: Item[]): Item => items[dice(items.length)]
  const mixtures = Array.from({ length: MIXTURES }, (_, index) =>
    Array.from({ length: 2 + (index % 4) }, (_, at) =>
      pick(at % 2 ? parts : index % 3 ? FILLERS : parts),
    ).join(''),
  )
  const own = [
    ...shown.map(String).slice(0, MOST_WORDS),
    ...examples.slice(0, MOST_WORDS),
    ...words.flatMap((word) => [word, word.toUpperCase(), `2${word}`, `${word}a`]),
  ]
  return [...new Set([...own, ...shapedSamples(constants), ...AWKWARD, ...mixtures])].filter(
    (text) => !/[\0\p{Cs}]/u.test(text),
  )
}
