import type { Glyph, KindDeclaration } from '../../declaration.ts';
import type { Values } from '../../field.ts';

// Railways have no common symbols, so these are plain shapes that differ also when small and in grey.

/** A head is a path that starts at the middle of its back, and is 9 pixels long. */
const HEADS = {
  disc: 'a4.5 4.5 0 1 1 0 .01',
  triangle: 'v-5l9 5-9 5z',
  halfDisc: 'v-4.5a5.5 4.5 0 0 1 0 9z',
  square: 'v-4h8v8h-8z',
  triangleAndDisc: 'm-5 0v-4.5l6 4.5-6 4.5zm5.5 0a4.2 4.2 0 1 1 0 .01',
};

function glyph(head: string, paint: Glyph['paint'], meaning: string): Glyph {
  return { path: `M-4.5 0${head}`, facingPath: `M-8-4v8M-8 0h8M0 0${head}`, paint, meaning };
}

const MAIN_FUNCTIONS = /^(main|entry|home|exit|intermediate|block|junction|group|barrage)/;
/** Such purposes are those of a fixed sign, unless it says that it can be switched. */
const SIGN_PURPOSES = /^(is(?!TrainMovement|Switchable)\w+|speed|etcs|milepost|catenary|trainRadio|line|braking)$/;

function variantOf(values: Values): string | undefined {
  const construction = values['signalConstruction.type'];
  if (construction === 'virtual' || values['signalIL.isVirtual'] === true) return 'virtual';
  if (construction === 'board') return 'board';
  const role = String(values['isTrainMovementSignal.type'] ?? values['type'] ?? values['signalIL.function']);
  if (role === 'combined' || role === 'shunting') return role;
  if (role === 'distant' || role === 'repeater') return 'distant';
  if (MAIN_FUNCTIONS.test(role)) return 'main';
  const isSign = Object.keys(values).some((key) => SIGN_PURPOSES.test(key) && values[key] === true);
  const isLit = construction === 'light' || construction === 'semaphore';
  return !isLit && !(values['isSwitchable'] ?? !isSign) ? 'board' : undefined;
}

export const SIGNAL_SYMBOL: KindDeclaration['symbol'] = {
  ...glyph(HEADS.disc, 'outline', 'Signal of another or no stated type'),
  reach: 9,
  isBeside: true,
  variants: {
    main: glyph(HEADS.disc, 'solid', 'Main signal, for trains to the right'),
    distant: glyph(HEADS.triangle, 'outline', 'Distant signal or repeater'),
    combined: glyph(HEADS.triangleAndDisc, 'solid', 'Main and distant signal'),
    shunting: glyph(HEADS.halfDisc, 'solid', 'Shunting signal'),
    board: glyph(HEADS.square, 'outline', 'Board or marker'),
    virtual: glyph(HEADS.disc, 'faint', 'Virtual signal'),
  },
  variantOf,
};
