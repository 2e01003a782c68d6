// The exports of `argrex/argv`. Everything here is kept in every later release.

export * as default from './index'
export { occurrences, rewrite_argv, type Occurrence } from './occurrences'
export { shell_join, shell_split } from './shell'
export { to_argv, type ArgvOptions, type ArgvValues } from './to-argv'
