// A `run` command, and plugins as git has them: `tool foo` runs `tool-foo` from the PATH.
import { ArgumentParser, SUPPRESS } from 'argrex'
import { runChild } from './child.mjs'

await new ArgumentParser({ prog: 'tool' })
  .subcommands({ default: ':plugin', inherit: true })
  .command('run', { help: 'run a command' }, (run) =>
    run
      .arg('--env', { default: 'dev', help: 'passed on as $STAGE' })
      .arg('command', { nargs: '+', forward: true })
      .set_handler(({ env, command }) => runChild('tool', command, { env: { ...process.env, STAGE: env } })),
  )
  // A line that names no command goes to this hidden one, whose own name is one that no plugin has.
  .command(':plugin', { help: SUPPRESS, prog: 'tool' }, (plugin) =>
    plugin
      .arg('name', { metavar: 'COMMAND' })
      .arg('rest', { nargs: '*', forward: true, metavar: 'ARG' })
      .set_handler(({ name, rest }) => {
        if (name.includes('/')) plugin.error(`'${name}' is not a command's name`)
        return runChild('tool', [`tool-${name}`, ...rest])
      }),
  )
  .parse_and_run()
