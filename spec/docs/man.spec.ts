import { RawTextHelpFormatter, SUPPRESS } from '../../lib'
import { format_man } from '../../lib/docs'
import { output, run } from '../support/files'
import { tool } from '../support/parsing'
import { describeWith } from '../support/programs'
import { sample, tricky, TRICKY } from '../support/samples'

/** Lints a page, and returns it as a reader sees it. */
function read(input: string, width = 200) {
  expect(run('mandoc', ['-T', 'lint'], { input })).toEqual({ status: 0, stdout: '', stderr: '' })
  const env = { ...process.env, LC_ALL: 'C.UTF-8' }
  const text = output('mandoc', ['-T', 'utf8', '-O', `width=${width}`], { input, env })
  return text.replace(/.[\b]/gu, '').replaceAll('\xa0', ' ')
}
const headingsOf = (text: string) => text.match(/^[A-Z]+$/gm)

describeWith(['mandoc'], 'through mandoc', () => {
  test('a page has its sections, and nothing hidden', () => {
    const page = format_man(sample())
    const text = read(page)
    expect(headingsOf(text)).toEqual(['NAME', 'SYNOPSIS', 'DESCRIPTION', 'OPTIONS', 'COMMANDS', 'NOTES'])
    expect(text).toContain('NAME\n       tool - Move things about\n')
    expect(text).toMatch(/--tag T T \[T\]\s+labels\s+Choices: red, green\./)
    expect(text).toMatch(/remote, r\s+manage remotes/)
    expect(text).toMatch(/ {3}tool remote add\n +tool remote add \[-h\] --depth DEPTH\{2,10\}/)
    expect(page).not.toContain('secret')
  })

  test('options fill the header and the footer', () => {
    const options = {
      section: 8,
      date: '2024-02-29',
      source: 'tool "1.0"',
      manual: 'Tools',
      summary: 'move it',
    }
    const text = read(format_man(sample(), { ...options, defaults: true }))
    expect(text).toMatch(/^TOOL\(8\) +Tools +TOOL\(8\)\n[^]*tool - move it\n[^]*Default: out.txt\./)
    expect(text).toMatch(/\ntool "1.0" +2024-02-29 +TOOL\(8\)\n$/)
  })

  test.each(TRICKY)('%j stays text', (text) => {
    const page = read(format_man(tricky(text)))
    const plain = read(format_man(tricky('plain')))
    expect(headingsOf(page)).toEqual(headingsOf(plain))
    // One of them is NAME's summary, which ends at a full stop.
    expect(page.split(text).length).toBeGreaterThanOrEqual(plain.split('plain').length - 1)
  })

  test('line breaks and control characters start no request', () => {
    const text = [
      'a',
      ...TRICKY,
      '.so /etc/passwd',
      "'br",
      '',
      '  indented\ttab ',
      '\x1b[1mb\x07\r.bp\ud800',
    ].join('\n')
    const page = format_man(tricky(text, text, true))
    expect(page).toMatch(/^[ -~\n]*$/)
    expect(read(page)).toMatch(
      /^ {7}\.so \/etc\/passwd\n {7}'br\n\n {9}indented {6}tab\n {7}b\\x07\n {7}\.bp/m,
    )
  })

  test.each([
    ['nothing', () => tool([], { add_help: false, usage: SUPPRESS, prog: '' })],
    ['long lines', () => tool([[`--${'long-'.repeat(20)}x`, '-l', { nargs: 9, help: 'word '.repeat(99) }]])],
    [
      'long kept lines',
      () => tool([['-x', { help: `  ${'word '.repeat(40)}` }]], { formatter_class: RawTextHelpFormatter }),
    ],
    [
      'an untitled group',
      () =>
        tool()
          .group({ description: 'd' }, (group) => group.arg('-x'))
          .command('c', { usage: SUPPRESS }),
    ],
  ])('a parser with %s lints clean', (_, parser) => {
    expect(read(format_man(parser()), 78)).toContain('NAME')
  })
})

test('the clock and the terminal change no byte', () => {
  const first = format_man(sample())
  jest.useFakeTimers({ now: new Date('2040-05-06') })
  Object.assign(process.env, { COLUMNS: '20', PYTHON_COLORS: '1' })
  expect(format_man(sample())).toBe(first)
  jest.useRealTimers()
})

test.each([
  [{ date: 'today' }, 'date must be'],
  [{ date: '2023-02-30' }, 'date must be'],
  [{ section: '1\n.so x' }, 'section must be'],
  [{ sektion: 1 }, "did you mean 'section'?"],
])('the options %j are refused', (options, message) => {
  expect(() => format_man(sample(), options as object)).toThrow(message)
})
