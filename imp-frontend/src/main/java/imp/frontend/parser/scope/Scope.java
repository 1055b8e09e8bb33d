package imp.frontend.parser.scope;

import imp.frontend.core.Type;
import imp.frontend.lexer.CourseWord;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.surface.Exp;
import imp.frontend.surface.SourceFile;
import imp.frontend.surface.Stmt;
import imp.frontend.text.SourceException;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** The symbol table: what each name means at the place that the parser has reached. */
public final class Scope {
  /** Where a declared variable lives. */
  public enum Home {
    STATE,
    /** It is a local of the whole procedure. */
    PROCEDURE,
    /** It lives to the end of its block. Its first value must be given to {@link #initialise}. */
    BLOCK
  }

  /** A variable that has just been declared, with its name in the tree. */
  public record Declared(String spelling, Home home) {}

  private final Tokens tokens;
  private final Resolution resolution;
  private final StateVariables state = new StateVariables();
  private final Mentions mentions;
  private final Linker linker;
  private final Routine topLevel;

  /** The bindings of each name that are in scope, innermost first. */
  private final Map<String, Deque<Variable>> bound = new HashMap<>();

  private final List<Variable> undecided = new ArrayList<>();
  private final Set<String> stepped = new HashSet<>();
  private Region region;
  private OptionalInt firstReal = OptionalInt.empty();
  private int lastUse = -1;
  private boolean declaresIntegers;
  private boolean hasFunctions;
  private boolean mentionsProcedures;
  private boolean inOld;

  public Scope(Tokens tokens, Resolution resolution, Mentions mentions) {
    this.tokens = tokens;
    this.mentions = mentions;
    this.resolution = resolution;
    this.linker = new Linker(tokens, state);
    this.topLevel = new Routine(Routine.Kind.TOP_LEVEL, tokens.previous(), List.of(), false);
    this.region = new Region(Region.Kind.FILE, Optional.empty(), topLevel, 0);
  }

  // Uses.

  /** Notes that the token stands for a variable in a command, and returns its name in the tree. */
  public String use(Token name) {
    return use(name, false);
  }

  public String use(Token name, boolean inAnnotation) {
    lastUse = name.at();
    Routine routine = region.routine;
    Optional<Variable> variable = visible(name.text());
    mention(name, variable, false);
    if (variable.isPresent()) {
      if (!variable.get().region().routine.equals(routine)) {
        routine.captured.putIfAbsent(variable.get(), name.at());
      }
      return variable.get().spelling();
    } else if (routine.kind.seesOutside()) {
      state.use(name, inAnnotation);
    } else if (tokens.hasCourseForms() && tokens.after(name).kind().assigns()) {
      routine.assigned.add(name.text());
    } else if (tokens.hasCourseForms()
        && !inAnnotation
        && tokens.after(name).kind() == TokenKind.OPEN_BRACKET) {
      routine.indexed.add(name.text());
    }
    if (tokens.hasCourseForms() && !(inAnnotation && routine.kind == Routine.Kind.TOP_LEVEL)) {
      routine.free.putIfAbsent(name.text(), name.at());
    }
    return name.text();
  }

  private void mention(Token name, Optional<Variable> variable, boolean isDefinition) {
    Routine routine = region.routine;
    if (variable.isPresent() && !staysInState(variable.get())) {
      mentions.addLocal(name, variable.get().at(), isDefinition);
    } else if (routine.kind.seesOutside() || routine.globals.contains(name.text())) {
      mentions.add(name, Mention.Kind.STATE_VARIABLE, isDefinition);
    } else {
      mentions.addLocal(name, routine.name.at(), isDefinition);
    }
  }

  private boolean staysInState(Variable variable) {
    return variable.origin() == Variable.Origin.TOP_LEVEL_BLOCK
        && !resolution.hiding().contains(variable.at());
  }

  public Mentions mentions() {
    return mentions;
  }

  /** Notes a parameter of a procedure in our syntax, where it is a local like any other. */
  public String parameter(Token name) {
    mention(name, Optional.empty(), true);
    return name.text();
  }

  /** Notes a name after {@code global}, which is a variable of the state. */
  public String global(Token name) {
    Optional<Variable> outer = innermost(name.text());
    region.routine.globals.add(name.text());
    mention(name, outer, false);
    if (outer.isPresent()) {
      region.routine.captured.putIfAbsent(outer.get(), name.at());
    } else {
      state.use(name, false);
    }
    return name.text();
  }

  private Optional<Variable> innermost(String name) {
    return bound.isEmpty()
        ? Optional.empty()
        : Optional.ofNullable(bound.get(name)).map(Deque::element);
  }

  private Optional<Variable> visible(String name) {
    Optional<Variable> variable = innermost(name);
    return variable.isEmpty()
            || region.routine.kind.seesOutside()
            || variable.get().region().routine.equals(region.routine)
        ? variable
        : Optional.empty();
  }

  public boolean isBound(String name) {
    return visible(name).isPresent();
  }

  /** Whether a variable of this name stands for its initial value here. */
  public boolean isOld(String name) {
    return inOld && visible(name).filter(v -> v.region().kind != Region.Kind.PROCEDURE).isEmpty();
  }

  /** Reads what is inside {@code old(...)}. */
  public Exp withinOld(Supplier<Exp> inside) {
    boolean outer = inOld;
    inOld = true;
    try {
      return inside.get();
    } finally {
      inOld = outer;
    }
  }

  /** Whether the name means a variable that was declared after this position. */
  public boolean isBoundAfter(String name, int at) {
    return visible(name).filter(variable -> variable.at() > at).isPresent();
  }

  /**
   * Forgets the variables that were first used after this token, when the parser backtracks to it.
   */
  public void forgetAfter(Token token) {
    state.forgetFrom(token.end());
    mentions.forgetFrom(token.end());
    if (region.routine.kind != Routine.Kind.TOP_LEVEL && tokens.hasCourseForms()) {
      region.routine.free.values().removeIf(at -> at >= token.end());
      region.routine.captured.values().removeIf(at -> at >= token.end());
    }
  }

  /** Whether this token is the last one that was read as a variable, and nothing binds it. */
  public boolean wasJustUsed(Token name) {
    return name.at() == lastUse && !(tokens.hasCourseForms() && isBound(name.text()));
  }

  /** Notes a variable that a step changes in the midst of an expression. */
  public void noteStepped(String spelling) {
    stepped.add(spelling);
  }

  /** Notes a literal with a decimal point, and returns it. */
  public Exp real(BigDecimal value, int at) {
    noteReal(at);
    return new Exp.Real(value, at);
  }

  private void noteReal(int at) {
    firstReal = OptionalInt.of(Math.min(at, firstReal.orElse(at)));
  }

  // Blocks and their variables.

  /** Enters a block. */
  public void open(int at, boolean hasBrackets) {
    region =
        new Region(
            hasBrackets ? Region.Kind.BRACKETS : Region.Kind.BODY,
            Optional.of(region),
            region.routine,
            at);
  }

  /** Leaves a block or a procedure, whose statements come last in the list. */
  public void close(List<Stmt> statements) {
    region.end = tokens.at(TokenKind.EOF) ? tokens.source().length() : tokens.peek().at();
    region.nestLocals(statements);
    for (Variable variable : region.variables) {
      Deque<Variable> stack = Objects.requireNonNull(bound.get(variable.name().text()));
      stack.pop();
      if (stack.isEmpty()) {
        bound.remove(variable.name().text());
      }
    }
    region = region.outer.orElseThrow();
  }

  /** Whether the innermost block is one in brackets. */
  public boolean inBrackets() {
    return region.kind == Region.Kind.BRACKETS;
  }

  /** Binds a name in the current block, and returns its name in the tree. */
  public String bind(Token name) {
    return bind(name, Variable.Origin.OTHER);
  }

  /** The same for {@code let x = e in c}, where no bracket or word shows the end of {@code c}. */
  public String bindOpenLet(Token name) {
    return bind(name, Variable.Origin.OPEN_LET);
  }

  /**
   * A variable gets a name of its own if a call in its scope may have to pass the one that it
   * hides.
   */
  private String bind(Token name, Variable.Origin origin) {
    Deque<Variable> stack = bound.computeIfAbsent(name.text(), key -> new ArrayDeque<>());
    if (!stack.isEmpty() && stack.element().region().equals(region)) {
      throw declaredTwice(name);
    }
    int depth = stack.size() + 1;
    boolean isRenamed =
        depth > 1 && tokens.hasCourseForms() && tokens.vocabulary().courses().has(CourseWord.CALL);
    String spelling =
        isRenamed ? tokens.vocabulary().courses().fresh(name.text() + "_" + depth) : name.text();
    Variable variable = new Variable(name, spelling, origin, region);
    stack.push(variable);
    region.variables.add(variable);
    mention(name, Optional.of(variable), true);
    if (origin != Variable.Origin.OTHER && depth == 1) {
      undecided.add(variable);
    }
    return spelling;
  }

  /**
   * Declares a variable. Unless it is an array, one outside all blocks demands that all be
   * declared.
   */
  public Declared declare(Token name, Type type, boolean isArray) {
    if (type == Type.REAL) {
      noteReal(name.at());
    }
    Routine routine = region.routine;
    if (routine.kind != Routine.Kind.TOP_LEVEL) {
      boolean isNew = !isBound(name.text()) && !routine.free.containsKey(name.text());
      routine.declared.add(name.text());
      return new Declared(
          bind(name), region.kind == Region.Kind.PROCEDURE && isNew ? Home.PROCEDURE : Home.BLOCK);
    }
    boolean inBlock =
        region.kind == Region.Kind.BRACKETS
            || (region.kind == Region.Kind.BODY && tokens.hasCourseForms());
    if ((!inBlock || !tokens.hasCourseForms() || type == Type.REAL) && !state.declare(name, type)) {
      throw declaredTwice(name);
    } else if (!inBlock) {
      declaresIntegers |= !isArray;
      mention(name, Optional.empty(), true);
      return new Declared(name.text(), Home.STATE);
    } else if (isBound(name.text())) {
      return new Declared(bind(name), Home.BLOCK);
    }
    return new Declared(
        bind(name, Variable.Origin.TOP_LEVEL_BLOCK),
        resolution.hiding().contains(name.at()) ? Home.BLOCK : Home.STATE);
  }

  /** Notes the statement that begins the life of a variable of the current block. */
  public void initialise(Stmt.Assign initial) {
    region.initialisers.add(initial);
  }

  private static SourceException declaredTwice(Token name) {
    return new SourceException(
        name.at(),
        name.describe()
            + " is declared twice; a local variable is written 'var x := e in ... end'");
  }

  // Procedures.

  /** What the parser is in. */
  public Routine.Kind routine() {
    return region.routine.kind;
  }

  /** Whether the parser is in a procedure, but in none of its blocks. */
  public boolean atTopOfProcedure() {
    return region.kind == Region.Kind.PROCEDURE;
  }

  /** Defines a procedure in the current block, and enters it. {@link #close} leaves it. */
  public Linkage openProcedure(Routine.Kind kind, Token name, List<Boolean> isResult) {
    Routine outer = region.routine;
    Routine routine =
        new Routine(kind, name, isResult, outer.isEnclosed || !outer.kind.seesOutside());
    if (tokens.hasCourseForms()) {
      linker.define(routine, region);
    }
    hasFunctions |= kind.seesOutside();
    mentionsProcedures = true;
    region = new Region(Region.Kind.PROCEDURE, Optional.of(region), routine, name.at());
    Linkage linkage = resolution.linkages().getOrDefault(name.at(), Linkage.unknown(name));
    mentions.add(name, Mention.Kind.PROCEDURE, linkage.name(), true);
    return linkage;
  }

  public void noteReturnOfValue() {
    region.routine.returnsValue = true;
  }

  /** Notes a call. Returns what it calls, unless that is not known yet. */
  public Optional<Linkage> call(Token name, boolean needsValue) {
    mentionsProcedures = true;
    if (tokens.hasCourseForms()) {
      linker.call(name, region, needsValue);
    }
    Optional<Linkage> callee = Optional.ofNullable(resolution.linkages().get(name.at()));
    mentions.add(
        name, Mention.Kind.PROCEDURE, callee.map(Linkage::name).orElse(name.text()), false);
    return callee;
  }

  /** Notes a loop over this counter, whose body began at the position and has just been read. */
  public void noteCountingLoop(Token counter, int body) {
    if (tokens.hasCourseForms() && region.routine.kind.seesOutside() && !isBound(counter.text())) {
      linker.loop(new SharedCounters.Loop(counter, region.routine, body, tokens.peek().at()));
    }
  }

  /** The name of the function {@code main}, if there is one that the top level does not call. */
  public Optional<Token> uncalledMain() {
    return linker.uncalledMain();
  }

  /** Whether the text so far has a definition or a call. */
  public boolean mentionsProcedures() {
    return mentionsProcedures;
  }

  // The whole file.

  /**
   * Settles what depends on the whole file.
   *
   * @param warnings takes a position and a message
   * @throws SourceException if a call or a variable cannot be resolved
   */
  public Resolution resolve(BiConsumer<Integer, String> warnings) {
    return undecided.isEmpty() && linker.isEmpty()
        ? Resolution.NONE
        : new Resolver(tokens.hasCourseForms(), state, warnings)
            .resolve(undecided, linker, topLevel);
  }

  /** Refuses an undeclared variable, in a file that should declare all. */
  public void checkAllDeclared() {
    if (!tokens.hasCourseForms() || (declaresIntegers && !hasFunctions) || firstReal.isPresent()) {
      state.checkAllDeclared();
    }
  }

  public List<SourceFile.Declaration> declarations() {
    return state.declarations();
  }

  /** The variables of the state whose declarations are written in the file. */
  public Set<String> declaredNames() {
    return state.declaredNames();
  }

  public OptionalInt firstReal() {
    return firstReal;
  }

  public Set<String> stepped() {
    return Set.copyOf(stepped);
  }
}
