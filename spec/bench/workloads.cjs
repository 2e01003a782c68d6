// What every library is asked to do. Each tool also has a positional, `files`, which makes 21 or 155.

const option = (kind, name, short) => ({ kind, name, short, help: `what ${name} does, in a few plain words` })

const OPTIONS = [
  option('flag', 'verbose', 'v'),
  option('flag', 'quiet', 'q'),
  option('flag', 'force', 'f'),
  option('text', 'output', 'o'),
  option('int', 'jobs', 'j'),
  option('list', 'include', 'I'),
  option('choice', 'mode'),
  ...['watch', 'strict', 'color', 'cache', 'debug', 'trace'].map((name) => option('flag', name)),
  ...['config', 'target', 'format', 'root', 'log'].map((name) => option('text', name)),
  ...['depth', 'port'].map((name) => option('int', name)),
]

const MANY_OPTIONS = Array.from({ length: 154 }, (_, index) => ({
  kind: ['flag', 'text', 'int'][index % 3],
  name: `setting-${index}x`,
  help: `Setting number ${index}, with a well-meant sentence that is long enough to be wrapped onto a second line`,
}))

module.exports = {
  OPTIONS,
  MANY_OPTIONS,
  CHOICES: ['fast', 'safe'],
  COMMANDS: Array.from({ length: 100 }, (_, index) => `command${index}`),
  TOKENS: '-vf --output out.js -j 4 --mode=fast -I src -I lib a.ts b.ts'.split(' '),
  EXPECTED: '[true,true,"out.js",4,"fast",["src","lib"],["a.ts","b.ts"]]',
  summarise: (result, files = result.files) =>
    JSON.stringify([
      result.verbose,
      result.force,
      result.output,
      Number(result.jobs),
      result.mode,
      result.include,
      files,
    ]),
}
