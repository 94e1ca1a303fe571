import path from 'node:path';
import type * as TS from 'typescript';
import { createTransformer } from '../../index.js';
import { findCoveredModule } from '../../named-modules/index.js';
import type { Project } from './project/project.js';
import { mayRewrite } from './rewrite-file.js';

/** The syntax-tree transformer, applied to each file as the project's `include`, `exclude` and `modules` say. */
export function createFileTransformer(project: Project, ts: typeof TS): TS.TransformerFactory<TS.SourceFile> {
  return (context) => (sourceFile) => {
    const file = path.resolve(sourceFile.fileName);
    if (!mayRewrite(project, file, sourceFile.text)) return sourceFile;
    return createTransformer({ typescript: ts, modules: findCoveredModule(project, file) !== undefined })(context)(
      sourceFile,
    );
  };
}
