// The methods of a tool's own formatter.
import { print } from '../../../lib/cli/print/layout'
import { Linker } from '../../../lib/cli/print/linker'
import { describeWith } from '../../support/programs'
import { complaintsAbout, load, translateScript } from './harness'

const SOURCE = `import textwrap
class Smart(argparse.HelpFormatter):
    def _split_lines(self, text, width):
        if text.startswith('R|'):
            return text[2:].splitlines()
        return argparse.HelpFormatter._split_lines(self, text, width) + ['']
    def _fill_text(self, text, width, indent):
        parts = (self._whitespace_matcher.sub(' ', part).strip() for part in textwrap.dedent(text).split('\\n\\n'))
        return '\\n\\n'.join(textwrap.fill(part, width, initial_indent=indent, subsequent_indent=indent) for part in parts)
    def _get_help_string(self, action):
        help = super()._get_help_string(action)
        if action.default is not None and action.default is not argparse.SUPPRESS and action.option_strings:
            help += ' [%(default)s]'
        return help
class Counting(argparse.HelpFormatter):
    def _split_lines(self, text, width):
        return [text] * self._level
parser = argparse.ArgumentParser(prog='tool', formatter_class=Smart)
parser.add_subparsers().add_parser('sub', formatter_class=Counting)
`

describeWith(['python3'], 'with Python', () => {
  let port: Awaited<ReturnType<typeof translateScript>>
  beforeAll(async () => {
    port = await translateScript(SOURCE)
  })

  function written(isTyped: boolean) {
    const methods = port.translation.formatterMethods(0)
    if ('reason' in methods) throw new Error(methods.reason)
    const linker = new Linker(isTyped, 'argrex')
    const members = methods.members.map((each) => print(linker.link(each))).join('\n')
    const text = linker.surround(`class Smart extends ${linker.imported('HelpFormatter')} {\n${members}\n}
export const parser = new ${linker.imported('ArgumentParser')}({ prog: 'tool', add_help: false, description: ' a\\n b\\n\\n c', formatter_class: Smart })
  .arg('-a', { help: 'R|one\\ntwo' })
  .arg('-b', { help: 'three', default: 3 })`)
    return `${linker.importLines()}\n${text}`
  }

  test('the three methods lay out help', () => {
    expect(load(written(false)).format_help()).toBe(
      'usage: tool [-a A] [-b B]\n\na b\n\nc\n\noptions:\n  -a A  one\n        two\n  -b B  three [3]\n        \n',
    )
  })

  test('they compile', () => expect(complaintsAbout([written(true)])).toEqual([]), 120_000)

  test("a formatter's changing state is not frozen", () => {
    expect(port.translation.formatterMethods(1)).toEqual({ reason: 'it uses `self._level`' })
  })
})
