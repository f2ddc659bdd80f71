import type { Item, Member, PublicApi } from './public-api.ts';

const INTRODUCTION = `# API reference

Made from the doc comments by \`npm run docs\`; edit those, not this page. A class or an interface lists only what it adds
to those that it extends.`;

/** The sections of the main entry point, by the folder that declares a name. */
const TOPICS = new Map([
  ['runtime', 'Games'],
  ['scene', 'Scenes'],
  ['world', 'Levels'],
  ['input', 'Keys and mouse'],
  ['cells', 'Cells'],
  ['formats', 'Pictures, palettes and fonts'],
  ['audio', 'Sound'],
  ['render', 'Rendering'],
  ['svg', 'Rendering'],
  ['errors', 'Errors'],
]);

function code(text: string): string {
  return text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``;
}

/** Neighbours without a comment share a line. */
function memberLines(members: readonly Member[]): string[] {
  const lines: string[] = [];
  for (const [index, { signatures, doc }] of members.entries()) {
    const shown = signatures.map(code).join(', ');
    if (!doc && members[index - 1]?.doc === '') lines.push(`${lines.pop()}, ${shown}`);
    else lines.push(doc ? `- ${shown} — ${doc}` : `- ${shown}`);
  }
  return lines;
}

function describe({ name, signature, doc, members }: Item): string {
  const saysMore = signature !== `interface ${name}`;
  return [`### ${name}`, saysMore ? `${code(signature)} — ${doc}` : doc, memberLines(members).join('\n')]
    .filter(Boolean)
    .join('\n\n');
}

function sectionsOf({ entries, supporting }: PublicApi): { title: string; lead?: string; items: Item[] }[] {
  const [[main, items], ...others] = entries;
  const stray = items.find(({ folder }) => !TOPICS.has(folder));
  if (stray) throw new Error(`the reference has no section for ${stray.name}, from engine/${stray.folder}`);
  return [
    ...[...new Set(TOPICS.values())].map((title) => ({
      title,
      lead: `From \`${main}\`.`,
      items: items.filter(({ folder }) => TOPICS.get(folder) === title),
    })),
    ...others.map(([title, items]) => ({ title, items })),
    { title: 'Supporting types', lead: 'The signatures above name these. They cannot be imported.', items: supporting },
  ];
}

/** The text of docs/api.md. */
export function apiPage(api: PublicApi): string {
  const sections = sectionsOf(api).map((section) => ({
    ...section,
    items: section.items.toSorted((a, b) => a.name.localeCompare(b.name, 'en')),
  }));
  const contents = sections.map(
    ({ title, items }) => `- **${title}:** ${items.map(({ name }) => `[${name}](#${name.toLowerCase()})`).join(', ')}`,
  );
  const body = sections.flatMap(({ title, lead, items }) => [`## ${title}`, lead ?? [], items.map(describe)].flat());
  return `${[INTRODUCTION, contents.join('\n'), ...body].join('\n\n')}\n`;
}
