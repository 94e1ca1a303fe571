import assert from 'node:assert/strict';
import ts from 'typescript';
import { linkProject } from '../../support/project.js';

describe('the types of StreamWrapper and of unprivate/mock-fs', () => {
  it('accept what works and reject what does not', () => {
    const project = linkProject({
      'consumer.ts': `
        import { StreamWrapper, type FileChanges, type VirtualFiles } from 'unprivate';
        import mock, { type DirectoryItems } from 'unprivate/mock-fs';
        const files: VirtualFiles = {
          text: '',
          nested: { bytes: new Uint8Array(1), link: StreamWrapper.symlink({ path: 'text' }) },
          file: StreamWrapper.file({ content: (async function* () {})(), mode: 0o600 }),
        };
        export async function use() {
          using overrides = StreamWrapper.setStreamOverrides(files, { passthrough: ['out'] });
          await overrides.ready;
          const changes: FileChanges = overrides.changes();
          const count: number = await StreamWrapper.bypass(async () => changes.created.length);
          return count;
        }
        // @ts-expect-error
        StreamWrapper.setStreamOverrides({ number: 1 });
        // @ts-expect-error
        StreamWrapper.setStreamOverrides({}, { passThrough: [] });
        // @ts-expect-error
        StreamWrapper.symlink({});

        const items: DirectoryItems = { a: '', b: { c: mock.file({ mode: 0o600 }), d: mock.load('.', { lazy: false }) } };
        mock({ dir: mock.directory({ items }), link: mock.symlink({ path: 'dir' }) }, { createTmp: false });
        export const size: number = mock.bypass(() => mock.file()().getContent().length);
        // @ts-expect-error
        mock({ number: 1 });
      `,
    });
    const { options } = ts.convertCompilerOptionsFromJson(
      { strict: true, skipLibCheck: true, module: 'node16', lib: ['es2022', 'esnext.disposable'], types: [] },
      project.dir,
    );
    const program = ts.createProgram([project.path('consumer.ts')], options);
    const diagnostics = program.getSemanticDiagnostics(program.getSourceFile(project.path('consumer.ts')));
    assert.deepEqual(
      diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
      [],
    );
  });
});
