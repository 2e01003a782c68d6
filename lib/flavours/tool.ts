// argrex/tool: the defaults that a new TypeScript tool wants.

export * from '../index'
export * as default from './tool'
