import { inspect } from 'node:util'
import fc from 'fast-check'
import { ArgumentTypeError, type ArgumentParser } from '../../lib'
import { scratchFolder } from '../support/files'
import { errorOf, tool, words } from '../support/parsing'
import { runs } from '../support/property'

const scratch = scratchFolder()

const make = (options: object = {}, settings: object = {}) =>
  tool([['-v', { action: 'count' }]], { suggest_on_error: 'all', fromfile_prefix_chars: '@', ...settings })
    .subcommands({ inherit: true })
    .command('ls', (ls) => ls.arg('--tokens', { type: 'int' }))
    .command('login', (login) =>
      login
        .arg('-k', '--token', { secret: true, ...options })
        .arg('-n', { type: 'int' })
        .arg('--tries', { type: 'int' }),
    )

/** All that a program could print of the outcome. */
function shown(parser: ArgumentParser, line: string[]) {
  const result = parser.try_parse_args(line)
  const explanation = parser.explain(line)
  if (result.ok) throw new Error(`the line parsed: ${line}`)
  const asUncaught = inspect(result.error, { customInspect: false, depth: 6 })
  return [result.stderr, inspect(result.error), asUncaught, JSON.stringify(explanation), explanation].join(
    '\n',
  )
}

describe.each(['Zq', 'hunter2', "it's a\\b"])('the secret %j', (secret) => {
  const expectHidden = (text: string) => {
    for (const part of secret.split(/\W/).filter((each) => each.length > 1 && each !== 'it'))
      expect(text).not.toContain(part)
    expect(text).not.toMatch(/\bit\\?'s/)
  }

  test.each([
    '--token S login',
    'ls --token S',
    '--token=S login',
    'logni --token S',
    'login --tokne=S',
    'login --tokne S',
    'login --Token=S',
    'login --TOKEN S',
    'login -token S',
    'login --token= S',
    'login --token @S',
    'login --token:S',
    'login \u2014token=S',
    'login \u2014token S',
    'login token=S',
    'login token S',
    'login --token = S',
    'login --github-token=S',
    'login MY_TOKEN=S',
    'login --token -- S',
    '-vkS login',
    '-vk S login',
    'ls -k S',
    'login -n x --token S',
  ])('is hidden in %s', (line) =>
    expectHidden(
      shown(
        make(),
        words(line).map((word) => word.replace('S', secret)),
      ),
    ),
  )

  test.each([
    '--token S',
    '-v --token S',
    ' --token=S',
    '--token\n@S',
    '--token\tS',
    '--token\n\nS',
    '"--token" "S"',
    '-v --token = S',
  ])('is hidden in the @file %j', (text) =>
    expectHidden(shown(make(), ['login', `@${scratch.write('words', text.replace('S', secret))}`])),
  )

  test.each<(text: string, parser: ArgumentParser) => unknown>([
    (text, parser) => parser.error(`bad token ${text}`),
    (text) => {
      throw new ArgumentTypeError(`${text.trim()} is too weak`)
    },
    (text) => {
      throw new ArgumentTypeError(`${JSON.stringify(text.trim().toLowerCase())} is unknown`)
    },
  ])('is hidden from %s', (type) => {
    const parser: ArgumentParser = make({ type: (text: string) => type(text, parser) })
    expectHidden(shown(parser, ['login', '--token', ` ${secret} `]))
  })

  test('is hidden as an item, a default, a variable and a key', () => {
    expectHidden(shown(make({ split: ',', type: 'int' }), ['login', '--token', `1,${secret}`]))
    expectHidden(shown(make({ default: secret }), ['login', '--token']))
    expectHidden(shown(make({ default: secret }), ['login', '-n', 'x']))
    expectHidden(shown(make({ env: 'T', choices: ['a'] }, { environ: { T: secret } }), ['login']))
    expectHidden(shown(make({}, { config: { login: { token: secret } } }), ['login', '-n', 'x']))
  })
})

test('a secret of the wrong command is hidden though its name abbreviates no other', () => {
  const parser = tool()
    .command('ls')
    .command('login', (login) => login.arg('--token', { secret: true }))
  expect(errorOf(parser, 'ls --token S').message).toBe('unrecognized arguments: --token ***')
  expect(errorOf(parser, 'ls --tokenhunter2').message).toBe('unrecognized arguments: --token***')
})

test.each([
  [
    'login --tokne=S',
    "unrecognized arguments: --tokne=*** (unknown option '--tokne', maybe you meant '--token'?)",
  ],
  ['login --token S --other x', 'unrecognized arguments: --other x'],
  [
    'login --token-file x',
    "unrecognized arguments: --token-file *** (unknown option '--token-file', maybe you meant '--token'?)",
  ],
  [
    'login \u2014token x',
    "unrecognized arguments: \u2014token *** (unknown option '\u2014token', maybe you meant '--token'?)",
  ],
  [
    'login --token=a --token=b --tokne=c',
    "unrecognized arguments: --tokne=*** (unknown option '--tokne', maybe you meant '--token'?)",
  ],
  ['login --token -n 1', 'argument -k/--token: expected one argument'],
  ['login -k valid -n x', "argument -n: invalid int value: 'x'"],
  ['ls --tokens x', "argument --tokens: invalid int value: 'x'"],
  ['login -k t -n text', "argument -n: invalid int value: 'text'"],
])('%s still says what is wrong', (line, message) => expect(errorOf(make(), line).message).toBe(message))

test('an empty secret masks nothing', () =>
  expect(errorOf(make(), ['login', '--token', '', '-n', 'x']).message).toBe(
    "argument -n: invalid int value: 'x'",
  ))

test("a config value that has run into a secret's line is cut short", () =>
  expect(errorOf(make({}, { config: { login: { tries: '2\ntoken = hunter2' } } }), 'login').message).toBe(
    "argument --tries (from config, key login.tries): invalid int value: '2\\ntoken = ***'",
  ))

test('masking changes no outcome, whatever the line is', () => {
  const piece = fc.constantFrom(...words('- -- -v -k -n --token --tok = : " @ x 1 login ls \u2014'), ' ', '')
  const token = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(''))
  const outcome = (secret: boolean, line: string[]) => {
    const result = make({ secret }, { fromfile_prefix_chars: undefined }).try_parse_args(line)
    return result.ok ? { ...result.args } : [result.status, result.error?.code]
  }
  fc.assert(
    fc.property(fc.array(token, { maxLength: 5 }), (line) => {
      expect(outcome(true, line)).toEqual(outcome(false, line))
    }),
    runs(500),
  )
})

test('other commands are built only for an unknown option, and a mistake in one is passed over', () => {
  const broken = jest.fn(() => {
    throw new TypeError('mistake')
  })
  const parser = tool([['-n', { type: 'int' }]]).command('broken', broken)
  expect(errorOf(parser, '-n x').code).toBe('invalid_value')
  expect(broken).not.toHaveBeenCalled()
  expect(errorOf(parser, '--bad').code).toBe('unrecognized_arguments')
})
