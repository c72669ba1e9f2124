import { isRailml2, type Version } from '../../version.ts';
import { inInfrastructure, LOCATED } from '../common.ts';
import type { ElementDeclaration, KindDeclaration } from '../declaration.ts';
import { HALF_HEAD, inInterlocking } from '../interlocking.ts';
import { halfFields } from './signal/half.ts';
import { physicalFields } from './signal/physical.ts';
import { PURPOSE_ORDERS } from './signal/purposes.ts';
import { railml2Fields } from './signal/railml2.ts';
import { SIGNAL_SYMBOL } from './signal/symbols.ts';

function element(version: Version): ElementDeclaration {
  if (isRailml2(version)) {
    return {
      tag: 'signal',
      container: ['ocsElements', 'signals'],
      idPrefix: 'sig',
      fields: railml2Fields(version),
      order:
        'additionalName designator * geoCoord states speed etcs levelCrossing trainRadio catenary line milepost braking ' +
        'trainProtectionElementGroupRef baliseGroupRef',
    };
  }
  return {
    tag: 'signalIS',
    alsoCalled: ['signal'],
    words: 'signal',
    container: inInfrastructure('signalsIS'),
    idPrefix: 'sig',
    fields: physicalFields(version),
    order:
      `${LOCATED} isAnnouncementSignal isCatenarySignal isDangerSignal isEtcsSignal isInformationSignal ` +
      'isLevelCrossingSignal isMilepost isSpeedSignal isStopPost isTrainMovementSignal isTrainRadioSignal ' +
      'isVehicleEquipmentSignal isLevelTransitionSignal connectedWithBaliseGroup protectedByBaliseGroup signalConstruction',
    innerOrders: PURPOSE_ORDERS,
    half: {
      tag: 'signalIL',
      words: 'interlocking signal',
      container: inInterlocking(version, 'signalsIL'),
      idPrefix: 'il',
      isSecondListed: true,
      fields: halfFields(version),
      order: `${HALF_HEAD} refersTo protectsBlockExit hasRepeater hasIndicator hasRouteStatusIndicator hasLamp allowsAspect`,
    },
  };
}

export const SIGNALS: KindDeclaration = {
  one: 'signal',
  many: 'Signals',
  icon: 'M8 22h8M12 22v-7M8 6a4 4 0 0 1 8 0v5a4 4 0 0 1-8 0zM12 6v.1M12 11v.1',
  symbol: SIGNAL_SYMBOL,
  elements: (version) => [element(version)],
  columns:
    'name track mileage applicationDirection signalIL.function signalConstruction.type|type isSwitchable aspects',
  askedFirst: 'name applicationDirection isSwitchable signalConstruction.type signalIL.function signalIL.isVirtual',
  recognisedBy: 'type signalIL.function signalConstruction.type',
  shownOnTargets: {
    'Signals it protects': 'protectedByBaliseGroup connectedWithBaliseGroup baliseGroupRef',
    'Its signals': 'refersToLevelCrossing levelCrossing',
  },
};
