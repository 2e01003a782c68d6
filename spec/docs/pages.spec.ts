// Both kinds of page, through the programs that publish them.
import fc from 'fast-check'
import { ArgumentParser, ParagraphHelpFormatter } from '../../lib'
import { format_man, format_markdown } from '../../lib/docs'
import { output, run, scratchFolder } from '../support/files'
import { tool } from '../support/parsing'
import { describeWith } from '../support/programs'
import { runs } from '../support/property'
import { tricky, TRICKY } from '../support/samples'

const scratch = scratchFolder()
const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"' }
const decode = (html: string) => html.replace(/&(amp|lt|gt|quot);/g, (_, name: 'amp') => ENTITIES[name])
const squeeze = (text: string) => text.replace(/\s+/g, ' ').trim()

function publish(parsers: ArgumentParser[]) {
  const input = JSON.stringify(parsers.map((parser) => format_markdown(parser)))
  const pages: { html: string; mdx: string }[] = JSON.parse(
    output(process.execPath, ['spec/docs/publish.mjs'], { input }),
  )
  return pages.map(({ html, mdx }) => ({
    html,
    github: squeeze(decode(html.replace(/<.*?>/g, ''))),
    mdx: squeeze(mdx),
  }))
}

function ship() {
  const shared = tool([['--dry-run', { action: 'store_true', help: 'change nothing' }]], { add_help: false })
  return new ArgumentParser({ prog: 'ship', env_prefix: 'SHIP_', description: 'Ship it.\n\nThen\nrest.' })
    .arg('--verbose', { action: 'count', global: true })
    .arg('--user', { requires: ['--verbose'], conflicts: ['--host'], env: false })
    .inclusive((both) => both.arg('--host').arg('--port'))
    .subcommands({ default: 'test' })
    .command('build', (build) =>
      build.arg('--dry-run', { action: 'store_true', help: 'change nothing', env: 'DRY' }),
    )
    .command('test', { parents: [shared] }, (test) =>
      test.group({ title: 'reports', required: true }, (group) => group.arg('--xml').arg('--text')),
    )
    .command('deploy', {
      formatter_class: ParagraphHelpFormatter,
      description: `Steps:\n1. pack\n   it\n   - ${'tight '.repeat(20)}\n2. send\n\nAs in:\n  ship  deploy`,
    })
}

test('a URL is linked exactly', () => {
  const urls = [
    'https://example.org/x',
    'https://example.org/~a/_b_/c_',
    'http://example.org/a_(b)?x=*&copy;y',
  ]
  const frames = ['see URL', '<URL>', '(URL), or', 'Look!URL.', '[URL]', "'URL'"]
  const cases = urls.flatMap((url) => frames.map((frame) => [url, frame.replace('URL', url)]))
  const pages = publish(cases.map(([, help]) => tool([['-x', { help, required: true }]])))
  pages.forEach(({ html, github }, at) => {
    expect(Array.from(html.matchAll(/href="(.*?)"/g), ([, url]) => decode(url))).toEqual([cases[at][0]])
    expect(github).toContain(`${cases[at][1]} Required.`)
  })
})

test('MDX shows the same text as GitHub', () => {
  const unit = fc.constantFrom(...'a_*`\\[]<>{}&#:!/', 'import', 'export', 'http://a.b', 'www.a.b', ' a')
  const random = fc.sample(fc.string({ unit, minLength: 1, maxLength: 6 }), runs(200)).map(squeeze)
  const texts = [...TRICKY, 'one of {1,2,3}', '*.{ts,tsx}', 'import a file', 'export default 1', ...random]
  publish(texts.map((text) => tricky(text))).forEach(({ github, mdx }, at) => {
    expect(mdx).toBe(github)
    expect(github.split(texts[at]).length).toBeGreaterThan(7)
  })
})

test('Markdown has relations, variables, paragraphs and lists, and shared options once', () => {
  const [{ html, github, mdx }] = publish([ship()])
  expect(mdx).toBe(github)
  expect(html).toContain('<p>Ship it.</p>\n<p>Then rest.</p>')
  expect(html).toMatch(
    /<ol>\n<li>pack it\n<ul>\n<li>tight[^]*<li>send<\/li>\n<\/ol>\n<pre>.*As in:\n {2}ship {2}deploy/,
  )
  for (const once of [
    '--help',
    '[env: SHIP_VERBOSE]',
    'Requires: --verbose. Not with: --host.',
    'Give all or none of: --host, --port.',
    'Give at least one of: --xml, --text.',
  ])
    expect([once, github.split(once).length - 1]).toEqual([once, 1])
  expect(github).toContain('test Default command.')
})

test('an option that all of three commands have is listed once', () => {
  const parents = [tool([['--dry-run', { help: 'change nothing' }]], { add_help: false })]
  const parser = tool().command('a', { parents }).command('b', { parents })
  expect(format_markdown(parser).match(/change nothing/g)).toHaveLength(2)
  const page = format_markdown(parser.command('c', { parents }))
  expect(page.match(/change nothing/g)).toHaveLength(1)
  expect(page).toContain('tool c [-h] [common options]\n')
})

describeWith(['mandoc', 'groff', 'lexgrog'], 'a man page', () => {
  const env = { ...process.env, LC_ALL: 'C.UTF-8' }
  function read(input: string) {
    expect(run('mandoc', ['-T', 'lint'], { input })).toEqual({ status: 0, stdout: '', stderr: '' })
    const { stdout, stderr } = run('groff', ['-k', '-man', '-Tutf8', '-ww', '-P-cbou'], { input, env })
    expect(stderr).toBe('')
    return stdout
  }

  test.each([
    ['tool', 'Café für Señor Ångström, ça à côté. More.', 'tool - Café für Señor Ångström, ça à côté'],
    ['żółw', 'Łódź — Киев', 'żółw - Łódź — Киев'],
    [
      'git foo',
      'Tool by Acme Inc. for "x", e.g. Yarn. More.',
      'git-foo - Tool by Acme Inc. for "x", e.g. Yarn',
    ],
    ['tool', `${'long '.repeat(40)}end.`, `tool - ${'long '.repeat(40)}end`],
  ])('of %j with %j is found by apropos', (prog, description, name) => {
    const page = format_man(tool([], { prog, description }))
    expect(squeeze(read(page))).toContain(name)
    scratch.write('page.1', page)
    expect(output('lexgrog', ['page.1'], { cwd: scratch.folder, env })).toBe(`page.1: "${name}"\n`)
  })

  test('with very long lists and words fits the terminal', () => {
    const choices = Array.from({ length: 90 }, (_, at) => `choice${at}`)
    const parser = tool([
      ['--pick', { choices, nargs: '+', help: `https://example.org/${'x'.repeat(200)}` }],
      ['--own', { metavar: choices.join('|') }],
      ['place', { choices }],
    ])
    for (const name of choices) parser.command(name)
    const text = read(format_man(parser))
    expect(text).toMatch(/--pick PICK \[PICK \.\.\.\][^]*Choices: choice0,/)
    expect(text).not.toMatch(/.{81}/)
  })

  test('has relations, variables, paragraphs and lists, and groups below their titles', () => {
    const text = read(format_man(ship()))
    expect(text).toMatch(/Ship it\.\n\n +Then rest\./)
    expect(text).toMatch(/\n {7}1\. pack it\n {10}- tight .*\n {12}tight /)
    expect(text).toMatch(/\n {7}reports:\n+ {11}Give at least one of: --xml, --text\.\n\n {11}--xml XML\n/)
    expect(squeeze(text)).toContain('Requires: --verbose. Not with: --host.')
    expect(squeeze(text)).toMatch(
      /\[env: DRY\].* ENVIRONMENT SHIP_VERBOSE Sets --verbose\. .*DRY Sets --dry-run of ship build\./,
    )
    expect(text.match(/--help/g)).toHaveLength(1)
  })
})

test('SOURCE_DATE_EPOCH dates a page that has no date of its own', () => {
  const env = jest.replaceProperty(process, 'env', { SOURCE_DATE_EPOCH: '1709251199' })
  expect(format_man(tool())).toContain(' 1 2024-02-29 ')
  expect(format_man(tool(), { date: '2020-01-01' })).toContain(' 1 2020-01-01 ')
  process.env.SOURCE_DATE_EPOCH = 'today'
  expect(() => format_man(tool())).toThrow('SOURCE_DATE_EPOCH must be')
  env.restore()
})
