import type { Parameter } from '../file/connection.ts';

/** SQL text, in which all that users typed is a parameter. It knows the asset as `a`. */
export interface Sql {
  text: string;
  parameters: Parameter[];
}

export function sql(text: string, ...parameters: Parameter[]): Sql {
  return { text, parameters };
}

export function joined(parts: Sql[], glue: string): Sql {
  return sql(parts.map((part) => `(${part.text})`).join(glue), ...parts.flatMap((part) => part.parameters));
}
