import { finding } from '../../check/finding';
import { TRANSLATED } from '../../check/translation';
import { encodeString } from '../../part21/strings';
import { GeometryWriter } from '../../writer/geometry-writer';
import { TopologyWriter } from '../../writer/topology-writer';
import { FaceWriter } from './face-writer';
import { Instances } from './instances';
import { ProductWriter } from './product-writer';
import type { Part } from './product-writer';
import { StyleWriter } from './style-writer';
import type { Translation } from './translation';

/** What the source says of itself. */
export interface Provenance {
  /** With its version: `IGES 5.3`. */
  readonly format: string;
  readonly fileName: string;
  /** ISO 8601. */
  readonly time?: string;
  readonly author?: string;
  readonly organisation?: string;
  readonly system?: string;
  readonly description?: string;
}

/** Part 21 allows the strings of the header no more. */
const LONGEST_HEADER_TEXT = 256;

function header({ format, fileName, time, author, organisation, system, description }: Provenance): string {
  const text = (value = '') => encodeString(value.slice(0, LONGEST_HEADER_TEXT));
  const descriptions = [`Translated from ${format}`, ...(description ? [description] : [])].map(text);
  const stamp = time ?? new Date().toISOString().slice(0, 19);
  return `ISO-10303-21;
HEADER;
FILE_DESCRIPTION((${descriptions.join(',')}),'2;1');
FILE_NAME(${text(fileName)},${text(stamp)},(${text(author)}),(${text(organisation)}),'Steplens',${text(system)},'');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 3 1 1 }'));
ENDSEC;
DATA;
`;
}

/**
 * Writes what a reader of another format finds as STEP AP214, in millimetres and radians.
 *
 *     const writer = new StepWriter(0.001);
 *     const face = writer.out.attempt(record, () => writer.faces.trimmed(surface, [{ arcs }]));
 *     const part = new Part('bracket');
 *     if (face) part.sheets.push(writer.topology.looseFaces([face]));
 *     return writer.finish(part, bytes, { format: 'IGES 5.3', fileName });
 */
export class StepWriter {
  readonly out = new Instances();
  readonly geometry = new GeometryWriter(this.out);
  readonly topology = new TopologyWriter(this.out, this.geometry);
  readonly styles = new StyleWriter(this.out);
  readonly faces: FaceWriter;

  /** Points that are no further apart than `uncertainty` are one. */
  constructor(readonly uncertainty: number) {
    this.faces = new FaceWriter(this.out, this.topology, uncertainty);
  }

  finish(root: Part, source: Uint8Array, provenance: Provenance): Translation {
    const { out } = this;
    const { format } = provenance;
    const products = new ProductWriter(out, this.geometry, this.uncertainty);
    products.writeAll(root, provenance.organisation);
    this.styles.finish(() => products.context());
    const { step, origins, findings } = out.finish(header(provenance), 'ENDSEC;\nEND-ISO-10303-21;\n');
    const message = `This model is a translation from ${format} to STEP AP214. Instance numbers are those of the translation; lines are those of the source file.`;
    return {
      format,
      source,
      step,
      origins,
      records: out.records,
      findings: [finding(TRANSLATED, message, []), ...findings],
    };
  }
}
