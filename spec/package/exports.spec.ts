import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { ENTRIES } from '../support/entries'
import { output, ROOT } from '../support/files'
import { words } from '../support/parsing'

/** Whatever is listed here is kept in every later release. A flavour has the names of `argrex`. */
const EXPORTS: Record<string, { values: string; types: string }> = {
  argrex: {
    values: `Action ArgumentDefaultsHelpFormatter ArgumentError ArgumentParser ArgumentTypeError
      BooleanOptionalAction FileType HelpFormatter MetavarTypeHelpFormatter Namespace ONE_OR_MORE OPTIONAL
      PARSER ParagraphHelpFormatter REMAINDER RawDescriptionHelpFormatter RawTextHelpFormatter SUPPRESS ZERO_OR_MORE _AppendAction
      _AppendConstAction _CountAction _ExtendAction _HelpAction _StoreAction _StoreConstAction
      _StoreFalseAction _StoreTrueAction _SubParsersAction _VersionAction default
      CommandError _ArgumentGroup _MutuallyExclusiveGroup _get_action_name`,
    types: `ActionClass ActionConstructor ActionConstructorOptions ActionsContainer ArgumentErrorCode
      ArgumentErrorConstructor ArgumentGroup ArgumentGroupOptions ArgumentOptions ArgumentParserClass
      ArgumentParserConstructor ArgumentParserOptions ArgumentType ArgumentTypeErrorConstructor
      BooleanOptionalActionConstructor Explanation ExplanationStep FileTypeConstructor FileTypeOptions
      FileTypeResult HelpFormatterClass HelpFormatterConstructor HelpFormatterFactory HelpFormatterOptions
      Infer MutuallyExclusiveGroup MutuallyExclusiveGroupOptions NamespaceConstructor Nargs OptionTuple
      ParseResult SubArgumentParserOptions SubparserOptions SubparsersAction SubparsersActionOptions
      CommandErrorOptions RunResult _CommandError WrapperOptions Writable _Action _Argument _ArgumentError
      _ArgumentParser _Command _FileType _HelpFormatter _Namespace _Preset _Setting _Subcommands
      CommandParser CompletionHint MutuallyInclusiveGroupOptions ReadableFile Source UsageGroup WritableFile _Above
      CompletionCandidate CompletionRequest ParseError _FlavouredSubparsers _Provided _Configured _SoFar _StartOfCommand
      _WithArgument _WithCommand _WithDefaults _WithParents _WithProvided _WithSubcommands
      HelpExample HelpTheme RunOptions _WithContext _TriedError
      _BooleanOptionalAction _ArgumentErrorFacts _ArgumentTypeError _ParagraphHelpFormatter
      _ArgumentDefaultsHelpFormatter _MetavarTypeHelpFormatter _RawDescriptionHelpFormatter _RawTextHelpFormatter`,
  },
  'argrex/docs': {
    values: 'check_examples default describe_parser format_man format_markdown',
    types: `ArgumentDescription ExclusiveGroupDescription GroupDescription ManOptions MarkdownOptions
      NargsDescription FailedExample ExampleDescription SlotDescription ParserDescription SubcommandDescription`,
  },
  'argrex/completion': {
    values: 'CompletionAction default format_completion',
    types: 'Shell',
  },
  'argrex/config': {
    values: 'config_files config_schema format_config default format_sources source_of',
    types: 'ConfigFiles ConfigFilesOptions ConfigSchema FormatConfigOptions',
  },
  'argrex/argv': {
    values: 'default occurrences rewrite_argv shell_join shell_split to_argv',
    types: 'ArgvOptions ArgvValues Occurrence',
  },
}

const listed = (text: string) => words(text.replaceAll('\n', ' ')).sort()
const evaluate = (code: string) => JSON.parse(output(process.execPath, ['-e', code]))

const program = ts.createProgram(
  ENTRIES.map(({ source }) => join(ROOT, source)),
  { noLib: true, types: [] },
)

// argrex/stdlib stands alone, and spec/stdlib/package.spec.ts pins its names.
const ON_THE_CORE = ENTRIES.filter(({ name }) => name !== 'argrex/stdlib')

describe.each(ON_THE_CORE)('$name', ({ name, source, isFlavour }) => {
  const { values = '', types = '' } = EXPORTS[isFlavour ? 'argrex' : name] ?? {}

  test.each([`Promise.resolve(require('${name}'))`, `import('${name}')`])('%s gives these values', (load) => {
    const names = evaluate(`${load}.then((all) => console.log(JSON.stringify(Object.keys(all))))`)
    expect(names.sort()).toEqual(listed(values))
  })

  test('has these types', () => {
    const checker = program.getTypeChecker()
    const module = checker.getSymbolAtLocation(program.getSourceFile(join(ROOT, source))!)!
    const names = checker.getExportsOfModule(module).map((symbol) => symbol.name)
    expect(names.sort()).toEqual(listed(`${values} ${types}`))
  })
})

test("through require, a program's test can replace an export, and the default export is the module", () => {
  const config = require('argrex/config')
  jest.spyOn(config, 'source_of').mockReturnValue('replaced')
  expect(config.default.source_of()).toBe('replaced')
})

test.each(ON_THE_CORE)('$name holds no copy of a module of the core', ({ conditions }) => {
  const sourcesOf = (file: string): string[] =>
    JSON.parse(readFileSync(join(ROOT, `${file}.map`), 'utf8')).sources
  const core = sourcesOf('dist/internal.mjs').filter((source) => source !== '../lib/index.ts')
  expect(core).toContain('../lib/argument-parser.ts')
  expect(sourcesOf(conditions.import.default).filter((source) => core.includes(source))).toEqual([])
})

test('a parse loads the main entry and the core, and touches no stream, built-in module or Intl', () => {
  const seen = evaluate(`
    const touched = []
    const print = require('node:fs').writeSync
    for (const [owner, name] of [[process, 'stdout'], [process, 'stderr'], [process, 'getBuiltinModule'], [globalThis, 'Intl']]) {
      Object.defineProperty(owner, name, { get: () => void touched.push(name) })
    }
    const { ArgumentParser } = require('argrex')
    new ArgumentParser()
      .arg('-t', { nargs: [1, 2], metavar: ['A', 'B'], type: 'int', help: '%(default)s' })
      .command('run')
      .parse_args(['-t', '1', '2', 'run'])
    print(1, JSON.stringify({ touched, files: Object.keys(require.cache) }))`)
  expect(seen).toEqual({
    touched: [],
    files: [join(ROOT, 'dist/index.cjs'), join(ROOT, 'dist/internal.cjs')],
  })
})
