// `respondWithFile` and `respondWithFD` hand a descriptor to native code, which cannot read a virtual file.
import { UnprivateError } from '../../../errors.js';
import { binding } from '../node/binding.js';
import { pipePrototype } from '../node/internals.js';
import { openFiles } from '../operations/open-files.js';
import { findOpenFile } from './descriptor-calls.js';
import { wrap } from './wrap.js';

interface Pipe {
  source?: {
    fd: number;
    stream?: { destroy(error: Error): void };
    close(): Promise<void>;
    releaseFD(): void;
    onread(): void;
  };
}

export function hookHttp2(): void {
  wrap(pipePrototype ?? {}, 'start', (start, args, { source }: Pipe) => {
    if (!source?.stream || !openFiles.has(source.fd)) return start(...args);
    const { fd, stream } = source;
    // The native handle would close the descriptor without our knowing.
    source.close = async () => {
      source.releaseFD();
      binding.close(fd);
    };
    // The first native read of a virtual descriptor fails, and reports here.
    if (findOpenFile(fd)?.descriptor) source.onread = () => stream.destroy(refuseVirtualFile());
    return start(...args);
  });
}

function refuseVirtualFile(): UnprivateError {
  return new UnprivateError("http2's respondWithFile and respondWithFD cannot send a virtual file.", {
    hint: 'Use stream.respond(headers) and fs.createReadStream(path).pipe(stream), or serve a real file.',
  });
}
