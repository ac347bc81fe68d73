import { numberOf, plain, show } from '../../express/evaluator/datum';
import type { Datum } from '../../express/evaluator/datum';
import { USER_NAMES } from '../../model/names';
import { Failure, STATUS, Stop } from '../errors';
import { Persistent } from '../live-model';
import type { LiveModel } from '../live-model';
import type { BuiltIn } from './built-in';

/** What a look-up gives where it finds nothing. */
const NONE = 0;

/** An endless loop that gives names must stop before the memory is used up. */
const MAX_NAMES = 2_000_000;

function namesWithinLimit({ names }: LiveModel) {
  if (names.size >= MAX_NAMES) throw new Stop(`A script's tables can have at most ${MAX_NAMES} entries.`);
  return names;
}

function instanceIn(value: Datum, home?: LiveModel): Persistent {
  if (!(value instanceof Persistent) || !value.home.model.typeOf(value.id))
    throw new Failure(STATUS.notAnInstance, `${show(value)} is no instance of a model.`);
  if (home && value.home !== home) throw new Failure(STATUS.notAnInstance, `#${value.id} is not in the ${home.role}.`);
  return value;
}

const fetch = ({ model, instances }: LiveModel, id: number | undefined) =>
  id !== undefined && model.typeOf(id) ? instances.get(id) : undefined;

function keyIn([first, second]: readonly Datum[], kind: 'string' | 'integer') {
  const [table, name] = [numberOf(first), plain(second)];
  if (table === null || !Number.isSafeInteger(table) || table < 1)
    throw new Failure(STATUS.badTable, `There is no table ${show(first)}: they are numbered from 1.`);
  if (
    typeof name === 'string'
      ? kind === 'string'
      : typeof name === 'number' && kind === 'integer' && Number.isSafeInteger(name)
  )
    return [table, name as string | number] as const;
  throw new Failure(STATUS.badName, `The name ${show(second)} is no ${kind}.`);
}

const naming = (kind: 'string' | 'integer'): BuiltIn => ({
  least: 3,
  run({ source, target }, values) {
    const key = keyIn(values, kind);
    const { home, id } = instanceIn(values[2]);
    (home === source ? target : source).names.remove(...key);
    namesWithinLimit(home).set(...key, id);
    return STATUS.ok;
  },
});

const lookUp = (kind: 'string' | 'integer'): BuiltIn => ({
  least: 3,
  results: [2],
  run({ source, target }, values, places) {
    places[2]?.set(NONE);
    const key = keyIn(values, kind);
    const given = key[0] === USER_NAMES ? source.model.names.get(...key) : undefined;
    places[2]?.set(fetch(target, target.names.get(...key)) ?? fetch(source, source.names.get(...key) ?? given) ?? NONE);
    return STATUS.ok;
  },
});

export const NAMING: Readonly<Record<string, BuiltIn>> = {
  xpxmapstring: naming('string'),
  xpxmapinteger: naming('integer'),
  xpxgetstringmap: lookUp('string'),
  xpxgetintegermap: lookUp('integer'),
  xpxmapinstance: {
    least: 2,
    run({ source, target }, [to, from]) {
      namesWithinLimit(target).map(instanceIn(from, source).id, instanceIn(to, target).id);
      return STATUS.ok;
    },
  },
  xpxgetsourceinstance: {
    least: 2,
    results: [1],
    run({ source, target }, [given], [, result]) {
      result?.set(NONE);
      result?.set(fetch(source, target.names.sourceOf(instanceIn(given, target).id)) ?? NONE);
      return STATUS.ok;
    },
  },
  xpxgettargetinstance: {
    least: 2,
    results: [1],
    run({ source, target }, [given], [, result]) {
      result?.set(NONE);
      result?.set(fetch(target, target.names.targetOf(instanceIn(given, source).id)) ?? NONE);
      return STATUS.ok;
    },
  },
};
