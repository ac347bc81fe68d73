const STEP_INSTEAD = 'Export it as STEP (AP203, AP214 or AP242)';

const native = (what: string) => `${what}. ${STEP_INSTEAD} from the system that made it`;
const mesh = (what: string) => `${what}, which has triangles and no exact shape. ${STEP_INSTEAD} from the CAD model`;
const archive = (kind: string) => `a ${kind} archive. Only gzip and zip are read, so unpack it first`;
const xml = (what: string) => `${what}. Steplens reads the clear text of ISO 10303-21; export that instead`;

/** Tried in order on the first bytes, read as Latin-1 without a byte order mark. */
const SIGNATURES: readonly [RegExp, string][] = [
  [/^\x89PNG/, 'a PNG image'],
  [/^\xff\xd8\xff/, 'a JPEG image'],
  [/^GIF8[79]a/, 'a GIF image'],
  [/^RIFF[^]{4}WEBP/, 'a WebP image'],
  [/^BM[^]{4}\0\0\0\0/, 'a BMP image'],
  [/^(II\*\0|MM\0\*)/, 'a TIFF image'],
  [/^%PDF/, 'a PDF document'],
  [/^{\\rtf/, 'a rich text document; save it as plain text'],
  [/^PK[^ -~]{2}/, 'a ZIP archive; unpack it first'],
  [/^[^ -~]\x8b/, 'a gzip archive; unpack it first'],
  [/^7z\xbc\xaf/, archive('7-Zip')],
  [/^Rar![^ -~]/, archive('RAR')],
  [/^BZh\d1AY/, archive('bzip2')],
  [/^\xfd7zXZ/, archive('xz')],
  [/^\(\xb5\/\xfd/, archive('Zstandard')],
  [/^[^]{257}ustar/, archive('tar')],
  [/^(\xff\xfe\0\0|\0\0\xfe\xff|(I\0\0\0S|\0\0\0I)\0\0\0)/, 'UTF-32 text; save it as UTF-8 first'],
  [/^V5_CFV2/, native('a CATIA V5 document')],
  [/^#UGC:/, native('a Creo or Pro/ENGINEER file')],
  [/^SPLMSSTR/, native('an NX part')],
  [/^\*\*ABCDEFGHIJKLMNOPQRSTUVWXYZ/, native('a Parasolid file')],
  [/^((ACIS|ASM) BinaryFile|\d+ \d+ \d+ \d+\s+.*\b(ACIS|ASM) \d)/, native('an ACIS file')],
  [/^Version \d+\.\d+ JT/, native('a JT file')],
  [/^3D Geometry File Format/, native('a Rhino model')],
  [/^AC10\d\d\0/, native('an AutoCAD DWG drawing')],
  [/^(AutoCAD Binary DXF|\s*(999\s+.*\s+)*0\s+SECTION\s+2\s)/, native('a DXF drawing')],
  [/^(DBRep_DrawableShape|\s*CASCADE Topology V)/, native('an Open CASCADE BREP file')],
  [/^\xff\xfe\xff.S\0k\0e\0t\0c\0h\0U\0p/, native('a SketchUp model')],
  [/^BLENDER[-_]/, mesh('a Blender file')],
  [/^glTF|^\s*{[^]*"asset"\s*:/, mesh('a glTF mesh')],
  [/^\s*solid[^]*facet\s+normal/i, mesh('an STL mesh')],
  [/^ply\s+format/, mesh('a PLY mesh')],
  [/^(Kaydara FBX|; FBX)/, mesh('an FBX mesh')],
  [/^#VRML/, mesh('a VRML mesh')],
  [/^(#usda|PXR-USDC)/, mesh('a USD scene')],
  [/^(?:(?:#|mtllib |[og] ).*[\r\n]+)*v +-?[\d.]+\S* +-?[\d.]/, mesh('an OBJ mesh')],
  [/^.{72}S[ 0]{6}1/, 'an IGES file'],
  [/^.{72}C[ 0]{6}1/, 'IGES in its compressed ASCII form; export it again in the usual fixed form'],
  [/^(B\0\0\0K|[^]{72}B[ 0]{6}1)/, 'IGES in its binary form; export it again in the usual ASCII form'],
  [/^\s*<(!doctype html|html)/i, 'a web page'],
  [/^\s*<[^]*<(\w+:)?ifcXML|^\s*<[^]*xmlns\S*="[^"]*ifcXML/i, xml('ifcXML')],
  [/^\s*<[^]*(iso[_:. -]?10303|<(\w+:)?uos\b|\/10303\/)/i, xml('STEP XML (ISO 10303-28 or the AP242 domain model)')],
  [/^\s*<[^]*<(COLLADA|amf|X3D)\b/, mesh('a mesh in XML')],
  [/^\s*<(\?xml|svg)/i, 'an XML document'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer; fetch the real file with "git lfs pull"'],
];

/** For formats that have no mark of their own, or that come in a container which many share. */
const EXTENSIONS: readonly [RegExp, string][] = [
  [/\.sld(prt|asm|drw)$/i, native('a SolidWorks document')],
  [/\.(ipt|iam|idw)$/i, native('an Inventor document')],
  [/\.(par|psm)$/i, native('a Solid Edge document')],
  [/\.cat(part|product|drawing)$/i, native('a CATIA V5 document')],
  [/\.(prt|asm)(\.\d+)?$/i, native('a native CAD document')],
  [/\.x_[tb]$/i, native('a Parasolid file')],
  [/\.rvt$/i, 'a Revit project. Export it as IFC or STEP'],
  [/\.stl$/i, mesh('an STL mesh')],
  [/\.obj$/i, mesh('an OBJ mesh')],
];

/** Formats that are zip archives, by an entry that each has. */
const ENTRIES: readonly [RegExp, string][] = [
  [/^3D\/.*\.model$/i, mesh('a 3MF mesh')],
  [/^Document\.xml$/, native('a FreeCAD document')],
  [/^FusionAssetName|\.f3d$/, native('a Fusion archive')],
  [/\.3dxml$|\.3drep$/i, native('a 3DXML file')],
  [/^\[Content_Types]\.xml$/, 'an office document or a like package'],
];

const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];
const STL_HEADER_BYTES = 84;
const STL_TRIANGLE_BYTES = 50;

/** What the file is, if its content leaves no doubt. `head` is its start as Latin-1. */
export function formatByContent(head: string): string | undefined {
  return SIGNATURES.find(([signature]) => signature.test(head))?.[1];
}

/** What a file probably is that is known to be no STEP. */
export function likelyFormat(bytes: Uint8Array, name: string, size: number): string | undefined {
  if (bytes.length > STL_HEADER_BYTES) {
    const triangles = new DataView(bytes.buffer, bytes.byteOffset).getUint32(STL_HEADER_BYTES - 4, true);
    if (size === STL_HEADER_BYTES + STL_TRIANGLE_BYTES * triangles) return mesh('an STL mesh');
  }
  const named = EXTENSIONS.find(([extension]) => extension.test(name))?.[1];
  if (named || !COMPOUND_FILE.every((byte, i) => bytes[i] === byte)) return named;
  return 'a Windows compound file, as SolidWorks, Inventor, Solid Edge and older office programs write';
}

export function formatByEntries(names: readonly string[]): string | undefined {
  return ENTRIES.find(([entry]) => names.some((name) => entry.test(name)))?.[1];
}
