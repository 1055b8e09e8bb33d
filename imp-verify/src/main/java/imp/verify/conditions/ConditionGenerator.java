package imp.verify.conditions;

import imp.frontend.core.Annotations;
import imp.frontend.core.Bexp;
import imp.frontend.core.CallGraph;
import imp.frontend.core.Com;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Procedure;
import imp.frontend.core.Variables;
import imp.frontend.core.Walk;
import imp.frontend.text.SourceException;
import imp.opt.analysis.Scope;
import imp.semantics.variant.AnnotationChecks;
import imp.semantics.variant.Division;
import imp.verify.smt.SmtScript;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Generates the verification conditions of a program. Leroy's {@code vcg} and that of the HOL-IMP
 * theories go backward and copy the postcondition into both branches of a conditional, which takes
 * exponential space. This goes forward and names each value once. Use it on a {@link DeepStack}.
 * What it does not handle gets a {@link SourceException}.
 */
public final class ConditionGenerator {
  /**
   * Inlining and unrolling can take exponential space, so they may go through only this many
   * commands.
   */
  private static final int MAX_INLINED = 300_000;

  private static final int MAX_UNROLLED = 5_000;

  /** A value that a run takes from outside, if it comes to the place. */
  public record Draw(String reached, String value) {}

  /** A precondition, by the position of its first clause, and the formula that it holds. */
  public record Admission(int at, String reached) {}

  /** The runs that go each way at a test. */
  record Fork(SymbolicState yes, SymbolicState no, boolean isSafe) {}

  private final CompilationUnit unit;
  private final Mode mode;
  private final SmtScript script;
  private final Claims claims;
  private final Loops loops;
  private final Calls calls;
  private final Transcript transcript;
  private final List<Draw> reads = new ArrayList<>();
  private final List<Draw> choices = new ArrayList<>();
  private final List<Admission> admissions = new ArrayList<>();
  private final List<SymbolicState> diverging = new ArrayList<>();
  private final List<SymbolicState> terminating = new ArrayList<>();
  private final Set<String> variables;
  private final SymbolicState start;
  private final SymbolicState admitted;
  private final SymbolicState end;
  private boolean provesTermination = true;
  private int copied;

  /** Goes through a program whose inputs have any values, with a script of its own. */
  public static ConditionGenerator of(CompilationUnit unit, Division division, Mode mode) {
    SmtScript script = new SmtScript();
    return new ConditionGenerator(
        unit,
        division,
        mode,
        SymbolicState.start(variablesOf(unit), script),
        script,
        new HashMap<>());
  }

  /**
   * Goes through a program from a state in which all inputs are integers.
   *
   * @param texts numbers the strings that are printed, and is added to
   */
  public ConditionGenerator(
      CompilationUnit unit,
      Division division,
      Mode mode,
      SymbolicState integers,
      SmtScript script,
      Map<String, Integer> texts) {
    Annotations annotations = unit.annotations();
    CallGraph graph = new CallGraph(unit.body());
    Shapes shapes = new Shapes(unit, graph);
    Effects effects = new Effects(unit.body(), graph);
    this.unit = unit;
    this.mode = mode;
    this.script = script;
    this.transcript = new Transcript(script, texts);
    this.variables = variablesOf(unit);
    this.claims =
        new Claims(
            script, division, new Functions(annotations.functions(), shapes, script, division));
    this.loops = new Loops(this, claims, annotations, effects, shapes);
    this.calls = new Calls(this, claims, annotations, graph, effects, shapes);
    this.start = withArrays(integers, shapes, effects);
    Frame top = new Frame(Optional.empty(), 0, start, SmtScript.TRUE, true);
    this.admitted = admit(annotations.requires(), top);
    top = top.given(admitted.reached());
    terminating.add(execute(written(unit), top, admitted));
    this.end =
        claims.claim(
            ConditionKind.POSTCONDITION,
            annotations.ensures(),
            top,
            terminating.size() == 1
                ? terminating.get(0)
                : admitted.join(terminating, false, script, claims.joins));
    if (!mode.unrolls()) {
      annotations.contracts().keySet().forEach(name -> calls.check(graph.procedure(name)));
      calls.checkAll();
    }
  }

  /**
   * The commands of the top level, without those that make an open array of an input that was not
   * given.
   */
  public static Com written(CompilationUnit unit) {
    Com body = unit.body() instanceof Com.Procedures root ? root.body() : unit.body();
    return Com.seq(
        body.parts().stream().dropWhile(AnnotationChecks::startsOpenArray).toList(), body.at());
  }

  /** The variables of the top level, without those that only the loops of procedures mention. */
  private static Set<String> variablesOf(CompilationUnit unit) {
    Map<Integer, Annotations.Loop> own = new HashMap<>(unit.annotations().loops());
    Walk.procedures(unit.body())
        .forEach(
            procedure ->
                Walk.commands(
                    procedure.body(),
                    command -> {
                      if (command.isLoop()) {
                        own.remove(command.at());
                      }
                    }));
    return unit.withAnnotations(unit.annotations().withLoops(own)).mentioned();
  }

  /**
   * An input is an array if it is used as one, unless the program assigns it and no clause speaks
   * of its initial value.
   */
  private SymbolicState withArrays(SymbolicState integers, Shapes shapes, Effects effects) {
    Set<Effects.Place> assigned = effects.of(written(unit), Optional.empty()).assigned();
    Set<String> initial = new HashSet<>();
    unit.annotations()
        .requires()
        .forEach(clause -> initial.addAll(Variables.of(clause.assertion())));
    unit.annotations().variables().stream()
        .filter(Annotations::isOld)
        .forEach(name -> initial.add(Annotations.withoutOld(name)));
    SymbolicState state = integers;
    for (String name : variables) {
      Shape shape = shapes.of(Optional.empty(), name);
      if (shape != Shape.INTEGER
          && (initial.contains(name) || !assigned.contains(new Effects.Place(name, true)))) {
        state = state.withAny(name, shape, script);
      }
    }
    return state;
  }

  public SmtScript script() {
    return script;
  }

  public List<VerificationCondition> all() {
    return claims.all;
  }

  /** The variables of the top level that a state shows. */
  public Set<String> variables() {
    return variables;
  }

  public List<Draw> reads() {
    return reads;
  }

  public List<Draw> choices() {
    return choices;
  }

  /** Constants for the indices at which open arrays are used. */
  public List<String> indices() {
    return claims.indices;
  }

  /** Whether clauses speak of cells at other than the {@link #indices}. */
  public boolean hasQuantifier() {
    return !unit.annotations().functions().isEmpty()
        || unit.annotations().clauses().stream()
            .anyMatch(clause -> isQuantified(clause.assertion()));
  }

  public static boolean isQuantified(Bexp assertion) {
    return assertion instanceof Bexp.Quantified
        || Walk.operands(assertion).stream().anyMatch(ConditionGenerator::isQuantified);
  }

  public List<Admission> admissions() {
    return admissions;
  }

  public List<Functions.Obligation> obligations() {
    return claims.functions.obligations();
  }

  /** The loops, each after those inside it. */
  public List<LoopSite> sites() {
    return loops.sites;
  }

  public List<SymbolicState> diverging() {
    return diverging;
  }

  public SymbolicState start() {
    return start;
  }

  /** The runs whose inputs meet the precondition. */
  public SymbolicState admitted() {
    return admitted;
  }

  public SymbolicState end() {
    return end;
  }

  /** Whether every loop and every recursion has a measure. */
  public boolean provesTermination() {
    return provesTermination;
  }

  public TermEncoder terms(Frame frame, SymbolicState point) {
    return claims.terms(frame, point);
  }

  Mode mode() {
    return mode;
  }

  void mayNotTerminate() {
    provesTermination = false;
  }

  /** The runs that enter the frame and meet its precondition. */
  SymbolicState admit(List<Annotations.Clause> requires, Frame frame) {
    SymbolicState state = claims.assume(requires, frame, frame.entry());
    if (!requires.isEmpty()) {
      admissions.add(new Admission(requires.get(0).at(), state.reached()));
    }
    return state;
  }

  SymbolicState execute(Com command, Frame frame, SymbolicState point) {
    if (mode.unrolls() && point.isDead()) {
      return point;
    } else if ((mode.unrolls() || frame.depth() > 0)
        && ++copied > (mode.unrolls() ? MAX_UNROLLED : MAX_INLINED)) {
      throw new SourceException(
          frame.procedure().map(Procedure::at).orElse(0),
          "verify does not handle this many inlined calls; give the procedures contracts");
    }
    return command.accept(new Execution(frame, point));
  }

  /** The state after a command, given the one before it. */
  private final class Execution implements Com.Visitor<SymbolicState> {
    private final Frame frame;
    private final SymbolicState point;
    private final TermEncoder terms;

    Execution(Frame frame, SymbolicState point) {
      this.frame = frame;
      this.point = point;
      this.terms = terms(frame, point);
    }

    private SymbolicState safe() {
      return claims.safe(terms, frame, point);
    }

    @Override
    public SymbolicState skip(Com.Skip c) {
      return point;
    }

    @Override
    public SymbolicState assign(Com.Assign c) {
      String value = terms.value(c.value());
      SymbolicState next = safe().with(frame.key(c.name()), value, script);
      if (References.isInteger(value) && !mode.unrolls()) {
        claims.joins.assigned(frame.get(c.name(), next), c.value(), name -> frame.get(name, point));
      }
      return next;
    }

    @Override
    public SymbolicState seq(Com.Seq c) {
      SymbolicState next = point;
      for (Com part : c.commands()) {
        next = execute(part, frame, next);
      }
      return next;
    }

    @Override
    public SymbolicState conditional(Com.If c) {
      return branches(c, frame, point);
    }

    @Override
    public SymbolicState whileLoop(Com.While c) {
      return loops.loop(c, frame, point);
    }

    @Override
    public SymbolicState repeatLoop(Com.Repeat c) {
      return loops.loop(c, frame, point);
    }

    @Override
    public SymbolicState breakLoop(Com.Break c) {
      return loops.breakLoop(point);
    }

    @Override
    public SymbolicState continueLoop(Com.Continue c) {
      return loops.continueLoop(point);
    }

    @Override
    public SymbolicState choice(Com.Choice c) {
      return branches(c, frame, point);
    }

    @Override
    public SymbolicState assertion(Com.Assert c) {
      String holds = terms.formula(c.condition());
      return unit.isAssumption(c)
          ? safe().assuming(holds, script)
          : claims.claim(ConditionKind.ASSERTION, c.at(), holds, frame, safe());
    }

    /**
     * Programs that are compared must get the same input, which is therefore a function. The Horn
     * engine takes only constants.
     */
    @Override
    public SymbolicState read(Com.Read c) {
      String value =
          mode.equals(Mode.PROOF)
              ? SmtScript.apply("input", point.get(SymbolicState.READS))
              : script.declare("input", SmtScript.Sort.INT);
      SymbolicState next = transcript.read(point.with(frame.key(c.name()), value, script));
      reads.add(new Draw(point.reached(), frame.get(c.name(), next)));
      return next;
    }

    @Override
    public SymbolicState print(Com.Print c) {
      String value = terms.value(c.value());
      return References.isArray(value) ? point : transcript.print(value, safe());
    }

    @Override
    public SymbolicState printText(Com.PrintText c) {
      return transcript.printText(c.text(), point);
    }

    @Override
    public SymbolicState diverge(Com.Diverge c) {
      mayNotTerminate();
      diverging.add(point);
      return point.dead();
    }

    @Override
    public SymbolicState halt(Com.Halt c) {
      if (frame.isFromStart()) {
        terminating.add(point);
      } else if (!unit.annotations().ensures().isEmpty()) {
        throw new SourceException(
            c.at(),
            "verify does not handle 'halt' under a procedure that has a contract or is recursive, in a program with a postcondition");
      }
      return point.dead();
    }

    @Override
    public SymbolicState newArray(Com.NewArray c) {
      Optional<String> size = c.size().map(terms::term);
      SymbolicState next = safe();
      if (size.isPresent() && !size.get().matches("\\d+")) {
        next =
            claims.claim(
                ConditionKind.SIZE, c.at(), SmtScript.apply(">=", size.get(), "0"), frame, next);
      }
      String array =
          References.fresh(
              size.map(cells -> script.define("len", SmtScript.Sort.INT, cells)), script);
      return next.holding(frame.key(c.name()), array).with(array, SymbolicState.ZEROS, script);
    }

    @Override
    public SymbolicState store(Com.Store c) {
      Map.Entry<String, String> changed = terms.store(c);
      return safe().with(changed.getKey(), changed.getValue(), script);
    }

    @Override
    public SymbolicState call(Com.Call c) {
      return calls.call(c, frame, point);
    }

    @Override
    public SymbolicState returnFrom(Com.Return c) {
      return calls.returnFrom(c.values(), frame, point);
    }

    @Override
    public SymbolicState procedures(Com.Procedures c) {
      throw Scope.unexpected(c);
    }
  }

  private SymbolicState branches(Com command, Frame frame, SymbolicState point) {
    List<Com> bodies = Walk.children(command);
    List<SymbolicState> ends = new ArrayList<>();
    boolean losesNoRun = true;
    SymbolicState rest = point;
    for (int i = 0; i < bodies.size(); i++) {
      Fork fork =
          i == bodies.size() - 1
              ? new Fork(rest, rest, true)
              : command instanceof Com.If c
                  ? test(c.arms().get(i).condition(), frame, rest)
                  : choose(rest);
      ends.add(execute(bodies.get(i), frame, fork.yes()));
      losesNoRun &= fork.isSafe() && ends.get(i).reached().equals(fork.yes().reached());
      rest = fork.no();
    }
    return point.join(ends, losesNoRun, script, claims.joins);
  }

  Fork test(Bexp condition, Frame frame, SymbolicState point) {
    TermEncoder terms = terms(frame, point);
    String holds = script.define("test", SmtScript.Sort.BOOL, terms.formula(condition));
    SymbolicState tested = claims.safe(terms, frame, point);
    return new Fork(
        tested.assuming(holds, script),
        tested.assuming(SmtScript.not(holds), script),
        terms.hazards().isEmpty());
  }

  private Fork choose(SymbolicState point) {
    String bit = script.declare("bit", SmtScript.Sort.BOOL);
    choices.add(new Draw(point.reached(), bit));
    return new Fork(point.assuming(SmtScript.not(bit), script), point.assuming(bit, script), true);
  }
}
