// A launcher: its own options come before the script, and all after it is the script's.
import { ArgumentParser } from 'argrex'
import { runChild } from './child.mjs'

await new ArgumentParser({ prog: 'launch' })
  .arg('--nproc', { type: 'int', default: 1, help: 'passed on as $NPROC' })
  .arg('script', { help: 'a shell script' })
  .arg('rest', { nargs: '*', forward: true, metavar: 'ARG', help: "the script's arguments" })
  .set_handler(({ nproc, script, rest }) =>
    runChild('launch', ['sh', '--', script, ...rest], { env: { ...process.env, NPROC: String(nproc) } }),
  )
  .parse_and_run()
