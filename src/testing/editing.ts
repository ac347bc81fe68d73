import { Editor } from '../edit/editor';
import { compileSchemas } from '../express/compile';
import { Model } from '../model/model';

const TEXT = `SCHEMA graph;
TYPE mass = REAL; END_TYPE;
TYPE pieces = INTEGER; END_TYPE;
TYPE flag = BOOLEAN; END_TYPE;
TYPE shade = ENUMERATION OF (red, green); END_TYPE;
TYPE load = SELECT (mass, pieces, flag, shade); END_TYPE;
TYPE pair = ARRAY [1:2] OF INTEGER; END_TYPE;
TYPE words = LIST OF STRING; END_TYPE;
TYPE tree = LIST OF outer; END_TYPE;
TYPE inner = SELECT (words, tree); END_TYPE;
TYPE outer = SELECT (pair, inner, node); END_TYPE;
ENTITY node;
  label : STRING; next : OPTIONAL node; links : SET OF node; content : OPTIONAL load;
DERIVE size : INTEGER := SIZEOF(links);
END_ENTITY;
ENTITY heavy SUBTYPE OF (node); weight : REAL; END_ENTITY;
ENTITY tall SUBTYPE OF (node); height : REAL; END_ENTITY;
ENTITY holder;
  listed : LIST OF outer; arrayed : OPTIONAL ARRAY [5:6] OF OPTIONAL outer; some : LIST [1:2] OF node;
END_ENTITY;
END_SCHEMA;`;

export const [GRAPH_SCHEMA] = compileSchemas([{ name: 'graph.exp', text: TEXT }]).schemas;

export function graphFile(instances: readonly string[]): string {
  const header = "FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('GRAPH'));";
  return ['ISO-10303-21;HEADER;', header, 'ENDSEC;DATA;', ...instances, 'ENDSEC;END-ISO-10303-21;'].join('\n');
}

export const editorOf = (instances: readonly string[]) => new Editor(Model.read(graphFile(instances)), GRAPH_SCHEMA);
