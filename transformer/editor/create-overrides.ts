/**
 * Each request at a mention is passed on to TypeScript at the member's declaration, and each list of references gains the
 * mentions of the declarations in it.
 */
import type * as TS from 'typescript';
import type { Context } from './context.js';
import { findMentionAt, listMentions, type Mention } from './mentions.js';
import { isWrittenFile } from './owner-in-written-file.js';
import { keepsLocalName, renameMention } from './rename.js';

type Place = [fileName: string, position: number];

const placeOf = (node: TS.Node): Place => [node.getSourceFile().fileName, node.getStart()];

function covers({ fileName, textSpan }: TS.DocumentSpan, node: TS.Node): boolean {
  const isInside = node.getStart() <= textSpan.start && textSpan.start < node.end;
  return isInside && fileName === node.getSourceFile().fileName;
}

export function createOverrides(ts: typeof TS, service: TS.LanguageService): Partial<TS.LanguageService> {
  const readContext = (): Context => {
    const program = service.getProgram()!;
    return { ts, program, checker: program.getTypeChecker() };
  };
  const mentionAt = (...place: Place): Mention | undefined => findMentionAt(readContext(), ...place);
  const redirect = (...place: Place): Place => {
    const mention = mentionAt(...place);
    return mention ? placeOf(mention.target) : place;
  };
  const readText = ({ fileName, textSpan: { start, length } }: TS.DocumentSpan): string =>
    service
      .getProgram()!
      .getSourceFile(fileName)
      ?.text.slice(start, start + length) ?? '';

  /** The mentions of the members whose declarations are among these spans. */
  function listMentionsOf(spans: readonly TS.DocumentSpan[]): Mention[] {
    const names = new Set(spans.map((span) => readText(span).replace(/^#/, '')));
    const mentions = [...names].filter(Boolean).flatMap((name) => listMentions(readContext(), name));
    return mentions.filter(({ target }) => spans.some((span) => covers(span, target)));
  }

  function withMentions<Entry extends TS.ReferenceEntry>(references: Entry[]): (Entry | TS.ReferenceEntry)[] {
    const added = listMentionsOf(references)
      .filter(({ node }) => !references.some((reference) => covers(reference, node)))
      .map(({ node, span }) => ({ fileName: node.getSourceFile().fileName, textSpan: span, isWriteAccess: false }));
    return [...references, ...added].filter(({ fileName }) => !isWrittenFile(fileName));
  }

  return {
    getDefinitionAtPosition: (...place) => service.getDefinitionAtPosition(...redirect(...place)),

    getDefinitionAndBoundSpan(...place) {
      const mention = mentionAt(...place);
      if (!mention) return service.getDefinitionAndBoundSpan(...place);
      return { definitions: service.getDefinitionAtPosition(...placeOf(mention.target)), textSpan: mention.span };
    },

    getQuickInfoAtPosition(fileName, position, ...rest) {
      const mention = mentionAt(fileName, position);
      if (!mention) return service.getQuickInfoAtPosition(fileName, position, ...rest);
      const info = service.getQuickInfoAtPosition(...placeOf(mention.target), ...rest);
      return info && { ...info, textSpan: mention.span };
    },

    getReferencesAtPosition(...place) {
      const references = service.getReferencesAtPosition(...redirect(...place));
      return references && withMentions(references);
    },

    findReferences: (...place) =>
      service
        .findReferences(...redirect(...place))
        ?.map((symbol) => ({ ...symbol, references: withMentions(symbol.references) })),

    getRenameInfo(fileName, position, options) {
      const mention = mentionAt(fileName, position);
      if (!mention) return service.getRenameInfo(fileName, position, options);
      const info = service.getRenameInfo(...placeOf(mention.target), options);
      const displayName = readText({ fileName, textSpan: mention.span });
      return info.canRename ? { ...info, displayName, triggerSpan: mention.span } : info;
    },

    findRenameLocations(fileName, position, inStrings, inComments, preferences) {
      const start = mentionAt(fileName, position);
      const place: Place = start ? placeOf(start.target) : [fileName, position];
      const found = service.findRenameLocations(...place, inStrings, inComments, preferences as TS.UserPreferences);
      if (!found) return undefined;

      const isHashPrivate = found.some((location) => readText(location).startsWith('#'));
      // A user who renames `heat` where it stands for `#heat` types the new name without a `#` too.
      const omitsHash =
        isHashPrivate && start !== undefined && !readText({ fileName, textSpan: start.span }).startsWith('#');
      const mentions = listMentionsOf(found.filter((location) => !keepsLocalName(location)));
      const locations = [
        ...found.filter((location) => !mentions.some(({ node }) => covers(location, node))),
        ...mentions.map((mention) => renameMention(ts, mention, isHashPrivate && !omitsHash)),
      ];
      const needsHash = (location: TS.RenameLocation): boolean => omitsHash && readText(location).startsWith('#');
      return locations.map((location) => (needsHash(location) ? { ...location, prefixText: '#' } : location));
    },
  };
}
