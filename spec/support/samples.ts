// Parsers for the tests of the renderers. Whatever is hidden has "secret" in its name.
import { ArgumentParser, RawTextHelpFormatter, REMAINDER, SUPPRESS } from '../../lib'

export const sample = (): ArgumentParser =>
  new ArgumentParser({
    prog: 'tool',
    description: 'Move things about. It is\n  quick, says %(prog)s.',
    epilog: 'See the manual.',
    fromfile_prefix_chars: '@',
  })
    .arg('-v', '--verbose', { action: 'count', global: true, help: 'say more' })
    .arg('-m', '--mode', { choices: ['fast', 'safe'], default: 'safe', help: 'how (default: %(default)s)' })
    .arg('--tag', { nargs: [2, 3], choices: ['red', 'green'], metavar: 'T', help: 'labels' })
    .arg('--secret-option', { choices: ['secret-choice'], help: SUPPRESS })
    .group({ title: 'output', description: 'Where it goes.' }, (group) =>
      group
        .arg('-o', '--output', { default: 'out.txt', deprecated: true })
        .arg('--jobs', { type: 'int' })
        .exclusive((one) =>
          one
            .arg('-j', '--json', { action: 'store_true' })
            .arg('--yaml', { action: 'store_true', global: true }),
        ),
    )
    .subcommands({ dest: 'command' })
    .command('remote', { aliases: ['r'], help: 'manage remotes' }, (remote) =>
      remote.command('add', { help: 'add a remote', deprecated: true }, (add) =>
        add
          .arg('--depth', { nargs: '<2,10>', type: 'int', required: true })
          .arg('kind', { nargs: [1, 2], choices: ['ssh', 'web'] })
          .arg('side', { choices: ['push', 'pull'] }),
      ),
    )
    .command('run', (run) =>
      run
        .arg('--flags', { allow_dash_values: true, choices: ['-O1', '-O2'] })
        .arg('script')
        .arg('rest', { nargs: REMAINDER }),
    )
    .command('secret-command', { aliases: ['secret-alias'], help: SUPPRESS })

/** Texts that mean something to Markdown, roff or a shell. Running one would create the file `ran`. */
export const TRICKY = [
  '<b>bold</b> &amp; <!-- c -->',
  'a | b',
  '`touch ran` ``x``',
  '$(touch ran) ${HOME} $HOME',
  '.SH dot',
  "'quote; touch ran; '",
  'back\\slash \\fB \\" \\',
  '"double" !! !x"',
  '*a* _b_ ~~c~~ [d](e) ![f](g)',
  '# head #',
  '1. one',
  '- dash',
  '> cite',
  '===',
  'x:y=z (touch ran) {a,b} é文😀',
]

/** A parser that has `text` in every place that takes text. */
export function tricky(text: string, prog = text, keepsLines = false): ArgumentParser {
  const formatter_class = keepsLines ? RawTextHelpFormatter : undefined
  return new ArgumentParser({ prog, description: text, epilog: text, formatter_class })
    .group({ title: text, description: text }, (group) =>
      group.arg('--pick', { choices: [text], metavar: text, help: text }),
    )
    .command(text, { help: text }, (command) => command.arg('--inner', { action: 'store_true' }))
}
