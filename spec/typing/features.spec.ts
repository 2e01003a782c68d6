// The types of lists, hooks, promises and errors, each beside the value that a real parse gives.
import { ArgumentParser, SUPPRESS, type ArgumentErrorCode, type Infer, type ParseError } from '../../lib'
import { scratchFolder } from '../support/files'
import { expectType } from './expect-type'

const parser = () => new ArgumentParser({ exit_on_error: false })
const words = (line: string) => line.split(' ')

test('split gives one flat list, whatever the action or nargs', () => {
  const args = parser()
    .arg('-a', { split: ',' })
    .arg('-b', { split: ',', action: 'append', type: 'int', default: [] })
    .arg('-c', { split: ',', action: 'append', nargs: 2 })
    .arg('-d', { split: ',', action: 'extend', nargs: '+', choices: ['x', 'y'] })
    .arg('-e', { split: false, nargs: '+' })
    .arg('f', { split: ':', nargs: [1, 3], type: 'float' })
    .parse_args(words('1:2 3 -a p,q -b 1,2 -b 3 -c p,q r -d x,y x -e p,q'))
  expectType<{
    a: string[] | undefined
    b: number[]
    c: string[] | undefined
    d: ('x' | 'y')[] | undefined
    e: [string, ...string[]] | undefined
    f: number[]
  }>()(args, {
    a: ['p', 'q'],
    b: [1, 2, 3],
    c: ['p', 'q', 'r'],
    d: ['x', 'y', 'x'],
    e: ['p,q'],
    f: [1, 2, 3],
  })
})

test('split cuts a default or a const that is a text, and leaves any other', () => {
  const args = parser()
    .arg('-a', { split: ',', choices: ['x', 'y'], default: 'x, y,' })
    .arg('-b', { split: ',', type: 'int', default: '1,2' })
    .arg('-c', { split: ',', nargs: '?', const: 'p,q', required: true })
    .arg('-d', { split: ',', nargs: '?', const: true, default: null })
    .arg('-e', { split: ',', nargs: '?', const: '1,2', type: 'int', action: 'append' })
    .arg('-f', { split: ',', default: SUPPRESS })
    .arg('g', { split: ',', nargs: '?' })
    .arg('i', { split: ',', nargs: '*' })
    .parse_args(words('-c -d -e'))
  expectType<{
    a: ('x' | 'y')[]
    b: number[]
    c: string[]
    d: string[] | true | null
    e: number[] | undefined
    f?: string[]
    g: string[] | undefined
    i: string[]
  }>()(args, { a: ['x', 'y'], b: [1, 2], c: ['p', 'q'], d: true, e: [1, 2], g: undefined, i: [] })
})

test("a child's command line is a list like any other", () => {
  const args = parser().arg('script').arg('rest', { nargs: '*', forward: true }).parse_args(words('a -h b'))
  expectType<{ script: string; rest: string[] }>()(args, { script: 'a', rest: ['-h', 'b'] })
})

test('the field of an async type stays a promise, for a handler too', async () => {
  const outcome = await parser()
    .arg('n', { type: async (text) => text.length })
    .set_handler(({ n }) => {
      expectType<Promise<number>>()(n, expect.any(Promise))
      return n
    })
    .try_parse_and_run(['abc'])
  expect(outcome.status).toBe(3)
})

describe('before_run', () => {
  test('adds its fields for later hooks, handlers and subcommands, and a later field wins', async () => {
    expect.assertions(6)
    const tool = parser()
      .arg('url')
      .before_run(async ({ url }) => ({ url: new URL(url), db: [url] }))
      .before_run(({ db }) => (db.length > 1 ? { spare: db[1] } : undefined))
      .before_run(() => {})
      .after_run(({ db }) => expectType<string[]>()(db, ['a:b']))
      .subcommands({ dest: 'c', required: true })
      .command('go', (go) =>
        go
          .arg('-n', { type: 'int', default: 1 })
          .before_run(({ db, n }) => ({ size: db.length + n }))
          .set_handler(({ url, spare, size }) => {
            expectType<URL>()(url, new URL('a:b'))
            expectType<string | undefined>()(spare, undefined)
            expectType<number>()(size, 2)
          }),
      )
    expect(await tool.try_parse_and_run(words('a:b go'))).toMatchObject({ status: 0 })
    expectType<{ url: string; c: 'go'; n: number }>()(tool.parse_args(words('a:b go')), {
      url: 'a:b',
      c: 'go',
      n: 1,
    })
  })

  test('adds nothing with a list or a number, nor to a parser that has it among its parents', async () => {
    expect.assertions(2)
    const base = new ArgumentParser({ add_help: false }).arg('-a').before_run(() => ({ db: 1 }))
    const child = parser()
      .parents(base)
      .before_run(() => ['x'])
      .before_run(() => 1)
      .set_handler((args) => expectType<{ a: string | undefined }>()(args, { a: undefined }))
    await child.try_parse_and_run([])
    const named: Infer<typeof base> = { a: 'x', db: 1 }
    expectType<{ a: string | undefined; db: number }>()(named, named)
  })
})

describe('an error has the details that its code promises', () => {
  const missing = scratchFolder().path('missing')
  const tool = new ArgumentParser({ fromfile_prefix_chars: '@' })
    .arg('--pair', { nargs: 2, required: true })
    .arg('--mode', { choices: ['a'], requires: ['--more'] })
    .arg('--more', { action: 'store_true' })
    .exclusive({ required: true }, (group) => group.arg('-x').arg('-y'))

  /** Each of these types is exact, so none admits `undefined`. */
  function promised(error: ParseError): (number | string | unknown[])[] {
    switch (error.code) {
      case 'wrong_count':
        return [error.min, error.max, error.given]
      case 'unexpected_value':
        return [error.value, error.min, error.max, error.given]
      case 'invalid_choice':
      case 'ambiguous_option':
        return [error.value, error.choices]
      case 'exclusive_conflict':
      case 'missing_required':
      case 'missing_one_of':
      case 'missing_dependency':
        return [error.related]
      case 'unrecognized_arguments':
        return [error.extras]
      case 'argument_file':
        return [error.file]
      default:
        throw error
    }
  }

  test.each<[ArgumentErrorCode, string]>([
    ['wrong_count', '--pair 1'],
    ['unexpected_value', '--more=1'],
    ['invalid_choice', '--mode b'],
    ['ambiguous_option', '--mo'],
    ['exclusive_conflict', '-x 1 -y 2'],
    ['missing_required', '-x 1'],
    ['missing_one_of', '--pair 1 2'],
    ['missing_dependency', '--pair 1 2 -x 1 --mode a'],
    ['unrecognized_arguments', '--pair 1 2 -x 1 more'],
    ['argument_file', `@${missing}`],
  ])('%s', (code, line) => {
    const result = tool.try_parse_args(words(line))
    const error = result.ok ? undefined : result.error
    expect(error?.code).toBe(code)
    expect(promised(error!)).not.toContain(undefined)
  })
})
