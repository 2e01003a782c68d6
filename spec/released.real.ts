// A plugin may bring its own copy of argrex, of an earlier release. Each copy is tried as the host.
import { buildSync } from 'esbuild'
import fc from 'fast-check'
import * as argrex from '../lib'
import * as config from '../lib/config'
import { output, ROOT, scratchFolder } from './support/files'
import { buildWithLine, releasedDesigns } from './argv/designs'
import { runs } from './support/property'
import { words } from './support/parsing'

const scratch = scratchFolder()
const today = { ...argrex, ...config }

function build(commit: string): typeof today {
  const resolveDir = scratch.path(commit)
  output('sh', ['-c', `mkdir "${resolveDir}" && git archive ${commit} lib | tar -x -C "${resolveDir}"`])
  buildSync({
    stdin: { contents: "export * from './lib'; export * from './lib/config'", resolveDir },
    nodePaths: [`${ROOT}/node_modules`],
    tsconfig: `${ROOT}/tsconfig.json`,
    bundle: true,
    platform: 'node',
    outfile: scratch.path(`${commit}.js`),
  })
  return require(scratch.path(`${commit}.js`))
}

const releases = { '0.2.0': build('7d4212a'), '0.3.0': build('8ccf278') }

describe.each(
  Object.entries(releases).flatMap(([version, released]) => [
    [`today as the host of ${version}`, today, released] as const,
    [`${version} as the host`, released, today] as const,
  ]),
)('with %s', (_, host, plugin) => {
  const file = scratch.write('tool.ini', 'level = 3\n[plug.go]\nx = config\n')

  test.each([
    ['plug go', { level: '3', x: 'config' }],
    ['-v plug -v', { v: 2, level: '3', x: 'config' }],
    ['--level 1 plug go --x typed -v', { v: 1, level: '1', x: 'typed' }],
  ])("%s reaches the plugin's subcommands, with either copy's config", (line, values) => {
    for (const { config_files, source_of } of [host, plugin]) {
      const own = new plugin.ArgumentParser()
        .subcommands({ default: 'go' })
        .command('go', (go) => go.arg('--x'))
      const args = new host.ArgumentParser({ exit_on_error: false, config: config_files({ paths: [file] }) })
        .arg('-v', { action: 'count', global: true })
        .arg('--level')
        .command('plug', () => own)
        .parse_args(words(line))
      expect({ ...args }).toEqual(values)
      if (source_of === today.source_of)
        expect(source_of(args, 'level').kind).toBe(values.level === '3' ? 'config' : 'command line')
    }
  })

  test("the plugin's actions, errors and parents serve", async () => {
    class Refusing extends plugin.Action {
      override call() {
        throw new plugin.ArgumentError(this, 'no')
      }
    }
    const parents = [
      new plugin.ArgumentParser({ add_help: false }).arg('--tag', { action: 'append', env: 'TAG' }),
    ]
    const parser = new host.ArgumentParser({ parents, environ: { TAG: 'a,b' } }).arg('-x', {
      action: Refusing,
    })
    expect(parser.try_parse_args([])).toMatchObject({ args: { tag: ['a', 'b'] } })
    expect(parser.try_parse_args(['-x', '1'])).toMatchObject({ error: { message: 'argument -x: no' } })
  })
})

test.each(Object.entries(releases))(
  'under %s, a keyword that its engine would ignore is refused',
  (_, host) => {
    const own = new argrex.ArgumentParser().command('go', (go) =>
      go.arg('--exec', { nargs: '+', terminator: ';' }),
    )
    const parser = new host.ArgumentParser().command('plug', () => own)
    expect(() => parser.parse_args(words('plug go --exec ls ;'))).toThrow(
      'terminator needs argrex 0.4 or later',
    )
  },
)

test('generated parsers read their lines as 0.3.0 does, in every parse method', () => {
  const slips = fc.array(
    fc.tuple(fc.nat(), fc.constantFrom('--', '-ab', '-abz', '-ef', '--o-0', '--new', 'a', 'run')),
    { maxLength: 3 },
  )
  const methods = [
    'parse_args',
    'parse_known_args',
    'parse_intermixed_args',
    'parse_wrapper_args',
    'explain',
  ] as const
  let parsed = 0
  fc.assert(
    fc.property(releasedDesigns, slips, (design, inserted) => {
      const [before, now] = [releases['0.3.0'], today].map((library) => {
        const { parser, line } = buildWithLine({ ...design, exit_on_error: false } as typeof design, library)
        for (const [at, token] of inserted) line.splice(at % (line.length + 1), 0, token)
        return methods.map((method) => {
          try {
            const result = parser[method](line)
            // The explanation of a line that fails may show more of it.
            const { error } = result as { error?: object }
            parsed++
            return JSON.stringify(error ?? result)
          } catch (error) {
            return String(error)
          }
        })
      })
      // In a wrapper, 0.3.0 let an option among the values of a `REMAINDER` claim the next token, which then was not given back.
      const isMended = (index: number) =>
        design.reserve_positionals &&
        methods[index] === 'parse_wrapper_args' &&
        JSON.stringify(design).includes('"nargs":"..."') &&
        before[index].includes('are required')
      expect(now.filter((_, index) => !isMended(index))).toEqual(
        before.filter((_, index) => !isMended(index)),
      )
    }),
    runs(4000),
  )
  expect(parsed).toBeGreaterThan(1000)
})
