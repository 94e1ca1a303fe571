import ts from 'typescript';

const registry = ts.createDocumentRegistry();

/** The language service, on the tsconfig that an editor picks for a file. */
export function openEditor(project, file, config = undefined) {
  const slashed = (name) => name.replaceAll('\\', '/');
  const [dir, fileName] = [project.dir, project.path(file)].map(slashed);
  const tsconfig = slashed(config ?? ts.findConfigFile(fileName, ts.sys.fileExists));
  const { options, fileNames } = ts.getParsedCommandLineOfConfigFile(tsconfig, undefined, ts.sys);
  const service = ts.createLanguageService(
    {
      ...ts.sys,
      useCaseSensitiveFileNames: () => true,
      getCurrentDirectory: () => dir,
      getCompilationSettings: () => options,
      getScriptFileNames: () => fileNames,
      getScriptVersion: (name) => (name.startsWith(dir) ? (ts.sys.readFile(name) ?? '') : ''),
      getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name) ?? ''),
      getDefaultLibFileName: ts.getDefaultLibFilePath,
    },
    registry,
  );
  const describe = ({ file: source, start, messageText }) =>
    `${source?.fileName}:${source ? source.getLineAndCharacterOfPosition(start).line + 1 : ''} ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
  return {
    fileNames,
    errors: () => ts.getPreEmitDiagnostics(service.getProgram()).map(describe),
    /** The names that are offered right after a piece of the file's text. */
    complete(text) {
      const position = project.read(file).indexOf(text) + text.length;
      return service.getCompletionsAtPosition(fileName, position, {}).entries.map(({ name }) => name);
    },
  };
}
