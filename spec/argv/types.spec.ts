import { ArgumentParser } from '../../lib'
import { to_argv } from '../../lib/argv'

// These are checked by the compiler too.
const parser = new ArgumentParser()
  .arg('--jobs', { type: 'int', default: 1 })
  .arg('--at', { type: (text: string) => new Date(text), action: 'append' })
  .arg('--pair', { type: (text: string) => text.split(':') })
  .subcommands({ dest: 'command' })
  .command('deploy', (deploy) => deploy.arg('target').set_handler((args) => void lines.push(again(args))))
  .command('status')
const lines: string[][] = []
const again = (args: { jobs: number; target: string }): string[] => to_argv(parser, args)

test('values and formats are typed by the parser', async () => {
  const args = parser.parse_args(['deploy', 'a'])
  expect(to_argv(parser, { ...args, jobs: 8 })).toEqual(['--jobs=8', 'deploy', 'a'])
  expect(to_argv(parser, { command: 'deploy', target: 'b' })).toEqual(['deploy', 'b'])
  const format = { pair: (pair: string[]) => pair.join(':') }
  expect(to_argv(parser, { pair: ['a', 'b'] as const }, { format })).toEqual(['--pair=a:b'])
  expect(
    to_argv(parser, { at: [new Date(0)] }, { format: { at: (at) => `${at.getUTCFullYear()}` } }),
  ).toEqual(['--at=1970'])
  await parser.parse_and_run(['deploy', 'c'])
  expect(lines).toEqual([['deploy', 'c']])
})

test('a list may have been mapped or filtered', () => {
  const run = new ArgumentParser().arg('command', { nargs: '+', forward: true })
  expect(to_argv(run, { command: run.parse_args(['a', '']).command.filter(Boolean) })).toEqual(['a'])
})

test('what does not compile is refused at run time too', () => {
  // @ts-expect-error -- not a number
  expect(() => to_argv(parser, { jobs: '8' })).toThrow(TypeError)
  // @ts-expect-error -- no such field
  expect(() => to_argv(parser, { job: 8 })).toThrow(TypeError)
  // @ts-expect-error -- no such command
  expect(() => to_argv(parser, { command: 'stats' })).toThrow(TypeError)
  // @ts-expect-error -- a field of another command
  expect(() => to_argv(parser, { command: 'status', target: 'a' })).toThrow(TypeError)
})
