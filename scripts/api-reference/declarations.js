// Reads what the package's entries export, with the TypeScript compiler.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { ROOT } from '../run.js';

const SOURCE = path.join(ROOT, 'src');
const { SymbolFlags: Is } = ts;
const printer = ts.createPrinter({ removeComments: true });

const placeOf = (node) => path.relative(SOURCE, node.getSourceFile().fileName).replaceAll(path.sep, '/');
const isOurs = (node) => !placeOf(node).startsWith('..');
const isInternal = (node) => ts.getJSDocTags(node).some(({ tagName }) => tagName.text === 'internal');
const isHidden = (node) =>
  isInternal(node) ||
  (node.name && ts.isPrivateIdentifier(node.name)) ||
  (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0;

/** The comment right above a declaration. The compiler's own lookup would also take that of an overload or a base. */
const docOf = (node) =>
  (ts.getTextOfJSDocComment(ts.getJSDocCommentsAndTags(node).findLast(ts.isJSDoc)?.comment) ?? '')
    .replace(/(?<!\n)\n(?!\n)/g, ' ')
    .trim();

/** By the name that it is imported by, the source of each entry in package.json. */
function entriesOfPackage() {
  const { name, exports } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
  return Object.entries(exports).flatMap(([subpath, target]) => {
    const types = target.types ?? target.default?.types;
    const file = types && path.join(SOURCE, types.replace(/^\.\/build\/types\/(.*)\.d\.ts$/, '$1.ts'));
    return file && fs.existsSync(file) ? [{ entry: path.posix.join(name, subpath), file }] : [];
  });
}

class Reader {
  /** The named types that the declaration at hand mentions. */
  mentioned = new Set();

  constructor(checker) {
    this.checker = checker;
  }

  resolved(symbol) {
    return symbol.flags & Is.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }

  mention(found) {
    const symbol = found && this.resolved(found);
    const node = symbol?.declarations?.[0];
    if (node && symbol.flags & (Is.Class | Is.Interface | Is.TypeAlias) && isOurs(node)) this.mentioned.add(symbol);
  }

  /** A type on one line. The compiler's own nodes, for types that are inferred, carry their symbols. */
  printed(node, file) {
    const visit = (each) => {
      if (ts.isTypeReferenceNode(each))
        this.mention(each.typeName.symbol ?? this.checker.getSymbolAtLocation(each.typeName));
      ts.forEachChild(each, visit);
    };
    visit(node);
    return printer
      .printNode(ts.EmitHint.Unspecified, node, file)
      .replace(/\s+/g, ' ')
      .replaceAll('"', "'")
      .replace(/\bSteplens\./g, '')
      .replace('typeof Steplens', "typeof import('steplens')")
      .replace(/readonly (?=\w+\??:)/g, '')
      .replace(/; \}/g, ' }')
      .replace(/\[ (.*?) \]/g, '[$1]');
  }

  inferred(type, at) {
    const { NoTruncation, UseAliasDefinedOutsideCurrentScope, InTypeAlias } = ts.NodeBuilderFlags;
    const flags = NoTruncation | UseAliasDefinedOutsideCurrentScope | (ts.isTypeAliasDeclaration(at) ? InTypeAlias : 0);
    const text = this.printed(this.checker.typeToTypeNode(type, undefined, flags), at.getSourceFile());
    // The compiler orders a union by when it first met each member, which any other file can change.
    return text.replace(/'[^']*'(?: \| '[^']*')+/g, (union) => union.split(' | ').sort().join(' | '));
  }

  /** As it is written, if that says more than where it comes from. */
  typeOf(node) {
    if (node.type && !/\btypeof [A-Z_]+\b/.test(node.type.getText()))
      return this.printed(node.type, node.getSourceFile());
    return this.inferred(this.checker.getTypeAtLocation(node.type ?? node), node);
  }

  generics({ typeParameters }) {
    return typeParameters
      ? `<${typeParameters.map((each) => this.printed(each, each.getSourceFile())).join(', ')}>`
      : '';
  }

  call(name, node) {
    const parameters = node.parameters.map((each) => {
      const own = ts.isIdentifier(each.name) ? each.name.text : 'options';
      const mark = each.questionToken || each.initializer ? '?' : '';
      return `${each.dotDotDotToken ? '...' : ''}${own}${mark}: ${this.typeOf(each)}`;
    });
    const head = `${name}${this.generics(node)}(${parameters.join(', ')})`;
    if (ts.isConstructorDeclaration(node)) return head;
    const returned = node.type
      ? this.typeOf(node)
      : this.inferred(this.checker.getSignatureFromDeclaration(node).getReturnType(), node);
    return `${head}: ${returned}`;
  }

  /** One line for each overload. */
  member(symbol, prefix = '') {
    const all = (symbol.declarations ?? []).filter((node) => isOurs(node) && !isHidden(node));
    const isCall = (node) => ts.isMethodDeclaration(node) || ts.isMethodSignature(node);
    const calls = all.filter((node) => isCall(node) && (all.length === 1 || !node.body));
    const name = prefix + all[0]?.name.getText() + (symbol.flags & Is.Optional ? '?' : '');
    if (calls.length > 0) return calls.map((node) => ({ signature: this.call(name, node), doc: docOf(node) }));
    const node = all.find((each) => !ts.isSetAccessor(each)) ?? all[0];
    return node ? [{ signature: `${name}: ${this.typeOf(node)}`, doc: docOf(node) }] : [];
  }

  /** Inherited ones too, as far as they are ours. */
  members(type, prefix) {
    return this.checker.getPropertiesOfType(type).flatMap((each) => this.member(each, prefix));
  }

  /** The name of the first base class that is not ours, such as `Error` or three's `Loader`. */
  outerBase({ heritageClauses }) {
    const base = heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0].expression;
    const symbol = base && this.checker.getSymbolAtLocation(base);
    const node = symbol && this.resolved(symbol).valueDeclaration;
    if (!node || !isOurs(node)) return base?.getText();
    return ts.isClassDeclaration(node) ? this.outerBase(node) : node.type?.getText().replace('typeof ', '');
  }

  ofClass(name, symbol, node, isValue) {
    const { checker } = this;
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    const base = this.outerBase(node);
    // An error is caught and not made, and a class that is exported as a type cannot be made.
    const isMade = isValue && base !== 'Error';
    const constructors = node.members.filter((each) => isMade && ts.isConstructorDeclaration(each) && !isHidden(each));
    return {
      kind: isValue ? 'class' : 'type',
      signatures: [`${isValue ? 'class' : 'interface'} ${name}${base ? ` extends ${base}` : ''}`],
      members: [
        ...constructors.map((each) => ({ signature: this.call(`new ${name}`, each), doc: docOf(each) })),
        ...(isValue ? this.members(checker.getTypeOfSymbol(symbol), `${name}.`) : []),
        ...this.members(type),
      ],
    };
  }

  ofAlias(name, node) {
    // The members of an object within a union have comments of their own.
    const objects = [...(node.type.types ?? [node.type])].filter(ts.isTypeLiteralNode);
    const documented = objects.flatMap(({ members }) => members.filter((each) => each.name && docOf(each)));
    return {
      kind: 'type',
      signatures: [`type ${name}${this.generics(node)} = ${this.typeOf(node)}`],
      members: documented.map((each) => ({ signature: each.name.getText(), doc: docOf(each) })),
    };
  }

  shapeOf(name, symbol, isValue) {
    const [node] = symbol.declarations;
    if (ts.isClassDeclaration(node)) return this.ofClass(name, symbol, node, isValue);
    if (ts.isTypeAliasDeclaration(node)) return this.ofAlias(name, node);
    if (ts.isInterfaceDeclaration(node)) {
      const members = this.members(this.checker.getDeclaredTypeOfSymbol(symbol));
      return { kind: 'type', signatures: [`interface ${name}${this.generics(node)}`], members };
    }
    const type = this.checker.getTypeOfSymbol(symbol);
    const signatures = type.getCallSignatures().map(({ declaration }) => this.call(name, declaration));
    if (signatures.length > 0) return { kind: 'function', signatures, members: [] };
    const whole = `const ${name}: ${this.typeOf(node)}`;
    if (whole.length < 200) return { kind: 'constant', signatures: [whole], members: [] };
    this.mentioned.clear();
    const keys = type.getProperties().map((each) => each.name);
    return { kind: 'constant', signatures: [`const ${name}: { ${keys.join(', ')} }`], members: [] };
  }

  declaration(name, symbol, isValue) {
    this.mentioned = new Set();
    const [node] = symbol.declarations;
    const shape = this.shapeOf(name, symbol, isValue);
    this.mentioned.delete(symbol);
    return { name, symbol, file: placeOf(node), doc: docOf(node), ...shape, mentions: [...this.mentioned] };
  }

  exported(alias) {
    const symbol = this.resolved(alias);
    const isValue = !alias.declarations.some(ts.isTypeOnlyImportOrExportDeclaration);
    const isDefault = alias.name === 'default';
    return {
      ...this.declaration(isDefault ? symbol.declarations[0].name.text : alias.name, symbol, isValue),
      isDefault,
    };
  }
}

/**
 * `entries` has the exports of each entry. `others` are the types that those lead to and that no entry exports.
 */
export function readDeclarations() {
  const { config } = ts.readConfigFile(path.join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT);
  const sources = entriesOfPackage();
  // Types are printed as they are written, so those of the DOM and of other packages need not be read.
  const host = ts.createCompilerHost(options);
  host.resolveModuleNameLiterals = (names, file) =>
    names.map(({ text }) => (text.startsWith('.') ? ts.resolveModuleName(text, file, options, ts.sys) : {}));
  const files = sources.map(({ file }) => file);
  const program = ts.createProgram(files, { ...options, types: [], lib: ['lib.es2023.d.ts'] }, host);
  const checker = program.getTypeChecker();
  const reader = new Reader(checker);
  const entries = sources.map(({ entry, file }) => {
    const aliases = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
    return { entry, exports: aliases.map((alias) => reader.exported(alias)) };
  });
  const all = entries.flatMap(({ exports }) => exports);
  const known = new Set(all.map(({ symbol }) => symbol));
  const others = [];
  for (const { mentions } of all)
    for (const symbol of mentions) {
      if (known.has(symbol) || isInternal(symbol.declarations[0])) continue;
      known.add(symbol);
      others.push(reader.declaration(symbol.name, symbol, false));
      all.push(others.at(-1));
    }
  return { entries, others };
}
