import { Option } from 'commander';
import { Refusal } from '../railml/refusal.ts';
import { Preferences } from '../service/files/preferences.ts';
import { collectSchemas, type Schemas } from '../service/schema/collect.ts';

export interface SchemaOption {
  schema?: string | true;
}

export function schemaOption(): Option {
  return new Option('--schema [path]', 'validate against this .xsd, folder or zip, or else those chosen on screen');
}

/** Those at the path, or without one those that were chosen on screen. */
export async function schemasFor(path: string | true): Promise<Schemas> {
  const schemas = path === true ? new Preferences().schemas() : await collectSchemas(path);
  if (!schemas)
    throw new Refusal('No schemas have been chosen on screen. Give --schema a .xsd file, a folder or a zip.');
  return schemas;
}
