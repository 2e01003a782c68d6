// Writes what stands for the tool's code where that is not translated, and the comments that cite it.

import type { Untranslated } from '../tree/nodes'
import { BREAK, comment, join, list, type Code } from './layout'
import { Name, type Declaration } from './names'

const LONGEST_SOURCE = 40
const LONGEST_COMMENT = 104

/** Where a translated function or class comes from, after the first sentence of its docstring. */
export function docComment(summary: string | undefined, place: string): Code {
  const sentence = /^.*?\.(?= |$)|^.*/
    .exec((summary ?? '').replace(/\s+/g, ' ').trim())![0]
    .replace(/[^.]$/, '$&.')
  const text = [sentence.length + place.length < LONGEST_COMMENT - 10 ? sentence : '', `From ${place}.`]
    .join(' ')
    .trim()
  return `/** ${comment(text).slice(3).replaceAll('*/', '* /')} */`
}

export function todoComment({ place, source, bound, reason }: Untranslated): Code {
  const lines = source ? source.split('\n') : []
  const shown =
    lines.length > LONGEST_SOURCE
      ? [...lines.slice(0, LONGEST_SOURCE), `... and ${lines.length - LONGEST_SOURCE} more lines`]
      : lines
  const heading = [
    `TODO: port this${place && `, from ${place}`}`,
    ...(reason ? [`It is not translated, since ${reason}.`] : []),
  ]
  // The bar keeps a line of Python from being read as a directive to the compiler.
  return [...heading, ...bound.map((each) => `with ${each}`), ...shown.map((line) => `| ${line}`)].map(
    (line) => [comment(line), BREAK],
  )
}

/** The body of a stub. The check finds what is left to port by this call. */
export function throwing(name: Name): Code {
  return ['{', { indent: [BREAK, 'throw new ', Name.helper('NotPorted'), "('", name, "')"] }, BREAK, '}']
}

export function stubFunction(name: Name, origin: Untranslated, returns: Code): Declaration {
  const parameters =
    origin.role === 'type' ? ['_text', { types: ': string' }] : ['..._args', { types: ': unknown[]' }]
  const code = [
    todoComment(origin),
    'function ',
    name,
    '(',
    parameters,
    ')',
    { types: [': ', returns] },
    ' ',
    throwing(name),
  ]
  return { isHoisted: false, origin, code }
}

/** One stub for all the closures over the same code, which takes what they are bound to. */
export function stubFactory(
  name: Name,
  origin: Untranslated,
  parameters: [string, Code][],
  returns: Code,
): Declaration {
  const heads = parameters.map(([each, type]) => [`_${each}`, { types: [': ', type] }])
  const inner = [
    'return (_text',
    { types: ': string' },
    ')',
    { types: [': ', returns] },
    ' => ',
    throwing(name),
  ]
  return {
    isHoisted: false,
    origin,
    code: [
      todoComment(origin),
      'function ',
      name,
      list('(', heads, ')'),
      ' {',
      { indent: [BREAK, inner] },
      BREAK,
      '}',
    ],
  }
}

/**
 * An action class, with a constructor if it has keywords of its own. `call` is that method, from its parameters on.
 * `stores` is the type of what it leaves in its field.
 */
export function actionClass(
  name: Name,
  base: string,
  keywords: [string, Code][],
  call: Code,
  stores?: Code,
): Code {
  const fields = keywords.map(([each, type]) => [each, ': ', type])
  const options = [Name.imported('type ActionConstructorOptions'), ' & ', list('{', fields, '}')]
  const pattern = [
    '{ ',
    join([...keywords.map(([each]) => each), '...options'], ', '),
    ' }',
    { types: [': ', options] },
  ]
  const assignments = ['super(options)', ...keywords.map(([each]) => `this.${each} = ${each}`)]
  const constructor = [
    { types: [fields.map((field) => [BREAK, field]), '\n'] },
    [
      BREAK,
      'constructor',
      list('(', [pattern], ')'),
      ' {',
      { indent: assignments.map((line) => [BREAK, line]) },
      BREAK,
      '}',
      '\n',
    ],
  ]
  const declared = stores
    ? { types: [BREAK, "declare readonly '~stores': ", stores, keywords.length ? '' : '\n'] }
    : ''
  const members = [declared, keywords.length ? constructor : '', BREAK, { types: 'override ' }, 'call', call]
  return ['class ', name, ' extends ', Name.imported(base), ' {', { indent: members }, BREAK, '}']
}
