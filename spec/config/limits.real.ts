// The largest files that the limits admit, and the first that they refuse, in a heap of 512 MB.

import { output, scratchFolder } from '../support/files'

const scratch = scratchFolder()
const PROGRAM = `
const { ArgumentParser } = require('argrex')
const { config_files } = require('argrex/config')
const config = config_files({ paths: [process.argv[1]], ignore_unknown: true })
const { args, error } = new ArgumentParser({ config }).arg('--tag', { action: 'append' }).try_parse_args([])
console.log(args ? args.tag.length : error.message)`

const repeat = (count: number, piece: (name: string) => string) =>
  Array.from({ length: count }, (_, index) => piece(`k${index.toString(36)}`)).join('')
const read = (name: string, text: string) =>
  output(process.execPath, ['--max-old-space-size=512', '-e', PROGRAM, scratch.write(name, text)]).trim()

test.each([
  ['a.ini', (count: number) => `tag = a\n${repeat(count, (name) => `[${name}]\n`)}`],
  ['a.toml', (count: number) => `tag = 1.0\n${repeat(count, (name) => `[${name}]\n`)}`],
  ['a.json', (count: number) => `{${repeat(count, (name) => `"${name}":{},`)}"tag":1}`],
])('small sections in %s', (name, textOf) => {
  expect(read(name, textOf(499_990))).toBe('1')
  expect(read(name, textOf(1_500_000))).toContain('goes past the limit of 500,000 keys and tables')
})

test.each([
  ['a.ini', (count: number) => `tag =${'\n a'.repeat(count)}`],
  ['a.ini', (count: number) => `tag = [${'a,'.repeat(count)}]`],
  ['a.json', (count: number) => `{"a": 1, "tag": [${Array(count).fill(1)}]}`],
  ['a.toml', (count: number) => `tag = [${'1,'.repeat(count)}]`],
])('a long list in %s', (name, textOf) => {
  expect(read(name, textOf(2_000_000))).toBe('2000000')
  expect(read(name, textOf(2_000_001))).toContain('goes past the limit of 2,000,000 lines or commas')
})

test.each([
  ['a.json', (commas: string) => `{"tag": "${commas}"}`],
  ['a.toml', (commas: string) => `# ${commas}\ntag = '${commas}'`],
  ['a.ini', (commas: string) => `tag = ${commas}\nother = ["${commas}"]`],
])('commas that part no items are not counted in %s', (name, textOf) =>
  expect(read(name, textOf(','.repeat(2_000_001)))).toBe('1'),
)
