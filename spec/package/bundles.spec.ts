import { runInNewContext } from 'node:vm'
import { buildSync, type BuildOptions } from 'esbuild'
import { output, ROOT, scratchFolder } from '../support/files'

const scratch = scratchFolder()

const PROGRAM = `
  import { ArgumentParser } from 'argrex'
  import { format_completion } from 'argrex/completion'
  import { format_markdown } from 'argrex/docs'
  const parser = new ArgumentParser({ prog: 'p', fromfile_prefix_chars: '@' })
    .arg('-f', { nargs: [2, 3], type: 'int', metavar: '数', help: 'a list' })
  console.log(String(parser.parse_args(['-f', '1', '2'])))
  parser.print_help()
  console.log(parser.try_parse_args(['-f', '1']).error.message)
  console.log(format_markdown(parser).slice(0, 3), format_completion(parser, 'zsh').slice(0, 10))
  console.log(parser.try_parse_args(['@missing']).error.message)`

const PRINTED = `Namespace(f=[1, 2])
usage: p [-h] [-f 数 数 [数]]

options:
  -h, --help     show this help message and exit
  -f 数 数 [数]  a list
argument -f: expected 2 to 3 arguments
# p #compdef p
`

function bundle(options: BuildOptions) {
  const stdin = { contents: PROGRAM, resolveDir: ROOT }
  const { outputFiles, warnings } = buildSync({ stdin, bundle: true, write: false, ...options })
  expect(warnings).toEqual([])
  return outputFiles![0].text
}

describe.each([false, true])('with minify %s', (minify) => {
  test.each([
    ['esm', 'mjs'],
    ['cjs', 'cjs'],
  ] as const)('a bundle for Node in %s runs', (format, extension) => {
    const file = scratch.write(`bundle.${extension}`, bundle({ platform: 'node', format, minify }))
    expect(output(process.execPath, [file], { cwd: scratch.folder })).toBe(
      `${PRINTED}[Errno 2] No such file or directory: 'missing'\n`,
    )
  })

  test('a bundle for a browser runs with no process', () => {
    let printed = ''
    const console = { log: (...texts: string[]) => (printed += `${texts.join(' ')}\n`) }
    runInNewContext(bundle({ platform: 'browser', format: 'iife', minify }), { console })
    expect(printed).toBe(`${PRINTED}there is no file system here: 'missing'\n`)
  })
})
