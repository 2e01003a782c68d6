// The exports of `argrex/argv`. Everything here is kept in every later release.

export * as default from './index'
export { shell_join } from './shell'
export { to_argv, type ArgvOptions, type ArgvValues } from './to-argv'
