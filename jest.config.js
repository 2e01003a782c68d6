/** @type {import('jest').Config} */
module.exports = {
  roots: ['<rootDir>/spec'],
  testMatch: ['**/*.spec.ts'],
  testTimeout: 120_000,
  // Jest would leave one core idle, which on two cores means one file at a time.
  maxWorkers: '100%',
  // With `isolatedModules`, ts-jest only transpiles. spec/typing/compile.spec.ts type-checks the tests of types.
  transform: {
    '\\.([jt]s|sh|fish|ps1|nu)$': [
      'ts-jest',
      { tsconfig: '<rootDir>/spec/tsconfig.json', stringifyContentPathRegex: '\\.(sh|fish|ps1|nu)$' },
    ],
  },
  // The packages named here are ES modules only, which jest cannot load as they are.
  transformIgnorePatterns: ['/node_modules/(?!(get-east-asian-width|arktype|arkregex|@ark)/)', '/dist/'],
  // Node's own globals are slow to reach from inside jest's sandbox, so each module gets these as arguments.
  sandboxInjectedGlobals:
    'Array BigInt Boolean Error Infinity JSON Map Math Number Object Reflect RegExp Set String Symbol WeakMap'.split(
      ' ',
    ),
  setupFilesAfterEnv: ['<rootDir>/spec/support/setup.ts', '<rootDir>/spec/support/short-stacks.ts'],
}
