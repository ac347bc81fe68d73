import { toBytes } from '../base/bytes';
import type { Bytes } from '../base/bytes';
import { printable } from '../text/printable';
import { settingsOf } from './parameters';
import { readFile } from './read-file';
import type { Format } from './read-file';
import type { OcctContent, OcctModule, OcctOptions, OcctParameters, OcctResult } from './types';

export type * from './types';

/** Stands in for the default export of occt-import-js: the same calls, parameters and results, with no WebAssembly. */
export default async function occtimportjs(options?: OcctOptions | null): Promise<OcctModule> {
  const printErr = options?.printErr ?? ((message: string) => console.warn(message));
  const warnerFor = (call: string) => (message: string) => printErr(`${call}: ${printable(message)}`);
  const fail = (call: string, why: string): OcctResult => {
    warnerFor(call)(why);
    return { success: false };
  };
  const reader = (call: string, format: Format) => (content: OcctContent, params?: OcctParameters | null) => {
    const bytes = Array.isArray(content) ? Uint8Array.from(content) : toBytes(content as Bytes, `${call}: content`);
    const warn = warnerFor(call);
    return readFile(format, bytes, settingsOf(params, warn), warn);
  };
  const occt: OcctModule = {
    ReadStepFile: reader('ReadStepFile', 'STEP'),
    ReadIgesFile: reader('ReadIgesFile', 'IGES'),
    ReadBrepFile: () => fail('ReadBrepFile', 'Steplens does not read BREP files. Export the model as STEP.'),
    ReadFile(format, content, params) {
      if (format === 'step') return occt.ReadStepFile(content, params);
      if (format === 'iges') return occt.ReadIgesFile(content, params);
      if (format === 'brep') return occt.ReadBrepFile(content, params);
      return fail('ReadFile', `The format should be "step" or "iges", but is ${JSON.stringify(format)}.`);
    },
  };
  // Emscripten puts the calls on the object that it is given, where `onRuntimeInitialized` may look for them.
  const module = Object.assign(options && Object.isExtensible(options) ? options : { ...options }, occt);
  await Promise.resolve();
  module.onRuntimeInitialized?.();
  return module;
}
