import { ArgumentParser } from '../../lib'
import { to_argv } from '../../lib/argv'
import { parse, tool, words } from '../support/parsing'

const joined = (dest: string) => ({ joined: true, dest })
const gcc = () =>
  tool([
    ['-I', joined('I')],
    ['-D', joined('D')],
    ['-M', { action: 'store_true' }],
    ['-MD', { action: 'store_true' }],
    ['-MF', joined('MF')],
    ['-i', joined('i')],
    ['-isystem', joined('isystem')],
    ['-W', joined('W')],
    ['-Wl,', joined('Wl')],
    ['-Wall', { action: 'store_true' }],
    ['-std=', joined('std')],
    ['-O', { ...joined('O'), nargs: '?', const: '1', require_equals: true }],
  ])

describe.each(['parse_known_args', 'parse_known_intermixed_args', 'parse_wrapper_args'] as const)(
  '%s',
  (method) =>
    test.each([
      [['-Iinc'], { I: 'inc' }],
      [['-I', 'inc'], { I: 'inc' }],
      [['-DX=a b'], { D: 'X=a b' }],
      [['-MFx.d'], { MF: 'x.d' }],
      [['-MD'], { MD: true }],
      [['-isystem/usr/x'], { isystem: '/usr/x' }],
      [['-isys'], { i: 'sys' }],
      [['-Wl,-z,now'], { Wl: '-z,now' }],
      [['-Wall'], { Wall: true }],
      [['-Walloca'], { W: 'alloca' }],
      [['-std=c11'], { std: 'c11' }],
      [['-O2'], { O: '2' }],
      [['-O'], { O: '1' }],
    ])('%j', (line, wanted) => {
      const [args, extras] = gcc()[method](line)
      expect([Object.fromEntries(Object.entries(args).filter(([, value]) => value)), extras]).toEqual([
        wanted,
        [],
      ])
    }),
)

test('a global one is read after a subcommand, and one that is added later is found', () => {
  const parser = new ArgumentParser().arg('-isystem', { joined: true, global: true }).command('cc')
  expect(parse(parser, 'cc -isystem/x')).toEqual({ isystem: '/x' })
  parser.add_argument('-iquote', { joined: true })
  expect(parser.parse_args(words('-iquote.'))).toMatchObject({ iquote: '.' })
})

test('to_argv joins the value, unless that would name another option', () => {
  expect(to_argv(gcc(), { Wl: '-z,now', std: 'c11' })).toEqual(['-Wl,-z,now', '-std=c11'])
  expect(to_argv(gcc(), { W: 'all' })).toEqual(['-W', 'all'])
})

test('a name that ends in a separator never takes the next word, and keeps an = in its value', () => {
  expect(gcc().parse_known_args(words('-std= a.c'))).toEqual([expect.objectContaining({ std: '' }), ['a.c']])
  expect(parse(gcc(), '-Wl,=a').Wl).toBe('=a')
  expect(to_argv(gcc(), { Wl: '=a', std: '' })).toEqual(['-Wl,=a', '-std='])
})

test('a long name is joined only if the option has no short one', () => {
  const parser = tool([
    ['-j', '--jobs', { joined: true }],
    ['--sysroot', { joined: true }],
  ])
  expect(parser.parse_wrapper_args(words('-j4 --jobserver-auth=3,4 --sysroot/usr'))).toEqual([
    { jobs: '4', sysroot: '/usr' },
    ['--jobserver-auth=3,4'],
  ])
})

test('to_argv writes a short option with require_equals as sed reads it', () => {
  const sed = tool([['-i', { nargs: '?', const: '', require_equals: true }]])
  expect([to_argv(sed, { i: '.bak' }), to_argv(sed, { i: '' })]).toEqual([['-i.bak'], ['-i']])
})
