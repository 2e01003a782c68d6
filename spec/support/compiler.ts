import { join } from 'node:path'
import ts from 'typescript'
import { ROOT, scratchFolder } from './files'

const scratch = scratchFolder()
const parsed = new Map<string, ts.SourceFile | undefined>()

export function compile(...files: string[]) {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile)
  const options = {
    ...ts.parseJsonConfigFileContent(config, ts.sys, ROOT).options,
    types: ['node', 'jest'],
    typeRoots: [join(ROOT, 'node_modules/@types')],
    rootDir: '/',
    declaration: false,
    noEmit: true,
    noUnusedLocals: false,
  }
  const host = ts.createCompilerHost(options)
  const read = host.getSourceFile
  host.getSourceFile = (name, ...rest) => {
    if (!parsed.has(name) || name.startsWith(scratch.folder)) parsed.set(name, read(name, ...rest))
    return parsed.get(name)
  }
  const program = ts.createProgram(files, options, host)
  const diagnostics = files.flatMap((file) => ts.getPreEmitDiagnostics(program, program.getSourceFile(file)))
  return {
    program,
    diagnostics,
    errors: ts.formatDiagnostics(diagnostics, { ...host, getCurrentDirectory: () => ROOT }),
  }
}

const write = (source: string) =>
  scratch.write(
    'program.ts',
    `import * as argrex from '${join(ROOT, 'lib')}'\nimport { ArgumentParser } from '${join(ROOT, 'lib')}'\n${source}`,
  )

/** What the compiler says of a program that has `ArgumentParser` and `argrex` imported. */
export const messages = (source: string) =>
  compile(write(source)).diagnostics.map(({ messageText }) =>
    ts.flattenDiagnosticMessageText(messageText, '\n'),
  )

/** The type that an editor shows for the file's last variable. */
export function hover(source: string) {
  const file = write(source)
  const { program, errors } = compile(file)
  expect(errors).toBe('')
  const last = program.getSourceFile(file)!.statements.at(-1) as ts.VariableStatement
  const checker = program.getTypeChecker()
  const type = checker.getTypeAtLocation(last.declarationList.declarations[0].name)
  return checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation)
}
