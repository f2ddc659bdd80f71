import { NuruError } from '../../errors/errors.ts';
import { checkLimit, type Limits } from '../limits.ts';

export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  children: XmlElement[];
  text: string;
  line: number;
}

/** The root element. Entities that a document declares are never expanded, and nothing that it names is opened. */
export async function parseXml(text: string, limits: Limits): Promise<XmlElement> {
  const { SaxesParser } = await import('saxes');
  const parser = new SaxesParser();
  const open: XmlElement[] = [{ name: '', attributes: {}, children: [], text: '', line: 1 }];
  let values = 0;
  const addText = (piece: string): void => {
    open[open.length - 1].text += piece;
  };
  parser.on('attribute', () => checkLimit(limits, 'values', ++values));
  parser.on('opentag', ({ name, attributes }) => {
    checkLimit(limits, 'values', ++values);
    checkLimit(limits, 'nesting', open.length);
    const element = { name, attributes, children: [], text: '', line: parser.line };
    open[open.length - 1].children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('error', ({ message }) => {
    const reason = message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 80);
    throw new NuruError(`is not valid XML: ${reason}`, { line: parser.line, column: Math.max(1, parser.column) });
  });
  parser.write(text).close();
  return open[0].children[0];
}
