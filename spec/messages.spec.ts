import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as argrex from '../lib'
import { ArgumentParser, FileType, Namespace, type ArgumentParserOptions } from '../lib'
import { CompletionAction } from '../lib/completion'
import { python } from '../lib/flavours/python'
import { CONFIG_IDS, OWN_IDS, PYTHON_IDS, TOOL_IDS } from '../lib/message-ids'
import { asMessages, GERMAN } from './cpython/catalogue'
import { ROOT, scratchFolder } from './support/files'
import { errorOf, observe, tool, words } from './support/parsing'

const scratch = scratchFolder()
const messages = asMessages(GERMAN)
const read = (path: string) => readFileSync(join(ROOT, path), 'utf8')
const withOnly = (id: string, text: unknown) => ({ messages: { [id]: text as string } })

test('the manual lists exactly the ids', () => {
  const listed = read('docs/messages.md').match(/^['"].*/gm)!
  expect(listed.map((id) => eval(id)).sort()).toEqual(
    [...PYTHON_IDS, ...OWN_IDS, ...TOOL_IDS, ...CONFIG_IDS].sort(),
  )
})

test("the catalogue that is compared with CPython has each of CPython's ids", () => {
  expect(Object.keys(GERMAN).sort()).toEqual([...PYTHON_IDS, 'optional arguments'].sort())
})

test("an action's own help is translated, and help that is given is not", () => {
  const own = {
    'print the completion script for a shell (%(choices)s) and exit': 'Skript (%(choices)s)',
    options: 'Optionen',
  }
  const help = tool(
    [
      ['--c', { action: CompletionAction }],
      ['-a', { help: 'options' }],
    ],
    { messages: own },
  ).format_help()
  expect(help).toMatch(/--c SHELL +Skript \(bash.*\n +-a A +options\n/)
})

test("so is the default that 3.9 adds to a flag's help", () => {
  const parser = new (python(9).ArgumentParser)({ messages })
  parser.add_argument('--x', { action: argrex.BooleanOptionalAction, default: true, help: 'x' })
  expect(parser.format_help()).toContain('x [Vorgabe: True]')
})

describe('errors', () => {
  const flag = { action: 'store_true' }
  test.each<[unknown[][], string, string, string]>([
    [[], 'x', 'unrecognized_arguments', 'x: zu 100% unbekannt'],
    [[['--aa'], ['--ab']], '--a', 'ambiguous_option', "--aa, --ab passen alle zu '--a'"],
    [[['-a', flag]], '-a=1', 'unexpected_value', "der Wert '1' ist zu viel, bei -a"],
    [[['-a']], '-a', 'wrong_count', 'ein Wert fehlt, bei -a'],
    [[['-a', { nargs: '+' }]], '-a', 'wrong_count', 'mindestens ein Wert, bei -a'],
    [[['-a', { nargs: 1 }]], '-a', 'wrong_count', '1 Wert erwartet, bei -a'],
    [[['-a', { nargs: [3, 3] }]], '-a', 'wrong_count', '3 Werte erwartet, bei -a'],
    [[['-a', { type: 'int' }]], '-a x', 'invalid_value', "'x' ist kein int, bei -a"],
    [[['-a', { choices: ['b'] }]], '-a x', 'invalid_choice', "nur 'b', nicht 'x', bei -a"],
    [[['a'], ['b']], '', 'missing_required', 'es fehlt: a, b'],
    [
      [
        ['-a', flag],
        ['-b', { ...flag, conflicts: ['-a'] }],
      ],
      '-a -b',
      'exclusive_conflict',
      'nicht zusammen mit -a, bei -b',
    ],
  ])('%j with %j keeps the code %s', (definitions, line, code, message) =>
    expect(errorOf(tool(definitions, { messages }), line)).toMatchObject({ code, message }),
  )

  test('a file that cannot be opened', () =>
    expect(errorOf(tool([['a', { type: new FileType('r') }]], { messages }), 'none').message).toBe(
      "[Errno 2] No such file or directory: 'none', beim Öffnen von none, bei a",
    ))

  test('a conflict between definitions has a plural', () => {
    const parser = tool([['-a', '-b']], { messages })
    expect(() => parser.add_argument('-a')).toThrow('doppelter Name: -a, bei -a')
    expect(() => parser.add_argument('-a', '-b')).toThrow('doppelte Namen: -a, -b, bei -a/-b')
  })

  test("a range's function gets its count", () => {
    const own = {
      'expected at least %s arguments': (count: number) => `${count}: ab %d`,
      'expected %(min)s to %(max)s arguments': (count: number) => `${count}: bis %(max)s, ab %(min)d`,
    }
    const parser = tool(
      [
        ['-a', { nargs: '{2,}' }],
        ['-b', { nargs: [2, 5] }],
      ],
      { messages: own },
    )
    expect(errorOf(parser, '-a').message).toBe('argument -a: 2: ab 2')
    expect(errorOf(parser, '-b').message).toBe('argument -b: 5: bis 5, ab 2')
  })

  test('an English plural may be a key', () => {
    const own = { 'expected %s argument': '%s Wert', 'expected %s arguments': '%s Werte' }
    const parser = tool(
      [
        ['-a', { nargs: 1 }],
        ['-b', { nargs: 2 }],
      ],
      { messages: own },
    )
    expect(['-a', '-b'].map((line) => errorOf(parser, line).message)).toEqual([
      'argument -a: 1 Wert',
      'argument -b: 2 Werte',
    ])
  })

  test('the source of a value is added within a reordered frame', () => {
    const own = { ...messages, '%(argument_name)s (from %(source)s)': '%(source)s für %(argument_name)s' }
    const parser = tool([['-a', { type: 'int', env: 'A' }]], { messages: own, environ: { A: 'x' } })
    expect(errorOf(parser, '').message).toBe("'x' ist kein int, bei A für -a")
  })

  test('an @file', () => {
    const file = scratch.write('loop', `@${scratch.path('loop')}`)
    const own = {
      'argument file %(file)r %(problem)s': '%(problem)s: %(file)s',
      'includes itself': 'Schleife',
    }
    const parser = tool([], { messages: own, fromfile_prefix_chars: '@' })
    expect(errorOf(parser, [`@${file}`]).message).toBe(`Schleife: ${file}`)
  })

  test('a value that looks like a placeholder is not filled in again', () =>
    expect(errorOf(tool([], { messages }), ['%(prog)s', '%s']).message).toBe(
      '%(prog)s %s: zu 100% unbekannt',
    ))
})

describe('a translation', () => {
  const ID = 'unrecognized arguments: %s'
  test.each([
    [ID, 'zu viel: %(name)s', 'has the wrong placeholder %(name)s'],
    [ID, '%s und %s', 'has the wrong placeholder %s'],
    [ID, 'zu viel: %d', 'has the wrong placeholder %d'],
    [ID, 'zu viel', 'lacks the placeholder %s'],
    ['expected %s arguments', '%s %s', 'has the wrong placeholder %s'],
    [
      'expected %s argument',
      ['%s Wert', '%s Werte'],
      'is an array; for a plural, give a function of the count',
    ],
    [ID, 5, 'must be a string'],
    ['invalid %(type)s value: %(value)r', '%(wert)r', 'has the wrong placeholder %(wert)r'],
    ['invalid %(type)s value: %(value)r', '%(value)!', 'has the wrong placeholder %(value)'],
    ['invalid %(type)s value: %(value)r', '%s', 'has the wrong placeholder %s'],
    ['options', 'Optionen %s', 'has the wrong placeholder %s'],
  ])('of %j as %j is refused', (id, text, fault) =>
    expect(() => tool([], withOnly(id, text))).toThrow(
      new TypeError(`messages: the translation of '${id}' ${fault}`),
    ),
  )

  test('from a function is checked when it is used', () => {
    const parser = tool(
      [['-a', { nargs: 2 }]],
      withOnly('expected %s argument', () => '%(n)s'),
    )
    expect(() => parser.parse_args(['-a'])).toThrow(
      /'expected %s argument' has the wrong placeholder %\(n\)s/,
    )
  })

  test.each([
    ['', 'unrecognized arguments: x'],
    ['zu 100% sicher 5%: %s', 'zu 100% sicher 5%: x'],
    ['%3s|', '  x|'],
    ['%r', "'x'"],
  ])('%j gives %j', (text, message) =>
    expect(errorOf(tool([], withOnly(ID, text)), 'x').message).toBe(message),
  )

  test("may stand beside those of the tool's own messages", () => {
    const own = {
      '': { language: 'de', 'plural-forms': 'nplurals=2; plural=(n != 1);' },
      'took %.2f s': 'dauerte %.2f s',
      '%b %d': '%d. %B',
      'a full match': 'a 100%ige Sache',
      '%s of %s': '%2$s: %1$s',
      today: '%d.%m.%Y',
      '%s file': ['%s Datei', '%s Dateien'],
      [ID]: '%s?',
    }
    expect(errorOf(tool([], { messages: own }), 'x').message).toBe('x?')
  })
})

describe.each([
  ['argrex', argrex, 'Optionen'],
  ['python3.8', python(8), 'freiwillige Argumente'],
  ['python3.12', python(12), 'Optionen'],
  ['python3.15', python(15), 'Optionen'],
])('in %s', (_, entry, heading) => {
  const make = (options: ArgumentParserOptions = {}): ArgumentParser =>
    new entry.ArgumentParser({ prog: 'p', messages, ...options })

  test('help is translated, with any formatter and what comes from parents', () => {
    const parent = new ArgumentParser({ add_help: false }).arg('-a', { default: 1, help: 'a' })
    const parser = make({ parents: [parent], formatter_class: [entry.ArgumentDefaultsHelpFormatter] })
    parser.add_argument('-V', { action: 'version', version: '1' })
    expect(parser.format_help()).toBe(`Aufruf: p [-h] [-a A] [-V]

${heading} :
  -h, --help  diese Hilfe zeigen
  -a A        a [Vorgabe: 1]
  -V          die Version zeigen
`)
  })

  test('subcommands inherit it at any depth, unless they have their own', () => {
    const parser = make()
      .command('db', (db) => db.command('push', { deprecated: true }, (push) => push.arg('to')))
      .command('own', { messages: {} }, (own) => own.arg('to'))
    expect(observe(() => parser.parse_args(words('db push'))).stderr).toBe(
      'p db: Warnung: der Befehl push ist veraltet\nAufruf: p db push [-h] to\nFehler: es fehlt: to (in p db push)\n',
    )
    expect(parser.try_parse_args(['own']).error?.message).toBe('the following arguments are required: to')
  })

  test('a parse that a type function starts keeps its own language', () => {
    const inner = new ArgumentParser().arg('needed')
    const parser = make().arg('a', { type: () => inner.try_parse_args([]).error!.message })
    expect(parser.parse_args(['x'], new Namespace()).a).toBe('the following arguments are required: needed')
    expect(parser.try_parse_args(['x', 'y']).error?.message).toBe('y: zu 100% unbekannt')
  })
})
