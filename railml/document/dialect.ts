import { VERSIONS, type Version } from '../version.ts';
import type { Writing } from '../xml/editor.ts';

/** All that a reader or writer must know about one file. */
export interface Dialect extends Writing {
  version: Version;
}

export interface DetectedVersion {
  version: Version;
  warnings: string[];
}

/** railML 2 names its namespaces by year. */
const YEARS: Record<string, string> = {
  '2009': '2.0',
  '2011': '2.1',
  '2013': '2.2',
  '2016': '2.3',
  '2018': '2.4',
  '2021': '2.5',
};

const nameIn = (namespace: string): string => /railml\.org\/schemas\/([\w.-]+)/i.exec(namespace)?.[1] ?? '';

/** The railML version that a namespace names, if it is one of railML's. */
export function versionOfNamespace(namespace: string): string | undefined {
  const named = nameIn(namespace);
  return /^\d\.\d/.test(named) ? named : YEARS[named];
}

function nearest(stated: string): Version {
  const [major = 0, minor = 0] = stated.split('.').map((part) => parseInt(part, 10) || 0);
  const rank = (version: string): number => Number(version[0]) * 100 + Number(version.slice(2));
  const wanted = major * 100 + Math.min(minor, 49);
  return VERSIONS.reduce((best, version) =>
    Math.abs(rank(version) - wanted) < Math.abs(rank(best) - wanted) ? version : best,
  );
}

function versionByContent(rootName: string, head: string): Version {
  const has = (names: string): boolean => new RegExp(`<(\\w+:)?(${names})[\\s/>]`).test(head);
  if (has('trackTopology|ocp')) return '2.2';
  if (has('allowsAspect|gmlLocation|netConnector')) return '3.3';
  if (has('assetsForIL|specificIMs')) return '3.1';
  return rootName === 'railML' || has('topology|functionalInfrastructure|interlocking') ? '3.2' : '2.2';
}

/** The namespace decides, then the version attribute, then the content of the file's first part. */
export function detectVersion(
  rootName: string,
  namespace: string,
  attribute: string | undefined,
  head: string,
): DetectedVersion {
  const written = (attribute ?? /<(?:\w+:)?infrastructure\s[^>]*?\bversion=["']([^"']+)/.exec(head)?.[1])?.trim() ?? '';
  const byNamespace = versionOfNamespace(namespace);
  const byAttribute = /^\d(\.\d|$)/.test(written) ? written : undefined;
  // Drafts of railML 3 borrowed the year namespaces of railML 2.
  const draft = nameIn(namespace) in YEARS && rootName === 'railML' && byAttribute?.startsWith('3');
  const stated = draft ? byAttribute : (byNamespace ?? byAttribute);
  if (stated === undefined) {
    const version = versionByContent(rootName, head);
    return { version, warnings: [`The file states no railML version. By its content it was read as ${version}.`] };
  }
  const version = nearest(stated);
  if (version !== stated) {
    return {
      version,
      warnings: [`railML ${stated} is not a version that Trackside knows. It was read as ${version}.`],
    };
  }
  const disagrees = byAttribute !== undefined && byAttribute !== version;
  const warning = `The file says version ${byAttribute} but uses the namespace of ${version}. It was read as ${version}.`;
  return { version, warnings: disagrees ? [warning] : [] };
}

/** The file's step of indentation and its attribute quotes, judged from its first part. */
export function detectLayout(head: string): Pick<Writing, 'indent' | 'quote'> {
  const body = head.replace(/<\?[^]*?\?>|<!--[^]*?-->/g, '');
  const votes = new Map<string, number>();
  let outer = '';
  for (const [, lead = ''] of body.matchAll(/[\r\n]([ \t]*)<(?=[^!])/g)) {
    const step = lead.startsWith(outer) ? lead.slice(outer.length) : '';
    if (step) votes.set(step, (votes.get(step) ?? 0) + 1);
    outer = lead;
  }
  const indent = [...votes].sort((a, b) => b[1] - a[1])[0]?.[0] ?? '';
  return { indent, quote: /\s(?:id|version)=(["'])/.exec(body)?.[1] ?? '"' };
}
