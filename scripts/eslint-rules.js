import path from 'node:path';

const ROOT = path.resolve(import.meta.dirname, '..');

/** The folder or file directly below `src/`, else the top folder. `src/` itself resolves to `index`. */
function layerOf(file) {
  const [top, below = 'index'] = path.relative(ROOT, file).split(path.sep);
  return top === 'src' ? below.replace(/\.ts$/, '') : top;
}

/**
 * Takes, for each layer, the others that it may import. Paths are resolved, since `../text` or `..` mean different
 * things at different depths. Imports of types and dynamic imports count too.
 */
const layers = {
  meta: { type: 'problem', schema: [{ type: 'object' }] },
  create(context) {
    const own = layerOf(context.filename);
    const allowed = context.options[0][own];
    function check({ source }) {
      if (typeof source?.value !== 'string' || !source.value.startsWith('.')) return;
      const target = layerOf(path.resolve(path.dirname(context.filename), source.value));
      if (target === own || allowed?.includes(target)) return;
      const problem = allowed ? `may not import ${target}` : 'is not among the layers';
      context.report({ node: source, message: `${own} ${problem}. See eslint.config.js.` });
    }
    return {
      'ImportDeclaration, ImportExpression, TSImportType, ExportAllDeclaration, ExportNamedDeclaration': check,
    };
  },
};

/** `setState` of a zustand store is for the module that creates it. `this.setState` is React's. */
const storeActions = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const ownStores = new Set();
    const uses = [];
    return {
      'VariableDeclarator[init.callee.name="create"]': ({ id }) => ownStores.add(id.name),
      'MemberExpression[property.name="setState"][object.type!="ThisExpression"]': (node) => uses.push(node),
      'ObjectPattern > Property[key.name="setState"]': (node) => uses.push(node),
      'Program:exit'() {
        for (const node of uses.filter(({ object }) => !ownStores.has(object?.name)))
          context.report({ node, message: "Change a store through a named action in the store's own module." });
      },
    };
  },
};

export default { rules: { layers, 'store-actions': storeActions } };
