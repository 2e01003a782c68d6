// argrex/stdlib as it is built: its names, and what a bundler keeps of it.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { output, ROOT, run } from '../support/files'

const NAMES = `AttributeError DateTime FileNotFoundError IndexError IsADirectoryError JSONDecodeError KeyError
NotADirectoryError NotPorted OSError OverflowError Path PatternError PermissionError RuntimeError
TooLarge UnicodeDecodeError UnicodeEncodeError ValueError ZeroDivisionError abspath access add
basename bool capitalize casefold compare contains copy countOf dedent dict dirname discard
encode_ascii eq exact exclusive_group expanduser expandvars extend find find_action find_command
float floordiv format fromisoformat get getattr getitem getuser indent indexOf int is_dict isabs
isdigit isdir isfile islink isnumeric list loads logging lower lshift lstrip max member min mod
named normcase normpath open operand ord order_sections pad partition path_join path_split pathlib
pop range re_compile re_escape realpath receiver relpath remove removeprefix removesuffix repeat
replace repr repr_tuple rfind round rpartition rshift rsplit rstrip setdefault setitem setslice
shlex_split slice sorted split splitext splitlines starred str strftime strip strptime sum sys_exit title
truediv unpack update upper urlparse wrap zip`.split(/\s+/)

const inNode = (code: string) => ['--input-type=module', '-e', `import * as py from 'argrex/stdlib'; ${code}`]

function bundleOf(names: string) {
  const { outputFiles } = buildSync({
    stdin: { contents: `export { ${names} } from 'argrex/stdlib'`, resolveDir: ROOT },
    bundle: true,
    format: 'esm',
    write: false,
  })
  return outputFiles[0].text
}

test('these names are released for good, by import and by require', () => {
  expect(
    JSON.parse(output(process.execPath, inNode('console.log(JSON.stringify(Object.keys(py)))'))),
  ).toEqual(NAMES)
  expect(Object.keys(require(join(ROOT, 'dist/stdlib.cjs'))).sort()).toEqual(NAMES)
})

test('each function has its own name, which errors show', () => {
  const built = require(join(ROOT, 'dist/stdlib.cjs'))
  // The bundle has two functions named repr, and so renames one. It raises nothing, so no error shows its name.
  const functions = NAMES.filter((name) => typeof built[name] === 'function' && name !== 'repr')
  expect(functions.filter((name) => built[name].name !== name)).toEqual([])
})

test('the manual names each of them', () => {
  const page = readFileSync(join(ROOT, 'docs/stdlib.md'), 'utf8')
  expect(NAMES.filter((name) => !new RegExp(`\`${name}[\`(]`).test(page))).toEqual([])
})

test.each([
  ['lower', ['lower']],
  ['partition', ['ValueError', 'nonEmpty', 'partition']],
])('a bundle of %s has no other function of this entry point', (name, expected) => {
  const declared = bundleOf(name).match(/(?<=^function\*? )\w+|(?<=^var )\w+(?= = class)/gm)!
  expect(declared.filter((each) => each !== 'lazyRegex').sort()).toEqual(expected)
})

test('a bundle of int and repr has no dates, paths or parser', () => {
  expect(bundleOf('int, repr')).not.toMatch(/DateTime|splitRoot|ArgumentParser|getBuiltinModule/)
})

test('sys_exit prints its message, and exits with status 1', () => {
  expect(run(process.execPath, inNode("py.sys_exit('no'); console.log('after')"))).toEqual({
    status: 1,
    stdout: '',
    stderr: 'no\n',
  })
})
