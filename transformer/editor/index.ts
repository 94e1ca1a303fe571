import { createOverrides } from './create-overrides.js';

/**
 * A plugin for TypeScript's language service. It connects the names of members in tests, such as `'#heat'`, with their
 * declarations: for go to definition, hover, find references and rename.
 * @privateRemarks The parameters are `any`, so that this compiles in a project whose TypeScript has no API.
 * @example
 * { "compilerOptions": { "plugins": [{ "name": "unprivate/editor" }] } }
 */
function init({ typescript }: { typescript: any }): { create(info: any): any } {
  return {
    create({ languageService: service, project }) {
      const plugin = { ...service };
      for (const [name, override] of Object.entries(createOverrides(typescript, service))) {
        plugin[name] = (...args: unknown[]) => {
          try {
            return (override as Function)(...args);
          } catch (error) {
            if (error instanceof typescript.OperationCanceledException) throw error;
            // The editor must do no worse than it does without the plugin.
            project.projectService.logger.info(`unprivate/editor: ${name} failed: ${(error as Error).stack}`);
            return service[name](...args);
          }
        };
      }
      return plugin;
    },
  };
}

export = init;
