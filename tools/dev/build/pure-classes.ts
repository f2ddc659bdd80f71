/** A class at the top level of esbuild's output that has a member with a computed key, or a static field. */
const CLASS = /^var (\w+) = class( \w+)??( extends \w+)? \{\n((?:(?: .*)?\n)*?)\};$/gm;
const SEEMS_IMPURE = /^ {2}(?:static \S+ =|(?:static |get |set )?\[)/m;

/**
 * To a bundler, a symbol as a key or a spread in a static field may have side effects, so every class of node would stay
 * in every game's build. This marks such classes as pure. Each line stays where it is, so source maps still hold.
 */
export function markClassesPure(code: string): string {
  return code.replace(CLASS, (text, name: string, ownName = ` ${name}`, heritage = '', members: string) =>
    SEEMS_IMPURE.test(members)
      ? `var ${name} = /* @__PURE__ */ (() => class${ownName}${heritage} {\n${members}})();`
      : text,
  );
}
