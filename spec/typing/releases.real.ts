// What compiled against a release still compiles. Each release's own specs and examples are checked against today's
// declarations, and may have no error that they did not have against that release.
import { readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import ts from 'typescript'
import { withTypeClaims } from '../manual/pages'
import { ENTRIES } from '../support/entries'
import { output, ROOT, scratchFolder } from '../support/files'

const RELEASES = { '0.1.0': '2a3aa43', '0.2.0': '7d4212a', '0.3.0': '8ccf278' }

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  lib: ['lib.es2023.d.ts'],
  module: ts.ModuleKind.Preserve,
  types: ['node', 'jest'],
  typeRoots: [join(ROOT, 'node_modules/@types')],
  strict: true,
  noImplicitOverride: true,
  skipLibCheck: true,
  allowImportingTsExtensions: true,
  noEmit: true,
}

/** 0.3.0 added two members to `Shell`, which is among its upgrade steps. A table with a key for each shell must grow. */
const NEWER_SHELLS = /^Element implicitly has an 'any' type because expression of type '.*"powershell"/

type Entry = (typeof ENTRIES)[number]

/** Unpacks a release, writes out the examples in its pages, and returns the files to check. */
function unpack(commit: string, { folder, path, write }: ReturnType<typeof scratchFolder>) {
  output('sh', ['-c', `git archive ${commit} | tar -x -C "${folder}"`])
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' })
  symlinkSync(join(ROOT, 'node_modules'), path('node_modules'))
  const examples = names
    .filter((name) => name.endsWith('.md'))
    .flatMap((page) => {
      const blocks = readFileSync(path(page), 'utf8').matchAll(
        /^```[jt]s\n(\/\/ ([\w-]+\.[cm])[jt]s\n[^]*?)^```/gm,
      )
      return Array.from(blocks, ([, code, name]) => write(`pages/${page}/${name}ts`, withTypeClaims(code)))
    })
  const programs = names.filter((name) => /^(spec|docs)\/.*\.m?ts$/.test(name)).map(path)
  return { examples, programs }
}

/** The errors in `files`, by their places. An import of an entry point, by its name or its source, gets `typesOf`. */
function errorsIn(folder: string, files: string[], typesOf: (entry: Entry) => string) {
  const host = ts.createCompilerHost(OPTIONS)
  const lib = join(folder, 'lib')
  host.resolveModuleNameLiterals = (literals, importer) =>
    literals.map(({ text }) => {
      const target = resolve(dirname(importer), text)
      const isFromSpec = !importer.startsWith(lib) && text.startsWith('.') && target.startsWith(lib)
      const sources = [`${target}.ts`, `${target}/index.ts`].map((path) => relative(folder, path))
      const entry = ENTRIES.find(
        ({ name, source }) => name === text || (isFromSpec && sources.includes(source)),
      )
      if (entry) return { resolvedModule: { resolvedFileName: typesOf(entry), extension: ts.Extension.Ts } }
      // A spec's import of a private module finds nothing, on either side.
      return isFromSpec ? { resolvedModule: undefined } : ts.resolveModuleName(text, importer, OPTIONS, host)
    })
  const program = ts.createProgram(files, OPTIONS, host)
  return files.flatMap((file) =>
    program
      .getSemanticDiagnostics(program.getSourceFile(file))
      .map(({ file: source, start, messageText }) => ({
        file,
        place: `${relative(folder, file)}:${source!.getLineAndCharacterOfPosition(start!).line + 1}`,
        message: ts.flattenDiagnosticMessageText(messageText, '\n'),
      })),
  )
}

describe.each(Object.entries(RELEASES))('%s', (_, commit) => {
  const scratch = scratchFolder()

  test('its specs and examples have no new error', () => {
    const { examples, programs } = unpack(commit, scratch)
    expect(Math.min(examples.length, programs.length)).toBeGreaterThan(10)
    const today = errorsIn(scratch.folder, [...examples, ...programs], ({ conditions }) =>
      join(ROOT, conditions.require.types),
    )
    const suspects = [...new Set(today.map(({ file }) => file))]
    const before = errorsIn(scratch.folder, suspects, ({ source }) => scratch.path(source))
    const known = new Set(before.map(({ place }) => place))
    const added = today.filter(({ place, message }) => !known.has(place) && !NEWER_SHELLS.test(message))
    expect(added.map(({ place, message }) => `${place}: ${message}`)).toEqual([])
  }, 600_000)
})
