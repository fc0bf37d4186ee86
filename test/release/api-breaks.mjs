// Finds what a program that was written against one set of declarations would miss in another.
// TypeScript cannot be asked directly: a class with a #private member is never assignable to its other version.
import ts from 'typescript';

const { ModifierFlags, SignatureKind, SymbolFlags, TypeFlags } = ts;

const modifiersOf = (declaration) => (declaration ? ts.getCombinedModifierFlags(declaration) : 0);
const has = (member, modifier) => Boolean(modifiersOf(member.valueDeclaration) & modifier);
const isOptional = (member) => Boolean(member.flags & SymbolFlags.Optional);
const isReadonly = (member) =>
  has(member, ModifierFlags.Readonly) || (member.flags & SymbolFlags.Accessor) === SymbolFlags.GetAccessor;

/** Decides whether a type of one version can stand where the other version has its own. */
class Types {
  #checker;
  #exportNames;
  #mayIgnoreArguments;
  /** Pairs that are being compared, or were found to fit. This ends the recursion. */
  #assumed = new Map();

  /**
   * `exportNames` maps the symbols of both versions to their released names. A function of ours must go on taking
   * all its arguments, but a program's callback may ignore new ones: `mayIgnoreArguments` is for those.
   */
  constructor(checker, exportNames, mayIgnoreArguments) {
    this.#mayIgnoreArguments = mayIgnoreArguments;
    this.#checker = checker;
    this.#exportNames = exportNames;
  }

  /** Public and protected members by name, inherited ones too. Private names and our own symbols are left out. */
  members(type) {
    const isReachable = (member) =>
      !has(member, ModifierFlags.Private) &&
      !/^(#|__#|prototype$)/.test(member.name) &&
      !(member.name.startsWith('__@') && !(member.name.split('@')[1] in Symbol));
    return new Map(
      this.#checker
        .getPropertiesOfType(type)
        .filter(isReachable)
        .map((member) => [member.name, member]),
    );
  }

  /** An exported type is known by its name, since it is checked by itself. Others are compared by shape. */
  fits(given, wanted) {
    if (given === wanted) return true;
    const name = (symbol) => this.#exportNames.get(symbol) ?? symbol;
    if (
      given.aliasSymbol &&
      this.#exportNames.has(given.aliasSymbol) &&
      name(given.aliasSymbol) === name(wanted.aliasSymbol)
    )
      return this.#allFit(given.aliasTypeArguments, wanted.aliasTypeArguments);
    if (
      given.flags & wanted.flags & TypeFlags.Object &&
      this.#isNamed(given) &&
      this.#isNamed(wanted) &&
      name(given.symbol ?? given.target) === name(wanted.symbol ?? wanted.target)
    )
      return this.#allFit(this.#argumentsOf(given), this.#argumentsOf(wanted));
    if (!this.#assumed.has(given)) this.#assumed.set(given, new Map());
    const known = this.#assumed.get(given);
    if (!known.has(wanted)) known.set(wanted, true).set(wanted, this.fitsByShape(given, wanted));
    return known.get(wanted);
  }

  fitsByShape(given, wanted) {
    const checker = this.#checker;
    if (given.isUnion()) return given.types.every((each) => this.fits(each, wanted));
    if (wanted.isUnion()) return wanted.types.some((each) => this.fits(given, each));
    if (wanted.isIntersection()) return wanted.types.every((each) => this.fits(given, each));
    if (given.isIntersection() && given.types.some((each) => this.fits(each, wanted))) return true;
    if (given.isTypeParameter() && wanted.isTypeParameter()) return given.isThisType === wanted.isThisType;
    // A type that is computed from a type parameter has no shape until it is used.
    if (given.flags & wanted.flags & TypeFlags.Instantiable)
      return this.#written(given) === this.#written(wanted);
    if (!(given.flags & TypeFlags.StructuredType && wanted.flags & TypeFlags.Object))
      return checker.isTypeAssignableTo(given, wanted);
    const members = this.members(given);
    return (
      [...this.members(wanted)].every(([name, member]) => {
        const own = members.get(name);
        return own
          ? this.fits(checker.getTypeOfSymbol(own), checker.getTypeOfSymbol(member))
          : isOptional(member);
      }) &&
      checker.getIndexInfosOfType(wanted).every(({ keyType, type }) => {
        const own = checker.getIndexInfosOfType(given).find((each) => each.keyType === keyType);
        return !own || this.fits(own.type, type);
      }) &&
      this.signaturesFit(given, wanted, SignatureKind.Call) &&
      this.signaturesFit(given, wanted, SignatureKind.Construct)
    );
  }

  signaturesFit(given, wanted, kind) {
    const offered = this.#checker.getSignaturesOfType(given, kind);
    return this.#checker
      .getSignaturesOfType(wanted, kind)
      .every((signature) => offered.some((own) => this.#signatureFits(own, signature)));
  }

  #signatureFits(given, wanted) {
    const isRequired = ({ valueDeclaration: node }) =>
      node && !node.dotDotDotToken && !this.#checker.isOptionalParameter(node);
    const typesOf = ({ parameters }) => parameters.map((each) => this.#checker.getTypeOfSymbol(each));
    const isHidden = ({ declaration }) =>
      modifiersOf(declaration) & ModifierFlags.NonPublicAccessibilityModifier;
    const [takes, passed] = [typesOf(given), typesOf(wanted)];
    const returned = wanted.getReturnType();
    return (
      (!isHidden(given) || isHidden(wanted)) &&
      given.parameters.filter(isRequired).length <= wanted.parameters.filter(isRequired).length &&
      passed.every((type, at) =>
        at < takes.length ? this.fits(type, takes[at]) : this.#mayIgnoreArguments,
      ) &&
      (returned.flags & TypeFlags.Void || this.fits(given.getReturnType(), returned))
    );
  }

  #isNamed = (type) => type.objectFlags & (ts.ObjectFlags.ClassOrInterface | ts.ObjectFlags.Reference);
  #argumentsOf = (type) =>
    type.target ? this.#checker.getTypeArguments(type).slice(0, type.target.typeParameters?.length ?? 0) : [];
  #allFit = (given = [], wanted = []) =>
    given.slice(0, wanted.length).every((type, at) => this.fits(type, wanted[at]));
  #written = (type) =>
    this.#checker
      .typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation)
      .replace(/import\(.+?\)\./g, '');
}

/** `entries` are `{ name, before, after }`: an entry point, and its declaration file in each version. */
export function apiBreaks(entries) {
  const program = ts.createProgram(
    entries.flatMap(({ before, after }) => [before, after]),
    {
      strict: true,
      module: ts.ModuleKind.NodeNext,
      lib: ['lib.es2023.d.ts'],
      types: [],
    },
  );
  const checker = program.getTypeChecker();
  const original = (symbol) => (symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const isValue = (alias) =>
    original(alias).flags & SymbolFlags.Value && !checker.getTypeOnlyAliasDeclaration(alias);
  const exportsOf = (file) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));

  const breaks = [];
  const pairs = [];
  for (const { name: entry, before, after } of entries) {
    const current = new Map(exportsOf(after).map((alias) => [alias.name, alias]));
    for (const alias of exportsOf(before)) {
      const [name, now] = [`${entry}: ${alias.name}`, current.get(alias.name)];
      if (!now || (isValue(alias) && !isValue(now))) breaks.push(`${name} is gone.`);
      else pairs.push({ name, old: original(alias), now: original(now) });
    }
  }
  const exportNames = new Map(
    pairs.flatMap(({ name, old, now }) => [
      [old, name],
      [now, name],
    ]),
  );
  const types = new Types(checker, exportNames, false);
  const givenValues = new Types(checker, exportNames, true);
  const typeOf = (symbol) => checker.getTypeOfSymbol(symbol);

  function exportedAncestors(type) {
    const bases = (type.target ?? type).getBaseTypes() ?? [];
    return bases
      .flatMap((base) => [exportNames.get(base.symbol) ?? base.symbol, ...exportedAncestors(base)])
      .flatMap((each) => (typeof each === 'string' ? each : isForeign(each) ? each.name : []));
  }
  const isForeign = (symbol) =>
    symbol?.valueDeclaration && program.isSourceFileDefaultLibrary(symbol.valueDeclaration.getSourceFile());

  function compareMembers(owner, old, now) {
    const [before, after] = [types.members(old), types.members(now)];
    for (const [key, member] of before) {
      const [name, current] = [`${owner}.${key}`, after.get(key)];
      if (!current) breaks.push(`${name} is gone.`);
      // A protected override of a member that became public no longer compiles.
      else if (has(member, ModifierFlags.Protected) !== has(current, ModifierFlags.Protected))
        breaks.push(`${name} changed its visibility.`);
      else if (isReadonly(current) && !isReadonly(member)) breaks.push(`${name} became read-only.`);
      else if (!types.fits(typeOf(current), typeOf(member))) breaks.push(`${name} changed its type.`);
    }
    for (const [key, member] of after) {
      if (
        has(member, ModifierFlags.Abstract) &&
        !(before.has(key) && has(before.get(key), ModifierFlags.Abstract))
      )
        breaks.push(`${owner}.${key} became abstract.`);
    }
  }

  for (const { name, old, now } of pairs) {
    const [before, after] = [old, now].map((symbol) => checker.getDeclaredTypeOfSymbol(symbol));
    if (old.flags & SymbolFlags.Class) {
      compareMembers(name, before, after);
      compareMembers(`${name} (static)`, typeOf(old), typeOf(now));
      const isAbstract = has(now, ModifierFlags.Abstract) && !has(old, ModifierFlags.Abstract);
      const isPrivate = typeOf(old)
        .getConstructSignatures()
        .every(({ declaration }) => modifiersOf(declaration) & ModifierFlags.Private);
      if (
        !isPrivate &&
        (isAbstract || !types.signaturesFit(typeOf(now), typeOf(old), SignatureKind.Construct))
      )
        breaks.push(`${name} changed its constructor.`);
      const ancestors = exportedAncestors(after);
      for (const ancestor of exportedAncestors(before))
        if (!ancestors.includes(ancestor)) breaks.push(`${name} no longer extends ${ancestor}.`);
      continue;
    }
    if (old.flags & SymbolFlags.Value && !types.fits(typeOf(now), typeOf(old)))
      breaks.push(`${name} changed its type.`);
    if (old.flags & SymbolFlags.Type) {
      // A program may both make such a value and read one.
      if (!givenValues.fitsByShape(before, after)) breaks.push(`${name} refuses values that it took.`);
      if (before.isUnion()) continue;
      const members = types.members(after);
      for (const key of types.members(before).keys())
        if (!members.has(key)) breaks.push(`${name}.${key} is gone.`);
    }
  }
  return breaks;
}
