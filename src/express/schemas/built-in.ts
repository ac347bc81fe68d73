import type { StandIn } from '../dictionary/schema';
import { builtInSchema } from './built-in-schema';
import configuration from './configuration.exp?raw';
import geometry from './core/geometry.exp?raw';
import management from './core/management.exp?raw';
import measures from './core/measures.exp?raw';
import presentation from './core/presentation.exp?raw';
import products from './core/products.exp?raw';
import representations from './core/representations.exp?raw';
import solids from './core/solids.exp?raw';
import tolerances from './core/tolerances.exp?raw';
import topology from './core/topology.exp?raw';
import header from './header.exp?raw';

/**
 * To add an entity, declare it in the file of its topic, with the standard's attribute names and order. Where protocols
 * differ, write what all of them satisfy:
 * - the widest bounds, and OPTIONAL if any has it;
 * - `any_item`, or `items` for a set, where the entities of a select differ;
 * - EXTENSIBLE where the defined types of a select or the items of an enumeration differ;
 * - the derivation, and its name in `sometimesDerived`, where only some derive an attribute.
 * Leave the entity out if its attributes themselves differ.
 */
const CORE_TOPICS = [
  measures,
  representations,
  geometry,
  topology,
  solids,
  products,
  management,
  presentation,
  tolerances,
];

const CORE_STANDS_IN: StandIn = {
  // AP203 in both editions, AP214 with its conformance classes, AP242 and AP209, as exporters spell them.
  protocols: /^(config(uration)?_control|ccd_cla_gvp|automotive_design|ap2(03|09|14|42))/,
  sometimesDerived: ['conversion_based_unit.dimensions'],
};

/** Its declarations, for a schema that adds to them. */
export const CORE_TEXT = CORE_TOPICS.join('\n');

const core = `SCHEMA steplens_core;\n${CORE_TEXT}END_SCHEMA;`;

export const CORE_SCHEMA = builtInSchema('steplens_core', core, CORE_STANDS_IN);
export const HEADER_SCHEMA = builtInSchema('steplens_header', header);
export const CONFIGURATION_SCHEMA = builtInSchema('lv_configuration', configuration);
