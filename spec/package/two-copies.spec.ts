// `import` and `require` load a copy each. Every case runs with each of them as the parser's.
import { join } from 'node:path'
import { output, ROOT, scratchFolder } from '../support/files'

const scratch = scratchFolder()
const filesOf = (entry: string) => {
  const conditions = require('../../package.json').exports[entry]
  return { import: join(ROOT, conditions.import.default), require: join(ROOT, conditions.require.default) }
}
const CASES = {
  'a file is not emptied by a typo': `
    fs.writeFileSync('keep.txt', 'kept')
    const parser = P().arg('-o', { type: new B.FileType('w') })
    parser.try_parse_args(['-o', 'keep.txt', '--typo'])
    equal(fs.readFileSync('keep.txt', 'utf8'), 'kept')
    parser.parse_args(['-o', 'keep.txt'])
    equal(fs.readFileSync('keep.txt', 'utf8'), '')`,
  instanceof: `
    const parser = P()
    class Own extends B.Action {}
    equal([parser instanceof B.ArgumentParser, parser.parse_args([]) instanceof B.Namespace, parser._actions[0] instanceof B._HelpAction], [true, true, true])
    equal([parser._actions[0] instanceof Own, parser instanceof B.Action, 1 instanceof B.Action], [false, false, false])`,
  'errors and actions': `
    class Own extends B.Action { call() { throw new B.ArgumentError(this, 'no') } }
    const parser = P().arg('-x', { action: Own }).arg('-v', { action: B._VersionAction, version: '1' })
    equal([parser.try_parse_args(['-x', '1']).error.message, parser.try_parse_args(['-v']).stdout], ['argument -x: no', '1\\n'])`,
  formatters: `
    const formatter_class = [A.ArgumentDefaultsHelpFormatter, B.RawTextHelpFormatter]
    assert.match(P({ formatter_class }).arg('-x', { help: 'a\\nb', env: 'X' }).format_help(), /a\\n +b \\(default: None\\) \\[env: X\\]/)`,
  'parents and subcommands': `
    const parent = new B.ArgumentParser({ add_help: false }).arg('-v', { action: 'count', global: true })
    const parser = P({ parents: [parent] }).subcommands({ parser_class: B.ArgumentParser }).command('run')
    equal([parser.parse_args(['-v', 'run', '-v']).v, parser.try_parse_args(['run', '-h']).status], [2, 0])`,
  'the other entry points': `
    fs.writeFileSync('c.json', '{"name": "n"}')
    const parser = P({ config: B.config_files({ paths: ['c.json'] }) }).arg('--name').arg('--completion', { action: B.CompletionAction }).command('run')
    equal(B.source_of(parser.parse_args([]), 'name').file, 'c.json')
    equal(B.format_markdown(parser), A.format_markdown(parser))
    equal(parser.try_parse_args(['--completion', 'zsh']).stdout, A.format_completion(parser, 'zsh'))
    fs.writeFileSync('c.json', '{')
    equal(parser.try_parse_args([]).error.code, 'config')`,
}

test.each(Object.entries(CASES))('%s', (_, code) => {
  const program = `
    const assert = require('node:assert'), fs = require('node:fs'), equal = assert.deepStrictEqual
    const entries = ${JSON.stringify(['.', './docs', './completion', './config'].map(filesOf))}
    Promise.all(entries.map((files) => import(files.import))).then((imported) => {
      const copies = [imported, entries.map((files) => require(files.require))].map((all) => Object.assign({}, ...all))
      for (const [A, B] of [copies, copies.toReversed()]) {
        const P = (options) => new A.ArgumentParser({ prog: 'p', ...options })
        ${code}
        console.log(A.Action === B.Action)
      }
    })`
  expect(output(process.execPath, ['-e', program], { cwd: scratch.folder })).toBe('false\nfalse\n')
})
