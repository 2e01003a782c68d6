import { cpSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT, run, scratchFolder } from '../support/files'
import { replay } from './pages'

const scratch = scratchFolder()

const SESSION = `$ notes() { node bin.mjs "$@"; }; export NOTES_FILE=mine.json
$ notes add 'buy Milk' --tag shop; notes add 'call home'; notes add other --file other.json
$ notes
1. buy Milk
2. call home
$ notes --tag shop --long
1. buy Milk shop
$ notes find --text milk; echo "status $?"
status 1
$ notes find --text milk -i --json
[{"number":1,"text":"buy Milk","tags":["shop"]}]
$ notes find --tag shop -i 2>&1 | head -n 1
notes find: error: argument -i/--ignore-case: requires argument --text
$ notes find 2>&1 | head -n 1
notes find: error: at least one of the arguments --text --tag is required
$ notes --json --long 2>&1 | head -n 1
notes list: error: argument --long: not allowed with argument --json
$ notes rm --from 2 --to 3; echo "status $?"
notes remove: error: there are no notes 2 to 3
status 1
$ notes rm --from 1 --to 1; notes
1. call home
$ mkfifo in out; node bin.mjs jot <in >out & exec 3>in 4<out
$ echo typed >&3; head -n 1 <&4; kill -INT $!; wait $!; echo "status $?"; notes
noted as 2
notes jot: error: interrupted
status 130
1. call home
2. typed
$ echo broken > bad.json; notes --file bad.json; echo "status $?"; cat bad.json
notes list: error: bad.json is no file of notes
status 3
broken
$ node --test --test-reporter=tap cli.test.mjs | grep -E '^# (pass|fail)'
# pass 2
# fail 0
$ notes --help | sed -n 3,7p
Keep notes in one file.

Examples:
  notes add 'buy milk' --tag shop
  notes --tag shop
`

test('the example tool compiles under strict, and works', () => {
  cpSync(join(ROOT, 'docs/examples/notes'), scratch.folder, { recursive: true })
  scratch.write('node_modules/.keep', '')
  symlinkSync(ROOT, scratch.path('node_modules/argrex'))
  symlinkSync(join(ROOT, 'node_modules/@types'), scratch.path('node_modules/@types'))
  const flags =
    '--strict --declaration --skipLibCheck --module nodenext --types node bin.mts cli.test.mts'.split(' ')
  expect(run(join(ROOT, 'node_modules/.bin/tsc'), flags, { cwd: scratch.folder }).stdout).toBe('')
  expect(replay(SESSION, scratch.folder)).toBe(SESSION)
})
