import js from '@eslint/js'
import globals from 'globals'
import typescript from 'typescript-eslint'

/** From the top down. At run time a module may import its own layer and those below it. */
const LAYERS = [
  ['cli/'],
  ['flavours/'],
  ['config/', 'completion/', 'argv/', 'docs/'],
  ['index', 'classes'],
  ['argument-parser', 'parser-hooks'],
  ['define/'],
  ['parse/'],
  ['sources/'],
  ['match/'],
  ['help/'],
  ['actions/'],
  [
    'context',
    'state',
    'nargs',
    'errors',
    'host',
    'messages',
    'flavour',
    'message-ids',
    'older-copies',
    'own-text',
  ],
  ['stdlib/'],
  ['python/'],
  ['typing/'],
]

const layerRules = LAYERS.slice(1).flatMap((layer, index) =>
  layer.map((name) => {
    const isFolder = name.endsWith('/')
    const above = LAYERS.slice(0, index + 1)
      .flat()
      .map((each) => (each.endsWith('/') ? `${each.slice(0, -1)}(/|$)` : `${each}$`))
    const pattern = {
      regex: `^${isFolder ? '(\\.\\./)+' : '\\./'}(${above.join('|')})`,
      allowTypeImports: true,
      message: 'Run-time imports point down the pipeline; see docs/engine.md.',
    }
    return {
      files: [isFolder ? `lib/${name}**` : `lib/${name}.ts`],
      rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns: [pattern] }] },
    }
  }),
)

/** The same for the porter, within lib/cli. The three stages are python/, tree/ and print/; see docs/porter.md. */
const PORTER_LAYERS = [
  'port',
  'draft',
  'update',
  'report',
  'check',
  'write',
  'steps',
  'translate/index',
  'translate/trial',
  'print',
  'translate/definitions',
  'translate/walk',
  'translate/rules',
  'translate/state',
  'tree',
  'capture',
  'model',
  'code-shapes',
  'python',
]

const porterRules = PORTER_LAYERS.slice(1).map((layer, index) => {
  const above = PORTER_LAYERS.slice(0, index + 1).map((each) =>
    each === 'translate/index' ? 'translate$' : `(translate/)?${each.replace('translate/', '')}(/|$)`,
  )
  // A single file reaches its neighbours by `./`, and a folder's files by `../`.
  const isFile = /^(port|draft|model|code-shapes|translate\/index)$/.test(layer)
  const pattern = {
    regex: `^${isFile ? '\\.\\.?/' : '(\\.\\./)+'}(${above.join('|')})`,
    allowTypeImports: true,
    message: 'Run-time imports point down the stages of the porter; see docs/porter.md.',
  }
  return {
    files: [isFile ? `lib/cli/${layer}.ts` : `lib/cli/${layer}/**`],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns: [pattern] }] },
  }
})

export default typescript.config(
  { ignores: ['dist'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      // A class cannot declare a call signature; an interface of the same name has to.
      '@typescript-eslint/no-unsafe-declaration-merging': 'off',
    },
  },
  {
    files: ['lib/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  layerRules,
  porterRules,
  { files: ['**/*.cjs', '*.js', 'spec/**'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
)
