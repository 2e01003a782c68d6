// What a program exports must have a type that the compiler can name, from outside the package.
import { join } from 'node:path'
import { installBuilt } from '../support/entries'
import { ROOT, run, scratchFolder } from '../support/files'

const scratch = scratchFolder()
installBuilt(scratch.folder)

const program = (entry: string, settings: string) => `
  import { ArgumentParser, type CommandParser } from '${entry}'
  export enum Level { Low }
  export const plain = new ArgumentParser()
  export const root = new ArgumentParser({ conflict_handler: 'resolve', ${settings} })
    .arg('-p').arg('-q', { dest: 'p' }).arg('-l', { choices: Level }).arg('-s', { split: ',', default: 'a,b' })
    .arg('x', { complete: ({ args }) => [args.p ?? ''] })
    .before_run(async () => ({ db: new Map<string, number>() }))
    .subcommands({ dest: 'c' })
  export const apart = (parser: CommandParser<typeof root>) => parser.arg('y').before_run(() => ({ n: 1 }))
  export const all = root.command('a', { aliases: ['b'] }, apart).command('d', { aliases: ['e'] })
  export const tried = all.try_parse_args()
  export const error = tried.ok ? undefined : tried.error
  export const narrowed = error?.code === 'invalid_choice' ? error : undefined
  export const results = [all.parse_args(), all.parse_known_args([], { own: 1 }), all.try_parse_and_run()] as const
  export const made = [plain.add_argument_group(), plain.add_mutually_exclusive_group(), plain.add_subparsers()] as const
  export const withOption = <Facts,>(parser: ArgumentParser<Facts>) =>
    parser.arg('--remote', { default: 'origin', complete: ({ word }) => [word] }).defaults({ d: 1 }).parents(root)
  export const withGroup = <Facts,>(parser: ArgumentParser<Facts>) =>
    parser.group({ argument_default: 1 }, (group) => group.exclusive((only) => only.arg('-g'))).before_run(() => ({ n: 1 }))
  export const withCommand = <Facts,>(parser: ArgumentParser<Facts>) =>
    parser.subcommands({ dest: 'e' }).command('a', { aliases: ['b'] }, (a) => a.arg('x'))
  export const asking = root.needs_context<{ user: string }>().arg('--crop', { type: ['int', { choices: Level }], in_groups_of: 2 })
  export const withContext = <Facts,>(parser: ArgumentParser<Facts>) => parser.needs_context<{ user: string }>().arg('z', { type: ['int'] })
  export const Class = ArgumentParser
  export class Own extends ArgumentParser { make() { return this.arg('x') } }`

const files = [
  scratch.write('main.mts', program('argrex', '')),
  scratch.write('tool.mts', program('argrex/tool', 'camel_case: false')),
  scratch.write('python.cts', program('argrex/python3.15', '')),
]

test.each(['.', 'spec/runtimes'])('the compiler in %s declares every export', (folder) => {
  const flags = '--strict --skipLibCheck --declaration --outDir out --module nodenext --target es2022'
  const tsc = join(ROOT, folder, 'node_modules/typescript/bin/tsc')
  expect(run(tsc, [...flags.split(' '), ...files], { cwd: scratch.folder })).toEqual({
    status: 0,
    stdout: '',
    stderr: '',
  })
})
