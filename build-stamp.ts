/** The contract between transformer/incremental/, which stamps the files of a build, and the runtime that checks them. */

/** What a file of an incremental build was made from. */
export interface BuildStamp {
  /** A digest of the transformer's code and of its settings for the file. */
  key: string;
  tsconfig: string;
  /** The project's .tsbuildinfo, if it keeps one. */
  buildInfo?: string;
  /** `unprivate build` added the transformer, which the tsconfig does not list. */
  implied?: true;
}

/** What such a file adds to the registry of classes. */
export interface StampRegistry {
  /** The files that have loaded and are yet to be checked, by path. */
  stamps?: Record<string, BuildStamp>;
}
