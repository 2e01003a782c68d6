// The exports of `argrex/config`. Everything here is kept in every later release.

export * as default from './index'
export { config_files, type ConfigFiles, type ConfigFilesOptions } from './files'
export { format_sources, source_of } from './provenance'
export { format_config, type FormatConfigOptions } from './sample'
export { config_schema, type ConfigSchema } from './schema'
