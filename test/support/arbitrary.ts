import fc from 'fast-check';

export const SEED = Number(process.env.SEED ?? 20261218);
export const RUNS = Number(process.env.RUNS ?? 1);

const text = fc
  .string({ unit: fc.constantFrom(...'aZ09 <>&"\'=@|\\,;\t\né€Ж😀'), minLength: 1, maxLength: 8 })
  .map((inner) => `x${inner}y`);

/** Values that a field or its second attribute allows. `idsOf` gives the ids of an element name. */
function single(domain, idsOf, plain = false) {
  const [min, max] = [
    domain.min ?? -50,
    Math.min(domain.max ?? 400, domain.key === 'numberOfBalisesInGroup' ? 8 : Infinity),
  ];
  switch (domain.type) {
    case 'integer':
      return fc.integer({ min, max });
    case 'decimal':
    case 'double':
    case 'duration':
      return fc.integer({ min: min * 1000, max: max * 1000 }).map((thousandths) => thousandths / 1000);
    case 'boolean':
      return fc.boolean();
    case 'flag':
      return fc.constant(true);
    case 'enum':
      return fc.constantFrom(...domain.values, ...(domain.open ? ['other:KVB'] : []));
    case 'language':
      return fc.constantFrom('en', 'de-CH', 'nb');
    case 'id':
      return fc.nat().map((number) => `new_${number}`);
    case 'reference':
      return fc.constantFrom(...idsOf(domain.targets));
    default:
      return domain.pattern
        ? fc.nat().map((number) => number.toString(16))
        : plain
          ? fc.constantFrom('_Own', 'RL100')
          : text;
  }
}

export function valueFor(field, idsOf) {
  if (!field.list) return single(field, idsOf);
  const first = single(field, idsOf);
  const item = field.second
    ? fc.tuple(first, single(field.second, idsOf, true)).map((parts) => parts.join('@'))
    : first;
  return fc.array(item, { minLength: 1, maxLength: Math.min(field.maxItems ?? 3, 3) });
}

export function idsIn(desk, except) {
  return (tags) =>
    desk
      .call('candidates', { tags, search: '', near: null })
      .map(({ id }) => id)
      .filter((id) => id !== except);
}
