// Reads what the package exports, with its doc comments, through the TypeScript compiler.
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../build/root.ts';

const ENGINE = join(ROOT, 'engine');

/** A property, method or constructor. */
export interface Member {
  name: string;
  /** One for each overload. */
  signatures: string[];
  doc: string;
}

/** A class, interface, type or function. */
export interface Item {
  name: string;
  /** The engine's folder that declares it. */
  folder: string;
  /** Its declaration, without the members. */
  signature: string;
  doc: string;
  members: Member[];
  /** The engine's other declarations that it names. */
  mentions: Set<ts.Symbol>;
}

export interface PublicApi {
  /** By the name that a game imports. */
  entries: Map<string, Item[]>;
  /** Types that public signatures name, but that no entry point exports. */
  supporting: Item[];
}

type Shape = ts.ClassDeclaration | ts.InterfaceDeclaration;

/** A parameter's pattern, such as `{ x, y }`, says how the function is written and not how it is called. */
function withPlainName(_: ts.EmitHint, node: ts.Node): ts.Node {
  if (!ts.isParameter(node)) return node;
  const patternName = node.type?.getText() === 'Point' ? 'place' : node.questionToken ? 'options' : 'values';
  const name = ts.isIdentifier(node.name) ? node.name.text.replace(/^_/, '') : patternName;
  return ts.factory.createParameterDeclaration(undefined, node.dotDotDotToken, name, node.questionToken, node.type);
}

const printer = ts.createPrinter({ removeComments: true }, { substituteNode: withPlainName });

function print(node: ts.Node): string {
  return printer
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/\s+/g, ' ')
    .replace(/; }/g, ' }')
    .replace(/\[ | \]/g, (bracket) => bracket.trim())
    .replace(/^(export |declare |override |protected override )+|;$/g, '')
    .replaceAll('"', "'");
}

function ownDoc(node: ts.Node): string {
  const comment = ts.getJSDocCommentsAndTags(node).findLast(ts.isJSDoc)?.comment;
  return (ts.getTextOfJSDocComment(comment) ?? '').replace(/\s+/g, ' ');
}

/** The declarations that the package ships, in memory: without bodies, and without what is marked internal. */
function declarationProgram(faces: string[]): ts.Program {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent({ ...config, include: faces }, ts.sys, ROOT);
  const emitting = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true, stripInternal: true };
  const sources = ts.createProgram(faces, { ...options, ...emitting, lib: ['lib.es2023.d.ts'], types: [] });
  const host = ts.createCompilerHost(options, true);
  host.readFile = (path) => {
    const source = path.startsWith(ENGINE) ? sources.getSourceFile(path) : undefined;
    let text: string | undefined;
    if (source) sources.emit(source, (_, declarations) => (text = declarations));
    return text ?? ts.sys.readFile(path);
  };
  return ts.createProgram(faces, { ...options, types: [], noLib: true }, host);
}

class Reader {
  constructor(private readonly checker: ts.TypeChecker) {}

  exportsOf(file: ts.SourceFile): ts.Symbol[] {
    const module = this.checker.getSymbolAtLocation(file);
    return module ? this.checker.getExportsOfModule(module).map((symbol) => this.target(symbol)) : [];
  }

  item({ name, declarations = [] }: ts.Symbol): Item {
    const [node] = declarations;
    const isShape = ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node);
    const folder = /^\w+/.exec(relative(ENGINE, node.getSourceFile().fileName))?.[0] ?? '';
    const mentions = new Set<ts.Symbol>();
    this.collectMentions(node, mentions);
    const signature = isShape ? heading(node) : print(node);
    return { name, folder, signature, doc: ownDoc(node), members: isShape ? this.members(node) : [], mentions };
  }

  private members(shape: Shape): Member[] {
    const members = new Map<string, Member>();
    for (const node of shape.members) {
      const isPrivate = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private;
      if (isPrivate || (node.name && ts.isPrivateIdentifier(node.name)) || ts.isSetAccessor(node)) continue;
      const name = node.name?.getText() ?? 'constructor';
      // What only narrows or overrides an inherited member is described there.
      if (!ownDoc(node) && !members.has(name) && this.isInherited(shape, name)) continue;
      const member = members.get(name) ?? { name, signatures: [], doc: ownDoc(node) };
      member.signatures.push(memberSignature(node, shape));
      members.set(name, member);
    }
    return [...members.values()];
  }

  private isInherited(shape: Shape, name: string): boolean {
    const bases = shape.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types ?? [];
    return bases.some((base) => this.checker.getTypeAtLocation(base).getProperty(name));
  }

  private collectMentions(node: ts.Node, found: Set<ts.Symbol>): void {
    const name = ts.isTypeReferenceNode(node)
      ? node.typeName
      : ts.isExpressionWithTypeArguments(node) && node.expression;
    const named = name ? this.checker.getSymbolAtLocation(name) : undefined;
    const symbol = named && this.target(named);
    const file = symbol?.declarations?.[0].getSourceFile().fileName;
    if (symbol && file?.startsWith(ENGINE) && !(symbol.flags & ts.SymbolFlags.TypeParameter)) {
      found.add(symbol);
    }
    node.forEachChild((child) => this.collectMentions(child, found));
  }

  private target(symbol: ts.Symbol): ts.Symbol {
    return symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }
}

function heading(shape: Shape): string {
  const kind = ts.isClassDeclaration(shape) ? 'class' : 'interface';
  const parameters = shape.typeParameters ? `<${shape.typeParameters.map(print).join(', ')}>` : '';
  const heritage = (shape.heritageClauses ?? []).map((clause) => print(clause).trim());
  return [`${kind} ${shape.name?.text}${parameters}`, ...heritage].join(' ');
}

function memberSignature(node: ts.ClassElement | ts.TypeElement, shape: Shape): string {
  if (ts.isGetAccessor(node)) {
    const name = node.name.getText();
    const hasSetter = shape.members.some((other) => ts.isSetAccessor(other) && other.name.getText() === name);
    return print(node).replace(/^get (\w+)\(\)/, hasSetter ? '$1' : 'readonly $1');
  }
  return print(node).replace(/^constructor/, `new ${shape.name?.text}`);
}

export function readPublicApi(): PublicApi {
  const { name, exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const faces = new Map(
    Object.keys(exports)
      .filter((path) => exports[path].types)
      .map((path) => [name + path.slice(1), join(ENGINE, `${path.slice(2) || 'index'}.ts`)]),
  );
  const program = declarationProgram([...faces.values()]);
  const reader = new Reader(program.getTypeChecker());
  const items = new Map<ts.Symbol, Item>();
  const entries = new Map<string, Item[]>();
  for (const [entry, path] of faces) {
    const symbols = reader.exportsOf(program.getSourceFile(path) as ts.SourceFile);
    for (const symbol of symbols) items.set(symbol, reader.item(symbol));
    entries.set(entry, [...items.values()].slice(-symbols.length));
  }
  const exported = items.size;
  // A map visits what is added to it on the way.
  for (const { mentions } of items.values()) {
    for (const symbol of mentions) if (!items.has(symbol)) items.set(symbol, reader.item(symbol));
  }
  return { entries, supporting: [...items.values()].slice(exported) };
}
