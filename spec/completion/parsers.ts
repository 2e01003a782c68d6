// Parsers for the tests of completion, and what is offered at the end of some of their lines.
import { execSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { ArgumentParser, REMAINDER, SUPPRESS } from '../../lib'
import { CompletionAction } from '../../lib/completion'
import { sample, TRICKY } from '../support/samples'
import { slotted, SLOTTED_LINES, switched, SWITCHED_LINES, validated, VALIDATED_LINES } from './slots'

const FILES = 'data.txt notes.md'
const LONG = '--help --jobs --json --mode --output --tag --verbose --yaml'

export const SAMPLE_LINES = {
  '': 'r remote run',
  re: 'remote',
  '--': LONG,
  '--j': '--jobs --json',
  '--mode ': 'fast safe',
  '--mode=': 'fast safe',
  '--mode=f': 'fast',
  '--mo ': 'fast safe',
  '-vm ': 'fast safe',
  '-mfast ': 'r remote run',
  '--mode=fast ': 'r remote run',
  '--mode fast ': 'r remote run',
  '--output ': FILES,
  '--output=d': 'data.txt',
  '--output run ': 'r remote run',
  '--jobs ': '',
  '--jobs -1 ': 'r remote run',
  '--tag ': 'green red',
  '--tag red --': '',
  '--tag red red ': 'green red',
  '--tag red red --m': '--mode',
  '--tag red red red ': 'r remote run',
  '--json --': LONG.replace(' --yaml', ''),
  '-vj --yam': '',
  '--yaml --j': '--jobs',
  'r ': 'add',
  'remote --': '--help --verbose --yaml',
  '--json remote --': '--help --verbose',
  'remote add --': '--depth --help --verbose --yaml',
  'r add ': 'ssh web',
  'r add ssh ': 'pull push ssh web',
  'r add ssh web ': 'pull push',
  'r add ssh web push ': '--depth --help --verbose --yaml -h -v',
  'r add -- ssh web push ': '',
  'run --flags ': '-O1 -O2',
  'run --flags -O1 --f': '--flags',
  'run ': FILES,
  'run x --': '',
  'run x --flags ': FILES,
  'unknown --': '',
  '@d': 'data.txt',
}

export const other = () =>
  new ArgumentParser({ prog: 'tool', prefix_chars: '-+', allow_abbrev: false, reserve_positionals: true })
    .arg('+x', '++extra', { nargs: '+', choices: ['one'] })
    .arg('first', { help: SUPPRESS, choices: ['secret'] })
    .exclusive((group) =>
      group.arg('--all', { action: 'store_true' }).arg('name', { nargs: '?', choices: ['n'] }),
    )
    .command('go', (go) => go.arg('--far'))

export const OTHER_LINES = {
  '': '',
  '++': '++extra',
  '++extra ': 'one',
  '++ext ': '',
  'a ': 'go n',
  '--all a ': 'go',
  'a n --': '--help',
  'a +x one ': 'go n one',
  'a +x one go --': '--far --help',
}

export const prints = (text: string) => ({ command: ['printf', '%s', text] })

export const ship = (prog = 'tool') =>
  new ArgumentParser({ prog, fromfile_prefix_chars: '@' })
    .arg('-c')
    .arg('--json', { action: 'store_true', global: true })
    .arg('--user', { complete: 'none' })
    .arg('--dir', { complete: 'directory' })
    .arg('--code', { complete: { extensions: ['.ts', '.js'] } })
    .arg('--branch', { complete: prints('main\tthe trunk\r\nnext\n\n') })
    .arg('--failing', { complete: { command: ['sh', '-c', 'echo main; echo noise >&2; exit 1'] } })
    .arg('--missing', { complete: { command: ['no-such-noise'] } })
    .arg('--copy', { nargs: [1, 4], complete: [prints('one'), 'none', prints('more')] })
    .subcommands({ default: 'serve' })
    .command('build', (build) =>
      build
        .arg('--color', { action: 'store_true', conflicts: ['--json'] })
        .arg('pair', { nargs: 2, complete: [prints('left'), prints('right')] })
        .arg('rest', { nargs: REMAINDER, complete: prints('tail') }),
    )
    .command('deploy', (deploy) => deploy.arg('stage', { choices: ['prod', 'test'] }))
    .command('serve', (serve) =>
      serve.arg('--port', { choices: ['80', '443'] }).arg('site', { nargs: '?', choices: ['blog'] }),
    )

export const SHIP_LINES = {
  '--user ': '',
  '--dir n': '',
  '--code n': '',
  '--branch ': 'main next',
  '--branch=n': 'next',
  '--failing ': '',
  '--missing ': '',
  '--copy ': 'one',
  '--copy a ': '',
  '--copy a b ': 'more',
  '--copy a b c ': 'more',
  'build ': 'left',
  'build a ': 'right',
  'build a b ': 'tail',
  'build a b c -x ': 'tail',
  'build --': '--color --help --json',
  '--json build --': '--help --json',
  'build --color --': '--color --help',
  '': 'blog build deploy serve',
  '--po': '--port',
  '--port ': '443 80',
  '--port=4': '443',
  '--port 80 ': 'blog',
  'blog --': '--help --json --port',
}

export const TEXTS = [
  ...TRICKY.filter((text) => !text.endsWith('=')),
  'two\nlines',
  '100% %0A %20',
  'it’s',
  ',',
]

const leaveTrace = () => writeFileSync('ran', '')

export const cloud = (prog = 'tool') =>
  new ArgumentParser({ prog, env_prefix: 'CLOUD_' })
    .arg('--profile', { default: 'home' })
    .arg('--pick', { type: 'int' })
    .arg('--text', { complete: ({ args }) => [{ value: `a${TEXTS[args.pick!]}`, help: TEXTS[args.pick!] }] })
    .arg('--place', { complete: ({ args }) => [`${TEXTS[args.pick!]}/`] })
    .arg('--echo', { complete: ({ args }) => [`is${Buffer.from(args.profile!).toString('hex')}`] })
    .arg('--zones', { split: ',', complete: () => ['east', 'west'] })
    .arg('--bucket', { complete: () => ['s3://b/'] })
    .arg('--throws', { complete: () => Promise.reject(new Error('noise')) })
    .arg('--prints', { complete: () => (console.log('noise'), ['more']) })
    .arg('--warns', { complete: () => (console.error('noise'), ['more']) })
    .arg('--waits', { complete: () => new Promise<string[]>(() => {}) })
    .arg('--blocks', { complete: () => [String(execSync('sleep 4321', { stdio: 'inherit' }))] })
    .arg('--spins', {
      complete() {
        for (;;);
      },
    })
    .arg('--lingers', { complete: async () => (setInterval(() => {}, 1000), ['more']) })
    .set_handler(leaveTrace)
    .command('deploy', (deploy) =>
      deploy.arg('env', {
        complete: async ({ args }) => [
          `${args.profile}-prod`,
          { value: `${args.profile}-test`, help: 'for trials' },
        ],
      }),
    )

export const CLOUD_LINES = {
  'deploy ': 'home-prod home-test',
  '--profile work deploy ': 'work-prod work-test',
  '--prof=work deploy work-t': 'work-test',
  'deploy x': '',
  'deploy --': '--help',
  '--zones=e': 'east',
  '--warns ': 'more',
  '--lingers ': 'more',
}

export const timed = () =>
  new ArgumentParser({ prog: 'tool', fromfile_prefix_chars: '@' })
    .arg('--runs', { choices: ['one', 'ten'] })
    .arg('--quiet', { action: 'store_true', global: true })
    .arg('command', { nargs: '+', forward: true })

export const launcher = () =>
  new ArgumentParser({ prog: 'tool', fromfile_prefix_chars: '@' })
    .arg('--quiet', { action: 'store_true', global: true })
    .command('start', (start) =>
      start
        .arg('script', { choices: ['train'] })
        .arg('rest', { nargs: '*', forward: true, complete: prints('tail') }),
    )
    .command('each', (each) =>
      each
        .arg('hosts', { nargs: '+', choices: ['web'] })
        .arg('rest', { nargs: '+', forward: true, complete: prints('tail') }),
    )
    .command('exec', (exec) => exec.arg('command', { nargs: '+', forward: true }))

export const LAUNCHER_LINES = {
  'start --': '--help --quiet',
  'start ': 'train',
  'start train ': 'tail',
  'start train --': '',
  'start train @': '',
  'start train --quiet -- ': 'tail',
  'each web ': 'tail web',
  'each web --': '',
  'each web -- ': 'tail',
  'each web ls -l ': 'tail',
}

export const helpful = () =>
  new ArgumentParser({ prog: 'tool' })
    .arg('--tags', { split: ',', choices: ['red', 'green'] })
    .arg('--texts', { split: '+', complete: { extensions: ['.txt'] } })
    .arg('--any', { split: '+' })
    .subcommands({ help_command: true })
    .command('db', { aliases: ['d'], group: 'Data' }, (db) =>
      db
        .command('push', (push) =>
          push.arg('site', { complete: 'none' }).subcommands({ help_command: true }).command('all'),
        )
        .command('pull')
        .command('secret', { help: SUPPRESS }),
    )

export const HELPFUL_LINES = {
  '': 'd db help',
  'help d': 'd db',
  'help db ': 'pull push',
  'help d pus': 'push',
  'help db push ': 'all help',
  'db push help a': 'all',
  'help db pull ': '',
  'help nothing ': '',
  '--tags ': 'green red',
}

/** Hidden, so that what is offered stays the same. */
export const answering = (parser: ArgumentParser): ArgumentParser =>
  parser.arg('--completion', { action: CompletionAction, help: SUPPRESS })

export const PARSERS = { sample, other, ship, cloud, timed, launcher, helpful, slotted, switched, validated }
export type ParserName = keyof typeof PARSERS

/** For a folder that has data.txt and notes.md. */
export const TABLES: [ParserName, Record<string, string>][] = [
  ['sample', SAMPLE_LINES],
  // Before an option, the parser takes n for the subcommand and refuses it. The static scripts only count.
  ['other', { ...OTHER_LINES, 'a n --': '' }],
  ['ship', { ...SHIP_LINES, '--code d': '' }],
  ['launcher', LAUNCHER_LINES],
  ['helpful', HELPFUL_LINES],
  ['slotted', SLOTTED_LINES],
  ['switched', SWITCHED_LINES],
  ['validated', VALIDATED_LINES],
]
