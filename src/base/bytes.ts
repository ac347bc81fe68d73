import { classOf, wrongArgument } from './arguments';

/** The content of a file. Node's `Buffer` is one of the views. */
export type Bytes = ArrayBufferLike | ArrayBufferView;

/** The content of a file, or a `Blob` or `File` that holds it. */
export type ByteSource = Bytes | { arrayBuffer(): Promise<ArrayBuffer> };

function viewOf(value: unknown): Uint8Array | undefined {
  if (value instanceof Uint8Array) return value;
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return classOf(value).endsWith('ArrayBuffer') ? new Uint8Array(value as ArrayBufferLike) : undefined;
}

/** Only shared memory is copied: browsers neither decode nor hash it. `name` is that of the call and the argument. */
export function toBytes(value: Bytes, name: string, kinds = 'a Uint8Array or an ArrayBuffer'): Uint8Array {
  const view = viewOf(value);
  if (!view) throw wrongArgument(name, `the content of a file (${kinds})`, value);
  return classOf(view.buffer) === 'SharedArrayBuffer' ? new Uint8Array(view) : view;
}

export async function readBytes(source: ByteSource, name: string): Promise<Uint8Array> {
  const isBlob = typeof source === 'object' && source !== null && 'arrayBuffer' in source;
  return toBytes(isBlob ? await source.arrayBuffer() : source, name, 'a Uint8Array, an ArrayBuffer or a Blob');
}
