import { join } from 'node:path'
import ts from 'typescript'
import { ROOT, scratchFolder } from '../support/files'

const scratch = scratchFolder()

function compile(...files: string[]) {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile)
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT)
  const program = ts.createProgram(files, {
    ...options,
    types: ['node', 'jest'],
    typeRoots: [join(ROOT, 'node_modules/@types')],
    rootDir: '/',
    declaration: false,
    noEmit: true,
  })
  const host = { getCanonicalFileName: String, getCurrentDirectory: () => ROOT, getNewLine: () => '\n' }
  const errors = files.flatMap((file) => ts.getPreEmitDiagnostics(program, program.getSourceFile(file)))
  return { program, errors: ts.formatDiagnostics(errors, host) }
}

/** The type that an editor shows for the file's last variable. */
function hover(source: string) {
  const file = scratch.write('hover.ts', `import { ArgumentParser } from '${join(ROOT, 'lib')}'\n${source}`)
  const { program, errors } = compile(file)
  expect(errors).toBe('')
  const last = program.getSourceFile(file)!.statements.at(-1) as ts.VariableStatement
  const checker = program.getTypeChecker()
  const type = checker.getTypeAtLocation(last.declarationList.declarations[0].name)
  return checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation)
}

test('the type assertions hold, and the overrides in the tests are well typed', () => {
  const specs = ['typing/inference', 'subclassing', 'help/formatter']
  expect(compile(...specs.map((name) => join(ROOT, `spec/${name}.spec.ts`))).errors).toBe('')
})

test('a hover shows a flat object type', () => {
  const chain = `.arg('-t', { nargs: [1, 2], type: 'int' }).arg('-m', { choices: ['a', 'b'], default: 'a' })`
  expect(hover(`export const args = new ArgumentParser()${chain}.parse_args()`)).toBe(
    '{ t: [number, (number | undefined)?] | undefined; m: "a" | "b"; }',
  )
})

test('a chain of 150 arguments compiles', () => {
  const kinds = [
    "{ type: 'int', default: 1 }",
    "{ action: 'store_true' }",
    "{ nargs: '<1,2>', choices: ['a'] }",
  ]
  const chain = Array.from(
    { length: 150 },
    (_, index) => `.arg('--option-${index}', ${kinds[index % 3]})`,
  ).join('\n')
  const source = `const args = new ArgumentParser()${chain}.parse_args()\nexport const ends = [args.option_0, args.option_148] as const`
  expect(hover(source)).toBe('readonly [number, boolean]')
})
