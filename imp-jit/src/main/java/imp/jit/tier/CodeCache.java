package imp.jit.tier;

import imp.frontend.text.LineIndex;
import imp.frontend.text.Source;
import imp.jit.build.ProgramFacts;
import imp.jit.ir.Region;
import imp.jit.profile.Profile;
import imp.vm.flow.RegisterCode;
import imp.vm.flow.Statement;
import imp.vm.flow.Subroutine;
import imp.vm.machine.RunListener;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;

/**
 * The compiled regions of one program, and the profile that they are compiled from. All its runs
 * share them.
 */
public final class CodeCache implements IntUnaryOperator {
  /** After so many compilations, a region is compiled with as few guesses as possible. */
  static final int BOLD_COMPILATIONS = 5;

  /** No region is compiled more often than this. */
  static final int MAX_COMPILATIONS = 10;

  private static final int TURNS_TO_PROFILE = 40;

  private final RegisterCode code;
  private final LineIndex source;
  private final Tuning tuning;
  private final Profile profile;
  private final Splitting splitting;
  private final AtomicReferenceArray<CompiledRegion> regions;
  private final int[] compilations;
  private final ProgramFacts facts;

  /** By the first statements of the procedures whose methods have come out too large. */
  private final Map<Integer, Economy> economies = new HashMap<>();

  private final BitSet uncompilable = new BitSet();

  /**
   * For each region, how many compilations it is allowed on top of the usual, for its procedures.
   */
  private final int[] extra;

  public CodeCache(RegisterCode code, Source source, Tuning tuning) {
    this.code = code;
    this.source = new LineIndex(source);
    this.tuning = tuning;
    profile = new Profile(code);
    splitting = new Splitting(code, tuning.methodBytes());
    regions = new AtomicReferenceArray<>(code.size());
    compilations = new int[code.size()];
    extra = new int[code.size()];
    facts = new ProgramFacts(code);
  }

  public RegisterCode code() {
    return code;
  }

  /** Whoever uses the profile or the splitting holds the profile's lock. */
  public Profile profile() {
    return profile;
  }

  Splitting splitting() {
    return splitting;
  }

  ProgramFacts facts() {
    return facts;
  }

  Economy economy(Subroutine procedure) {
    return economies.getOrDefault(procedure.start(), Economy.NONE);
  }

  /** Takes note that the method of a procedure has come out too large. */
  void economise(Subroutine procedure, boolean hasInlined) {
    uncompilable.set(procedure.start(), economy(procedure) == Economy.SHARED_EXITS);
    economies.put(procedure.start(), economy(procedure).next(hasInlined));
  }

  /** The first statements of the procedures that are too large for a method. */
  BitSet uncompilable() {
    return uncompilable;
  }

  Tuning tuning() {
    return tuning;
  }

  String sourceName() {
    return source.source().withFileNameOnly().name();
  }

  /** The source line of a statement. */
  @Override
  public int applyAsInt(int statement) {
    return source.lineOf(code.positions().get(statement));
  }

  /**
   * Compiles regions that cover the top level, with what the profile holds now, and hands each over
   * in turn.
   */
  public void compileAll(Consumer<Compilation> sink) {
    synchronized (profile) {
      int start = 0;
      while (start < code.topLevel().end()) {
        Compilation compilation = compilation(start);
        sink.accept(compilation);
        start = compilation.region().end();
      }
    }
  }

  /**
   * Compiles and loads the whole program now, so that a run has only failed guesses to compile for.
   */
  public CodeCache precompiled(RunListener listener) {
    listener.begins(RunListener.Activity.GENERATING);
    compileAll(compilation -> install(compilation, listener));
    return this;
  }

  /**
   * How many statements to profile for the region at a statement. Only its branches and calls need
   * many turns.
   */
  int window(int start) {
    synchronized (profile) {
      Region region = splitting.regionAt(start);
      for (int i = start; i < region.end(); i++) {
        if (code.get(i) instanceof Statement.Invocation
            || (code.get(i) instanceof Statement.Branch
                && !(i + 1 < region.end() && splitting.isWholeLoop(i + 1)))) {
          return tuning.window();
        }
      }
      return Math.min(tuning.window(), TURNS_TO_PROFILE * region.size());
    }
  }

  Optional<CompiledRegion> at(int statement) {
    return Optional.ofNullable(regions.get(statement));
  }

  /** Compiles the region that begins at a statement, for a run that has come to it */
  CompiledRegion compile(int start, Profiler profiler, RunListener listener) {
    synchronized (profile) {
      Optional<CompiledRegion> compiledMeanwhile = at(start);
      if (compiledMeanwhile.isPresent()) {
        return compiledMeanwhile.get();
      }
      listener.begins(RunListener.Activity.GENERATING);
      profiler.observeEntry(splitting.regionAt(start));
      return install(compilation(start), listener);
    }
  }

  /** Throws a region's code away, unless it has been compiled too often. Returns whether it did. */
  boolean discard(CompiledRegion compiled) {
    int start = compiled.region().start();
    synchronized (profile) {
      if (compilations[start] >= MAX_COMPILATIONS + extra[start]) {
        return false;
      }
      regions.compareAndSet(start, compiled, null);
      return true;
    }
  }

  /** Whether the region may still be compiled again with new guesses. */
  boolean isBold(int start) {
    return compilations[start] < BOLD_COMPILATIONS + extra[start];
  }

  private CompiledRegion install(Compilation compilation, RunListener listener) {
    Region region = compilation.region();
    CompiledRegion compiled = compilation.load();
    compilations[region.start()]++;
    extra[region.start()] =
        Math.max(
            extra[region.start()],
            Math.min(2 * (compiled.regions().size() - 1), 3 * MAX_COMPILATIONS));
    regions.set(region.start(), compiled);
    tuning.listener().installed(compilation.result().classFile());
    // The jump back, which ends a loop, has the position of its `while`.
    int named = splitting.isWholeLoop(region.start()) ? region.end() - 1 : region.start();
    listener.compiled(code.positions().get(named), region.size(), compilation.methodBytes());
    return compiled;
  }

  /**
   * While a method is too large, its next {@link Economy} is tried. After the last, a region is cut
   * and a procedure is left to the machine.
   */
  private Compilation compilation(int start) {
    Region region = splitting.regionAt(start);
    Economy economy = firstEconomy(region);
    while (true) {
      Compilation compilation = new Compilation(this, region, economy, !isBold(start));

      if (compilation.methodBytes() <= tuning.methodBytes()
          || (region.size() == 1 && economy == Economy.SLOTS)) {
        if (compilation.addProcedures()) {
          return compilation;
        }
      } else if (economy == Economy.SLOTS) {
        splitting.cut(region);
        region = splitting.regionAt(start);
        economy = firstEconomy(region);
      } else {
        economy = economy.next(compilation.hasInlined());
      }
    }
  }

  /** Code that runs once for each entry gains nothing from loading many variables into locals. */
  private Economy firstEconomy(Region region) {
    return splitting.isWholeLoop(region.start())
            || code.variablesByUse(region.start(), region.end()).size()
                <= Compilation.MOST_IN_STATES
        ? Economy.NONE
        : Economy.SLOTS;
  }
}
