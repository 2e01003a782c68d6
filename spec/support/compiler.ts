// Asks a TypeScript compiler about programs, as an editor does. Starting one is slow, so many programs share it.
import { join } from 'node:path'
import type TypeScript from 'typescript'
import { ROOT } from './files'

export type Compiler = typeof TypeScript

const IMPORTS = `import * as argrex from 'argrex'
import * as tool from 'argrex/tool'
import { ArgumentParser } from 'argrex'
`

/** Marks the place in a program that an editor is asked about. */
const CURSOR = '‸'

/** `files` holds texts by their paths. They lie in the project, so that `argrex` means the built package. */
export function languageService(ts: Compiler, files: Map<string, string>, more: object = {}) {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile)
  const { options } = ts.convertCompilerOptionsFromJson(
    { ...config.compilerOptions, rootDir: ROOT, outDir: undefined, noUnusedLocals: false, ...more },
    ROOT,
  )
  const readFile = (path: string) => files.get(path) ?? ts.sys.readFile(path)
  return ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    readFile,
    getCurrentDirectory: () => ROOT,
    getCompilationSettings: () => options,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getProjectVersion: () => '0',
    getScriptFileNames: () => [...files.keys()],
    getScriptVersion: () => '0',
    getScriptSnapshot(path) {
      const text = readFile(path)
      return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text)
    },
  })
}

/** The compiler lists fields in the order in which it first met their names, in any of the programs. */
const sortFields = (type: string) =>
  type.replace(/(?<=\{ )[^{}]*(?=; \})/g, (fields) => fields.split('; ').sort().join('; '))

/** What the compiler says of one program, which has `ArgumentParser`, `argrex` and `tool` imported. */
function view(ts: Compiler, service: TypeScript.LanguageService, path: string, cursor: number) {
  const messages = () =>
    [...service.getSyntacticDiagnostics(path), ...service.getSemanticDiagnostics(path)].map(
      ({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'),
    )
  const offered = () => service.getCompletionsAtPosition(path, cursor, {})?.entries ?? []
  return {
    messages,
    /** Checks the type that an editor shows at the cursor, or else for the last variable. The program must compile. */
    expectType(expected: string) {
      expect(messages()).toEqual([])
      const program = service.getProgram()!
      const file = program.getSourceFile(path)!
      const at = (node: TypeScript.Node): TypeScript.Node =>
        ts.forEachChild(node, (child) =>
          child.pos <= cursor && cursor < child.end ? at(child) : undefined,
        ) ?? node
      const last = file.statements.findLast(ts.isVariableStatement)
      const checker = program.getTypeChecker()
      const type = checker.getTypeAtLocation(
        cursor < 0 ? last!.declarationList.declarations[0].name : at(file),
      )
      const shown = checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation)
      expect(sortFields(shown)).toBe(sortFields(expected))
    },
    offered: () =>
      offered()
        .map(({ name }) => name)
        .sort(),
    /** The comment that comes with an offered name. */
    commentOf: (name: string) =>
      ts.displayPartsToString(
        service.getCompletionEntryDetails(path, cursor, name, {}, undefined, {}, undefined)?.documentation,
      ),
    /** The names of the parameters in the signature help at the cursor. */
    parameters() {
      const { items, selectedItemIndex } = service.getSignatureHelpItems(path, cursor, {})!
      return items[selectedItemIndex].parameters.map(({ name }) => name)
    },
    /** The comment in the hover at the cursor. */
    comment: () => ts.displayPartsToString(service.getQuickInfoAtPosition(path, cursor)?.documentation),
  }
}

export type View = ReturnType<typeof view>
export type Check = (title: string, source: string, assert: (program: View) => void) => void

/** Returns a function that defines a test of one program. All are compiled together, when the first test runs. */
export function sharedCompiler(ts: Compiler, options: object = {}): Check {
  const files = new Map<string, string>()
  const service = languageService(ts, files, { declaration: false, ...options })
  return (title, source, assert) => {
    const path = join(ROOT, `spec/typing/program-${files.size}.ts`)
    const text = IMPORTS + source
    files.set(path, text.replace(CURSOR, ''))
    test(title, () => assert(view(ts, service, path, text.indexOf(CURSOR))))
  }
}

/** The compiler's complaints about spec files, whose types jest does not check. */
export function errorsIn(ts: Compiler, specs: string[]) {
  const paths = specs.map((name) => join(ROOT, `spec/${name}.spec.ts`))
  const files = new Map(paths.map((path) => [path, ts.sys.readFile(path)!]))
  const service = languageService(ts, files, { types: ['node', 'jest'], declaration: false })
  const diagnostics = paths.flatMap((path) => service.getSemanticDiagnostics(path))
  return ts.formatDiagnostics(diagnostics, {
    getCurrentDirectory: () => ROOT,
    getCanonicalFileName: (name) => name,
    getNewLine: () => '\n',
  })
}
